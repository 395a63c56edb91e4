"""Engesser's stages against the frame analysis on seeded random girders, each to 0.1 % of the largest value.

The frames are built here, from the same random numbers as the input file and without the position's code.
"""

import random
from itertools import accumulate

import numpy as np
import pytest

from calcdoc.statics.frame import Bar, Frame, NodeLoad, Support
from calcdoc.statics.frame_solver import solve_frame

E = 2e6 * 9.80665e4
RIGID = 1e6


class RandomGirder:
    """`shape` is "any", "mirrored" (about a horizontal axis) or "parallel" (mirrored too, vertical loads)."""

    def __init__(self, seed, shape):
        rng = random.Random(seed)

        def draw(count, low, high):
            return [round(rng.uniform(low, high), 2) for _ in range(count)]

        n = self.n = rng.randint(1, 9)
        self.widths, self.heights, self.levels = draw(n, 1, 4), draw(n + 1, 1, 4), [0, *draw(n, -0.6, 0.6)]
        self.J = {"top": draw(n, 1, 8), "bottom": draw(n, 1, 8), "posts": draw(n + 1, 1, 8)}  # 10⁴ cm⁴
        if shape == "parallel":
            self.heights = self.heights[:1] * (n + 1)
        if shape != "any":
            self.J["bottom"] = self.J["top"]
            self.levels = [round((self.heights[0] - h) / 2, 3) for h in self.heights]
        self.x = [round(x, 2) for x in accumulate(self.widths, initial=0)]
        angles = [90] if shape == "parallel" else [90, 90, 35, 160]
        self.loads = [
            (chord, j, rng.randint(5, 90), rng.choice(angles))
            for chord in ("top", "bottom")
            for j in range(n + 1)
        ]
        if n == 1:
            self.loads.append(("top", 0, 30, 90 if shape == "parallel" else 0))

    def toml(self, stages):
        def lengths(values):
            return [f"{value} m".replace(".", ",") for value in values]

        loads = ", ".join(
            f'{{ kind = "point", value = "{P} kN", at = "{self.x[j]} m", '
            f'angle = "{angle}°", chord = "{chord}" }}'
            for chord, j, P, angle in self.loads
        )
        members = "\n".join(
            f"{key} = ["
            + ", ".join(f'{{ I = "{J}e4 cm4", A = "150 cm2", depth = "20 cm" }}' for J in values)
            + "]"
            for key, values in self.J.items()
        )
        return (
            f'type = "vierendeel"\nmaterial = "Flußeisen"\nself_weight = false\nstages = {stages}\n'
            f"panels = {lengths(self.widths)}\nheights = {lengths(self.heights)}\n"
            f"bottom_levels = {lengths(self.levels)}\nloads = [{loads}]\n[members]\n{members}"
        )

    def frame(self, post_factor, A):
        """The forces by symbol, and the deflections of the bottom chord."""
        n, J = self.n, {key: [value * 1e-4 for value in values] for key, values in self.J.items()}
        tops = [z + h for z, h in zip(self.levels, self.heights, strict=True)]
        nodes = [*zip(self.x, self.levels, strict=True), *zip(self.x, tops, strict=True)]
        bars = [Bar(n + 1 + r, n + 2 + r, E, A, J["top"][r]) for r in range(n)]
        bars += [Bar(r, r + 1, E, A, J["bottom"][r]) for r in range(n)]
        bars += [Bar(j, n + 1 + j, E, A, J["posts"][j] * post_factor) for j in range(n + 1)]
        loads = [
            NodeLoad(
                j + (n + 1) * (chord == "top"),
                1e3 * P * np.cos(np.radians(a)),
                -1e3 * P * np.sin(np.radians(a)),
            )
            for chord, j, P, a in self.loads
        ]
        (result,) = solve_frame(Frame(nodes, bars, [Support(0), Support(n, x=False)]), [loads])
        top, bottom, posts = result.bars[:n], result.bars[n : 2 * n], result.bars[2 * n :]
        forces = {"V_{}": [bar.N for bar in posts], "H_{}": [-bar.shear(0) for bar in posts]}
        forces |= {
            "M_Pu_{}": [bar.moment(0) for bar in posts],
            "M_Po_{}": [-bar.moment(bar.length) for bar in posts],
        }
        for force, x, chord in (("O", "o", top), ("U", "u", bottom)):
            forces[force + "_{}"] = [bar.N for bar in chord]
            forces[f"Q_{x}_{{}}"] = [bar.shear(0) for bar in chord]
            forces[f"M'_{x}_{{}}"] = [bar.moment(0) for bar in chord]
            forces[f"M''_{x}_{{}}"] = [bar.moment(bar.length) for bar in chord]
        share, sag = np.linspace(0, 1, 101), 0
        for r, bar in enumerate(bottom):
            straight = np.interp(share, (0, 1), result.displacements[r : r + 2, 1])
            bent = bar.sag(share * bar.length) / (E * J["bottom"][r]) * self.widths[r] / bar.length
            sag = max(sag, np.abs(straight - bent).max())
        return forces, sag


def values_of(record):
    assert all(control["ok"] for control in record["controls"])
    return {step["symbol"]: step["si"] for step in record["steps"]}


def assert_equal(values, forces, ending=""):
    for symbol, expected in forces.items():
        found = [values[symbol.format(number) + ending] for number in range(1, len(expected) + 1)]
        assert found == pytest.approx(np.array(expected), abs=1e-3 * np.abs(expected).max() + 0.01), symbol


@pytest.mark.parametrize("seed", range(10))
def test_stammwerte_equal_the_frame_with_rigid_posts_and_no_axial_strain(computed, seed):
    girder = RandomGirder(seed, "any")
    values, (forces, sag) = values_of(computed(girder.toml(1))), girder.frame(RIGID, RIGID / 100)
    assert_equal(values, forces, "_stamm")
    assert values["f_max"] == pytest.approx(sag, rel=1e-3)


@pytest.mark.parametrize("seed", range(20, 28))
def test_gl_9_equals_the_frame_with_flexible_posts(computed, seed):
    girder = RandomGirder(seed, "parallel")
    forces, _ = girder.frame(1, RIGID / 100)
    assert_equal(values_of(computed(girder.toml(2))), {"S_{}": forces["U_{}"]})


@pytest.mark.parametrize("shape", ["any", "mirrored"])
@pytest.mark.parametrize("seed", range(30, 35))
def test_two_stages_equal_the_frame_without_axial_strain(computed, seed, shape):
    girder = RandomGirder(seed, shape)
    values, (forces, sag) = values_of(computed(girder.toml(2))), girder.frame(1, RIGID / 100)
    assert_equal(values, forces)
    assert values["f_max"] == pytest.approx(sag, rel=1e-3)


@pytest.mark.parametrize("seed", range(40, 44))
def test_the_positions_frame_is_this_frame(computed, seed):
    girder = RandomGirder(seed, "any")
    assert_equal(values_of(computed(girder.toml(3))), girder.frame(1, 0.015)[0], "_frame")
