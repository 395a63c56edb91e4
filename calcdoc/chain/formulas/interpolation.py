"""A look-up written out as a formula of the table's entries, which a pocket calculator can follow."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from calcdoc.chain.expression import Constant, Expr, total
from calcdoc.chain.formulas.table import Table
from calcdoc.chain.record import TableUse


@dataclass(frozen=True)
class Place:
    """Where a key falls on one axis: on one index, or between two with the keys `ends`."""

    text: str
    indices: tuple[int, ...]
    key: Expr | None = None
    ends: tuple[Expr, ...] = ()


def interpolated(table: Table, places: Sequence[Place]) -> Expr:
    corners = [table.value(*indices) for indices in product(*(place.indices for place in places))]
    values = [Constant(corner) for corner in corners]
    between = [(place.key, *place.ends) for place in places if place.key and len(place.indices) == 2]
    if all(corner.si == corners[0].si for corner in corners):
        return values[0]
    if len(between) == 1:
        ((x, x_1, x_2),) = between
        return values[0] + (values[1] - values[0]) * ((x - x_1) / (x_2 - x_1))
    (x, x_1, x_2), (y, y_1, y_2) = between
    weights = product((x_2 - x, x - x_1), (y_2 - y, y - y_1))
    weighted = total(value * along * across for value, (along, across) in zip(values, weights, strict=True))
    return weighted / ((x_2 - x_1) * (y_2 - y_1))


def table_use(table: Table, places: Sequence[Place]) -> TableUse:
    # A choice prints in German, whatever its key in the table.
    keys = [
        [(index, place.text if place.key is None else axis.texts[index]) for index in place.indices]
        for place, axis in zip(places, table.axes, strict=True)
    ]
    return {
        "table": table.name,
        "source": table.source,
        "keys": ", ".join(place.text for place in places),
        "entries": [
            {"row": row, "column": column, "value": str(table.value(down, across))}
            for (down, row), (across, column) in product(keys[0], keys[1] if keys[1:] else [(0, "")])
        ],
    }
