"""Breaking paragraphs into lines, and changing the indentation of text."""

__all__ = ["TextWrapper", "wrap", "fill", "shorten", "dedent", "indent"]

_SPACES = " \t\n\r\v\f"


def wrap(text, width=70, **options):
    """A list of lines of at most `width` characters. The options are TextWrapper's."""
    return TextWrapper(width, **options).wrap(text)


def fill(text, width=70, **options):
    """What `wrap` gives, as one string."""
    return TextWrapper(width, **options).fill(text)


def shorten(text, width, **options):
    """The text on one line, with words dropped from its end until it fits."""
    return fill(" ".join(text.split()), width, max_lines=1, **options)


def dedent(text):
    """The text without the indentation that all its lines share."""
    lines = [line if line.strip(" \t") else "" for line in text.split("\n")]
    filled = [line for line in lines if line]
    shared = filled[0].removesuffix(filled[0].lstrip(" \t")) if filled else ""
    for line in filled:
        while not line.startswith(shared):
            shared = shared[:-1]
    return "\n".join(line.removeprefix(shared) for line in lines)


def indent(text, prefix, predicate=None):
    """The text with a prefix before each line that is not blank, or that `predicate` accepts."""
    is_wanted = predicate or str.strip
    return "".join(prefix + line if is_wanted(line) else line for line in text.splitlines(True))


class TextWrapper:
    """Options for wrapping text."""

    def __init__(self, width=70, initial_indent="", subsequent_indent="", expand_tabs=True,
                 replace_whitespace=True, fix_sentence_endings=False, break_long_words=True,
                 drop_whitespace=True, break_on_hyphens=True, tabsize=8, *, max_lines=None,
                 placeholder=" [...]"):
        self.width, self.max_lines, self.placeholder = width, max_lines, placeholder
        self.initial_indent, self.subsequent_indent = initial_indent, subsequent_indent
        self.expand_tabs, self.tabsize = expand_tabs, tabsize
        self.replace_whitespace, self.drop_whitespace = replace_whitespace, drop_whitespace
        self.break_long_words, self.break_on_hyphens = break_long_words, break_on_hyphens
        self.fix_sentence_endings = fix_sentence_endings

    def fill(self, text):
        """The wrapped text as one string."""
        return "\n".join(self.wrap(text))

    def wrap(self, text):
        """The wrapped text as a list of lines."""
        self._check_width()
        waiting, lines = self._pieces(text)[::-1], []
        while waiting:
            if lines:
                self._drop_space(waiting)
            margin = self.subsequent_indent if lines else self.initial_indent
            room = self.width - len(margin)
            line = self._take_line(waiting, room)
            if line and self._must_cut_short(len(lines) + 1, line, room, waiting):
                return self._cut_short(lines, margin, line)
            if line:
                lines.append(margin + "".join(line))
        return lines

    def _check_width(self):
        if self.width <= 0:
            raise ValueError(f"invalid width {self.width!r} (must be > 0)")
        if self.max_lines is not None:
            margin = self.subsequent_indent if self.max_lines > 1 else self.initial_indent
            if len(margin + self.placeholder.lstrip()) > self.width:
                raise ValueError("placeholder too large for max width")

    def _pieces(self, text):
        """The words and runs of spaces between which a line may end."""
        from itertools import groupby

        if self.expand_tabs:
            text = text.expandtabs(self.tabsize)
        if self.replace_whitespace:
            text = text.translate(str.maketrans(_SPACES, " " * len(_SPACES)))
        pieces = []
        for _, characters in groupby(text, _SPACES.__contains__):
            run = "".join(characters)
            if run == " " and self.fix_sentence_endings and pieces and _ends_sentence(pieces[-1]):
                run = "  "
            pieces += _cut_at_hyphens(run) if self.break_on_hyphens and "-" in run else [run]
        return pieces

    def _drop_space(self, pieces):
        if self.drop_whitespace and pieces and not pieces[-1].strip():
            pieces.pop()

    def _take_line(self, waiting, room):
        line, left = [], room
        while waiting and len(waiting[-1]) <= left:
            line.append(waiting.pop())
            left -= len(line[-1])
        if waiting and len(waiting[-1]) > room:
            if self.break_long_words:
                line.append(self._take_part(waiting, left if room > 0 else 1))
            elif not line:
                line.append(waiting.pop())
        self._drop_space(line)
        return line

    def _take_part(self, waiting, length):
        """Takes the start of a word that no line could hold, ending at a hyphen if it can."""
        word = waiting.pop()
        before, hyphen, _ = word[:length].rpartition("-")
        if self.break_on_hyphens and before.strip("-") and len(word) > length:
            length = len(before + hyphen)
        if word[length:]:
            waiting.append(word[length:])
        return word[:length]

    def _must_cut_short(self, number, line, room, waiting):
        if self.max_lines is None or number < self.max_lines:
            return False
        self._drop_space(rest := waiting[-2:])
        return bool(rest) or len("".join(line)) > room

    def _cut_short(self, lines, margin, line):
        """Ends the text with the placeholder, after as many words as leave room for it."""
        starts = [margin + "".join(line[:count]) for count in range(len(line), 0, -1)
                  if line[count - 1].strip()]
        endings = [lines + [start + self.placeholder] for start in starts]
        if lines:
            endings.append(lines[:-1] + [lines[-1].rstrip() + self.placeholder])
        fitting = (ending for ending in endings if len(ending[-1]) <= self.width)
        return next(fitting, lines + [margin + self.placeholder.lstrip()])


def _ends_sentence(word):
    if word.endswith(("'", '"')):
        word = word[:-1]
    return word.endswith((".", "!", "?")) and "a" <= word[-2:-1] <= "z"


def _cut_at_hyphens(word):
    """Cuts after a hyphen between two words, and on both sides of a dash."""
    shape = "".join(map(_kind, word))
    cuts = [0]
    for position in range(1, len(word)):
        before, after = shape[:position], shape[position:]
        if before.endswith(("aa-", "a-a-")) and after.startswith(("aa", "a-a")):
            cuts.append(position)
        elif before[-1] in "a0." and after[:2] == "--" and after.lstrip("-")[:1] in ("a", "0"):
            cuts += [position, len(word) - len(after.lstrip("-"))]
    return [word[start:end] for start, end in zip(cuts, cuts[1:] + [None])]


def _kind(character):
    if character.isalpha() or character == "_":
        return "a"
    if character.isdigit():
        return "0"
    if character in "!\"'&.,?":
        return "."
    return "-" if character == "-" else "?"
