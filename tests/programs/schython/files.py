r"""Text files, folders and paths. The examples remove all that they make.

>>> import io, os
>>> from pathlib import Path
>>> os.makedirs("scratch/inner")
>>> name = os.path.join("scratch", "notes.txt")
>>> with open(name, "w") as file:
...     file.write("one\n")
...     file.writelines(["two\r\n", "três"])
4
>>> file.closed, file.name, file.mode, os.path.getsize(name)
(True, 'scratch/notes.txt', 'w', 14)
>>> open(name).readlines(), open(name, newline="").read(), open(name, encoding="latin-1").read()[-5:]
(['one\n', 'two\n', 'três'], 'one\ntwo\r\ntrês', 'trÃªs')

What is written is seen even if the file is never closed.

>>> print("!", file=open(name, "a"))
>>> [line.strip() for line in open(name)]
['one', 'two', 'três!']

Reading and writing one file.

>>> with open(name, "r+") as file:
...     file.readline(), file.tell(), file.seek(0), file.write("ONE"), file.truncate(4)
('one\n', 4, 0, 3, 4)
>>> with open(name, "a+") as file:
...     file.write("more"), file.read(), file.seek(0), file.read()
(4, '', 0, 'ONE\nmore')

Mistakes.

>>> file.read()
Traceback (most recent call last):
ValueError: I/O operation on closed file.
>>> open("scratch/missing.txt")
Traceback (most recent call last):
FileNotFoundError: [Errno 2] No such file or directory: 'scratch/missing.txt'
>>> open(name, "x")
Traceback (most recent call last):
FileExistsError: [Errno 17] File exists: 'scratch/notes.txt'
>>> open(name, "rw")
Traceback (most recent call last):
ValueError: must have exactly one of create/read/write/append mode
>>> open(name).write("a")
Traceback (most recent call last):
io.UnsupportedOperation: not writable
>>> open(name, "a").write(1)
Traceback (most recent call last):
TypeError: write() argument must be str, not int
>>> open(name, "a", encoding="ascii").write("é")
Traceback (most recent call last):
UnicodeEncodeError: 'ascii' codec can't encode character '\xe9' in position 0: ordinal not in range(128)

Encodings.

>>> Path(name).write_text("中文", encoding="gbk")
2
>>> open(name, encoding="gbk").read(), open(name, encoding="utf-8", errors="ignore").read()
('中文', '')
>>> open(name, encoding="utf-8").read()
Traceback (most recent call last):
UnicodeDecodeError: 'utf-8' codec can't decode byte 0xd6 in position 0: invalid continuation byte
>>> Path(name).write_text("a", encoding="utf-8-sig")
1
>>> open(name, encoding="utf-8").read(), open(name, encoding="utf-8-sig").read()
('\ufeffa', 'a')

Folders.

>>> os.rename(name, "scratch/inner/moved.txt")
>>> list(os.walk("scratch")), list(Path("scratch").rglob("*.txt"))
([('scratch', ['inner'], []), ('scratch/inner', [], ['moved.txt'])], [PosixPath('scratch/inner/moved.txt')])
>>> os.chdir("scratch")
>>> os.path.isfile("inner/moved.txt"), os.path.basename(os.getcwd())
(True, 'scratch')
>>> os.chdir("..")
>>> os.rmdir("scratch")
Traceback (most recent call last):
OSError: [Errno 39] Directory not empty: 'scratch'
>>> os.remove("scratch/inner/moved.txt")
>>> os.rmdir("scratch/inner"), os.rmdir("scratch"), os.path.exists("scratch")
(None, None, False)

Paths as text.

>>> os.path.split("/a/b.c"), os.path.splitext("a.b/.c"), os.path.normpath("a/./b/../../../c/")
(('/a', 'b.c'), ('a.b/.c', ''), '../c')
>>> os.path.join("a", "/b", "c"), os.path.relpath("/a/b", "/a/c")
('/b/c', '../b')
>>> path = Path("data") / "all.tar.gz"
>>> path.parent, path.stem, path.suffixes, path.with_suffix(".zip"), path.parts
(PosixPath('data'), 'all.tar', ['.tar', '.gz'], PosixPath('data/all.tar.zip'), ('data', 'all.tar.gz'))
>>> import errno
>>> os.access(".", os.F_OK), os.access("absent.txt", os.R_OK)
(True, False)
>>> try:
...     open("absent.txt")
... except OSError as error:
...     print(error.errno == errno.ENOENT, errno.errorcode[error.errno])
True ENOENT
"""
