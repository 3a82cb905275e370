"""Classes, inheritance and exceptions of one's own.

>>> staff = [Hourly("clerk", 18.5, 45), Salaried("engineer", 91_000), Manager("chief", 120_000)]
>>> for worker in sorted(staff, reverse=True):
...     print(worker)
#003 Chief       Manager  2,538.46
#002 Engineer   Salaried  1,750.00
#001 Clerk        Hourly    878.75
>>> Worker.hired, [cls.__name__ for cls in Manager.__mro__], staff[2].level
(3, ['Manager', 'Bonus', 'Salaried', 'Worker', 'ABC', 'object'], <Level.BOARD: 2>)
>>> sum(staff)
5167.211538461539
>>> Worker("nobody")
Traceback (most recent call last):
TypeError: Can't instantiate abstract class Worker with abstract method pay
>>> staff[0].__number
Traceback (most recent call last):
AttributeError: 'Hourly' object has no attribute '__number'
>>> try:
...     staff[0].hours = "many"
... except PayrollError as error:
...     print(repr(error), error, repr(error.__cause__), sep="; ")
PayrollError('bad hours'); bad hours; ValueError("invalid literal for int() with base 10: 'many'")
"""
from abc import ABC, abstractmethod
from enum import Enum, auto
from functools import total_ordering


class PayrollError(Exception):
    def __init__(self, field):
        super().__init__(f"bad {field}")


class Level(Enum):
    STAFF = auto()
    BOARD = auto()


@total_ordering
class Worker(ABC):
    hired = 0
    level = Level.STAFF

    def __init__(self, title):
        Worker.hired += 1
        self.title = title
        self.__number = Worker.hired

    @abstractmethod
    def pay(self): ...

    def __lt__(self, other):
        return self.pay() < other.pay()

    def __radd__(self, total):
        return total + self.pay()

    def __str__(self):
        return f"#{self.__number:03d} {self.title.capitalize():10}{type(self).__name__:>9} {self.pay():>9,.2f}"


class Hourly(Worker):
    def __init__(self, title, rate, hours):
        Worker.__init__(self, title)
        self.rate, self.hours = rate, hours

    @property
    def hours(self):
        return self._hours

    @hours.setter
    def hours(self, value):
        try:
            self._hours = int(value)
        except ValueError as error:
            raise PayrollError("hours") from error

    def pay(self):
        return self.rate * (self.hours + max(0, self.hours - 40) / 2)


class Salaried(Worker):
    def __init__(self, title, salary):
        super(Salaried, self).__init__(title)
        self.salary = salary

    def pay(self):
        return self.salary / 52


class Bonus:
    def pay(self):
        return super().pay() * 1.1


class Manager(Bonus, Salaried):
    level = Level.BOARD
