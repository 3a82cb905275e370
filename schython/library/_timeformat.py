"""Writing and reading times by patterns such as "%Y-%m-%d", in English."""

from _civil import MONTHS, WEEKDAYS, date_of, day_number, day_of_iso_week, iso_week, weekday

ABBREVIATIONS = {
    "c": "%a %b %e %H:%M:%S %Y",
    "D": "%m/%d/%y",
    "F": "%Y-%m-%d",
    "r": "%I:%M:%S %p",
    "R": "%H:%M",
    "T": "%H:%M:%S",
    "x": "%m/%d/%y",
    "X": "%H:%M:%S",
}
PADDING = {"-": "", "_": " ", "0": "0"}


def write(pattern, fields, extras):
    """fields are those of a struct_time; extras has the text for %z, %Z and perhaps %f."""
    pieces = []
    while True:
        before, percent, pattern = pattern.partition("%")
        pieces.append(before)
        if not percent:
            return "".join(pieces)
        flag = pattern[:1] if pattern[:1] in ("-", "_", "0", "^") else ""
        letter, pattern = pattern[len(flag) : len(flag) + 1], pattern[len(flag) + 1 :]
        text = _words(letter, fields, extras)
        if text is None:
            text = _digits(letter, fields, flag) or "%" + flag + letter
        pieces.append(text.upper() if flag == "^" else text)


def _words(letter, fields, extras):
    if letter in ABBREVIATIONS:
        return write(ABBREVIATIONS[letter], fields, extras)
    month, day, half = MONTHS[fields[1] - 1], WEEKDAYS[fields[6]], "AM" if fields[3] < 12 else "PM"
    words = {
        "a": day[:3], "A": day, "b": month[:3], "h": month[:3], "B": month,
        "p": half, "P": half.lower(), "n": "\n", "t": "\t", "%": "%",
    }
    return words.get(letter, extras.get(letter))


def _digits(letter, fields, flag):
    year, month, day, hour, minute, second, from_monday, day_of_year = fields[:8]
    from_sunday, on_dial = (from_monday + 1) % 7, hour % 12 or 12
    iso_year, week = iso_week(day_number(year, 1, day_of_year))
    numbers = {
        "Y": year, "y": year % 100, "C": year // 100, "m": month, "d": day, "e": day,
        "H": hour, "k": hour, "I": on_dial, "l": on_dial, "M": minute, "S": second,
        "j": day_of_year, "u": from_monday + 1, "w": from_sunday,
        "U": (day_of_year + 6 - from_sunday) // 7, "W": (day_of_year + 6 - from_monday) // 7,
        "G": iso_year, "g": iso_year % 100, "V": week,
    }
    if letter not in numbers:
        return None
    padding = PADDING.get(flag, " " if letter in "ekl" else "0")
    width = 1 if letter in "YCGuw" else 3 if letter == "j" else 2
    digits = str(numbers[letter])
    return padding * (width - len(digits)) + digits


# For each directive that reads a number: how many digits it may have, and its range.
NUMBERS = {
    "Y": ((4,), 0, 9999), "G": ((4,), 0, 9999), "y": ((2,), 0, 99), "j": ((3, 2, 1), 1, 366),
    "m": ((2, 1), 1, 12), "d": ((2, 1), 1, 31), "H": ((2, 1), 0, 23), "I": ((2, 1), 1, 12),
    "M": ((2, 1), 0, 59), "S": ((2, 1), 0, 61), "U": ((2, 1), 0, 53), "W": ((2, 1), 0, 53),
    "V": ((2, 1), 0, 53), "w": ((1,), 0, 6), "u": ((1,), 1, 7),
    "f": ((6, 5, 4, 3, 2, 1), 0, 999999),
}
NAMES = {
    "A": WEEKDAYS, "a": [name[:3] for name in WEEKDAYS], "p": ("AM", "PM"),
    "B": MONTHS, "b": [name[:3] for name in MONTHS], "Z": ("UTC", "GMT"),
}


def read(text, pattern):
    """Gives the six fields from year to second, and a dict of all that each directive found."""
    for position, argument in enumerate((text, pattern), 1):
        if not isinstance(argument, str):
            kind = type(argument).__name__
            raise TypeError(f"strptime() argument {position} must be str, not {kind}")
    found = {}
    rest = _match(_steps(pattern), text, found)
    if rest is None:
        raise ValueError(f"time data {text!r} does not match format {pattern!r}")
    if rest:
        raise ValueError(f"unconverted data remains: {rest}")
    hour = found["I"] % 12 + 12 * found.get("p", 0) if "I" in found else found.get("H", 0)
    return _date(found) + (hour, found.get("M", 0), found.get("S", 0)), found


def _steps(pattern):
    """Splits a pattern into directives such as "%Y", single characters, and " " for any space."""
    steps, characters = [], iter(pattern)
    for character in characters:
        if character.isspace():
            steps += [] if steps[-1:] == [" "] else [" "]
        elif character != "%":
            steps.append(character)
        elif (letter := next(characters, None)) is None:
            raise ValueError(f"stray % in format '{pattern}'")
        elif letter in "cxX":
            steps += _steps(ABBREVIATIONS[letter].replace("%e", "%d"))
        elif letter in NUMBERS or letter in NAMES or letter in "z%":
            steps.append("%" + letter.strip("%"))
        else:
            raise ValueError(f"'{letter}' is a bad directive in format '{pattern}'")
    return steps


def _match(steps, text, found):
    """What is left of text after the steps, or None. Longer readings are tried first."""
    if not steps:
        return text
    for length, value in _readings(steps[0], text):
        rest = _match(steps[1:], text[length:], found)
        if rest is not None:
            found[steps[0][1:]] = value
            return rest
    return None


def _readings(step, text):
    """Each way in which a step fits the start of text: a length and a value."""
    letter = step[1:]
    if letter in NUMBERS:
        lengths, least, most = NUMBERS[letter]
        for length in lengths:
            digits = text[:length].replace(" ", "0", letter == "d" and text[:1] == " ")
            if len(digits) == length and digits.isdecimal() and least <= int(digits) <= most:
                yield length, int(digits.ljust(6, "0") if letter == "f" else digits)
    elif letter in NAMES:
        for place, name in enumerate(NAMES[letter]):
            if text[: len(name)].lower() == name.lower():
                yield len(name), place
    elif letter == "z":
        yield from _offsets(text)
    elif step == " ":
        if text[:1].isspace():
            yield len(text) - len(text.lstrip()), None
    elif text[:1].lower() == step.lower():
        yield 1, None


def _offsets(text):
    if text[:1] == "Z":
        yield 1, 0
    elif text[:1] in ("+", "-"):
        for length in (9, 6) if text[3:4] == ":" else (7, 5):
            digits = text[1:length].replace(":", "")
            if length <= len(text) and len(digits) in (4, 6) and digits.isdecimal():
                seconds = int(digits[:2]) * 3600 + int(digits[2:4]) * 60 + int(digits[4:] or 0)
                yield length, -seconds if text[0] == "-" else seconds


def _date(found):
    year = found.get("Y", 1900)
    if "y" in found:
        year = found["y"] + (2000 if found["y"] < 69 else 1900)
    days = [(found[key] - (key in "uw")) % 7 for key in "aAuw" if key in found]
    if "j" in found:
        return date_of(day_number(year, 1, found["j"]))
    if "G" in found or "V" in found:
        if not (days and "G" in found and "V" in found):
            raise ValueError("an ISO date needs all of '%G', '%V' and a weekday")
        return date_of(day_of_iso_week(found["G"], found["V"], days[0] + 1))
    for key, first_weekday in (("W", 0), ("U", 6)):
        if days and key in found:
            new_year = day_number(year, 1, 1)
            week_one = new_year + (first_weekday - weekday(new_year)) % 7
            return date_of(week_one + 7 * (found[key] - 1) + (days[0] - first_weekday) % 7)
    month = found.get("m", found.get("b", found.get("B", 0)) + 1)
    return year, month, found.get("d", 1)
