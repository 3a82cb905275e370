"""The mistakes of a first course fail with the errors that its books describe.

>>> "Age: " + 19
Traceback (most recent call last):
TypeError: can only concatenate str (not "int") to str
>>> "19" > 18
Traceback (most recent call last):
TypeError: '>' not supported between instances of 'str' and 'int'
>>> int("3.5")
Traceback (most recent call last):
ValueError: invalid literal for int() with base 10: '3.5'
>>> "3" * "4"
Traceback (most recent call last):
TypeError: can't multiply sequence by non-int of type 'str'
>>> range(10 / 2)
Traceback (most recent call last):
TypeError: 'float' object cannot be interpreted as an integer
>>> marks = [3, 1, 2]
>>> marks[len(marks)]
Traceback (most recent call last):
IndexError: list index out of range
>>> marks[len(marks) / 2]
Traceback (most recent call last):
TypeError: list indices must be integers or slices, not float
>>> marks.sort()[0]
Traceback (most recent call last):
TypeError: 'NoneType' object is not subscriptable
>>> marks(0)
Traceback (most recent call last):
TypeError: 'list' object is not callable
>>> marks.append[4]
Traceback (most recent call last):
TypeError: 'builtin_function_or_method' object is not subscriptable
>>> marks.append(4, 5)
Traceback (most recent call last):
TypeError: list.append() takes exactly one argument (2 given)
>>> marks.length
Traceback (most recent call last):
AttributeError: 'list' object has no attribute 'length'
>>> ", ".join(marks)
Traceback (most recent call last):
TypeError: sequence item 0: expected str instance, int found
>>> for i in len(marks): pass
Traceback (most recent call last):
TypeError: 'int' object is not iterable
>>> "cat"[0] = "b"
Traceback (most recent call last):
TypeError: 'str' object does not support item assignment
>>> first, last = "one two three".split()
Traceback (most recent call last):
ValueError: too many values to unpack (expected 2)
>>> f"{'3.14159':.2f}"
Traceback (most recent call last):
ValueError: Unknown format code 'f' for object of type 'str'
>>> round("2.5")
Traceback (most recent call last):
TypeError: type str doesn't define __round__ method
>>> ages = {"cat": 3}
>>> for name in ages: ages[name + "s"] = 0
Traceback (most recent call last):
RuntimeError: dictionary changed size during iteration
>>> for name, age in ages: pass
Traceback (most recent call last):
ValueError: too many values to unpack (expected 2)
>>> score()
Traceback (most recent call last):
UnboundLocalError: cannot access local variable 'total' where it is not associated with a value
>>> forever(1)
Traceback (most recent call last):
RecursionError: maximum recursion depth exceeded
>>> Pet("Rex")
Traceback (most recent call last):
TypeError: Pet() takes no arguments
>>> Pet().speak()
Traceback (most recent call last):
TypeError: Pet.speak() takes 0 positional arguments but 1 was given
>>> Pet.rename("Rex")
Traceback (most recent call last):
TypeError: Pet.rename() missing 1 required positional argument: 'name'
>>> print(Pet())
Traceback (most recent call last):
TypeError: __str__ returned non-string (type NoneType)
>>> remember(1), remember(2)
([1, 2], [1, 2])
>>> grid = [[0] * 2] * 2
>>> grid[0][0] = 1
>>> grid
[[1, 0], [1, 0]]
>>> grid[0, 1]
Traceback (most recent call last):
TypeError: list indices must be integers or slices, not tuple
"""
total = 0


def score():
    total += 1


def forever(n):
    return n * forever(n - 1)


def remember(item, seen=[]):
    seen.append(item)
    return seen


class Pet:
    def _init_(self, name):
        self.name = name

    def speak():
        return "Woof"

    def rename(self, name):
        self.name = name

    def __str__(self):
        pass
