"""Enumerations: classes whose only instances are a fixed set of named constants."""


class auto:
    """Stands for the next value in turn, which is known only once the class's body has run."""

    def __init__(self):
        self._value, self._parts = None, ()

    def __or__(self, other):
        combination = auto()
        combination._parts = self, other
        return combination

    __ror__ = __or__

    def _settle(self, next_value):
        if self._parts:
            left, right = [
                part._settle(next_value) if isinstance(part, auto) else part for part in self._parts
            ]
            self._value = left | right
        elif self._value is None:
            self._value = next_value()
        return self._value


def _is_member(name, value):
    is_reserved = name.startswith("_") and name.endswith("_") and len(name) > 2
    return not is_reserved and not hasattr(type(value), "__get__")


class EnumType(type):
    """The class of enumerations. It turns the plain values in a class's body into members."""

    def __new__(meta, name, bases, body, **keywords):
        for base in bases:
            if getattr(base, "_member_map_", None):
                raise TypeError(f"<enum {name!r}> cannot extend {base!r}")
        private = f"_{name}__"
        values = {
            key: value
            for key, value in body.items()
            if _is_member(key, value) and not key.startswith(private)
        }
        body = {key: value for key, value in body.items() if key not in values}
        body.update(_member_map_={}, _member_names_=[], _value2member_map_={})
        cls = super().__new__(meta, name, bases, body, **keywords)
        _prefer_own_text(cls)
        earlier = []
        for key, value in values.items():
            if isinstance(value, auto):
                value = value._settle(
                    lambda: cls._generate_next_value_(key, 1, len(earlier), earlier[:])
                )
            earlier.append(value)
            _add_member(cls, key, value)
        return cls

    def __call__(cls, value, names=None, *, module="__main__", type=None, start=1):
        """`Colour(1)` finds a member. `Enum("Colour", "RED GREEN")` makes an enumeration."""
        if names is not None:
            return _from_names(cls, value, names, module, type, start)
        if isinstance(value, cls):
            return value
        member = _member_for(cls, value)
        if member is None:
            member = cls._missing_(value)
        if member is None:
            raise ValueError(f"{value!r} is not a valid {cls.__qualname__}")
        return member

    def __getitem__(cls, name):
        return cls._member_map_[name]

    def __iter__(cls):
        return iter([cls._member_map_[name] for name in cls._member_names_])

    def __reversed__(cls):
        return reversed(list(cls))

    def __len__(cls):
        return len(cls._member_names_)

    def __bool__(cls):
        return True

    def __contains__(cls, member):
        if not isinstance(member, Enum):
            given = type(member).__qualname__
            raise TypeError(f"unsupported operand type(s) for 'in': '{given}' and 'EnumType'")
        return isinstance(member, cls)

    def __repr__(cls):
        return f"<{'flag' if issubclass(cls, Flag) else 'enum'} {cls.__name__!r}>"

    def __getattr__(cls, name):
        raise AttributeError(name)

    def __setattr__(cls, name, value):
        if name in cls._member_map_:
            raise AttributeError(f"cannot reassign member {name!r}")
        super().__setattr__(name, value)

    def __delattr__(cls, name):
        if name in cls._member_map_:
            raise AttributeError(f"{cls.__name__!r} cannot delete member {name!r}.")
        super().__delattr__(name)

    @property
    def __members__(cls):
        return dict(cls._member_map_)


EnumMeta = EnumType


def _data_type(cls):
    """The type that the members also belong to, as `int` for an `IntEnum`."""
    for ancestor in cls.__mro__:
        if not isinstance(ancestor, EnumType) and ancestor.__module__ == "builtins":
            return ancestor


def _prefer_own_text(cls):
    """In `class Suit(str, Enum)`, a member prints as a member, though `str` comes first."""
    for name in "__repr__", "__str__", "__format__":
        owners = [ancestor for ancestor in cls.__mro__ if name in vars(ancestor)]
        if owners[0].__module__ == "builtins":
            setattr(cls, name, next(vars(it)[name] for it in owners if isinstance(it, EnumType)))


def _new_member(cls, value):
    data_type = _data_type(cls)
    arguments = value if isinstance(value, tuple) and data_type is not tuple else (value,)
    if cls.__new__ is not data_type.__new__:
        member = cls.__new__(cls, *arguments)
    else:
        member = data_type.__new__(cls, *(() if data_type is object else arguments))
    if not hasattr(member, "_value_"):
        member._value_ = value if data_type is object else data_type(*arguments)
    return member, arguments


class _Namesake:
    """A member called `name` or `value`, which must not hide that attribute of every member."""

    def __init__(self, member, name):
        self.member, self.name = member, name

    def __get__(self, instance, owner):
        return self.member if instance is None else getattr(instance, f"_{self.name}_")


def _add_member(cls, name, value):
    member, arguments = _new_member(cls, value)
    member._name_ = name
    if cls.__init__ is not object.__init__:
        member.__init__(*arguments)
    original = _member_for(cls, member._value_)
    if original is not None:
        member = original
    else:
        if member._is_listed_():
            cls._member_names_.append(name)
        try:
            cls._value2member_map_[member._value_] = member
        except TypeError:
            pass  # A value with no hash is found by searching.
    setattr(cls, name, _Namesake(member, name) if name in ("name", "value") else member)
    cls._member_map_[name] = member


def _member_for(cls, value):
    try:
        return cls._value2member_map_.get(value)
    except TypeError:
        return next((it for it in cls._member_map_.values() if it._value_ == value), None)


def _from_names(base, name, names, module, data_type, start):
    body, earlier = {"__module__": module}, []
    if isinstance(names, str):
        names = names.replace(",", " ").split()
    for entry in names.items() if isinstance(names, dict) else names:
        if isinstance(entry, str):
            entry = entry, base._generate_next_value_(entry, start, len(earlier), earlier[:])
        key, body[key] = entry
        earlier.append(body[key])
    return EnumType(name, (base,) if data_type is None else (data_type, base), body)


def _fixed(attribute):
    def refuse(self, value):
        raise AttributeError(f"<enum 'Enum'> cannot set attribute {attribute!r}")

    return refuse


class Enum(metaclass=EnumType):
    """Derive from this, and each name that the class's body assigns becomes a member."""

    name = property(lambda self: self._name_, _fixed("name"))
    value = property(lambda self: self._value_, _fixed("value"))

    @staticmethod
    def _generate_next_value_(name, start, count, earlier):
        numbers = [value for value in earlier if isinstance(value, (int, float))]
        return max(numbers) + 1 if numbers else start

    @classmethod
    def _missing_(cls, value):
        return None

    def _is_listed_(self):
        return True

    def __repr__(self):
        return f"<{type(self).__name__}.{self._name_}: {self._value_!r}>"

    def __str__(self):
        return f"{type(self).__name__}.{self._name_}"

    def __format__(self, spec):
        return format(str(self), spec)

    def __copy__(self):
        return self

    def __deepcopy__(self, memo):
        return self


class ReprEnum(Enum):
    """Its members print as their values, except under `repr`."""

    def __str__(self):
        return str(self._value_)

    def __format__(self, spec):
        return format(self._value_, spec)


class IntEnum(int, ReprEnum):
    """Its members are also integers."""


class StrEnum(str, ReprEnum):
    """Its members are also strings. `auto()` gives the name in lower case."""

    @staticmethod
    def _generate_next_value_(name, start, count, earlier):
        return name.lower()


def _bitwise(operation):
    def combine(self, other):
        if not isinstance(other, (type(self), int) if isinstance(self, int) else type(self)):
            return NotImplemented
        return type(self)(operation(self._value_, getattr(other, "_value_", other)))

    return combine


class Flag(Enum):
    """Its members are bits, which `|`, `&`, `^` and `~` combine."""

    @staticmethod
    def _generate_next_value_(name, start, count, earlier):
        return 1 << max(earlier).bit_length() if earlier else start

    @classmethod
    def _all_bits_(cls):
        bits = 0
        for member in cls._member_map_.values():
            bits |= member._value_
        return bits

    @classmethod
    def _missing_(cls, value):
        if not isinstance(value, int) or value < 0:
            return None
        unknown = value & ~cls._all_bits_()
        if unknown and not issubclass(cls, int):
            return None
        member, _ = _new_member(cls, value)
        names = [part._name_ for part in member]
        member._name_ = "|".join(names + [str(unknown)] * bool(unknown)) if names else None
        cls._value2member_map_[value] = member
        return member

    def _is_listed_(self):
        return self._value_.bit_count() == 1

    def __iter__(self):
        return (member for member in type(self) if member._value_ & self._value_)

    def __len__(self):
        return self._value_.bit_count()

    def __contains__(self, other):
        return other._value_ & self._value_ == other._value_

    def __bool__(self):
        return self._value_ != 0

    __or__ = __ror__ = _bitwise(int.__or__)
    __and__ = __rand__ = _bitwise(int.__and__)
    __xor__ = __rxor__ = _bitwise(int.__xor__)

    def __invert__(self):
        return type(self)(self._all_bits_() & ~self._value_)

    def __repr__(self):
        return super().__repr__() if self._name_ else f"<{type(self).__name__}: {self._value_!r}>"

    def __str__(self):
        return super().__str__() if self._name_ else f"{type(self).__name__}({self._value_!r})"


class IntFlag(int, ReprEnum, Flag):
    """Flags that are also integers."""

    __or__ = __ror__ = Flag.__or__
    __and__ = __rand__ = Flag.__and__
    __xor__ = __rxor__ = Flag.__xor__
    __invert__ = Flag.__invert__


def unique(enumeration):
    """Refuses an enumeration in which two names have one value."""
    members = enumeration._member_map_.items()
    aliases = [f"{name} -> {member._name_}" for name, member in members if name != member._name_]
    if aliases:
        raise ValueError(f"duplicate values found in {enumeration!r}: {', '.join(aliases)}")
    return enumeration
