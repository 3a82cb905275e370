"""`@dataclass` writes `__init__`, `__repr__` and `__eq__` for a class, from its annotated names."""

from _annotations import GenericAlias as _GenericAlias
from _annotations import type_repr as _type_repr


class FrozenInstanceError(AttributeError):
    """An assignment to a field of a frozen dataclass."""


class _Marker:
    def __init__(self, name):
        self.name = name

    def __repr__(self):
        return self.name


MISSING = _Marker("MISSING")
KW_ONLY = _Marker("KW_ONLY")
_FROM_FACTORY = _Marker("<factory>")


class InitVar:
    """`name: InitVar[int]` is an argument for `__post_init__`, not a field."""

    def __init__(self, type):
        self.type = type

    def __class_getitem__(cls, type):
        return cls(type)

    def __repr__(self):
        return f"dataclasses.InitVar[{_type_repr(self.type)}]"


class Field:
    """What is known of one field."""

    __class_getitem__ = classmethod(_GenericAlias)

    def __init__(self, **facts):
        self.name = self.type = None
        self.__dict__.update(facts)

    def _has_default(self):
        return self.default is not MISSING or self.default_factory is not MISSING

    def __repr__(self):
        facts = [f"{key}={value!r}" for key, value in vars(self).items() if key[0] != "_"]
        return f"Field({','.join(facts)})"


def field(
    *,
    default=MISSING,
    default_factory=MISSING,
    init=True,
    repr=True,
    hash=None,
    compare=True,
    metadata=None,
    kw_only=MISSING,
):
    """Stands in for a field's default, to say more about the field."""
    if default is not MISSING and default_factory is not MISSING:
        raise ValueError("cannot specify both default and default_factory")
    metadata = dict(metadata or {})
    return Field(**locals())


def dataclass(
    cls=None,
    /,
    *,
    init=True,
    repr=True,
    eq=True,
    order=False,
    unsafe_hash=False,
    frozen=False,
    match_args=True,
    kw_only=False,
    slots=False,
    weakref_slot=False,
):
    """Adds the usual methods to a class, except those that it defines itself."""

    def decorate(cls):
        if order and not eq:
            raise ValueError("eq must be true if order is true")
        own = dict(vars(cls))
        declared = _declare_fields(cls, own, kw_only, frozen)
        stored, methods = fields(cls), {}
        if init:
            methods["__init__"] = _initialiser(cls, declared, frozen)
        if repr:
            methods["__repr__"] = _printer([it.name for it in stored if it.repr])
        if eq:
            methods.update(_comparisons([it.name for it in stored if it.compare], order))
        if frozen:
            methods.update(_guards(cls))
        if match_args:
            positional = tuple(it.name for it in declared if it.init and not it.kw_only)
            cls.__match_args__ = own.get("__match_args__", positional)
        for name, method in methods.items():
            if name not in own:
                setattr(cls, name, _as_own(cls, name, method))
            elif name in _NEVER_REPLACED:
                raise TypeError(f"Cannot overwrite attribute {name} in class {cls.__name__}")
        if own.get("__hash__") is None and (unsafe_hash or eq):
            hashed = [it.name for it in stored if (it.compare if it.hash is None else it.hash)]
            hasher = eval(f"lambda self: hash({_tuple_of('self', hashed)})", {})
            cls.__hash__ = _as_own(cls, "__hash__", hasher) if unsafe_hash or frozen else None
        if slots:
            body = {**vars(cls), "__qualname__": cls.__qualname__}
            body["__slots__"] = tuple(it.name for it in stored)
            body = {name: body[name] for name in body if name not in body["__slots__"]}
            cls = type(cls)(cls.__name__, cls.__bases__, body)
        return _with_abstract_methods_updated(cls)

    return decorate if cls is None else decorate(cls)


_ORDERINGS = {"__lt__": "<", "__le__": "<=", "__gt__": ">", "__ge__": ">="}
_NEVER_REPLACED = [*_ORDERINGS, "__setattr__", "__delattr__"]


def _as_own(cls, name, method):
    """Names a method as if the class's own body had defined it."""
    method.__name__, method.__qualname__ = name, f"{cls.__qualname__}.{name}"
    method.__module__ = cls.__module__
    return method


def _with_abstract_methods_updated(cls):
    if hasattr(cls, "__abstractmethods__"):
        from abc import update_abstractmethods

        update_abstractmethods(cls)
    return cls


def _is_marked(annotation, marker):
    """Whether an annotation, which may be text, is `ClassVar[...]` or the like."""
    written = annotation if isinstance(annotation, str) else _type_repr(annotation)
    return written.partition("[")[0].rpartition(".")[2].strip() == marker


def _declare_fields(cls, own, kw_only, frozen):
    """Records the fields of the ancestors, then those of the class itself."""
    declared = {}
    for ancestor in reversed(cls.__mro__[1:]):
        declared.update(getattr(ancestor, "__dataclass_fields__", {}))
    if getattr(cls, "_dataclass_is_frozen", frozen) != frozen:
        this, other = ("frozen", "non-frozen") if frozen else ("non-frozen", "frozen")
        raise TypeError(f"cannot inherit {this} dataclass from a {other} one")
    annotations = own.get("__annotations__", {})
    for name, annotation in annotations.items():
        if _is_marked(annotation, "KW_ONLY"):
            kw_only = True
        elif not _is_marked(annotation, "ClassVar"):
            declared[name] = _new_field(cls, name, annotation, kw_only)
    for name, value in own.items():
        if isinstance(value, Field) and name not in annotations:
            raise TypeError(f"{name!r} is a field but has no type annotation")
    cls.__dataclass_fields__, cls._dataclass_is_frozen = declared, frozen
    return list(declared.values())


def _new_field(cls, name, annotation, kw_only):
    written = getattr(cls, name, MISSING)
    new = written if isinstance(written, Field) else field(default=written)
    new.name, new.type, new._is_stored = name, annotation, not _is_marked(annotation, "InitVar")
    if new.kw_only is MISSING:
        new.kw_only = kw_only
    if new._is_stored and type(new.default).__hash__ is None:
        raise ValueError(
            f"mutable default {type(new.default)} for field {name} is not allowed: "
            "use default_factory"
        )
    if new.default is not MISSING:
        setattr(cls, name, new.default)
    elif written is new:
        delattr(cls, name)
    return new


def _initialiser(cls, declared, frozen):
    """Writes `__init__` out as text, so that it takes its arguments just as any function does."""
    variables = {"_FROM_FACTORY": _FROM_FACTORY, "_store": object.__setattr__}
    this = "_self" if "self" in cls.__dataclass_fields__ else "self"
    positional, keyword_only, body = [this], [], []
    for it in declared:
        name = parameter = value = it.name
        variables[f"_default_{name}"] = it.default
        variables[f"_factory_{name}"] = it.default_factory
        if it.default_factory is not MISSING:
            parameter, value = f"{name}=_FROM_FACTORY", f"_factory_{name}()"
            value += f" if {name} is _FROM_FACTORY else {name}" if it.init else ""
        elif it.default is not MISSING:
            parameter, value = f"{name}=_default_{name}", name if it.init else f"_default_{name}"
        elif it.init and not it.kw_only and "=" in positional[-1]:
            raise TypeError(f"non-default argument {name!r} follows default argument")
        if it.init:
            (keyword_only if it.kw_only else positional).append(parameter)
        if it._is_stored and (it.init or it._has_default()):
            body.append(
                f"_store({this}, {name!r}, {value})" if frozen else f"{this}.{name} = {value}"
            )
    if hasattr(cls, "__post_init__"):
        passed = ", ".join(it.name for it in declared if not it._is_stored)
        body.append(f"{this}.__post_init__({passed})")
    parameters = ", ".join(positional + ["*"] * bool(keyword_only) + keyword_only)
    exec(f"def __init__({parameters}): {'; '.join(body) or 'pass'}", variables)
    return variables["__init__"]


def _printer(names):
    being_printed = set()

    def __repr__(self):
        if id(self) in being_printed:
            return "..."
        being_printed.add(id(self))
        try:
            parts = [f"{name}={getattr(self, name)!r}" for name in names]
        finally:
            being_printed.remove(id(self))
        return f"{type(self).__qualname__}({', '.join(parts)})"

    return __repr__


def _tuple_of(owner, names):
    return f"({''.join([f'{owner}.{name},' for name in names])})"


def _comparisons(names, order):
    """Two instances of the very same class compare as tuples of their fields."""
    mine, theirs = _tuple_of("self", names), _tuple_of("other", names)
    guard = "if type(self) is type(other) else NotImplemented"
    signs = {"__eq__": "==", **(_ORDERINGS if order else {})}
    return {
        name: eval(f"lambda self, other: {mine} {sign} {theirs} {guard}")
        for name, sign in signs.items()
    }


def _guards(cls):
    def refuse(self, verb, name):
        if type(self) is cls or name in cls.__dataclass_fields__:
            raise FrozenInstanceError(f"cannot {verb} field {name!r}")

    def __setattr__(self, name, value):
        refuse(self, "assign to", name)
        super(cls, self).__setattr__(name, value)

    def __delattr__(self, name):
        refuse(self, "delete", name)
        super(cls, self).__delattr__(name)

    return {"__setattr__": __setattr__, "__delattr__": __delattr__}


def is_dataclass(subject):
    """Whether `subject` is a dataclass or an instance of one."""
    return hasattr(subject if isinstance(subject, type) else type(subject), "__dataclass_fields__")


def _is_instance(subject):
    return hasattr(type(subject), "__dataclass_fields__")


def fields(subject):
    """The fields of a dataclass, or of an instance of one."""
    if not is_dataclass(subject):
        raise TypeError("must be called with a dataclass type or instance")
    return tuple([it for it in subject.__dataclass_fields__.values() if it._is_stored])


def _converted(value, build):
    """A deep copy, in which each dataclass is what `build` makes of its named values."""
    if _is_instance(value):
        return build(
            [(it.name, _converted(getattr(value, it.name), build)) for it in fields(value)]
        )
    if isinstance(value, (list, tuple)):
        items = [_converted(item, build) for item in value]
        return getattr(value, "_make", type(value))(items)
    if isinstance(value, dict):
        return type(value)({_converted(key, build): _converted(value[key], build) for key in value})
    from copy import deepcopy

    return deepcopy(value)


def _require_instance(subject, function):
    if not _is_instance(subject):
        raise TypeError(f"{function}() should be called on dataclass instances")


def asdict(obj, *, dict_factory=dict):
    """An instance as a dict from field names to values."""
    _require_instance(obj, "asdict")
    return _converted(obj, dict_factory)


def astuple(obj, *, tuple_factory=tuple):
    """An instance as a tuple of values."""
    _require_instance(obj, "astuple")
    return _converted(obj, lambda pairs: tuple_factory([value for _, value in pairs]))


def replace(obj, /, **changes):
    """A new instance like `obj`, but for the fields that are named."""
    _require_instance(obj, "replace")
    kept = {it.name: getattr(obj, it.name) for it in fields(obj) if it.init}
    return type(obj)(**{**kept, **changes})


def make_dataclass(cls_name, fields, *, bases=(), namespace=None, **options):
    """A dataclass whose fields are each a name, `(name, type)` or `(name, type, default)`."""
    body = {**(namespace or {}), "__annotations__": {}, "__module__": "types"}
    for entry in fields:
        name, annotation, *default = (entry, "typing.Any") if isinstance(entry, str) else entry
        body["__annotations__"][name] = annotation
        body.update(zip([name], default))
    return dataclass(type(cls_name, bases, body), **options)
