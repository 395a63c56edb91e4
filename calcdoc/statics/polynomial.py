"""Polynomials of low degree as tuples of coefficients, the constant first."""

import math
from collections.abc import Sequence
from itertools import pairwise

Polynomial = tuple[float, ...]

# A root this close to an end, as a share of the interval, is the end itself seen through rounding.
_END_ZONE = 1e-7
_CONVERGED = 1e-14  # a step of Newton's method, as a share of the interval


def value(polynomial: Polynomial, t: float) -> float:
    total = 0.0
    for coefficient in reversed(polynomial):
        total = total * t + coefficient
    return total


def derivative(polynomial: Polynomial) -> Polynomial:
    return tuple([power * polynomial[power] for power in range(1, len(polynomial))])


def shifted(polynomial: Polynomial, by: float) -> Polynomial:
    """The same curve, with t counted from `by`."""
    if by == 0.0:
        return polynomial
    coefficients = list(polynomial)
    for lowest in range(len(coefficients) - 1):
        for power in range(len(coefficients) - 2, lowest - 1, -1):
            coefficients[power] += by * coefficients[power + 1]
    return tuple(coefficients)


def through(points: Sequence[tuple[float, float]]) -> Polynomial:
    """The polynomial of the lowest degree through the points (Newton's divided differences)."""
    places = [t for t, _ in points]
    differences = [y for _, y in points]
    for order in range(1, len(points)):
        for i in range(len(points) - 1, order - 1, -1):
            differences[i] = (differences[i] - differences[i - 1]) / (places[i] - places[i - order])
    result = [differences[-1]]
    for place, difference in zip(places[-2::-1], differences[-2::-1], strict=True):
        result = [low - place * high for low, high in zip([difference, *result], [*result, 0.0], strict=True)]
    return tuple(result)


def sign_changes(polynomial: Polynomial, length: float) -> list[float]:
    """The places inside (0, length) where the polynomial changes its sign, in rising order."""
    degree = len(polynomial) - 1
    while degree > 0 and polynomial[degree] == 0.0:
        degree -= 1
    if degree <= 0:
        return []
    if degree == 1:
        roots = [-polynomial[0] / polynomial[1]]
    elif degree == 2:
        roots = _quadratic_roots(*polynomial[:3])
    else:
        roots = _bracketed_roots(polynomial[: degree + 1], length)
    return [t for t in roots if _END_ZONE * length < t < (1 - _END_ZONE) * length]


def _quadratic_roots(c: float, b: float, a: float) -> list[float]:
    discriminant = b * b - 4 * a * c
    if discriminant <= 0:
        return []
    # This form loses no digits when a is tiny.
    half_sum = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    return sorted((half_sum / a, c / half_sum))


def _bracketed_roots(polynomial: Polynomial, length: float) -> list[float]:
    """Between two stationary points there is at most one root."""
    slope = derivative(polynomial)
    bounds = [(t, value(polynomial, t)) for t in (0.0, *sign_changes(slope, length), length)]
    return [
        _newton(polynomial, slope, low, high, rising=at_high > 0)
        for (low, at_low), (high, at_high) in pairwise(bounds)
        if at_low * at_high < 0
    ]


def _newton(polynomial: Polynomial, slope: Polynomial, low: float, high: float, *, rising: bool) -> float:
    """Newton's method, which falls back on halving whenever it would leave the bracket."""
    tolerance = _CONVERGED * high
    t = (low + high) / 2
    for _ in range(100):
        residual = value(polynomial, t)
        if (residual > 0) == rising:
            high = t
        else:
            low = t
        gradient = value(slope, t)
        following = t - residual / gradient if gradient else math.inf
        if not low <= following <= high:
            following = (low + high) / 2
        if abs(following - t) <= tolerance:
            return following
        t = following
    return t
