"""Printing nested data so that people can read it: what does not fit on a line gets several."""

__all__ = ["PrettyPrinter", "pprint", "pformat", "pp", "saferepr"]


def pprint(object, stream=None, indent=1, width=80, depth=None, **options):
    """Prints a value, with the keys of dicts in order."""
    print(pformat(object, indent, width, depth, **options), file=stream)


def pp(object, *arguments, sort_dicts=False, **options):
    """As pprint, but dicts keep their own order."""
    pprint(object, *arguments, sort_dicts=sort_dicts, **options)


def pformat(object, indent=1, width=80, depth=None, **options):
    """The text that pprint would print."""
    return PrettyPrinter(indent, width, depth, **options).pformat(object)


def saferepr(object):
    """The same on one line."""
    return PrettyPrinter()._flat(object, ())


class PrettyPrinter:
    """Options for printing.

    Its private methods take the `column` at which a value starts, how many characters will come
    `after` it on its last line, and the ids of the containers `around` it.
    """

    def __init__(self, indent=1, width=80, depth=None, stream=None, *, compact=False,
                 sort_dicts=True, underscore_numbers=False):
        if indent < 0:
            raise ValueError("indent must be >= 0")
        if depth is not None and depth <= 0:
            raise ValueError("depth must be > 0")
        if width == 0:
            raise ValueError("width must be != 0")
        self._indent, self._width, self._depth, self._stream = indent, width, depth, stream
        self._is_compact, self._sorts, self._groups_digits = compact, sort_dicts, underscore_numbers

    def pprint(self, object):
        """Prints a value."""
        print(self.pformat(object), file=self._stream)

    def pformat(self, object):
        """The text that pprint would print."""
        return self._fitted(object, 0, 0, ())

    def _flat(self, value, around):
        kind = _kind(value)
        if kind == "int" and self._groups_digits:
            return format(value, "_d")
        if kind not in ("list", "tuple", "dict") or not value:
            return repr(value)
        opening, closing = _brackets(kind, value)
        if self._depth is not None and len(around) >= self._depth:
            return opening + "..." + closing
        if id(value) in around:
            return f"<Recursion on {type(value).__name__} with id={id(value)}>"
        around += (id(value),)
        if kind == "dict":
            parts = [f"{self._flat(key, around)}: {self._flat(item, around)}"
                     for key, item in self._pairs(value)]
        else:
            parts = [self._flat(item, around) for item in value]
        return opening + ", ".join(parts) + closing

    def _pairs(self, mapping):
        keys = _in_order(mapping) if self._sorts else mapping
        return [(key, mapping[key]) for key in keys]

    def _fitted(self, value, column, after, around):
        flat = self._flat(value, around)
        if column + len(flat) + after <= self._width or id(value) in around:
            return flat
        spread = getattr(self, "_spread_" + _kind(value), None)
        if spread is None or not value:
            return flat
        return spread(value, column, after, around + (id(value),))

    def _spread_list(self, items, column, after, around):
        return self._items(items, _brackets(_kind(items), items), column, after, around)

    _spread_tuple = _spread_list

    def _spread_set(self, items, column, after, around):
        name = type(items).__name__
        brackets = ("{", "}") if type(items) is set else (name + "({", "})")
        return self._items(_in_order(items), brackets, column, after, around)

    _spread_frozenset = _spread_set

    def _spread_deque(self, items, column, after, around):
        opening = type(items).__name__ + "("
        if items.maxlen is None:
            return self._items(items, (opening + "[", "])"), column, after, around)
        text = self._items(items, (opening + "[", "],"), column, 0, around)
        return f"{text}\n{' ' * (column + len(opening))}maxlen={items.maxlen})"

    def _spread_dict(self, mapping, column, after, around):
        return self._entries(self._pairs(mapping), column, after, around)

    def _spread_Counter(self, counts, column, after, around):
        opening = type(counts).__name__ + "("
        entries = self._entries(counts.most_common(), column + len(opening), after + 1, around)
        return opening + entries + ")"

    def _spread_defaultdict(self, mapping, column, after, around):
        opening = type(mapping).__name__ + "("
        column += len(opening)
        entries = self._spread_dict(mapping, column, after + 1, around)
        return f"{opening}{mapping.default_factory!r},\n{' ' * column}{entries})"

    def _spread_OrderedDict(self, mapping, column, after, around):
        opening = type(mapping).__name__ + "("
        pairs = self._fitted(list(mapping.items()), column + len(opening), after + 1, around)
        return opening + pairs + ")"

    def _spread_dataclass(self, record, column, after, around):
        from dataclasses import fields

        opening = type(record).__name__ + "("
        pairs = [(field.name + "=", getattr(record, field.name))
                 for field in fields(record) if field.repr]
        return opening + self._labelled(pairs, column + len(opening), after, around) + ")"

    def _spread_str(self, text, column, after, around):
        """Several literals, one under another. On their own they need parentheses."""
        margin = 1 if len(around) == 1 else 0
        room = self._width - column - margin
        lines = text.splitlines(True)
        parts = []
        for number, line in enumerate(lines, 1):
            parts += _cut_to_fit(line, room, after + margin if number == len(lines) else 0)
        literals = ("\n" + " " * (column + margin)).join(map(repr, parts))
        return f"({literals})" if margin and len(parts) > 1 else literals

    def _entries(self, pairs, column, after, around):
        pairs = [(self._flat(key, around) + ": ", value) for key, value in pairs]
        entries = self._labelled(pairs, column + self._indent, after + 1, around)
        return "{".ljust(self._indent) + entries + "}"

    def _labelled(self, pairs, column, after, around):
        rows = [label + self._fitted(value, column + len(label), after if left == 1 else 1, around)
                for left, (label, value) in zip(range(len(pairs), 0, -1), pairs)]
        return (",\n" + " " * column).join(rows)

    def _items(self, items, brackets, column, after, around):
        """An item a row, or if compact, as many as fit."""
        opening, closing = brackets
        column += len(opening) - 1 + self._indent
        rows, has_room = [], False
        for left, item in zip(range(len(items), 0, -1), items):
            ending = after + len(closing) if left == 1 else 1
            # A compact row always keeps a place for its comma.
            room = self._width - column - (ending + 1 if left == 1 else 1)
            flat = self._flat(item, around) if self._is_compact else None
            if has_room and len(f"{rows[-1]}, {flat}") <= room:
                rows[-1] += ", " + flat
            else:
                rows.append(self._fitted(item, column, ending, around))
                has_room = self._is_compact and len(flat) <= room
        return opening + " " * (self._indent - 1) + (",\n" + " " * column).join(rows) + closing


def _kind(value):
    """The name of the standard class whose `repr` a value uses, or "" if it has its own."""
    parameters = getattr(type(value), "__dataclass_params__", None)
    if parameters is not None and parameters.repr:
        return "dataclass"
    for owner in type(value).__mro__:
        if "__repr__" in vars(owner):
            return owner.__name__ if owner.__module__ in ("builtins", "collections") else ""
    return ""


def _brackets(kind, items):
    if kind == "tuple":
        return "(", ",)" if len(items) == 1 else ")"
    return "{}" if kind == "dict" else "[]"


class _AnyOrder:
    """A sort key that falls back on the names of the types."""

    def __init__(self, value):
        self.value = value

    def __lt__(self, other):
        try:
            return self.value < other.value
        except TypeError:
            return repr(type(self.value)) < repr(type(other.value))


def _in_order(values):
    try:
        return sorted(values)
    except TypeError:
        return sorted(values, key=_AnyOrder)


def _cut_to_fit(line, room, after):
    """Parts of a line, each ending after some spaces, whose literals are as long as will fit."""
    starts = [i for i, character in enumerate(line)
              if i == 0 or (line[i - 1].isspace() and not character.isspace())]
    parts = [""]
    for start, end in zip(starts, starts[1:] + [None]):
        word = line[start:end]
        if parts[-1] and len(repr(parts[-1] + word)) + (after if end is None else 0) > room:
            parts.append("")
        parts[-1] += word
    return parts
