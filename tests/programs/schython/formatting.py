r"""Format specs, str.format and the % operator.

Integers.

>>> [format(-1234567, spec) for spec in ["", "10d", "<10", "=+10", ",", "012,", "_x", "#o"]]
['-1234567', '  -1234567', '-1234567  ', '-  1234567', '-1,234,567', '-001,234,567', '-12_d687', '-0o4553207']
>>> f"{255:#06X} {5:08b} {65:c} {True} {True:d} {10 ** 21:,} {3:.1f}"
'0X00FF 00000101 A True 1 1,000,000,000,000,000,000,000 3.0'
>>> format(3, ".2d")
Traceback (most recent call last):
ValueError: Precision not allowed in integer format specifier
>>> format(3, ",x")
Traceback (most recent call last):
ValueError: Cannot specify ',' with 'x'.

Floats round from their exact value, and ties go to the even digit.

>>> f"{0.125:.2f} {2.5:.0f} {2.675:.2f} {1234.5:,.2f} {0.256:.1%} {-0.001:z.1f}"
'0.12 2 2.67 1,234.50 25.6% 0.0'
>>> f"{12345.678:e} {12345.678:.3} {100.0:.3} {1.0:.3} {1e-5:g} {1e6:g} {2.0:#g} {1e16:10}"
'1.234568e+04 1.23e+04 1e+02 1.0 1e-05 1e+06 2.00000      1e+16'
>>> f"{float('inf'):>6} {float('nan'):F} {-1.5:08.2f} {1.5 - 2j:.1f} {2j:>4}"
'   inf NAN -0001.50 1.5-2.0j   2j'
>>> len(format(0.1, ".70000f"))
70002
>>> format(1.5, "d")
Traceback (most recent call last):
ValueError: Unknown format code 'd' for object of type 'float'

Strings, and other objects.

>>> f"{'ab':*^5}|{'中文字':.2}|{'a':3}|{'a'!r:>4}"
"*ab**|中文|a  | 'a'"
>>> format("a", "+")
Traceback (most recent call last):
ValueError: Sign not allowed in string format specifier
>>> format([], "5")
Traceback (most recent call last):
TypeError: unsupported format string passed to list.__format__

Fields.

>>> "{} {}".format(1, 2), "{1}{0}{1}".format("a", "b"), "{{{x!r}}}".format(x="y")
('1 2', 'bab', "{'y'}")
>>> "{0.imag} {1[0]} {d[key]} {2:{w}.{p}f}".format(2j, "xy", 1.55, d={"key": 5}, w=6, p=1)
'2.0 x 5    1.6'
>>> "{a}".format_map({"a": 1})
'1'
>>> "{} {}".format(1)
Traceback (most recent call last):
IndexError: Replacement index 1 out of range for positional args tuple
>>> "{name}".format()
Traceback (most recent call last):
KeyError: 'name'
>>> "{0} {}".format(1, 2)
Traceback (most recent call last):
ValueError: cannot switch from manual field specification to automatic field numbering
>>> "}".format()
Traceback (most recent call last):
ValueError: Single '}' encountered in format string

Percent.

>>> "%5d|%-5s|%05.1f|%+x|%c|%r|%%|%.3d|%*d" % (42.9, "ab", 2.25, 255, 97, "q", 7, 3, 1)
"   42|ab   |002.2|+ff|a|'q'|%|007|  1"
>>> "%(a)s and %(b).2f" % {"a": None, "b": 1}, "%s" % [1], "%s" % ((1, 2),)
('None and 1.00', '[1]', '(1, 2)')
>>> "%d" % "1"
Traceback (most recent call last):
TypeError: %d format: a real number is required, not str
>>> "%s %s" % (1,)
Traceback (most recent call last):
TypeError: not enough arguments for format string
>>> "%s" % (1, 2)
Traceback (most recent call last):
TypeError: not all arguments converted during string formatting
>>> "100%" % ()
Traceback (most recent call last):
ValueError: incomplete format
"""
