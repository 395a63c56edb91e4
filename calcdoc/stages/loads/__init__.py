"""Belastung: a position's loads, from their keys to recorded steps."""
