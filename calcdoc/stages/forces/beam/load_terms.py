"""The load terms of the three-moment equation: 6·EJ times the end rotation of a simply supported span."""

from collections.abc import Sequence

from calcdoc.chain.expression import Expr, total
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.forces.beam.forces import Couple, Force, Item, Spread
from calcdoc.stages.forces.beam.model import Model
from calcdoc.stages.forces.beam.ruler import Ruler, coincide
from calcdoc.stages.forces.beam.terms import Term, sum_of, term
from calcdoc.statics.beam import Field

_MOST_IN_A_FORMULA = 3


def load_terms(model: Model, span: Field, near: float, loads: Sequence[Item]) -> list[Term]:
    """For the support at `near`. Many or unwieldy terms go into a table, and only their sum returns."""
    calc, ruler, l = model.calc, model.ruler, model.lengths[span.index]
    far = span.start if near == span.end else span.end
    unwieldy = any(
        isinstance(load, Spread) and not load.uniform and not coincide(load.end - load.start, span.length)
        for load in loads
    )
    if len(loads) <= _MOST_IN_A_FORMULA and not unwieldy:
        return [each for load in loads for each in _load_terms(load, far, near, l, ruler)]
    title = f"Belastungsglied für {ruler.name(near)} aus {span.name}"
    support = next(support for support in model.system.supports if support.x == near)
    symbol = calc.free_symbol(f"R_{support.name}_{'l' if far < near else 'r'}")
    rows: list[list[CellValue]] = []
    with calc.hidden():
        shares: list[Step] = []
        for load in loads:
            if terms := _load_terms(load, far, near, l, ruler):
                kind, places = _description(load)
                shares.append(
                    calc.step(
                        calc.free_symbol(f"{symbol}_{len(shares) + 1}"), sum_of(terms), f"{title}, {kind}"
                    )
                )
                distances = [calc.amount(a, "m").number for a in sorted(abs(x - far) for x in places)]
                rows.append([kind, " bis ".join(distances), shares[-1]])
        whole = calc.step(calc.free_symbol(symbol), total(shares), title)
    heads = ["Last", f"Abstand ⟨a⟩ von {ruler.name(far)} [m]", "Anteil"]
    if any(isinstance(load, Force) for load in loads):
        title += "; eine Einzellast gibt ⟨P⟩ · ⟨a⟩ · (⟨l⟩² − ⟨a⟩²)/⟨l⟩"
        if any(
            isinstance(load, Spread) and load.uniform and coincide(load.end - load.start, span.length)
            for load in loads
        ):
            title += ", die Gleichlast des Feldes ⟨q⟩ · ⟨l⟩³/4"
    calc.table(heads, [*rows, [f"zusammen ⟨{whole.symbol}⟩", None, whole]], title, emphasised=[len(rows)])
    return [term(whole)]


def _description(load: Item) -> tuple[str, tuple[float, ...]]:
    if isinstance(load, Spread):
        return "Gleichlast" if load.uniform else "veränderliche Streckenlast", (load.start, load.end)
    return "Einzellast" if isinstance(load, Force) else "Lastmoment", (load.at,)


def _load_terms(load: Item, far: float, near: float, l: Expr, ruler: Ruler) -> list[Term]:
    """All places count from the support `far`."""

    def place(x: float) -> Expr | None:
        return None if coincide(x, far) else ruler.distance(far, x)

    if isinstance(load, Force):
        a = place(load.at)
        return [term(load.value, a, l**2 - a**2) / l] if a else []
    if isinstance(load, Couple):
        a = place(load.at)
        rotation = term(load.value, l**2 - 3 * a**2) / l if a else term(load.value, l)
        return [rotation if far < near else -rotation]
    inner, outer = sorted((load.start, load.end), key=lambda x: abs(x - far))
    if coincide(inner, far) and coincide(outer, near):
        if load.uniform:
            return [term(load.uniform, l, l, l) / 4]
        return [term(q, l, l, l) * (8 if coincide(peak, near) else 7) / 60 for q, peak, _ in load.triangles()]
    if load.uniform:
        a, e = place(inner), ruler.distance(far, outer)
        if a and coincide(outer, near):
            return [term(load.uniform, (l**2 - a**2) ** 2) / 4 / l]
        factors = (e**2 - a**2, 2 * l**2 - e**2 - a**2) if a else (e, e, 2 * l**2 - e**2)
        return [term(load.uniform, *factors) / 4 / l]
    terms = []
    for q, peak, zero in load.triangles():
        # The mean of a and of a³ over the triangle, whose zero lies at z and whose peak at p.
        z, p = place(zero), place(peak)
        if z and p:
            mean, cubes = (z + 2 * p) / 3, (z**3 + 2 * z**2 * p + 3 * z * p**2 + 4 * p**3) / 10
        else:
            e = ruler.distance(far, outer)
            mean, cubes = (2 * e / 3, 2 * e**3 / 5) if p else (e / 3, e**3 / 10)
        terms.append(term(q, ruler.distance(peak, zero), l**2 * mean - cubes) / 2 / l)
    return terms
