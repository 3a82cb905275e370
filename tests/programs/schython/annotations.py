"""Annotations as values, `typing`, `abc` and `collections.abc`.

>>> dict[str, list[int]], tuple[int, ...], type[Pixel], deque[int], list[T][str]
(dict[str, list[int]], tuple[int, ...], type[annotations.Pixel], collections.deque[int], list[str])
>>> int | None, list[int] | str, int | int, isinstance(3, str | int), isinstance("a", (str, bytes))
(int | None, list[int] | str, <class 'int'>, True, True)
>>> isinstance([], list[int])
Traceback (most recent call last):
TypeError: isinstance() argument 2 cannot be a parameterized generic
>>> int[3]
Traceback (most recent call last):
TypeError: type 'int' is not subscriptable
>>> "Stack" | None
Traceback (most recent call last):
TypeError: unsupported operand type(s) for |: 'str' and 'NoneType'
>>> Optional[int], Union[int, str], List["Stack"], Callable[[int], T], Stack[int] | None
(typing.Optional[int], typing.Union[int, str], typing.List[ForwardRef('Stack')], typing.Callable[[int], ~T], typing.Optional[annotations.Stack[int]])
>>> Optional[int] == int | None, get_origin(List[int]), get_args(dict[str, int])
(True, <class 'list'>, (<class 'str'>, <class 'int'>))
>>> get_type_hints(Stack.push), type(Stack[int]())
({'item': ~T, 'return': annotations.Stack[~T]}, <class 'annotations.Stack'>)
>>> Pixel(1).flipped(), Film(title="Up")
(Pixel(x=0, y=1), {'title': 'Up'})
>>> isinstance((n for n in ()), Closable), isinstance(3, Closable)
(True, False)
>>> Shape()
Traceback (most recent call last):
TypeError: Can't instantiate abstract class Shape with abstract method area
>>> class Dot(Shape):
...     area = 0
>>> isinstance(Dot(), Shape), isinstance(3, Shape), issubclass(Shape.register(range), Shape)
(True, False, True)

>>> register = Register()
>>> register.update(A=1, B=2)
>>> register.pop("a"), register.setdefault("C", 3), "B" in register, register == {"b": 2, "c": 3}
(1, 3, True, True)
>>> register.keys() & {"b"}, list(register.values())
({'b'}, [2, 3])
>>> [isinstance(it, abc.Sequence) for it in ("", [], {}, deque(), register)]
[True, True, False, True, False]
>>> isinstance([], abc.Hashable), isinstance(iter([]), abc.Iterator), isinstance(len, abc.Callable)
(False, True, True)
"""

from abc import ABC, abstractmethod
from collections import abc, deque
from typing import Callable, Generic, List, NamedTuple, Optional, Protocol, TypedDict, TypeVar
from typing import Union, get_args, get_origin, get_type_hints, runtime_checkable

T = TypeVar("T")


class Stack(Generic[T]):
    def push(self, item: T) -> "Stack[T]":
        return self


class Pixel(NamedTuple):
    x: int
    y: int = 0

    def flipped(self):
        return Pixel(self.y, self.x)


class Film(TypedDict):
    title: str


@runtime_checkable
class Closable(Protocol):
    def close(self) -> None: ...


class Shape(ABC):
    @property
    @abstractmethod
    def area(self): ...


class Register(abc.MutableMapping):
    def __init__(self):
        self.entries = {}

    def __getitem__(self, key):
        return self.entries[key.lower()]

    def __setitem__(self, key, value):
        self.entries[key.lower()] = value

    def __delitem__(self, key):
        del self.entries[key.lower()]

    def __iter__(self):
        return iter(self.entries)

    def __len__(self):
        return len(self.entries)
