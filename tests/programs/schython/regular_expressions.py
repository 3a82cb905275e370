r"""The re module.

>>> import re

Positions count characters.

>>> found = re.search(r"(?P<word>\w+)@(\d+)?", "¿é中 señor@")
>>> found, found.groups(), found.groupdict(), found.span("word"), found.start(2), found.lastgroup
(<re.Match object; span=(4, 10), match='señor@'>, ('señor', None), {'word': 'señor'}, (4, 9), -1, 'word')
>>> found.group(3)
Traceback (most recent call last):
IndexError: no such group
>>> [each.span() for each in re.finditer("中", "é" * 20 + "中a中")]
[(20, 21), (22, 23)]
>>> re.match("b", "ab"), re.fullmatch("a|ab", "ab"), re.compile("b").match("ab", 1)
(None, <re.Match object; span=(0, 2), match='ab'>, <re.Match object; span=(1, 2), match='b'>)

Python's own rules for anchors, sets, braces and flags.

>>> re.findall(r"\w$", "a\nb\n"), re.findall(r"^\w", "a\nb", re.M), re.findall(r"\w\Z", "a\n")
(['b'], ['a', 'b'], [])
>>> re.findall(r"[]&[-]|a{,2}b|{x}", "]&[-aab{x}"), re.findall(r"\b\w+", "é1 a", re.ASCII)
([']', '&', '[', '-', 'aab', '{x}'], ['1', 'a'])
>>> re.findall(r"(?x) a \  b  # spaced", "a b"), re.findall("(?i:a)b.", "Ab\nAB.", re.S)
(['a b'], ['Ab\n'])
>>> re.findall(r"(\w)\1(?!x)", "aa bbx cc"), re.findall(r"(?<=\$)(\d)(\d)?", "$1 $23")
(['a', 'c'], [('1', ''), ('2', '3')])
>>> re.compile("a", re.I | re.M), re.escape("1+1 = 2?")
(re.compile('a', re.IGNORECASE|re.MULTILINE), '1\\+1\\ =\\ 2\\?')

An empty match may touch a longer one.

>>> re.findall("|a", "a"), re.sub("x*", "-", "axb"), re.split(r"\b", "a b")
(['', 'a', ''], '-a--b-', ['', 'a', ' ', 'b', ''])

Splitting and replacing.

>>> re.split(r"\s*([,;])\s*", "a , b;c", maxsplit=1)
['a', ',', 'b;c']
>>> re.sub(r"(?P<a>\w)(\w)", r"\2\g<a>\n", "abcd"), re.subn(r"\d", lambda m: m[0] * 2, "1 2 3", 2)
('ba\ndc\n', ('11 22 3', 2))

Mistakes.

>>> re.compile("é(a")
Traceback (most recent call last):
re.error: missing ), unterminated subpattern at position 1
>>> re.compile("a**")
Traceback (most recent call last):
re.error: multiple repeat at position 2
>>> re.compile("[z-a]")
Traceback (most recent call last):
re.error: bad character range z-a at position 1
>>> re.compile("(?<=a+)b")
Traceback (most recent call last):
re.error: look-behind requires fixed-width pattern
>>> re.sub("a", r"\1", "a")
Traceback (most recent call last):
re.error: invalid group reference 1 at position 1
>>> re.search("a", 5)
Traceback (most recent call last):
TypeError: expected string or bytes-like object, got 'int'
"""
