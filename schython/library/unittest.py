"""Tests as methods of a class: `class T(unittest.TestCase)`, and then `unittest.main()`."""

import sys as _sys
import time as _time

from _assertions import Assertions as _Assertions


class SkipTest(Exception):
    """Raised to skip the running test."""


def _marker(attribute, value):
    def mark(test):
        setattr(test, attribute, value)
        return test

    return mark


def skip(reason):
    """Marks a test, or a class of them, as not to be run."""
    return skip("")(reason) if callable(reason) else _marker("_skip_reason", reason)


def skipIf(condition, reason):
    """Skips a test if the condition is true."""
    return skip(reason) if condition else lambda test: test


def skipUnless(condition, reason):
    """Skips a test if the condition is false."""
    return skipIf(not condition, reason)


expectedFailure = _marker("_is_expected_to_fail", True)


def _full_name(cls):
    return f"{cls.__module__}.{cls.__qualname__}"


class _Part:
    """A subtest or a fixture. As a context manager, it reports its own failure and swallows it."""

    def __init__(self, title, result, test=None):
        self.title, self.result, self.test, self.is_fine = title, result, test, True

    def __str__(self):
        return self.title

    def shortDescription(self):
        return self.test and self.test.shortDescription()

    def __enter__(self):
        return self

    def __exit__(self, kind, error, traceback):
        if not isinstance(error, Exception) or self.result is None:
            return False
        self.is_fine = False
        self.result._add_exception(self, error)
        return True


class TestCase(_Assertions):
    """Each method whose name starts with `test` is run on an instance of its own."""

    def __init__(self, methodName="runTest"):
        self._testMethodName, self._cleanups, self._result = methodName, [], None

    def setUp(self):
        """Runs before each test."""

    def tearDown(self):
        """Runs after each test."""

    @classmethod
    def setUpClass(cls):
        """Runs before the first test of the class."""

    @classmethod
    def tearDownClass(cls):
        """Runs after the last test of the class."""

    def addCleanup(self, function, /, *args, **keywords):
        self._cleanups.append(lambda: function(*args, **keywords))

    def skipTest(self, reason):
        raise SkipTest(reason)

    def subTest(self, msg=None, **parameters):
        """A `with` block whose failure is reported without ending the test."""
        values = ", ".join([f"{name}={value!r}" for name, value in parameters.items()])
        labels = [f"[{msg}]"] * (msg is not None) + [f"({values})"] * bool(values)
        return _Part(" ".join([str(self), *(labels or ["(<subtest>)"])]), self._result, self)

    def id(self):
        return f"{_full_name(type(self))}.{self._testMethodName}"

    def shortDescription(self):
        doc = getattr(self, self._testMethodName).__doc__
        return doc.strip().split("\n")[0].strip() if doc else None

    def countTestCases(self):
        return 1

    def __str__(self):
        return f"{self._testMethodName} ({self.id()})"

    def __repr__(self):
        return f"<{_full_name(type(self))} testMethod={self._testMethodName}>"

    def run(self, result=None):
        self._result = result = TestResult() if result is None else result
        method = getattr(self, self._testMethodName)
        result.startTest(self)
        reason = getattr(self, "_skip_reason", getattr(method, "_skip_reason", None))
        if reason is None:
            self._run_steps(method, result)
        else:
            result._add_exception(self, SkipTest(reason))
        return result

    __call__ = run

    def _run_steps(self, method, result):
        should_fail, reported = hasattr(method, "_is_expected_to_fail"), result._reported
        if self._attempt(self.setUp):
            self._attempt(method, should_fail)
            self._attempt(self.tearDown)
        while self._cleanups:
            self._attempt(self._cleanups.pop())
        if result._reported == reported:
            result._add(self, "unexpected success" if should_fail else "ok")

    def _attempt(self, step, should_fail=False):
        try:
            step()
        except (Exception, SystemExit) as error:
            self._result._add_exception(self, error, should_fail)
            return False
        return True


class TestSuite:
    """Tests, and other suites, to run in order."""

    def __init__(self, tests=()):
        self._tests = list(tests)

    def addTest(self, test):
        self._tests.append(test)

    def addTests(self, tests):
        self._tests.extend(tests)

    def __iter__(self):
        return iter(self._tests)

    def _cases(self):
        for test in self._tests:
            yield from test._cases() if isinstance(test, TestSuite) else [test]

    def countTestCases(self):
        return len(list(self._cases()))

    def run(self, result):
        from itertools import groupby

        for name, cases in groupby(self._cases(), lambda case: type(case).__module__):
            if _run_fixture(_sys.modules.get(name), "setUpModule", name, result):
                for cls, group in groupby(cases, type):
                    _run_class(cls, group, result)
                _run_fixture(_sys.modules.get(name), "tearDownModule", name, result)
        return result

    __call__ = run


def _run_class(cls, cases, result):
    owner = None if hasattr(cls, "_skip_reason") else cls
    if _run_fixture(owner, "setUpClass", _full_name(cls), result):
        for case in cases:
            if not (result.failfast and not result.wasSuccessful()):
                case.run(result)
        _run_fixture(owner, "tearDownClass", _full_name(cls), result)


def _run_fixture(owner, fixture, name, result):
    with _Part(f"{fixture} ({name})", result) as part:
        getattr(owner, fixture, lambda: None)()
    return part.is_fine


class TestLoader:
    """Finds tests."""

    def getTestCaseNames(self, cls):
        return [
            name for name in dir(cls) if name.startswith("test") and callable(getattr(cls, name))
        ]

    def loadTestsFromTestCase(self, cls):
        names = self.getTestCaseNames(cls) or ["runTest"] * hasattr(cls, "runTest")
        return TestSuite(map(cls, names))

    def loadTestsFromModule(self, module):
        classes = [getattr(module, name) for name in dir(module)]
        classes = [cls for cls in classes if isinstance(cls, type) and issubclass(cls, TestCase)]
        return TestSuite(map(self.loadTestsFromTestCase, classes))

    def loadTestsFromName(self, name, module=None):
        owner, found, parts = None, module, name.split(".")
        for count, part in enumerate(parts, 1):
            if found is None or hasattr(found, "__path__") and not hasattr(found, part):
                found = __import__(".".join(parts[:count]), fromlist=["*"])
            else:
                owner, found = found, getattr(found, part)
        if isinstance(found, type(_sys)):
            return self.loadTestsFromModule(found)
        return (
            self.loadTestsFromTestCase(found)
            if isinstance(found, type)
            else TestSuite([owner(part)])
        )

    def loadTestsFromNames(self, names, module=None):
        return TestSuite([self.loadTestsFromName(name, module) for name in names])


defaultTestLoader = TestLoader()
makeSuite = defaultTestLoader.loadTestsFromTestCase


class TestResult:
    """The outcomes of the tests that have run."""

    failfast = False

    def __init__(self):
        self.testsRun = self._reported = 0
        self.failures, self.errors, self.skipped = [], [], []
        self.expectedFailures, self.unexpectedSuccesses = [], []

    def startTest(self, test):
        self.testsRun += 1

    def wasSuccessful(self):
        return not (self.failures or self.errors or self.unexpectedSuccesses)

    def _add_exception(self, test, error, was_expected=False):
        if isinstance(error, SkipTest):
            self.skipped.append((test, str(error)))
            return self._add(test, f"skipped {str(error)!r}")
        from traceback import format_exception

        if was_expected:
            outcome, kept = "expected failure", self.expectedFailures
        elif isinstance(error, AssertionError):
            outcome, kept = "FAIL", self.failures
        else:
            outcome, kept = "ERROR", self.errors
        kept.append((test, "".join(format_exception(error))))
        self._add(test, outcome)

    def _add(self, test, outcome):
        self._reported += 1
        if outcome == "unexpected success":
            self.unexpectedSuccesses.append(test)

    def __repr__(self):
        counts = f"run={self.testsRun} errors={len(self.errors)} failures={len(self.failures)}"
        return f"<unittest.{self._shown_name} {counts}>"

    _shown_name = "result.TestResult"


def _description(test):
    return "\n".join(filter(None, [str(test), test.shortDescription()]))


class TextTestResult(TestResult):
    """Also shows each outcome as it comes: a character, or with verbosity 2 a line."""

    _shown_name = "runner.TextTestResult"

    def __init__(self, stream, descriptions, verbosity):
        super().__init__()
        self._stream, self._verbosity, self._announced = stream, verbosity, None

    def startTest(self, test):
        super().startTest(test)
        if self._verbosity > 1:
            self._announce(test)

    def _announce(self, test):
        indent = "  " if getattr(test, "test", None) and isinstance(test, _Part) else ""
        self._stream.write(
            "\n" * (self._announced is not None) + f"{indent}{_description(test)} ... "
        )
        self._announced = test

    def _add(self, test, outcome):
        super()._add(test, outcome)
        if self._verbosity > 1:
            if self._announced is not test:
                self._announce(test)
            self._stream.write(outcome + "\n")
            self._announced = None
        elif self._verbosity == 1:
            self._stream.write({"ok": ".", "expected failure": "x"}.get(outcome, outcome[0]))

    def printErrors(self):
        write = self._stream.write
        write("\n" if self._verbosity else "")
        for heading, entries in ("ERROR", self.errors), ("FAIL", self.failures):
            for test, report in entries:
                write(f"{'=' * 70}\n{heading}: {_description(test)}\n{'-' * 70}\n{report}\n")
        write(f"{'=' * 70}\n" if self.unexpectedSuccesses else "")
        for test in self.unexpectedSuccesses:
            write(f"UNEXPECTED SUCCESS: {_description(test)}\n")


class TextTestRunner:
    """Runs a suite, and reports on standard error."""

    def __init__(self, stream=None, descriptions=True, verbosity=1, failfast=False, buffer=False):
        self.stream, self.verbosity, self.failfast = stream or _sys.stderr, verbosity, failfast

    def run(self, test):
        result, started = TextTestResult(self.stream, True, self.verbosity), _time.perf_counter()
        result.failfast = self.failfast
        test.run(result)
        seconds, count = _time.perf_counter() - started, result.testsRun
        result.printErrors()
        tallies = {
            "failures": result.failures,
            "errors": result.errors,
            "skipped": result.skipped,
            "expected failures": result.expectedFailures,
            "unexpected successes": result.unexpectedSuccesses,
        }
        details = ", ".join([f"{name}={len(tests)}" for name, tests in tallies.items() if tests])
        self.stream.write(f"{'-' * 70}\nRan {count} test{'s' * (count != 1)} in {seconds:.3f}s\n\n")
        verdict = "OK" if result.wasSuccessful() else "FAILED"
        self.stream.write(f"{verdict} ({details})\n" if details else f"{verdict}\n")
        return result


class main:
    """Runs the tests of the main program, or those named on the command line, and then exits."""

    def __init__(
        self,
        module="__main__",
        defaultTest=None,
        argv=None,
        testRunner=None,
        testLoader=defaultTestLoader,
        exit=True,
        verbosity=1,
        failfast=False,
        buffer=False,
        warnings=None,
    ):
        arguments = (_sys.argv if argv is None else argv)[1:]
        for argument in arguments:
            verbosity = {"-v": 2, "--verbose": 2, "-q": 0, "--quiet": 0}.get(argument, verbosity)
        failfast = failfast or "-f" in arguments or "--failfast" in arguments
        names = [word for word in arguments if not word.startswith("-") and word != "discover"]
        names = names or ([defaultTest] if isinstance(defaultTest, str) else defaultTest)
        if isinstance(module, str):
            module = __import__(module, fromlist=["*"])
        if names or module is None:
            names = [name.removesuffix(".py").replace("/", ".") for name in names or _test_files()]
            self.test = testLoader.loadTestsFromNames(names, module)
        else:
            self.test = testLoader.loadTestsFromModule(module)
        runner = testRunner or TextTestRunner
        if isinstance(runner, type):
            runner = runner(verbosity=verbosity, failfast=failfast)
        self.result = runner.run(self.test)
        if exit:
            _sys.exit(not self.result.wasSuccessful())


def _test_files():
    import os

    return [
        name for name in sorted(os.listdir(".")) if name.startswith("test") and name.endswith(".py")
    ]


if __name__ == "__main__":
    # The tests derive from the classes of the imported module, not from those of this copy.
    import unittest

    unittest.main(module=None)
