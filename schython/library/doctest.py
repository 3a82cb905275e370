"""Runs the `>>>` examples in docstrings, and reports those that print something else."""

import sys

OPTIONFLAGS_BY_NAME = {name: 1 << bit for bit, name in enumerate(_flag_names())}
for _name, _flag in OPTIONFLAGS_BY_NAME.items():
    globals()[_name] = _flag

BLANKLINE_MARKER = "<BLANKLINE>"
ELLIPSIS_MARKER = "..."

_RULE = "*" * 70
_FUNCTION = type(lambda: None)
_MODULE = type(sys)


class TestResults(tuple):
    """How many examples failed, and how many were tried."""

    def __new__(cls, failed, attempted):
        return tuple.__new__(cls, (failed, attempted))

    failed = property(lambda self: self[0])
    attempted = property(lambda self: self[1])

    def __repr__(self):
        return f"TestResults(failed={self[0]}, attempted={self[1]})"


class _Example:
    """What to run, what it should print or raise, and its line within the text, counted from 0."""

    def __init__(self, facts):
        self.source, self.want, self.lineno, self.on, self.off, self.exception = facts

    def flags(self, flags):
        """The flags of the whole run, as this example's directives change them."""
        return (flags | self.on) & ~self.off


class _Test:
    """The examples of one docstring, which starts on `line` of `filename` if those are known."""

    def __init__(self, name, text, filename, line):
        self.name, self.filename, self.line = name, filename, line
        self.examples = [_Example(facts) for facts in _read(text, str(name))]

    def place(self, example):
        if not self.filename:
            return f"Line {example.lineno + 1}, in {self.name}"
        line = "?" if self.line is None else self.line + example.lineno
        return f'File "{self.filename}", line {line}, in {self.name}'


def _unwrapped(subject):
    """The function inside any decorators that say what they wrap."""
    subject = getattr(subject, "__func__", subject)
    for _ in range(100):
        if isinstance(subject, type) or not hasattr(subject, "__wrapped__"):
            break
        subject = subject.__wrapped__
    return subject


def _test_of(subject, name, module):
    filename = getattr(module, "__file__", getattr(module, "__name__", None))
    if isinstance(subject, str):
        return _Test(name, subject, filename, None)
    doc = getattr(subject, "__doc__", None)
    line = _docstring_line(_unwrapped(subject) if isinstance(subject, _FUNCTION) else subject)
    return _Test(name, "" if doc is None else str(doc), filename, line)


def _is_defined_in(module, value):
    """Whether `value` is a function, class or property of `module`, and not one that it imports."""
    if isinstance(value, property):
        return True
    is_routine = hasattr(type(value), "__get__") or isinstance(value, type)
    if not is_routine and not (callable(value) and isinstance(_unwrapped(value), _FUNCTION)):
        return False
    return getattr(value, "__module__", None) == module.__name__


def _find(subject, name, module, seen):
    """The tests of `subject` and of everything defined within it."""
    if id(subject) in seen:
        return
    seen[id(subject)] = subject
    yield _test_of(subject, name, module)
    if isinstance(subject, (type, _MODULE)):
        for key, value in list(vars(subject).items()):
            if isinstance(value, (staticmethod, classmethod)):
                value = value.__func__
            if _is_defined_in(module, value):
                yield from _find(value, f"{name}.{key}", module, seen)
    if isinstance(subject, _MODULE):
        for key, value in getattr(subject, "__test__", {}).items():
            yield from _find(value, f"{name}.__test__.{key}", module, seen)


class _Capture:
    """Stands in for standard output while an example runs."""

    encoding = "utf-8"

    def __init__(self):
        self.pieces = []

    def write(self, text):
        if not isinstance(text, str):
            raise TypeError(f"string argument expected, got '{type(text).__name__}'")
        self.pieces.append(text)
        return len(text)

    def writelines(self, lines):
        for line in lines:
            self.write(line)

    def flush(self):
        pass

    def isatty(self):
        return False

    def take(self):
        text = "".join(self.pieces)
        self.pieces.clear()
        return text + "\n" if text and not text.endswith("\n") else text


def _indented(text):
    return "".join([line if line == "\n" else "    " + line for line in text.splitlines(True)])


def _difference(want, got, flags):
    if not flags & DONT_ACCEPT_BLANKLINE:
        lines = got.splitlines(True)
        got = "".join([line if line.strip(" \n") else "<BLANKLINE>\n" for line in lines])
    if flags & REPORT_NDIFF:
        from _differences import between

        lines = between(want.splitlines(True), got.splitlines(True))
        return "Differences (ndiff with -expected +actual):\n" + _indented("".join(lines))
    expected = f"Expected:\n{_indented(want)}" if want else "Expected nothing\n"
    return expected + (f"Got:\n{_indented(got)}" if got else "Got nothing\n")


def _complaint(example, got, error, flags):
    """What is wrong with an example's outcome, or None."""
    if error is None:
        is_right = _matches(example.want, got, flags)
        return None if is_right else _difference(example.want, got, flags)
    import traceback

    expected = example.exception
    if expected is not None:
        actual = traceback.format_exception_only(error)[-1]
        if _exception_matches(expected, actual, flags):
            return None
    report = traceback.format_exception(error)
    if error.__traceback__ is None:
        report.insert(0, "Traceback (most recent call last):\n")
    if expected is None:
        return "Exception raised:\n" + _indented("".join(report))
    return _difference(example.want, got + "".join(report), flags)


class _Runner:
    """Runs tests, reports their failures, and keeps the score."""

    def __init__(self, verbose, flags):
        self.verbose = "-v" in sys.argv if verbose is None else verbose
        self.flags = flags
        self.scores = {}

    def run(self, test, variables):
        failed = tried = 0
        output, capture = sys.stdout, _Capture()
        sys.stdout = capture
        try:
            for number, example in enumerate(test.examples):
                flags = example.flags(self.flags)
                if flags & SKIP:
                    continue
                is_quiet = failed and flags & REPORT_ONLY_FIRST_FAILURE
                report = (lambda text: None) if is_quiet else output.write
                tried += 1
                failed += not self._passes(test, number, variables, flags, capture, report)
                if failed and flags & FAIL_FAST:
                    break
        finally:
            sys.stdout = output
            sys.modules["builtins"]._ = None
        self.scores[test.name] = (failed, tried)

    def _passes(self, test, number, variables, flags, capture, report):
        example, error = test.examples[number], None
        if self.verbose:
            want = (
                f"Expecting:\n{_indented(example.want)}" if example.want else "Expecting nothing\n"
            )
            report(f"Trying:\n{_indented(example.source)}{want}")
        try:
            exec(compile(example.source, f"<doctest {test.name}[{number}]>", "single"), variables)
        except KeyboardInterrupt:
            raise
        except BaseException as raised:
            error = raised
        complaint = _complaint(example, capture.take(), error, flags)
        if complaint is not None:
            source = _indented(example.source)
            report(f"{_RULE}\n{test.place(example)}\nFailed example:\n{source}{complaint}")
        elif self.verbose:
            report("ok\n")
        return complaint is None

    def results(self):
        scores = self.scores.values()
        return TestResults(sum([score[0] for score in scores]), sum([score[1] for score in scores]))

    def summarise(self):
        empty, passed, failed = [], [], []
        for name, (failures, tries) in sorted(self.scores.items()):
            if failures:
                failed.append(f" {failures:3} of {tries:3} in {name}")
            elif tries:
                passed.append(f" {tries:3} tests in {name}")
            else:
                empty.append(f"    {name}")
        failures, tries = self.results()
        if self.verbose and empty:
            print(f"{len(empty)} items had no tests:", *empty, sep="\n")
        if self.verbose and passed:
            print(f"{len(passed)} items passed all tests:", *passed, sep="\n")
        if failed:
            print(_RULE, f"{len(failed)} items had failures:", *failed, sep="\n")
        if self.verbose:
            print(f"{tries} tests in {len(self.scores)} items.")
            print(f"{tries - failures} passed and {failures} failed.")
        if failures:
            print(f"***Test Failed*** {failures} failures.")
        elif self.verbose:
            print("Test passed.")


def _run_all(tests, variables, verbose, report, flags, raise_on_error=False):
    if raise_on_error:
        raise NotImplementedError("Schython lacks doctest's raise_on_error")
    runner = _Runner(verbose, flags)
    variables.setdefault("__name__", "__main__")
    for test in sorted(tests, key=lambda test: test.name):
        runner.run(test, variables.copy())
    if report:
        runner.summarise()
    return runner.results()


def testmod(
    m=None,
    name=None,
    globs=None,
    verbose=None,
    report=True,
    optionflags=0,
    extraglobs=None,
    raise_on_error=False,
    exclude_empty=False,
):
    """Checks the examples in a module's docstrings. The default module is the main program."""
    module = sys.modules["__main__"] if m is None else m
    if not isinstance(module, _MODULE):
        raise TypeError(f"testmod: module required; {module!r}")
    tests = _find(module, module.__name__ if name is None else name, module, {})
    tests = [test for test in tests if test.examples or not exclude_empty]
    variables = {**(vars(module) if globs is None else globs), **(extraglobs or {})}
    return _run_all(tests, variables, verbose, report, optionflags, raise_on_error)


def testfile(
    filename,
    module_relative=True,
    name=None,
    package=None,
    globs=None,
    verbose=None,
    report=True,
    optionflags=0,
    extraglobs=None,
    raise_on_error=False,
    encoding=None,
):
    """Checks the examples in a text file, which by default lies beside the main program."""
    if module_relative:
        home = sys.modules[package] if isinstance(package, str) else package
        folder, slash, _ = getattr(home or sys.modules["__main__"], "__file__", "").rpartition("/")
        filename = folder + slash + filename
    with open(filename, encoding=encoding) as file:
        test = _Test(name or filename.rpartition("/")[2], file.read(), filename, 1)
    variables = {**(globs or {}), **(extraglobs or {})}
    return _run_all([test], variables, verbose, report, optionflags, raise_on_error)


def run_docstring_examples(
    f, globs, verbose=False, name="NoName", compileflags=None, optionflags=0
):
    """Checks the examples in one docstring, with a copy of `globs` as their global variables."""
    if verbose:
        print(f"Finding tests in {name}")
    module = f if isinstance(f, _MODULE) else sys.modules.get(getattr(f, "__module__", None))
    _run_all([_test_of(f, name, module)], {**globs}, verbose, False, optionflags)


def _test_quietly(module):
    """For `--test`, which gives its own summary."""
    return testmod(module, verbose=False, report=False)


def _test_path(path, verbose, flags):
    if not path.endswith(".py"):
        return testfile(path, module_relative=False, verbose=verbose, optionflags=flags)
    folder, slash, _ = path.rpartition("/")
    sys.path.insert(0, folder or slash)
    return testmod(_import_file(path), verbose=verbose, optionflags=flags)


def _main(arguments):
    """`schython -m doctest [-v] [-f] [-o OPTION] FILE...`"""
    verbose, flags, paths = False, 0, []
    arguments = iter(arguments)
    for argument in arguments:
        if argument in ("-v", "--verbose"):
            verbose = True
        elif argument in ("-f", "--fail-fast"):
            flags |= FAIL_FAST
        elif argument in ("-o", "--option") and (name := next(arguments, "")) in _flag_names():
            flags |= OPTIONFLAGS_BY_NAME[name]
        elif argument.startswith("-"):
            paths = []
            break
        else:
            paths.append(argument)
    if not paths:
        print("usage: schython -m doctest [-v] [-f] [-o OPTION] FILE...", file=sys.stderr)
        return 2
    for path in paths:
        if _test_path(path, verbose, flags).failed:
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(_main(sys.argv[1:]))
