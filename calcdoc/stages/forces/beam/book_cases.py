"""Esselborn's 25 load cases and his table of continuous beams (§ 23.4), with his misprints corrected.

A case supplies only what differs from the general derivation; cases 13 to 15, say, need only their number.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, as_expr, sqrt
from calcdoc.chain.step import Step
from calcdoc.stages.forces.beam.forces import Couple, Force, Item, Spread
from calcdoc.stages.forces.beam.model import BOOK, Model
from calcdoc.stages.forces.beam.ruler import coincide
from calcdoc.stages.forces.beam.terms import term


@dataclass(frozen=True)
class BookCase:
    """`moments` are those at the supports, by index. `summit` gives the largest moment of the span that
    holds x, and `place` the distance of that section from the span's left support."""

    number: int | None
    reactions: Sequence[Expr] = ()
    moments: Mapping[int, Expr] = field(default_factory=dict)
    summit: Callable[[float], Expr] | None = None
    place: Expr | None = None

    @property
    def source(self) -> str:
        return f"{BOOK}, Fall {self.number}" if self.number else f"{BOOK}, Tafel g"


def _fractions(text: str) -> list[Fraction]:
    return [Fraction(word) for word in text.split()]


# Spans: reactions (p·l), support moments and field moments (p·l²), exact where the book has four decimals.
_CONTINUOUS = {
    2: ("3/8 5/4 3/8", "1/8", "9/128 9/128"),
    3: ("2/5 11/10 11/10 2/5", "1/10 1/10", "2/25 1/40 2/25"),
    4: ("11/28 8/7 13/14 8/7 11/28", "3/28 1/14 3/28", "121/1568 57/1568 57/1568 121/1568"),
    5: (
        "15/38 43/38 37/38 37/38 43/38 15/38",
        "2/19 3/38 3/38 2/19",
        "225/2888 12/361 7/152 12/361 225/2888",
    ),
}


class CaseFinder:
    """`reaction` records the reaction of a support when a formula needs it."""

    def __init__(self, model: Model, items: Sequence[Item], reaction: Callable[[int], Step]) -> None:
        self.system, self.ruler, self.lengths, self.reaction = (
            model.system,
            model.ruler,
            model.lengths,
            reaction,
        )
        self.items = items
        self.forces = [item for item in items if isinstance(item, Force)]
        self.lines = [item for item in items if isinstance(item, Spread)]
        self.l, self.length = model.lengths[0], model.system.length

    def find(self) -> BookCase | None:
        system = self.system
        values = [f.value for f in self.forces] + [q for line in self.lines for q, _, _ in line.triangles()]
        if system.hinges or any(isinstance(item, Couple) for item in self.items):
            return None
        if not values or any(si_of(value) <= 0 for value in values):
            return None
        if any(coincide(force.at, support.x) for force in self.forces for support in system.supports):
            return None
        pinned = system.ends == ("pinned", "pinned")
        if system.overhang_left or system.overhang_right:
            return (
                self._two_overhangs()
                if pinned and len(system.spans) == 1 and len(system.fields) == 3
                else None
            )
        if len(system.spans) > 1:
            return self._continuous() if pinned else None
        if pinned:
            return self._simple()
        if "free" in system.ends:
            return self._cantilever()
        return self._propped() if "pinned" in system.ends else self._fixed()

    def _only_force(self) -> Force | None:
        return self.forces[0] if len(self.items) == 1 and self.forces else None

    def _whole_line(self) -> Spread | None:
        whole = len(self.lines) == 1 and self._covers(self.lines[0], 0.0, self.length)
        return self.lines[0] if whole else None

    def _only_uniform(self) -> Expr | None:
        line = self._whole_line()
        return line.uniform if line and not self.forces else None

    def _only_triangle(self, peak: float) -> Expr | None:
        line = self._whole_line()
        triangles = line.triangles() if line and not self.forces else []
        return triangles[0][0] if len(triangles) == 1 and coincide(triangles[0][1], peak) else None

    @staticmethod
    def _covers(line: Spread, start: float, end: float) -> bool:
        return coincide(line.start, start) and coincide(line.end, end)

    def _simple(self) -> BookCase | None:
        l, step = self.l, self.ruler.step
        if force := self._only_force():
            P = force.value
            if coincide(force.at, self.length / 2):
                return BookCase(1, (P / 2, P / 2), summit=lambda _: P * l / 4)
            a, b = step(0, force.at), step(force.at, self.length)
            return BookCase(2, (P * b / l, P * a / l), summit=lambda _: P * a * b / l)
        if p := self._only_uniform():
            return BookCase(3, summit=lambda _: p * l**2 / 8)
        rising = self._only_triangle(self.length)
        if q := rising or self._only_triangle(0.0):
            place = l / sqrt(3) if rising else l - l / sqrt(3)
            return BookCase(8, summit=lambda _: sqrt(3) * q * l**2 / 27, place=place)
        if (line := self._whole_line()) and line.uniform and len(self.forces) == 1:
            return self._uniform_and_force(line.uniform, self.forces[0])
        return None if self.forces else self._partial_loads()

    def _uniform_and_force(self, p: Expr, force: Force) -> BookCase:
        l, P = self.l, force.value
        a, b = self.ruler.step(0, force.at), self.ruler.step(force.at, self.length)

        def summit(x: float) -> Expr:
            if coincide(x, force.at):
                return (P + p * l / 2) * (a * b / l)
            return self.reaction(int(x > force.at)) ** 2 / (2 * p)

        return BookCase(7, (p * l / 2 + P * b / l, p * l / 2 + P * a / l), summit=summit)

    def _partial_loads(self) -> BookCase | None:
        l, step, left, right = self.l, self.ruler.step, self.lines[0], self.lines[-1]
        p_1, p_2 = left.uniform, right.uniform
        if not p_1 or not p_2 or len(self.lines) > 2:
            return None
        at_ends = coincide(left.start, 0), coincide(right.end, self.length)
        if left is right and not any(at_ends):
            a, c, b = step(0, left.start), step(left.start, left.end), step(left.end, self.length)
            reactions = (p_1 * c * (2 * b + c) / (2 * l), p_1 * c * (2 * a + c) / (2 * l))
            return BookCase(
                5, reactions, summit=lambda _: self.reaction(0) * (a + self.reaction(0) / (2 * p_1))
            )
        if left is right or not all(at_ends) or left.overlaps(right.start, right.end):
            return None
        a, b = step(0, left.end), step(right.start, self.length)
        A, B = (p_1 * a * (2 * l - a) + p_2 * b**2) / (2 * l), (p_1 * a**2 + p_2 * b * (2 * l - b)) / (2 * l)

        def summit(x: float) -> Expr:
            on_left = x < left.end or coincide(x, left.end)
            return self.reaction(0) ** 2 / (2 * p_1) if on_left else self.reaction(1) ** 2 / (2 * p_2)

        return BookCase(6 if coincide(left.end, right.start) else 4, (A, B), summit=summit)

    def _two_overhangs(self) -> BookCase | None:
        (c_1, l, c_2), (_, left, right, tip) = self.lengths, self.system.borders
        symmetric = coincide(c_1.si, c_2.si)
        if not self.lines and [force.at for force in self.forces] == [0.0, tip]:
            P_1, P_2 = (force.value for force in self.forces)
            return BookCase(9, ((P_1 * (l + c_1) - P_2 * c_2) / l, (P_2 * (l + c_2) - P_1 * c_1) / l))
        if (p := self._only_uniform()) and symmetric:
            reactions = (p * (l / 2 + c_1), p * (l / 2 + c_2))
            return BookCase(11, reactions, summit=lambda _: p * l**2 / 8 - p * c_1**2 / 2)
        if self.forces or len(self.lines) != 2:
            return None
        p_1, p_2 = (line.uniform for line in self.lines)
        if not (
            p_1 and p_2 and self._covers(self.lines[0], 0, left) and self._covers(self.lines[1], right, tip)
        ):
            return None
        if symmetric and si_of(p_1) == si_of(p_2):
            return BookCase(10, (p_1 * c_1, p_2 * c_2))
        A = (p_1 * c_1 * (2 * l + c_1) - p_2 * c_2**2) / (2 * l)
        return BookCase(12, (A, (p_2 * c_2 * (2 * l + c_2) - p_1 * c_1**2) / (2 * l)))

    def _cantilever(self) -> BookCase | None:
        wall = self.system.supports[0].x
        if (force := self._only_force()) and coincide(force.at, self.length - wall):
            return BookCase(13)
        return BookCase(14) if self._only_uniform() else BookCase(15) if self._only_triangle(wall) else None

    def _propped(self) -> BookCase | None:
        """The book has the prop on the left."""
        l, clamp = self.l, self.system.ends.index("fixed")
        wall, prop = self.system.supports[clamp].x, self.system.supports[1 - clamp].x

        def case(number: int, A: Expr, B: Expr, M: Expr, summit: Expr, place: Expr | None = None) -> BookCase:
            from_left = place if clamp or place is None else l - place
            return BookCase(number, (A, B) if clamp else (B, A), {clamp: -M}, lambda _: summit, from_left)

        if force := self._only_force():
            P = force.value
            if coincide(force.at, self.length / 2):
                return case(17, 5 * P / 16, 11 * P / 16, 3 * P * l / 16, 5 * P * l / 32)
            a, b = self.ruler.step(prop, force.at), self.ruler.step(force.at, wall)
            A = P * b**2 * (3 * a + 2 * b) / (2 * l**3)
            B = P * a * (2 * a**2 + 6 * a * b + 3 * b**2) / (2 * l**3)
            summit = P * b**2 * a * (3 * a + 2 * b) / (2 * l**3)
            return case(16, A, B, P * a * b * (2 * a + b) / (2 * l**2), summit)
        if p := self._only_uniform():
            return case(18, 3 * p * l / 8, 5 * p * l / 8, p * l**2 / 8, 9 * p * l**2 / 128, 3 * l / 8)
        if p := self._only_triangle(wall):
            return case(19, p * l / 10, 2 * p * l / 5, p * l**2 / 15, sqrt(5) * p * l**2 / 75, l / sqrt(5))
        return None

    def _fixed(self) -> BookCase | None:
        l = self.l
        if force := self._only_force():
            P = force.value
            if coincide(force.at, self.length / 2):
                return BookCase(21, (P / 2, P / 2), dict.fromkeys((0, 1), -(P * l / 8)), lambda _: P * l / 8)
            a, b = self.ruler.step(0, force.at), self.ruler.step(force.at, self.length)
            reactions = (P * (3 * a + b) * b**2 / l**3, P * (a + 3 * b) * a**2 / l**3)
            moments = {0: -(P * a * b**2 / l**2), 1: -(P * a**2 * b / l**2)}
            return BookCase(20, reactions, moments)
        if p := self._only_uniform():
            moments = dict.fromkeys((0, 1), -(p * l**2 / 12))
            return BookCase(22, (p * l / 2, p * l / 2), moments, lambda _: p * l**2 / 24)
        rising = self._only_triangle(self.length)
        if not (q := rising or self._only_triangle(0.0)):
            return None
        order = 1 if rising else -1
        return BookCase(
            23,
            (3 * q * l / 20, 7 * q * l / 20)[::order],
            dict(enumerate((-(q * l**2 / 30), -(q * l**2 / 20))[::order])),
            lambda _: (sqrt(0.3) - 1 / as_expr(3)) * (q * l**2 / 10),
            l * sqrt(0.3) if rising else l - l * sqrt(0.3),
        )

    def _continuous(self) -> BookCase | None:
        spans, l, p = self.system.spans, self.l, self._only_uniform()
        if p and len(spans) in _CONTINUOUS and all(length is l for length in self.lengths):
            reactions, supports, summits = map(_fractions, _CONTINUOUS[len(spans)])
            return BookCase(
                24 if len(spans) == 2 else None,
                [(term(p, l) * ratio).magnitude() for ratio in reactions],
                {index: -(term(p, l, l) * ratio).magnitude() for index, ratio in enumerate(supports, 1)},
                lambda x: (term(p, l, l) * summits[self.system.field_at(x).index]).magnitude(),
            )
        if len(spans) != 2 or self.forces:
            return None
        if p:
            return self._two_spans(p, p)
        fields = self.system.fields
        if len(self.lines) == 2 and all(
            map(self._covers, self.lines, (0, fields[0].end), (f.end for f in fields))
        ):
            p_1, p_2 = (line.uniform for line in self.lines)
            return self._two_spans(p_1, p_2) if p_1 and p_2 else None
        return None

    def _two_spans(self, p_1: Expr, p_2: Expr) -> BookCase:
        """The reactions follow from the support moment, as in the general derivation."""
        l_1, l_2 = self.lengths

        def summit(x: float) -> Expr:
            return self.reaction(0) ** 2 / (2 * p_1) if x < l_1.si else self.reaction(2) ** 2 / (2 * p_2)

        return BookCase(25, (), {1: -((p_1 * l_1**3 + p_2 * l_2**3) / (8 * (l_1 + l_2)))}, summit)
