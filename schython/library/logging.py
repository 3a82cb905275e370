"""Messages about what a program is doing, each with a level by which it can be silenced."""

import sys as _sys
import time as _time
from inspect import _calls

NOTSET, DEBUG, INFO, WARNING, ERROR, CRITICAL = range(0, 60, 10)
WARN, FATAL = WARNING, CRITICAL
BASIC_FORMAT = "%(levelname)s:%(name)s:%(message)s"

_NAMES = dict(zip(range(0, 60, 10), "NOTSET DEBUG INFO WARNING ERROR CRITICAL".split()))
_NUMBERS = {name: number for number, name in _NAMES.items()}
_disabled_up_to = NOTSET


def getLevelName(level):
    """The name of a level's number, or the number of its name."""
    return _NAMES.get(level, _NUMBERS.get(level, f"Level {level}"))


def _number_of(level):
    if isinstance(level, int):
        return level
    if not isinstance(level, str):
        raise TypeError(f"Level not an integer or a valid string: {level!r}")
    if level not in _NUMBERS:
        raise ValueError(f"Unknown level: {level!r}")
    return _NUMBERS[level]


class LogRecord:
    """One message. A format may name any of its attributes."""

    def __init__(self, name, level, msg, args, error):
        self.name, self.levelno, self.levelname = name, level, getLevelName(level)
        self.msg, self.args, self._error = msg, args, error
        self.created = _time.time()
        self.msecs = float(int(self.created % 1 * 1000))
        self.pathname, self.lineno, self.funcName = "(unknown file)", 0, "(unknown function)"
        for code, line, _ in _calls(1):
            self.pathname, self.lineno, self.funcName = code.co_filename, line, code.co_name
        self.filename = self.pathname.replace("\\", "/").rpartition("/")[2]
        self.module = self.filename.removesuffix(".py")

    def getMessage(self):
        match self.args:
            case []:
                return str(self.msg)
            case [dict(names)] if names:
                return str(self.msg) % names
        return str(self.msg) % self.args


class Formatter:
    """Turns a record into text."""

    def __init__(self, fmt=None, datefmt=None, style="%"):
        if style not in ("%", "{"):
            raise NotImplementedError(f"Schython lacks the style {style!r} of logging")
        self._format, self.datefmt, self._style = fmt, datefmt, style

    def formatTime(self, record, datefmt=None):
        text = _time.strftime(datefmt or "%Y-%m-%d %H:%M:%S", _time.localtime(record.created))
        return text if datefmt else f"{text},{record.msecs:03.0f}"

    def format(self, record):
        text = record.message = record.getMessage()
        if self._format:
            if "asctime" in self._format:
                record.asctime = self.formatTime(record, self.datefmt)
            text = self._format % vars(record) if self._style == "%" else self._format.format(**vars(record))
        if record._error is not None:
            from traceback import format_exception

            text += "\n" + "".join(format_exception(record._error)).removesuffix("\n")
        return text


class Handler:
    """A place to which records go. A subclass says how, in `emit`."""

    def __init__(self, level=NOTSET):
        self.level, self.formatter = _number_of(level), None

    def setLevel(self, level):
        self.level = _number_of(level)

    def setFormatter(self, fmt):
        self.formatter = fmt

    def format(self, record):
        return (self.formatter or Formatter()).format(record)

    def emit(self, record):
        raise NotImplementedError("emit must be implemented by Handler subclasses")

    def close(self):
        """Lets go of whatever it writes to."""


class NullHandler(Handler):
    """Throws records away."""

    def emit(self, record):
        pass


class StreamHandler(Handler):
    """Writes each record as a line, to `sys.stderr` unless it is given another stream."""

    def __init__(self, stream=None):
        super().__init__()
        self.stream = _sys.stderr if stream is None else stream

    def emit(self, record):
        self.stream.write(self.format(record) + "\n")
        self.stream.flush()


class FileHandler(StreamHandler):
    """Adds each record to a file."""

    def __init__(self, filename, mode="a", encoding=None):
        super().__init__(open(filename, mode, encoding=encoding))

    def close(self):
        self.stream.close()


def _logging_at(level):
    def log(self, msg, *args, **options):
        self.log(level, msg, *args, **options)

    log.__doc__ = f"Logs `msg % args` at the level {_NAMES[level]}."
    return log


class Logger:
    """A source of messages. What the logger "a.b" is given goes on to "a", and then to the root."""

    def __init__(self, name, level=NOTSET):
        self.name, self.level, self.parent = name, _number_of(level), None
        self.handlers, self.propagate, self.disabled = [], True, False

    def __repr__(self):
        return f"<{type(self).__name__} {self.name} ({getLevelName(self.getEffectiveLevel())})>"

    def setLevel(self, level):
        self.level = _number_of(level)

    def getEffectiveLevel(self):
        return self.level or (self.parent.getEffectiveLevel() if self.parent else NOTSET)

    def isEnabledFor(self, level):
        return not self.disabled and level > _disabled_up_to and level >= self.getEffectiveLevel()

    def addHandler(self, hdlr):
        if hdlr not in self.handlers:
            self.handlers.append(hdlr)

    def removeHandler(self, hdlr):
        if hdlr in self.handlers:
            self.handlers.remove(hdlr)

    def hasHandlers(self):
        return bool(self._all_handlers())

    def _all_handlers(self):
        return self.handlers + (self.parent._all_handlers() if self.parent and self.propagate else [])

    def log(self, level, msg, *args, exc_info=False, extra=None):
        if not self.isEnabledFor(level):
            return
        if not isinstance(exc_info, BaseException):
            exc_info = _sys.exception() if exc_info else None
        record = LogRecord(self.name, level, msg, args, exc_info)
        vars(record).update(extra or {})
        for handler in self._all_handlers() or [StreamHandler()] * (level >= WARNING):
            if level >= handler.level:
                _emit(handler, record)

    debug, info, warning, error, critical = map(_logging_at, [DEBUG, INFO, WARNING, ERROR, CRITICAL])

    def exception(self, msg, *args, exc_info=True, **options):
        """Logs an error, with the traceback of the exception that is being handled."""
        self.error(msg, *args, exc_info=exc_info, **options)


def _emit(handler, record):
    """A faulty message is reported, but does not stop the program."""
    try:
        handler.emit(record)
    except Exception as error:
        _sys.stderr.write(f"--- Logging error ---\n{type(error).__name__}: {error}\n")


class RootLogger(Logger):
    """The logger above all others."""


root = RootLogger("root", WARNING)
_loggers = {"root": root}


def getLogger(name=None):
    """The one logger with this name."""
    if name and name not in _loggers:
        _loggers[name] = Logger(name)
        _loggers[name].parent = getLogger(name.rpartition(".")[0])
    return _loggers[name or "root"]


def basicConfig(
    *,
    level=None,
    format=None,
    datefmt=None,
    style="%",
    stream=None,
    filename=None,
    filemode="a",
    encoding=None,
    handlers=None,
    force=False,
):
    """Says where the root's messages go and how they look, unless that has been said already."""
    if root.handlers and not force:
        return
    if handlers is None:
        handlers = [FileHandler(filename, filemode, encoding) if filename else StreamHandler(stream)]
    formatter = Formatter(format, datefmt, style) if format else Formatter(BASIC_FORMAT)
    root.handlers = list(handlers)
    for handler in root.handlers:
        handler.formatter = handler.formatter or formatter
    if level is not None:
        root.setLevel(level)


def disable(level=CRITICAL):
    """Silences every message at this level or below."""
    global _disabled_up_to
    _disabled_up_to = _number_of(level)


def _through_root(method):
    def log(*args, **options):
        basicConfig()
        getattr(root, method)(*args, **options)

    log.__doc__ = f"Calls `{method}` on the root logger."
    return log


log, debug, info, warning, error, critical, exception = map(
    _through_root, "log debug info warning error critical exception".split()
)
