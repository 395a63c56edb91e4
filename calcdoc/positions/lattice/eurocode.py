"""One member under Eurocode: its forces go to the shared member checks, and its rivets to EN 1993-1-8."""

import math
from dataclasses import replace

from calcdoc.catalog.section import OWN_FAMILY, Section
from calcdoc.chain.expression import Expr, maximum, sqrt
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.positions.lattice.makes import Make, is_flat
from calcdoc.positions.lattice.verification import Verification
from calcdoc.rules.bar import Bar, BarForces, Bending
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.eurocode.steel.material import yield_strength
from calcdoc.rules.eurocode.steel.rivets import JOINTS
from calcdoc.rules.historic.rivets import gauge
from calcdoc.rules.member import Member

_LONG_ROW = 0.75  # the least β_Lf of 3.8
_ONE_LEG = {2: 0.46, 3: 0.54}  # β of Tab. 3.8 for two rivets and for more, at a pitch of 3·d
_STITCHES = 15  # radii of gyration, Tab. 6.9


def as_one(make: Make, slot: float) -> Section:
    """A riveted chord as one elastic section, whose plates count with the thickness of one part."""
    part, count, plate = make.section, make.count, make.plate
    b, t = (plate.h, plate.b) if plate else (0.0, 0.0)
    centroid = (count * part.A * part.e_z - b * t**2 / 2) / make.area  # from the back of the parts
    I_y = count * (part.I_y + part.A * (part.e_z - centroid) ** 2) + b * t * (
        t**2 / 12 + (centroid + t / 2) ** 2
    )
    spread = part.A * (part.e_y + slot / 2) ** 2 if count == 2 else 0.0
    I_z = count * (part.need("I_z") + spread) + t * b**3 / 12
    width, edges = max(count * part.b + (count - 1) * slot, b), (centroid + t, part.h - centroid)
    return Section(
        name=make.name,
        family=OWN_FAMILY,
        source="aus den Teilen berechnet",
        shape="I" if part.shape == "U" and not plate else "T",
        h=part.h + t,
        b=width,
        t_w=part.t_w,
        t_f=part.t_f,
        r_1=part.r_1,
        A=make.area,
        I_y=I_y,
        I_z=I_z,
        W_y=I_y / max(edges),
        W_z=2 * I_z / width,
        e_y=width / 2,
        z_top=edges[0],
        z_bottom=edges[1],
        t_shear=count * part.t_w,
        S_y=1.5 * I_y / part.h,  # so that the upright legs take the shear as rectangles
        I_t=count * part.need("I_t") + b * t**3 / 3,
    )


class MemberChecks(Verification):
    def _verify(self) -> None:
        steel, calc, member, make = self.basis.girder.steel, self.calc, self.member, self.make
        assert steel is not None
        if self._is_one_whole and (make.count > 1 or make.plate):
            section = steel.member(calc, as_one(make, self.basis.gusset.si), 1)
            spacing = calc.amount(_STITCHES * (make.section.I_min / make.section.A) ** 0.5, "cm")
            calc.assume(
                f"Heftniete im {member.title}", f"Höchstens alle {spacing}.", source=f"{EC3}, Tab. 6.9"
            )
        else:
            section = steel.member(calc, make.section, make.count)
        self.steps["F"] = section.value("A")
        pull, push = self._forces("N_t_Ed", "N_c_Ed")
        if not member.is_chord:
            self._riveting([force for force in (pull, push) if force], f"{JOINTS}, 3.6 und 3.8", _LONG_ROW)
        M = self._moment("M_Ed")
        V = self._solved("V_Ed", member.bending.Q, "kN", "Querkraft im Feld") if member.bending.Q else None
        forces = BarForces(V_z=V, M_y=Bending(M) if M else None)
        length = self._keep("L", self._length(), "Stablänge", "m")
        bar = Bar(
            length=length, buckling_y=None, buckling_z=None, twisting=length if M else None, name=member.title
        )
        if pull:
            pulled = replace(bar, net_area=self._net_area(), buckling_z=length if M else None)
            self._run(section, pulled, self._eccentric(replace(forces, tension=pull), pull))
        if push:
            self._run(
                section, self._pressed(section, bar), self._eccentric(replace(forces, compression=push), push)
            )
        if M and not (pull or push):
            self._run(section, replace(bar, buckling_z=length), forces)

    def _run(self, section: Member, bar: Bar, forces: BarForces) -> None:
        assert self.basis.girder.steel is not None
        for check in self.basis.girder.steel.rules.check_bar(section, bar, forces).checks:
            self._count("buckling" if forces.compression else "stress", check)

    @property
    def _rivets(self) -> int:
        """At each end; two are assumed where the rivets are not given."""
        return round(self.steps["n"].si) if "n" in self.steps else 2

    @property
    def _is_web_angle(self) -> bool:
        return self.make.section.shape == "L" and not self.member.is_chord

    def _net_area(self) -> Step:
        net, section = self.steps["F"] - self._holes(), self.make.section
        if not self._is_web_angle:
            return self._keep("A_net", net, "Nettofläche", "cm2")
        formula: Expr
        if self._rivets == 1:
            edge = self._table(
                "e_2", section.h - gauge(section.h, section.t_f), "Randabstand", "mm", "Wurzelmaß"
            )
            formula = self._times_count(2 * (edge - 0.5 * self.basis.d) * self.steps["t"])
        else:
            formula = _ONE_LEG[min(self._rivets, 3)] * net
        return self._keep("A_net", formula, "Ein Schenkel vernietet", "cm2", f"{JOINTS}, 3.10.3")

    def _eccentric(self, forces: BarForces, N: Step) -> BarForces:
        """A single section lies beside the plane of the girder. An angle's own rules allow for that."""
        section = self.make.section
        has_own_rule = self._is_web_angle and (self._rivets > 1 or forces.tension is not None)
        if self.member.is_chord or self.make.count > 1 or is_flat(section) or has_own_rule:
            return forces
        is_channel = section.shape == "U"
        e = self._table("e", section.e_y if is_channel else section.e_z, "Schwerpunkt vom Rücken", "mm")
        if is_channel:
            return replace(forces, M_z=Bending(self._keep("M_z_Ed", N * e, "Versatzmoment")))
        formula = forces.M_y.moment + N * e if forces.M_y else N * e
        return replace(forces, M_y=Bending(self._keep("M_y_Ed", formula, "Versatzmoment")))

    def _pressed(self, section: Member, bar: Bar) -> Bar:
        in_plane = sideways = bar.length
        if self._meshes > 1:
            in_plane = sideways = self._keep("L_cr", self._crossing_factor() * bar.length, "Knicklänge", "m")
        if self.member.is_chord:
            unheld = max(self.member.unheld, key=lambda each: each.length)
            if abs(unheld.length / in_plane.si - 1) > NOISE:
                sideways = self._lateral_length("L_cr_z", unheld)
        elif self._is_web_angle and self.make.count == 1 and self._rivets > 1:
            in_plane = sideways = self._effective_length(section, in_plane)
        return replace(bar, buckling_y=in_plane, buckling_z=sideways, twisting=sideways)

    def _effective_length(self, section: Member, length: Step) -> Step:
        """That of the slenderness 0,35 + 0,7·λ, but never below the bar's own."""
        f_y = yield_strength(section.material, section.options, section.section)
        limit = self._solved(
            "lambda_1", math.pi * math.sqrt(section.material.E.value / f_y), "", "Bezugsschlankheit"
        )
        formula = 0.35 * limit * sqrt(section.value("I_v") / self.steps["F"]) + 0.7 * length
        return self._keep("L_eff", maximum(length, formula), "Einzelner Winkel", "m", f"{EC3}, BB.1.2")
