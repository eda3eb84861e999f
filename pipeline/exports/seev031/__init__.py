"""ISO 20022 corporate action notifications (seev.031.001.16)."""
