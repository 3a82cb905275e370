"""Facts about months and years, and calendars as text."""

import _civil

MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY = range(7)

day_name = list(_civil.WEEKDAYS)
day_abbr = [name[:3] for name in day_name]
month_name = ["", *_civil.MONTHS]
month_abbr = [name[:3] for name in month_name]
mdays = [0] + [_civil.month_length(1, month) for month in range(1, 13)]


class IllegalMonthError(ValueError):
    """A month that is not from 1 to 12."""


class IllegalWeekdayError(ValueError):
    """A weekday that is not from 0 to 6."""


def isleap(year):
    """Whether the year has a 29 February."""
    return _civil.is_leap(year)


def leapdays(y1, y2):
    """How many leap years there are from y1 up to, but not including, y2."""
    return _civil.day_number(y2, 1, 1) - _civil.day_number(y1, 1, 1) - 365 * (y2 - y1)


def weekday(year, month, day):
    """From 0 for Monday to 6 for Sunday."""
    import datetime

    return datetime.date(year if 1 <= year <= 9999 else year % 400 + 400, month, day).weekday()


def monthrange(year, month):
    """The weekday on which a month starts, and how many days it has."""
    if not 1 <= month <= 12:
        raise IllegalMonthError(f"bad month number {month!r}; must be 1-12")
    return _civil.weekday(_civil.day_number(year, month, 1)), _civil.month_length(year, month)


def timegm(moment):
    """The inverse of time.gmtime."""
    return _civil.seconds_of(*moment[:6])


class Calendar:
    """Lays months out in whole weeks, which start on firstweekday."""

    def __init__(self, firstweekday=0):
        self.firstweekday = firstweekday

    def iterweekdays(self):
        """The weekdays, in the order of the columns."""
        return ((self.firstweekday + column) % 7 for column in range(7))

    def itermonthdays(self, year, month):
        """The days of a month, with zeros to fill its first and last weeks."""
        start, length = monthrange(year, month)
        days = [0] * ((start - self.firstweekday) % 7) + list(range(1, length + 1))
        return iter(days + [0] * (-len(days) % 7))

    def itermonthdates(self, year, month):
        """As itermonthdays, giving dates, those of the neighbouring months among them."""
        import datetime

        days = list(self.itermonthdays(year, month))
        first = _civil.day_number(year, month, 1) - days.index(1)
        return map(datetime.date.fromordinal, range(first, first + len(days)))

    def monthdayscalendar(self, year, month):
        """A month as a list of weeks, each a list of seven days."""
        days = list(self.itermonthdays(year, month))
        return [days[start : start + 7] for start in range(0, len(days), 7)]


class TextCalendar(Calendar):
    """Draws calendars with w columns for a day, and l lines for a week."""

    def formatweekheader(self, width):
        """The names of the days."""
        names = day_name if width >= 9 else day_abbr
        return " ".join(names[day][:width].center(width) for day in self.iterweekdays())

    def _month_rows(self, title, year, month, width):
        rows = [title.center(7 * width + 6), self.formatweekheader(width)]
        for week in self.monthdayscalendar(year, month):
            rows.append(" ".join(f"{day or '':>2}".center(width) for day in week))
        return rows

    def formatmonth(self, theyear, themonth, w=0, l=0):
        """One month."""
        rows = self._month_rows(f"{month_name[themonth]} {theyear}", theyear, themonth, max(w, 2))
        return "".join(row.rstrip() + "\n" * max(l, 1) for row in rows)

    def formatyear(self, theyear, w=2, l=1, c=6, m=3):
        """A whole year, with m months side by side and c columns between them."""
        w, gap = max(w, 2), " " * max(c, 2)
        width = 7 * w + 6
        months = [self._month_rows(month_name[n], theyear, n, w) for n in range(1, 13)]
        rows = [str(theyear).center(m * width + (m - 1) * len(gap))]
        for start in range(0, 12, m):
            band = months[start : start + m]
            rows.append("")
            for line in range(max(map(len, band))):
                rows.append(gap.join("".join(each[line : line + 1]).ljust(width) for each in band))
        return "".join(row.rstrip() + "\n" * max(l, 1) for row in rows)

    def prmonth(self, theyear, themonth, w=0, l=0):
        """Print one month."""
        print(self.formatmonth(theyear, themonth, w, l), end="")

    def pryear(self, theyear, w=0, l=0, c=6, m=3):
        """Print a whole year."""
        print(self.formatyear(theyear, w, l, c, m), end="")


_usual = TextCalendar()
month, prmonth, monthcalendar = _usual.formatmonth, _usual.prmonth, _usual.monthdayscalendar
calendar, prcal, weekheader = _usual.formatyear, _usual.pryear, _usual.formatweekheader


def firstweekday():
    """The day on which this module's weeks start."""
    return _usual.firstweekday


def setfirstweekday(firstweekday):
    """Choose the day on which this module's weeks start."""
    if not MONDAY <= firstweekday <= SUNDAY:
        raise IllegalWeekdayError(
            f"bad weekday number {firstweekday!r}; must be 0 (Monday) to 6 (Sunday)"
        )
    _usual.firstweekday = firstweekday
