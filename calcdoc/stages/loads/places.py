"""Where a load stands on its member."""

import math
from dataclasses import dataclass

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr
from calcdoc.chain.limits import MAX_LOADS
from calcdoc.chain.numbers import NOISE, format_full
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.loads.model import LoadInput


@dataclass(frozen=True)
class Places:
    """`points` is [None] for a line load, whose `extent` is its length."""

    start: Step | None
    end: Step | None
    extent: Expr
    points: list[Step | None]
    angle: Step | None
    wheelbase: Step | None = None


def require_on_member(entry: LoadInput, length: float | None, *, upright: bool = False) -> None:
    if upright and entry.is_axial and (entry.at or entry.spacing):
        raise InputError(
            "a column takes loads along its axis only at its head",
            'Remove at and spacing; or, for a load across the column, add direction = "z" or "y".',
        )
    if upright and (entry.angle or entry.triangle):
        raise InputError(
            "a load on a column has neither angle nor triangle",
            "Enter its parts along and across the column.",
        )
    if length is None:
        if entry.kind != "point" or entry.at or entry.angle or entry.spacing:
            raise InputError(
                "this position takes only point loads along its axis",
                'Use kind = "point", without at, angle and spacing.',
            )
        return
    member, origin = ("column", "foot") if upright else ("beam", "left tip")
    extent = f"Places run from 0 at the {origin} to {format_full(length)} m."
    if entry.kind in ("point", "moment") and entry.at is None:
        raise InputError("the load has no place", f'Add one, like at = "2 m". {extent}')
    for place in filter(None, (entry.at, entry.start, entry.end)):
        if place.si > length * (1 + NOISE):
            raise InputError(f"{quoted(place)} lies off the {member}", extent, place.origin)
    start, end = entry.start.si if entry.start else 0.0, entry.end.si if entry.end else length
    if end - start <= NOISE * length:
        raise InputError(
            "the load ends before it starts, or where it starts", f"Make from less than to. {extent}"
        )
    if entry.at and entry.spacing and not entry.travels:
        fitting = _fitting(entry.at, entry.spacing, length)
        if entry.count and entry.count > fitting:
            raise InputError(
                f"the row of {entry.count} loads runs off the {member}", f"{fitting} fit. {extent}"
            )
        if (entry.count or fitting) > MAX_LOADS:
            raise InputError(
                f"the row has more than {MAX_LOADS} loads", 'Smear it: kind = "line" with spacing.'
            )


def number_of_loads(entry: LoadInput, length: float | None) -> int:
    if entry.at and entry.spacing and length is not None:
        return entry.count or _fitting(entry.at, entry.spacing, length)
    return 1


def _fitting(first: Quantity, spacing: Quantity, length: float) -> int:
    return math.floor((length * (1 + NOISE) - first.si) / spacing.si) + 1


def record_places(calc: Calculation, entry: LoadInput, tag: str, load: str, length: Expr) -> Places:
    def given(symbol: str, amount: Quantity | None, label: str) -> Step | None:
        return calc.given(calc.free_symbol(symbol + tag), amount, label) if amount else None

    if entry.travels:
        wheelbase = given("e_R", entry.spacing, f"Abstand der {entry.count} Räder ⟨{load}⟩")
        return Places(None, None, length, [None], None, wheelbase)
    start = given("a", entry.start if entry.start and entry.start.si else None, f"Anfang von ⟨{load}⟩")
    stops_short = entry.end is not None and entry.end.si < si_of(length) * (1 - NOISE)
    end = given("a'", entry.end if stops_short else None, f"Ende von ⟨{load}⟩")
    is_row = entry.kind == "point" and entry.spacing is not None
    first = given("a", entry.at, f"Stelle {'der ersten Last' if is_row else 'von'} ⟨{load}⟩")
    points = [first]
    if first and entry.at and entry.spacing:
        count = number_of_loads(entry, si_of(length))
        spacing = calc.given(calc.free_symbol("e"), entry.spacing, f"Abstand der {count} Lasten ⟨{load}⟩")
        points += _row(calc, first, spacing, count, load)
    angle = given("alpha", entry.angle, f"Neigung von ⟨{load}⟩ gegen die Trägerachse")
    reach = end or length
    return Places(start, end, reach - start if start else reach, points, angle)


def _row(calc: Calculation, first: Step, spacing: Step, count: int, load: str) -> list[Step]:
    with calc.hidden():
        places = [
            calc.step(
                calc.free_symbol(f"{first.symbol}_{n + 1}"),
                first + (n * spacing if n > 1 else spacing),
                f"Stelle der {n + 1}. Last ⟨{load}⟩",
            )
            for n in range(1, count)
        ]
    if places:
        across = min(len(places), 10)
        rows: list[list[CellValue]] = []
        for start in range(0, len(places), across):
            part = places[start : start + across]
            blanks = [None] * (across - len(part))
            rows += [[*(f"⟨{place.symbol}⟩" for place in part), *blanks], [*part, *blanks]]
        calc.table([str(head) for head in rows[0]], rows[1:], f"Stellen der weiteren Lasten ⟨{load}⟩")
    return places
