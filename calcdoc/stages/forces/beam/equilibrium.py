"""Determinate beams: equilibrium of each part between the hinges, the carried parts first."""

import math
from functools import cached_property

from calcdoc.chain.step import Step
from calcdoc.stages.forces.beam.derivation import Derivation
from calcdoc.stages.forces.beam.forces import Force, Item, Stretch, moments_about, resultants
from calcdoc.stages.forces.beam.model import FORCE_UNIT
from calcdoc.stages.forces.beam.terms import Term, term
from calcdoc.statics.beam import Side
from calcdoc.statics.beam.system import Part


class Equilibrium(Derivation):
    @cached_property
    def _parts(self) -> list[Part]:
        return self.system.erection_order()

    @cached_property
    def _end_forces(self) -> dict[tuple[Part, float], Step]:
        return {}

    def _reaction_terms(self, index: int) -> tuple[list[Term], str]:
        x = self.system.supports[index].x
        parts = sorted(self._parts_at(x))
        if len(parts) == 1:
            return self._holding_terms(parts[0], x)
        shares = [term(self._end_force(part, x)) for part in parts]
        return shares + self._forces_at(x), ", aus beiden Trägerteilen"

    def _reach(self, x: float, side: Side) -> tuple[float, float]:
        return self._part(x, side)

    def _effort(self, stretch: Stretch, x: float) -> float:
        """The side with a clamp is never needed, since the other one has no support."""
        supports = [support for support in self.system.supports if stretch.holds(support.x)]
        if any(support.fixed for support in supports):
            return math.inf
        hinges = [hinge for hinge in self.system.hinges if stretch.holds(hinge)]
        return super()._effort(stretch, x) + len({*hinges, *(support.x for support in supports)} - {x})

    def _free_body(self, x: float, side: Side, stretch: Stretch, *, for_moment: bool) -> list[Item]:
        part = self._part(x, side)
        holds = [h for h in self._holds(part) if stretch.holds(h) and not (for_moment and h == x)]
        reactions: list[Item] = [Force(self._holding_force(part, hold), hold, -1) for hold in holds]
        return reactions + self._loads_on(part, stretch)

    def _holding_terms(self, part: Part, x: float) -> tuple[list[Term], str]:
        loads = self._loads_on(part, Stretch(*part))
        others = [hold for hold in self._holds(part) if hold != x]
        if not others:
            return resultants(loads, self.ruler), ", aus Σ⟨V⟩ = 0"
        (pivot,) = others
        lever, turn = self.ruler.distance(x, pivot), 1 if x > pivot else -1
        terms = [moment * turn / lever for moment in moments_about(pivot, loads, self.ruler)]
        return terms, f", aus Σ⟨M⟩ = 0 um {self.ruler.name(pivot)}"

    def _holding_force(self, part: Part, x: float) -> Step:
        support = self.system.support_at(x)
        if support and x not in self.system.hinges:
            return self.reaction(self.system.supports.index(support))
        return self._end_force(part, x)

    def _end_force(self, part: Part, x: float) -> Step:
        """The upward force on a part at the hinge x."""
        if (part, x) not in self._end_forces:
            terms, how = self._holding_terms(part, x)
            on_right = x == part.start
            if support := self.system.support_at(x):
                word = "rechts" if on_right else "links"
                symbol, label = f"V_{support.name}_{word[0]}", f"Anteil von {word} an ⟨{support.name}⟩"
            else:
                number = self.system.hinges.index(x) + 1 if len(self.system.hinges) > 1 else ""
                symbol, label = f"V_G{number}", f"Kraft im {self.ruler.name(x)}"
            expected = self.response.shear(x, "right") if on_right else -self.response.shear(x, "left")
            formula = self._sum(terms, FORCE_UNIT)
            self._end_forces[part, x] = self._force(self._rename(symbol), formula, label + how, expected)
        return self._end_forces[part, x]

    def _loads_on(self, part: Part, stretch: Stretch) -> list[Item]:
        """A load right on a hinge goes to the part that carries it, or straight into the support below."""
        holds = self._holds(part)
        elsewhere = [Stretch(x, x) for x in part if x in holds and x in self.system.hinges]
        own = [i for i in self.items if not (isinstance(i, Force) and any(s.holds(i.at) for s in elsewhere))]
        loads = stretch.cut(own, self.ruler)
        for x in part:
            if x in self.system.hinges and x not in holds and stretch.holds(x):
                loads.append(Force(self._end_force(self._parts_at(x)[-1], x), x))
        return loads

    def _holds(self, part: Part) -> list[float]:
        """The supports of a part, and the hinges in which it hangs."""
        supports = {support.x for support in self.system.supports if part.start <= support.x <= part.end}
        return sorted(supports | {x for x in part if self._parts_at(x)[0] != part})

    def _parts_at(self, x: float) -> list[Part]:
        """The carrying part comes first."""
        return [part for part in self._parts if part.start <= x <= part.end]

    def _part(self, x: float, side: Side) -> Part:
        return sorted(self._parts_at(x))[0 if side == "left" else -1]
