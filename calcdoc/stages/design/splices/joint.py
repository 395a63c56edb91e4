"""The riveting of one splice: its distances, the rivets of a cover, and the rivet group in a web."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problems, quoted
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, Operand, as_expr, ceil, floor, sqrt
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity, metres
from calcdoc.chain.step import Step
from calcdoc.rules.historic.rivets import SIDE_DISTANCE, SPLICE_PITCH, Rivets, rounded_up
from calcdoc.stages.design.sizes import mm, record_count, record_size
from calcdoc.stages.design.splices.model import MAX_ROWS, SpliceInput, WebCovers
from calcdoc.stages.fields import RulesName
from calcdoc.statics.beam import BeamSystem

SPLICE_SOURCE = "Esselborn 1908, § 24.3"

_THICKEST = 60  # mm
_MOST_ROWS_ALONG = 100
_LETTERS: dict[RulesName, dict[str, str]] = {
    "historic": {},
    "eurocode": {"a": "e_1", "e": "p_2", "t": "p_1", "p": "p_z", "J_p": "I_p"}
    | {"N_x": "F_x", "N_z": "F_z", "N_max": "F_v_Ed"},
}


class DoesNotFitError(Exception):
    """No riveting can be laid out. The message is for the report."""


@dataclass(frozen=True)
class Connection:
    """The rivets on one side of a joint: `rows` along the girder, over `length` from the joint."""

    count: int
    rows: int
    length: float


@dataclass(frozen=True)
class WebGroup:
    rows: Step
    per_row: Step
    spacing: Expr  # of the rivets in an upright row
    length: float  # of the cover on one side of the joint

    def holes(self, d: Expr, thickness: Expr) -> Expr:
        """The moment of inertia of one upright row."""
        return d * thickness * self.spacing**2 * self.per_row * (self.per_row**2 - 1) / 12


@dataclass(frozen=True)
class Joint:
    """`a` is the edge distance, `e` that of the upright rows in a web, `t` the pitch along a flange."""

    name: str
    rivets: Rivets
    a: Step
    e: Step
    t: Step
    least_distance: Step
    source: str
    notation: RulesName

    @property
    def calc(self) -> Calculation:
        return self.rivets.calc

    @classmethod
    def record(
        cls,
        name: str,
        rivets: Rivets,
        spec: SpliceInput,
        source: str = SPLICE_SOURCE,
        notation: RulesName = "historic",
    ) -> "Joint":
        calc = rivets.calc

        def size(symbol: str, given: Quantity | None, chosen: float, label: str) -> Step:
            return record_size(calc, _LETTERS[notation].get(symbol, symbol), given, chosen, label)

        with calc.detailed():
            edge, row, d = rivets.edge_distance(), rivets.row_distance(), rivets.d.si
        pitch, rows = (rounded_up(max(least * d, row.si)) for least in (SPLICE_PITCH[0], rivets.usual_rows))
        a = size("a", spec.edge_distance, rounded_up(max(edge.si, SIDE_DISTANCE * d)), "Randabstand")
        e = size("e", spec.row_distance, rows, "Abstand der Nietreihen")
        t = size("t", spec.pitch, pitch, "Nietteilung im Stoß")
        if spec.edge_distance:
            calc.check(f"{name}: Randabstand", a >= edge, source=rivets.edge_source)
        if spec.row_distance:
            calc.check(f"{name}: Reihenabstand", e >= row, source=rivets.row_source)
        if spec.pitch:
            calc.check(f"{name}: Nietteilung", t >= row, source=rivets.row_source)
        return cls(name, rivets, a, e, t, row, source, notation)

    def _step(self, symbol: str, formula: Expr, label: str, unit: str | None = None) -> Step:
        return self.calc.step(_LETTERS[self.notation].get(symbol, symbol), formula, label, unit=unit)

    def capacity(self, thickness: Expr, planes: int, *, in_web: bool = False) -> Step:
        """A rivet in the web is pushed every way, so the closer distance counts both along and across."""
        closer = min(self.e, self.t, key=si_of)
        rivets = self.rivets.spaced(closer, self.a, closer) if in_web else self.rivets.spaced(self.t, self.a)
        return rivets.capacity(thickness, planes)

    def connect(
        self, part: str, force: Operand, capacity: Step, per_row: int, given: int | None, least_rows: int = 0
    ) -> Connection:
        """The rivets that pass `force` into a cover."""
        calc = self.calc
        with calc.detailed():
            self.rivets.count(force, capacity, "n_erf")
        chosen = per_row * max(least_rows, self.rows_for(si_of(force), capacity, per_row))
        n = record_count(calc, "n", given, chosen, "Niete auf jeder Seite des Stoßes")
        calc.check(f"{self.name}: Niete der {part}", as_expr(force) / n <= capacity, source=self.source)
        rows = math.ceil(n.si / per_row)
        if rows > _MOST_ROWS_ALONG:
            raise DoesNotFitError(f"{rows} Nietreihen hintereinander sind nicht ausführbar.")
        return Connection(round(n.si), rows, 2 * self.a.si + (rows - 1) * self.t.si)

    @staticmethod
    def rows_for(force: float, capacity: Step, per_row: int) -> int:
        return max(2, math.ceil(force / (capacity.si * per_row) * (1 - NOISE)))

    def rows_within(self, length: float) -> int:
        """The rows that make a cover at least this long on one side."""
        return math.ceil((length - 2 * self.a.si) / self.t.si * (1 - NOISE)) + 1

    def places(self, rows: int, pitch: float | None = None) -> list[float]:
        """Of the rows on both sides, measured from the joint."""
        right = [self.a.si + row * (pitch or self.t.si) for row in range(rows)]
        return [*(-x for x in right), *right]

    def web_group(self, spec: WebCovers, height: Step, capacity: Step, M: Step, Q: Expr) -> WebGroup:
        """The rivets on one side turn about their centroid, so the one in the corner takes most."""
        calc, a, e = self.calc, self.a, self.e
        if height.si < 2 * a.si * (1 - NOISE):
            raise DoesNotFitError(f"In einer Lasche von {mm(height.si)} mm Höhe findet kein Niet Platz.")
        label = "Niete je Reihe"
        if spec.rivets:
            m = calc.given("m", spec.rivets, label)
        else:
            m = calc.step("m", floor((height - 2 * a) / self.t) + 1, label)
        spacing: Expr = as_expr(Quantity.from_si(0.0, "cm"))
        if m.si > 1:
            spacing = self._step("p", (height - 2 * a) / (m - 1), "Nietabstand in der Reihe", unit="cm")
            if spec.rivets:
                calc.check(
                    f"{self.name}: Nietabstand", spacing >= self.least_distance, source=self.rivets.row_source
                )
        if spec.rows == 1 and m.si == 1:
            raise DoesNotFitError("Ein einziger Niet überträgt kein Moment.")

        def polar(r: Expr) -> Expr:
            return r * m * (spacing**2 * (m**2 - 1) + e**2 * (r**2 - 1)) / 12

        def moment(r: Expr) -> Expr:
            return M + Q * (a + (r - 1) * e / 2)

        def along(turning: Expr, squares: Expr) -> Expr:
            return turning * (m - 1) * spacing / (2 * squares)

        def across(r: Expr, turning: Expr, squares: Expr) -> Expr:
            return Q / (r * m) + turning * (r - 1) * e / (2 * squares)

        def suffices(rows: int) -> bool:
            r = as_expr(rows)
            parts = along(moment(r), polar(r)), across(r, moment(r), polar(r))
            return math.hypot(*map(si_of, parts)) <= capacity.si

        chosen = next(filter(suffices, range(2, MAX_ROWS)), MAX_ROWS)
        r = record_count(calc, "r", spec.rows, chosen, "Nietreihen auf jeder Seite des Stoßes")
        squares = self._step("J_p", polar(r), "Abstandsquadrate", unit="cm2")
        turning = calc.step("M_p", moment(r), "Moment der Gruppe")
        N_x = self._step("N_x", along(turning, squares), "Eckniet, waagerecht")
        N_z = self._step("N_z", across(r, turning, squares), "Eckniet, senkrecht")
        N = self._step("N_max", sqrt(N_x**2 + N_z**2), "Größte Nietkraft")
        calc.check(f"{self.name}: Niete im Steg", N <= capacity)
        return WebGroup(r, m, spacing, 2 * a.si + (r.si - 1) * e.si)

    def web_rivets(self, group: WebGroup) -> list[tuple[float, float]]:
        count, spacing = round(group.per_row.si), si_of(group.spacing)
        levels = [(index - (count - 1) / 2) * spacing for index in range(count)]
        return [(x, z) for x in self.places(round(group.rows.si), self.e.si) for z in levels]

    def in_words(self, group: WebGroup | None) -> str:
        text = f"Niete Ø {mm(self.rivets.d.si)}, Randabstand {mm(self.a.si)}, Teilung {mm(self.t.si)}"
        if group:
            text += f"; im Steg Reihenabstand {mm(self.e.si)}, senkrecht {mm(round(si_of(group.spacing), 3))}"
        return text


def thinnest(least: float, suffices: Callable[[Expr], bool]) -> float:
    """The first whole millimetre from `least` on that will do, or else one that shows that none does."""
    first = round(si_of(ceil(least * 1000)))
    sizes = [size / 1000 for size in range(first, max(first, _THICKEST) + 1)]
    return next((size for size in sizes if suffices(as_expr(Quantity.from_si(size, "cm")))), sizes[-1])


def require_places(splices: Sequence[SpliceInput], system: BeamSystem) -> None:
    problems = Problems()
    for index, splice in enumerate(splices):
        at = splice.at
        if at.si >= system.length * (1 - NOISE):
            remedy = f"Give a place between 0 and {system.length:g} m, from the left tip."
            problems.add(f"the splice at {quoted(at)} is not within the beam", remedy, at.origin)
        elif any(math.isclose(at.si, hinge) for hinge in system.hinges):
            problems.add(f"the splice at {quoted(at)} lies in a hinge", "Move it, or remove it.", at.origin)
        elif any(math.isclose(at.si, other.at.si) for other in splices[:index]):
            problems.add(f"there are two splices at {quoted(at)}", "Make them one entry.", at.origin)
    problems.raise_any()


def stretch_around(splice: SpliceInput, reach: float, system: BeamSystem) -> tuple[float, float]:
    return max(splice.at.si - reach, 0.0), min(splice.at.si + reach, system.length)


def require_room(
    splice: SpliceInput, reach: float, system: BeamSystem, taken: list[tuple[float, float]]
) -> None:
    """The covers reach that far to either side; `taken` holds those of the other splices and gets these."""
    start, end = splice.at.si - reach, splice.at.si + reach
    if start < 0 or end > system.length:
        obstacle = "das Trägerende"
    elif any(start < hinge < end for hinge in system.hinges):
        obstacle = "ein Gelenk"
    elif any(start < other_end and other_start < end for other_start, other_end in taken):
        obstacle = "die Laschen eines anderen Stoßes"
    else:
        taken.append((start, end))
        return
    raise DoesNotFitError(f"Die Laschen reichen {metres(reach)} nach jeder Seite und damit über {obstacle}.")


@contextmanager
def splice_part(
    calc: Calculation, number: int, splice: SpliceInput, source: str = SPLICE_SOURCE
) -> Iterator[str]:
    """Opens the report's part on a splice and gives its name. One that cannot be laid out fails."""
    name = f"Stoß {number}"
    calc.heading(f"{name} bei {metres(splice.at.si)}")
    try:
        yield name
    except DoesNotFitError as error:
        calc.fail(name, str(error), source=source)


def require_height(spec: WebCovers, room: float) -> None:
    if spec.height and spec.height.si > room * (1 + NOISE):
        raise InputError(
            f"web covers {quoted(spec.height)} high do not fit on this web",
            f"Use at most {room * 1000:.0f} mm, or leave the height out.",
            spec.height.origin,
        )
