"""The work on integers that underlies the module decimal. All of them are natural numbers."""

# Well within the limit on converting between integers and text, which a Decimal is free of.
DIGITS_AT_ONCE = 600

# For each way of rounding: whether to go away from zero, given whether the number is negative, the
# digits that are kept, and the sign of what is dropped less a half.
GOES_UP = {
    "ROUND_CEILING": lambda is_negative, kept, excess: not is_negative,
    "ROUND_FLOOR": lambda is_negative, kept, excess: is_negative,
    "ROUND_UP": lambda is_negative, kept, excess: True,
    "ROUND_DOWN": lambda is_negative, kept, excess: False,
    "ROUND_HALF_UP": lambda is_negative, kept, excess: excess >= 0,
    "ROUND_HALF_DOWN": lambda is_negative, kept, excess: excess > 0,
    "ROUND_HALF_EVEN": lambda is_negative, kept, excess: excess + kept % 2 > 0,
    "ROUND_05UP": lambda is_negative, kept, excess: kept % 5 == 0,
}


def count(number):
    """How many digits a number has."""
    if number < 10**18:
        return len(str(number))
    guess = int(number.bit_length() * 0.3010299956639812)
    return guess + (number >= 10**guess)


def write(number):
    if number.bit_length() < 3 * DIGITS_AT_ONCE:
        return str(number)
    half = count(number) // 2
    high, low = divmod(number, 10**half)
    return write(high) + write(low).zfill(half)


def read(text):
    if len(text) < DIGITS_AT_ONCE:
        return int(text)
    half = len(text) // 2
    return read(text[:-half]) * 10**half + read(text[-half:])


def shortened(number, places, is_negative, rounding):
    """The number with so many digits rounded off its end, or with zeros added if that is negative."""
    if places <= 0:
        return number and number * 10**-places
    unit = 10 ** min(places, number.bit_length() + 1)
    kept, dropped = divmod(number, unit)
    return kept + (dropped > 0 and GOES_UP[rounding](is_negative, kept, 2 * dropped - unit))


def trimmed(number, exponent, highest):
    """The same value with trailing zeros moved into the exponent, until that reaches highest."""
    digits = write(number)
    zeros = max(0, min(len(digits) - len(digits.rstrip("0")), highest - exponent))
    return (number // 10**zeros, exponent + zeros) if number else (0, highest)


def logarithm(top, bottom, one):
    """one * ln(top / bottom), near enough. Powers of two bring the ratio close to 1 first."""
    twos = top.bit_length() - bottom.bit_length()
    if -1 <= twos <= 1:
        return _log_series(top, bottom, one)
    rest = _log_series(top << max(-twos, 0), bottom << max(twos, 0), one)
    return rest + twos * _log_series(2, 1, one)


def _log_series(top, bottom, one):
    """ln(x) is twice r + r**3 / 3 + r**5 / 5 + ..., where r is (x - 1) / (x + 1)."""
    power = abs(top - bottom) * one // (top + bottom)
    square, total, divisor = power * power // one, 0, 1
    while power:
        total, power, divisor = total + power // divisor, power * square // one, divisor + 2
    return 2 * total if top > bottom else -2 * total


def exponential(scaled, one):
    """exp(scaled / one) as a multiple of 1 / one, and a power of ten to multiply that by."""
    tens, rest = divmod(scaled, logarithm(10, 1, one))
    total, term, step = 0, one, 1
    while term:
        total, term, step = total + term, term * rest // (one * step), step + 1
    return total, tens
