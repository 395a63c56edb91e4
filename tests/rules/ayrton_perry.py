"""The reduction for buckling, from the equation that the standards' formulas solve."""


def chi(slenderness, alpha, plateau=0.2, beta=1.0):
    """The smaller root of (1 - χ)(1 - χ·β·λ²) = α·(λ - λ₀)·χ, by bisection."""
    low, high = 0.0, min(1.0, 1 / slenderness**2)
    for _ in range(50):
        x = (low + high) / 2
        below = (1 - x) * (1 - x * beta * slenderness**2) > alpha * (slenderness - plateau) * x
        low, high = (x, high) if below else (low, x)
    return low
