"""The lengths of time and the time zones of the module datetime."""

SECOND = 1000000
DAY = 86400 * SECOND
MOST_DAYS = 999999999
UNITS = {
    "days": DAY, "seconds": SECOND, "microseconds": 1, "milliseconds": 1000,
    "minutes": 60 * SECOND, "hours": 3600 * SECOND, "weeks": 7 * DAY,
}


def _nearest(numerator, denominator):
    """The quotient, rounded to the nearest integer, or to the even one at a tie."""
    quotient, remainder = divmod(numerator, denominator)
    excess = 2 * abs(remainder) - abs(denominator)
    return quotient + (excess > 0 or excess == 0 and quotient % 2)


def lasting(microseconds, cls=None):
    """A timedelta, without the work of reading seven arguments."""
    if not -MOST_DAYS <= microseconds // DAY <= MOST_DAYS:
        raise OverflowError(f"days={microseconds // DAY}; must have magnitude <= {MOST_DAYS}")
    duration = object.__new__(cls or timedelta)
    duration._length = microseconds
    return duration


class Ordered:
    """Six comparisons, from a method _keys that gives two things to compare, or None."""

    __slots__ = ()

    def __eq__(self, other):
        keys = self._keys(other, False)
        return NotImplemented if keys is None else keys[0] == keys[1]

    def __lt__(self, other):
        keys = self._keys(other, True)
        return NotImplemented if keys is None else keys[0] < keys[1]

    def __le__(self, other):
        keys = self._keys(other, True)
        return NotImplemented if keys is None else keys[0] <= keys[1]

    def __gt__(self, other):
        keys = self._keys(other, True)
        return NotImplemented if keys is None else keys[0] > keys[1]

    def __ge__(self, other):
        keys = self._keys(other, True)
        return NotImplemented if keys is None else keys[0] >= keys[1]

    def __deepcopy__(self, memo=None):
        return self

    __copy__ = __deepcopy__

    def _call(self, arguments):
        """A repr that shows the class called with these arguments."""
        cls = type(self)
        prefix = "datetime." if cls.__module__ == "datetime" else ""
        return f"{prefix}{cls.__name__}({', '.join(map(str, arguments))})"


def field(name, owner, read):
    """An attribute that cannot be changed."""

    def refuse(self, value):
        raise AttributeError(f"attribute '{name}' of 'datetime.{owner}' objects is not writable")

    return property(read, refuse)


class timedelta(Ordered):
    """A length of time, exact to the microsecond."""

    __module__ = "datetime"
    __slots__ = ("_length",)

    def __new__(
        cls, days=0, seconds=0, microseconds=0, milliseconds=0, minutes=0, hours=0, weeks=0
    ):
        amounts = (days, seconds, microseconds, milliseconds, minutes, hours, weeks)
        length, leftover = 0, 0.0
        for name, amount in zip(UNITS, amounts):
            if isinstance(amount, int):
                length += amount * UNITS[name]
            elif isinstance(amount, float):
                fraction = (amount - int(amount)) * UNITS[name]
                length += int(amount) * UNITS[name] + int(fraction)
                leftover += fraction - int(fraction)
            else:
                kind = type(amount).__name__
                raise TypeError(f"unsupported type for timedelta {name} component: {kind}")
        if leftover:
            top, bottom = leftover.as_integer_ratio()
            length = _nearest(length * bottom + top, bottom)
        return lasting(length, cls)

    days = field("days", "timedelta", lambda self: self._length // DAY)
    seconds = field("seconds", "timedelta", lambda self: self._length % DAY // SECOND)
    microseconds = field("microseconds", "timedelta", lambda self: self._length % SECOND)

    def total_seconds(self):
        """The whole length, in seconds."""
        return self._length / SECOND

    def __repr__(self):
        parts = {"days": self.days, "seconds": self.seconds, "microseconds": self.microseconds}
        return self._call([f"{name}={part}" for name, part in parts.items() if part] or [0])

    def __str__(self):
        days, seconds = self.days, self.seconds
        text = f"{days} day{'' if abs(days) == 1 else 's'}, " if days else ""
        text += f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        return f"{text}.{self.microseconds:06}" if self.microseconds else text

    def _keys(self, other, is_ordering):
        return (self._length, other._length) if isinstance(other, timedelta) else None

    def __hash__(self):
        return hash((self.days, self.seconds, self.microseconds))

    def __bool__(self):
        return self._length != 0

    def __neg__(self):
        return lasting(-self._length)

    def __pos__(self):
        return self

    def __abs__(self):
        return lasting(abs(self._length))

    def __add__(self, other):
        if not isinstance(other, timedelta):
            return NotImplemented
        return lasting(self._length + other._length)

    def __sub__(self, other):
        if not isinstance(other, timedelta):
            return NotImplemented
        return lasting(self._length - other._length)

    def __mul__(self, factor):
        if not isinstance(factor, (int, float)):
            return NotImplemented
        top, bottom = factor.as_integer_ratio()
        return lasting(_nearest(self._length * top, bottom))

    __rmul__ = __mul__

    def __truediv__(self, other):
        if isinstance(other, timedelta):
            return self._length / other._length
        if not isinstance(other, (int, float)):
            return NotImplemented
        top, bottom = other.as_integer_ratio()
        return lasting(_nearest(self._length * bottom, top))

    def __floordiv__(self, other):
        if isinstance(other, timedelta):
            return self._length // other._length
        return lasting(self._length // other) if isinstance(other, int) else NotImplemented

    def __mod__(self, other):
        if not isinstance(other, timedelta):
            return NotImplemented
        return lasting(self._length % other._length)

    def __divmod__(self, other):
        return (self // other, self % other) if isinstance(other, timedelta) else NotImplemented


timedelta.min = lasting(-MOST_DAYS * DAY)
timedelta.max = lasting((MOST_DAYS + 1) * DAY - 1)
timedelta.resolution = lasting(1)


def offset_text(offset, separator):
    """A difference from UTC as in '+05:30', or '' for None."""
    if offset is None:
        return ""
    parts = str(abs(offset)).split(":")
    parts = [parts[0].zfill(2)] + parts[1 : 2 if parts[2] == "00" else 3]
    return ("-" if offset.days < 0 else "+") + separator.join(parts)


class tzinfo:
    """The base of time zones. A subclass gives utcoffset, dst and tzname."""

    __module__ = "datetime"

    def utcoffset(self, moment):
        """Local time less UTC."""
        raise NotImplementedError("a tzinfo subclass must implement utcoffset()")

    def dst(self, moment):
        """How much of that difference is due to summer time."""
        raise NotImplementedError("a tzinfo subclass must implement dst()")

    def tzname(self, moment):
        """The zone's name."""
        raise NotImplementedError("a tzinfo subclass must implement tzname()")

    def fromutc(self, moment):
        """The local time, given a datetime in this zone whose fields are those of UTC."""
        if moment.utcoffset() is None or moment.dst() is None:
            raise ValueError("fromutc: non-None utcoffset() and dst() results required")
        in_winter = moment + (moment.utcoffset() - moment.dst())
        return in_winter + in_winter.dst()


class timezone(tzinfo):
    """A zone whose difference from UTC never changes."""

    __module__ = "datetime"
    utc = None

    def __new__(cls, offset, name=None):
        if not isinstance(offset, timedelta):
            kind = type(offset).__name__
            raise TypeError(f"timezone() argument 1 must be datetime.timedelta, not {kind}")
        if name is not None and not isinstance(name, str):
            raise TypeError(f"timezone() argument 2 must be str, not {type(name).__name__}")
        if abs(offset._length) >= DAY:
            raise ValueError(
                "offset must be a timedelta strictly between -timedelta(hours=24) and "
                f"timedelta(hours=24), not {offset!r}."
            )
        if cls.utc and not offset and name is None:
            return cls.utc
        self = object.__new__(cls)
        self._offset, self._name = offset, name
        return self

    def utcoffset(self, moment):
        return self._offset

    def dst(self, moment):
        return None

    def tzname(self, moment):
        return str(self)

    def fromutc(self, moment):
        return moment + self._offset

    def __eq__(self, other):
        return self._offset == other._offset if isinstance(other, timezone) else NotImplemented

    def __hash__(self):
        return hash(self._offset)

    __copy__ = __deepcopy__ = Ordered.__deepcopy__

    def __str__(self):
        if self._name is not None:
            return self._name
        return "UTC" + offset_text(self._offset or None, ":")

    def __repr__(self):
        if self is timezone.utc:
            return "datetime.timezone.utc"
        name = "" if self._name is None else f", {self._name!r}"
        return f"datetime.timezone({self._offset!r}{name})"


timezone.utc = timezone(lasting(0))
timezone.max = timezone(timedelta(hours=23, minutes=59))
timezone.min = timezone(-timedelta(hours=23, minutes=59))
