"""JSON: text that stands for dicts, lists, strings, numbers, True, False and None."""

__all__ = ["dump", "dumps", "load", "loads", "JSONDecoder", "JSONDecodeError", "JSONEncoder"]

_SPACES = " \t\n\r"


def dumps(obj, *, cls=None, **options):
    """The JSON text for a value. The options are JSONEncoder's, such as indent=2."""
    return (cls or JSONEncoder)(**options).encode(obj)


def dump(obj, fp, **options):
    """Writes a value to a file as JSON."""
    fp.write(dumps(obj, **options))


def loads(s, *, cls=None, **options):
    """The value that some JSON text stands for. The options are JSONDecoder's."""
    if not isinstance(s, str):
        raise TypeError(f"the JSON object must be str, bytes or bytearray, not {type(s).__name__}")
    if s[:1] == "\ufeff":
        raise JSONDecodeError("Unexpected UTF-8 BOM (decode using utf-8-sig)", s, 0)
    return (cls or JSONDecoder)(**options).decode(s)


def load(fp, **options):
    """The value that a file of JSON stands for."""
    return loads(fp.read(), **options)


class JSONDecodeError(ValueError):
    """Text that is not JSON. `msg` says why, and `pos`, `lineno` and `colno` where."""

    __module__ = "json.decoder"

    def __init__(self, msg, doc, pos):
        lines = doc[:pos].split("\n")
        self.msg, self.doc, self.pos = msg, doc, pos
        self.lineno, self.colno = len(lines), len(lines[-1]) + 1
        super().__init__(f"{msg}: line {self.lineno} column {self.colno} (char {pos})")


class JSONEncoder:
    """Options for writing JSON. To write other types, give `default` or override it."""

    def __init__(self, *, skipkeys=False, ensure_ascii=True, check_circular=True, allow_nan=True,
                 sort_keys=False, indent=None, separators=None, default=None):
        self.skipkeys, self.ensure_ascii, self.allow_nan = skipkeys, ensure_ascii, allow_nan
        self.check_circular, self.sort_keys, self.indent = check_circular, sort_keys, indent
        usual = (", " if indent is None else ",", ": ")
        self.item_separator, self.key_separator = separators or usual
        if default:
            self.default = default

    def default(self, o):
        """Gives something to write in place of a value that JSON has no form for."""
        raise TypeError(f"Object of type {type(o).__name__} is not JSON serializable")

    def encode(self, o):
        """The JSON text for a value."""
        return _write(self, o)

    def iterencode(self, o):
        """The same text, as an iterator of pieces."""
        yield _write(self, o)


class JSONDecoder:
    """Options for reading JSON. Each hook is a function that makes a value of what was read."""

    def __init__(self, *, object_hook=None, object_pairs_hook=None, parse_float=None,
                 parse_int=None, parse_constant=None, strict=True):
        self.object_hook, self.object_pairs_hook = object_hook, object_pairs_hook
        self.parse_float, self.parse_int = parse_float, parse_int
        self.parse_constant, self.strict = parse_constant, strict

    def decode(self, s):
        """The value that the whole of the text stands for."""
        value, end = self.raw_decode(s, len(s) - len(s.lstrip(_SPACES)))
        extra = s[end:].lstrip(_SPACES)
        if extra:
            raise JSONDecodeError("Extra data", s, len(s) - len(extra))
        return value

    def raw_decode(self, s, idx=0):
        """The value that starts at an index, and the index at which it ends."""
        return _read(self, s, idx, JSONDecodeError)


class decoder:
    """Tracebacks call the error `json.decoder.JSONDecodeError`, so programs do too."""

    JSONDecodeError = JSONDecodeError
    JSONDecoder = JSONDecoder
