"""Lays out the help for an `argparse.ArgumentParser`."""

import os
import textwrap
from argparse import SUPPRESS

WIDTH = max(int(os.getenv("COLUMNS") or 80), 40) - 2
FURTHEST_HELP_COLUMN = 24


def usage(parser):
    """The line that sums up the arguments, wrapped if it is long."""
    if parser.usage is not None:
        return f"usage: {parser.usage % {'prog': parser.prog}}\n"
    shown = visible(parser)
    options = summaries([each for each in shown if each.flags])
    positionals = summaries([each for each in shown if not each.flags])
    start = "usage: " + parser.prog
    line = " ".join([start, *options, *positionals])
    if len(line) <= WIDTH:
        return line + "\n"
    margin = " " * len(start)
    lines = filled(start, options or positionals, margin)
    if options and positionals:
        lines += filled(margin, positionals, margin)
    return "\n".join(lines) + "\n"


def page(parser):
    """The usage, the description, a section for each group of arguments, and the epilog."""
    shown = visible(parser)
    loose = [each for each in shown if each.group is None]
    groups = [("positional arguments", None, [each for each in loose if not each.flags]),
              ("options", None, [each for each in loose if each.flags])]
    groups += [(group.title, group.description, [each for each in shown if each.group is group])
               for group in parser._groups]
    widest = max((len(label) for each in shown for label, _ in rows(parser, each)), default=0)
    column = min(widest + 4, FURTHEST_HELP_COLUMN)
    sections = [section(parser, *group, column) for group in groups if group[1] or group[2]]
    parts = [usage(parser), paragraph(parser, parser.description), *sections,
             paragraph(parser, parser.epilog)]
    return "\n\n".join(part.strip("\n") for part in parts if part) + "\n"


def visible(parser):
    return [each for each in parser._arguments if each.help != SUPPRESS]


def filled(start, parts, margin):
    lines = [start]
    for part in parts:
        if len(f"{lines[-1]} {part}") > WIDTH and len(lines[-1]) > len(margin):
            lines.append(margin)
        lines[-1] += " " + part
    return lines


def summaries(arguments):
    parts = []
    for each in arguments:
        members = each.rivals.members if each.rivals else [each]
        if each is members[0]:
            text = " | ".join(spelled(member, *member.flags[:1]) for member in members)
            if each.rivals and each.rivals.required:
                parts.append(f"({text})")
            else:
                parts.append(text if each.required or not each.flags else f"[{text}]")
    return parts


def spelled(argument, *flag):
    """A flag, if there is one, and placeholders for the values that follow it."""
    names = argument.placeholder
    if isinstance(names, str):
        names = (names,) * max(argument.fewest, 1)
    forms = {0: "", "?": "[{0}]", "*": "[{0} ...]", "+": "{0} [{1} ...]", "command": "{0} ..."}
    if argument.nargs not in forms:
        return " ".join(flag + names)
    return " ".join([*flag, forms[argument.nargs].format(names[0], names[-1])]).strip()


def rows(parser, argument):
    """An argument's label and its help, and then those of its commands."""
    label = ", ".join(spelled(argument, flag) for flag in argument.flags) or argument.placeholder
    help = argument.help or ""
    has_default = argument.default is not SUPPRESS and (argument.flags or argument.fewest == 0)
    if parser.formatter_class._shows_defaults and help and has_default and "%(default)" not in help:
        help += " (default: %(default)s)"
    choices = ", ".join(map(str, argument.choices or ()))
    type_name = getattr(argument.type, "__name__", None)
    help %= {**vars(argument), "prog": parser.prog, "choices": choices, "type": type_name}
    return [(label, help)] + [("  " + name, help) for name, help in argument.commands]


def section(parser, title, description, arguments, column):
    lines = [title + ":"] if title else []
    if description:
        lines += [paragraph(parser, description, "  "), ""]
    for label, help in (row for each in arguments for row in rows(parser, each)):
        helps = wrapped(help, WIDTH - column, parser.formatter_class._wraps_help)
        lines.append("  " + label)
        if helps and len(lines[-1]) + 2 <= column:
            lines[-1] = lines[-1].ljust(column) + helps.pop(0)
        lines += [" " * column + line for line in helps]
    return "\n".join(lines)


def paragraph(parser, text, margin=""):
    text = (text or "").replace("%(prog)s", parser.prog)
    lines = wrapped(text, WIDTH - len(margin), parser.formatter_class._wraps_description)
    return "\n".join(margin + line for line in lines)


def wrapped(text, width, wraps):
    return textwrap.wrap(" ".join(text.split()), width) if wraps else text.splitlines()
