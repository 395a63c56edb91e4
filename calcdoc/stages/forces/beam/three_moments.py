"""Indeterminate beams: support moments that satisfy Clapeyron's equations, and equilibrium from there.

A moment that is applied right at a support counts as a load of the span on its right, or of the last span.
"""

from functools import cached_property

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import total
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.forces.beam.derivation import Derivation
from calcdoc.stages.forces.beam.forces import Couple, Force, Item, Spread, Stretch, moments_about
from calcdoc.stages.forces.beam.load_terms import load_terms
from calcdoc.stages.forces.beam.model import AGREEMENT, MOMENT_UNIT
from calcdoc.stages.forces.beam.terms import Term, negated, term
from calcdoc.statics.beam import Field, Side

_ROUNDING = 1e-12  # of the solver, as a share of the largest moment
_ACROSS = 4  # support moments in one row of their table

_Section = tuple[float, Side]


class ThreeMoments(Derivation):
    _solved = False

    @cached_property
    def _spans(self) -> list[Field]:
        return [field for field in self.system.fields if not field.cantilever]

    def all_reactions(self) -> list[Step]:
        self._solve_supports()
        if self.is_long:
            rows: list[list[CellValue]] = []
            with self.calc.hidden():
                for index, (name, x, _) in enumerate(self.system.supports):
                    left = self.shear(x, "left") if x > 0 else None
                    right = self.shear(x, "right") if x < self.system.length else None
                    rows.append(
                        [f"⟨{name}⟩", left, right, f"⟨{self.reaction(index).symbol}⟩", self.reaction(index)]
                    )
            Q = self.model.notation.shear
            heads = ["Auflager", f"⟨{Q}⟩ links", f"⟨{Q}⟩ rechts", "Zeichen", "Auflagerkraft"]
            self.calc.table(heads, rows, "Querkräfte und Auflagerkräfte aus Lasten und Stützmomenten")
        return super().all_reactions()

    def _solve_supports(self) -> None:
        """Record the moments at all supports, and the controls of those that come from the solver."""
        if self._solved:
            return
        self._solved = True
        for span, x in ((self._spans[0], self._spans[0].start), (self._spans[-1], self._spans[-1].end)):
            if self._section_of(span, x) not in self._unknowns:
                self._end_moment(span, x)
        with self.calc.hidden(self.is_long):
            steps = [self._record_unknown(x, side) for x, side in self._unknowns]
        if self.is_long:
            cells: list[CellValue] = [cell for step in steps for cell in (f"⟨{step.symbol}⟩", step)]
            cells += [None] * (-len(cells) % (2 * _ACROSS))
            rows = [cells[index : index + 2 * _ACROSS] for index in range(0, len(cells), 2 * _ACROSS)]
            self.calc.table(["Zeichen", "Moment"] * _ACROSS, rows, "Stützmomente aus dem Gleichungssystem")
        if not (self.case and self.case.moments):
            self._controls()

    @cached_property
    def _unknowns(self) -> dict[_Section, list[Field]]:
        """Each with the spans that meet in it: two over a support, one at a clamp."""
        unknowns: dict[_Section, list[Field]] = {}
        for span in self._spans:
            for x in (span.start, span.end):
                support = self.system.support_at(x)
                is_inner = self._spans[0].start < x < self._spans[-1].end and x not in self.system.hinges
                if is_inner or (support and support.fixed):
                    unknowns.setdefault(self._section_of(span, x), []).append(span)
        return unknowns

    def _section_of(self, span: Field, x: float) -> _Section:
        """Where a span's end moment is taken: inside a clamp, else outside of a moment on the support."""
        support = self.system.support_at(x)
        if support and support.fixed:
            return x, "right" if x == span.start else "left"
        return x, "right" if x == self._spans[-1].end else "left"

    def _record_unknown(self, x: float, side: Side) -> Step:
        side = self._telling_side(x, side)
        symbol, noun = self._support_moment_name(x, side)
        label = f"{noun} {self._section(x, side)}"
        if self.case and self.case.moments:
            index = [support.x for support in self.system.supports].index(x)
            if not self._mirrored_moment(x, side, symbol, noun):
                self._record_moment(x, side, symbol, self.case.moments[index], label)
        else:
            value = self.response.moment(x, side)
            value = value if abs(value) > _ROUNDING * self._force_scale * self.system.length else 0.0
            self._moments[x, side] = self.model.solved(symbol, value, MOMENT_UNIT, label)
        return self._moments[x, side]

    def _controls(self) -> None:
        kinks = {
            x: self.model.solved(
                self._rename("K"),
                kink,
                "kN*m2",
                f"⟨{self.model.notation.rigidity}⟩-facher Knickwinkel im {self.ruler.name(x)}",
            )
            for x, kink in zip(self.system.hinges, self.response.kinks, strict=True)
            if not self.system.support_at(x)
        }
        nearest = min((x for x, _ in self._unknowns), key=lambda x: abs(x - self.focus))
        for (x, _), spans in self._unknowns.items():
            is_mirrored = self.is_symmetric and x > self.system.length / 2 and not self.is_long
            with self.calc.hidden(is_mirrored or (self.is_long and x != nearest)):
                self._three_moment_equation(x, spans, kinks)
        for x in kinks:
            span = self.system.field_at(x)
            body = self._free_body(x, "left", Stretch(span.start, x), for_moment=True)
            self._control(
                f"⟨M⟩ = 0 im {self.ruler.name(x)}", moments_about(x, body, self.ruler), [], MOMENT_UNIT
            )

    def _three_moment_equation(self, x: float, spans: list[Field], kinks: dict[float, Step]) -> None:
        lengths = [self.model.lengths[span.index] for span in spans]
        neighbours: dict[bool, list[Term]] = {True: [], False: []}
        loads = []
        for span, l in zip(spans, lengths, strict=True):
            far = span.start if x == span.end else span.end
            if neighbour := self._end_moment(span, far):
                neighbours[far < x].append(term(neighbour, l))
            loads += negated(load_terms(self.model, span, x, self._loads_on(span)))
            for hinge, kink in kinks.items():
                if span.start < hinge < span.end:
                    loads.append(term(kink, self.ruler.distance(far, hinge)) * 6 / l)
        own = term(self.moment(*self._section_of(spans[0], x)), total(lengths)) * 2
        moments = [*neighbours[True], own, *neighbours[False]]
        self._control(f"Dreimomentengleichung für {self.ruler.name(x)}", moments, loads, "kN*m2")

    def _control(self, name: str, left: list[Term], right: list[Term], unit: str) -> None:
        """Terms that are all zero, or mere rounding, would prove nothing."""
        noise = AGREEMENT * self._force_scale * max(self.system.spans) ** (1 if unit == MOMENT_UNIT else 2)
        largest = max((abs(si_of(each.magnitude())) for each in (*left, *right)), default=0.0)
        if largest > 100 * noise:
            sides = self._sum(left, unit), self._sum(right, unit)
            self.calc.control(name, *sides, tolerance=max(AGREEMENT, noise / largest))

    def _end_moment(self, span: Field, x: float) -> Step | None:
        """None where the moment is zero by the nature of the support."""
        section = self._section_of(span, x)
        if section not in self._unknowns:
            overhang = (
                Stretch(0.0, x, with_end=False) if x == span.start else Stretch(x, self.system.length, False)
            )
            if x in self.system.hinges or not any(map(overhang.touches, self.items)):
                return None
        return self.moment(*section)

    def _prepare_moment(self, x: float, side: Side) -> None:
        if not self._field(x, side).cantilever:
            self._solve_supports()

    def _loads_on(self, span: Field, stretch: Stretch | None = None) -> list[Item]:
        def belongs(item: Item) -> bool:
            if isinstance(item, Spread) or Stretch(span.start, span.end, False, False).holds(item.at):
                return True
            support = self.system.support_at(item.at)
            on_end = item.at == span.start or item.at == span.end == self._spans[-1].end
            return isinstance(item, Couple) and on_end and not (support and support.fixed)

        return (stretch or Stretch(span.start, span.end)).cut(filter(belongs, self.items), self.ruler)

    def _end_shear_terms(self, span: Field, x: float) -> list[Term]:
        """The shear of the simple beam, and the slope of the line between the end moments."""
        self._solve_supports()
        l = self.model.lengths[span.index]
        pivot = span.end if x == span.start else span.start
        terms = [-moment / l for moment in moments_about(pivot, self._loads_on(span), self.ruler)]
        left, right = self._end_moment(span, span.start), self._end_moment(span, span.end)
        if left and right:
            return [*terms, term(right - left) / l]
        return terms + ([term(right) / l] if right else [-term(left) / l] if left else [])

    def _is_bare_end(self, x: float) -> bool:
        """Here the reaction is the shear itself."""
        return x in (0.0, self.system.length) and not self._forces_at(x)

    def _reaction_terms(self, index: int) -> tuple[list[Term], str]:
        x = self.system.supports[index].x
        if self._is_bare_end(x):
            terms = self._end_shear_terms(self.system.field_at(x), x)
            return terms if x == 0 else negated(terms), ""
        right = [term(self.shear(x, "right"))] if x < self.system.length else []
        left = [-term(self.shear(x, "left"))] if x > 0 else []
        return right + left + self._forces_at(x), ""

    def _shear_terms(self, x: float, side: Side) -> list[Term]:
        span = self._field(x, side)
        if span.cantilever or x not in (span.start, span.end):
            return super()._shear_terms(x, side)
        if self._is_bare_end(x):
            return (
                [term(self.reaction(0))] if x == 0 else [-term(self.reaction(len(self.system.supports) - 1))]
            )
        return self._end_shear_terms(span, x)

    def _reach(self, x: float, side: Side) -> tuple[float, float]:
        field = self._field(x, side)
        return field.start, field.end

    def _effort(self, stretch: Stretch, x: float) -> float:
        """An inner support brings a moment and a shear, an outer one only its reaction."""
        end = stretch.start if stretch.end == x else stretch.end
        return super()._effort(stretch, x) + (not self._is_bare_end(end))

    def _free_body(self, x: float, side: Side, stretch: Stretch, *, for_moment: bool) -> list[Item]:
        span = self._field(x, side)
        if span.cantilever:
            return stretch.cut(self.items, self.ruler)
        from_left = stretch.end == x and (stretch.start < x or side == "right")
        end, turn = (span.start, 1) if from_left else (span.end, -1)
        body: list[Item] = []
        if for_moment and (moment := self._end_moment(span, end)):
            body.append(Couple(moment, end, turn))
        if end != x and self._is_bare_end(end):
            body.append(Force(self.reaction(0 if from_left else len(self.system.supports) - 1), end, -1))
        elif end != x:
            body.append(Force(self.shear(end, "right" if from_left else "left"), end, -turn))
        return body + self._loads_on(span, stretch)
