"""For `doctest`: cutting a text into examples, and judging what they print."""

FLAGS = {
    "DONT_ACCEPT_TRUE_FOR_1": 1,
    "DONT_ACCEPT_BLANKLINE": 2,
    "NORMALIZE_WHITESPACE": 4,
    "ELLIPSIS": 8,
    "SKIP": 16,
    "IGNORE_EXCEPTION_DETAIL": 32,
    "REPORT_UDIFF": 64,
    "REPORT_CDIFF": 128,
    "REPORT_NDIFF": 256,
    "REPORT_ONLY_FIRST_FAILURE": 512,
    "FAIL_FAST": 1024,
}

_TRACEBACK_HEADINGS = ("Traceback (most recent call last):", "Traceback (innermost last):")


class Example:
    """What to run, what it should print, and its line within the text, counted from 0."""

    def __init__(self, source, want, lineno, options):
        self.source, self.want, self.lineno, self.options = source, want, lineno, options

    def flags(self, flags):
        """The flags of the whole run, as this example's directives change them."""
        for flag, is_on in self.options.items():
            flags = flags | flag if is_on else flags & ~flag
        return flags

    def expected_exception(self):
        """The `Kind: message` part of the traceback that it expects, or None."""
        lines = self.want.splitlines(True)
        if lines and lines[0].rstrip() in _TRACEBACK_HEADINGS:
            for position in range(1, len(lines)):
                if lines[position][0].isalnum() or lines[position][0] == "_":
                    return "".join(lines[position:])
        return None


def parse(text, name):
    """The examples in a text. A `>>>` line starts one, and a blank line ends its output."""
    if ">>>" not in text:
        return []
    lines = text.expandtabs().split("\n")
    bare = [line.lstrip(" ") for line in lines] + [""]
    examples, end = [], 0
    while end < len(lines):
        start, end = end, end + 1
        if not bare[start].startswith(">>>"):
            continue
        while bare[end].startswith("..."):
            end += 1
        middle = end
        while bare[end] and not bare[end].startswith(">>>"):
            end += 1
        margin = len(lines[start]) - len(bare[start])
        _check_layout(lines, start, middle, end, margin, name)
        source = "\n".join([line[margin + 4 :] for line in lines[start:middle]])
        want = "".join([line[margin:] + "\n" for line in lines[middle:end]])
        options = _directives(source, start, name) if "doctest:" in source else {}
        if "\n" in source.rstrip("\n") or source.strip()[:1] not in ("", "#"):
            examples.append(Example(source.removesuffix("\n") + "\n", want, start, options))
        elif options:
            raise ValueError(
                f"line {start} of the doctest for {name} has an option directive on a line with "
                f"no example: {source!r}"
            )
    return examples


def _check_layout(lines, start, middle, end, margin, name):
    for number in range(start, end):
        line = lines[number]
        if number < middle and line[margin + 3 : margin + 4] not in ("", " "):
            problem = f"lacks blank after {line[margin : margin + 3]}"
        elif not line.startswith(" " * margin + "." * (start < number < middle)):
            problem = "has inconsistent leading whitespace"
        else:
            continue
        shared = min(len(line) - len(line.lstrip(" ")) for line in lines if line.strip())
        raise ValueError(
            f"line {number + 1} of the docstring for {name} {problem}: {line[shared:]!r}"
        )


def _directives(source, number, name):
    """Reads comments such as `# doctest: +ELLIPSIS`."""
    options = {}
    for line in source.split("\n"):
        before, found, words = line.rpartition("doctest:")
        if found and before.rstrip().endswith("#") and "'" not in words and '"' not in words:
            for word in words.replace(",", " ").split():
                if word[0] not in "+-" or word[1:] not in FLAGS:
                    raise ValueError(
                        f"line {number + 1} of the doctest for {name} has an invalid option: "
                        f"{word!r}"
                    )
                options[FLAGS[word[1:]]] = word[0] == "+"
    return options


def matches(want, got, flags):
    """Whether the output `got` is what `want` describes."""
    if want == got:
        return True
    if not flags & FLAGS["DONT_ACCEPT_TRUE_FOR_1"]:
        if (want, got) in (("1\n", "True\n"), ("0\n", "False\n")):
            return True
    if not flags & FLAGS["DONT_ACCEPT_BLANKLINE"]:
        want = "\n".join(["" if row.rstrip() == "<BLANKLINE>" else row for row in want.split("\n")])
        got = "\n".join([row if row.strip() else "" for row in got.split("\n")])
    if flags & FLAGS["NORMALIZE_WHITESPACE"]:
        want, got = " ".join(want.split()), " ".join(got.split())
    return want == got or bool(flags & FLAGS["ELLIPSIS"]) and _fits_around_ellipses(want, got)


def _fits_around_ellipses(want, got):
    if "..." not in want:
        return False
    first, *middle, last = want.split("...")
    if not got.startswith(first) or not got[len(first) :].endswith(last):
        return False
    rest = got[len(first) : len(got) - len(last)]
    for piece in filter(None, middle):
        _, found, rest = rest.partition(piece)
        if not found:
            return False
    return True


def exception_matches(want, got, flags):
    """As `matches`, for the `Kind: message` lines of two exceptions."""
    if matches(want, got, flags):
        return True
    return bool(flags & FLAGS["IGNORE_EXCEPTION_DETAIL"]) and matches(
        _kind(want), _kind(got), flags
    )


def _kind(report):
    return report.partition("\n")[0].partition(":")[0].rpartition(".")[2]
