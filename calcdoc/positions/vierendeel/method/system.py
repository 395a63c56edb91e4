"""The girder and its loads as the method sees them, and the geometry of each panel (Gl. 14, 21)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.positions.vierendeel.girder import PART_NAMES, SIDES, Girder, Part, Side, same
from calcdoc.positions.vierendeel.method.ledger import Ledger, Value

LETTER: dict[Part, str] = {"top": "o", "bottom": "u", "post": "P"}
FORCE: dict[Part, str] = {"top": "O", "bottom": "U", "post": "V"}
SIGN: dict[Side, int] = {"top": -1, "bottom": 1}  # of the chord force under a sagging moment


@dataclass(frozen=True)
class Stiffness:
    """`J` holds for S-shaped bending and `J_even` for a constant moment; they differ only with haunches."""

    F: Value
    J: Value
    J_even: Value


@dataclass(frozen=True)
class System:
    girder: Girder
    E: Value
    span: Value
    places: Sequence[Value]
    widths: Sequence[Value]
    heights: Sequence[Value]
    levels: Sequence[Value]
    bars: Sequence[Stiffness]

    @classmethod
    def of(cls, girder: Girder) -> "System":
        line = girder.outline
        bars = [
            Stiffness(m.F, girder.stiffnesses[bar], m.stiffness_factor * m.even_J(line.length(bar)))
            for bar, m in enumerate(girder.members)
        ]
        return cls(girder, girder.E, line.span, line.places, line.widths, line.heights, line.levels, bars)

    @property
    def n(self) -> int:
        return len(self.widths)

    def bar(self, part: Part, index: int) -> Stiffness:
        return self.bars[self.girder.outline.bar(part, index)]


@dataclass(frozen=True)
class Loading:
    """Node loads `K` (down) and `W` (to the right), and each chord bar's end moments if it were clamped."""

    K: Mapping[Side, Sequence[Value]]
    W: Mapping[Side, Sequence[Value]]
    clamped: Mapping[Side, Sequence[tuple[Value, Value]]]
    sums: Sequence[Value] = ()  # of K at each post, where they have been recorded

    def vertical(self, post: int) -> Value:
        return self.sums[post] if self.sums else self.K["top"][post] + self.K["bottom"][post]


@dataclass(frozen=True)
class Slope:
    """ω of the top chord or φ of the bottom chord: positive where the girder deepens to the right."""

    cos: Value = 1
    sin: Value = 0
    tan: Value = 0


@dataclass(frozen=True)
class Chord:
    bar: Stiffness
    slope: Slope
    s: Value
    v: Value


@dataclass(frozen=True)
class Panel:
    """The inflection points lie `i` from the left post and `k` from the right, at the height `h`."""

    index: int
    c: Value
    h_left: Value
    h_right: Value
    is_parallel: bool
    i: Value
    k: Value
    h: Value
    chords: Mapping[Side, Chord]


def panels(ledger: Ledger, system: System) -> list[Panel]:
    return [_panel(ledger, system, r) for r in range(system.n)]


def _panel(ledger: Ledger, system: System, r: int) -> Panel:
    step = ledger.panel(r)
    c, left, right = system.widths[r], system.heights[r], system.heights[r + 1]
    is_parallel = same(ledger.number(left), ledger.number(right))
    if is_parallel:
        i = k = step("i_#", c / 2, "Abstand der Wendepunkte von den Pfosten", "Gl. 14")
        h = left
    else:
        formula = c * (left + 2 * right) / (3 * (left + right))
        i = step("i_#", formula, "Abstand der Wendepunkte vom linken Pfosten", "Gl. 14")
        k = step.quiet("k_#", c - i, "Abstand der Wendepunkte vom rechten Pfosten", "Gl. 14")
        h = step("h_w_#", left + (right - left) * i / c, "Trägerhöhe an den Wendepunkten", "Abb. 10")
    slopes = {side: _slope(ledger, system, r, side) for side in SIDES}
    shares = {side: system.bar(side, r).J * slopes[side].cos for side in SIDES}
    chords = {}
    for side in SIDES:
        x, name = LETTER[side], PART_NAMES[side]
        s = step.quiet(f"s_{x}_#", c / slopes[side].cos, f"Stablänge, {name}")
        formula = shares[side] / (shares["top"] + shares["bottom"])
        v = ledger.panel(r, side)(f"v_{x}_#", formula, f"Verteilungsbeiwert, {name}", "Gl. 16, 20, 21")
        chords[side] = Chord(system.bar(side, r), slopes[side], s, v)
    return Panel(r, c, left, right, is_parallel, i, k, h, chords)


def _slope(ledger: Ledger, system: System, r: int, side: Side) -> Slope:
    outline, h, z = system.girder.outline, system.heights, system.levels
    if outline.is_level(side, r):
        return Slope()
    if outline.is_level("bottom" if side == "top" else "top", r):
        gain = h[r + 1] - h[r]
    else:
        gain = h[r + 1] + z[r + 1] - h[r] - z[r] if side == "top" else z[r] - z[r + 1]
    symbol = "omega_#" if side == "top" else "phi_#"
    formula = ledger.function("atan", gain / system.widths[r])
    angle = ledger.panel(r)(symbol, formula, f"Neigung, {PART_NAMES[side]}", "Abb. 9")
    return Slope(*(ledger.function(name, angle) for name in ("cos", "sin", "tan")))
