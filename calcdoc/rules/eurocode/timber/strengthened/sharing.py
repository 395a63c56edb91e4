"""How an old joist and its side members share the load: by their bending stiffness, at once and after creep.

Their centroids lie at one level, so they gain nothing by acting together. A side member that stops short is a
simple beam between its end groups of bolts, loaded by its share of what stands on that stretch.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.chain.actions import PERMANENT
from calcdoc.chain.errors import InputError
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.deflections import bending_rigidity
from calcdoc.rules.eurocode.standards import EC5
from calcdoc.rules.eurocode.steel import material as steel
from calcdoc.rules.eurocode.timber.material import characteristic
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.statics.beam import BeamLoad, LineLoad, LoadCase, Pattern, PointLoad

SIDE = "V"
"""The subscript of the side members (Verstärkung)."""

UNNAMED_BOLT = quantity("16 mm")
_GROUP_PITCH = 5  # diameters


@dataclass(frozen=True, kw_only=True)
class Fitting:
    """How the side members are put on. `start` and `end` are None where they rest on the support."""

    start: Quantity | None = None
    end: Quantity | None = None
    jacked: bool = False
    present: Quantity | None = None
    bolt: Quantity | None = None
    spacing: Quantity
    group: int

    @property
    def is_short(self) -> bool:
        return bool(self.start or self.end)

    @property
    def diameter(self) -> Quantity:
        return self.bolt or UNNAMED_BOLT

    @property
    def pitch(self) -> float:
        """Of the bolts in a group."""
        return _GROUP_PITCH * self.diameter.si

    @property
    def inset(self) -> float:
        """From the end of a side member to the middle of its end group."""
        return max(7 * self.diameter.si, 0.08) + (self.group - 1) * self.pitch / 2

    def extent(self, length: float) -> tuple[float, float]:
        return self.start.si if self.start else 0.0, self.end.si if self.end else length

    def working(self, length: float) -> tuple[float, float]:
        """The stretch between the end groups, or the supports."""
        start, end = self.extent(length)
        return start + self.inset * bool(self.start), end - self.inset * bool(self.end)


@dataclass(frozen=True)
class Pair:
    """`present` is the part of the permanent load that stays in the joist; None stands for all of it."""

    joist: Verification
    side: Verification
    fitting: Fitting
    share: Step
    final_share: Step
    present: Step | None
    d: Step
    hole: Step

    @property
    def staying(self) -> float:
        return 0.0 if self.fitting.jacked else self.present.si if self.present else 1.0


def record(joist: Verification, side: Verification, fitting: Fitting, effects: BeamEffects) -> Pair:
    calc = joist.calc
    EI = bending_rigidity(joist, characteristic(joist, "E_0_mean"), joist.value("I_y"))
    with calc.suffixed(SIDE):
        E = characteristic(side, "E_0_mean") if side.member.material.timber else steel.E(side)
        added = side.step("EI", E * side.value("I_y"), "Verstärkung", "", EI.unit.text)
    final = share = joist.step("a_0", added / (EI + added), "Lastanteil, anfangs", "")
    if not side.member.material.timber:
        formula = added / (EI / (1 + joist.k_def()) + added)
        final = joist.step("a_fin", formula, "Lastanteil nach Kriechen", f"{EC5}, 2.3.2.2")
    calc.publish(share, "share")
    calc.publish(final, "share_fin")
    with calc.detailed():
        d = calc.given("d", fitting.diameter, "Bolzen" if fitting.bolt else "Bolzen, höchstens", unit="mm")
        hole = joist.step("d_0", d + quantity("1 mm"), "Loch", "", "mm")
    _assume(joist, side, fitting)
    return Pair(joist, side, fitting, share, final, _present(joist, fitting, effects), d, hole)


def _present(v: Verification, fitting: Fitting, effects: BeamEffects) -> Step | None:
    """As a part of the uniform permanent load; other permanent loads count with the same part."""
    if fitting.present is None:
        return None
    analysis = effects.analysis
    weights = analysis.loads(Pattern({LoadCase(PERMANENT): 1.0}))
    length = analysis.system.length
    uniform = sum(
        min(load.q_start, load.q_end)
        for load in weights
        if isinstance(load, LineLoad) and load.end - load.start >= length * (1 - NOISE)
    )
    if fitting.present.si > uniform * (1 + NOISE) and not v.calc.is_trial:
        raise InputError(
            f"present exceeds the permanent load on the whole length, {v.calc.amount(uniform, 'kN/m')}",
            "Take the surplus off before fitting, and state what is left.",
            fitting.present.origin,
        )
    g_0 = v.calc.given(v.calc.free_symbol("g_0"), fitting.present, "Last beim Einbau")
    if plain := effects.uniform_loads():
        return v.step("p_0", g_0 / plain[PERMANENT], "Anteil beim Einbau", "")
    loads = [
        s for s in v.calc.steps.values() if s.unit.dimension == g_0.unit.dimension and s.symbol[0] == "g"
    ]
    g = v.calc.solved("g_voll", max(uniform, g_0.si), "kN/m", "ständige Gleichlast", inputs=loads)
    return v.step("p_0", g_0 / g, "Anteil beim Einbau", "")


def _assume(joist: Verification, side: Verification, fitting: Fitting) -> None:
    calc = joist.calc
    if fitting.jacked:
        during = "Der Balken wird vorher angehoben, bis er keine Last mehr trägt."
    elif fitting.present:
        during = f"Beim Verbolzen trägt der Balken höchstens {fitting.present}."
    else:
        during = "Der Balken wird nicht angehoben; die ständige Last bleibt in ihm."
    calc.assume("Einbau", during)
    calc.assume(
        "Verstärkung",
        "Der Balken ist gesund und ungeschwächt. Die Verstärkung liegt in seiner halben Höhe an "
        "und ist ungestoßen; die Bolzen sitzen dort ohne Spiel und halten sie gegen Kippen.",
    )
    if not (fitting.start and fitting.end):
        where = "Am durchlaufenden Ende liegt die Verstärkung" if fitting.is_short else "Sie liegt überall"
        calc.assume("Auflager der Verstärkung", f"{where} satt auf dem Auflager des Balkens.")
    if side.member.count == 1:
        calc.assume("Einseitige Verstärkung", "Der Belag hält den Balken gegen Verdrehen.")


def on_stretch(loads: Sequence[BeamLoad], start: float, end: float) -> list[BeamLoad]:
    found: list[BeamLoad] = []
    for load in loads:
        if not isinstance(load, LineLoad):
            found += [load] if start <= load.at <= end else []
        elif (left := max(start, load.start)) < (right := min(end, load.end)):
            found.append(load.between(left, right))
    return found


def end_forces(loads: Sequence[BeamLoad], start: float, end: float) -> tuple[float, float]:
    """The reactions of a simple beam on this stretch."""
    force = moment = 0.0
    for load in on_stretch(loads, start, end):
        parts = [(load.force, load.at)] if isinstance(load, PointLoad) else []
        if isinstance(load, LineLoad):
            length = load.end - load.start
            parts = [
                (load.q_start * length / 2, load.start + length / 3),
                (load.q_end * length / 2, load.end - length / 3),
            ]
        force += sum(each for each, _ in parts)
        moment += sum(each * (x - start) for each, x in parts)
    return force - moment / (end - start), moment / (end - start)
