"""The short form of a position."""
