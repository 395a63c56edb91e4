"""A column as a beam from foot to head: its loads across, and what these and an eccentricity pass on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.step import LoadPart, Step
from calcdoc.chain.tables import CellValue
from calcdoc.rules.across import Plane
from calcdoc.rules.bar import Axis
from calcdoc.stages.forces.beam.given_loads import GivenLoads
from calcdoc.stages.forces.reactions import Reaction
from calcdoc.stages.loads.load import Load
from calcdoc.statics.beam import BeamAnalysis, BeamSystem, Combination, End, Loading, MomentLoad, Range, solve

_NAMES = {"z": ("H", "M"), "y": ("y", "Mz")}  # of the force and the moment, by the direction of the loads
_ENDS = {"pinned": "gelenkig gehalten", "fixed": "eingespannt", "free": "frei"}


@dataclass(frozen=True)
class Across:
    """All that acts in one `direction`. An eccentricity lies towards where positive loads point."""

    direction: Axis
    ends: tuple[End, End]
    length: Step
    loads: Sequence[Load]
    lever: Step | None

    @cached_property
    def system(self) -> BeamSystem:
        return BeamSystem((self.length.si,), ends=self.ends)

    @cached_property
    def _given(self) -> GivenLoads:
        return GivenLoads(self.system, self.loads)

    @cached_property
    def plane(self) -> Plane:
        return Plane(BeamAnalysis(self.system, self._given.loadings()), [self.length, *self._given.steps()])

    def scaled(self, imposed: float) -> Plane:
        """With the imposed loads multiplied."""
        if imposed == 1:
            return self.plane
        loadings = [
            each._replace(load=each.load.times(imposed)) if each.action.kind == "imposed" else each
            for each in self._given.loadings()
        ]
        return self.plane._replace(analysis=BeamAnalysis(self.system, loadings))

    @property
    def ends_in_words(self) -> str:
        return f"Fuß {_ENDS[self.ends[0]]}, Kopf {_ENDS[self.ends[1]]}"

    def write(self, calc: Calculation) -> None:
        """Where the loads stand, the forces of each action, and the control of the solver."""
        analysis, side = self.plane.analysis, "Höhe" if self.direction == "z" else "Breite"
        places = "; ".join(dict.fromkeys(self._placed(load) for load in self.loads))
        calc.text(f"Querlasten in {self.direction} (Richtung der {side}), vom Fuß gemessen: {places}.")
        rows: list[list[CellValue]] = []
        for action in dict.fromkeys(load.action for load in self.loads):
            alone = Combination.unfactored([action])
            M, V = analysis.moment(alone).peak(), analysis.shear(alone).peak()
            sizes = ((abs(M.value), "kNm"), (M.x, "m"), (abs(V.value), "kN"))
            rows.append([action.label, *(calc.amount(*size) for size in sizes)])
        calc.table([f"Querlasten in {self.direction}", "max |⟨M⟩|", "bei", "max |⟨V⟩|"], rows)
        self._control(calc)
        is_on_head = any(q.kind == "point" and q.at and q.at.si >= self.length.si for q in self.loads)
        if is_on_head and self.ends[1] != "free":
            text = "Der Kopf ist gehalten: Die Kraft dort geht in die Halterung und biegt die Stütze nicht."
            calc.note("Horizontalkraft am Kopf", text, "warning")

    def _placed(self, load: Load) -> str:
        name = f"⟨{load.value.symbol}⟩"
        if load.at:
            return f"{name} bei {load.at}"
        if load.start or load.end:
            return f"{name} von {load.start or 0} bis {load.end or self.length}"
        return f"{name} über die ganze Höhe"

    def _control(self, calc: Calculation) -> None:
        pushing = [load for load in self.loads if load.kind != "moment" and load.least is None]
        if not pushing:
            return
        loads = [each.load for each in GivenLoads(self.system, pushing).loadings()]
        held = solve(self.system, loads).reactions
        with calc.detailed():
            steps = [
                calc.solved(
                    calc.free_symbol(f"H_{name}"),
                    force,
                    "kN",
                    f"{end}, alle Querlasten",
                    inputs=self.plane.inputs,
                )
                for name, end, force in zip("AB", ("Fuß", "Kopf"), held, strict=False)
            ]
            calc.control(f"ΣH = 0 in {self.direction}", total(steps), total(map(self._resultant, pushing)))

    def _resultant(self, load: Load) -> Expr:
        if load.kind == "point":
            return load.value
        reach = load.end or self.length
        mean = (load.value + load.value_end) / 2 if load.value_end else load.value
        return mean * (reach - load.start if load.start else reach)

    def reactions(self, calc: Calculation, on_head: Sequence[Load]) -> list[Reaction]:
        """What foot A and head B receive, positive in the sense of positive loads."""
        loadings, inputs = self._given.loadings(), list(self.plane.inputs)
        if self.lever:
            forces = [(q.action, step) for q in on_head for step in (q.value, q.least) if step and step.si]
            loadings += [Loading(a, MomentLoad(self.system.length, N.si * self.lever.si)) for a, N in forces]
            inputs += [self.lever, *(N for _, N in forces)]
        analysis, (force, moment) = BeamAnalysis(self.system, loadings), _NAMES[self.direction]

        def turning(loads: Combination, support: int) -> Range:
            least, largest = analysis.clamp_moment(loads, support)
            return Range(0.0 - largest, 0.0 - least)

        def reaction(name: str, unit: str, effect: Callable[[Combination], Range]) -> Reaction:
            def solved(symbol: str, value: float, label: str) -> Step:
                return calc.solved(calc.free_symbol(symbol), value, unit, f"⟨{name}⟩, {label}", inputs=inputs)

            def part(action: Action) -> LoadPart:
                least, largest = effect(Combination.unfactored([action]))
                top = solved(f"{name}_{action.tag}", largest, action.label)
                if not action.is_variable:
                    return LoadPart(action, top, top)
                return LoadPart(
                    action, top, solved(f"{name}_{action.tag}_min", least, f"{action.label}, Kleinstwert")
                )

            whole = solved(name, max(effect(analysis.characteristic)[::-1], key=abs), "größter Betrag")
            return Reaction(name, [part(action) for action in analysis.actions], whole)

        found = []
        with calc.hidden():
            for index, support in enumerate(self.system.supports):
                found.append(
                    reaction(f"{support.name}_{force}", "kN", partial(analysis.reaction, support=index))
                )
                if support.fixed:
                    found.append(reaction(f"{support.name}_{moment}", "kNm", partial(turning, support=index)))
        return found
