r"""The argparse module.

>>> import argparse
>>> parser = argparse.ArgumentParser(prog="count", description="Counts.", exit_on_error=False)
>>> _ = parser.add_argument("files", nargs="+", help="what to read")
>>> _ = parser.add_argument("-n", "--top-words", type=int, default=10, help="usually %(default)s")
>>> _ = parser.add_argument("-v", action="count")
>>> _ = parser.add_argument("--by", choices=["word", "line"])
>>> parser.parse_args(["a", "b", "-vvn3"])
Namespace(files=['a', 'b'], top_words=3, v=2, by=None)
>>> parser.parse_known_args(["--top=5", "--other", "a"])
(Namespace(files=['a'], top_words=5, v=None, by=None), ['--other'])
>>> parser.parse_args(["a", "-n", "x"])
Traceback (most recent call last):
argparse.ArgumentError: argument -n/--top-words: invalid int value: 'x'
>>> parser.parse_args(["a", "--by", "page"])
Traceback (most recent call last):
argparse.ArgumentError: argument --by: invalid choice: 'page' (choose from 'word', 'line')
>>> parser.print_help()
usage: count [-h] [-n TOP_WORDS] [-v] [--by {word,line}] files [files ...]
<BLANKLINE>
Counts.
<BLANKLINE>
positional arguments:
  files                 what to read
<BLANKLINE>
options:
  -h, --help            show this help message and exit
  -n TOP_WORDS, --top-words TOP_WORDS
                        usually 10
  -v
  --by {word,line}

A command has a parser of its own.

>>> tool = argparse.ArgumentParser()
>>> add = tool.add_subparsers(dest="command").add_parser("add")
>>> _ = add.add_argument("numbers", type=float, nargs=2)
>>> tool.parse_args(["add", "1", "-2"])
Namespace(command='add', numbers=[1.0, -2.0])
"""
