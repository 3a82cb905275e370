"""Clocks, and the date and time of day that a number of seconds stands for."""

import _civil

_FIELDS = "tm_year tm_mon tm_mday tm_hour tm_min tm_sec tm_wday tm_yday tm_isdst".split()
# The fields after the year: what an error calls each, and its greatest value.
_LIMITS = (("month", 12), ("day of month", 31), ("hour", 23), ("minute", 59), ("seconds", 61))


class struct_time(tuple):
    """A moment as nine numbers: year, month, day, hour, minute, second, weekday, day of the
    year, and whether it is summer time."""

    def __new__(cls, sequence):
        items = tuple(sequence)
        if len(items) < 9:
            raise TypeError(
                f"time.struct_time() takes an at least 9-sequence ({len(items)}-sequence given)"
            )
        self = super().__new__(cls, items[:9])
        self.tm_zone, self.tm_gmtoff = (items[9:] + (None, None))[:2]
        return self

    def __repr__(self):
        fields = ", ".join(f"{name}={value!r}" for name, value in zip(_FIELDS, self))
        return f"time.struct_time({fields})"


for _place, _name in enumerate(_FIELDS):
    setattr(struct_time, _name, property(lambda self, place=_place: self[place]))


def _offsets_of(year):
    """Local time less UTC, in winter and in summer."""
    return sorted(_utc_offset(_civil.seconds_of(year, month, 1, 0, 0, 0)) for month in (1, 7))


def _offset_text(offset):
    return f"{'-' if offset < 0 else '+'}{abs(offset) // 3600:02}{abs(offset) // 60 % 60:02}"


def _zone_name(offset):
    return _offset_text(offset).removesuffix("00") if offset else "UTC"


def _whole_seconds(seconds):
    if seconds is None:
        seconds = time()
    return seconds.__floor__() if isinstance(seconds, float) else _civil.whole(seconds)


def _from_local(seconds, fold=0):
    """The moment at which local clocks show this time. If there are two, fold picks the later."""
    day = _civil.SECONDS_A_DAY
    offsets = [_utc_offset(seconds - day), _utc_offset(seconds + day)]
    fitting = [offset for offset in offsets if _utc_offset(seconds - offset) == offset]
    return seconds - (fitting or offsets)[-fold]


def _checked(moment, function):
    if not isinstance(moment, tuple):
        raise TypeError("Tuple or struct_time argument required")
    if len(moment) != 9:
        raise TypeError(f"{function}(): illegal time tuple argument")
    return [_civil.whole(field) for field in moment]


def gmtime(seconds=None):
    """The struct_time in UTC, so many seconds after the start of 1970, or now."""
    fields = _civil.with_day_counts(_civil.fields_of(_whole_seconds(seconds)))
    return struct_time(fields + (0, "GMT", 0))


def localtime(seconds=None):
    """As gmtime, in the local time zone."""
    seconds = _whole_seconds(seconds)
    offset = _utc_offset(seconds)
    fields = _civil.with_day_counts(_civil.fields_of(seconds + offset))
    is_summer = int(offset > _offsets_of(fields[0])[0])
    return struct_time(fields + (is_summer, _zone_name(offset), offset))


def mktime(moment):
    """The inverse of localtime."""
    return float(_from_local(_civil.seconds_of(*_checked(moment, "mktime")[:6])))


def strftime(format, moment=None):
    """A struct_time, or the present time, written by a pattern such as "%H:%M"."""
    import _timeformat

    if not isinstance(format, str):
        raise TypeError(f"strftime() argument 1 must be str, not {type(format).__name__}")
    moment = localtime() if moment is None else moment
    fields = _checked(moment, "strftime")
    for field, (name, most) in zip(fields[1:], _LIMITS):
        if not 0 <= field <= most:
            raise ValueError(f"{name} out of range")
    for place in (1, 2, 7):
        fields[place] = fields[place] or 1
    fields[6] %= 7
    zone, offset = getattr(moment, "tm_zone", None), getattr(moment, "tm_gmtoff", None)
    extras = {"Z": zone or tzname[fields[8] > 0], "z": _offset_text(offset or 0)}
    return _timeformat.write(format, fields, extras)


def strptime(text, format="%a %b %d %H:%M:%S %Y"):
    """The struct_time that text spells by a pattern."""
    import _timeformat

    fields, found = _timeformat.read(text, format)
    year = fields[0] if "Y" in found or "y" in found else 2000
    if fields[2] > _civil.month_length(year, fields[1]):
        raise ValueError("day is out of range for month")
    is_summer = 0 if "Z" in found else -1
    return struct_time(_civil.with_day_counts(fields) + (is_summer, None, found.get("z")))


def asctime(moment=None):
    """A struct_time, or the present time, as in 'Thu Jan  1 00:00:00 1970'."""
    return strftime("%c", moment)


def ctime(seconds=None):
    """The local time as asctime writes it."""
    return asctime(localtime(seconds))


_winter, _summer = _offsets_of(gmtime().tm_year)
timezone, altzone, daylight = -_winter, -_summer, int(_winter != _summer)
tzname = (_zone_name(_winter), _zone_name(_summer))
