"""A beam in a position: its system and loads, its statics, and what it passes on."""

import math
from collections.abc import Sequence

from calcdoc.chain.actions import PERMANENT
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import Problems
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import total
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.rules.beam_as_bar import Planes
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import DesignCase, fundamental
from calcdoc.stages.context import Context
from calcdoc.stages.forces.beam.design_forces import write_design_forces
from calcdoc.stages.forces.beam.effects import SolvedEffects
from calcdoc.stages.forces.beam.figures import deflection_figure, sketch, system_figure
from calcdoc.stages.forces.beam.given_loads import GivenLoads
from calcdoc.stages.forces.beam.model import MOMENT_UNIT, NOTATIONS, Model
from calcdoc.stages.forces.beam.passed_on import pass_on_reactions
from calcdoc.stages.forces.beam.pattern_loads import PatternLoads
from calcdoc.stages.forces.beam.planes import SectionAxis, along, in_the_vertical
from calcdoc.stages.forces.beam.results import UnfactoredResults, publish_as
from calcdoc.stages.forces.beam.ruler import Ruler
from calcdoc.stages.forces.beam.system_input import (
    BeamInput,
    publish_spans,
    read_system,
    record_hinges,
    record_lengths,
    system_name,
)
from calcdoc.stages.forces.beam.written_effects import WrittenEffects
from calcdoc.stages.loads.recording import Load, record_loads
from calcdoc.stages.loads.summary import load_table
from calcdoc.statics.beam import UNIFORM, BeamAnalysis, Combination, Stiffness


class Beam:
    """Construct it, try candidates with `trial`, then call `write`, check the member, and call `finish`.

    All of that is about the vertical loads. A position that admits `sideways` loads, or whose section is
    tilted, checks the effects of `plane` for both axes of the section.
    """

    def __init__(
        self,
        context: Context,
        spec: BeamInput,
        *,
        travelling: bool = True,
        sideways: bool = False,
        tilt: Quantity | None = None,
    ) -> None:
        self._context = context
        self._calc = calc = context.calc
        calc.heading("System und Belastung")
        self._figure_place = len(calc.body)
        problems = Problems()
        length = total([calc.amount(si_of(total(spec.field_lengths)), "m")])
        with problems.gather():
            system = read_system(context, spec)
            self._lengths = record_lengths(calc, spec, system)
            self._hinges = record_hinges(calc, spec)
            length = Ruler(calc, system, self._lengths).formula(0.0, system.length)
        with problems.gather():
            loads = record_loads(context, spec.loads, length, travelling=travelling, sideways=sideways)
        problems.raise_any()
        self.tilt = calc.given(calc.free_symbol("alpha"), tilt, "Neigung") if tilt and tilt.si else None
        self._given = loads
        self.loads, self.sideways = in_the_vertical(calc, loads, self.tilt)
        publish_spans(calc, system, self._lengths)
        given = GivenLoads(system, self.loads)
        self.analysis = BeamAnalysis(system, given.loadings())

    def trial(self, scratch: Calculation, self_weight: float, imposed: float = 1.0) -> BeamEffects:
        """The effects for a candidate of this weight per metre, each as one solver result.

        `imposed` multiplies the imposed loads.
        """
        analysis = self.analysis
        if imposed != 1:
            loadings = [
                each._replace(load=each.load.times(imposed)) if each.action.kind == "imposed" else each
                for each in GivenLoads(analysis.system, self.loads).loadings()
            ]
            analysis = BeamAnalysis(analysis.system, loadings)
        return SolvedEffects(scratch, analysis.with_self_weight(self_weight), self._lengths, ())

    def write(self, self_weight: Step | None, *added: Step, diagrams: bool = True) -> BeamEffects:
        """Draw the system; under historic rules also write out its statics under the unfactored loads.

        `added` are the weights of further parts.
        """
        own = [Load("line", PERMANENT, weight) for weight in (self_weight, *added) if weight]
        loads = sorted([*self.loads, *own], key=lambda load: load.action.is_variable)
        given = GivenLoads(self.analysis.system, loads)
        model = self._model(
            self._calc, self.analysis.with_self_weight(sum(load.value.si for load in own)), given
        )
        self._draw(model, given, loads, diagrams)
        self._effects = WrittenEffects(model)
        self._results = UnfactoredResults(model, self._effects, given.thrusts())
        if model.notation.is_eurocode:
            self._results.record()
        else:
            self._results.write(diagrams)
        return self._effects

    @property
    def is_biaxial(self) -> bool:
        return bool(self.sideways or self.tilt)

    def planes(
        self, calc: Calculation, self_weight: Step | None, written: BeamEffects | None = None
    ) -> Planes:
        """`written` are the effects that `write` returned; they serve for an upright section."""
        angle = self.tilt.si if self.tilt else 0.0
        about_y = written if written and not self.tilt else self.plane(calc, "z", self_weight, self.tilt)
        about_z = self.plane(calc, "y", self_weight, self.tilt)
        return Planes({"y": about_y, "z": about_z}, {"y": math.cos(angle), "z": math.sin(angle)})

    def plane(
        self, calc: Calculation, axis: SectionAxis, self_weight: Step | None, tilt: Step | None = None
    ) -> BeamEffects:
        """The effects of all loads along one axis of the section, in the report or in a trial calculation."""
        own = [Load("line", PERMANENT, self_weight)] if self_weight else []
        system = self.analysis.system
        given = GivenLoads(system, along(calc, [*self._given, *own], axis, tilt))
        analysis = BeamAnalysis(system, given.loadings())
        if calc.is_trial:
            return SolvedEffects(calc, analysis, self._lengths, ())
        return WrittenEffects(self._model(calc, analysis, given))

    def finish(
        self,
        E: Step | None = None,
        J: Step | None = None,
        stiffness: Stiffness = UNIFORM,
        loads: Combination | None = None,
    ) -> None:
        """The deflection if there is a section, or else the design forces; then the loads passed on."""
        model = self._effects.model
        if E and J:
            self._deflection(E, J, stiffness, loads or model.analysis.characteristic)
        elif model.notation.is_eurocode and not (self._calc.checks or "M_Ed" in self._calc.published):
            write_design_forces(self._effects, Annex(self._context.parameters), self._design_cases())
        across = None
        if self.sideways:
            given = GivenLoads(model.system, self.sideways)
            across = self._model(self._calc, BeamAnalysis(model.system, given.loadings()), given)
        pass_on_reactions(self._context, model, self._results.reactions, across)

    def _model(self, calc: Calculation, analysis: BeamAnalysis, given: GivenLoads) -> Model:
        ruler = Ruler(calc, analysis.system, self._lengths)
        for place in (*self._hinges, *given.places()):
            ruler.mark(place)
        loads = PatternLoads(calc, analysis.system, ruler, given.formulas())
        inputs = [*self._lengths, *self._hinges, *given.steps()]
        return Model(calc, analysis, self._lengths, ruler, loads, inputs, NOTATIONS[self._context.rules])

    def _design_cases(self) -> list[DesignCase]:
        return fundamental(Annex(self._context.parameters), self.analysis.actions, by_duration=False)

    def _draw(self, model: Model, given: GivenLoads, loads: Sequence[Load], with_moments: bool) -> None:
        """The full form's system, and the short form's sketch beside its table of loads."""
        calc, place, caption = self._calc, self._figure_place, system_name(model.system)
        with calc.detailed():
            calc.figure(system_figure(model.system, given.drawn(), caption), place)
        combinations, moment = [model.analysis.characteristic], "M"
        if model.notation.is_eurocode:
            combinations, moment = [case.combination for case in self._design_cases()], "M_Ed"
        if with_moments:
            caption += f", ⟨{moment}⟩ in {calc.amount(0.0, MOMENT_UNIT).unit.text}"
        with calc.brief():
            drawn = sketch(
                calc, model.analysis, given.sketched(), combinations if with_moments else (), caption
            )
            calc.figure(drawn, place + 1)
        own = [load for load in loads if load.entry is None]
        load_table(calc, [*own, *self._given] if self.tilt else [*loads, *self.sideways], place + 2)
        if self.sideways and any(load.is_sideways for load in self._given):
            across = GivenLoads(model.system, self.sideways)
            analysis, caption = BeamAnalysis(model.system, across.loadings()), "Draufsicht: seitliche Lasten"
            calc.figure(sketch(calc, analysis, across.sketched(), (), caption))

    def _deflection(self, E: Step, J: Step, stiffness: Stiffness, loads: Combination) -> None:
        """f_max is a result; it is printed only under historic rules, where no check has printed one."""
        calc, model, checked = self._calc, self._effects.model, self._effects.first_deflection
        is_eurocode = model.notation.is_eurocode
        # The curve of a simple span shows nothing that its largest value does not.
        is_simple = len(model.system.fields) == 1 and model.system.ends == ("pinned", "pinned")
        drawn = None if is_simple else checked if is_eurocode else loads
        label = "Größte Durchbiegung" + " unter allen Lasten" * (len(model.analysis.actions) > 1)
        with calc.detailed():
            if drawn:
                calc.heading("Biegelinie")
            with calc.hidden(is_eurocode or checked is not None):
                f_max = self._effects.deflection("f_max", loads, label, E, J, stiffness=stiffness)
            publish_as(calc, "f_max", f_max)
            if drawn:
                under = f"unter {drawn.name}" if is_eurocode else "unter allen Lasten"
                envelope = model.analysis.deflection(drawn, stiffness)
                calc.figure(deflection_figure(model, envelope, E.si * J.si, f_max.unit, under))
