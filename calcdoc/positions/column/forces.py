"""A column's lengths and loads, its normal forces by action, and the reaction at its foot."""

from dataclasses import replace

from calcdoc.chain.actions import PERMANENT
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import format_full
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.positions.column.drawing import draw_column
from calcdoc.positions.column.model import Input
from calcdoc.rules.interface import ColumnEffects, Member
from calcdoc.stages.context import Context
from calcdoc.stages.forces.reactions import Reaction, pass_on
from calcdoc.stages.loads.parts import parts_of
from calcdoc.stages.loads.recording import Load, record_loads
from calcdoc.stages.loads.summary import load_table


class Column:
    """Records "System und Belastung" when it is made."""

    def __init__(self, context: Context, spec: Input) -> None:
        self._context = context
        self._calc = calc = context.calc
        calc.heading("System und Belastung")
        self._figure_at = len(calc.body)
        self.length = calc.publish(calc.given("l", spec.length, "Länge der Stütze"))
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
        parts = parts_of(calc, self._with_self_weight(weighing), "N", "Normalkraft")
        return replace(
            self._bare, parts=parts if imposed == 1 else [_scaled(calc, p, imposed) for p in parts]
        )

    def write(self, weighing: Member | None) -> ColumnEffects:
        calc = self._calc
        calc.figure(draw_column(self._bare, [load.value for load in self.loads]), self._figure_at)
        with calc.detailed():
            loads = self._with_self_weight(weighing)
        load_table(calc, loads, self._figure_at + 1)
        if weighing is None:
            calc.text("Das Eigengewicht der Stütze ist nicht gesondert angesetzt.")
        with calc.detailed():
            calc.heading("Normalkraft")
            parts = parts_of(calc, loads, "N", "Normalkraft")
        if sums := list(dict.fromkeys(end for part in parts for end in (part.largest, part.least) if end.si)):
            with calc.brief():
                calc.table(["", *(f"⟨{step.symbol}⟩" for step in sums)], [["Summe je Einwirkung", *sums]])
        return replace(self._bare, parts=parts)

    def finish(self, effects: ColumnEffects) -> None:
        """Pass the loads on."""
        calc = self._calc
        pass_on(self._context, [Reaction("A", effects.parts)])
        if calc.results["A_min"].si < 0:
            calc.note("Abheben", "Der Fuß der Stütze erhält Zug und ist zu verankern.", "warning")
        if levers := [f"⟨N⟩·⟨{lever.symbol}⟩" for lever in self.load_point() if lever]:
            reason = (
                f"Das Moment {' und '.join(levers)} geht als Kräftepaar in die Halterungen oder in eine "
                "Einspannung; in ⟨A⟩ ist es nicht enthalten."
            )
            calc.unchecked("Ableitung der Ausmitte", reason)

    def load_point(self) -> tuple[Step | None, Step | None]:
        """The eccentricities in the directions y and z."""
        return self._bare.eccentricity_z, self._bare.eccentricity_y

    def assume_restraints(self, member: Member) -> None:
        """Say how the section must be turned, and what must hold it."""
        calc, column = self._calc, self._bare
        if placing := self._placing(member):
            calc.assume("Lage des Querschnitts", f"Wie gezeichnet: {placing}.")
        if column.twisting.si < self.length.si:
            calc.assume("Gabellagerung", f"Die Stütze ist alle {column.twisting} gegen Verdrehen gehalten.")
        if column.buckling_y.si == column.buckling_z.si == self.length.si:
            calc.assume("Halterung", "Kopf und Fuß sind seitlich und gegen Verdrehen gehalten.")
        else:
            calc.assume("Halterung", "Lager und Aussteifung entsprechen den angesetzten Knicklängen.")

    def _placing(self, member: Member) -> str:
        """German: what belongs to each direction of the section; empty if it does not matter."""
        column, section = self._bare, member.section
        if section.h == section.b and section.I_y == section.I_z:
            return ""
        unit, differ = (
            "cm" if member.material.kind == "timber" else "mm",
            column.buckling_y.si != column.buckling_z.si,
        )
        sides = []
        for side, size, lever, length in (
            ("Höhe", section.h, column.eccentricity_y, column.buckling_y),
            ("Breite", section.b, column.eccentricity_z, column.buckling_z),
        ):
            if symbols := [f"⟨{step.symbol}⟩" for step in (lever, length if differ else None) if step]:
                amount = f"{format_full(round(self._calc.amount(size, unit).value, 2))} {unit}"
                sides.append(f"{' und '.join(symbols)} in Richtung der {side} von {amount}")
        return "; ".join(sides)

    def _buckling_lengths(self, spec: Input, name: str) -> tuple[Step, Step]:
        calc, weak = self._calc, spec.buckling_length_weak
        symbol, label = (f"{name}_y", "Knicklänge um y") if weak else (name, "Knicklänge")
        if spec.buckling_length:
            strong = calc.given(symbol, spec.buckling_length, label)
        else:
            strong = calc.step(symbol, self.length, label)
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


def _scaled(calc: Calculation, part: LoadPart, factor: float) -> LoadPart:
    if part.action.kind != "imposed":
        return part
    largest, least = (calc.step(f"{end.symbol}_n", factor * end) for end in (part.largest, part.least))
    return LoadPart(part.action, largest, least)
