"""Makes the classes that `collections.namedtuple` gives."""

_KEYWORDS = """False None True and as assert async await break class continue def del elif else
except finally for from global if import in is lambda nonlocal not or pass raise return try while
with yield""".split()


def make_class(name, fields, rename, defaults, module, make_descriptor):
    fields = _checked_fields(name, fields, rename)
    defaults = () if defaults is None else tuple(defaults)
    if len(defaults) > len(fields):
        raise TypeError("Got more default values than field names")
    members = {
        "__doc__": name + repr(fields).replace("'", ""),
        "__module__": module,
        "__slots__": (),
        "__match_args__": fields,
        "__new__": _constructor(name, fields, defaults),
        "__getnewargs__": _as_plain_tuple,
        "__repr__": _repr,
        "_fields": fields,
        "_field_defaults": dict(zip(fields[len(fields) - len(defaults) :], defaults)),
        "_make": classmethod(_make),
        "_replace": _replace,
        "_asdict": _asdict,
    }
    for position, field in enumerate(fields):
        members[field] = make_descriptor(position)
    return type(name, (tuple,), members)


def _checked_fields(name, given, rename):
    if isinstance(given, str):
        given = given.replace(",", " ").split()
    if problem := _unfit_as_name(name):
        raise ValueError(problem)
    fields = []
    for field in map(str, given):
        problem = _unfit_as_name(field) or _unfit_as_field(field, fields)
        if problem and not rename:
            raise ValueError(problem)
        fields.append(f"_{len(fields)}" if problem else field)
    return tuple(fields)


def _unfit_as_name(name):
    if not name.isidentifier():
        return f"Type names and field names must be valid identifiers: {name!r}"
    if name in _KEYWORDS:
        return f"Type names and field names cannot be a keyword: {name!r}"


def _unfit_as_field(field, earlier):
    if field.startswith("_"):
        return f"Field names cannot start with an underscore: {field!r}"
    if field in earlier:
        return f"Encountered duplicate field name: {field!r}"


def _constructor(name, fields, defaults):
    """A real function with a parameter for each field, so that calls are checked as any other's."""
    listed = "".join(field + ", " for field in fields)
    scope = {"_new": tuple.__new__}
    exec(f"def __new__(_cls, {listed}): return _new(_cls, ({listed}))", scope)
    constructor = scope["__new__"]
    constructor.__qualname__ = f"{name}.__new__"
    constructor.__defaults__ = defaults or None
    return constructor


def _make(cls, iterable):
    """An instance with these items."""
    made = tuple.__new__(cls, iterable)
    if len(made) != len(cls._fields):
        raise TypeError(f"Expected {len(cls._fields)} arguments, got {len(made)}")
    return made


def _replace(self, /, **changes):
    """A copy in which some fields have new values."""
    if unknown := [name for name in changes if name not in self._fields]:
        raise ValueError(f"Got unexpected field names: {unknown}")
    return self._make((_asdict(self) | changes).values())


def _asdict(self):
    """A dict from each field's name to its value."""
    return dict(zip(self._fields, self))


def _as_plain_tuple(self):
    return tuple(self)


def _repr(self):
    shown = ", ".join([f"{field}={value!r}" for field, value in zip(self._fields, self)])
    return f"{type(self).__name__}({shown})"
