"""A rolled I beam with a plate riveted to each flange, by allowable stresses."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from pydantic import Field

from calcdoc.catalog.materials import Material
from calcdoc.catalog.outline import outline
from calcdoc.chain.canvas import Canvas, standard_scale
from calcdoc.chain.errors import InputError, located
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.rules.deflection import check_fields
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.historic import bar, deflection, tipping
from calcdoc.rules.historic.rivets import (
    FLANGE_PITCH,
    SIDE_DISTANCE,
    Rivets,
    allowable_stresses,
    gauge,
    largest_in_leg,
    rounded_down,
    usual_diameter,
)
from calcdoc.rules.historic.rule_set import HistoricRules
from calcdoc.rules.historic.stresses import ESSELBORN, allowable_stress
from calcdoc.rules.interface import BeamScreen, Rigidity
from calcdoc.rules.member import Member, Options, look_up
from calcdoc.rules.strut import check_as_a_strut
from calcdoc.stages.design.section import Design
from calcdoc.stages.design.sizes import flat_name, mm, record_size
from calcdoc.stages.fields import Distance, Model, Size
from calcdoc.statics.beam import BeamAnalysis, BeamSystem, Stiffness

_WIDEST_OUTSTAND = 14  # beyond the rivet line, in thicknesses


class CoverPlates(Model):
    """One plate on each flange of each beam, with two lines of rivets."""

    width: Size
    thickness: Size
    rivet: Size | None = None
    pitch: Size | None = None
    start: Distance | None = Field(None, alias="from")
    end: Distance | None = Field(None, alias="to")


def fit_cover_plates(design: Design, plates: CoverPlates, system: BeamSystem, *, is_spliced: bool) -> None:
    """From here on the design's rules check the beam with its plates."""
    context, at = design.context, design.context.at("cover_plates")
    if context.rules != "historic" or design.spec.compare_rules:
        remedy = 'Set rules = "historic" in this position, without compare_rules.'
        raise InputError("riveted cover plates are checked under the historic rules only", remedy, at)
    if is_spliced or any(section.shape != "I" for section in design.candidates):
        remedy = 'Remove cover_plates, or use type = "plate-girder".'
        raise InputError("cover plates are for I beams without splices", remedy, at)
    with located(at):
        allowable_stresses(design.material)
    stretch = plates.start.si if plates.start else 0.0, plates.end.si if plates.end else system.length
    if not stretch[0] < stretch[1] <= system.length * (1 + NOISE):
        remedy = f"Give from and to in rising order, within {system.length:g} m."
        raise InputError("the cover plates do not lie on the beam", remedy, at)
    if (plates.start or plates.end) and not system.determinate:
        remedy = "Remove from and to, so that they run over the whole length."
        raise InputError("short cover plates would shift the moments of an indeterminate beam", remedy, at)
    design.rules = _PlatedRules(plates, (stretch[0], min(stretch[1], system.length)), design.spec.existing)


def add_plates_weight(design: Design, member: Member, weight: Step) -> Step:
    """As if they ran over the whole length."""
    if not isinstance(design.rules, _PlatedRules):
        return weight
    calc, (b, delta) = member.calc, design.rules.sizes(member)
    gamma = look_up(calc, "gamma_P", member.material.unit_weight, "Raumgewicht der Platten", "kg/m3")
    formula = weight + 2 * member.count * b * delta * gamma
    return calc.step(calc.free_symbol("g_EP"), formula, "Eigengewicht mit Platten", unit=weight.unit.text)


@dataclass(frozen=True)
class _PlatedRules(HistoricRules):
    plates: CoverPlates
    stretch: tuple[float, float]
    exists: bool

    def sizes(self, member: Member) -> tuple[Step, Step]:
        calc, plates = member.calc, self.plates
        return (
            member.once("b_P", lambda: record_size(calc, "b_P", plates.width, 0, "Breite der Gurtplatten")),
            member.once("delta_P", lambda: record_size(calc, "delta_P", plates.thickness, 0, "Ihre Dicke")),
        )

    def beam_screen(self, material: Material, options: Options, analysis: BeamAnalysis) -> BeamScreen:
        return lambda *_: 0.0

    def size_beam(self, member: Member, effects: BeamEffects) -> Callable[[], Rigidity]:
        k = allowable_stress(member, "bending", "k", "allowable")
        M = effects.moment("M", effects.analysis.characteristic, "Maßgebendes Moment")
        return partial(self._check, member, effects, M, k)

    def _check(self, member: Member, effects: BeamEffects, M: Step, k: Step) -> Rigidity:
        """Shear, buckling and lateral buckling are those of the beam without its plates."""
        calc, analysis, loads = member.calc, effects.analysis, effects.analysis.characteristic
        (b, delta), h, t_f, J = self.sizes(member), *map(member.value, ("h", "t_f", "I_y"))
        d, many = self._rivet(member), member.times_number
        formula = J + many(2 * (b * delta**3 / 12 + b * delta * ((h + delta) / 2) ** 2))
        gross = calc.step("J_b", formula, "Mit Platten", unit="cm4")
        holes = many(4 * d * (t_f + delta) * ((h + delta - t_f) / 2) ** 2)
        W = calc.step("W_1", 2 * (gross - holes) / (h + 2 * delta), "Mit Lochabzug", unit="cm3")
        axial = []
        if analysis.normal_force(loads):
            axial = [
                effects.normal_force("N", loads, "Größte Längskraft")
                / (member.value("A") - many(4 * d * t_f))
            ]
        sigma = calc.step("sigma", sum(axial, start=M / calc.publish(W)), "Biegespannung", unit="stress")
        calc.check("Biegung", calc.publish(sigma) <= k, source=ESSELBORN)
        t = self._check_rivets(member, effects, d, gross)
        if bare := self._bare(analysis.system, 2 * t.si):
            worst = max(bare, key=lambda each: abs(analysis.moment(loads).peak(each).value))
            M_E = effects.moment("M_E", loads, "Moment ohne Platten, zwei Nietreihen vom Ende", within=worst)
            formula = 2 * (J - many(4 * d * t_f * ((h - t_f) / 2) ** 2)) / h
            W_0 = calc.step("W_0", formula, "Träger mit Lochabzug", unit="cm3")
            sigma = calc.step("sigma_E", sum(axial, start=M_E / W_0), "Biegespannung dort", unit="stress")
            calc.check("Biegung am Plattenende", sigma <= k, source=ESSELBORN)
        bar.check_shear(member, lambda: effects.shear("Q", loads, "Maßgebende Querkraft"), askew=False)
        check_as_a_strut(
            member, effects, [loads], lambda m, strut, forces, _: bar.check_buckling(m, strut, forces)
        )
        tipping.check_beam(member, analysis)
        E = look_up(calc, "E", member.material.E, "Elastizitätsmodul", "kg/cm2")
        stiffness = Stiffness(
            steps=tuple((*each, J.si / gross.si) for each in self._bare(analysis.system, 0))
        )
        if ratio := deflection.span_ratio(member.material, member.options):
            with calc.serviceability():
                check_fields(calc, effects, E, gross, ratio, "", stiffness)
        else:
            calc.unchecked("Durchbiegung", "Eine Grenze ist nicht festgelegt.")
        self._present(member, d.si, t.si)
        return Rigidity(E, gross, stiffness)

    def _bare(self, system: BeamSystem, overlap: float) -> list[tuple[float, float]]:
        """Where the plates are missing, or do not carry yet."""
        start, end = self.stretch
        left = [(0.0, min(start + overlap, system.length))] if start else []
        return left + ([(max(end - overlap, 0.0), system.length)] if end < system.length else [])

    def _rivet(self, member: Member) -> Step:
        calc, s, plates = member.calc, member.section, self.plates
        # Half of the fillet is no seat for a rivet's head.
        root = s.t_w / 2 + s.r_1 / 2
        largest, line = largest_in_leg(s.b / 2, root), gauge(s.b / 2, root)
        size = plates.rivet.si if plates.rivet else usual_diameter(s.t_f, largest) or 0.010
        outstand = plates.width.si / 2 - line
        if size > largest * (1 + NOISE) or outstand < SIDE_DISTANCE * size * (1 - NOISE):
            calc.fail("Nietdurchmesser", f"Für Niete von {mm(size)} mm sind Flansch oder Platte zu schmal.")
        if outstand > _WIDEST_OUTSTAND * plates.thickness.si:
            calc.fail(
                "Beulen der Platte", "Sie steht um mehr als ihre 14-fache Dicke über die Nietreihe vor."
            )
        return record_size(calc, "d_N", plates.rivet, size, "Nietdurchmesser")

    def _check_rivets(self, member: Member, effects: BeamEffects, d: Step, gross: Step) -> Step:
        calc, (b, delta), loads = member.calc, self.sizes(member), effects.analysis.characteristic
        rivets = Rivets.record(calc, d, member.material, member.options.written.get("allowable_shear"))
        Q = effects.shear("Q_P", loads, "Querkraft im Bereich der Platten", within=self.stretch)
        flow = Q * b * delta * (member.value("h") + delta) / (2 * gross)
        T = calc.step("T_P", flow, "Schubfluss", unit="shear_flow")
        N = rivets.capacity(min(member.value("t_f"), delta, key=si_of), 1, "N_K", "Kopfniet")
        closest, widest = (multiple * d.si for multiple in FLANGE_PITCH)
        chosen = max(closest, rounded_down(min(widest, 2 * N.si / T.si) if T.si else widest))
        t = calc.publish(record_size(calc, "t_N", self.plates.pitch, chosen, "Nietteilung"), "pitch")
        calc.check("Kopfniete", T * t <= 2 * N)
        calc.check("Nietteilung", t >= rivets.row_distance(), source=rivets.row_source)
        return t

    def _present(self, member: Member, d: float, pitch: float) -> None:
        calc, material, section = member.calc, member.material, member.section
        if calc.is_trial:
            return
        b, delta, length = self.plates.width.si, self.plates.thickness.si, self.stretch[1] - self.stretch[0]
        name, count = flat_name(b, delta), 2 * member.count
        calc.section = f"{member.designation} mit {count} Platten {name}"
        weight = count * b * delta * length * material.unit_weight.value
        calc.list_material(f"Gurtplatte {name}", material.name, count, length, weight, existing=self.exists)
        scale = max(standard_scale(section.h + 2 * delta, 40), standard_scale(b, 60))
        caption, s = f"Platten {name}, Niete Ø {mm(d)} alle {mm(pitch)} mm", 1000 / scale
        canvas = Canvas("Gurtplatten", scale=scale, centred=True, caption=caption)
        canvas.polygon([(y * s, z * s) for y, z in outline(section)[0]], "cut")
        for up in (1, -1):
            canvas.rectangle((-b / 2 * s, up * section.h / 2 * s), b * s, up * delta * s, "cut")
        calc.figure(canvas)
        calc.unchecked("Auflagerpressung", "Die Auflager sind nicht Gegenstand dieser Position.")
        if not self.exists:
            text = "Die Niete schwächen die starken Flansche sehr; meist ist ein Blechträger vorzuziehen."
            calc.note("Gurtplatten auf Walzträgern", text, source=ESSELBORN)
