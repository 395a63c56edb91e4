"""The ledger that turns the method's formulas into steps of the calculation."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calcdoc.chain import expression
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, Operation
from calcdoc.chain.step import Step, steps_in
from calcdoc.chain.tables import CellValue, Figures
from calcdoc.positions.vierendeel.girder import Part, Side
from calcdoc.positions.vierendeel.method.ledger import Entry, Ledger, Value, absent

BOOK = "Engesser 1913"


def cited(passage: str) -> str:
    return f"{BOOK}, {passage}" if passage else ""


@dataclass(frozen=True, eq=False)
class Term:
    """An expression from which the ints 0 and 1 drop out, so that a level chord prints no "· cos 0°"."""

    expr: Expr

    def __add__(self, other: Value) -> "Term":
        return self if absent(other) else Term(self.expr + bare(other))

    def __radd__(self, other: Value) -> "Term":
        return self if absent(other) else Term(bare(other) + self.expr)

    def __sub__(self, other: Value) -> Value:
        return 0 if other is self else self + -other

    def __rsub__(self, other: Value) -> Value:
        return other + -self

    def __neg__(self) -> "Term":
        if isinstance(self.expr, Operation) and self.expr.op == "neg":
            return Term(self.expr.args[0])
        return Term(-self.expr)

    def __mul__(self, other: Value) -> Value:
        return other * self if isinstance(other, int) else Term(self.expr * bare(other))

    def __rmul__(self, other: float) -> Value:
        if other == 0:
            return 0
        if abs(other) == 1:
            return self if other > 0 else -self
        return Term(other * self.expr)

    def __truediv__(self, other: Value) -> "Term":
        return self if other == 1 else Term(self.expr / bare(other))

    def __rtruediv__(self, other: float) -> Value:
        return 0 if other == 0 else Term(other / self.expr)

    def __pow__(self, exponent: int) -> "Term":
        return Term(self.expr**exponent)

    def __abs__(self) -> "Term":
        return Term(abs(self.expr))


def bare(value: Value) -> Value:
    return value.expr if isinstance(value, Term) else value


def spelled(value: Value) -> Value:
    """The formula of a step that is not printed, in its place."""
    step = bare(value)
    return Term(step.formula) if isinstance(step, Step) and step.formula and step.number is None else value


def cell(value: Value) -> CellValue:
    if isinstance(value, Term):
        assert isinstance(value.expr, Step)
        return value.expr
    return None if value is None else Figures("0")


@dataclass(frozen=True)
class Focus:
    """What is written out, and which panels and posts the tables of the Vollbelastung list."""

    panel: int
    side: Side
    post: int
    panels: Sequence[int]
    posts: Sequence[int]

    def listed(self, part: Part) -> Sequence[int]:
        return self.posts if part == "post" else self.panels


class RecordedLedger(Ledger):
    """`loaded` names the posts, by index and chord, at which a load between the nodes is written out."""

    def __init__(self, calc: Calculation, focus: Focus) -> None:
        self.calc, self.focus = calc, focus
        self.loaded: set[tuple[int, Side]] = set()
        self.values: dict[tuple[str, int], Value] = {}
        self._own: set[str] = set()

    def panel(self, index: int, side: Side | None = None) -> Entry:
        return Entry(self, index + 1, index == self.focus.panel and side in (None, self.focus.side))

    def post(self, index: int) -> Entry:
        return Entry(self, index + 1, index == self.focus.post)

    def around(self, index: int, *, before: bool = False) -> Entry:
        first = self.focus.panel - 1 if before else self.focus.panel
        return Entry(self, index + 1, first <= index <= self.focus.panel + 1)

    def loaded_post(self, index: int, side: Side) -> Entry:
        return Entry(self, index + 1, (index, side) in self.loaded)

    def function(self, name: str, argument: Value) -> Value:
        return Term(getattr(expression, name)(bare(argument)))

    def number(self, value: Value) -> float:
        return si_of(bare(value))

    def formula(self, entry: Entry, symbol: str, value: Value, label: str, source: str, unit: str) -> Value:
        """A value that is absent, or merely another step, gets no step of its own."""
        if not isinstance(value, Term):
            value = 0
        elif entry.copies or not isinstance(value.expr, Step):
            if entry.shown:
                self.introduce(value.expr)
            with self.calc.hidden(not entry.shown):
                name = self._name(entry, symbol)
                value = Term(self.calc.step(name, value.expr, label, source=cited(source), unit=unit or None))
        self.values[symbol, entry.number] = value
        return value

    def solution(
        self,
        entry: Entry,
        symbol: str,
        si: float,
        label: str,
        source: str,
        unit: str,
        inputs: Iterable[Value],
    ) -> Value:
        steps = steps_in(*(bare(value) for value in inputs if isinstance(value, Term | Step)))
        with self.calc.hidden(not entry.shown):
            name = self._name(entry, symbol)
            value = Term(self.calc.solved(name, float(si), unit, label, inputs=steps, source=cited(source)))
        self.values[symbol, entry.number] = value
        return value

    def control(self, entry: Entry, name: str, left: Value, right: Value, source: str) -> None:
        if entry.shown and isinstance(left, Term) and isinstance(right, Term):
            self.introduce(left.expr, right.expr)
            self.calc.control(name, left.expr, right.expr, source=cited(source))

    def introduce(self, *expressions: Expr) -> None:
        """Print the values that a formula is about to use, unless a step or a table has shown them."""
        tables = (block["table"] for block in self.calc.body if block["type"] == "table")
        listed = {entry.get("step") for table in tables for row in table["rows"] for entry in row}
        new = [step for step in steps_in(*expressions) if step.number is None and step.id not in listed]
        if new:
            self.calc.table(
                ["Größe", "Wert", "Bedeutung"], [[f"⟨{s.symbol}⟩", s, s.label] for s in new], "Zwischenwerte"
            )

    def column(self, symbol: str, values: Sequence[Value]) -> None:
        """Make steps that were recorded elsewhere available to tables."""
        self._own.add(symbol)
        self.values |= {(symbol, number): value for number, value in enumerate(values, 1)}

    def table(self, title: str, source: str, symbols: Sequence[str], *, posts: Sequence[int] = ()) -> None:
        """One row a panel, or for each of `posts`. Columns without a step of their own are left out."""
        indices, focus = posts or self.focus.panels, self.focus
        shown = [s for s in symbols if s in self._own and any((s, i + 1) in self.values for i in indices)]
        if shown:
            self.calc.table(
                ["Pfosten" if posts else "Feld", *(f"⟨{symbol.replace('_#', '')}⟩" for symbol in shown)],
                [[i + 1, *(cell(self.values.get((symbol, i + 1))) for symbol in shown)] for i in indices],
                title,
                source=cited(source),
                emphasised=[indices.index(focus.post if posts else focus.panel)],
            )

    def _name(self, entry: Entry, symbol: str) -> str:
        self._own.add(symbol)
        return self.calc.free_symbol(symbol.replace("#", str(entry.number)))
