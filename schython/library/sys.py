"""The interpreter itself: its arguments, streams, limits and version."""

maxsize = 9223372036854775807
maxunicode = 0x10FFFF
byteorder = "little"
executable = ""
version = "3.11.0 (Schython)"
hexversion = 0x030B00F0


class _Facts(tuple):
    """A tuple whose items also have names."""

    def __new__(cls, title, **facts):
        self = tuple.__new__(cls, facts.values())
        self.__dict__.update(facts)
        self._shown = f"sys.{title}({', '.join([f'{key}={facts[key]!r}' for key in facts])})"
        return self

    def __repr__(self):
        return self._shown


version_info = _Facts("version_info", major=3, minor=11, micro=0, releaselevel="final", serial=0)

float_info = _Facts(
    "float_info",
    max=1.7976931348623157e308,
    max_exp=1024,
    max_10_exp=308,
    min=2.2250738585072014e-308,
    min_exp=-1021,
    min_10_exp=-307,
    dig=15,
    mant_dig=53,
    epsilon=2.220446049250313e-16,
    radix=2,
    rounds=1,
)

implementation = _Facts("implementation", name="schython", version=version_info)


def exc_info():
    """The class of the exception being handled, the exception, and its traceback."""
    error = exception()
    if error is None:
        return None, None, None
    return type(error), error, error.__traceback__


def getdefaultencoding():
    """The encoding of source files."""
    return "utf-8"
