"""Side members on an old joist: what goes together, their choice, their drawing and their materials."""

from collections.abc import Callable
from dataclasses import replace

from calcdoc.catalog.section import OWN_FAMILY, Section
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.plain_span import all_loads
from calcdoc.rules.eurocode.timber import strengthened
from calcdoc.rules.eurocode.timber.strengthened import SIDE, Fitting
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.interface import Member, Rigidity
from calcdoc.stages.design.model import SectionInput, Strengthening
from calcdoc.stages.design.section import Design
from calcdoc.stages.figures.side_members import bolt_places, draw_side_members
from calcdoc.statics.beam import BeamAnalysis, MomentLoad, PointLoad
from calcdoc.statics.piecewise import SAME_PLACE


class SideMembers(Design):
    def __init__(self, joist: Design, spec: Strengthening, analysis: BeamAnalysis) -> None:
        context, self._joist, self._analysis = joist.context, joist, analysis
        self._at = context.at("section", "strengthening")
        self._require_a_joist()
        table = SectionInput.model_construct(
            material=spec.material,
            profile=spec.profile,
            choose=spec.choose,
            count=spec.count,
            width=spec.width,
            max_height=spec.max_height or Quantity.from_si(joist.candidates[0].h, "cm"),
            service_class=joist.spec.service_class,
        )
        inner = replace(context, locate=lambda key: context.at("section", "strengthening", *key[1:]))
        super().__init__(inner, table)
        self._annex = Annex(context.parameters)
        self.fitting = Fitting(
            start=spec.start if spec.start and spec.start.si else None,
            end=spec.end if spec.end and abs(spec.end.si - analysis.system.length) > SAME_PLACE else None,
            jacked=spec.jacked,
            present=spec.present,
            bolt=spec.bolt,
            spacing=spec.spacing,
            group=spec.group,
        )
        self._require_side_members()
        self._require_a_plain_system()

    def _require_a_joist(self) -> None:
        joist, spec = self._joist, self._joist.spec
        if joist.material.kind != "timber":
            raise InputError(
                f"side members are checked on timber joists only, not on {joist.material.name}",
                "Use cover_plates, or check a new beam for the whole load.",
                self._at,
            )
        if joist.context.rules != "eurocode" or spec.compare_rules:
            remedy = 'Set rules = "eurocode" in this position, without compare_rules.'
            raise InputError("side members are checked under Eurocode only", remedy, self._at)
        if spec.profile is None or spec.count > 1:
            remedy = "Name it with profile, and leave count to [section.strengthening]."
            raise InputError("side members go on one existing joist", remedy, self._at)

    def _require_side_members(self) -> None:
        for section in self.candidates:
            shape = "rectangle" if self.material.timber else "U"
            if section.shape != shape or section.family == OWN_FAMILY:
                remedy = 'Use timber like "6/20", or a channel like "UPN 140".'
                raise InputError(f"{quoted(section.name)} cannot be a side member", remedy, self._key)
        roomy = [s for s in self.candidates if s.h - 2 * s.t_f >= 2 * self.fitting.diameter.si]
        if not roomy or self._joist.candidates[0].h < 2 * self.fitting.diameter.si:
            raise InputError("the sections are too low for the bolts", "Take thinner bolts.", self._at)
        self.candidates = roomy

    def _require_a_plain_system(self) -> None:
        system, fitting = self._analysis.system, self.fitting
        is_odd = any(
            isinstance(load, MomentLoad) or (isinstance(load, PointLoad) and load.horizontal)
            for load in all_loads(self._analysis)
        )
        if is_odd or system.hinges or any(support.fixed for support in system.supports):
            cause = "side members do not go with hinges, fixed ends, moments or inclined loads"
            raise InputError(cause, "Remove these, or check a new beam for the whole load.", self._at)
        if fitting.is_short and len(system.fields) > 1:
            remedy = "Remove from and to, so that they run over the whole length."
            raise InputError("side members may stop short on one simple span only", remedy, self._at)
        start, end = fitting.working(system.length)
        if fitting.extent(system.length)[1] > system.length + SAME_PLACE or end - start < fitting.spacing.si:
            remedy = f"Give from and to in rising order within {system.length:g} m, with room for the bolts."
            raise InputError("the side members do not fit on the joist", remedy, self._at)

    def bound(self, alone: float) -> Callable[[Section], float]:
        """Of the utilisation, from that of the joist alone: it keeps at least its final part of the load."""
        joist, k_def = self._joist, self._annex[f"k_def_{self.options.service_class}"]
        EI = joist.material.E.value * joist.candidates[0].I_y / (1 if self.material.timber else 1 + k_def)
        return lambda section: alone * EI / (EI + self.material.E.value * self.spec.count * section.I_y)

    def own_weight(self, side: Member) -> Step:
        """As if they ran over the whole length."""
        with side.calc.detailed(), side.calc.suffixed(SIDE):
            return side.weight("g_E")

    def check(self, joist: Member, side: Member, effects: BeamEffects) -> Rigidity:
        parts = Verification(joist, self._annex), Verification(side, self._annex)
        return strengthened.check(*parts, self.fitting, effects)

    def show(self, joist: Member, side: Member) -> None:
        calc, length = side.calc, self._analysis.system.length
        calc.heading("Verstärkung")
        if self.choice:
            self._account(calc, self.choice, ("A", "W_y", "I_y"))
        loads = [load.at for load in all_loads(self._analysis) if isinstance(load, PointLoad)]
        bolts = bolt_places(self.fitting, length, [] if self._analysis.travels else loads)
        calc.figure(draw_side_members(self._analysis.system, joist, side, self.fitting, bolts))
        with calc.suffixed(SIDE):
            side.write_values(self._needed)
        calc.catalogue_row(side.section.row())
        self._list(calc, side, len(bolts))

    def _list(self, calc: Calculation, side: Member, bolts: int) -> None:
        start, end = self.fitting.extent(self._analysis.system.length)
        resting = 2 - bool(self.fitting.start) - bool(self.fitting.end)
        length = end - start + resting * (self._joist.options.bearing_length or 0.0) / 2
        weight = self.weight(side.section) * length
        calc.list_material(side.section.name, self.material.name, side.count, length, weight)
        if self.fitting.bolt:
            calc.list_material(f"Bolzen Ø {self.fitting.bolt}", "Stahl", bolts)
