"""Classes: inheritance, descriptors, special methods, and the usual mistakes.

>>> Both().path(), Base.kinds, Base.__subclasses__()
(['Left', 'Right', 'Base'], ['l', 'r', ''], [<class 'classes.Left'>, <class 'classes.Right'>])
>>> class Muddle(Base, Left): pass
Traceback (most recent call last):
TypeError: Cannot create a consistent method resolution
order (MRO) for bases Base, Left
>>> (3 * Square.unit()).area, vars(Square(2))
(9, {'side': 2, '_Square__secret': 0})
>>> Square(0)
Traceback (most recent call last):
ValueError: side must be positive
>>> Square(1).area = 2
Traceback (most recent call last):
AttributeError: property 'area' of 'Square' object has no setter
>>> Square()
Traceback (most recent call last):
TypeError: Square.__init__() missing 1 required positional argument: 'side'
>>> Square(1) * 2
Traceback (most recent call last):
TypeError: unsupported operand type(s) for *: 'Square' and 'int'
>>> match Square(4):
...     case Square(side) if side > 3:
...         print("large", side)
large 4
>>> match Square(4):
...     case Square(4, side=4):
...         pass
Traceback (most recent call last):
TypeError: Square() got multiple sub-patterns for attribute 'side'

>>> class Point:
...     __slots__ = ("x",)
>>> Point().y = 1
Traceback (most recent call last):
AttributeError: 'Point' object has no attribute 'y'
>>> class Clash:
...     __slots__ = ("x",)
...     x = 1
Traceback (most recent call last):
ValueError: 'x' in __slots__ conflicts with class variable
>>> class Forgetful(Square):
...     def __init__(self):
...         super.__init__(1)
>>> Forgetful()
Traceback (most recent call last):
TypeError: descriptor '__init__' requires a 'super' object but received a 'int'
>>> class Noted:
...     size: int
>>> class Child(Noted): pass
>>> Noted.__annotations__, Child.__annotations__
({'size': <class 'int'>}, {})
>>> object.__new__(int)
Traceback (most recent call last):
TypeError: object.__new__(int) is not safe, use int.__new__()
>>> int.__new__(int, "7")
7
"""


class Base:
    kinds = []

    def __init_subclass__(cls, label="", **rest):
        super().__init_subclass__(**rest)
        Base.kinds.append(label)

    def path(self):
        return ["Base"]


class Left(Base, label="l"):
    def path(self):
        return ["Left"] + super().path()


class Right(Base, label="r"):
    def path(self):
        return ["Right"] + super().path()


class Both(Left, Right):
    pass


class Positive:
    def __set_name__(self, owner, name):
        self.name = name

    def __get__(self, instance, owner):
        return vars(instance)[self.name]

    def __set__(self, instance, value):
        if value <= 0:
            raise ValueError(f"{self.name} must be positive")
        vars(instance)[self.name] = value


class Square:
    side = Positive()
    __match_args__ = ("side",)

    def __init__(self, side):
        self.side, self.__secret = side, 0

    @property
    def area(self):
        return self.side**2

    @classmethod
    def unit(cls):
        return cls(1)

    def __rmul__(self, factor):
        return Square(self.side * factor)
