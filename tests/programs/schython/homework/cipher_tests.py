"""Unit tests of a neighbouring module, two of which find fault with it.

>>> tests = unittest.TestLoader().loadTestsFromTestCase(CipherTests)
>>> result = unittest.TextTestRunner(stream=io.StringIO()).run(tests)
>>> result.testsRun, result.wasSuccessful()
(5, False)
>>> for test, report in result.failures + result.errors:
...     print(test.id().split(".")[-1], [line for line in report.splitlines() if "Error" in line])
test_digits ["AssertionError: '2' not found in 'b1'"]
test_no_text ['ZeroDivisionError: division by zero']
"""
import io
import unittest

from support.ciphers import *


class CipherTests(unittest.TestCase):
    def setUp(self):
        self.message = "Hello, World!"

    def test_round_trip(self):
        for by in (0, 3, -30):
            with self.subTest(by=by):
                self.assertEqual(shift(shift(self.message, by), -by), self.message)

    def test_bad_shift(self):
        with self.assertRaises(TypeError):
            shift(self.message, "3")

    def test_vowels(self):
        self.assertAlmostEqual(share_of_vowels(self.message), 0.23, places=2)

    def test_no_text(self):
        self.assertEqual(share_of_vowels(""), 0)

    def test_digits(self):
        self.assertIn("2", shift("a1", 1))


if __name__ == "__main__":
    unittest.main()
