"""What the classes date, time and datetime have in common: checks, and ISO 8601 text."""

import _civil
from _civil import whole
from _durations import SECOND, Ordered, field, offset_text, timedelta, timezone, tzinfo

FIRST_YEAR, LAST_YEAR = 1, 9999
CLOCK_LIMITS = {"hour": 23, "minute": 59, "second": 59, "microsecond": 999999}
# How much of "12:34:56.789012" each timespec keeps.
PRECISIONS = {"hours": 2, "minutes": 5, "seconds": 8, "milliseconds": 12, "microseconds": 15}


def checked_date(year, month, day):
    for position, name, given in ((1, "year", year), (2, "month", month), (3, "day", day)):
        if given is ...:
            raise TypeError(f"function missing required argument '{name}' (pos {position})")
    year, month, day = whole(year), whole(month), whole(day)
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise ValueError(f"year {year} is out of range")
    if not 1 <= month <= 12:
        raise ValueError("month must be in 1..12")
    if not 1 <= day <= _civil.month_length(year, month):
        raise ValueError("day is out of range for month")
    return year, month, day


def checked_clock(fields, zone, fold):
    fields = tuple(map(whole, fields))
    for name, value in zip(CLOCK_LIMITS, fields):
        if not 0 <= value <= CLOCK_LIMITS[name]:
            raise ValueError(f"{name} must be in 0..{CLOCK_LIMITS[name]}")
    if fold not in (0, 1):
        raise ValueError("fold must be either 0 or 1")
    if zone is not None and not isinstance(zone, tzinfo):
        kind = type(zone).__name__
        raise TypeError(f"tzinfo argument must be None or of a tzinfo subclass, not type '{kind}'")
    return fields, zone, fold


class Moment(Ordered):
    """Has the fields named in _NAMES, which its constructor takes by those names."""

    __slots__ = ()

    def replace(self, *values, **changes):
        """A copy in which the named fields are changed."""
        for name in changes:
            if name not in self._NAMES:
                raise TypeError(f"'{name}' is an invalid keyword argument for replace()")
        fields = {name: getattr(self, name) for name in self._NAMES}
        return type(self)(**(fields | dict(zip(self._NAMES, values)) | changes))

    def strftime(self, format):
        """Written by a pattern such as "%d/%m/%Y %H:%M"."""
        import _timeformat

        if not isinstance(format, str):
            raise TypeError(f"strftime() argument 1 must be str, not {type(format).__name__}")
        extras = {"f": "000000", "z": "", "Z": ""}
        if isinstance(self, TimeOfDay):
            offset, name = offset_text(self.utcoffset(), ""), self.tzname() or ""
            extras = {"f": f"{self.microsecond:06}", "z": offset, "Z": name}
        return _timeformat.write(format, _civil.with_day_counts(self._six_fields()), extras)

    def __format__(self, format):
        return self.strftime(format) if format else str(self)

    def __str__(self):
        return self.isoformat()


class TimeOfDay:
    """Has a _clock, a _zone and a _fold, and a method _ticks that counts microseconds."""

    __slots__ = ()

    hour = field("hour", "datetime", lambda self: self._clock[0])
    minute = field("minute", "datetime", lambda self: self._clock[1])
    second = field("second", "datetime", lambda self: self._clock[2])
    microsecond = field("microsecond", "datetime", lambda self: self._clock[3])
    tzinfo = field("tzinfo", "datetime", lambda self: self._zone)
    fold = field("fold", "datetime", lambda self: self._fold)

    def utcoffset(self):
        """Local time less UTC, or None if there is no time zone."""
        return self._zone and self._zone.utcoffset(self._for_zone())

    def dst(self):
        """How much of utcoffset is due to summer time."""
        return self._zone and self._zone.dst(self._for_zone())

    def tzname(self):
        """The name of the time zone."""
        return self._zone and self._zone.tzname(self._for_zone())

    def _since_midnight(self):
        hour, minute, second, microsecond = self._clock
        return ((hour * 60 + minute) * 60 + second) * SECOND + microsecond

    def _universal_ticks(self):
        offset = self.utcoffset()
        return self._ticks() - (0 if offset is None else offset._length)

    def _on_one_scale(self, other):
        """The ticks of both, or None if just one of them has a time zone."""
        if self._zone is other._zone:
            return self._ticks(), other._ticks()
        if (self.utcoffset() is None) != (other.utcoffset() is None):
            return None
        return self._universal_ticks(), other._universal_ticks()

    def _clock_keys(self, other, is_ordering, plural):
        keys = self._on_one_scale(other)
        if keys is None and is_ordering:
            raise TypeError(f"can't compare offset-naive and offset-aware {plural}")
        return keys

    def _clock_text(self, timespec):
        if timespec == "auto":
            timespec = "microseconds" if self.microsecond else "seconds"
        if timespec not in PRECISIONS:
            raise ValueError("Unknown timespec value")
        text = "%02d:%02d:%02d.%06d" % self._clock
        return text[: PRECISIONS[timespec]] + offset_text(self.utcoffset(), ":")

    def _clock_arguments(self):
        """For a repr: the clock without trailing zeros, then the zone and fold if they matter."""
        shown = 4 if self.microsecond else 3 if self.second else 2
        zone = [] if self._zone is None else [f"tzinfo={self._zone!r}"]
        return list(self._clock[:shown]), zone, ["fold=1"] if self._fold else []


def day_of_week_date(year, week, day):
    if not FIRST_YEAR <= whole(year) <= LAST_YEAR:
        raise ValueError(f"Year is out of range: {year}")
    if _civil.iso_week(_civil.day_of_iso_week(year, whole(week), 1)) != (year, week):
        raise ValueError(f"Invalid week: {week}")
    if not 1 <= whole(day) <= 7:
        raise ValueError(f"Invalid day: {day} (range is [1, 7])")
    return _civil.date_of(_civil.day_of_iso_week(year, week, day))


def _shape(text):
    """The text with each digit made a 9."""
    return "".join("9" if "0" <= character <= "9" else character for character in text)


def read_iso(text, reader):
    """Applies one of the readers below, each of which gives None for what it cannot read."""
    if not isinstance(text, str):
        raise TypeError("fromisoformat: argument must be str")
    fields = reader(text)
    if fields is None:
        raise ValueError(f"Invalid isoformat string: {text!r}")
    return fields


def iso_date(text):
    shape, digits = _shape(text), text.replace("-", "").replace("W", "")
    if shape in ("9999-99-99", "99999999"):
        return int(digits[:4]), int(digits[4:6]), int(digits[6:])
    if shape in ("9999-W99-9", "9999W999", "9999-W99", "9999W99"):
        return day_of_week_date(int(digits[:4]), int(digits[4:6]), int(digits[6:] or 1))
    return None


def _iso_clock(text):
    clock, point, fraction = text.replace(",", ".").partition(".")
    if _shape(clock) not in ("99", "99:99", "9999", "99:99:99", "999999"):
        return None
    if point and not fraction.isdecimal():
        return None
    digits = clock.replace(":", "").ljust(6, "0")
    return int(digits[:2]), int(digits[2:4]), int(digits[4:]), int(fraction.ljust(6, "0")[:6])


def iso_time(text):
    text = text[:-1] + "+00" if text.endswith("Z") else text
    clock, sign, offset = text.partition("+" if "+" in text else "-")
    clock, offset = _iso_clock(clock), _iso_clock(offset)
    if not sign or clock is None:
        return clock and clock + (None,)
    if offset is None:
        return None
    offset = timedelta(0, offset[2], offset[3], 0, offset[1], offset[0])
    return clock + (timezone(-offset if sign == "-" else offset),)


def iso_datetime(text):
    for length in (10, 8, 7):
        day = iso_date(text[:length])
        clock = iso_time(text[length + 1 :]) if len(text) > length else ()
        if day is not None and clock is not None:
            return day + clock
    return None
