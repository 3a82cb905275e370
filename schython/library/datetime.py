"""Dates, times of day, and the lengths of time between them."""

import time as _time

import _civil
import _moments
from _durations import DAY as _DAY, SECOND as _SECOND, field as _field, lasting as _lasting
from _durations import timedelta, timezone, tzinfo

MINYEAR, MAXYEAR = _moments.FIRST_YEAR, _moments.LAST_YEAR
UTC = timezone.utc

_LAST_DAY = _civil.day_number(MAXYEAR, 12, 31)
_CLOCK_NAMES = ("hour", "minute", "second", "microsecond", "tzinfo", "fold")


def _reached(day_number):
    """The date that some arithmetic has led to."""
    if not 1 <= day_number <= _LAST_DAY:
        raise OverflowError("date value out of range")
    return _civil.date_of(day_number)


class IsoCalendarDate(tuple):
    """A year, a week of it, and a day of that week."""

    year = property(lambda self: self[0])
    week = property(lambda self: self[1])
    weekday = property(lambda self: self[2])

    def __repr__(self):
        return "datetime.IsoCalendarDate(year=%d, week=%d, weekday=%d)" % self


class date(_moments.Moment):
    """A day of the Gregorian calendar."""

    __slots__ = ("_date",)
    _NAMES = ("year", "month", "day")

    def __new__(cls, year=..., month=..., day=...):
        self = object.__new__(cls)
        self._date = _moments.checked_date(year, month, day)
        return self

    year = _field("year", "date", lambda self: self._date[0])
    month = _field("month", "date", lambda self: self._date[1])
    day = _field("day", "date", lambda self: self._date[2])

    @classmethod
    def today(cls):
        """The present date, by local time."""
        return cls.fromtimestamp(_time.time())

    @classmethod
    def fromtimestamp(cls, timestamp):
        """The local date so many seconds after the start of 1970."""
        return cls(*_time.localtime(timestamp)[:3])

    @classmethod
    def fromordinal(cls, ordinal):
        """The inverse of toordinal."""
        if _civil.whole(ordinal) < 1:
            raise ValueError("ordinal must be >= 1")
        return cls(*_civil.date_of(ordinal))

    @classmethod
    def fromisoformat(cls, text):
        """The date that text such as '2024-02-29' spells."""
        return cls(*_moments.read_iso(text, _moments.iso_date))

    @classmethod
    def fromisocalendar(cls, year, week, day):
        """The inverse of isocalendar."""
        return cls(*_moments.day_of_week_date(year, week, day))

    def toordinal(self):
        """The number of the day, where 1 January of the year 1 is 1."""
        return _civil.day_number(*self._date)

    def weekday(self):
        """From 0 for Monday to 6 for Sunday."""
        return _civil.weekday(self.toordinal())

    def isoweekday(self):
        """From 1 for Monday to 7 for Sunday."""
        return self.weekday() + 1

    def isocalendar(self):
        """The year, week and weekday by ISO 8601."""
        return IsoCalendarDate(_civil.iso_week(self.toordinal()) + (self.isoweekday(),))

    def isoformat(self):
        """As in '2024-02-29'."""
        return "%04d-%02d-%02d" % self._date

    def ctime(self):
        """As in 'Thu Feb 29 00:00:00 2024'."""
        return self.strftime("%a %b %e %T ") + f"{self.year:04}"

    def timetuple(self):
        """The same moment as a time.struct_time."""
        return _time.struct_time(_civil.with_day_counts(self._six_fields()) + (-1,))

    def _six_fields(self):
        return self._date + (0, 0, 0)

    def __repr__(self):
        return self._call(self._date)

    def _keys(self, other, is_ordering):
        if isinstance(other, date) and not isinstance(other, datetime):
            return self._date, other._date
        return None

    def __hash__(self):
        return hash(self._date)

    def __add__(self, duration):
        if not isinstance(duration, timedelta):
            return NotImplemented
        return type(self)(*_reached(self.toordinal() + duration.days))

    __radd__ = __add__

    def __sub__(self, other):
        if isinstance(other, timedelta):
            return type(self)(*_reached(self.toordinal() - other.days))
        if self._keys(other, False) is None:
            return NotImplemented
        return _lasting((self.toordinal() - other.toordinal()) * _DAY)


class time(_moments.TimeOfDay, _moments.Moment):
    """A time of day, on no day in particular."""

    __slots__ = ("_clock", "_zone", "_fold")
    _NAMES = _CLOCK_NAMES

    def __new__(cls, hour=0, minute=0, second=0, microsecond=0, tzinfo=None, *, fold=0):
        self = object.__new__(cls)
        clock = (hour, minute, second, microsecond)
        self._clock, self._zone, self._fold = _moments.checked_clock(clock, tzinfo, fold)
        return self

    @classmethod
    def fromisoformat(cls, text):
        """The time that text such as '09:30:00' spells."""
        return cls(*_moments.read_iso(text, lambda text: _moments.iso_time(text.removeprefix("T"))))

    def isoformat(self, timespec="auto"):
        """As in '09:30:00'."""
        return self._clock_text(timespec)

    def _six_fields(self):
        return (1900, 1, 1) + self._clock[:3]

    def _for_zone(self):
        return None

    def _ticks(self):
        return self._since_midnight()

    def __repr__(self):
        clock, zone, fold = self._clock_arguments()
        return self._call(clock + zone + fold)

    def _keys(self, other, is_ordering):
        return self._clock_keys(other, is_ordering, "times") if isinstance(other, time) else None

    def __hash__(self):
        return hash(self._universal_ticks())


class datetime(_moments.TimeOfDay, date):
    """A date with a time of day."""

    __slots__ = ("_clock", "_zone", "_fold")
    _NAMES = date._NAMES + _CLOCK_NAMES

    def __new__(
        cls, year=..., month=..., day=..., hour=0, minute=0, second=0, microsecond=0,
        tzinfo=None, *, fold=0,
    ):
        self = super().__new__(cls, year, month, day)
        clock = (hour, minute, second, microsecond)
        self._clock, self._zone, self._fold = _moments.checked_clock(clock, tzinfo, fold)
        return self

    @classmethod
    def now(cls, tz=None):
        """The present moment, in the zone tz or else by local time."""
        return cls.fromtimestamp(_time.time(), tz)

    @classmethod
    def utcnow(cls):
        """The present moment by UTC, with no time zone attached."""
        return cls.utcfromtimestamp(_time.time())

    @classmethod
    def fromtimestamp(cls, timestamp, tz=None):
        """The moment so many seconds after the start of 1970."""
        universal = cls.utcfromtimestamp(timestamp)
        if tz is not None:
            universal = universal.replace(tzinfo=tz)
            return tz.fromutc(universal)
        seconds = _civil.seconds_of(*universal._six_fields())
        offset = _time._utc_offset(seconds)
        local = universal + _lasting(offset * _SECOND)
        return local if _time._from_local(seconds + offset) == seconds else local.replace(fold=1)

    @classmethod
    def utcfromtimestamp(cls, timestamp):
        """As fromtimestamp, by UTC, with no time zone attached."""
        timestamp = timestamp if isinstance(timestamp, float) else _civil.whole(timestamp)
        seconds, microsecond = divmod(timedelta(seconds=timestamp)._length, _SECOND)
        return cls(*_civil.fields_of(seconds), microsecond)

    @classmethod
    def combine(cls, date, time, tzinfo=True):
        """The moment with this date and this time of day."""
        for position, name, given, part in ((1, "date", date, "_date"), (2, "time", time, "_clock")):
            if not hasattr(given, part):
                kind = type(given).__name__
                raise TypeError(f"combine() argument {position} must be datetime.{name}, not {kind}")
        zone = time.tzinfo if tzinfo is True else tzinfo
        return cls(*date._date, *time._clock, zone, fold=time.fold)

    @classmethod
    def fromisoformat(cls, text):
        """The moment that text such as '2024-02-29T09:30' spells."""
        return cls(*_moments.read_iso(text, _moments.iso_datetime))

    @classmethod
    def strptime(cls, text, format):
        """The moment that text spells by a pattern such as "%d/%m/%Y"."""
        import _timeformat

        fields, found = _timeformat.read(text, format)
        zone = timezone(timedelta(seconds=found["z"])) if "z" in found else None
        return cls(*fields, found.get("f", 0), zone)

    def date(self):
        """The date alone."""
        return date(*self._date)

    def time(self):
        """The time of day alone."""
        return time(*self._clock, fold=self._fold)

    def timetz(self):
        """The time of day, with its zone."""
        return time(*self._clock, self._zone, fold=self._fold)

    def timestamp(self):
        """The seconds since the start of 1970."""
        if self.utcoffset() is not None:
            return (self._universal_ticks() - _civil.EPOCH * _DAY) / _SECOND
        return self._local_seconds() + self.microsecond / _SECOND

    def astimezone(self, tz=None):
        """The same moment in the zone tz, or else in the local one."""
        if self.utcoffset() is None:
            universal = type(self)(*_civil.fields_of(self._local_seconds()), self.microsecond)
        else:
            universal = self - self.utcoffset()
        if tz is None:
            offset = _time._utc_offset(_civil.seconds_of(*universal._six_fields()))
            tz = timezone(timedelta(seconds=offset), _time._zone_name(offset))
        universal = universal.replace(tzinfo=tz)
        return tz.fromutc(universal)

    def timetuple(self):
        """The same moment as a time.struct_time."""
        is_summer = -1 if self.dst() is None else int(bool(self.dst()))
        return _time.struct_time(super().timetuple()[:8] + (is_summer,))

    def utctimetuple(self):
        """As timetuple, by UTC."""
        universal = self - (self.utcoffset() or _lasting(0))
        return _time.struct_time(universal.timetuple()[:8] + (0,))

    def isoformat(self, sep="T", timespec="auto"):
        """As in '2024-02-29T09:30:00'."""
        return super().isoformat() + sep + self._clock_text(timespec)

    def _six_fields(self):
        return self._date + self._clock[:3]

    def _for_zone(self):
        return self

    def _ticks(self):
        return self.toordinal() * _DAY + self._since_midnight()

    def _local_seconds(self):
        return _time._from_local(_civil.seconds_of(*self._six_fields()), self._fold)

    def __str__(self):
        return self.isoformat(" ")

    def __repr__(self):
        clock, zone, fold = self._clock_arguments()
        return self._call([*self._date, *clock, *fold, *zone])

    def _keys(self, other, is_ordering):
        if isinstance(other, datetime):
            return self._clock_keys(other, is_ordering, "datetimes")
        if isinstance(other, date) and is_ordering:
            raise TypeError("can't compare datetime.datetime to datetime.date")
        return None

    def __hash__(self):
        return hash(self._universal_ticks())

    def _moved(self, microseconds):
        day, rest = divmod(self._ticks() + microseconds, _DAY)
        seconds, microsecond = divmod(rest, _SECOND)
        clock = (seconds // 3600, seconds // 60 % 60, seconds % 60, microsecond)
        return type(self)(*_reached(day), *clock, self._zone)

    def __add__(self, duration):
        return self._moved(duration._length) if isinstance(duration, timedelta) else NotImplemented

    __radd__ = __add__

    def __sub__(self, other):
        if isinstance(other, timedelta):
            return self._moved(-other._length)
        if not isinstance(other, datetime):
            return NotImplemented
        ticks = self._on_one_scale(other)
        if ticks is None:
            raise TypeError("can't subtract offset-naive and offset-aware datetimes")
        return _lasting(ticks[0] - ticks[1])


date.min, date.max = date(MINYEAR, 1, 1), date(MAXYEAR, 12, 31)
time.min, time.max = time(), time(23, 59, 59, 999999)
datetime.min = datetime.combine(date.min, time.min)
datetime.max = datetime.combine(date.max, time.max)
date.resolution = timedelta(days=1)
time.resolution = datetime.resolution = timedelta.resolution
