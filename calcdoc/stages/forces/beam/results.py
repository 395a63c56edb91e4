"""The unfactored results: the load pattern with the largest moment in full, the others in tables."""

from collections.abc import Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import total
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.forces.beam.figures import envelope_caption, forces_figure
from calcdoc.stages.forces.beam.given_loads import Thrust
from calcdoc.stages.forces.beam.model import (
    BOOK,
    FORCE_UNIT,
    MOMENT_UNIT,
    Model,
    reaction_symbol,
    same,
)
from calcdoc.stages.forces.beam.ruler import coincide
from calcdoc.stages.forces.beam.symmetry import is_symmetric
from calcdoc.stages.forces.beam.written_effects import WrittenEffects
from calcdoc.statics.beam import Effect, Extreme, Side, Support
from calcdoc.statics.beam.combination import case_of
from calcdoc.statics.piecewise import SAME_PLACE, first_peak

_PLAIN = ", ohne Beiwerte"


def publish_as(calc: Calculation, name: str, step: Step) -> None:
    """A result has a step of its own name in the record, even where the report prints it under another."""
    if name not in calc.steps:
        with calc.hidden():
            step = calc.step(name, step, step.label, unit=step.unit.text)
    calc.publish(step, name)


class UnfactoredResults:
    """`reactions` holds the largest reaction of each support once `write` or `record` has run."""

    def __init__(self, model: Model, effects: WrittenEffects, thrusts: Sequence[Thrust]) -> None:
        self.model, self.calc, self.analysis, self.system = model, model.calc, model.analysis, model.system
        self.effects, self.thrusts = effects, thrusts
        self.loads = self.analysis.characteristic
        self.moments = self.analysis.moment(self.loads)
        self.governing = self.moments.peak()
        self.pattern = self.analysis.pattern("moment", self.loads, self.governing)
        self.response = self.analysis.response(self.pattern)
        self._is_symmetric = is_symmetric(self.system, self.moments)
        self.reactions: list[Step] = []
        self._moment_steps: list[tuple[Extreme, Step]] = []
        self._rows: list[list[CellValue]] = []

    def record(self) -> None:
        """The results alone, straight from the solver: under Eurocode they belong to no combination."""
        model, calc = self.model, self.calc
        largest, least = self.moments.largest(), self.moments.least()
        with calc.hidden():
            for index, support in enumerate(self.system.supports):
                value, label = self.analysis.reaction(self.loads, index).largest, f"Auflager ⟨{support.name}⟩"
                self.reactions.append(
                    model.solved(reaction_symbol(support), value, FORCE_UNIT, label + _PLAIN)
                )
            self._write_horizontal_force()
            results = [
                (f"M_{s.name}", value, MOMENT_UNIT, f"Moment bei ⟨{s.name}⟩")
                for s in self.system.supports
                if (value := self._support_moment(s).value)
            ]
            results += [
                ("M_max", largest.value, MOMENT_UNIT, "Größtmoment"),
                ("M_min", least.value, MOMENT_UNIT, "Kleinstmoment"),
                ("x_M_max", largest.x, "m", "Stelle des Größtmoments"),
                ("Q_max", abs(self.analysis.shear(self.loads).peak().value), FORCE_UNIT, "Größte Querkraft"),
            ]
            for name, value, unit, label in results:
                calc.publish(model.solved(name, value, unit, label + _PLAIN), name)
        with calc.detailed():
            calc.text(" ".join(self._assumptions()) or "Der Träger ist statisch bestimmt.")

    def write(self, diagrams: bool) -> None:
        """The short form keeps only what its checks use."""
        with self.calc.brief():
            self.calc.heading("Schnittgrößen")
        with self.calc.detailed():
            self._write(diagrams)

    def _write(self, diagrams: bool) -> None:
        self.calc.heading("Auflagerkräfte")
        self._introduce()
        outdone = self._outdone()
        self.derivation = self.effects.derive(
            self.pattern, self.loads, lambda name: f"{name}_I" if name in outdone else name, self.governing.x
        )
        self._write_reactions()
        self._write_horizontal_force()
        self.calc.heading("Schnittgrößen")
        limits = f"{envelope_caption(self.analysis)}, innere Grenze gestrichelt"
        caption = limits if len(self.analysis.actions) > 1 else ""
        if diagrams:
            self.calc.figure(forces_figure(self.model, [self.loads], caption))
        self._write_moments()
        self._write_shear()
        self._flush_table("Weitere Grenzwerte der Schnittgrößen", with_places=True)

    def _assumptions(self) -> list[str]:
        sentences = []
        if not self.system.determinate:
            n = self.system.redundancy
            degree = ("ein", "zwei", "drei", "vier")[n - 1] if n < 5 else f"{n}-"
            EJ = self.model.notation.rigidity
            sentences.append(f"Der Träger ist {degree}fach statisch unbestimmt, ⟨{EJ}⟩ ist konstant.")
        if len(self.system.fields) > 1 and any(action.kind == "imposed" for action in self.analysis.actions):
            sentences.append("Die Nutzlast steht feldweise jeweils in der ungünstigsten Stellung.")
        if self.analysis.travels:
            sentences.append("Die Wanderlast steht für jede Größe in der ungünstigsten Stellung.")
        if self._is_symmetric and len(self.system.fields) > 1:
            sentences.append("Träger und Lasten sind symmetrisch.")
        return sentences

    def _introduce(self) -> None:
        sentences = self._assumptions()
        if len(self.analysis.actions) > 1 and (len(self.system.fields) > 1 or self._outdone()):
            described = self.model.describe(self.pattern)
            sentences.append(f"Ausgeschrieben ist Laststellung I, die das größte Moment ergibt: {described}.")
        if sentences:
            self.calc.text(" ".join(sentences))

    def _outdone(self) -> set[str]:
        """The reactions and support moments that another pattern makes larger than the governing one does."""
        names = set()
        for index, support in enumerate(self.system.supports):
            if not same(self.response.reactions[index], self.analysis.reaction(self.loads, index).largest):
                names.add(reaction_symbol(support))
            if not self._is_governed("moment", self._support_moment(support)):
                names |= {f"M_{support.name}{side}" for side in ("", "_l", "_r")}
        return names

    def _is_governed(self, effect: Effect, extreme: Extreme) -> bool:
        scale = abs(self.analysis.envelope(effect, self.loads).peak().value)
        return same(self.response.curve(effect)(extreme.x, extreme.side), extreme.value, scale)

    def _support_moment(self, support: Support) -> Extreme:
        x, sides = support.x, list[Side](("left", "right"))
        inner = [side for side, tip in zip(sides, (0, self.system.length), strict=True) if x != tip]
        curves = (self.moments.lower, self.moments.upper)
        extreme = first_peak([Extreme(curve(x, side), x, side) for curve in curves for side in inner])
        return extreme._replace(value=0.0) if same(extreme.value, 0.0, abs(self.governing.value)) else extreme

    def _write_reactions(self) -> None:
        steps = self.derivation.all_reactions()
        for index, (support, step) in enumerate(zip(self.system.supports, steps, strict=True)):
            largest = self.analysis.reaction(self.loads, index).largest
            if not same(self.response.reactions[index], largest):
                label = f"Größte Auflagerkraft ⟨{support.name}⟩"
                described = self.model.describe(self.analysis.reaction_pattern(self.loads, index))
                step = self._tabulate(reaction_symbol(support), largest, FORCE_UNIT, label, None, described)
            self.reactions.append(self.effects.remember("reaction", self.loads, support.x, step))
        self._flush_table("Größte Auflagerkräfte aus anderen Laststellungen", with_places=False)

    def _write_horizontal_force(self) -> None:
        least, largest = self.analysis.horizontal(self.loads)
        pattern = self.analysis.horizontal_pattern(self.loads, 1.0 if largest >= -least else -1.0)
        acting = [
            thrust.value
            for thrust in self.thrusts
            if case_of(thrust.action, self.system.field_at(thrust.at), thrust.sense) in pattern.factors
        ]
        label = f"Waagerechte Kraft am festen Auflager ⟨{self.system.anchor.name}⟩, aus Σ⟨H⟩ = 0"
        with self.calc.hidden(not acting):
            H = self.calc.step(
                "H",
                total(acting or [self.calc.amount(0.0, FORCE_UNIT)]),
                label,
                source=self.model.notation.cited(BOOK),
            )
        self.calc.publish(self.model.guard(H, largest if largest >= -least else least, max(largest, -least)))

    def _write_moments(self) -> None:
        largest, least = self.moments.largest(), self.moments.least()
        for support in self.system.supports:
            if (extreme := self._support_moment(support)).value:
                label = f"{'Einspannmoment' if support.fixed else 'Stützmoment'} ⟨{support.name}⟩"
                self.calc.publish(self._moment(extreme, f"M_{support.name}", label), f"M_{support.name}")
        spans = [field for field in self.system.fields if not field.cantilever]
        for span in spans:
            summit = self.moments.largest(span)
            is_mirrored = self._is_symmetric and span.start + span.end > self.system.length + SAME_PLACE
            if summit.value > 0 and not self.system.support_at(summit.x) and not is_mirrored:
                is_largest = coincide(summit.x, largest.x)
                symbol = "M_max" if is_largest else span.name.replace("Feld ", "M_F")
                self._moment(
                    summit, symbol, f"Größtmoment in {span.name}" if len(spans) > 1 else "Größtmoment"
                )
        for name, extreme, label in (("M_max", largest, "Größtmoment"), ("M_min", least, "Kleinstmoment")):
            publish_as(self.calc, name, self._moment(extreme, name, label))
        self._write_place(largest.x)

    def _moment(self, extreme: Extreme, symbol: str, label: str) -> Step:
        value, x, side = extreme
        for known, step in self._moment_steps:
            if coincide(known.x, x) and same(known.value, value):
                return step
        if same(value, 0.0, abs(self.governing.value)):
            with self.calc.hidden():
                return self.model.solved(symbol, 0.0, MOMENT_UNIT, label)
        on_support = self.system.support_at(x) is not None
        in_full = on_support or not self.derivation.is_long or coincide(x, self.governing.x)
        if in_full and self._is_governed("moment", extreme):
            step = (
                self.derivation.moment(x, side)
                if on_support
                else self.derivation.moment(x, side, symbol, label)
            )
        else:
            described = self.model.describe(self.analysis.pattern("moment", self.loads, extreme))
            step = self._tabulate(symbol, value, MOMENT_UNIT, label, x, described)
        self._moment_steps.append((extreme, step))
        return self.effects.remember("moment", self.loads, x, step)

    def _write_place(self, x: float) -> None:
        label, ruler = "Stelle des Größtmoments, vom linken Trägerende", self.model.ruler
        with self.calc.hidden():
            if ruler.knows(x):
                self.calc.publish(self.calc.step("x_M_max", ruler.formula(0.0, x), label, unit="m"))
            else:
                self.calc.publish(self.model.solved("x_M_max", x, "m", label))

    def _write_shear(self) -> None:
        extreme = value, x, side = self.analysis.shear(self.loads).peak()
        label = "Größte Querkraft,"
        if self._is_governed("shear", extreme):
            step = self.derivation.absolute_shear(x, side, "Q_max", label)
        else:
            described = self.model.describe(self.analysis.pattern("shear", self.loads, extreme))
            label += f" {self.derivation.beside(x, side)}"
            step = self._tabulate("Q_max", abs(value), FORCE_UNIT, label, x, described)
        self.calc.publish(self.effects.remember("shear", self.loads, x, step), "Q_max")

    def _tabulate(self, symbol: str, si: float, unit: str, label: str, x: float | None, pattern: str) -> Step:
        with self.calc.hidden():
            step = self.model.solved(symbol, si, unit, f"{label} ({pattern})")
        place = [] if x is None else [self.calc.amount(x, "m")]
        self._rows.append([label, f"⟨{step.symbol}⟩", step, *place, pattern])
        return step

    def _flush_table(self, title: str, *, with_places: bool) -> None:
        if self._rows:
            self.calc.table(
                ["Größe", "Zeichen", "Wert", *["⟨x⟩"] * with_places, "Laststellung"], self._rows, title
            )
        self._rows = []
