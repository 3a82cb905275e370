"""Taking paths apart, putting them together, and asking what they lead to."""

import os as _os

sep, curdir, pardir = "/", ".", ".."
getmtime, getctime, islink = _os._lacking("path.getmtime path.getctime path.islink")


def exists(path):
    """Whether there is a file or a folder at a path."""
    return _os._kind(path) is not None


def isfile(path):
    """Whether there is a file at a path."""
    return _os._kind(path) == "file"


def isdir(path):
    """Whether there is a folder at a path."""
    return _os._kind(path) == "folder"


def getsize(path):
    """How many bytes a file has."""
    return _os._size(path)


def isabs(path):
    """Whether a path starts from the root."""
    return _os.fspath(path)[:1] == "/"


def join(first, *rest):
    """One path made of several. One that is absolute starts afresh."""
    joined = ""
    for part in map(_os.fspath, (first, *rest)):
        if isabs(part):
            joined = ""
        elif joined[-1:] not in ("", "/"):
            joined += "/"
        joined += part
    return joined


def split(path):
    """A path's folder, and the name that follows its last slash."""
    folder, slash, name = _os.fspath(path).rpartition("/")
    return folder.rstrip("/") or folder + slash, name


def dirname(path):
    """A path without its last name."""
    return split(path)[0]


def basename(path):
    """The last name in a path."""
    return split(path)[1]


def splitext(path):
    """A path without its extension, and the extension with its dot."""
    path = _os.fspath(path)
    if "." not in basename(path).lstrip("."):
        return path, ""
    stem, dot, extension = path.rpartition(".")
    return stem, dot + extension


def _steps(path):
    steps = []
    for step in _os.fspath(path).split("/"):
        if step == ".." and steps and steps[-1] != "..":
            steps.pop()
        elif step not in ("", ".") and not (step == ".." and isabs(path)):
            steps.append(step)
    return steps


def normpath(path):
    """The same path with no needless `.`, `..` or slash."""
    return ("/" if isabs(path) else "") + "/".join(_steps(path)) or "."


def abspath(path):
    """The same path, starting from the root."""
    return normpath(join(_os.getcwd(), path))


def realpath(path):
    """As abspath: Schython does not look at symbolic links."""
    return abspath(path)


def commonprefix(items):
    """The longest start that some strings, or some lists, all have."""
    shared = items[0] if items else ""
    while any(item[:len(shared)] != shared for item in items):
        shared = shared[:-1]
    return shared


def relpath(path, start="."):
    """The way to a path from another folder."""
    there, here = _steps(abspath(path)), _steps(abspath(start))
    shared = len(commonprefix([there, here]))
    return "/".join([".."] * (len(here) - shared) + there[shared:]) or "."


def expanduser(path):
    """A path with the home folder in place of a leading `~`."""
    first, slash, rest = _os.fspath(path).partition("/")
    return (_os.getenv("HOME", first) if first == "~" else first) + slash + rest
