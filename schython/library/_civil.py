"""The arithmetic of the Gregorian calendar. Days are numbered from 1 January of the year 1."""

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
SECONDS_A_DAY = 86400
DAYS_IN_400_YEARS = 146097


def whole(number):
    """The int that number is or stands for."""
    if type(number) is int:
        return number
    if not hasattr(number, "__index__"):
        raise TypeError(f"'{type(number).__name__}' object cannot be interpreted as an integer")
    return number.__index__()


def is_leap(year):
    return year % (400 if year % 100 == 0 else 4) == 0


def month_length(year, month):
    if month == 2:
        return 28 + is_leap(year)
    return 30 if month in (4, 6, 9, 11) else 31


def day_number(year, month, day):
    """Counts years from March, which puts the leap day last. Months and days may overflow."""
    years, months = divmod(year * 12 + month - 3, 12)
    leap_days = years // 4 - years // 100 + years // 400
    return years * 365 + leap_days + (153 * months + 2) // 5 + day - 306


def date_of(number):
    """The year, month and day that have this day number."""
    # Years of average length give a guess that is right, or else one too many.
    years = (number + 307) * 400 // DAYS_IN_400_YEARS
    days = number - day_number(years, 3, 1)
    if days < 0:
        years -= 1
        days = number - day_number(years, 3, 1)
    months = (5 * days + 2) // 153
    return years + (months >= 10), (months + 2) % 12 + 1, days - (153 * months + 2) // 5 + 1


def weekday(number):
    """From 0 for Monday to 6 for Sunday."""
    return (number - 1) % 7


def iso_week(number):
    """The year and week of a day. A week belongs to the year that has its Thursday."""
    thursday = number - weekday(number) + 3
    year = date_of(thursday)[0]
    return year, (thursday - day_number(year, 1, 1)) // 7 + 1


def day_of_iso_week(year, week, day):
    """The number of a day of a week, where Monday is 1. Week 1 has 4 January in it."""
    fourth = day_number(year, 1, 4)
    return fourth - weekday(fourth) + 7 * (week - 1) + day - 1


EPOCH = day_number(1970, 1, 1)


def seconds_of(year, month, day, hour, minute, second):
    """The seconds since the start of 1970."""
    return (((day_number(year, month, day) - EPOCH) * 24 + hour) * 60 + minute) * 60 + second


def fields_of(seconds):
    """The inverse of seconds_of."""
    days, seconds = divmod(seconds, SECONDS_A_DAY)
    return date_of(EPOCH + days) + (seconds // 3600, seconds // 60 % 60, seconds % 60)


def with_day_counts(fields):
    """Six fields from year to second, followed by the day of the week and of the year."""
    number = day_number(*fields[:3])
    return fields + (weekday(number), number - day_number(fields[0], 1, 0))
