"""A column's lengths and loads, its normal forces by action, and the reaction at its foot."""

from dataclasses import replace

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, as_expr, total
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.positions.column.drawing import draw_column
from calcdoc.positions.column.model import Input
from calcdoc.rules.interface import ColumnEffects, Member
from calcdoc.stages.context import Context
from calcdoc.stages.loads.recording import Load, record_loads


class Column:
    """Records "System und Belastung" when it is made."""

    def __init__(self, context: Context, spec: Input) -> None:
        self._calc = calc = context.calc
        calc.heading("System und Belastung")
        self._figure_at = len(calc.body)
        self.length = calc.given("l", spec.length, "Länge der Stütze")
        buckling_y, buckling_z = self._buckling_lengths(
            spec, "L_cr" if context.rules == "eurocode" else "s_k"
        )
        self._bare = ColumnEffects(
            length=self.length,
            buckling_y=buckling_y,
            buckling_z=buckling_z,
            twisting=self._twisting_length(spec, buckling_z),
            eccentricity_y=self._eccentricity("e_z", spec.eccentricity, "⟨z⟩"),
            eccentricity_z=self._eccentricity("e_y", spec.eccentricity_weak, "⟨y⟩"),
        )
        self.loads = record_loads(context, spec.loads, None)

    def trial(self, calc: Calculation, weighing: Member | None, imposed: float = 1.0) -> ColumnEffects:
        """`weighing` is the member whose own weight counts; `imposed` multiplies the imposed loads."""
        parts = self._parts(calc, self._with_self_weight(weighing))
        return self._effects(parts if imposed == 1 else [_scaled(calc, part, imposed) for part in parts])

    def write(self, weighing: Member | None) -> ColumnEffects:
        calc = self._calc
        calc.figure(draw_column(self._bare, [load.value for load in self.loads]))
        calc.body.insert(self._figure_at, calc.body.pop())
        loads = self._with_self_weight(weighing)
        if weighing is None:
            calc.text("Das Eigengewicht der Stütze ist nicht gesondert angesetzt.")
        calc.heading("Normalkraft und Auflagerkraft")
        parts = self._parts(calc, loads)
        self._reaction(parts)
        return self._effects(parts)

    def load_point(self) -> tuple[Step | None, Step | None]:
        """The eccentricities in the directions y and z."""
        return self._bare.eccentricity_z, self._bare.eccentricity_y

    def assume_restraints(self, member: Member) -> None:
        """Say how the section must be turned, and what must hold it."""
        calc, column, section = self._calc, self._bare, member.section
        facts = [
            f"⟨{step.symbol}⟩"
            for step in (
                column.eccentricity_y,
                column.buckling_y if column.buckling_y.si != column.buckling_z.si else None,
            )
            if step
        ]
        across = [f"⟨{step.symbol}⟩" for step in (column.eccentricity_z,) if step]
        if (
            (facts or across)
            and section.shape != "tube"
            and (section.h != section.b or section.I_y != section.I_z)
        ):
            unit = "cm" if member.material.kind == "timber" else "mm"
            sides = [
                f"{' und '.join(symbols)} in Richtung {axis} ({side} {calc.amount(size, unit)})"
                for symbols, axis, side, size in (
                    (facts, "z", "Höhe", section.h),
                    (across, "y", "Breite", section.b),
                )
                if symbols
            ]
            calc.assume("Lage des Querschnitts", f"Wie gezeichnet: {'; '.join(sides)}.")
        if column.twisting.si < self.length.si:
            text = f"Im Abstand von {column.twisting} ist die Stütze auch gegen Verdrehen gehalten."
            calc.assume("Gabellagerung", text)
        if column.buckling_y.si == self.length.si or column.buckling_z.si == self.length.si:
            calc.assume("Halterung", "Kopf und Fuß sind seitlich und gegen Verdrehen gehalten.")

    def _buckling_lengths(self, spec: Input, name: str) -> tuple[Step, Step]:
        calc, weak = self._calc, spec.buckling_length_weak
        symbol, label = (f"{name}_y", "Knicklänge um y") if weak else (name, "Knicklänge")
        if spec.buckling_length:
            strong = calc.given(symbol, spec.buckling_length, label)
        else:
            strong = calc.step(symbol, self.length, f"{label}, Pendelstab")
        return strong, calc.given(f"{name}_z", weak, "Knicklänge um z") if weak else strong

    def _twisting_length(self, spec: Input, buckling_z: Step) -> Step:
        """A brace that shortens a buckling length does not stop twist unless the input says so."""
        if spec.torsional_length:
            return self._calc.given("l_T", spec.torsional_length, "Abstand der Gabellager")
        return max(self.length, buckling_z, key=lambda step: step.si)

    def _eccentricity(self, symbol: str, amount: Quantity | None, direction: str) -> Step | None:
        if amount is None or amount.si == 0:
            return None
        return self._calc.given(symbol, amount, f"Ausmitte der Lasten in {direction}-Richtung")

    def _with_self_weight(self, member: Member | None) -> list[Load]:
        if member is None:
            return self.loads
        weight = member.calc.step("G_E", member.weight("g_E") * self.length, "Gewicht der Stütze")
        return [*self.loads, Load("point", PERMANENT, weight)]

    def _parts(self, calc: Calculation, loads: list[Load]) -> list[LoadPart]:
        actions = sorted({PERMANENT, *(load.action for load in loads)}, key=lambda action: action.order)
        return [_part(calc, action, [load for load in loads if load.action == action]) for action in actions]

    def _effects(self, parts: list[LoadPart]) -> ColumnEffects:
        return replace(self._bare, parts=parts)

    def _reaction(self, parts: list[LoadPart]) -> None:
        calc = self._calc
        largest = calc.step("A", _sum(calc, [part.largest for part in parts]), "Auflagerkraft am Fuß")
        calc.publish(largest, parts=parts)
        with calc.hidden(all(part.least is part.largest for part in parts)):
            least = calc.step("A_min", _sum(calc, [part.least for part in parts]), "Kleinste Auflagerkraft")
        calc.publish(least)
        if least.si < 0:
            calc.note("Abheben", "Der Fuß der Stütze erhält Zug und ist zu verankern.", "warning")
        if self._bare.eccentricity_y or self._bare.eccentricity_z:
            reason = "Momente und Horizontalkräfte aus der Ausmitte werden nicht weitergegeben."
            calc.unchecked("Ableitung der Ausmitte", reason)


def _scaled(calc: Calculation, part: LoadPart, factor: float) -> LoadPart:
    if part.action.kind != "imposed":
        return part
    largest, least = (calc.step(f"{end.symbol}_n", factor * end) for end in (part.largest, part.least))
    return LoadPart(part.action, largest, least)


def _sum(calc: Calculation, steps: list[Step]) -> Expr:
    acting = [step for step in steps if step.si]
    return total(acting) if acting else as_expr(calc.amount(0.0, "kg"))


def _part(calc: Calculation, action: Action, loads: list[Load]) -> LoadPart:
    """Each variable load takes the end of its range that does most, and may be absent."""
    symbol, label = f"N_{action.tag}", f"Normalkraft, {action.label}"
    if not action.is_variable:
        force = calc.step(symbol, _sum(calc, [load.value for load in loads]), label)
        return LoadPart(action, force, force)
    ranges = [sorted(filter(None, (load.value, load.least)), key=lambda step: step.si) for load in loads]
    pressing = [ends[-1] for ends in ranges if ends[-1].si > 0]
    lifting = [ends[0] for ends in ranges if ends[0].si < 0]
    largest = calc.step(symbol, _sum(calc, pressing), label)
    with calc.hidden(not lifting):
        least = calc.step(f"{symbol}_min", _sum(calc, lifting), f"{label}, Kleinstwert")
    return LoadPart(action, largest, least)
