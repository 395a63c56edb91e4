"""A beam in a position: its system and loads, its statics, and what it passes on."""

from calcdoc.chain.actions import PERMANENT
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import Problems
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import total
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.stages.context import Context
from calcdoc.stages.forces.beam.effects import SolvedEffects
from calcdoc.stages.forces.beam.figures import deflection_figure, system_figure
from calcdoc.stages.forces.beam.given_loads import GivenLoads
from calcdoc.stages.forces.beam.model import NOTATIONS, Model
from calcdoc.stages.forces.beam.passed_on import pass_on_reactions
from calcdoc.stages.forces.beam.pattern_loads import PatternLoads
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
from calcdoc.statics.beam import UNIFORM, BeamAnalysis, Stiffness


class Beam:
    """Construct it, try candidates with `trial`, then call `write`, check the member, and call `finish`."""

    def __init__(self, context: Context, spec: BeamInput, *, travelling: bool = True) -> None:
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
            self.loads = record_loads(context, spec.loads, length, travelling=travelling)
        problems.raise_any()
        publish_spans(calc, system, self._lengths)
        given = GivenLoads(system, self.loads)
        self._inputs = [*self._lengths, *self._hinges, *given.steps()]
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

    def write(self, self_weight: Step | None, *, diagrams: bool = True) -> BeamEffects:
        """Draw the system and write out the reactions and the internal forces under the unfactored loads."""
        calc, system = self._calc, self.analysis.system
        own = [Load("line", PERMANENT, self_weight)] if self_weight else []
        permanent = [load for load in self.loads if not load.action.is_variable]
        variable = [load for load in self.loads if load.action.is_variable]
        given = GivenLoads(system, [*permanent, *own, *variable])
        ruler = Ruler(calc, system, self._lengths)
        for place in (*self._hinges, *given.places()):
            ruler.mark(place)
        model = Model(
            calc,
            self.analysis.with_self_weight(self_weight.si if self_weight else 0.0),
            self._lengths,
            ruler,
            PatternLoads(calc, system, ruler, given.formulas()),
            [*self._inputs, *(load.value for load in own)],
            NOTATIONS[self._context.rules],
        )
        calc.figure(system_figure(system, given.drawn(), system_name(system)), place=self._figure_place)
        self._effects = WrittenEffects(model)
        self._results = UnfactoredResults(model, self._effects, given.thrusts())
        self._results.write(diagrams)
        return self._effects

    def finish(self, E: Step | None = None, J: Step | None = None, stiffness: Stiffness = UNIFORM) -> None:
        """The deflection, if there is a section, and the loads that are passed on."""
        calc, model = self._calc, self._effects.model
        if E and J:
            # The curve of a simple span shows nothing that its largest value does not.
            is_drawn = len(model.system.fields) > 1 or model.system.ends != ("pinned", "pinned")
            loads = model.analysis.characteristic
            under = " unter allen Lasten" if len(model.analysis.actions) > 1 else ""
            label = f"Größte Durchbiegung{under}"
            if is_drawn:
                calc.heading("Biegelinie")
            with calc.hidden(self._effects.shows_a_deflection):
                f_max = self._effects.deflection("f_max", loads, label, E, J, stiffness=stiffness)
            publish_as(calc, "f_max", f_max)
            if is_drawn:
                envelope = model.analysis.deflection(loads, stiffness)
                calc.figure(deflection_figure(model.system, envelope, E.si * J.si, f_max.unit))
        pass_on_reactions(self._context, model, self._results.reactions)
