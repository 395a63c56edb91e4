"""The geometry as givens."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.positions.vierendeel.girder import same
from calcdoc.positions.vierendeel.inputs import Input
from calcdoc.positions.vierendeel.method.ledger import Value
from calcdoc.positions.vierendeel.plan import level, parabola
from calcdoc.positions.vierendeel.writeup.recorded import Term, bare, cell, spelled

_LEGEND = {"c": "Feld rechts", "h": "Höhe", "z": "Fuß über A"}
_ACROSS = 9


@dataclass(frozen=True)
class Geometry:
    span: Step
    widths: Sequence[Value]
    places: Sequence[Value]
    heights: Sequence[Value]
    levels: Sequence[Value]


def write_geometry(calc: Calculation, spec: Input) -> Geometry:
    n = len(spec.panels)
    widths = _listed(calc, "c", spec.panels, n, "Feldweite")
    heights = _listed(calc, "h_0" if spec.rise else "h", spec.heights, n + 1, "Höhe zwischen den Gurtachsen")
    places = _places(calc, widths)
    if spec.rise:  # the heights need the span, and the span needs the widths
        _post_table(calc, {"c": [*widths, None]})
        span = _span(calc, widths)
        heights = _parabolic(calc, spec.rise, heights[0], places, Term(span))
    levels = _levels(calc, spec, heights)
    _post_table(calc, {"c": [] if spec.rise else [*widths, None], "h": heights, "z": levels})
    if not spec.rise:
        span = _span(calc, widths)
    calc.publish(span, "l")
    return Geometry(span, widths, [*places, Term(span)], heights, levels)


def _places(calc: Calculation, widths: Sequence[Value]) -> list[Value]:
    """Of all posts but the last."""
    places: list[Value] = [0]
    with calc.hidden():
        for j, c in enumerate(widths[:-1], 1):
            formula = j * c if widths[0] is widths[-1] else places[-1] + c
            places.append(Term(calc.step(f"x_{j + 1}", formula.expr, "Abstand des Pfostens von A")))
    return places


def _span(calc: Calculation, widths: Sequence[Value]) -> Step:
    formula = len(widths) * widths[0] if widths[0] is widths[-1] else sum(widths)
    return calc.step("l", bare(formula), "Stützweite")


def _listed(
    calc: Calculation, symbol: str, amounts: Sequence[Quantity], count: int, label: str
) -> list[Value]:
    """One step if all are equal, else one each, for a table."""
    if all(same(amount.si, amounts[0].si) for amount in amounts):
        return [Term(calc.given(symbol, amounts[0], label))] * count
    with calc.hidden():
        unit = amounts[0].unit.text
        return [
            Term(calc.given(f"{symbol}_{i}", each, label, unit=unit)) for i, each in enumerate(amounts, 1)
        ]


def _parabolic(
    calc: Calculation, rise: Quantity, end: Value, places: Sequence[Value], span: Term
) -> list[Value]:
    f, inner = Term(calc.given("f_P", rise, "Pfeil der Parabel")), []
    for j, x in enumerate(places[1:], 2):
        with calc.hidden(j > 2):
            formula = parabola(end, f, spelled(x) if j == 2 else x, span)
            inner.append(Term(calc.step(f"h_{j}", formula.expr, f"Höhe am Pfosten {j}")))
    return [end, *inner, end]


def _levels(calc: Calculation, spec: Input, heights: Sequence[Value]) -> list[Value]:
    label, levels = "Höhe des unteren Knotens über A", []
    with calc.hidden():
        for j, h in enumerate(heights):
            if spec.bottom_levels:
                given = spec.bottom_levels[j]
                z = Term(calc.given(f"z_{j + 1}", given, label)) if given.si else 0
            else:
                z = level(spec.inclined, heights[0], h)
                z = Term(calc.step(f"z_{j + 1}", z.expr, label)) if isinstance(z, Term) else 0
            levels.append(z)
    return levels


def _post_table(calc: Calculation, lists: Mapping[str, Sequence[Value]]) -> None:
    """Across the page, those lists whose entries differ."""
    varying = {symbol: own for symbol, own in lists.items() if len({v for v in own if v is not None}) > 1}
    count = max(map(len, varying.values()), default=0)
    for start in range(0, count, _ACROSS):
        posts = range(start, min(start + _ACROSS, count))
        rows = [
            [f"⟨{symbol}⟩, {_LEGEND[symbol]}", *(cell(own[j]) for j in posts)]
            for symbol, own in varying.items()
        ]
        calc.table(["Pfosten", *(str(j + 1) for j in posts)], rows, "Maße an den Pfosten")
