"""A column's lengths and loads, its normal forces by action, and the reaction at its foot."""

from collections.abc import Sequence
from dataclasses import fields, replace

from calcdoc.chain.actions import PERMANENT
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.chain.numbers import NOISE, format_full
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.positions.column.across import Across
from calcdoc.positions.column.drawing import draw_column
from calcdoc.positions.column.model import Input
from calcdoc.rules.across import BentColumn
from calcdoc.rules.bar import Axis, other
from calcdoc.rules.interface import ColumnEffects, Member
from calcdoc.rules.restraints import name_torsion
from calcdoc.stages.context import Context
from calcdoc.stages.forces.reactions import Reaction, pass_on
from calcdoc.stages.loads.parts import parts_of
from calcdoc.stages.loads.recording import Load, record_loads
from calcdoc.stages.loads.summary import load_table
from calcdoc.statics.beam import End

_HINGED: tuple[End, End] = ("pinned", "pinned")


class Column:
    """Records "System und Belastung" when it is made."""

    def __init__(self, context: Context, spec: Input) -> None:
        self._context = context
        self._calc = calc = context.calc
        calc.heading("System und Belastung")
        self._figure_at = len(calc.body)
        self.length = calc.publish(calc.given("l", spec.length, "Länge der Stütze"))
        self._ends: dict[Axis, tuple[End, End] | None] = {"z": spec.ends, "y": spec.ends_weak or spec.ends}
        buckling_y, buckling_z = self._buckling_lengths(
            spec, "L_cr" if context.rules == "eurocode" else "s_k"
        )
        self._bare = ColumnEffects(
            length=self.length,
            buckling_y=buckling_y,
            buckling_z=buckling_z,
            twisting=self._twisting_length(spec, buckling_y, buckling_z),
            eccentricity_y=self._eccentricity("e_z", spec.eccentricity, "⟨z⟩"),
            eccentricity_z=self._eccentricity("e_y", spec.eccentricity_weak, "⟨y⟩"),
        )
        entries = [
            q.model_copy(update={"at": spec.length})
            if q.kind in ("point", "moment") and not (q.is_axial or q.at)
            else q
            for q in spec.loads
        ]
        self.loads = record_loads(context, entries, self.length, sideways=True, upright=True)
        self._on_head = [load for load in self.loads if load.entry and load.entry.is_axial]
        _warn_of_thrusts(calc, self._on_head)
        self._planes = [
            self._across("z", self._bare.eccentricity_y),
            self._across("y", self._bare.eccentricity_z),
        ]

    def trial(self, calc: Calculation, weighing: Member | None, imposed: float = 1.0) -> ColumnEffects:
        """`weighing` is the member whose own weight counts; `imposed` multiplies the imposed loads."""
        parts = parts_of(calc, self._with_self_weight(weighing), "N", "Normalkraft")
        return self._effects(parts if imposed == 1 else [_scaled(calc, p, imposed) for p in parts], imposed)

    def _effects(self, parts: list[LoadPart], imposed: float = 1.0) -> ColumnEffects:
        column = replace(self._bare, parts=parts)
        planes = {other(each.direction): each.scaled(imposed) for each in self._planes if each.loads}
        if not planes:
            return column
        return BentColumn(planes=planes, **{key.name: getattr(column, key.name) for key in fields(column)})

    def write(self, weighing: Member | None) -> ColumnEffects:
        calc = self._calc
        across = [load for plane in self._planes for load in plane.loads]
        drawing = draw_column(self._bare, self._ends["z"], [load.value for load in self._on_head], across)
        calc.figure(drawing, self._figure_at)
        with calc.detailed():
            loads = self._with_self_weight(weighing)
        load_table(calc, [*loads, *across], self._figure_at + 1)
        if weighing is None:
            calc.text("Das Eigengewicht der Stütze ist nicht gesondert angesetzt.")
        with calc.detailed():
            calc.heading("Normalkraft")
            parts = parts_of(calc, loads, "N", "Normalkraft")
        if sums := list(dict.fromkeys(end for part in parts for end in (part.largest, part.least) if end.si)):
            with calc.brief():
                calc.table(["", *(f"⟨{step.symbol}⟩" for step in sums)], [["Summe je Einwirkung", *sums]])
        for plane in self._planes:
            if plane.loads:
                plane.write(calc)
        return self._effects(parts)

    def finish(self, effects: ColumnEffects) -> None:
        """Pass the loads on."""
        calc = self._calc
        pushed = [p for p in self._planes if (p.loads or p.lever) and self._is_known(p.direction)]
        sideways = [reaction for plane in pushed for reaction in plane.reactions(calc, self._on_head)]
        pass_on(self._context, [Reaction("A", effects.parts), *sideways])
        if pushed:
            systems = "; ".join(f"in {plane.direction}: {plane.ends_in_words}" for plane in pushed)
            calc.text(
                f"⟨A⟩ ist der Fuß, ⟨B⟩ der Kopf ({systems}). "
                "Positiv ist die Richtung der Querlast und der Ausmitte."
            )
            calc.unchecked("Waagerechte Kraft", "Die Ableitung an Kopf und Fuß ist gesondert nachzuweisen.")
        if any(ends and "fixed" in ends for ends in self._ends.values()):
            reason = "Sie ist samt dem Zuwachs aus Schiefstellung und Ausbiegung gesondert nachzuweisen."
            calc.unchecked("Einspannung", reason)
        if calc.results["A_min"].si < 0:
            calc.note("Abheben", "Der Fuß der Stütze erhält Zug und ist zu verankern.", "warning")
        unknown = (plane.lever for plane in self._planes if not self._is_known(plane.direction))
        if levers := [f"⟨N⟩·⟨{lever.symbol}⟩" for lever in unknown if lever]:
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
        if any(plane.loads for plane in self._planes):
            name_torsion(member)
        if placing := self._placing(member):
            calc.assume("Lage des Querschnitts", f"Wie gezeichnet: {placing}.")
        if column.twisting.si < self.length.si:
            calc.assume("Gabellagerung", f"Die Stütze ist alle {column.twisting} gegen Verdrehen gehalten.")
        if any(self._ends.values()):
            z, y = (plane.ends_in_words for plane in self._planes)
            calc.assume("Lagerung", f"{z}." if z == y else f"In z: {z}. In y: {y}.")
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
        for side, size, plane, length in (
            ("Höhe", section.h, self._planes[0], column.buckling_y),
            ("Breite", section.b, self._planes[1], column.buckling_z),
        ):
            symbols = [f"⟨{step.symbol}⟩" for step in (plane.lever, length if differ else None) if step]
            if symbols := symbols + [f"Querlasten in {plane.direction}"] * bool(plane.loads):
                amount = f"{format_full(round(self._calc.amount(size, unit).value, 2))} {unit}"
                sides.append(f"{' und '.join(symbols)} in Richtung der {side} von {amount}")
        return "; ".join(sides)

    def _is_free(self, direction: Axis) -> bool:
        return "free" in (self._ends[direction] or ())

    def _is_known(self, direction: Axis) -> bool:
        """Whether the ends are. A buckling length above the column's own says that its head gives way."""
        buckling = self._bare.buckling_y if direction == "z" else self._bare.buckling_z
        return self._ends[direction] is not None or buckling.si <= self.length.si * (1 + NOISE)

    def _across(self, direction: Axis, lever: Step | None) -> Across:
        loads = [q for q in self.loads if q.entry and not q.entry.is_axial and q.entry.direction == direction]
        if loads and not self._is_known(direction):
            raise InputError(
                "the column buckles over more than its length, so loads across it need its ends",
                'Add ends = ["fixed", "free"] for a cantilever. A post of a swaying frame is a "frame".',
                self._context.at("loads"),
            )
        return Across(direction, self._ends[direction] or _HINGED, self.length, loads, lever)

    def _buckling_lengths(self, spec: Input, name: str) -> tuple[Step, Step]:
        """A free head doubles the length; a clamp shortens it only if the input says so."""

        def record(symbol: str, label: str, key: str, direction: Axis) -> Step:
            stated, is_free = getattr(spec, key), self._is_free(direction)
            if stated is None:
                return self._calc.step(symbol, 2 * self.length if is_free else self.length, label)
            if is_free and stated.si < 2 * self.length.si * (1 - NOISE):
                raise InputError(
                    "a column with a free head buckles over at least twice its length",
                    f"Raise or remove {key}; ends_weak can hold the head in the weak direction alone.",
                    self._context.at(key),
                )
            return self._calc.given(symbol, stated, label)

        if not spec.buckling_length_weak and self._is_free("z") == self._is_free("y"):
            both = record(name, "Knicklänge", "buckling_length", "z")
            return both, both
        strong = record(f"{name}_y", "Knicklänge um y", "buckling_length", "z")
        return strong, record(f"{name}_z", "Knicklänge um z", "buckling_length_weak", "y")

    def _twisting_length(self, spec: Input, buckling_y: Step, buckling_z: Step) -> Step:
        """A brace that shortens a buckling length does not stop twist unless the input says so."""
        if spec.torsional_length:
            return self._calc.given("l_T", spec.torsional_length, "Abstand der Gabellager")
        return max(self.length, buckling_z, *[buckling_y] * self._is_free("z"), key=lambda step: step.si)

    def _eccentricity(self, symbol: str, amount: Quantity | None, direction: str) -> Step | None:
        if amount is None or amount.si == 0:
            return None
        return self._calc.given(symbol, amount, f"Ausmitte der Lasten in {direction}-Richtung")

    def _with_self_weight(self, member: Member | None) -> list[Load]:
        if member is None:
            return self._on_head
        weight = member.calc.step("G_E", member.weight("g_E") * self.length, "Gewicht der Stütze")
        return [*self._on_head, Load("point", PERMANENT, weight)]


def _warn_of_thrusts(calc: Calculation, on_head: Sequence[Load]) -> None:
    """A tie or a strut does take a horizontal reaction along its axis, so it is no error."""
    for ref in dict.fromkeys(load.entry.ref for load in on_head if load.entry and load.entry.ref):
        position, _, name = ref.rpartition(".")
        if {"H", "y"} & set(name.split("_")[:2]):
            text = (
                f"⟨{name}⟩ ist dort eine waagerechte Kraft, wirkt hier aber längs der Stütze und nicht quer."
            )
            calc.note(f"Richtung der Last aus Pos. {position}", text, "warning")


def _scaled(calc: Calculation, part: LoadPart, factor: float) -> LoadPart:
    if part.action.kind != "imposed":
        return part
    largest, least = (calc.step(f"{end.symbol}_n", factor * end) for end in (part.largest, part.least))
    return LoadPart(part.action, largest, least)
