"""The values of annotations such as `list[int]` and `int | None`."""

NoneType = type(None)


def type_repr(annotation):
    """An annotation as it was written."""
    if annotation is ...:
        return "..."
    if isinstance(annotation, list):
        return f"[{joined(annotation)}]"
    if not isinstance(annotation, (type, type(type_repr))):
        return repr(annotation)
    if annotation.__module__ == "builtins":
        return annotation.__qualname__
    return f"{annotation.__module__}.{annotation.__qualname__}"


def joined(annotations):
    return ", ".join([type_repr(annotation) for annotation in annotations])


def as_tuple(arguments):
    return arguments if isinstance(arguments, tuple) else (arguments,)


class Annotation:
    """Something that `|` can join to a class."""

    __parameters__ = ()

    def __or__(self, other):
        return union(self, other)

    def __ror__(self, other):
        return union(other, self)


class Compound(Annotation):
    """An annotation made of others, its `__args__`, among which may be type variables."""

    @property
    def __parameters__(self):
        found = {}
        for part in self.__args__:
            if isinstance(part, Annotation):
                found.update(dict.fromkeys(part.__parameters__))
        return tuple(found)

    def __getitem__(self, arguments):
        variables, arguments = self.__parameters__, as_tuple(arguments)
        if not variables:
            raise TypeError(f"{self!r} is not a generic class")
        check_count(self, len(arguments), len(variables))
        return self._substitute(dict(zip(variables, arguments)))

    def _substitute(self, values):
        parts = self.__args__
        is_open = [isinstance(part, Annotation) and part.__parameters__ for part in parts]
        parts = [part._substitute(values) if has else part for part, has in zip(parts, is_open)]
        return self._with(tuple(parts))


def check_count(generic, given, wanted):
    if given != wanted:
        amount = "many" if given > wanted else "few"
        raise TypeError(
            f"Too {amount} arguments for {generic!r}; actual {given}, expected {wanted}"
        )


class Alias(Compound):
    """A class with arguments. It can be called and derived from, just as the class can."""

    def __init__(self, origin, arguments):
        self.__origin__, self.__args__ = origin, as_tuple(arguments)

    def _with(self, arguments):
        return type(self)(self.__origin__, arguments)

    def __repr__(self):
        return f"{type_repr(self.__origin__)}[{joined(self.__args__) or '()'}]"

    def __eq__(self, other):
        if type(other) is not type(self):
            return NotImplemented
        return (self.__origin__, self.__args__) == (other.__origin__, other.__args__)

    def __hash__(self):
        return hash((self.__origin__, self.__args__))

    def __call__(self, /, *args, **keywords):
        return self.__origin__(*args, **keywords)

    def __mro_entries__(self, bases):
        return (self.__origin__,)

    def __getattr__(self, name):
        if name.startswith("__") and name not in ("__name__", "__qualname__"):
            raise AttributeError(name)
        return getattr(self.__origin__, name)

    def __deepcopy__(self, memo):
        return self


class GenericAlias(Alias):
    """As in `list[int]`."""

    __module__ = "types"

    def __instancecheck__(self, value):
        raise TypeError("isinstance() argument 2 cannot be a parameterized generic")

    def __subclasscheck__(self, other):
        raise TypeError("issubclass() argument 2 cannot be a parameterized generic")


class Choice(Compound):
    """Any one of several types, in no particular order."""

    def __init__(self, choices):
        self.__args__ = choices

    @classmethod
    def of(cls, choices):
        members = []
        for choice in choices:
            choice = NoneType if choice is None else choice
            for member in choice.__args__ if isinstance(choice, Choice) else [choice]:
                if member not in members:
                    members.append(member)
        return members[0] if len(members) == 1 else cls(tuple(members))

    def _with(self, choices):
        return self.of(choices)

    def __eq__(self, other):
        if not isinstance(other, Choice):
            return NotImplemented
        return set(self.__args__) == set(other.__args__)

    def __hash__(self):
        return hash(frozenset(self.__args__))

    def __instancecheck__(self, value):
        return isinstance(value, self.__args__)

    def __subclasscheck__(self, other):
        return issubclass(other, self.__args__)


class UnionType(Choice):
    """As in `int | None`."""

    __module__ = "types"

    def __repr__(self):
        return " | ".join(
            ["None" if part is NoneType else type_repr(part) for part in self.__args__]
        )


def union(left, right):
    """`left | right`. An annotation of `typing` has its own way to do it."""
    for side in left, right:
        if side is not None and not isinstance(side, (type, GenericAlias, UnionType)):
            return NotImplemented
    return UnionType.of((left, right))
