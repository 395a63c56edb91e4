"""The splice of a rolled I or U beam: a flat on each flange and two covers on the web."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.chain.errors import InputError, located, quoted
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.historic.rivets import (
    Rivets,
    allowable_stresses,
    largest_in_leg,
    rounded_down,
    usual_diameter,
)
from calcdoc.rules.historic.stresses import allowable_stress
from calcdoc.rules.member import Member
from calcdoc.stages.context import Context
from calcdoc.stages.design.section import Design
from calcdoc.stages.design.sizes import flat_name, mm, record_size
from calcdoc.stages.design.splices.joint import (
    SPLICE_SOURCE,
    Connection,
    DoesNotFitError,
    Joint,
    WebGroup,
    require_height,
    require_places,
    require_room,
    splice_part,
    stretch_around,
    thinnest,
)
from calcdoc.stages.design.splices.model import RolledSplice
from calcdoc.stages.design.splices.sketch import Piece, Sketch
from calcdoc.statics.beam import BeamSystem

_THINNEST = 0.006


def require_spliceable(
    context: Context, design: Design | None, splices: Sequence[RolledSplice], system: BeamSystem
) -> None:
    at = context.at("splices")
    if design is None:
        raise InputError("a splice needs a section", "Add [section], or remove splices.", at)
    if context.rules != "historic":
        remedy = 'Set rules = "historic" in this position, or remove splices.'
        raise InputError("riveted splices are checked under the historic rules only", remedy, at)
    for section in design.candidates:
        if section.shape not in ("I", "U"):
            raise InputError(
                f"a riveted splice is for I and U beams, not for {quoted(section.name)}",
                "Remove splices, or use an I or U section whose dimensions are known.",
                at,
            )
    with located(at):
        allowable_stresses(design.material)
    require_places(splices, system)


def check_splices(member: Member, effects: BeamEffects, splices: Sequence[RolledSplice]) -> None:
    """Follows the historic checks of the beam, whose allowable stress it takes."""
    calc, taken = member.calc, list[tuple[float, float]]()
    for number, spec in enumerate(splices, 1):
        with splice_part(calc, number, spec) as name:
            _Splice(member, effects, spec, name, f"S{number}").check(taken)


@dataclass(frozen=True)
class _Web:
    J: Step
    J_covers: Step
    height: Step
    thickness: Step
    group: WebGroup


class _Splice:
    """Web and flanges are each joined for the moment that they carry at the allowable stress."""

    def __init__(self, member: Member, effects: BeamEffects, spec: RolledSplice, name: str, tag: str) -> None:
        self.member, self.effects, self.spec, self.name, self.tag = member, effects, spec, name, tag
        self.calc, self.section = member.calc, member.section
        self.k = allowable_stress(member, "bending", "k", "allowable")
        self.h, self.b, self.t_w, self.t_f = map(member.value, ("h", "b", "t_w", "t_f"))
        self.J = self._of_one(member.value("I_y"))
        self.per_row = 2 if self.section.shape == "I" else 1

    def check(self, taken: list[tuple[float, float]]) -> None:
        calc, system = self.calc, self.effects.analysis.system
        loads = self.effects.analysis.characteristic
        near = stretch_around(self.spec, self.h.si / 2, system)
        Q = self._of_one(
            self.effects.shear(f"Q_{self.tag}", loads, "Größte Querkraft nahe am Stoß", within=near)
        )
        with calc.suffixed(self.tag):
            joint = Joint.record(self.name, self._rivets(), self.spec)
            with calc.suffixed("st"):
                web = self._web(joint, Q)
            with calc.suffixed("fl"):
                thickness, flange, W_beam, W_covers = self._flanges(joint, web)
        reach = max(flange.length, web.group.length)
        calc.heading("Geschwächter Querschnitt", 2)
        covered = stretch_around(self.spec, reach, system)
        M = self._of_one(
            self.effects.moment(f"M_{self.tag}", loads, "Größtes Moment im Stoß", within=covered)
        )
        axial = []
        if self.effects.analysis.normal_force(loads):
            # The rivets are set for the fully stressed parts, whatever stresses them.
            N = self.effects.normal_force(f"N_L_{self.tag}", loads, "Größte Längskraft")
            holes = joint.rivets.d * (2 * self.per_row * self.t_f + web.group.per_row * self.t_w)
            axial = [self._of_one(N) / (self._of_one(self.member.value("A")) - holes)]
        for symbol, W, part in (("sigma_n", W_beam, "Träger"), ("sigma_L", W_covers, "Laschen")):
            sigma = calc.step(
                f"{symbol}_{self.tag}", sum(axial, start=M / W), f"Biegespannung, {part}", unit="stress"
            )
            calc.check(f"{self.name}: Biegung, {part}", sigma <= self.k)
        if not calc.is_trial:
            self._present(joint, web, thickness.si, flange)
        require_room(self.spec, reach, system, taken)

    def _of_one(self, total: Step) -> Expr:
        return total if self.member.count == 1 else total / self.member.number()

    def _rivets(self) -> Rivets:
        s, spec = self.section, self.spec
        # Half of the fillet is no seat for a rivet's head.
        largest = largest_in_leg(s.b / self.per_row, s.t_w / self.per_row + s.r_1 / 2)
        size = spec.rivet.si if spec.rivet else usual_diameter(s.t_f, largest)
        if size is None or size >= (s.b - s.t_w) / self.per_row:
            raise DoesNotFitError(f"Der Flansch von {s.name} ist für die Niete zu schmal.")
        if size > largest * (1 + NOISE):
            text = f"Für den Flansch von {s.name} ist ein Niet von {mm(size)} mm zu dick."
            self.calc.note(f"{self.name}: Nietdurchmesser", text, "rule")
        d = record_size(self.calc, "d", spec.rivet, size, "Nietdurchmesser")
        shear = self.member.options.written.get("allowable_shear")
        return Rivets.record(self.calc, d, self.member.material, shear, spec.allowable_bearing)

    def _web(self, joint: Joint, Q: Expr) -> _Web:
        calc, s, spec = self.calc, self.section, self.spec.web
        calc.heading("Steglaschen", 2)
        at_root = s.t_f + s.slope * ((s.b - s.t_w) / self.per_row - s.t_f_at)
        room = s.h - 2 * at_root - s.r_1  # a cover's edge can be bevelled for half of the fillet
        if not calc.is_trial:
            require_height(spec, room)
        elif spec.height and spec.height.si > room:
            raise DoesNotFitError("Die Steglaschen sind zu hoch.")
        straight = rounded_down(s.h - 2 * (at_root + s.r_1))
        J = calc.step("J", self.t_w * (self.h - 2 * self.t_f) ** 3 / 12, "Steg", unit="cm4")
        height = record_size(calc, "h", spec.height, straight, "Höhe der beiden Laschen")

        def covers(thickness: Expr) -> Expr:
            return 2 * thickness * height**3 / 12

        chosen = thinnest(_THINNEST, lambda size: si_of(covers(size)) >= J.si)
        thickness = record_size(calc, "delta", spec.thickness, chosen, "Dicke jeder Lasche")
        J_covers = calc.step("J_L", covers(thickness), "Laschen", unit="cm4")
        calc.check(f"{self.name}: Steglaschen", J_covers >= J, source=SPLICE_SOURCE)
        M = calc.step("M", 2 * self.k * J / self.h, "Moment des Stegs")
        capacity = joint.rivets.capacity(min(self.t_w, 2 * thickness, key=si_of), 2)
        return _Web(J, J_covers, height, thickness, joint.web_group(spec, height, capacity, M, Q))

    def _flanges(self, joint: Joint, web: _Web) -> tuple[Step, Connection, Step, Step]:
        calc, h, t_f, d, spec = self.calc, self.h, self.t_f, joint.rivets.d, self.spec.flanges
        calc.heading("Flanschlaschen", 2)
        J = calc.step("J", self.J - web.J, "Beide Flansche", unit="cm4")
        holes = 2 * self.per_row * d
        formula = holes * t_f * ((h - t_f) / 2) ** 2 + web.group.holes(d, self.t_w)
        lost = calc.step("DeltaJ", formula, "Löcher im Träger", unit="cm4")
        W_beam = calc.step("W_n", 2 * (self.J - lost) / h, "Träger mit Löchern", unit="cm3")

        def covers(delta: Expr) -> Expr:
            return 2 * self.b * delta * ((h + delta) / 2) ** 2

        def in_covers(delta: Expr) -> Expr:
            return holes * delta * ((h + delta) / 2) ** 2 + web.group.holes(d, 2 * web.thickness)

        def modulus(delta: Expr, gross: Expr, lost: Expr) -> Expr:
            return 2 * (gross + web.J_covers - lost) / (h + 2 * delta)

        def suffices(delta: Expr) -> bool:
            W = modulus(delta, covers(delta), in_covers(delta))
            return si_of(covers(delta)) >= J.si and si_of(W) >= W_beam.si

        label = "Dicke der Laschen von der Breite ⟨b⟩"
        delta = record_size(calc, "delta", spec.thickness, thinnest(_THINNEST, suffices), label)
        J_covers = calc.step("J_L", covers(delta), "Beide Laschen", unit="cm4")
        calc.check(f"{self.name}: Flanschlaschen", J_covers >= J, source=SPLICE_SOURCE)
        lost = calc.step("DeltaJ_L", in_covers(delta), "Löcher der Laschen", unit="cm4")
        W_covers = calc.step("W_L", modulus(delta, J_covers, lost), "Laschen mit Löchern", unit="cm3")
        if min(W_beam.si, W_covers.si) <= 0:
            raise DoesNotFitError("Die Nietlöcher lassen vom Querschnitt nichts übrig.")
        force = calc.step("D", 2 * self.k * J / h**2, "Kraft des Flansches")
        capacity = joint.rivets.capacity(min(t_f, delta, key=si_of), 1)
        return delta, joint.connect("Flansche", force, capacity, self.per_row, spec.rivets), W_beam, W_covers

    def _present(self, joint: Joint, web: _Web, thickness: float, flange: Connection) -> None:
        s, half, reach = self.section, self.section.h / 2, web.group.length
        on_web, on_flange = flat_name(web.height.si, web.thickness.si), flat_name(s.b, thickness)
        sketch = Sketch(joint.rivets.d.si, [half, half - s.t_f], [s.h, web.height.si])
        sketch.pieces.append(
            Piece(-reach, reach, -web.height.si / 2, web.height.si / 2, f"2 Steglaschen {on_web}")
        )
        name = f"2 Flanschlaschen {on_flange} mit je 2 × {flange.count} Nieten"
        sketch.add_to_both_flanges(Piece(-flange.length, flange.length, half, half + thickness, name))
        sketch.heads = joint.web_rivets(web.group)
        sketch.uprights = [(x, half - s.t_f, half + thickness) for x in joint.places(flange.rows)]
        sketch.joints, sketch.legend = [(0.0, -half, half)], [joint.in_words(web.group)]
        self.calc.figure(sketch.draw(self.name))
        material, count = self.member.material, 2 * self.member.count
        for designation, area, length in (
            (f"Steglasche {on_web}", web.height.si * web.thickness.si, 2 * reach),
            (f"Flanschlasche {on_flange}", s.b * thickness, 2 * flange.length),
        ):
            weight = count * area * length * material.unit_weight.value
            self.calc.list_material(designation, material.name, count, length, weight)
