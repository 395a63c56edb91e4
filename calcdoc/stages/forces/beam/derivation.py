"""The statics of one load pattern, written out step by step and only as far as they are asked for."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property

from calcdoc.chain.expression import Expr, Operand, total
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.stages.forces.beam.book_cases import BookCase, CaseFinder
from calcdoc.stages.forces.beam.dangerous_section import zero_under_sloping_load
from calcdoc.stages.forces.beam.forces import (
    Couple,
    Force,
    Item,
    Spread,
    Stretch,
    moments_about,
    resultants,
)
from calcdoc.stages.forces.beam.model import (
    AGREEMENT,
    BOOK,
    FORCE_UNIT,
    MOMENT_UNIT,
    Model,
    placed,
    reaction_symbol,
)
from calcdoc.stages.forces.beam.ruler import coincide
from calcdoc.stages.forces.beam.symmetry import responds_symmetrically
from calcdoc.stages.forces.beam.terms import Term, lone_step, negated, sum_of
from calcdoc.statics import polynomial
from calcdoc.statics.beam import Combination, Field, Pattern, Side
from calcdoc.statics.piecewise import near

_MOST_SPANS_IN_FULL = 4
_SIDE = {"left": "links", "right": "rechts"}


class Derivation(ABC):
    """`rename` turns the customary symbol of an intermediate step (A, M_B) into the one for this pattern.

    `focus` is the place whose effect is wanted: a long beam is written out only there.
    """

    def __init__(
        self,
        model: Model,
        pattern: Pattern,
        combination: Combination,
        rename: Callable[[str], str],
        focus: float,
    ) -> None:
        self.model, self.calc, self.system, self.ruler = model, model.calc, model.system, model.ruler
        self.focus = focus
        self.response = model.analysis.response(pattern)
        self.items = model.loads.of(pattern, combination)
        self._rename = rename
        self._reactions: dict[int, Step] = {}
        self._moments: dict[tuple[float, Side], Step] = {}
        self._shears: dict[tuple[float, Side], Step] = {}

    @abstractmethod
    def _reaction_terms(self, index: int) -> tuple[list[Term], str]:
        """The formula of a reaction, and the words that say where it comes from."""

    @abstractmethod
    def _reach(self, x: float, side: Side) -> tuple[float, float]:
        """The ends of the piece around a section whose end forces can be known."""

    @abstractmethod
    def _free_body(self, x: float, side: Side, stretch: Stretch, *, for_moment: bool) -> list[Item]:
        """All that acts on the stretch between the section and one end of its reach."""

    @cached_property
    def case(self) -> BookCase | None:
        return CaseFinder(self.model, self.items, self.reaction).find()

    @property
    def is_long(self) -> bool:
        return len(self.system.spans) > _MOST_SPANS_IN_FULL and not self.case

    @property
    def source(self) -> str:
        return self.model.notation.cited(self.case.source if self.case else BOOK)

    @cached_property
    def is_symmetric(self) -> bool:
        return responds_symmetrically(self.system, self.response)

    def reaction(self, index: int, symbol: str = "", label: str = "", source: str = "") -> Step:
        if index not in self._reactions:
            support = self.system.supports[index]
            twin = self._reactions.get(len(self.system.supports) - 1 - index)
            formula: Expr
            if twin and self.is_symmetric:
                formula, how = twin, ", aus Symmetrie"
            elif self.case and self.case.reactions:
                formula, how = self.case.reactions[index], ""
            elif len(self.system.supports) == 2 and not self.case and self.is_symmetric:
                halves = [each / 2 for each in resultants(self.items, self.ruler)]
                formula, how = self._sum(halves, FORCE_UNIT), ", aus Symmetrie"
            else:
                terms, how = self._reaction_terms(index)
                formula = self._sum(terms, FORCE_UNIT)
            label = (label or f"Auflager ⟨{support.name}⟩") + how * (not self.model.notation.is_eurocode)
            symbol = symbol or self._rename(reaction_symbol(support))
            self._reactions[index] = self._force(
                symbol, formula, label, self.response.reactions[index], source
            )
        return self._reactions[index]

    def all_reactions(self) -> list[Step]:
        """With the control that they carry the loads."""
        reactions = [self.reaction(index) for index in range(len(self.system.supports))]
        if len(reactions) > 1 and any(reaction.si for reaction in reactions):
            loads = self._sum(resultants(self.items, self.ruler), FORCE_UNIT)
            self.calc.control("Σ⟨V⟩ = 0", total(reactions), loads, source=self.model.notation.cited(BOOK))
        return reactions

    def shear(self, x: float, side: Side) -> Step:
        if (x, side) not in self._shears:
            terms = self._shear_terms(x, side)
            if only := lone_step(terms):
                return only
            support, Q = self.system.support_at(x), self.model.notation.shear
            symbol = self._rename(f"{Q}_{support.name}_{_SIDE[side][0]}" if support else f"{Q}_x")
            label = f"Querkraft {self.beside(x, side)}"
            formula = self._sum(terms, FORCE_UNIT)
            self._shears[x, side] = self._force(symbol, formula, label, self.response.shear(x, side))
        return self._shears[x, side]

    def absolute_shear(self, x: float, side: Side, symbol: str, label: str, source: str = "") -> Step:
        x = self._on_node(x)
        self._locate(x)
        value = self.response.shear(x, side)
        end = 0 if x == 0 else len(self.system.supports) - 1
        is_reaction = (
            x == self.system.supports[end].x and x in (0, self.system.length) and not self._forces_at(x)
        )
        if (
            self.model.notation.is_eurocode
            and is_reaction
            and end not in self._reactions
            and self.response.reactions[end] > 0
        ):
            return self.reaction(end, symbol, placed(label, self.beside(x, side)), source)
        if (x, side) in self._shears:
            formula = self._shears[x, side] if value >= 0 else abs(self._shears[x, side])
        else:
            terms = self._shear_terms(x, side)
            formula = self._sum(terms if value >= 0 else negated(terms), FORCE_UNIT)
        return self._force(symbol, formula, placed(label, self.beside(x, side)), abs(value), source)

    def moment(self, x: float, side: Side, symbol: str = "", label: str = "", source: str = "") -> Step:
        """With its sign. If the moment at this section is recorded already, that step is returned."""
        x = self._on_node(x)
        side = self._telling_side(x, side)
        self._prepare_moment(x, side)
        if (x, side) not in self._moments:
            support = self.system.support_at(x)
            if support and not symbol:
                symbol, label = self._support_moment_name(x, side)
                if mirrored := self._mirrored_moment(x, side, symbol, label):
                    return mirrored
            elif not symbol:
                symbol, label = self._rename("M_x"), "Moment"
            formula = self._moment_formula(x, side)
            self._record_moment(x, side, symbol, formula, placed(label, self._section(x, side)), source)
        return self._moments[x, side]

    def _mirrored_moment(self, x: float, side: Side, symbol: str, noun: str) -> Step | None:
        """Record a support's moment as that of its mirror image, if that is in print."""
        if not self.is_symmetric or self._jumps(x):
            return None
        for (place, _), twin in self._moments.items():
            if coincide(place, self.system.length - x) and twin.number is not None:
                self._record_moment(x, side, symbol, twin, f"{noun} {self._section(x, side)}, aus Symmetrie")
                return self._moments[x, side]
        return None

    def beside(self, x: float, side: Side) -> str:
        at_tip = coincide(x, 0) or coincide(x, self.system.length)
        return f"{'bei' if at_tip else _SIDE[side] + ' von'} {self.ruler.name(x)}"

    def _on_node(self, x: float) -> float:
        """An envelope's corner can lie a rounding error beside the node that it belongs to."""
        node = near(self.system.nodes, x)
        return x if node is None else node

    def _prepare_moment(self, x: float, side: Side) -> None:  # noqa: B027
        """A hook: record what must come before the moment at this section."""

    def _support_moment_name(self, x: float, side: Side) -> tuple[str, str]:
        support = self.system.support_at(x)
        assert support is not None
        stem = f"M_{support.name}_{_SIDE[side][0]}" if self._jumps(x) else f"M_{support.name}"
        return self._rename(stem), "Einspannmoment" if support.fixed else "Stützmoment"

    def _moment_formula(self, x: float, side: Side) -> Expr:
        case, field = self.case, self._field(x, side)
        summit = self.response.moment.largest(field)
        is_summit = summit.value > 0 and coincide(summit.x, x) and not self.system.support_at(x)
        if case and is_summit and case.summit and (self._is_midspan(x) or case.number is None):
            return case.summit(x)
        if case and is_summit and case.place and not self.ruler.knows(x):
            self._mark_dangerous_section(case.place, field.start, x)
        self._locate(x)
        if case and is_summit and case.summit:
            return case.summit(x)
        stretch, from_left = self._shorter_side(x, side)
        terms = moments_about(x, self._free_body(x, side, stretch, for_moment=True), self.ruler)
        return self._sum(terms if from_left else negated(terms), MOMENT_UNIT)

    def _shear_terms(self, x: float, side: Side) -> list[Term]:
        stretch, from_left = self._shorter_side(x, side)
        terms = resultants(self._free_body(x, side, stretch, for_moment=False), self.ruler)
        return negated(terms) if from_left else terms

    def _shorter_side(self, x: float, side: Side) -> tuple[Stretch, bool]:
        """The side of the section with less on it, and whether that is the left one."""
        start, end = self._reach(x, side)
        left, right = Stretch(start, x, with_end=side == "right"), Stretch(x, end, with_start=side == "left")
        field = self._field(x, side)
        if field.cantilever:
            return (right, False) if self.system.support_at(field.start) else (left, True)
        return (left, True) if self._effort(left, x) <= self._effort(right, x) else (right, False)

    def _effort(self, stretch: Stretch, x: float) -> float:
        """About the number of terms that the free body needs."""
        return sum(stretch.touches(item) for item in self.items if isinstance(item, Spread) or item.at != x)

    def _locate(self, x: float) -> None:
        """Find an unknown place from Q = 0; any other was chosen by the caller."""
        if self.ruler.knows(x):
            return
        shear = self.response.shear
        start, end, piece = next(each for each in shear if x < each[1])
        if abs(shear(x)) > AGREEMENT * self._force_scale or not any(piece[1:]):
            self.ruler.mark(self.model.solved("x_s", x, "m", "untersuchter Schnitt, vom linken Trägerende"))
            return
        lines = [item for item in self.items if isinstance(item, Spread) and item.start < x < item.end]
        if abs(piece[2]) * (end - start) > NOISE * abs(piece[1]):
            pushing = polynomial.value(polynomial.derivative(piece), x - start) < 0
            Q = self.shear(start, "right")
            formula = zero_under_sloping_load(self.model, lines, start, Q, pushing=pushing)
            self._mark_dangerous_section(formula, start, x)
            return
        origin = start if self._shorter_side(x, "left")[1] else end
        force = self.shear(start, "right") if origin == start else self._upward_force(end)
        self._mark_dangerous_section(
            force / total(q for line in lines if (q := line.at(origin, self.ruler))), origin, x
        )

    def _upward_force(self, x: float) -> Expr:
        """All that acts on the beam from x to the right."""
        if (x, "left") not in self._shears and (step := lone_step(negated(self._shear_terms(x, "left")))):
            return step
        return -self.shear(x, "left")

    def _mark_dangerous_section(self, formula: Expr, origin: float, x: float) -> None:
        label = f"Gefährlicher Querschnitt, aus ⟨Q⟩ = 0: Abstand von {self.ruler.name(origin)}"
        if self.model.notation.is_eurocode:
            label = f"Stelle mit ⟨V⟩ = 0, ab {self.ruler.name(origin)}"
        symbol = self.calc.free_symbol(self._rename("x_0"))
        step = self.calc.step(symbol, formula, label, source=self.source, unit="m")
        self.model.guard(step, abs(x - origin), self.system.length)
        self.ruler.mark(step, origin, x)

    def _section(self, x: float, side: Side) -> str:
        if self._jumps(x):
            return self.beside(x, side)
        if support := self.system.support_at(x):
            return f"{'bei' if support.fixed else 'über'} {self.ruler.name(x)}"
        before, after = self.response.shear(x, "left"), self.response.shear(x, "right")
        if before * after < 0 and abs(before - after) > AGREEMENT * self._force_scale:
            remark = "" if self.model.notation.is_eurocode else ", wo ⟨Q⟩ das Vorzeichen wechselt"
            return f"unter der Einzellast{remark}"
        middle = "bei ⟨l⟩/2" if self.model.notation.is_eurocode else "in der Mitte"
        return middle if self._is_midspan(x) else f"bei {self.ruler.name(x)}"

    def _is_midspan(self, x: float) -> bool:
        field = self.system.field_at(x)
        return not field.cantilever and coincide(x, (field.start + field.end) / 2)

    def _jumps(self, x: float) -> bool:
        support = self.system.support_at(x)
        couple = any(isinstance(item, Couple) and coincide(item.at, x) for item in self.items)
        return (couple or bool(support and support.fixed)) and 0 < x < self.system.length

    def _telling_side(self, x: float, side: Side) -> Side:
        """Where the moment is the same on both sides, always the same side: that of an overhang, if any."""
        if self._jumps(x):
            return side
        field = self.system.field_at(x)
        is_root = field.cantilever and coincide(x, field.start)
        return "right" if is_root or coincide(x, 0) else "left"

    def _field(self, x: float, side: Side) -> Field:
        field = self.system.field_at(x)
        return self.system.fields[field.index - 1] if side == "left" and x == field.start > 0 else field

    def _forces_at(self, x: float) -> list[Term]:
        forces = [item for item in self.items if isinstance(item, Force) and Stretch(x, x).holds(item.at)]
        return resultants(forces, self.ruler)

    def _sum(self, terms: list[Term], unit: str) -> Expr:
        return sum_of(terms) if terms else total([self.calc.amount(0.0, unit)])

    def _force(self, symbol: str, formula: Operand, label: str, expected: float, source: str = "") -> Step:
        step = self._step(symbol, formula, label, source, FORCE_UNIT)
        return self.model.guard(step, expected, self._force_scale)

    def _record_moment(
        self, x: float, side: Side, symbol: str, formula: Expr, label: str, source: str = ""
    ) -> None:
        step = self._step(symbol, formula, label, source, MOMENT_UNIT)
        self._moments[x, side] = self.model.guard(
            step, self.response.moment(x, side), self._force_scale * self.system.length
        )

    def _step(self, symbol: str, formula: Operand, label: str, source: str, unit: str) -> Step:
        source = "; ".join(filter(None, (source, self.source if self.case else ""))) or self.source
        shown = self.calc.amount(0.0, unit).unit.text
        return self.calc.step(self.calc.free_symbol(symbol), formula, label, source=source, unit=shown)

    @cached_property
    def _force_scale(self) -> float:
        response = self.response
        moment = abs(response.moment.peak().value) / self.system.length
        return max(abs(response.shear.peak().value), moment, *map(abs, response.reactions))
