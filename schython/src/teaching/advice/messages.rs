//! Advice that an error's message is enough to choose.

const GIVES_NONE: &str = "this is None, which is what a function with no `return` gives, as do `print`, `sort` and `append`";
const CALL_IT: &str = "this is a function itself; to call it, add round brackets, as in `f(x)`";
const NO_POSITIONS: &str = "this has no positions; make a list of it first, with `list(...)`";
const USE_LEN: &str = "the number of items is `len(x)`";
const USE_APPEND: &str = "add an item to a list with `append`";
const FIXED_STRING: &str =
    "a string cannot be changed; make a new one with `+`, slices or `replace`";

/// Parts of an error's `Kind: message` line, with `*` between them. The first that fits is used.
#[rustfmt::skip]
const ADVICE: &[(&str, &str)] = &[
    ("TypeError: __str__ returned non-string", "`__str__` must `return` the text, not print it"),
    ("TypeError: 'NoneType' object is not callable", "this is None; if you meant to pass a function, write `f`, not `f()`"),
    ("TypeError: *NoneType", GIVES_NONE),
    ("TypeError: *'function'", CALL_IT),
    ("TypeError: *'method'", CALL_IT),
    ("TypeError: *'builtin_function_or_method'", CALL_IT),
    ("AttributeError: 'function' object", CALL_IT),
    ("AttributeError: 'builtin_function_or_method' object", CALL_IT),

    ("TypeError: 'int' object is not callable", "a number cannot be called; a product needs its `*`, as in `2 * (x + 1)`"),
    ("TypeError: 'float' object is not callable", "a number cannot be called; a product needs its `*`, as in `2 * (x + 1)`"),
    ("TypeError: 'list' object is not callable", "take an item with square brackets, as in `items[0]`"),
    ("TypeError: 'dict' object is not callable", "look up a key with square brackets, as in `d[key]`"),
    ("TypeError: 'module' object is not callable", "name something inside the module, as in `random.random()`"),
    ("TypeError: *object is not callable", "round brackets after a value call it; is a comma or an operator missing?"),

    ("TypeError: 'int' object is not iterable", "a number has no items; to count up to `n`, use `range(n)`"),
    ("TypeError: object of type 'int' has no len()", "a number has no length; `len(str(n))` counts its digits"),
    ("TypeError: 'int' object is not subscriptable", "square brackets take an item of a list or a string, but this is a number"),
    ("TypeError: 'dict_*not subscriptable", NO_POSITIONS),
    ("TypeError: 'set'*not subscriptable", NO_POSITIONS),
    ("TypeError: 'map'*not subscriptable", NO_POSITIONS),
    ("TypeError: 'filter'*not subscriptable", NO_POSITIONS),
    ("TypeError: 'zip'*not subscriptable", NO_POSITIONS),
    ("TypeError: 'generator'*not subscriptable", NO_POSITIONS),
    ("TypeError: 'float' object cannot be interpreted", "a whole number is needed; `/` always gives a float, but `//` does not"),
    ("TypeError: 'str' object cannot be interpreted", "this is text, as all that `input` gives is; `int(x)` makes a number of it"),
    ("TypeError: 'list' object cannot be interpreted", "a number is needed; for a list's positions, write `range(len(items))`"),
    ("TypeError: *indices must be integers*str", "a position is a number; `for x in items` gives the items, not their positions"),
    ("TypeError: *indices must be integers*tuple", "give each position its own brackets, as in `grid[row][column]`"),
    ("TypeError: 'str' object does not support item", FIXED_STRING),
    ("TypeError: 'tuple' object does not support item", "a tuple cannot be changed; a list, written with `[ ]`, can"),
    ("TypeError: unhashable type", "a key or a member of a set must be unchangeable, as a tuple or a string is"),
    ("TypeError: can only concatenate list", "`+` joins two lists; for one item, write `items + [x]` or `items.append(x)`"),
    ("TypeError: can't multiply sequence by non-int of type 'str'", "both sides are text; `int(x)` or `float(x)` makes a number"),
    ("TypeError: unsupported operand*'str' and 'str'", "both sides are text; `int(x)` or `float(x)` makes a number"),
    ("TypeError: unsupported operand type(s) for ^", "a power is written `**`"),
    ("TypeError: unsupported operand type(s) for &", "join conditions with `and`"),
    ("TypeError: unsupported operand type(s) for |", "join conditions with `or`"),
    ("TypeError: '<' not supported", "these have no order; compare parts of them, or give `sorted` a `key`"),
    ("TypeError: cannot unpack non-iterable", "there are several names on the left, but only one value for them"),
    ("TypeError: exceptions must derive", "put the message in an exception, as in `raise ValueError(\"too big\")`"),

    ("IndexError: list assignment index", "only a position that exists can be assigned to; `append` adds a new one"),
    ("IndexError: pop from empty", "test first that there is something to take, as in `if items:`"),
    ("IndexError: *out of range", "positions count from 0, so the last of `n` items is at `n - 1`"),
    ("KeyError: ", "there is no such key; test first with `key in d`, or use `d.get(key)`"),
    ("ValueError: invalid literal for int()*: ''", "the text is empty, so there is no number in it"),
    ("ValueError: invalid literal for int()", "`int` reads text that is one whole number, such as '42'"),
    ("ValueError: could not convert string to float", "`float` reads text that is one number, such as '3.14'"),
    ("ValueError: *values to unpack", "there must be as many names as values; for a dict's pairs, use `d.items()`"),
    ("ValueError: math domain error", "the function has no result for this number, as `sqrt` has none below 0"),
    ("ValueError: *arg is an empty sequence", "test first that there are some items, or give a `default=`"),
    ("ValueError: *not in list", "test first with `x in items`"),
    ("ZeroDivisionError: *by zero", "the divisor is 0 here; test for that before dividing"),
    ("EOFError: EOF when reading a line", "the program asked for more lines of input than it was given"),

    ("AttributeError: 'list' object*'push'", USE_APPEND),
    ("AttributeError: 'list' object*'add'", USE_APPEND),
    ("AttributeError: 'list' object*'join'", "the separator comes first, as in `', '.join(items)`"),
    ("AttributeError: 'list' object*'split'", "this is a list already; `split` is for a string"),
    ("AttributeError: 'str' object*'append'", FIXED_STRING),
    ("AttributeError: 'tuple' object*'append'", "a tuple cannot be changed; a list, written with `[ ]`, can"),
    ("AttributeError: 'set' object*'append'", "add an item to a set with `add`"),
    ("AttributeError: 'dict' object*'append'", "add to a dict with `d[key] = value`"),
    ("AttributeError: 'dict' object*'has_key'", "write `key in d`"),
    ("AttributeError: 'dict' object*'iteritems'", "write `d.items()`"),
    ("AttributeError: *attribute 'contains'", "write `x in items`"),
    ("AttributeError: *attribute 'len'", USE_LEN),
    ("AttributeError: *attribute 'length'", USE_LEN),
    ("AttributeError: *attribute 'size'", USE_LEN),

    ("SyntaxError: 'return' outside function", "indent this so that it is inside the `def`"),
    ("SyntaxError: *outside loop", "this must be inside a `for` or `while`; to leave a function, use `return`"),
    ("SyntaxError: leading zeros", "leave out the zeros, or put the digits in quotes to keep them as text"),
    ("SyntaxError: cannot assign to", "the name to assign to goes on the left of `=`, and has only letters, digits and `_`"),
    ("SyntaxError: positional argument follows keyword", "put the arguments that have no `name=` first"),
    ("SyntaxError: expected 'except' or 'finally'", "a `try` block must be followed by `except`, lined up with the `try`"),
    ("SyntaxError: closing parenthesis", "close brackets in the reverse of the order in which they were opened"),
    ("SyntaxError: *forgot a comma", "put a comma or an operator between two values, and quotes around text"),
];

pub(super) fn advice_on(line: &str) -> Option<&'static str> {
    ADVICE.iter().find(|(pattern, _)| fits(line, pattern)).map(|&(_, advice)| advice)
}

fn fits(line: &str, pattern: &str) -> bool {
    let mut parts = pattern.split('*');
    let rest = parts.next().and_then(|start| line.strip_prefix(start));
    let after_all = |rest| parts.try_fold(rest, |rest: &str, part| Some(rest.split_once(part)?.1));
    rest.and_then(after_all).is_some()
}
