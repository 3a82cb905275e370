"""The usual sets of characters, and simple templates."""

ascii_lowercase = "".join(map(chr, range(ord("a"), ord("z") + 1)))
ascii_uppercase = ascii_lowercase.upper()
ascii_letters = ascii_lowercase + ascii_uppercase
digits = "0123456789"
octdigits = digits[:8]
hexdigits = digits + "abcdefABCDEF"
punctuation = "".join(chr(code) for code in range(ord("!"), ord("~") + 1)
                      if not chr(code).isalnum())
whitespace = " \t\n\r\v\f"
printable = digits + ascii_letters + punctuation + whitespace


def capwords(s, sep=None):
    """The text with each word capitalised, and one space or `sep` between the words."""
    words = [word.capitalize() for word in s.split(sep)]
    return (" " if sep is None else sep).join(words)


class Template:
    """Text in which `$name` and `${name}` are to be filled in, and `$$` is a dollar sign."""

    delimiter = "$"
    idpattern = "[A-Za-z_][A-Za-z0-9_]*"

    def __init__(self, template):
        self.template = template

    def substitute(self, mapping=None, /, **values):
        """The text filled in. A name with no value is a KeyError."""
        return self._fill(mapping, values, forgiving=False)

    def safe_substitute(self, mapping=None, /, **values):
        """The text filled in, leaving as it is whatever cannot be."""
        return self._fill(mapping, values, forgiving=True)

    def get_identifiers(self):
        """The names in the text, in order and once each."""
        names = (mark[2] or mark[3] for mark in self._marks().finditer(self.template))
        return list(dict.fromkeys(filter(None, names)))

    def is_valid(self):
        """Whether every dollar sign is used properly."""
        return all(mark.lastindex for mark in self._marks().finditer(self.template))

    def _marks(self):
        import re

        sign, name = re.escape(self.delimiter), self.idpattern
        return re.compile(f"{sign}(?:({sign})|({name})|\\{{({name})\\}})?", re.IGNORECASE)

    def _fill(self, mapping, values, forgiving):
        def replacement(mark):
            name = mark[2] or mark[3]
            if name is None:
                if not (mark[1] or forgiving):
                    raise self._misused(mark.end())
                return self.delimiter
            try:
                return str(values[name] if mapping is None or name in values else mapping[name])
            except KeyError:
                if forgiving:
                    return mark[0]
                raise

        return self._marks().sub(replacement, self.template)

    def _misused(self, position):
        lines = self.template[:position].splitlines()
        return ValueError(f"Invalid placeholder in string: line {len(lines)}, col {len(lines[-1])}")


def Formatter():
    """A base for one's own versions of `str.format`."""
    raise NotImplementedError("Schython lacks string.Formatter")
