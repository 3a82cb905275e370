"""Names for use in annotations. They describe values to a reader, and check nothing."""

import sys as _sys
from abc import ABCMeta as _ABCMeta

import _annotations
from _annotations import NoneType as _NoneType
from _annotations import joined as _joined
from _annotations import type_repr as _type_repr

TYPE_CHECKING = False
Text = str


class _Form(_annotations.Annotation):
    """What every annotation of this module shares."""

    def __or__(self, other):
        return Union[self, other]

    def __ror__(self, other):
        return Union[other, self]


class ForwardRef(_Form):
    """An annotation that was given as text, because what it names did not exist yet."""

    def __init__(self, text):
        self.__forward_arg__ = text

    def __repr__(self):
        return f"ForwardRef({self.__forward_arg__!r})"

    def __eq__(self, other):
        return isinstance(other, ForwardRef) and self.__forward_arg__ == other.__forward_arg__

    def __hash__(self):
        return hash(self.__forward_arg__)


def _as_type(argument):
    if isinstance(argument, str):
        return ForwardRef(argument)
    if isinstance(argument, list):
        return [_as_type(part) for part in argument]
    return _NoneType if argument is None else argument


def _as_types(arguments):
    return tuple([_as_type(argument) for argument in _annotations.as_tuple(arguments)])


class TypeVar(_Form):
    """A name that stands for some one type throughout a signature or a class."""

    def __init__(self, name, *constraints, bound=None, covariant=False, contravariant=False):
        if len(constraints) == 1:
            raise TypeError("A single constraint is not allowed")
        self.__name__, self.__constraints__ = name, constraints
        self.__bound__ = None if bound is None else _as_type(bound)
        self.__covariant__, self.__contravariant__ = covariant, contravariant
        self.__parameters__ = (self,)

    def _substitute(self, values):
        return _as_type(values[self])

    def __repr__(self):
        return (
            "+" if self.__covariant__ else "-" if self.__contravariant__ else "~"
        ) + self.__name__

    def __deepcopy__(self, memo):
        return self


class ParamSpec(TypeVar):
    """A name that stands for the parameters of some function."""

    args = property(lambda self: ForwardRef(f"{self.__name__}.args"))
    kwargs = property(lambda self: ForwardRef(f"{self.__name__}.kwargs"))


class TypeVarTuple(TypeVar):
    """A name that stands for several types."""

    def __iter__(self):
        yield self


AnyStr = TypeVar("AnyStr", bytes, str)


class NewType(_Form):
    """Another name for a type. Calling it gives back its argument."""

    def __init__(self, name, tp):
        self.__name__, self.__supertype__ = name, tp

    def __call__(self, value):
        return value

    def __repr__(self):
        return f"__main__.{self.__name__}"


class _Subscripted(_Form):
    def __instancecheck__(self, value):
        raise TypeError("Subscripted generics cannot be used with class and instance checks")

    __subclasscheck__ = __instancecheck__


class _Alias(_Subscripted, _annotations.Alias):
    """A generic class of the program's with arguments, as in `Stack[int]`."""

    def __mro_entries__(self, bases):
        later = bases[bases.index(self) + 1 :]
        if self.__origin__ is Generic and any(isinstance(base, _Alias) for base in later):
            return ()
        return (self.__origin__,)


class _NamedAlias(_Subscripted, _annotations.Alias):
    """One of this module's names with arguments, as in `List[int]`."""

    def __init__(self, name, arguments):
        self._name, self.__args__ = name, arguments

    __origin__ = property(lambda self: self._name.__origin__)

    def _with(self, arguments):
        return _NamedAlias(self._name, arguments)

    def __repr__(self):
        return f"{self._name!r}[{_joined(self.__args__) or '()'}]"

    def __call__(self, *args, **keywords):
        return self._name(*args, **keywords)

    def __mro_entries__(self, bases):
        return self._name.__mro_entries__(bases)


class _Name(_Form):
    """One of this module's names. It may stand for a class, whose module is imported if need be."""

    def __init__(self, name, module=None, original=None):
        self.__name__, self._module, self._original = name, module, original or name

    @property
    def __origin__(self):
        if self._module is None:
            return self
        __import__(self._module)
        return getattr(_sys.modules[self._module], self._original)

    def __repr__(self):
        return f"typing.{self.__name__}"

    def __getitem__(self, arguments):
        if self is Optional:
            if isinstance(arguments, tuple):
                raise TypeError(f"typing.Optional requires a single type. Got {arguments!r}.")
            return Union[arguments, None]
        if self is Union:
            return _Union.of(_as_types(arguments))
        is_verbatim = self is Literal or self is Annotated
        return _NamedAlias(self, (_annotations.as_tuple if is_verbatim else _as_types)(arguments))

    def __call__(self, *args, **keywords):
        if self._module is None:
            raise TypeError(f"Cannot instantiate {self!r}")
        if self._module == "builtins":
            advice = f"use {self._original}() instead"
            raise TypeError(f"Type {self.__name__} cannot be instantiated; {advice}")
        return self.__origin__(*args, **keywords)

    def __mro_entries__(self, bases):
        if self._module is None:
            raise TypeError(f"Cannot subclass {self!r}")
        has_generic = any(isinstance(base, _Alias) or base is Protocol for base in bases)
        is_last = getattr(bases[-1], "_name", bases[-1]) is self
        return (self.__origin__, Generic) if is_last and not has_generic else (self.__origin__,)

    def __instancecheck__(self, value):
        if self._module is None:
            raise TypeError(f"{self!r} cannot be used with isinstance()")
        return isinstance(value, self.__origin__)

    def __subclasscheck__(self, other):
        if self._module is None:
            raise TypeError(f"{self!r} cannot be used with issubclass()")
        return issubclass(other, self.__origin__)

    def __deepcopy__(self, memo):
        return self


class _Union(_Form, _annotations.Choice):
    __origin__ = property(lambda self: Union)

    def __repr__(self):
        others = [part for part in self.__args__ if part is not _NoneType]
        if len(others) == 1:
            return f"typing.Optional[{_type_repr(others[0])}]"
        return f"typing.Union[{_joined(self.__args__)}]"


def _declare(module, names):
    for name in names.split():
        name, _, original = name.partition("=")
        globals()[name] = _Name(name, module, original)


_declare(
    None,
    """Annotated Any AsyncGenerator AsyncIterable AsyncIterator Awaitable BinaryIO ClassVar
    Concatenate Coroutine Final IO Literal LiteralString Never NoReturn NotRequired Optional
    Required Self TextIO TypeAlias TypeGuard Union Unpack""",
)
_declare("builtins", "Dict=dict FrozenSet=frozenset List=list Set=set Tuple=tuple Type=type")
_declare("collections", "ChainMap Counter DefaultDict=defaultdict Deque=deque OrderedDict")
_declare(
    "collections.abc",
    """AbstractSet=Set Callable Collection Container Generator Hashable ItemsView Iterable Iterator
    KeysView Mapping MappingView MutableMapping MutableSequence MutableSet Reversible Sequence
    Sized ValuesView""",
)
_declare("contextlib", "ContextManager=AbstractContextManager")
_declare("re", "Match Pattern")


class Generic:
    """`class Stack(Generic[T])` lets annotations say `Stack[int]`."""

    __slots__ = ()

    def __class_getitem__(cls, arguments):
        return _Alias(cls, _as_types(arguments))


class _ProtocolMeta(_ABCMeta):
    def __instancecheck__(cls, value):
        if type.__instancecheck__(cls, value) or Protocol not in cls.__bases__:
            return super().__instancecheck__(value)
        return all(hasattr(value, name) for name in _members(cls))

    def __subclasscheck__(cls, other):
        if type.__subclasscheck__(cls, other) or Protocol not in cls.__bases__:
            return type.__subclasscheck__(cls, other)
        return all(hasattr(other, name) for name in _members(cls))

    def __call__(cls, /, *args, **keywords):
        if Protocol in cls.__bases__ and cls.__init__ is object.__init__:
            raise TypeError("Protocols cannot be instantiated")
        return super().__call__(*args, **keywords)


class Protocol(Generic, metaclass=_ProtocolMeta):
    """A class derived from this lists methods, and any class that has them will do for it."""

    __slots__ = ()


_checkable = set()
_NOT_MEMBERS = "__abstractmethods__ __annotations__ __doc__ __init__ __module__ __slots__".split()


def _members(protocol):
    if protocol not in _checkable:
        raise TypeError(
            "Instance and class checks can only be used with @runtime_checkable protocols"
        )
    for ancestor in protocol.__mro__:
        if Protocol in ancestor.__bases__:
            own = vars(ancestor)
            names = [*own, *own.get("__annotations__", ())]
            yield from [name for name in names if name not in _NOT_MEMBERS]


def runtime_checkable(protocol):
    """Lets `isinstance` ask whether an object has a protocol's methods."""
    _checkable.add(protocol)
    return protocol


for _name in "Abs", "Complex", "Float", "Index", "Int", "Round":
    _body = {f"__{_name.lower()}__": lambda self: None}
    globals()["Supports" + _name] = runtime_checkable(type("Supports" + _name, (Protocol,), _body))


class _NamedTupleMeta(type):
    def __new__(meta, name, bases, body):
        if not bases:
            return super().__new__(meta, name, bases, body)
        from collections import namedtuple

        fields, defaults = body.get("__annotations__", {}), {}
        for field in fields:
            if field in body:
                defaults[field] = body[field]
            elif defaults:
                raise TypeError(
                    f"Non-default namedtuple field {field} cannot follow default "
                    f"field{'s' * (len(defaults) > 1)} {', '.join(defaults)}"
                )
        cls = namedtuple(name, list(fields), defaults=defaults.values())
        for key, value in body.items():
            if key in ("__new__", "__init__", "_fields", "_make", "_replace", "_asdict"):
                raise AttributeError(f"Cannot overwrite NamedTuple attribute {key}")
            if key not in fields:
                setattr(cls, key, value)
        return cls

    def __call__(cls, name, fields=(), /, **more):
        body = {"__annotations__": dict(fields, **more), "__module__": "__main__"}
        return _NamedTupleMeta(name, (cls,), body)


class NamedTuple(metaclass=_NamedTupleMeta):
    """A class derived from this is a named tuple, whose fields are its annotated names."""


class _TypedDictMeta(type):
    def __new__(meta, name, bases, body, total=True):
        fields = {}
        for base in bases:
            fields.update(getattr(base, "__annotations__", {}))
        fields.update(body.get("__annotations__", {}))
        return super().__new__(
            meta, name, bases, {**body, "__annotations__": fields, "__total__": total}
        )

    def __call__(cls, /, *args, **keywords):
        if cls is not TypedDict:
            return dict(*args, **keywords)
        name, fields = args
        return _TypedDictMeta(name, (cls,), {"__annotations__": fields}, **keywords)

    def __instancecheck__(cls, value):
        raise TypeError("TypedDict does not support instance and class checks")


class TypedDict(metaclass=_TypedDictMeta):
    """A class derived from this describes the keys of a dict. Calling it makes a plain dict."""


def cast(typ, val):
    """Gives `val`, and tells a reader its type."""
    return val


def assert_type(val, typ):
    """Gives `val`."""
    return val


def assert_never(value):
    """Marks a place that the program should never reach."""
    raise AssertionError(f"Expected code to be unreachable, but got: {value!r}")


def final(definition):
    """Says that a class or method should not be overridden."""
    return definition


no_type_check = final


def overload(function):
    """Marks one signature of a function, whose real definition follows."""

    def unfinished(*args, **keywords):
        raise NotImplementedError("You should not call an overloaded function.")

    return unfinished


def get_origin(annotation):
    """`list` for `list[int]`. None for an annotation without arguments."""
    if isinstance(annotation, _annotations.UnionType):
        return _annotations.UnionType
    origin = (
        annotation.__origin__ if isinstance(annotation, (_annotations.Compound, _Name)) else None
    )
    return None if origin is annotation else origin


def get_args(annotation):
    """`(int,)` for `list[int]`."""
    return annotation.__args__ if isinstance(annotation, _annotations.Compound) else ()


def get_type_hints(subject, globalns=None, localns=None):
    """The annotations of a function, class or module, with any that are text evaluated."""
    hints = {}
    for owner in reversed(subject.__mro__) if isinstance(subject, type) else [subject]:
        home = _sys.modules.get(getattr(owner, "__module__", None), owner)
        variables = globalns or getattr(owner, "__globals__", None) or vars(home)
        for name, hint in getattr(owner, "__annotations__", {}).items():
            hints[name] = _evaluated(hint, variables, localns)
    return hints


def _evaluated(hint, *variables):
    hint = _as_type(hint)
    if isinstance(hint, ForwardRef):
        return _evaluated(eval(hint.__forward_arg__, *variables), *variables)
    if isinstance(hint, _annotations.Compound) and get_origin(hint) not in (Literal, Annotated):
        return hint._with(tuple([_evaluated(part, *variables) for part in hint.__args__]))
    return hint
