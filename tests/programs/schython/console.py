r"""print and input, and what they do when the streams of sys are replaced.

>>> import io, sys
>>> print(1, "a", None, sep="-", end="!\n", flush=True)
1-a-None!
>>> print(1, sep=0)
Traceback (most recent call last):
TypeError: sep must be None or a string, not int

Any object with a write method will do as a file.

>>> class Pieces(list):
...     write = list.append
>>> pieces = Pieces()
>>> print(1, 2, file=pieces)
>>> pieces
['1', ' ', '2', '\n']

input shows its prompt, and reads a line from sys.stdin.

>>> keyboard, sys.stdin = sys.stdin, io.StringIO("Ada\nlast")
>>> input("Name? ")
Name? 'Ada'
>>> input()
'last'
>>> input()
Traceback (most recent call last):
EOFError: EOF when reading a line
>>> sys.stdin = keyboard

A StringIO counts its position in characters, and writes over what is there.

>>> memory = io.StringIO("héllo\nworld")
>>> memory.read(2), memory.tell(), memory.write("中"), memory.readline(), memory.getvalue()
('hé', 2, 1, 'lo\n', 'hé中lo\nworld')
>>> memory.seek(0), list(memory), memory.truncate(3), memory.getvalue()
(0, ['hé中lo\n', 'world'], 3, 'hé中')
>>> memory.close()
>>> memory.read()
Traceback (most recent call last):
ValueError: I/O operation on closed file
"""
