r"""How a search goes back on its choices.

>>> import re
>>> re.match(r"(a|ab)(c|bcd)(d*)", "abcd").groups()
('a', 'bcd', '')
>>> re.match(r"(é{2,3}?)(é+)(é)", "ééééé").groups()
('éé', 'éé', 'é')
>>> re.match(r"(?:(a)|(b)){2,3}?$", "aba").span(2), re.match(r"(a*)*", "aab").span(1)
((1, 2), (2, 2))

What a failed branch captured is forgotten, even if a look-ahead had settled it.

>>> re.match(r"(?=(a))x|a", "a").groups(), re.match(r"(?!(a)b)a", "ac").groups()
((None,), (None,))

An atomic group or a possessive quantifier gives nothing back.

>>> [bool(re.match(pattern, "aaab")) for pattern in ("a*ab", "a*+ab", "(?>a|aa)ab", "(?>aa|a)ab")]
[True, False, False, True]

Looking behind, referring back, and asking whether a group has matched:

>>> re.findall(r"(?<=é|\$)\d+(?<!0)", "é120 $7 8")
['12', '7']
>>> re.findall(r"(?i)\b(\w+) \1\b", "Été éTÉ the then")
['Été']
>>> [bool(re.fullmatch(r"(<)?\w+(?(1)>|!)", text)) for text in ("<a>", "a!", "<a!", "a>")]
[True, True, False, False]

Sets, with and without letter case:

>>> re.findall(r"[^\W\dа-я]+", "ab1 да Да"), re.findall(r"(?i)[à-åk]", "ÅKé")
(['ab', 'Д'], ['Å', 'K'])

A long text takes many pauses, and loses its place in none.

>>> re.search(r"(?:ab)+?(c)", "ab" * 50000 + "c").span(1)
(100000, 100001)
"""
