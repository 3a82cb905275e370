r"""The string, textwrap and pprint modules.

>>> import string, textwrap
>>> from pprint import pprint
>>> string.punctuation, string.capwords(" the  old man")
('!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~', 'The Old Man')
>>> letter = string.Template("$who owes $$${amount}0")
>>> letter.substitute({"who": "Al"}, amount=5), letter.safe_substitute(who="Al")
('Al owes $50', 'Al owes $${amount}0')
>>> letter.substitute(who="Al")
Traceback (most recent call last):
KeyError: 'amount'
>>> textwrap.wrap("A well-known fact--or so they say: antidisestablishment", 12)
['A well-known', 'fact--or so', 'they say: an', 'tidisestabli', 'shment']
>>> print(textwrap.fill("one two three four", 10, initial_indent="* ", subsequent_indent="  "))
* one two
  three
  four
>>> textwrap.shorten("one  two three four", 14)
'one two [...]'
>>> textwrap.dedent("  a\n \n    b\n"), textwrap.indent("a\n\nb", "> ")
('a\n\n  b\n', '> a\n\n> b')
>>> pprint({"b": list(range(3)), "a": {"text": "several short words", "pair": (1,)}}, width=28)
{'a': {'pair': (1,),
       'text': 'several '
               'short '
               'words'},
 'b': [0, 1, 2]}
>>> pprint(list(range(12)), width=20, compact=True)
[0, 1, 2, 3, 4, 5,
 6, 7, 8, 9, 10,
 11]
>>> pprint([1, [2, {3: 4}]], depth=2)
[1, [2, {...}]]
"""
