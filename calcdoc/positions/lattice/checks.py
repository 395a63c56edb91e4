"""One member under historic rules: stress in the net section, buckling by Euler, and its rivets."""

from functools import cached_property

from calcdoc.chain.expression import Expr, maximum, pi, sqrt
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.positions.lattice.force_steps import GL_184
from calcdoc.positions.lattice.girder import ART_313, ART_315
from calcdoc.positions.lattice.makes import is_flat
from calcdoc.positions.lattice.verification import Verification
from calcdoc.rules.historic.euler import SOURCE, Euler
from calcdoc.rules.member import Member

_NOTATION = {"A": "F", "I_y": "J_y", "I_z": "J_z", "I_v": "J_min", "W_y": "W"}
_LEAST_SAFETY = 2


class AllowableStresses(Verification):
    def _verify(self) -> None:
        F = self._area()
        pull, push = self._forces("Z", "S")
        M = self._moment("M")
        bending = M / self._modulus() if M else None
        if pull:
            self._stress(
                "Zug", "sigma_z", pull, self._keep("F_n", F - self._holes(), "Nettofläche", "cm2"), bending
            )
        if push:
            self._stress("Druck", "sigma_d", push, F, bending)
            self._buckling(push)
        if bending and not (pull or push):
            self._check(
                "stress", "Biegung", self._keep("sigma_b", bending, "Biegespannung", "stress"), self._k, ""
            )
        if self.member.bending.Q:
            self._shear()
        if not self.member.is_chord:
            self._riveting([force for force in (pull, push) if force], ART_315)

    @cached_property
    def _profile(self) -> Member:
        return Member(self.calc, self.basis.girder.material, self.make.section, notation=_NOTATION)

    @property
    def _k(self) -> Step:
        assert self.basis.k is not None
        return self.basis.k

    @property
    def _euler(self) -> Euler:
        assert self.basis.euler is not None
        return self.basis.euler

    def _value(self, name: str) -> Step:
        """Of one section, by its name in the catalogue. A flat lies in the plane of the girder."""
        if not is_flat(self.make.section):
            return self._profile.value(name)
        b, t = self._table("b", self.make.section.h, "Breite des Flacheisens", "mm"), self.steps["t"]
        formula, label, unit = {
            "A": (b * t, "Fläche", "cm2"),
            "I_v": (b * t**3 / 12, "Trägheitsmoment", "cm4"),
            "W_y": (t * b**2 / 6, "Widerstandsmoment", "cm3"),
        }[name]
        return self.steps.get(_NOTATION[name]) or self._keep(_NOTATION[name], formula, label, unit)

    def _area(self) -> Step:
        area, plate = self._times_count(self._value("A")), self.make.plate
        if plate:
            b = self._table("b_P", plate.h, "Breite der Gurtplatte", "mm", plate.source)
            area += b * self._table("t_P", plate.b, "Dicke der Gurtplatte", "mm", plate.source)
        self.steps["F"] = area if isinstance(area, Step) else self._keep("F_ges", area, "Fläche", "cm2")
        return self.steps["F"]

    def _stress(self, name: str, symbol: str, force: Step, area: Step, bending: Expr | None) -> None:
        source = GL_184 if self.member.is_chord else ART_315
        if self.member.is_chord:
            with self.calc.detailed():
                self._keep("f", force / self._k, f"Erforderlicher Querschnitt auf {name}", "cm2", source)
        stress = force / area + bending if bending else force / area
        step = self._keep(symbol, stress, f"{name}spannung", "stress")
        self._check("stress", name, step, self._k, "" if bending else source)

    def _modulus(self) -> Expr:
        """For the edge that is farther from the centroid."""
        if self.make.plate is None:
            return self._times_count(self._value("W_y"))
        J, b, t, e = self._J_y, self.steps["b_P"], self.steps["t_P"], self.steps["e_z"]
        z = self._keep("z_s", e - b * t * (e + t / 2) / self.steps["F"], "Schwerpunkt", "cm")
        return self._keep("W_ges", J / maximum(self._height - z, z + t), "Widerstandsmoment", "cm3")

    def _shear(self) -> None:
        """The upright legs take it, as rectangles."""
        assert self.basis.riveting is not None
        Q = self._solved("Q", self.member.bending.Q, "kN", "Querkraft im Feld")
        tau = self._keep(
            "tau", 1.5 * Q / self._times_count(self._height * self.steps["t"]), "Schubspannung", "stress"
        )
        self._check("stress", "Schub", tau, self.basis.riveting.rivets.shear, "")

    def _buckling(self, force: Step) -> None:
        length = self._length() if self._meshes == 1 else self._length() / self._meshes
        s_k = self._keep("s_k", length, "Knicklänge", "m")
        apart = self.make.count > 1 and not self._is_one_whole
        label = "Nötig für jedes Eisen" if apart else "Nötiges Trägheitsmoment"

        def required(force: Step, length: Step, symbol: str) -> Step:
            return self._euler.required(
                self.calc, force / self.make.count if apart else force, length, symbol, label
            )

        needed = required(force, s_k, "J_erf")
        if not self.member.is_chord:
            self._check("buckling", "Knicken", needed, self._value("I_v"), ART_315)
            if self._meshes > 1:
                self._bulging(force)
            return
        self._check("buckling", "Knicken", needed, self._value("I_v") if apart else self._J_y, ART_313)
        if not apart and self.make.count > 1 and self.make.plate is None:
            self._stitching(force)
        unheld = max(self.member.unheld, key=lambda each: round(each.force.size * each.length**2, 3))
        s_z = self._lateral_length("s_z", unheld)
        if apart and s_z.si <= s_k.si * (1 + NOISE):
            return
        if unheld.force is not self.member.compression:
            force = self._force(unheld.force, "S_z")
        needed = required(force, s_z, "J_erf_z")
        self._check(
            "buckling", "Seitliches Knicken", needed, self._value("I_z") if apart else self._J_z(), ART_313
        )

    def _bulging(self, force: Step) -> None:
        """The Handbuch takes the crossings as fixed, and has no check for a mesh that bulges sideways."""
        length, J = self._crossing_factor() * self._length(), self._times_count(self._value("I_v"))
        safety = self._keep("nu_N", pi**2 * self._euler.E * J / (force * length**2), "Sicherheit im Netzwerk")
        self._count("buckling", self.calc.check(f"Ausbeulen {self.member.title}", safety >= _LEAST_SAFETY))

    @property
    def is_doubtful(self) -> bool:
        return "nu_N" in self.steps and self.steps["nu_N"].si < self._euler.safety.si * (1 - NOISE)

    def _stitching(self, force: Step) -> None:
        """A pair with a slot is one whole only if neither half can buckle between its stitch rivets."""
        formula = pi * sqrt(self._euler.E * self._value("I_v") / (self._euler.safety * force / 2))
        spacing = self._keep("e_H", formula, "Abstand der Heftniete", "cm", SOURCE)
        text = f"Mit Futterringen und schubfest, in jedem Feld und höchstens alle {spacing}."
        self.calc.assume(f"Heftniete im {self.member.title}", text)

    @property
    def _height(self) -> Step:
        return self._table("h", self.make.section.h, "Höhe des Eisens", "mm")

    @cached_property
    def _J_y(self) -> Step:
        own = self._times_count(self._value("I_y"))
        if self.make.plate:
            b, t, F = self.steps["b_P"], self.steps["t_P"], self.steps["F"]
            e = self._table("e_z", self.make.section.e_z, "Schwerpunkt vom Rücken", "cm")
            own += b * t**3 / 12 + (F - b * t) * b * t / F * (e + t / 2) ** 2
        return own if isinstance(own, Step) else self._keep("J_y_ges", own, "Gurtung als Ganzes", "cm4")

    def _J_z(self) -> Step:
        own: Expr = self._value("I_z")
        if self.make.count == 2:
            e = self._table("e_y", self.make.section.e_y, "Schwerpunkt vom Schlitz", "cm")
            own = 2 * (own + self._value("A") * (e + self.basis.gusset / 2) ** 2)
        if self.make.plate:
            own += self.steps["t_P"] * self.steps["b_P"] ** 3 / 12
        return own if isinstance(own, Step) else self._keep("J_z_ges", own, "Gurtung, seitlich", "cm4")
