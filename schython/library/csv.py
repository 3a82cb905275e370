"""Files of comma-separated values, read and written a row at a time.

Open such a file with newline="", so that line endings inside quoted fields are left alone.
"""

QUOTE_MINIMAL, QUOTE_ALL, QUOTE_NONNUMERIC, QUOTE_NONE = range(4)


class Error(Exception):
    """A row that cannot be read or written in this dialect."""

    __module__ = "_csv"


class Dialect:
    """A set of options. Each can also be given to `reader` or `writer` by keyword."""

    delimiter = ","
    quotechar = '"'
    escapechar = None
    doublequote = True
    skipinitialspace = False
    lineterminator = "\r\n"
    quoting = QUOTE_MINIMAL
    strict = False


class excel(Dialect):
    """What spreadsheets write."""


class excel_tab(excel):
    """The same, with tabs between the fields."""

    delimiter = "\t"


class unix_dialect(Dialect):
    """Every field quoted, and plain line endings."""

    lineterminator = "\n"
    quoting = QUOTE_ALL


_OPTIONS = [name for name in vars(Dialect) if not name.startswith("_")]
_dialects = {"excel": excel, "excel-tab": excel_tab, "unix": unix_dialect}


def register_dialect(name, dialect="excel", **options):
    """Gives a name to a set of options."""
    _dialects[name] = _adjusted(dialect, options)


def get_dialect(name):
    """The options that have this name."""
    if name not in _dialects:
        raise Error("unknown dialect")
    return _dialects[name]


def unregister_dialect(name):
    """Forgets the options that have this name."""
    get_dialect(name)
    del _dialects[name]


def list_dialects():
    """The names of the known dialects."""
    return list(_dialects)


def _adjusted(dialect, options):
    base = get_dialect(dialect) if isinstance(dialect, str) else dialect
    adjusted = Dialect()
    for name in _OPTIONS:
        setattr(adjusted, name, options.get(name, getattr(base, name, getattr(Dialect, name))))
    for name in options:
        if name not in _OPTIONS:
            raise TypeError(f"{name!r} is an invalid keyword argument for this function")
    if adjusted.quotechar is None and "quoting" not in options:
        adjusted.quoting = QUOTE_NONE
    return adjusted


def reader(lines, /, dialect="excel", **options):
    """An iterator over the rows in a file, or in any lines. A row is a list of strings."""
    return _reader(lines, _adjusted(dialect, options), Error)


def writer(file, /, dialect="excel", **options):
    """An object whose `writerow` and `writerows` write to a file."""
    if not hasattr(file, "write"):
        raise TypeError('argument 1 must have a "write" method')
    return _writer(file.write, _adjusted(dialect, options), Error)


def Sniffer():
    """Guesses a file's dialect."""
    raise NotImplementedError("Schython lacks csv.Sniffer")


class DictReader:
    """An iterator over rows as dicts. Unless `fieldnames` is given, the first row has the keys.

    Extra fields go in a list under `restkey`, and missing ones are given `restval`.
    """

    def __init__(self, f, fieldnames=None, restkey=None, restval=None, dialect="excel", **options):
        self.reader = reader(f, dialect, **options)
        self._filled_rows = filter(None, self.reader)
        self._keys, self.restkey, self.restval = fieldnames, restkey, restval

    @property
    def fieldnames(self):
        if self._keys is None:
            self._keys = next(self.reader, None)
        return self._keys

    @fieldnames.setter
    def fieldnames(self, keys):
        self._keys = keys

    @property
    def line_num(self):
        return self.reader.line_num

    def __iter__(self):
        return self

    def __next__(self):
        keys = self._keys or self.fieldnames
        fields = next(self._filled_rows)
        record = dict(zip(keys, fields))
        if len(fields) > len(keys):
            record[self.restkey] = fields[len(keys):]
        elif len(fields) < len(keys):
            record.update(dict.fromkeys(keys[len(fields):], self.restval))
        return record


class DictWriter:
    """Writes dicts as rows, with a column for each of `fieldnames`."""

    def __init__(self, f, fieldnames, restval="", extrasaction="raise", dialect="excel", **options):
        if extrasaction.lower() not in ("raise", "ignore"):
            raise ValueError(f"extrasaction ({extrasaction}) must be 'raise' or 'ignore'")
        self.writer = writer(f, dialect, **options)
        self.fieldnames, self.restval, self.extrasaction = fieldnames, restval, extrasaction

    def writeheader(self):
        """Writes the names of the columns."""
        return self.writer.writerow(self.fieldnames)

    def writerow(self, rowdict):
        """Writes one dict."""
        extra = [repr(key) for key in rowdict.keys() if key not in self.fieldnames]
        if extra and self.extrasaction == "raise":
            raise ValueError("dict contains fields not in fieldnames: " + ", ".join(extra))
        return self.writer.writerow([rowdict.get(key, self.restval) for key in self.fieldnames])

    def writerows(self, rowdicts):
        """Writes each dict."""
        for rowdict in rowdicts:
            self.writerow(rowdict)
