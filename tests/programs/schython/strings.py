r"""The operators and methods of str.

Indexing counts characters, however many bytes they take.

>>> s = "naïve 中文 " * 5
>>> len(s), s[2], s[-3], s[33], s[33:38], s[::-9], s[50:]
(45, 'ï', '中', '中', '中文 na', '     ', '')
>>> s.find("中", 20), s.rfind("ï"), s.count("文", 10), s.startswith(("x", "ï"), 2)
(24, 38, 4, True)
>>> s[45]
Traceback (most recent call last):
IndexError: string index out of range
>>> s["0"]
Traceback (most recent call last):
TypeError: string indices must be integers, not 'str'

Sums that share a buffer never see one another's additions.

>>> base = "x" * 300 + "y"
>>> a, b = base + "a", base + "b"
>>> base[-1], a[-2:], b[-2:], "ab" * -1, 2 * "ab"
('y', 'ya', 'yb', '', 'abab')

Searching.

>>> "abc".find("", 3), "abc".find("", 4), "aaaa".count("aa"), "abc".count("")
(3, -1, 2, 4)
>>> "abc".index("z")
Traceback (most recent call last):
ValueError: substring not found
>>> 1 in "abc"
Traceback (most recent call last):
TypeError: 'in <string>' requires string as left operand, not int
>>> "a-b-c".replace("-", "+", 1), "ab".replace("", "."), "x.py".removesuffix(".py")
('a+b-c', '.a.b.', 'x')

Splitting and joining.

>>> "  a  b c ".split(), "  a  b c ".split(None, 1), "  a  b c ".rsplit(maxsplit=1)
(['a', 'b', 'c'], ['a', 'b c '], ['  a  b', 'c'])
>>> "a,,b".split(","), "".split(","), "a::b::c".rsplit("::", 1)
(['a', '', 'b'], [''], ['a::b', 'c'])
>>> "a\r\nb\n\nc".splitlines(), "a\r\nb".splitlines(True)
(['a', 'b', '', 'c'], ['a\r\n', 'b'])
>>> "k=v=w".partition("="), "k=v=w".rpartition("="), "k".rpartition("=")
(('k', '=', 'v=w'), ('k=v', '=', 'w'), ('', '', 'k'))
>>> "xxhixx".strip("x"), "\t hi\n".lstrip(), "-".join(str(n) for n in range(3))
('hi', 'hi\n', '0-1-2')
>>> "a".split("")
Traceback (most recent call last):
ValueError: empty separator
>>> ", ".join(["a", 1])
Traceback (most recent call last):
TypeError: sequence item 1: expected str instance, int found

Case, and classes of characters.

>>> "they're bill's".title(), "hELLO wORLD".capitalize(), "Straße".upper(), "Straße".casefold()
("They'Re Bill'S", 'Hello world', 'STRASSE', 'strasse')
>>> "ΟΔΟΣ".lower(), "aB1".swapcase(), "A Tale".istitle(), "A1".isupper(), "1".islower()
('οδος', 'Ab1', True, True, False)
>>> [(c.isdecimal(), c.isdigit(), c.isnumeric()) for c in "7²三"]
[(True, True, True), (False, True, True), (False, False, True)]
>>> "é中".isalpha(), "a_1".isalnum(), "a_1".isidentifier(), "".isspace(), "\n".isprintable()
(True, False, True, False, False)

Padding and translating.

>>> "ab".center(5, "*"), "a".center(4, "*"), "-7".zfill(4), "a\tbc\td".expandtabs(4)
('**ab*', '*a**', '-007', 'a   bc  d')
>>> "hello".translate(str.maketrans("el", "ip", "o")), "ab".translate({97: "<a>"})
('hipp', '<a>b')
>>> "a".ljust(3, "ab")
Traceback (most recent call last):
TypeError: The fill character must be exactly one character long

Literals and code points.

>>> "it's", 'say "it\'s"', "\0\x7f\xa0é\u200b", ascii("é中😀")
("it's", 'say "it\'s"', '\x00\x7f\xa0é\u200b', "'\\xe9\\u4e2d\\U0001f600'")
>>> ord("中"), chr(233)
(20013, 'é')
>>> ord("ab")
Traceback (most recent call last):
TypeError: ord() expected a character, but string of length 2 found
>>> chr(0x110000)
Traceback (most recent call last):
ValueError: chr() arg not in range(0x110000)

A subclass inherits the methods, which give plain strings.

>>> class Name(str):
...     pass
>>> type(Name("a").strip()), Name("ab")[::-1], {Name("a"): 1}["a"]
(<class 'str'>, 'ba', 1)
"""
