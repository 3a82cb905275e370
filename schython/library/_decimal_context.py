"""The settings and the errors of the module decimal."""

from _digits import GOES_UP

MOST_EXPONENT = 999999


class DecimalException(ArithmeticError):
    """The base of this module's errors."""


class InvalidOperation(DecimalException):
    """An operation that has no sensible result."""


class ConversionSyntax(InvalidOperation):
    """Text that is not a number."""


class DivisionImpossible(InvalidOperation):
    """A whole quotient with more digits than the precision allows."""


class DivisionUndefined(InvalidOperation, ZeroDivisionError):
    """Zero divided by zero."""


class DivisionByZero(DecimalException, ZeroDivisionError):
    """Another number divided by zero."""


class Overflow(DecimalException):
    """A result too large to hold."""


def trouble(cause=InvalidOperation):
    """The exception to raise for a cause."""
    return (InvalidOperation if issubclass(cause, InvalidOperation) else cause)([cause])


def checked_rounding(rounding):
    if rounding not in GOES_UP:
        raise TypeError(f"valid values for rounding are: {', '.join(GOES_UP)}")
    return rounding


class Context:
    """How many significant digits results have, and how they are rounded."""

    def __init__(self, prec=28, rounding="ROUND_HALF_EVEN", **others):
        for name, value in {"prec": prec, "rounding": rounding, **others}.items():
            setattr(self, name, value)

    def __setattr__(self, name, value):
        if name == "rounding":
            checked_rounding(value)
        elif name != "prec":
            self.__getattr__(name)
        elif not isinstance(value, int):
            raise TypeError("an integer is required")
        elif value < 1:
            raise ValueError("valid range for prec is [1, MAX_PREC]")
        super().__setattr__(name, value)

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        raise NotImplementedError(f"Schython lacks decimal.Context.{name}")

    def __repr__(self):
        return f"Context(prec={self.prec}, rounding={self.rounding})"

    def copy(self):
        """A context with the same settings."""
        return Context(self.prec, self.rounding)


# The last of these is in force.
contexts = [Context()]


def getcontext():
    """The context in force."""
    return contexts[-1]


def setcontext(context):
    """Put a context in force."""
    contexts[-1] = context


class localcontext:
    """Puts a copy of a context in force for the length of a with statement."""

    def __init__(self, ctx=None, **changes):
        self._context = (ctx or getcontext()).copy()
        for name, value in changes.items():
            setattr(self._context, name, value)

    def __enter__(self):
        contexts.append(self._context)
        return self._context

    def __exit__(self, *error):
        contexts.pop()


for _name, _value in list(globals().items()):
    if isinstance(_value, type):
        _value.__module__ = "decimal"
