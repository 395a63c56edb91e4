"""What the checks of one member have in common under both rule sets: forces, holes, lengths and rivets."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import Self

from calcdoc.catalog.tables import Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.checks import Check
from calcdoc.chain.expression import Expr, maximum, minimum
from calcdoc.chain.step import Step
from calcdoc.positions.lattice.basis import Basis
from calcdoc.positions.lattice.force_steps import BarForce
from calcdoc.positions.lattice.makes import Make, is_flat, riveted_thickness
from calcdoc.positions.lattice.members import Member, Unheld
from calcdoc.rules.member import look_up
from calcdoc.stages.trusses.short_form import most_used, only_governing

MOST_RIVETS = 6  # in a row that carries evenly
_CROSSING = "Stabilitätstheorie gekreuzter Stäbe"


class Verification(ABC):
    """`leg` is the thickness of the chords' upright legs, which a web bar is riveted to.

    After `run`, `steps` holds the area F, the tension Z, the compression S and the number of rivets n,
    and `checks` the governing one of each kind.
    """

    def __init__(self, calc: Calculation, basis: Basis, member: Member, make: Make, leg: Expr | None) -> None:
        self.calc, self.basis, self.member, self.make, self.leg = calc, basis, member, make, leg
        self.steps: dict[str, Step] = {}
        self.checks: dict[str, Check] = {}

    def run(self) -> Self:
        with self.calc.suffixed(self.member.tag), only_governing(self.calc) as kept:
            section = self.make.section
            thickness = riveted_thickness(section, chord=self.member.is_chord)
            self._table(
                "t", thickness, "Dicke des Flacheisens" if is_flat(section) else "Dicke am Niet", "mm"
            )
            self._verify()
            kept += [check for kind, check in self.checks.items() if kind != "room"]
        return self

    @abstractmethod
    def _verify(self) -> None: ...

    @property
    def is_doubtful(self) -> bool:
        """Whether it passes, but with less safety than the rules mean it to have."""
        return False

    def utilisation(self, kind: str) -> float | None:
        return self.checks[kind].utilisation if kind in self.checks else None

    def _keep(
        self, symbol: str, formula: Expr, label: str, unit: str | None = None, source: str = ""
    ) -> Step:
        step = self.calc.step(self.calc.free_symbol(symbol), formula, label, unit=unit, source=source)
        self.steps[symbol] = step
        return step

    def _solved(self, symbol: str, si: float, unit: str, label: str, source: str = "") -> Step:
        """A value that rests on what the member's forces rest on."""
        forces = (force for force in (self.member.tension, self.member.compression) if force)
        inputs = [self.basis.net.pitch, *(step for force in forces for step in force.acting)]
        return self.calc.solved(self.calc.free_symbol(symbol), si, unit, label, inputs=inputs, source=source)

    def _count(self, kind: str, check: Check) -> None:
        self.checks[kind] = most_used([self.checks.get(kind, check), check])

    def _check(self, kind: str, name: str, demand: Expr, limit: Expr, source: str) -> None:
        self._count(kind, self.calc.check(f"{name} {self.member.title}", demand <= limit, source=source))

    def _times_count(self, value: Expr) -> Expr:
        return value if self.make.count == 1 else self.make.count * value

    def _table(self, symbol: str, value: float, label: str, unit: str, source: str = "") -> Step:
        if symbol not in self.steps:
            figure = Sourced(value, source or self.make.section.source)
            self.steps[symbol] = look_up(self.calc, symbol, figure, label, unit)
        return self.steps[symbol]

    def _force(self, force: BarForce, symbol: str) -> Step:
        """By size. It rests on both methods, so the short form takes it from the figure of the forces."""
        name = "Zugkraft" if force.pulls else "Druckkraft"
        label = f"{name} in {force.bar.name}" if len(self.member.bars) > 1 else name
        return self.calc.solved(self.calc.free_symbol(symbol), force.size, "kN", label, inputs=force.acting)

    def _forces(self, tension: str, compression: str) -> tuple[Step | None, Step | None]:
        for key, symbol, force in (
            ("Z", tension, self.member.tension),
            ("S", compression, self.member.compression),
        ):
            if force:
                self.steps[key] = self._force(force, symbol)
        return self.steps.get("Z"), self.steps.get("S")

    def _moment(self, symbol: str) -> Step | None:
        label = "Moment im Feld" if self.member.is_chord else "Moment aus den Stäben"
        return self._solved(symbol, self.member.bending.M, "kNm", label) if self.member.bending.M else None

    def _holes(self) -> Expr:
        """One hole a section, two in a tee's flange; with a cover plate, the two upright ones if larger."""
        d, section, plate = self.basis.d, self.make.section, self.make.plate
        count = self.make.count * (2 if section.shape == "T" and not self.member.is_chord else 1)
        holes = d * self.steps["t"] if count == 1 else count * d * self.steps["t"]
        if plate is None:
            return holes
        flange = self._table("t_f", section.t_f, "Dicke des waagerechten Schenkels", "mm")
        return maximum(
            holes, 2 * d * (flange + self._table("t_P", plate.b, "Dicke der Gurtplatte", "mm", plate.source))
        )

    @property
    def _is_one_whole(self) -> bool:
        return self.member.is_chord and (
            self.make.plate is not None or not self.basis.girder.spec.bars.separate
        )

    def _length(self) -> Expr:
        """From node to node."""
        net, rows = self.basis.net, self.member.bars[0].rows
        if self.member.role != "diagonal":
            return net.pitch if self.member.is_chord else net.h
        return net.diagonal if rows == net.m.si else rows * net.diagonal / net.m

    @property
    def _meshes(self) -> int:
        """Into how many parts the crossings of a network cut this bar."""
        is_crossed = self.member.role == "diagonal" and self.basis.girder.is_network
        return self.member.bars[0].rows if is_crossed else 1

    def _crossing_factor(self) -> Step:
        """On the whole length of a pressed bar in a network, whose crossings give way sideways."""
        assert self.member.compression is not None
        force, own = self.member.compression.size, self.make.count * self.make.section.I_min
        shares = [each.force / force / (1 + each.inertia / own) for each in self.member.crossed]
        factor = min(math.sqrt(max([1 / self._meshes**2, *shares])), 1.0)
        return self._solved("beta", factor, "", "Stützung an den Kreuzungen", _CROSSING)

    def _lateral_length(self, symbol: str, unheld: Unheld) -> Step:
        return self._solved(symbol, unheld.length, "m", "Abstand der Halterungen")

    def _riveting(self, forces: Sequence[Step], source: str, long_row: float = 1.0) -> None:
        """One section lies against a leg of the chord or a gusset; two hold a gusset between them.

        In a row of more than six, each rivet counts with the share `long_row`.
        """
        calc, count, stated, riveting = (
            self.calc,
            self.make.count,
            self.member.offer.rivets,
            self.basis.riveting,
        )
        if riveting is None or self.leg is None:
            return
        others = (self.basis.gusset,) if count == 2 else (self.basis.gusset, self.leg)
        thickness = minimum(self._times_count(self.steps["t"]), *others)
        rivets, force = (
            replace(riveting.rivets, calc=calc),
            max(forces, key=lambda step: step.si, default=None),
        )
        N = rivets.capacity(self._keep("t_L", thickness, "Leibungsdicke", "mm"), count)
        if long_row < 1 and force and (stated or force.si / N.si) > MOST_RIVETS:
            N = self._keep("F_L_Rd", long_row * N, "Niet, lange Reihe", source=source)
        if stated or force is None:
            n = calc.given(calc.free_symbol("n"), stated or 1, "Niete je Anschluss")
        else:
            n = rivets.count(force, N, calc.free_symbol("n"), "Niete je Anschluss")
        self.steps["n"] = n
        if force:
            self._check("rivets", "Niete", force, n * N, source)
        if n.si > 1:
            joint = self._keep("l_A", 2 * riveting.edge + (n - 1) * riveting.pitch, "Anschlusslänge", "cm")
            self._check("room", "Platz für die Niete", 2 * joint, self._length(), "")
