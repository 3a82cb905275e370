"""Reading a program's command line, from a description of the arguments that it takes."""

import sys as _sys

SUPPRESS = "==SUPPRESS=="
OPTIONAL, ZERO_OR_MORE, ONE_OR_MORE = "?", "*", "+"

_COMMAND = "command"
_TAKING_NOTHING = ("store_true", "store_false", "store_const", "append_const", "count", "help",
                   "version")
_ANY_NUMBER = float("inf")
_COUNTS = {None: (1, 1), "?": (0, 1), "*": (0, _ANY_NUMBER), "+": (1, _ANY_NUMBER),
           _COMMAND: (1, _ANY_NUMBER)}


class ArgumentTypeError(Exception):
    """What a `type` function raises to word its own complaint."""


class ArgumentError(Exception):
    """A mistake on the command line."""

    def __init__(self, argument, message):
        super().__init__(f"argument {argument.name}: {message}" if argument else message)


class Namespace:
    """The values of the arguments, as attributes."""

    def __init__(self, **values):
        for name, value in values.items():
            setattr(self, name, value)

    def __repr__(self):
        return f"Namespace({', '.join(f'{name}={value!r}' for name, value in vars(self).items())})"

    def __eq__(self, other):
        return isinstance(other, Namespace) and vars(self) == vars(other)

    def __contains__(self, name):
        return name in vars(self)


class HelpFormatter:
    """The usual style of help, in which all text is wrapped."""

    _wraps_description = _wraps_help = True
    _shows_defaults = False


class RawDescriptionHelpFormatter(HelpFormatter):
    """Leaves the description and the epilog as they are written."""

    _wraps_description = False


class RawTextHelpFormatter(RawDescriptionHelpFormatter):
    """Leaves each argument's help as it is written, too."""

    _wraps_help = False


class ArgumentDefaultsHelpFormatter(HelpFormatter):
    """Adds each argument's default to its help."""

    _shows_defaults = True


def FileType(mode="r", **options):
    """A `type` that opens the file that is named. `-` is the console."""

    def opened(name):
        if name == "-":
            return _sys.stdin if "r" in mode else _sys.stdout
        try:
            return open(name, mode, **options)
        except OSError as error:
            raise ArgumentTypeError(f"can't open {name!r}: {error}")

    return opened


class _Argument:
    """One positional argument, or one option with all its flags."""

    def __init__(self, *names, action="store", nargs=None, const=None, default=None, type=None,
                 choices=None, required=False, help=None, metavar=None, dest=None, version=None):
        if action not in ("store", "append", "extend", *_TAKING_NOTHING):
            raise NotImplementedError(f"Schython lacks the argparse action {action!r}")
        self.flags = [name for name in names if name.startswith("-")]
        self.action, self.type, self.choices, self.version = action, type, choices, version
        self.nargs = 0 if action in _TAKING_NOTHING else nargs
        self.fewest, self.most = _COUNTS.get(self.nargs, (self.nargs, self.nargs))
        self.const, self.default, self.help, self.metavar = const, default, help, metavar
        if action in ("store_true", "store_false"):
            self.const = action == "store_true"
            self.default = not self.const if default is None else default
        if action == "version":
            self.default, self.help = SUPPRESS, help or "show program's version number and exit"
        if self.flags:
            fullest = next((flag for flag in self.flags if flag.startswith("--")), self.flags[0])
            self.dest = dest or fullest.lstrip("-").replace("-", "_")
            self.required = required
        else:
            self.dest = dest or names[0]
            self.required = self.fewest > 0 or (nargs == "*" and default is None)
        self.rivals, self.group, self.commands = None, None, []

    @property
    def name(self):
        return "/".join(self.flags) or self.metavar or self.dest or self.placeholder

    @property
    def placeholder(self):
        if self.metavar is None and self.choices is not None:
            return "{" + ",".join(map(str, self.choices)) + "}"
        return self.metavar or (self.dest.upper() if self.flags else self.dest)

    def value_of(self, words):
        """The value that some words from the command line give it."""
        if not words and self.nargs == "?" and self.flags:
            return self.const
        values = [self.checked(self.converted(word)) for word in words]
        return values[0] if self.nargs in (None, "?") else values

    def converted(self, word):
        try:
            return self.type(word) if self.type and isinstance(word, str) else word
        except ArgumentTypeError as error:
            raise ArgumentError(self, error)
        except (TypeError, ValueError):
            raise ArgumentError(self, f"invalid {self.type.__name__} value: {word!r}")

    def checked(self, value):
        if self.choices is not None and value not in self.choices:
            choices = ", ".join(map(repr, self.choices))
            raise ArgumentError(self, f"invalid choice: {value!r} (choose from {choices})")
        return value

    def store(self, namespace, words):
        value = self.const if self.nargs == 0 else self.value_of(words)
        earlier = getattr(namespace, self.dest, None)
        if self.action == "count":
            value = (earlier or 0) + 1
        elif self.action in ("append", "append_const", "extend"):
            value = [*(earlier or []), *(value if self.action == "extend" else [value])]
        setattr(namespace, self.dest, value)


class _Group:
    """Arguments that share a heading in the help, or that are rivals: only one may be given."""

    def __init__(self, parser, role, title=None, description=None, required=False):
        self.parser, self.role, self.members = parser, role, []
        self.title, self.description, self.required = title, description, required

    def add_argument(self, *names, **options):
        argument = self.parser.add_argument(*names, **options)
        setattr(argument, self.role, self)
        self.members.append(argument)
        return argument


class _Commands(_Argument):
    """A word that chooses another parser for the rest of the line."""

    def __init__(self, prefix, dest=None, required=False, help=None, metavar=None):
        super().__init__(dest or "", nargs=_COMMAND, choices={}, help=help, metavar=metavar,
                         default=None if dest else SUPPRESS)
        self.prefix, self.required = prefix, required

    def add_parser(self, name, *, help=None, aliases=(), **options):
        parser = ArgumentParser(**{"prog": f"{self.prefix} {name}", **options})
        self.choices.update(dict.fromkeys([name, *aliases], parser))
        if help is not None:
            self.commands.append((f"{name} ({', '.join(aliases)})" if aliases else name, help))
        return parser


class ArgumentParser:
    """Describe each argument with `add_argument`, and then call `parse_args`."""

    def __init__(self, prog=None, usage=None, description=None, epilog=None, parents=(),
                 formatter_class=HelpFormatter, add_help=True, allow_abbrev=True,
                 exit_on_error=True):
        self.prog = prog or _sys.argv[0].rpartition("/")[2]
        self.usage, self.description, self.epilog = usage, description, epilog
        self.formatter_class = formatter_class
        self.allow_abbrev, self.exit_on_error = allow_abbrev, exit_on_error
        self._arguments, self._groups, self._defaults = [], [], {}
        if add_help:
            self.add_argument("-h", "--help", action="help", default=SUPPRESS,
                              help="show this help message and exit")
        for parent in parents:
            self._arguments += parent._arguments
            self._groups += parent._groups
            self._defaults.update(parent._defaults)

    def add_argument(self, *names, **options):
        """Describes a positional argument such as "name", or an option such as "-n", "--count"."""
        argument = _Argument(*names, **options)
        for flag in argument.flags:
            if any(flag in other.flags for other in self._arguments):
                raise ArgumentError(argument, f"conflicting option string: {flag}")
        if "default" not in options:
            argument.default = self._defaults.get(argument.dest, argument.default)
        self._arguments.append(argument)
        return argument

    def add_argument_group(self, title=None, description=None):
        """A group of arguments with its own heading in the help."""
        self._groups.append(_Group(self, "group", title, description))
        return self._groups[-1]

    def add_mutually_exclusive_group(self, required=False):
        """A group of options of which only one may be given."""
        return _Group(self, "rivals", required=required)

    def add_subparsers(self, title=None, description=None, **options):
        """An object whose `add_parser` adds a command, such as the `add` of `git add`."""
        words = [each.placeholder for each in self._arguments if not each.flags]
        commands = _Commands(" ".join([self.prog, *words]), **options)
        if title or description:
            commands.group = self.add_argument_group(title or "subcommands", description)
        self._arguments.append(commands)
        return commands

    def set_defaults(self, **values):
        """Gives values to attributes that the command line leaves out."""
        self._defaults.update(values)
        for argument in self._arguments:
            argument.default = values.get(argument.dest, argument.default)

    def parse_args(self, args=None, namespace=None):
        """A Namespace of the values in `args`, or in `sys.argv`. A mistake ends the program."""
        namespace, unknown = self.parse_known_args(args, namespace)
        if unknown:
            self.error("unrecognized arguments: " + " ".join(unknown))
        return namespace

    def parse_known_args(self, args=None, namespace=None):
        """The same, paired with a list of the words that were not understood."""
        reading = _Reading(self, Namespace() if namespace is None else namespace)
        try:
            reading.read(list(_sys.argv[1:] if args is None else args))
        except ArgumentError as error:
            if not self.exit_on_error:
                raise
            self.error(str(error))
        return reading.namespace, reading.unknown

    def format_usage(self):
        """The line that sums up the arguments."""
        import _argument_help

        return _argument_help.usage(self)

    def format_help(self):
        """What `--help` prints."""
        import _argument_help

        return _argument_help.page(self)

    def print_usage(self, file=None):
        """Prints the line that sums up the arguments."""
        print(self.format_usage(), end="", file=file)

    def print_help(self, file=None):
        """Prints the whole help."""
        print(self.format_help(), end="", file=file)

    def exit(self, status=0, message=None):
        """Ends the program."""
        print(message or "", end="", file=_sys.stderr)
        _sys.exit(status)

    def error(self, message):
        """Ends the program with a complaint about its command line."""
        self.exit(2, f"{self.format_usage()}{self.prog}: error: {message}\n")


class _Reading:
    """One pass over a command line."""

    def __init__(self, parser, namespace):
        self.parser, self.namespace = parser, namespace
        self.options = {flag: each for each in parser._arguments for flag in each.flags}
        self.waiting = [each for each in parser._arguments if not each.flags]
        self.given, self.unknown = [], []

    def read(self, words):
        defaults = [(each.dest, each.default) for each in self.parser._arguments]
        for name, value in defaults + list(self.parser._defaults.items()):
            if value is not SUPPRESS and not hasattr(self.namespace, name):
                setattr(self.namespace, name, value)
        while words:
            if words[0] != "--" and self.is_flag(words[0]):
                self.read_option(words.pop(0), words)
            else:
                self.read_positionals(words)
        self.read_positionals(words)
        self.finish()

    def is_flag(self, word):
        is_number = word[1:].replace(".", "", 1).isdigit()
        return word in self.options or (
            word[:1] == "-" and word != "-" and not is_number and " " not in word.partition("=")[0])

    def count_values(self, words):
        return next((count for count, word in enumerate(words) if self.is_flag(word)), len(words))

    def read_positionals(self, words):
        """Shares out the words before the next flag, leaving enough for each that can be served."""
        count = self.count_values(words)
        if words[count:count + 1] == ["--"]:
            del words[count]
            count = len(words)
        served = self.waiting[:]
        while sum(each.fewest for each in served) > count:
            served.pop()
        del self.waiting[:len(served)]
        while served:
            argument = served.pop(0)
            share = min(argument.most, count - sum(each.fewest for each in served))
            self.apply(argument, _take(words, len(words) if argument.nargs == _COMMAND else share))
            count -= share
        self.unknown += _take(words, count)

    def read_option(self, word, words):
        argument, attached = self.find_option(word)
        if argument is None:
            self.unknown.append(word)
        elif attached is None:
            self.apply(argument, self.take_values(argument, words, self.count_values(words)))
        elif argument.nargs != 0:
            self.apply(argument, self.take_values(argument, [attached], 1))
        elif word[1] != "-" and "-" + attached[:1] in self.options:
            self.apply(argument, [])
            self.read_option("-" + attached, words)
        else:
            raise ArgumentError(argument, f"ignored explicit argument {attached!r}")

    def find_option(self, word):
        """The option that a word means, and any value that is attached as in -n5 or --count=5."""
        flag, equals, attached = word.partition("=")
        if flag not in self.options and word[1] != "-" and word[:2] in self.options:
            return self.options[word[:2]], word[2:]
        if flag not in self.options and self.parser.allow_abbrev:
            fuller = [known for known in self.options if known.startswith(flag)]
            if len(fuller) > 1:
                matches = ", ".join(fuller)
                raise ArgumentError(None, f"ambiguous option: {word} could match {matches}")
            flag = fuller[0] if fuller else flag
        return self.options.get(flag), attached if equals else None

    def take_values(self, argument, words, available):
        if available < argument.fewest:
            wanted = {None: "one", "+": "at least one"}.get(argument.nargs, argument.nargs)
            plural = "s" if argument.fewest > 1 else ""
            raise ArgumentError(argument, f"expected {wanted} argument{plural}")
        return _take(words, min(argument.most, available))

    def apply(self, argument, words):
        if not words and not argument.flags:
            default = [] if argument.default is None and argument.nargs == "*" else argument.default
            setattr(self.namespace, argument.dest, argument.converted(default))
            return
        for other in self.given:
            if other is not argument and other.rivals and other.rivals is argument.rivals:
                raise ArgumentError(argument, f"not allowed with argument {other.name}")
        self.given.append(argument)
        if argument.action in ("help", "version"):
            version = argument.version and argument.version.replace("%(prog)s", self.parser.prog)
            print(version + "\n" if version else self.parser.format_help(), end="")
            self.parser.exit()
        elif argument.nargs == _COMMAND:
            self.run_command(argument, argument.checked(words[0]), words[1:])
        else:
            argument.store(self.namespace, words)

    def run_command(self, commands, name, words):
        if commands.dest:
            setattr(self.namespace, commands.dest, name)
        values, unknown = commands.choices[name].parse_known_args(words)
        for attribute, value in vars(values).items():
            setattr(self.namespace, attribute, value)
        self.unknown += unknown

    def finish(self):
        absent = [each for each in self.parser._arguments
                  if each in self.waiting or (each.flags and each not in self.given)]
        missing = ", ".join(each.name for each in absent if each.required)
        if missing:
            raise ArgumentError(None, f"the following arguments are required: {missing}")
        for each in absent:
            rivals = each.rivals
            if rivals and rivals.required and set(self.given).isdisjoint(rivals.members):
                names = " ".join(rival.name for rival in rivals.members)
                raise ArgumentError(None, f"one of the arguments {names} is required")
            value = getattr(self.namespace, each.dest, None)
            if isinstance(value, str) and value is each.default:
                setattr(self.namespace, each.dest, each.converted(value))


def _take(words, count):
    taken = words[:count]
    del words[:count]
    return taken
