"""The Lastaufstellung: weights of layers, and loads taken from the books' tables."""

from collections.abc import Sequence

from calcdoc.catalog.loads import SACK_FACTOR, TableLoad, find_load
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problems, quoted
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.numbers import format_full
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.context import Context, Key
from calcdoc.stages.loads.model import Layer, LoadInput

_MEASURES = {"Dicke": "thickness", "Fläche": "area"}, {"Breite": "width", "Höhe": "height"}


def layered_weight(
    context: Context,
    symbol: str,
    label: str,
    layers: Sequence[Layer],
    width: Step | None,
    key: Key,
    *,
    per_area: bool,
) -> Step:
    """The weight of all layers, per metre or `per_area`: their table, then their sum."""
    calc = context.calc
    problems = Problems()
    rows: list[list[CellValue]] = []
    weights: list[Step] = []
    with calc.hidden():
        for index, layer in enumerate(layers):
            with problems.gather(context.at(*key, index)):
                tag = "_".join([*symbol.split("_")[1:], f"S{index + 1}"])
                weight, row = _layer(
                    calc, layer, symbol[0], tag, width, "A" if context.rules == "eurocode" else "F", per_area
                )
                weights.append(weight)
                rows.append(row)
    problems.raise_any()
    heads = _heads(layers)
    used = [column for column in range(len(heads)) if any(row[column] for row in rows)]
    sources = dict.fromkeys(step.source for weight in weights for step in weight.inputs if step.source)
    calc.table(
        [heads[column] for column in used],
        [[row[column] for column in used] for row in rows],
        f"Lastaufstellung: {label}",
        source="; ".join(sources),
    )
    return calc.step(symbol, total(weights), label)


def _heads(layers: Sequence[Layer]) -> list[str]:
    """A column that may hold two kinds of measure names those that it does hold."""

    def has(layer: Layer, key: str) -> bool:
        return bool(getattr(layer, key)) or (key == "width" and not layer.has_own_width)

    measures = [
        ", ".join(name for name, key in column.items() if any(has(layer, key) for layer in layers))
        for column in _MEASURES
    ]
    return ["Schicht", *measures, "Abstand", "Einheitsgewicht", "Zeichen", "Last"]


def _layer(
    calc: Calculation,
    layer: Layer,
    letter: str,
    tag: str,
    load_width: Step | None,
    area_letter: str,
    per_area: bool,
) -> tuple[Step, list[CellValue]]:
    def given(symbol: str, amount: Quantity | None, what: str) -> Step | None:
        return calc.given(calc.free_symbol(f"{symbol}_{tag}"), amount, f"{what}, {name}") if amount else None

    tabulated = None
    if layer.material is not None:
        tabulated = find_load(layer.material, "material", "goods")
    elif layer.name is not None:
        tabulated = find_load(layer.name, "floor")
    name = layer.label or (tabulated.label if tabulated else "Schicht")
    density = given("gamma", layer.unit_weight, "Wichte") or given(f"{letter}'", layer.value, "Flächenlast")
    if tabulated:
        symbol = "gamma" if tabulated.per == "volume" else f"{letter}'"
        density = _looked_up(calc, calc.free_symbol(f"{symbol}_{tag}"), tabulated)
        name = name if name == tabulated.label else f"{name} ({tabulated.label})"
    assert density is not None
    size = given("d", layer.thickness, "Dicke") or given(area_letter, layer.area, "Querschnitt")
    width = given("b", layer.width, "Breite") or given("h", layer.height, "Höhe")
    spacing = given("e", layer.spacing, "Abstand")
    if per_area and layer.has_own_width and not spacing:
        raise InputError("the layer's pieces give no load per area", "Add their spacing.")
    if not per_area and load_width is None and (spacing or not layer.has_own_width):
        raise InputError(
            "the layer needs a load width",
            'Give it a width or height and no spacing, or use kind = "area" with a width.',
        )
    if not layer.has_own_width:
        width = load_width
    formula: Expr = density
    for factor in filter(None, (size, width)):
        formula *= factor
    if spacing:
        formula = (formula * load_width if load_width else formula) / spacing
    weight = calc.step(
        calc.free_symbol(f"{letter}_{tag}"), formula, name, unit="area_load" if per_area else None
    )
    return weight, [name, size, width, spacing, density, f"⟨{weight.symbol}⟩", weight]


def named_area_load(calc: Calculation, symbol: str, entry: LoadInput, load: TableLoad) -> Step:
    """A tabulated load per area; stored goods are piled to `height`."""
    if (load.per == "volume") != (entry.height is not None):
        if entry.height:
            raise InputError(f"{quoted(load.name)} is a load per area already", "Remove height.")
        raise InputError(
            f"{quoted(load.name)} is a weight per volume", 'Add how high it is piled: height = "1,5 m".'
        )
    if entry.sacks and not load.sacks:
        raise InputError(f"the table has no sack factor for {quoted(load.name)}", "Remove sacks.")
    if entry.height is None:
        return _looked_up(calc, symbol, load)
    formula = _looked_up(calc, calc.free_symbol("gamma_L"), load) * calc.given(
        calc.free_symbol("h_L"), entry.height, "Lagerhöhe"
    )
    if entry.sacks:
        label = "Abminderung für Lagerung in Säcken"
        formula *= calc.lookup(calc.free_symbol("k_S"), SACK_FACTOR.value, label, source=SACK_FACTOR.source)
    return calc.step(symbol, formula, f"Flächenlast, {load.label}", unit="area_load")


def _looked_up(calc: Calculation, symbol: str, load: TableLoad) -> Step:
    unit = load.unit
    low, high = Quantity.from_si(load.low, unit), Quantity.from_si(load.high, unit)
    # A step in a Lastaufstellung is printed without its label, so there the remark needs a note.
    in_label = load.note and calc.is_showing
    remarks = [load.note] if load.note and not in_label else []
    if load.is_range:
        remarks.append(
            f"Die Quelle nennt {format_full(low.value)} bis {format_full(high.value)}\u00a0{unit}; "
            "angesetzt ist der ungünstige obere Wert."
        )
    step = calc.lookup(
        symbol, high, f"{load.label}; {load.note}" if in_label else load.label, source=load.source
    )
    if remarks:
        calc.note(load.label, " ".join(remarks), source=load.source)
    calc.catalogue_row(
        {
            "table": load.table,
            "name": load.name,
            "low": low.value,
            "high": high.value,
            "unit": unit,
            "source": load.source,
        }
    )
    return step
