"""The rafter where it sits on a purlin: the section that the Kerve leaves, and the pressure on the seat."""

from calcdoc.chain.errors import InputError
from calcdoc.chain.expression import minimum, sin
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.positions.roof import bearing, notch
from calcdoc.positions.roof.geometry import RAFTER, Roof
from calcdoc.positions.roof.seating import Seating
from calcdoc.rules.member import Member
from calcdoc.stages.forces.frame.brevity import governing_only, into_the_row
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.stages.forces.frame.trial import Trial

_USUAL_NOTCH, _USUAL_PURLIN = quantity("3 cm"), quantity("10 cm")
_DEEP, _TOO_DEEP = 1 / 3, 1 / 2  # of the rafter's depth


class Seats:
    """A pair of rafters has a Kerve only where it runs on over its foot, and its foot is a joint."""

    def __init__(self, roof: Roof, inputs: Inputs) -> None:
        assert roof.spec.section is not None
        self.roof, self.inputs, self.spec = roof, inputs, roof.spec.section
        is_notched = not roof.spec.is_pair or roof.overhang is not None
        self.depth = self.spec.notch or (_USUAL_NOTCH if is_notched else None)

    def check(self, trial: Trial, group: str, member: Member) -> None:
        if group != RAFTER:
            return
        calc, is_squared_timber = (
            member.calc,
            member.material.kind == "timber" and member.section.shape == "rectangle",
        )
        if not is_squared_timber:
            if self.spec.notch and self.spec.notch.si:
                raise InputError("only squared timber has a Kerve", "Remove notch.", self.spec.notch.origin)
            calc.unchecked("Auflagerpressung", "Die Auflager sind nicht Gegenstand dieser Position.")
        elif self.depth and self.depth.si >= _TOO_DEEP * member.section.h:
            calc.fail("Kerve", "Sie nimmt die Hälfte der Sparrenhöhe oder mehr.")
        elif (self.depth and self.depth.si) or not self.roof.spec.is_pair:
            self._write(Seating(self.roof, trial, member, self.inputs))

    def _write(self, at: Seating) -> None:
        calc, h, depth = at.calc, at.member.value("h"), self.depth if self.depth and self.depth.si else None
        calc.heading("Kerve" if depth else "Auflager")
        t = at.given("t_K", depth, "Kerventiefe") if depth else None
        if t and t.si > _DEEP * h.si:
            calc.note("Kerve", "Sie ist tiefer als ein Drittel der Sparrenhöhe.", "rule")
        if t and self.spec.notch is None:
            calc.assume("Kerve", f"Sie ist höchstens {t} tief.")
        left = at.step("h_ef", h - t, "Resthöhe", unit="cm") if t else h
        seat = None if self.roof.spec.is_pair else self._seat_length(at, t)
        cut = seat
        if t and self.roof.spec.is_pair and self.roof.overhang is None:
            cut = at.step("l_A", t / sin(self.roof.alpha), "Aufstandslänge", unit="cm")
        into_the_row(calc, [step for step in (left, cut) if step and step.formula and t])
        later = [notch.bending(at, left), notch.shear(at, left, cut)] if t else []
        later += [bearing.pressure(at, seat)] if seat else []
        at.shares.write()
        with governing_only(calc):
            for check in filter(None, later):
                check()

    def _seat_length(self, at: Seating, t: Step | None) -> Step:
        width = at.given("b_P", self.spec.bearing_length or _USUAL_PURLIN, "Pfettenbreite")
        text = f"Sie sind mindestens {width} breit, quer zur Faser so fest wie der Sparren und unnachgiebig."
        at.calc.assume("Pfetten", text)
        if t is None or self.roof.alpha.si == 0:
            return width
        return at.step("l_A", minimum(t / sin(self.roof.alpha), width), "Aufstandslänge", unit="cm")
