"""Names for the numbers in an OSError's `errno`. They are those of Linux, on every system."""

EPERM = 1
ENOENT = 2
EIO = 5
EACCES = 13
EEXIST = 17
ENOTDIR = 20
EISDIR = 21
EINVAL = 22
EFBIG = 27
ENOSPC = 28
EROFS = 30
ENAMETOOLONG = 36
ENOTEMPTY = 39

errorcode = {number: name for name, number in list(globals().items()) if name.startswith("E")}
