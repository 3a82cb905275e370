"""The modules datetime, time and calendar."""

import calendar
import time
from datetime import date, datetime, timedelta, timezone


def days():
    r"""
    >>> day = date(2024, 2, 28) + timedelta(days=1)
    >>> day, day.weekday(), day.isocalendar(), str(day - date(2000, 1, 1))
    (datetime.date(2024, 2, 29), 3, datetime.IsoCalendarDate(year=2024, week=9, weekday=4), '8825 days, 0:00:00')
    >>> day.replace(year=2023)
    Traceback (most recent call last):
    ValueError: day is out of range for month
    >>> day + 1
    Traceback (most recent call last):
    TypeError: unsupported operand type(s) for +: 'datetime.date' and 'int'
    """


def durations():
    r"""
    >>> timedelta(hours=-1), str(timedelta(1.5) / 7), timedelta(weeks=1) // timedelta(hours=5)
    (datetime.timedelta(days=-1, seconds=82800), '5:08:34.285714', 33)
    """


def zones():
    r"""
    >>> noon = datetime.fromisoformat('2024-02-09T12:00+05:30')
    >>> str(noon.astimezone(timezone.utc)), noon.timestamp(), noon == noon.astimezone(timezone.utc)
    ('2024-02-09 06:30:00+00:00', 1707460200.0, True)
    >>> noon < datetime(2024, 1, 1)
    Traceback (most recent call last):
    TypeError: can't compare offset-naive and offset-aware datetimes
    """


def patterns():
    r"""
    >>> f'{datetime(2024, 2, 9, 15, 4):%a %d %B %Y, %I:%M %p, day %j}'
    'Fri 09 February 2024, 03:04 PM, day 040'
    >>> datetime.strptime('9 feb 24 3pm', '%d %b %y %I%p')
    datetime.datetime(2024, 2, 9, 15, 0)
    >>> datetime.strptime('2021-13-01', '%Y-%m-%d')
    Traceback (most recent call last):
    ValueError: time data '2021-13-01' does not match format '%Y-%m-%d'
    >>> time.asctime(time.gmtime(1e9)), time.strptime('2020-03-04', '%Y-%m-%d').tm_yday
    ('Sun Sep  9 01:46:40 2001', 64)
    """


def months():
    r"""
    >>> calendar.isleap(1900), calendar.monthrange(2024, 2)
    (False, (3, 29))
    >>> calendar.prmonth(2021, 2)
       February 2021
    Mo Tu We Th Fr Sa Su
     1  2  3  4  5  6  7
     8  9 10 11 12 13 14
    15 16 17 18 19 20 21
    22 23 24 25 26 27 28
    """
