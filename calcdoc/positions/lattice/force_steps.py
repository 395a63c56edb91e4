"""The node loads and the bar forces as steps, with their tables."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, sin
from calcdoc.chain.numbers import format_fixed
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, Figures
from calcdoc.positions.lattice.forces import Effect, Truss
from calcdoc.positions.lattice.geometry import Bar, Lattice
from calcdoc.positions.lattice.girder import ART_315, Net
from calcdoc.positions.lattice.loading import DIGITS, NodeLoads

GL_184 = "Handbuch der Architektur, Gl. 184"

_EFFECTS = {
    "top": ("M", "kNm", "Moment"),
    "bottom": ("M", "kNm", "Moment"),
    "diagonal": ("Q", "kN", "Querkraft"),
    "post": ("A", "kN", "Auflagerkraft"),
    "stiffener": ("K", "kN", "Knotenlast"),
}


@dataclass(frozen=True)
class BarForce:
    """One extreme of a bar, tension positive: by the Handbuch from `effect`, and by the truss analysis.

    Under Eurocode there is only the latter.
    """

    bar: Bar
    pulls: bool
    effect: Step | None
    book: Step | None
    truss: Step | None

    @property
    def size(self) -> float:
        """The amount that the bar is sized for."""
        return round(max((abs(step.si) for step in self.acting), default=0.0), DIGITS)

    @property
    def acting(self) -> list[Step]:
        """The steps that have this sense."""
        return [step for step in (self.book, self.truss) if step and step.si and (step.si > 0) == self.pulls]

    @property
    def deviation(self) -> float | None:
        """Of the truss analysis from the Handbuch."""
        if self.truss is None or self.book is None or len(self.acting) < 2:
            return None
        return self.truss.si / self.book.si - 1


def record_node_loads(calc: Calculation, loads: NodeLoads, inputs: Sequence[Step]) -> list[Step]:
    """Returns the steps on which the bar forces rest."""
    kinds = [("G", "ständig", loads.permanent)]
    for action in sorted(loads.pressing, key=lambda action: action.order):
        kinds += [(f"P_{action.tag}", action.label, loads.pressing[action])]
        kinds += [(f"Z_{action.tag}", f"{action.label}, hebend", loads.lifting[action])]
    kinds = [kind for kind in kinds if kind[2].any() or kind[0] == "G"]
    with calc.hidden():
        columns = [
            [
                calc.solved(
                    f"{letter}_K{node}", float(load), "kN", f"Knotenlast {node}, {name}", inputs=inputs
                )
                for node, load in enumerate(values)
            ]
            for letter, name, values in kinds
        ]
    rows: list[list[CellValue]] = []
    first = 0
    for node, steps in enumerate(zip(*columns, strict=True)):
        if node and all(
            math.isclose(step.si, row[first].si) for step, row in zip(steps, columns, strict=True)
        ):
            rows[-1][0] = f"{first} bis {node}"
        else:
            first = node
            rows.append([str(node), *steps])
    calc.table(["Lastpunkt", *(name for _, name, _ in kinds)], rows, "Knotenlasten nach dem Hebelgesetz")
    return [step for column in columns for step in column]


@dataclass(frozen=True)
class ForceWriter:
    """Without `by_book`, only the truss analysis is recorded."""

    calc: Calculation
    lattice: Lattice
    net: Net
    loads: NodeLoads
    effects: Mapping[str, Effect]
    truss: Truss | None
    inputs: Sequence[Step]
    by_book: bool

    def record(self) -> list[BarForce]:
        """For each bar its largest tension and its largest compression, as far as they occur."""
        with self.calc.hidden():
            return [force for bar in self.lattice.bars for force in self._of(bar)]

    def _of(self, bar: Bar) -> list[BarForce]:
        effect = self.effects[bar.name]
        causes = sorted(self.loads.envelope(effect.lines), key=lambda value: value * effect.factor)
        lines = self.truss.forces.get(bar.name) if self.truss else None
        analysed = (None, None) if lines is None else self.loads.envelope(lines)
        if not self.by_book:
            return self._design_forces(bar, [cause * effect.factor for cause in causes], analysed)
        extremes = [
            (pulls, cause, other)
            for pulls, cause, other in zip((False, True), causes, analysed, strict=True)
            if any((1 if pulls else -1) * value > 0 for value in (cause * effect.factor, other or 0.0))
        ] or [(True, 0.0, analysed[1])]
        return [self._steps(bar, *extreme, both=len(extremes) > 1) for extreme in reversed(extremes)]

    def _design_forces(
        self, bar: Bar, estimate: Sequence[float], analysed: Sequence[float | None]
    ) -> list[BarForce]:
        """The `estimate` from M and Q serves where the analysis has no such bar, or no sections yet."""
        least, largest = (
            own if other is None else other for own, other in zip(estimate, analysed, strict=True)
        )
        forces = [force for force in (max(largest, 0.0), min(least, 0.0)) if force] or [0.0]
        found = []
        for force in forces:
            symbol = f"N_Ed_{bar.name}" + ("_min" if force < 0 < largest else "")
            step = self.calc.solved(symbol, force, "kN", f"Stabkraft {bar.name}", inputs=self.inputs)
            found.append(BarForce(bar, force >= 0, None, None, step))
        return found

    def _steps(self, bar: Bar, pulls: bool, cause: float, analysed: float | None, *, both: bool) -> BarForce:
        calc, (letter, unit, name) = self.calc, _EFFECTS[bar.role]
        tail = ("_max" if pulls else "_min") if both else ""
        symbol = f"{bar.name[0]}_{bar.name[1:]}{tail}"
        effect = calc.solved(
            f"{letter}_{bar.name}{tail}", cause, unit, f"{name} zu {bar.name}", inputs=self.inputs
        )
        formula, source = self._formula(bar, effect)
        book = calc.step(symbol, formula, f"Stabkraft {bar.name} nach dem Handbuch", source=source)
        truss = None
        if analysed is not None:
            label = f"Stabkraft {bar.name} im Gelenkfachwerk"
            inputs = [*self.inputs, self.net.h, self.net.pitch]
            truss = calc.solved(f"{symbol}_F", analysed, "kN", label, inputs=inputs)
        return BarForce(bar, pulls, effect, book, truss)

    def divisor(self, bar: Bar) -> Expr:
        """Of the moment for a chord, of the shear for a diagonal."""
        return self.net.m * sin(self.net.alpha) if bar.role == "diagonal" else self.net.h

    def _formula(self, bar: Bar, effect: Step) -> tuple[Expr, str]:
        signed = effect if self.effects[bar.name].factor > 0 else -effect
        if bar.role in ("post", "stiffener"):
            return signed, ""
        return signed / self.divisor(bar), ART_315 if bar.role == "diagonal" else GL_184


def mirrored(lattice: Lattice, forces: Sequence[BarForce]) -> bool:
    sizes: dict[Bar, tuple[float, ...]] = dict.fromkeys(lattice.bars, ())
    for force in forces:
        sizes[force.bar] += tuple(round(step.si, DIGITS - 2) for step in force.acting)
    return lattice.mirrors(sizes)


def force_tables(calc: Calculation, forces: Sequence[BarForce], remark: str) -> None:
    """A dash stands where a method gives no force of that sense."""
    for title, roles, cause in (
        ("Gurtungen", ("top", "bottom"), "⟨M⟩"),
        ("Gitterstäbe", ("diagonal",), "⟨Q⟩"),
        ("Senkrechte Stäbe", ("post", "stiffener"), "Auflagerkraft, Knotenlast"),
    ):
        rows: list[list[CellValue]] = []
        for force in (force for force in forces if force.bar.role in roles):
            book, truss = (
                step if step in force.acting or not force.size else None for step in (force.book, force.truss)
            )
            cells = [each or Figures("–") for each in (force.effect if book else None, book, truss)]
            rows.append([force.bar.name, _kind(force), *cells, _percent(force.deviation)])
        calc.table(
            ["Stab", "Art", cause, "Handbuch", "Gelenkfachwerk", "Abweichung [%]"], rows, title + remark
        )


def _kind(force: BarForce) -> str:
    return "ohne Kraft" if not force.size else "Zug" if force.pulls else "Druck"


def _percent(deviation: float | None) -> Figures:
    if deviation is None:
        return Figures("–")
    return Figures(("+" if deviation >= 0.0005 else "") + format_fixed(100 * deviation, 1))
