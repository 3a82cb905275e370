"""Files, folders and environment variables. Paths use `/` on every system."""


def _lacking(names):
    """For each name, a function that says that Schython lacks it."""

    def refusal(name):
        def refuse(*arguments, **options):
            raise NotImplementedError(f"Schython lacks os.{name}")

        return refuse

    return map(refusal, names.split())


# This uses `_lacking`, so it must come after.
import os.path as path

system, popen, startfile, fork, kill = _lacking("system popen startfile fork kill")
stat, scandir, chmod, symlink = _lacking("stat scandir chmod symlink")
getpid, getlogin, urandom = _lacking("getpid getlogin urandom")
cpu_count, get_terminal_size = _lacking("cpu_count get_terminal_size")

name = "posix"
sep, altsep, pathsep, linesep = "/", None, ":", "\n"
curdir, pardir, extsep = ".", "..", "."
F_OK, X_OK, W_OK, R_OK = 0, 1, 2, 4
error = OSError
environ = _environment()
unlink = remove
replace = rename


class PathLike:
    """The base of objects whose `__fspath__` gives a path."""

    def __class_getitem__(cls, item):
        return cls


def fspath(place):
    """The text of a path."""
    if isinstance(place, str):
        return place
    if hasattr(place, "__fspath__"):
        return place.__fspath__()
    raise TypeError(f"expected str, bytes or os.PathLike object, not {type(place).__name__}")


def getenv(key, default=None):
    """The value of an environment variable."""
    return environ.get(key, default)


def access(place, mode):
    """With the mode F_OK, whether a path exists."""
    if mode != F_OK and path.exists(place):
        raise NotImplementedError("Schython lacks file permissions")
    return path.exists(place)


def chdir(folder):
    """Makes paths start from another folder."""
    _enter(folder, path.abspath(folder))


def makedirs(name, mode=0o777, exist_ok=False):
    """Makes a folder, and any that are missing on the way to it."""
    parts = fspath(name).rstrip(sep).split(sep)
    for count in range(1, len(parts)):
        above = sep.join(parts[:count])
        if above and not path.exists(above):
            mkdir(above)
    if not (exist_ok and path.isdir(name)):
        mkdir(name)


def walk(top, topdown=True):
    """Yields (path, names of folders, names of files) for a folder and each one below it."""
    top = fspath(top)
    try:
        names = listdir(top)
    except OSError:
        return
    folders, files = [], []
    for each in names:
        (folders if path.isdir(path.join(top, each)) else files).append(each)
    if topdown:
        yield top, folders, files
    for each in folders:
        yield from walk(path.join(top, each), topdown)
    if not topdown:
        yield top, folders, files
