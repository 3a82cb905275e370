"""`dataclasses` and `enum`.

>>> Task(2, scale=3), Task(1) < Task(2), Task(1, ["a"]) == Task(1), [it.name for it in fields(Task)]
(Task(priority=6, tags=[]), True, True, ['priority', 'tags'])
>>> Task()
Traceback (most recent call last):
TypeError: Task.__init__() missing 1 required positional argument: 'priority'
>>> {Task(1)}
Traceback (most recent call last):
TypeError: unhashable type: 'Task'
>>> {Place(1), Place(1, 0)}, replace(Place(1), column=5), asdict(Task(1, [Place(2)]))
({Place(row=1, column=0)}, Place(row=1, column=5), {'priority': 1, 'tags': [{'row': 2, 'column': 0}]})
>>> Place(1).row = 2
Traceback (most recent call last):
dataclasses.FrozenInstanceError: cannot assign to field 'row'
>>> @dataclass
... class Shared:
...     items: list = []
Traceback (most recent call last):
ValueError: mutable default <class 'list'> for field items is not allowed: use default_factory
>>> @dataclass
... class Backwards:
...     a: int = 0
...     b: int
Traceback (most recent call last):
TypeError: non-default argument 'b' follows default argument

>>> list(Suit), Suit("s"), Suit["PIKES"], Suit.HEARTS.is_red(), f"{Suit.HEARTS:>12}"
([<Suit.HEARTS: 'h'>, <Suit.SPADES: 's'>], <Suit.SPADES: 's'>, <Suit.SPADES: 's'>, True, ' Suit.HEARTS')
>>> Suit("x")
Traceback (most recent call last):
ValueError: 'x' is not a valid Suit
>>> Suit.HEARTS = 1
Traceback (most recent call last):
AttributeError: cannot reassign member 'HEARTS'
>>> unique(Suit)
Traceback (most recent call last):
ValueError: duplicate values found in <enum 'Suit'>: PIKES -> SPADES
>>> Level = IntEnum("Level", "LOW HIGH")
>>> Level.HIGH + 1, str(Level.LOW), sorted(Level, reverse=True)
(3, '1', [<Level.HIGH: 2>, <Level.LOW: 1>])
>>> Access.READ | Access.WRITE, ~Access.READ, Access.READ in Access.BOTH, Access(0), list(Access)
(<Access.BOTH: 3>, <Access.WRITE: 2>, True, <Access: 0>, [<Access.READ: 1>, <Access.WRITE: 2>])
"""

from dataclasses import InitVar, asdict, dataclass, field, fields, replace
from enum import Enum, Flag, IntEnum, auto, unique
from typing import ClassVar


@dataclass(order=True)
class Task:
    priority: int
    tags: list[str] = field(default_factory=list, compare=False)
    scale: InitVar[int] = 1
    made: ClassVar[int] = 0

    def __post_init__(self, scale):
        self.priority *= scale


@dataclass(frozen=True, slots=True)
class Place:
    row: int
    column: int = 0


class Suit(Enum):
    HEARTS = "h"
    SPADES = "s"
    PIKES = "s"

    def is_red(self):
        return self is Suit.HEARTS


class Access(Flag):
    READ = auto()
    WRITE = auto()
    BOTH = READ | WRITE
