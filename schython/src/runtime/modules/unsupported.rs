//! The error for a module that cannot be found, which says whether Python itself has it.

use super::import::registered;
use crate::prelude::*;
use crate::runtime::types::module;
use crate::teaching::advice::variables::did_you_mean;

/// The public top-level modules of Python 3.11.
const STANDARD: &str = "
    abc aifc antigravity argparse array ast asynchat asyncio asyncore atexit audioop base64 bdb
    binascii bisect builtins bz2 cProfile calendar cgi cgitb chunk cmath cmd code codecs codeop
    collections colorsys compileall concurrent configparser contextlib contextvars copy copyreg
    crypt csv ctypes curses dataclasses datetime dbm decimal difflib dis distutils doctest email
    encodings ensurepip enum errno faulthandler fcntl filecmp fileinput fnmatch fractions ftplib
    functools gc genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac html
    http idlelib imaplib imghdr imp importlib inspect io ipaddress itertools json keyword lib2to3
    linecache locale logging lzma mailbox mailcap marshal math mimetypes mmap modulefinder msilib
    msvcrt multiprocessing netrc nis nntplib nt ntpath nturl2path numbers opcode operator optparse
    os ossaudiodev pathlib pdb pickle pickletools pipes pkgutil platform plistlib poplib posix
    posixpath pprint profile pstats pty pwd py_compile pyclbr pydoc pydoc_data pyexpat queue quopri
    random re readline reprlib resource rlcompleter runpy sched secrets select selectors shelve
    shlex shutil signal site smtpd smtplib sndhdr socket socketserver spwd sqlite3 sre_compile
    sre_constants sre_parse ssl stat statistics string stringprep struct subprocess sunau symtable
    sys sysconfig syslog tabnanny tarfile telnetlib tempfile termios textwrap this threading time
    timeit tkinter token tokenize tomllib trace traceback tracemalloc tty turtle turtledemo types
    typing unicodedata unittest urllib uu uuid venv warnings wave weakref webbrowser winreg
    winsound wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo";

/// Of the modules that Schython has, these are packages in Python, with more inside them.
const STANDARD_PACKAGES: &[&str] = &["json", "logging", "unittest"];

const NOWHERE: &str = "there is no such file beside the program";

pub(super) fn not_found(m: &mut Machine, name: &str) -> Error {
    let package = name.rsplit_once('.').map(|(package, _)| package);
    let is_standard = STANDARD.split_ascii_whitespace().any(|standard| standard == name);
    if is_standard || package.is_some_and(|package| STANDARD_PACKAGES.contains(&package)) {
        return errors::MODULE_NOT_FOUND.error(format!("Schython lacks the module '{name}'"));
    }
    let message = format!("No module named '{name}'");
    match package {
        Some(package) if !is_package(m, package) => {
            errors::MODULE_NOT_FOUND.error(format!("{message}; '{package}' is not a package"))
        }
        _ => {
            errors::MODULE_NOT_FOUND.error(message).help(match did_you_mean(name, super::names()) {
                Some(guess) => format!("{NOWHERE}; {guess}"),
                None => format!("{NOWHERE}, and Schython cannot use installed packages"),
            })
        }
    }
}

fn is_package(m: &mut Machine, name: &str) -> bool {
    let module = registered(m, name).ok().flatten().and_then(|it| module::frame_of(m, it));
    module.is_some_and(|frame| m.global(frame, names::PATH).is_some())
}
