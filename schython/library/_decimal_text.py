"""Decimals to and from text. A decimal is given here as its sign, coefficient and exponent."""

import _digits
from _decimal_context import ConversionSyntax, getcontext, trouble

# These stand in place of an exponent.
INFINITE, NOT_A_NUMBER = "F", "n"
WORDS = {INFINITE: "Infinity", NOT_A_NUMBER: "NaN"}


def _without_sign(text):
    return text[1:] if text[:1] in "+-" else text


def read(text):
    text = text.strip().lower().replace("_", "")
    sign, body = int(text.startswith("-")), _without_sign(text)
    if body in ("inf", "infinity", "nan"):
        return sign, 0, NOT_A_NUMBER if body == "nan" else INFINITE
    mantissa, e, exponent = body.partition("e")
    whole, _, places = mantissa.partition(".")
    if not (whole + places).isdecimal() or e and not _without_sign(exponent).isdecimal():
        raise trouble(ConversionSyntax)
    return sign, _digits.read(whole + places), int(exponent or 0) - len(places)


def _positional(coefficient, exponent):
    digits = _digits.write(coefficient)
    if exponent >= 0:
        return digits + "0" * (coefficient and exponent)
    digits = digits.zfill(1 - exponent)
    return digits[:exponent] + "." + digits[exponent:]


def _scientific(coefficient, exponent, letter, places=None):
    shift = _digits.count(coefficient) - 1 if coefficient or places is None else places
    return f"{_positional(coefficient, -shift)}{letter}{exponent + shift:+}"


def size_text(coefficient, exponent, letter="E"):
    """As str writes a decimal, but without its sign."""
    if exponent in WORDS:
        return WORDS[exponent]
    if exponent <= 0 and exponent + _digits.count(coefficient) > -6:
        return _positional(coefficient, exponent)
    return _scientific(coefficient, exponent, letter)


def _by_kind(sign, coefficient, exponent, kind, precision):
    if exponent in WORDS:
        return WORDS[exponent]
    exponent += 2 * (kind == "%")
    if precision is not None:
        length = _digits.count(coefficient)
        if kind in "eE" and not coefficient:
            return _scientific(0, exponent, kind, precision)
        wanted = precision + 1 if kind in "eE" else min(length, precision or 1)
        places = -precision - exponent if kind in "fF%" else length - wanted
        coefficient = _digits.shortened(coefficient, places, sign, getcontext().rounding)
        exponent += places
        if kind not in "fF%" and _digits.count(coefficient) > wanted:
            coefficient, exponent = coefficient // 10, exponent + 1
    if kind in "fF%":
        return _positional(coefficient, exponent)
    if kind in "eE":
        return _scientific(coefficient, exponent, kind, precision)
    return size_text(coefficient, exponent, "E" if kind == "G" else "e")


def _grouped(digits):
    first = (len(digits) - 1) % 3 + 1
    return ",".join([digits[:first]] + [digits[at : at + 3] for at in range(first, len(digits), 3)])


def formatted(sign, coefficient, exponent, spec):
    """Follows a spec of the form [[fill]align][sign][0][width][,][.precision][kind]."""
    split = 2 if spec[1:2] in tuple("<>^=") else 1 if spec[:1] in tuple("<>^=") else 0
    fill, align, spec = spec[: split // 2] or " ", spec[:split][-1:] or ">", spec[split:]
    plus, spec = (spec[0].strip("-"), spec[1:]) if spec[:1] in tuple("+- ") else ("", spec)
    kind, spec = (spec[-1], spec[:-1]) if spec[-1:] in tuple("eEfFgGn%") else ("G", spec)
    width, point, precision = spec.partition(".")
    has_commas, width = width.endswith(","), width.removesuffix(",")
    if not (width or "0").isdecimal() or point and not precision.isdecimal():
        raise ValueError("invalid format string")
    text = _by_kind(sign, coefficient, exponent, kind, int(precision) if point else None)
    prefix, rest = "-" if sign else plus, text.lstrip("0123456789")
    whole, rest = text[: len(text) - len(rest)], rest + "%" * (kind == "%")
    room = int(width or 0) - len(prefix) - len(rest)
    if width.startswith("0") and whole:
        whole = whole.zfill(room - (room - 1) // 4 if has_commas else room)
    whole = _grouped(whole) if has_commas else whole
    if align == "=":
        return prefix + fill * (room - len(whole)) + whole + rest
    return format(prefix + whole + rest, f"{fill}{align}{int(width or 0)}")
