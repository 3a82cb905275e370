"""For `unittest`: the `assert...` methods of a test case, and the words with which they fail."""

_WIDTH = 80


def _abridged(text, head, tail):
    left_out = len(text) - head - tail
    return f"{text[:head]}[{left_out} chars]{text[len(text) - tail :]}" if left_out > 12 else text


def _unequal(first, second):
    """`first != second`, cut short if it is long, but not near where they start to differ."""
    texts = repr(first), repr(second)
    longest = max(map(len, texts))
    if longest > _WIDTH:
        start = next((i for i, (a, b) in enumerate(zip(*texts)) if a != b), min(map(len, texts)))
        room = _WIDTH - 17 - (longest - start)
        shared = _abridged(texts[0][:start], 5, max(room, 5))
        rests = [text[start:] if room > 5 else _abridged(text[start:], 41, 5) for text in texts]
        texts = [shared + rest for rest in rests]
    return " != ".join(texts)


def _relation(holds, complaint):
    """A method that asserts something of one or two values. `complaint` is a format for them."""

    def of_one(self, expr, msg=None):
        if not holds(expr):
            self._fail(complaint.format(expr), msg)

    def of_two(self, first, second, msg=None):
        if not holds(first, second):
            self._fail(complaint.format(first, second), msg)

    return of_one if holds.__code__.co_argcount == 1 else of_two


def _search(pattern, text):
    import re

    return re.search(pattern, text)


def _source(pattern):
    return getattr(pattern, "pattern", pattern)


class _Expectation:
    """What `assertRaises` gives for use in a `with`."""

    def __init__(self, test, expected, pattern):
        self.test, self.expected, self.pattern = test, expected, pattern
        self.msg, self.culprit = None, ""

    def apply(self, call, keywords):
        if not call:
            self.msg = keywords.get("msg")
            return self
        self.culprit = f" by {getattr(call[0], '__name__', call[0])}"
        with self:
            call[0](*call[1:], **keywords)

    def __enter__(self):
        return self

    def __exit__(self, kind, error, traceback):
        if error is None:
            name = getattr(self.expected, "__name__", self.expected)
            self.test._fail(f"{name} not raised{self.culprit}", self.msg)
        if not isinstance(error, self.expected):
            return False
        self.exception = error
        if self.pattern is not None and not _search(self.pattern, str(error)):
            self.test._fail(f'"{_source(self.pattern)}" does not match "{error}"', self.msg)
        return True


class Assertions:
    """Each method does nothing if what it asserts is so, and otherwise fails the test."""

    failureException = AssertionError
    longMessage = True
    maxDiff = 640

    def fail(self, msg=None):
        raise self.failureException(msg)

    def _fail(self, complaint, msg):
        if msg is not None:
            complaint = f"{complaint} : {msg}" if self.longMessage else msg
        self.fail(complaint)

    assertTrue = _relation(lambda a: a, "{!r} is not true")
    assertFalse = _relation(lambda a: not a, "{!r} is not false")
    assertIsNone = _relation(lambda a: a is None, "{!r} is not None")
    assertIsNotNone = _relation(lambda a: a is not None, "unexpectedly None")
    assertNotEqual = _relation(lambda a, b: a != b, "{!r} == {!r}")
    assertIs = _relation(lambda a, b: a is b, "{!r} is not {!r}")
    assertIsNot = _relation(lambda a, b: a is not b, "unexpectedly identical: {!r}")
    assertIn = _relation(lambda a, b: a in b, "{!r} not found in {!r}")
    assertNotIn = _relation(lambda a, b: a not in b, "{!r} unexpectedly found in {!r}")
    assertLess = _relation(lambda a, b: a < b, "{!r} not less than {!r}")
    assertLessEqual = _relation(lambda a, b: a <= b, "{!r} not less than or equal to {!r}")
    assertGreater = _relation(lambda a, b: a > b, "{!r} not greater than {!r}")
    assertGreaterEqual = _relation(lambda a, b: a >= b, "{!r} not greater than or equal to {!r}")
    assertIsInstance = _relation(lambda a, b: isinstance(a, b), "{!r} is not an instance of {!r}")
    assertNotIsInstance = _relation(
        lambda a, b: not isinstance(a, b), "{!r} is an instance of {!r}"
    )

    def assertEqual(self, first, second, msg=None):
        if not first == second:
            kind = type(first) if type(first) is type(second) else None
            self._fail(_EXPLAINERS.get(kind, _explain_plainly)(self, first, second), msg)

    assertEquals = assertMultiLineEqual = assertEqual
    assertNotEquals = assertNotEqual

    def assertSequenceEqual(self, first, second, msg=None, seq_type=None):
        for which, sequence in ("First", first), ("Second", second):
            if seq_type is not None and not isinstance(sequence, seq_type):
                self.fail(f"{which} sequence is not a {seq_type.__name__}: {sequence!r}")
        if list(first) != list(second):
            noun = "sequence" if seq_type is None else seq_type.__name__
            self._fail(_explain_sequences(self, first, second, noun), msg)

    def assertListEqual(self, first, second, msg=None):
        self.assertSequenceEqual(first, second, msg, list)

    def assertTupleEqual(self, first, second, msg=None):
        self.assertSequenceEqual(first, second, msg, tuple)

    def assertDictEqual(self, first, second, msg=None):
        self.assertIsInstance(first, dict, "First argument is not a dictionary")
        self.assertIsInstance(second, dict, "Second argument is not a dictionary")
        self.assertEqual(dict(first), dict(second), msg)

    def assertSetEqual(self, first, second, msg=None):
        if first != second:
            self._fail(_explain_sets(self, first, second), msg)

    def assertCountEqual(self, first, second, msg=None):
        first, second, lines = list(first), list(second), []
        for position, item in enumerate(both := first + second):
            counts = first.count(item), second.count(item)
            if counts[0] != counts[1] and both.index(item) == position:
                lines.append(f"First has {counts[0]}, Second has {counts[1]}:  {item!r}")
        if lines:
            self._fail("Element counts were not equal:\n" + "\n".join(lines), msg)

    def assertAlmostEqual(self, first, second, places=None, msg=None, delta=None):
        is_close, margin = _closeness(first, second, places, delta)
        if not is_close:
            gap = f"({abs(first - second)!r} difference)"
            self._fail(f"{first!r} != {second!r} within {margin} {gap}", msg)

    assertAlmostEquals = assertAlmostEqual

    def assertNotAlmostEqual(self, first, second, places=None, msg=None, delta=None):
        is_close, margin = _closeness(first, second, places, delta)
        if is_close:
            gap = "" if delta is None else f" ({abs(first - second)!r} difference)"
            self._fail(f"{first!r} == {second!r} within {margin}{gap}", msg)

    def assertRegex(self, text, pattern, msg=None):
        if not _search(pattern, text):
            self._fail(f"Regex didn't match: {_source(pattern)!r} not found in {text!r}", msg)

    def assertNotRegex(self, text, pattern, msg=None):
        if found := _search(pattern, text):
            self._fail(f"Regex matched: {found[0]!r} matches {_source(pattern)!r} in {text!r}", msg)

    def assertRaises(self, expected, *call, **keywords):
        return _Expectation(self, expected, None).apply(call, keywords)

    def assertRaisesRegex(self, expected, pattern, *call, **keywords):
        return _Expectation(self, expected, pattern).apply(call, keywords)


def _closeness(first, second, places, delta):
    if delta is None:
        places = 7 if places is None else places
        return first == second or round(abs(first - second), places) == 0, f"{places} places"
    if places is not None:
        raise TypeError("specify delta or places not both")
    return first == second or abs(first - second) <= delta, f"{delta!r} delta"


def _comparison(test, old, new, separator):
    import _differences

    text = "\n" + separator.join(_differences.between(old, new))
    if test.maxDiff is not None and len(text) > test.maxDiff:
        return f"\nDiff is {len(text)} characters long. Set self.maxDiff to None to see it."
    return text


def _printed_comparison(test, first, second):
    from pprint import pformat

    return _comparison(test, pformat(first).splitlines(), pformat(second).splitlines(), "\n")


def _explain_plainly(test, first, second):
    return _unequal(first, second)


def _explain_strings(test, first, second):
    old, new = first.splitlines(True), second.splitlines(True)
    if len(old) == 1 and first.strip("\r\n") == first:
        old, new = [first + "\n"], [second + "\n"]
    return _unequal(first, second) + _comparison(test, old, new, "")


def _explain_dicts(test, first, second):
    return _unequal(first, second) + _printed_comparison(test, first, second)


def _explain_sets(test, first, second):
    lines = []
    for only, where in (first - second, "first"), (second - first, "second"):
        other = "second" if where == "first" else "first"
        if only:
            lines += [f"Items in the {where} set but not the {other}:", *map(repr, only)]
    return "\n".join(lines)


def _explain_sequences(test, first, second, noun=None):
    noun = noun or type(first).__name__
    text = f"{noun.capitalize()}s differ: {_unequal(first, second)}\n"
    for position, (a, b) in enumerate(zip(first, second)):
        if a != b:
            text += f"\nFirst differing element {position}:\n{a!r}\n{b!r}\n"
            break
    for which, longer, shorter in ("First", first, second), ("Second", second, first):
        if len(longer) > len(shorter):
            text += f"\n{which} {noun} contains {len(longer) - len(shorter)} additional elements.\n"
            text += f"First extra element {len(shorter)}:\n{longer[len(shorter)]!r}\n"
    return text + _printed_comparison(test, first, second)


_EXPLAINERS = {
    str: _explain_strings,
    list: _explain_sequences,
    tuple: _explain_sequences,
    dict: _explain_dicts,
    set: _explain_sets,
    frozenset: _explain_sets,
}
