"""A roof's loads: those that are typed, and the snow, the wind and the single load of its site."""

from collections.abc import Sequence

from calcdoc.chain.actions import Action, ActionKind
from calcdoc.chain.errors import InputError
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.step import Step
from calcdoc.positions.roof.geometry import COLLAR, Roof
from calcdoc.positions.roof.model import RoofLoad
from calcdoc.positions.roof.wind import Wind
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.stages.climate.site import Site
from calcdoc.stages.climate.snow import ARRANGEMENTS, overhanging_snow, roof_snow
from calcdoc.stages.context import Context
from calcdoc.stages.forces.frame.loading import Force, Loading, direction
from calcdoc.stages.forces.frame.placing import (
    Placed,
    add_load,
    on_bars,
    record_placed,
    record_single,
    single_force,
    spread,
)
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.statics.frame_bars import BarPointLoad

ON_THE_ROOF = Action("imposed", "H")


class RoofLoads:
    """`typed` are the position's own. `without_wind` has all lots but those of the site's wind."""

    def __init__(self, context: Context, roof: Roof) -> None:
        self.context, self.roof, self.calc = context, roof, context.calc
        self.inputs, self.without_wind = Inputs(list(roof.steps)), Loading()
        self.annex = Annex(context.parameters) if context.rules == "eurocode" else None
        self.wind: Wind | None = None
        self.snow: Step | None = None
        self._singles: dict[Action, tuple[float, list[int]]] = {}
        first = len(self.calc.steps)
        # The site comes first, since its steps have fixed symbols.
        if context.location and roof.spec.climate:
            self._climate(Site(context))
        self.site_steps = [
            step
            for step in list(self.calc.steps.values())[first:]
            if step.formula and step.number and step.symbol != "s_k"
        ]
        self.placed = self._record()
        self.typed = [placed.load for placed in self.placed]
        (self._warn_of_doubles if self.wind else self._name_what_is_missing)()
        for action, (force, bars) in self._singles.items():
            self.without_wind.add_single(action, force, roof.frame, dict.fromkeys(bars))
            self.inputs.add(action, record_single(self.calc, self.annex, action))
        self.loading = self.with_wind(self.inputs)
        if self.wind:
            self.wind.explain()
            self.wind.tabulate()

    def with_wind(self, inputs: Inputs, area: Step | None = None) -> Loading:
        loading = self.without_wind.copy()
        if self.wind:
            self.wind.load(loading, inputs, area)
        return loading

    def rulers(self, entry: RoofLoad) -> list[str]:
        if entry.on == "rafters":
            return list(self.roof.slopes)
        if entry.on not in self.roof.rulers or not self.roof.spec.is_pair:
            needed = "collar" if entry.on == COLLAR else "couple"
            raise InputError(f'this roof has no bar "{entry.on}"', f'Remove on, or set system = "{needed}".')
        return [entry.on]

    def _record(self) -> list[Placed[RoofLoad]]:
        roof = self.roof

        def length_of(entry: RoofLoad) -> float:
            return max(each.reach[1] for each in roof.rulers[self.rulers(entry)[0]])

        longest = max([roof.slope_in_plan, self.calc.steps.get("l_K", roof.slope_in_plan)], key=si_of)
        typed = record_placed(self.context, roof.spec.loads, length_of, longest)
        for placed in typed:
            load = placed.load
            self.inputs.add(load.action, placed.angle)
            for name in self.rulers(placed.entry):
                for bar, unit in on_bars(roof.frame, roof.rulers[name], placed).items():
                    # People stand field by field; snow and wind cover a whole slope.
                    field = bar if load.action.kind == "imposed" and name != COLLAR else None
                    add_load(self.without_wind, self.inputs, load, (name, field, placed.way), unit)
                    if force := single_force(self.annex, load):
                        self._singles.setdefault(load.action, (force, []))[1].append(bar)
        return typed

    def _climate(self, site: Site) -> None:
        roof = self.roof
        self._snow(site)
        self.wind = Wind(self.context, site, roof)
        if self.annex and (name := self.annex.single_load(ON_THE_ROOF)):
            bars = [each.bar for ruler in roof.slopes.values() for each in ruler]
            self._singles.setdefault(ON_THE_ROOF, (self.annex[name], []))[1].extend(bars)

    def _warn_of_doubles(self) -> None:
        if twice := sorted(
            {load.action.label for load in self.typed if load.action.kind in ("snow", "wind")}
        ):
            text = f"{', '.join(twice)}: eingegeben, und daneben aus dem Standort angesetzt."
            self.calc.note("Schnee und Wind doppelt", text, "warning")

    def _snow(self, site: Site) -> None:
        calc, roof = self.calc, self.roof
        snow = roof_snow(site, roof.alpha, roof.spec.snow_guards)
        calc.publish(site.s_k)
        calc.publish(snow.mu_1)
        calc.assume("Verwehung", "Kein höherer Gebäudeteil grenzt an das Dach.")
        if not snow.s.si:
            return
        self.snow = calc.step("s_Sp", snow.s * roof.spacing, "je Sparren")
        loads: dict[ActionKind, Step] = {"snow": self.snow}
        if snow.accidental and self.annex:
            loads["accidental_snow"] = calc.step("s_Ad_Sp", snow.accidental * roof.spacing, "je Sparren")
        elif snow.accidental:
            calc.unchecked("Außergewöhnlicher Schnee", "Die historischen Regeln kennen ihn nicht.")
        edge = (
            calc.step("S_e_Sp", overhanging_snow(calc, snow.s) * roof.spacing, "je Sparren")
            if roof.overhang
            else None
        )
        cases: Sequence[tuple[str | None, Sequence[float]]] = [(None, (1.0,))]
        if roof.spec.is_pair:
            cases = list(ARRANGEMENTS.items())
        for kind, load in loads.items():
            for case, shares in cases:
                action = Action(kind, case=case)
                self.inputs.add(action, load, edge)
                for slope, share in zip(roof.slopes, shares, strict=True):
                    self.without_wind.add(action, "site", self._covering(slope, share * load.si))
                    if edge:  # it relieves the span, so it may be absent
                        tip = roof.slopes[slope][0]
                        force = BarPointLoad(tip.bar, tip.along(roof.frame, 0.0), 0.0, -(share**2) * edge.si)
                        self.without_wind.add(action, ("edge", slope), [force])

    def _covering(self, slope: str, value: float) -> list[Force]:
        frame = self.roof.frame
        return [
            force
            for each in self.roof.slopes[slope]
            for force in spread(frame, each, each.reach, (value, value), direction(frame, each.bar, "plan"))
        ]

    def _name_what_is_missing(self) -> None:
        kinds = {load.action.kind for load in self.typed}
        missing = [Action(kind).label for kind in ("snow", "wind") if kind not in kinds]
        missing += ["Mannlast"] * (self.annex is not None and ON_THE_ROOF not in self._singles)
        if missing:
            self.calc.unchecked(", ".join(missing), "Angesetzt sind nur die aufgeführten Lasten.")
