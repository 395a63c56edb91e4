"""Bemessung: from a `[section]` table to the member that is checked."""
