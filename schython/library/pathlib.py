"""Paths as objects: `Path("data") / "scores.txt"`."""

import os as _os

__all__ = ["PurePath", "Path", "PurePosixPath", "PosixPath"]


class PurePath(_os.PathLike):
    """A path that can be taken apart and added to, but never looks at the disk."""

    def __new__(cls, *pieces):
        return object.__new__({PurePath: PurePosixPath, Path: PosixPath}.get(cls, cls))

    def __init__(self, *pieces):
        text = _os.path.join("", *pieces)
        self.root = self.anchor = "/" if text.startswith("/") else ""
        self._names = tuple(name for name in text.split("/") if name not in ("", "."))
        self.parts = tuple(self.root) + self._names

    def __str__(self):
        return self.root + "/".join(self._names) or "."

    __fspath__ = as_posix = __str__

    def __repr__(self):
        return f"{type(self).__name__}({str(self)!r})"

    def __eq__(self, other):
        return self.parts == other.parts if isinstance(other, PurePath) else NotImplemented

    def __lt__(self, other):
        return self.parts < other.parts if isinstance(other, PurePath) else NotImplemented

    def __le__(self, other):
        return self.parts <= other.parts if isinstance(other, PurePath) else NotImplemented

    def __hash__(self):
        return hash(self.parts)

    def __truediv__(self, other):
        return self.joinpath(other) if isinstance(other, (str, PurePath)) else NotImplemented

    def __rtruediv__(self, other):
        return type(self)(other, self) if isinstance(other, str) else NotImplemented

    @property
    def name(self):
        """The last name in the path."""
        return self._names[-1] if self._names else ""

    @property
    def suffix(self):
        """The name's extension, with its dot."""
        stem, dot, extension = self.name.rpartition(".")
        return dot + extension if stem and extension else ""

    @property
    def suffixes(self):
        """All of the name's extensions."""
        return ["." + each for each in self.name.lstrip(".").split(".")[1:] if self.suffix]

    @property
    def stem(self):
        """The name without its extension."""
        return self.name.removesuffix(self.suffix)

    @property
    def parent(self):
        """The folder that it is in."""
        return type(self)(self.root, *self._names[:-1])

    @property
    def parents(self):
        """Each folder that it is in, the nearest first."""
        return (self.parent, *self.parent.parents) if self._names else ()

    def joinpath(self, *pieces):
        """The path with more added to its end."""
        return type(self)(self, *pieces)

    def with_name(self, name):
        """The path with another last name."""
        if not self.name:
            raise ValueError(f"{self!r} has an empty name")
        if name in ("", ".") or "/" in name:
            raise ValueError(f"Invalid name {name!r}")
        return self.parent / name

    def with_stem(self, stem):
        """The path with another name, but the same extension."""
        return self.with_name(stem + self.suffix)

    def with_suffix(self, suffix):
        """The path with another extension."""
        if suffix == "." or suffix[:1] not in ("", ".") or "/" in suffix:
            raise ValueError(f"Invalid suffix {suffix!r}")
        return self.with_name(self.stem + suffix)

    def is_absolute(self):
        """Whether it starts from the root."""
        return self.root == "/"

    def is_relative_to(self, *other):
        """Whether it lies in another path."""
        return PurePath(*other) in (self, *self.parents)

    def relative_to(self, *other):
        """The part of it that follows another path."""
        other = PurePath(*other)
        if not self.is_relative_to(other):
            raise ValueError(f"{str(self)!r} is not in the subpath of {str(other)!r} "
                             "OR one path is relative and the other is absolute.")
        return type(self)(*self.parts[len(other.parts):])

    def match(self, pattern):
        """Whether its end fits a pattern such as "*.txt"."""
        wanted = PurePath(pattern).parts
        own = self.parts[-len(wanted):]
        return len(own) == len(wanted) and all(map(_fits, own, wanted))


class Path(PurePath):
    """A path that can also read, write and list what it leads to."""

    @classmethod
    def cwd(cls):
        """The folder that paths start from."""
        return cls(_os.getcwd())

    @classmethod
    def home(cls):
        """The user's own folder."""
        return cls("~").expanduser()

    def expanduser(self):
        """The path with the home folder in place of a leading `~`."""
        return type(self)(_os.path.expanduser(self))

    def absolute(self):
        """The same path, starting from the root."""
        return type(self)(_os.getcwd(), self)

    def resolve(self, strict=False):
        """The same path, starting from the root and with no `..` in it."""
        if strict:
            _os.path.getsize(self)
        return type(self)(_os.path.abspath(self))

    def exists(self):
        """Whether it leads to a file or a folder."""
        return _os.path.exists(self)

    def is_file(self):
        """Whether it leads to a file."""
        return _os.path.isfile(self)

    def is_dir(self):
        """Whether it leads to a folder."""
        return _os.path.isdir(self)

    def open(self, *arguments, **options):
        """Opens the file, as the built-in `open` does."""
        return open(self, *arguments, **options)

    def read_text(self, encoding=None, errors=None):
        """All the text in the file."""
        with open(self, encoding=encoding, errors=errors) as file:
            return file.read()

    def write_text(self, data, encoding=None, errors=None, newline=None):
        """Makes the file hold just this text."""
        if not isinstance(data, str):
            raise TypeError(f"data must be str, not {type(data).__name__}")
        with open(self, "w", encoding=encoding, errors=errors, newline=newline) as file:
            return file.write(data)

    def read_bytes(self, *data):
        """Needs bytes, which Schython lacks."""
        raise NotImplementedError("Schython lacks bytes")

    write_bytes = read_bytes

    def stat(self):
        """Needs `os.stat`, which Schython lacks."""
        return _os.stat(self)

    def touch(self, mode=0o666, exist_ok=True):
        """Makes an empty file, unless there is one."""
        open(self, "a" if exist_ok else "x").close()

    def mkdir(self, mode=0o777, parents=False, exist_ok=False):
        """Makes the folder, and with `parents` any that are missing on the way to it."""
        if not (exist_ok and self.is_dir()):
            (_os.makedirs if parents else _os.mkdir)(self)

    def unlink(self, missing_ok=False):
        """Deletes the file."""
        if self.exists() or not missing_ok:
            _os.remove(self)

    def rmdir(self):
        """Deletes the folder, which must be empty."""
        _os.rmdir(self)

    def rename(self, target):
        """Moves the file or folder, and gives its new path."""
        _os.rename(self, target)
        return type(self)(target)

    replace = rename

    def iterdir(self):
        """Yields the path of each thing in the folder."""
        for name in _os.listdir(self):
            yield self / name

    def glob(self, pattern):
        """Yields the paths in the folder that fit a pattern, in which `**` is any folders."""
        if not PurePath(pattern).parts:
            raise ValueError(f"Unacceptable pattern: {pattern!r}")
        return self._fitting(PurePath(pattern).parts)

    def rglob(self, pattern):
        """As glob, in the folder and every one below it."""
        return self.glob("**/" + pattern)

    def _fitting(self, steps):
        if not steps:
            yield self
        elif steps[0] == "**":
            for folder, _, _ in _os.walk(self):
                yield from type(self)(folder)._fitting(steps[1:])
        elif self.is_dir():
            for path in self.iterdir():
                if _fits(path.name, steps[0]):
                    yield from path._fitting(steps[1:])


class PurePosixPath(PurePath):
    """What calling PurePath gives."""


class PosixPath(Path, PurePosixPath):
    """What calling Path gives."""


def _fits(name, pattern):
    import re

    def translated(match):
        if match[2]:
            return ("[^" if match[1] else "[") + match[2].replace("\\", "\\\\") + "]"
        return {"*": ".*", "?": "."}.get(match[0], re.escape(match[0]))

    return re.fullmatch(re.sub(r"\[(!?)([^]]+)\]|.", translated, pattern), name) is not None
