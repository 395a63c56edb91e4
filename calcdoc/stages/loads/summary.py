"""The short form's one table of loads: each with how it is worked out, and where it comes from."""

from collections.abc import Iterator, Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Constant, Expr, Operation
from calcdoc.chain.numbers import without_noise
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.steps import VALUES
from calcdoc.chain.tables import CellValue
from calcdoc.chain.units import ONE, parse_unit
from calcdoc.stages.loads.load import Load

_SIGNS = {"add": " + ", "mul": " · ", "div": " / "}


def load_table(calc: Calculation, loads: Sequence[Load], place: int | None = None) -> None:
    """`place` is an index in `calc.body`, to put the table beside an earlier figure."""
    rows: list[list[CellValue]] = []
    sums, working, seen = [], _Working(), set[Step]()
    for load in loads:
        for step, name in _values(load):
            if step in seen:
                continue
            seen.add(step)
            origin = load.entry.ref if load.entry else None
            if load.entry and load.entry.has_layers and len(step.inputs) > 1:
                rows += [[layer.label, working.of(layer), "", layer] for layer in step.inputs]
                sums.append(len(rows))
                rows.append([name, "zusammen", f"⟨{step.symbol}⟩", step])
            else:
                rows.append([name, working.of(step, origin), f"⟨{step.symbol}⟩", step])
    if not rows or not calc.is_showing:
        return
    own = {load.value.id for load in loads if load.entry is None}
    for block in calc.body:
        if block.get("id") in own:
            block["shown"] = "full"
        if block.get("id") in working.too_involved:
            block.pop("shown", None)
    heads = ["Last", "Ansatz", "", ""]
    used = [column for column in range(len(heads)) if any(row[column] for row in rows)]
    with calc.brief():
        cells = [[row[column] for column in used] for row in rows]
        calc.table(
            [heads[column] for column in used], cells, source="; ".join(working.sources), emphasised=sums
        )
    if place is not None:
        calc.body.insert(place, calc.body.pop())


def _values(load: Load) -> Iterator[tuple[Step, str]]:
    name = _name(load) + ", seitlich" * load.is_sideways
    if load.entry and load.entry.triangle and load.value_end:
        yield max(load.value, load.value_end, key=lambda step: abs(step.si)), f"{name}, Lastdreieck"
    elif load.value_end:
        yield from ((load.value, f"{name}, Anfang"), (load.value_end, f"{name}, Ende"))
    elif load.value.si or not load.least:
        yield load.value, name
    if load.least:
        yield load.least, f"{name}, Kleinstwert" if load.value.si else name


def _name(load: Load) -> str:
    entry, action = load.entry, load.action
    if entry is None:
        return load.value.label
    own = entry.label or entry.buildup or entry.name or ""
    if entry.ref:
        position, _, result = entry.ref.rpartition(".")
        own = f"{own + ' aus ' if own else ''}Pos.\u00a0{position}, ⟨{result}⟩"
        return f"{own}: {action.label if action.is_variable else 'ständig'}"
    if not own or action.label.startswith(own):
        return action.label
    return f"{own} ({action.label})" if action.is_variable else own


class _Working:
    """Substitutes down to the givens. A formula that is more than sums and products keeps its own line."""

    def __init__(self) -> None:
        self.sources: dict[str, None] = {}
        self.too_involved: set[str] = set()
        self._named: str | None = None
        self._result = ONE

    def of(self, step: Step, ref: str | None = None) -> str:
        self._named = ref.rpartition(".")[0] if ref else None
        self._result = step.unit
        text = self._text(step, "add")
        return "" if text == self._value(step.amount) else text

    def _text(self, expr: Expr, inside: str) -> str:
        if isinstance(expr, Operation):
            inner = [
                self._text(arg, "mul" if expr.op == "div" and not n else expr.op)
                for n, arg in enumerate(expr.args)
            ]
            text = _SIGNS[expr.op].join(inner)
            return f"({text})" if inside == "div" or (expr.op == "add" and inside != "add") else text
        if isinstance(expr, Constant):
            return self._value(expr.amount)
        assert isinstance(expr, Step)
        if expr.formula is not None and _is_plain(expr.formula):
            return self._text(expr.formula, inside)
        if expr.formula is not None:
            self.too_involved.add(expr.id)
        elif expr.kind == "lookup" and expr.source:
            self.sources[expr.source] = None
        elif expr.kind == "ref" and expr.inputs[0].position != self._named:
            giver = "" if expr.inputs[0].position == VALUES else f", {expr.source}"
            return f"{self._value(expr.amount)} (⟨{expr.inputs[0].symbol}⟩{giver})"
        value = self._value(expr.amount)
        return f"({value})" if expr.si < 0 and inside != "add" else value

    def _value(self, amount: Quantity) -> str:
        """In the force and length of the result, so that a pocket calculator gives its number."""
        force, length, *others = amount.dimension
        if amount.dimension == self._result.dimension:
            unit = self._result
        elif (force or length) and not any(others) and force == int(force) and length == int(length):
            powers: list[tuple[str, int]] = [
                (self._result.force or "kN", int(force)),
                ("cm" if "cm" in self._result.text else "m", int(length)),
            ]
            above, below = (
                "*".join(name + str(abs(n)) * (abs(n) > 1) for name, n in powers if sign * n > 0)
                for sign in (1, -1)
            )
            unit = parse_unit((above or "1") + (f"/{below}" if below else ""))
        else:
            return str(amount)
        if unit.factor == amount.unit.factor:
            return str(amount)
        is_exact = amount.written is not None and unit.force == amount.unit.force
        return str(Quantity(amount.si, unit, without_noise(amount.si / unit.factor) if is_exact else None))


def _is_plain(expr: Expr) -> bool:
    return not isinstance(expr, Operation) or (expr.op in _SIGNS and all(map(_is_plain, expr.args)))
