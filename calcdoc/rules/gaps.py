"""Checks of the member itself that the input does not allow."""

from calcdoc.chain.calculation import Calculation


def warn_unchecked(calc: Calculation, name: str, reason: str) -> None:
    """Unlike what lies outside the position, such a check can govern, so it warns as well."""
    calc.unchecked(name, reason)
    calc.note(name, f"{reason} Der Nachweis fehlt und kann maßgebend sein.", "warning")
