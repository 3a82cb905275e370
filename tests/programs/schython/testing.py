r"""`doctest` and `unittest`, each reporting on something that fails.

>>> check(">>> 1 + 1", "3", ">>> print()", ">>> x = 1", "1")
**********************************************************************
Line 1, in sample
Failed example:
    1 + 1
Expected:
    3
Got:
    2
**********************************************************************
Line 3, in sample
Failed example:
    print()
Expected nothing
Got:
    <BLANKLINE>
**********************************************************************
Line 4, in sample
Failed example:
    x = 1
Expected:
    1
Got nothing
>>> check(">>> [1, 2, 3]  # doctest: +ELLIPSIS", "[1, ...]", ">>> 1 / 0  # doctest: +SKIP", verbose=True)
Finding tests in sample
Trying:
    [1, 2, 3]  # doctest: +ELLIPSIS
Expecting:
    [1, ...]
ok
>>> check(">>> print('a   b')", "a b", optionflags=doctest.NORMALIZE_WHITESPACE)
>>> heading = "Traceback (most recent call last):"
>>> check(">>> int('x')  # doctest: +IGNORE_EXCEPTION_DETAIL", heading, "builtins.ValueError: ?")
>>> check(">>> 1 +", heading, "  ...", "SyntaxError: invalid syntax")
>>> check(">>> 3", heading, "ValueError")
**********************************************************************
Line 1, in sample
Failed example:
    3
Expected:
    Traceback (most recent call last):
    ValueError
Got:
    3
>>> check(">>>3")
Traceback (most recent call last):
ValueError: line 1 of the docstring for sample lacks blank after >>>: '>>>3'

>>> for line in report(Sample): print(line.rstrip())
test_broken (testing.Sample.test_broken) ... ERROR
test_each (testing.Sample.test_each) ...
  test_each (testing.Sample.test_each) (n=2) ... FAIL
test_greeting (testing.Sample.test_greeting) ... ok
test_later (testing.Sample.test_later) ... skipped 'later'
FAILED (failures=1, errors=1, skipped=1)
>>> complaint([1, 2, 3], [1, 5, 3])
Lists differ: [1, 2, 3] != [1, 5, 3]
First differing element 1:
2
5
- [1, 2, 3]
?     ^
+ [1, 5, 3]
?     ^
>>> complaint("one\ntwo\n", "one\ntoo\n")
'one\ntwo\n' != 'one\ntoo\n'
  one
- two
?  ^
+ too
?  ^
"""

import doctest
import io
import unittest
from unittest.mock import patch


def check(*lines, **options):
    doctest.run_docstring_examples("\n".join(lines), {}, name="sample", **options)


def greet():
    return "Hello, " + input("Name? ")


class Sample(unittest.TestCase):
    @patch("builtins.input", side_effect=["Ada"])
    def test_greeting(self, fake):
        self.assertEqual(greet(), "Hello, Ada")
        fake.assert_called_once_with("Name? ")

    def test_each(self):
        for n in 1, 2:
            with self.subTest(n=n):
                self.assertLess(n, 2)

    def test_broken(self):
        with self.assertRaises(KeyError):
            [][0]

    @unittest.skip("later")
    def test_later(self):
        self.fail()


def report(cases):
    stream = io.StringIO()
    suite = unittest.defaultTestLoader.loadTestsFromTestCase(cases)
    unittest.TextTestRunner(stream, verbosity=2).run(suite)
    return [line for line in stream.getvalue().splitlines() if " ... " in line or "FAILED" in line]


def complaint(first, second):
    try:
        unittest.TestCase().assertEqual(first, second)
    except AssertionError as error:
        print(str(error).replace("\n\n", "\n").rstrip())
