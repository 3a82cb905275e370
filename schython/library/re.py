"""Regular expressions: patterns that describe text.

Each function takes a pattern, as text or from `compile`, and calls the Pattern's method of the
same name.
"""

__all__ = """compile search match fullmatch findall finditer split sub subn escape purge error
    Pattern Match RegexFlag NOFLAG A ASCII I IGNORECASE M MULTILINE S DOTALL U UNICODE X VERBOSE
    """.split()


class error(Exception):
    """A mistake in a pattern or a replacement."""

    def __init__(self, msg, pattern=None, pos=None):
        self.msg, self.pattern, self.pos = msg, pattern, pos
        self.lineno = self.colno = None
        if pattern is not None and pos is not None:
            lines = pattern[:pos].split("\n")
            self.lineno, self.colno = len(lines), len(lines[-1]) + 1
            msg += f" at position {pos}"
            if "\n" in pattern:
                msg += f" (line {self.lineno}, column {self.colno})"
        super().__init__(msg)


class RegexFlag(int):
    """Options for a pattern, which `|` combines."""

    _NAMES = {256: "ASCII", 2: "IGNORECASE", 32: "UNICODE", 8: "MULTILINE", 16: "DOTALL",
              64: "VERBOSE"}

    @property
    def value(self):
        return int(self)

    @property
    def name(self):
        return "|".join(name for bit, name in self._NAMES.items() if self & bit) or "NOFLAG"

    def __or__(self, other):
        return RegexFlag(int(self) | int(other))

    __ror__ = __or__

    def __repr__(self):
        return "re." + self.name.replace("|", "|re.")


NOFLAG = RegexFlag(0)
A = ASCII = RegexFlag(256)
I = IGNORECASE = RegexFlag(2)
M = MULTILINE = RegexFlag(8)
S = DOTALL = RegexFlag(16)
U = UNICODE = RegexFlag(32)
X = VERBOSE = RegexFlag(64)

_MOST_REMEMBERED = 500
_remembered = {}
_ESCAPES = {ord(special): "\\" + special for special in "\\.^$*+?{}[]()|-&~# \t\n\r\v\f"}


def compile(pattern, flags=0):
    """A Pattern object for the text of a pattern."""
    key = (pattern, int(flags)) if flags else pattern
    compiled = _remembered.get(key)
    if compiled is not None:
        return compiled
    if isinstance(pattern, Pattern):
        if flags:
            raise ValueError("cannot process flags argument with a compiled pattern")
        return pattern
    if len(_remembered) == _MOST_REMEMBERED:
        purge()
    compiled = _remembered[key] = _compile(pattern, flags, error)
    return compiled


def purge():
    """Forgets the patterns that have been compiled."""
    _remembered.clear()


def search(pattern, string, flags=0):
    """The first Match anywhere in the string, or None."""
    return compile(pattern, flags).search(string)


def match(pattern, string, flags=0):
    """A Match at the start of the string, or None."""
    return compile(pattern, flags).match(string)


def fullmatch(pattern, string, flags=0):
    """A Match of the whole string, or None."""
    return compile(pattern, flags).fullmatch(string)


def findall(pattern, string, flags=0):
    """A list of the text of every match, or of its groups if the pattern has any."""
    return compile(pattern, flags).findall(string)


def finditer(pattern, string, flags=0):
    """An iterator over every Match."""
    return compile(pattern, flags).finditer(string)


def split(pattern, string, maxsplit=0, flags=0):
    """A list of the parts between matches, and of the matches' groups."""
    return compile(pattern, flags).split(string, maxsplit)


def sub(pattern, repl, string, count=0, flags=0):
    """The string with each match replaced. repl is a template, or a function of a Match."""
    return compile(pattern, flags).sub(repl, string, count)


def subn(pattern, repl, string, count=0, flags=0):
    """What `sub` gives, paired with how many replacements it made."""
    return compile(pattern, flags).subn(repl, string, count)


def escape(pattern):
    """A pattern that matches just this text."""
    return pattern.translate(_ESCAPES)
