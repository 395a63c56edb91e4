"""The rafter where it sits on a purlin: the section that the Kerve leaves, and the pressure on the seat."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.chain.expression import Expr, as_expr, cos, minimum, sin, sqrt, total
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.positions.roof.geometry import RAFTER, Roof, Seat
from calcdoc.rules.eurocode.standards import EC5, EC5_NA
from calcdoc.rules.eurocode.timber.material import by_product, characteristic, design_strength, timber_of
from calcdoc.rules.eurocode.verification import Verification, at_most
from calcdoc.rules.historic.stresses import allowable_stress
from calcdoc.rules.member import Member
from calcdoc.stages.forces.frame.brevity import governing_only
from calcdoc.stages.forces.frame.checks import force_sum
from calcdoc.stages.forces.frame.envelope import State, first_largest
from calcdoc.stages.forces.frame.shares import Inputs, Shares, Sum
from calcdoc.stages.forces.frame.structure import Trial
from calcdoc.statics.frame_bars import Floats

_USUAL_NOTCH, _USUAL_PURLIN, _SPREAD = quantity("3 cm"), quantity("10 cm"), quantity("3 cm")
_DEEP, _TOO_DEEP = 1 / 3, 1 / 2  # of the rafter's depth
_MILLIMETRE = quantity("1 mm")
_SPREAD_ALONG = as_expr(_SPREAD)


@dataclass(frozen=True)
class _Worst:
    severity: float
    seat: Seat
    state: State
    row: int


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
            _Checks(self, trial, member).write()


class _Checks:
    def __init__(self, seats: Seats, trial: Trial, member: Member) -> None:
        self.roof, self.trial, self.member, self.calc = seats.roof, trial, member, member.calc
        self.group, self.seats = trial.structure.groups[RAFTER], seats
        self.shares = Shares(member.calc, trial.structure.loaded.lots, seats.inputs)
        depth = seats.depth if seats.depth and seats.depth.si else None
        self.calc.heading("Kerve" if depth else "Auflager")
        self.t = self._given("t_K", depth, "Kerventiefe") if depth else None

    def write(self) -> None:
        calc, h, t = self.calc, self.member.value("h"), self.t

        if t and t.si > _DEEP * h.si:
            calc.note("Kerve", "Sie ist tiefer als ein Drittel der Sparrenhöhe.", "rule")
        if t and self.seats.spec.notch is None:
            calc.assume("Kerve", f"Sie ist höchstens {t} tief.")
        left = self._step("h_ef", h - t, "Resthöhe", unit="cm") if t else h
        seat = None if self.roof.spec.is_pair else self._seat_length()
        later = [self._bending(left), self._shear(left, seat)] if t else []
        later += [self._pressure(seat)] if seat else []
        self.shares.write()
        with governing_only(calc):
            for check in filter(None, later):
                check()

    def _seat_length(self) -> Step:
        stated = self.seats.spec.bearing_length
        width = self._given("b_P", stated or _USUAL_PURLIN, "Pfettenbreite")
        self.calc.assume(
            "Pfetten",
            f"Sie sind mindestens {width} breit, quer zur Faser so fest wie der Sparren und unnachgiebig.",
        )
        if self.t is None or self.roof.alpha.si == 0:
            return width
        return self._step("l_A", minimum(self.t / sin(self.roof.alpha), width), "Aufstandslänge", unit="cm")

    def _beside(self, seat: Seat) -> list[int]:
        """The stations next to the support."""
        loaded, node = self.trial.structure.loaded, seat.support.node
        return [
            int(loaded.rows([index])[end])
            for index, bar in enumerate(loaded.frame.bars)
            for end, at in ((0, bar.start), (-1, bar.end))
            if at == node
        ]

    def _worst(self, seats: Sequence[Seat], effects: Callable[[Seat], Floats]) -> _Worst | None:
        envelope, found = self.trial.structure.envelope, []
        strengths = np.array([self.group.strength(case) for case in envelope.cases])[:, None]
        for seat in seats:
            own = effects(seat)
            totals = envelope.totals(own) / strengths
            case, row = first_largest(totals)
            found.append(_Worst(float(f"{totals[case, row]:.7g}"), seat, envelope.state(case, own[row]), row))
        return max(
            (each for each in found if each.severity > 0), key=lambda each: each.severity, default=None
        )

    def _bending(self, left: Step) -> Callable[[], None] | None:
        """Normal force and moment add up linearly, which is on the safe side for compression."""
        (N, _, M), kern, timber = self.trial.analysis.lines, left.si / 6, self.member.material.timber

        def stresses(seat: Seat) -> Floats:
            pulled, pressed = (
                (timber.f_m_k / timber.f_t_0_k, timber.f_m_k / timber.f_c_0_k) if timber else (1, 1)
            )
            return np.array(
                [
                    m * M[row] + n * kern * N[row]
                    for row in self._beside(seat)
                    for m in (1, -1)
                    for n in (pulled, -pressed)
                ]
            )

        worst = self._worst([seat for seat in self.roof.seats if not seat.is_end], stresses)
        if worst is None:
            return None
        row, where = self._beside(worst.seat)[worst.row // 4], f"über {worst.seat.name}"
        pulls = float(N[row] @ worst.state.factors) > 0
        M_Ed, N_Ed = (
            self.shares.add(force_sum(self.trial, force, where, line[row], worst.state))
            for force, line in (("M", M), ("tension" if pulls else "compression", N))
        )

        def check() -> None:
            calc, b = self.calc, self.member.times_number(self.member.value("b"))
            bent, axial = 6 * M_Ed / (b * left**2), N_Ed / (b * left)
            if (v := self._under(worst)) is None:
                sigma = self._step("sigma_K", bent + axial, "Randspannung", unit="stress")
                calc.check(
                    "Biegung an der Kerve",
                    sigma <= allowable_stress(self.member, "bending", "k_b", "allowable"),
                )
                return
            f_m, f_n = design_strength(v, "f_m_k"), design_strength(v, "f_t_0_k" if pulls else "f_c_0_k")
            source = f"{EC5}, Gl. {'6.17' if pulls else '6.19'}"
            shares = [axial / f_n if pulls else (axial / f_n) ** 2, bent / f_m]
            calc.check(
                "Biegung an der Kerve",
                self._step("eta_Kerve", total(shares), "Restquerschnitt", source) <= 1,
                source=source,
            )

        return check

    def _shear(self, left: Step, seat_length: Step | None) -> Callable[[], None] | None:
        """At an end, the Kerve is a notch on the side of the support."""
        V, annex = self.trial.analysis.lines.V, self.group.annex
        is_cut = annex is not None and seat_length is not None
        trial_k_v = self._k_v(self.calc.trial(), left, seat_length).si if seat_length and is_cut else 1.0
        worst = self._worst(
            self.roof.seats,
            lambda seat: np.vstack([own := V[self._beside(seat)], -own]) / (trial_k_v if seat.is_end else 1),
        )
        if worst is None:
            return None
        rows = self._beside(worst.seat)
        effects = V[rows[worst.row % len(rows)]]
        V_Ed = self.shares.add(force_sum(self.trial, "V", f"an {worst.seat.name}", effects, worst.state))

        def check() -> None:
            calc, area = self.calc, self.member.times_number(self.member.value("b")) * left

            if (v := self._under(worst)) is None:
                tau = self._step("tau_K", 1.5 * V_Ed / area, "Schubspannung", unit="stress")
                calc.check(
                    "Schub an der Kerve",
                    tau <= allowable_stress(self.member, "shear", "tau_zul", "allowable_shear"),
                )
                return
            ratio = v.parameter(by_product("k_cr", v.member.material)) / characteristic(v, "f_v_k")
            k_cr = v.derived("k_cr", at_most(ratio, 1), "Rissfaktor", f"{EC5_NA}, zu 6.1.7(2)")
            limit: Expr = design_strength(v, "f_v_k")
            if is_notch := bool(seat_length and worst.seat.is_end):
                assert seat_length is not None
                limit = self._k_v(calc, left, seat_length) * limit
            tau = self._step("tau_K_d", 1.5 * V_Ed / (k_cr * area), "Schubspannung", unit="stress")
            calc.check(
                "Schub an der Kerve", tau <= limit, source=f"{EC5}, Gl. {'6.60' if is_notch else '6.13'}"
            )

        return check

    def _k_v(self, calc: Calculation, left: Step, seat_length: Step) -> Step:
        h, k_n = self.member.value("h"), 6.5 if timber_of(self.member.material).glulam else 5
        a = calc.step(calc.free_symbol("alpha_K"), left / h, "Höhenverhältnis")
        lever = sqrt(a * (1 - a)) + 0.4 * seat_length / h * sqrt(1 / a - a**2)
        return calc.step(
            calc.free_symbol("k_v"),
            at_most(k_n / (sqrt(h / _MILLIMETRE) * lever), 1),
            "Ausklinkung",
            source=f"{EC5}, Gl. 6.62",
        )

    def _pressure(self, length: Step) -> Callable[[], None] | None:
        """The purlin is pressed square to its grain, and the rafter at 90° − α to its own."""
        reactions, b = self.trial.analysis.reactions, self.member.times_number(self.member.value("b"))
        spread = min(_SPREAD.si * np.cos(self.roof.alpha.si), length.si)
        on_rafter = self._worst(
            self.roof.seats,
            lambda seat: reactions[seat.support.node, 1:2] / (length.si + spread * (2 - seat.is_end)),
        )
        on_purlin = self._worst(self.roof.seats, lambda seat: reactions[seat.support.node, 1:2])
        if on_rafter is None or on_purlin is None:
            return None
        both = [on_purlin] + [on_rafter] * (
            self.group.annex is not None and on_rafter.seat is not on_purlin.seat
        )
        symbol = "F_d" if self.group.annex else "F_A"
        forces = [
            self.shares.add(
                Sum(
                    symbol=symbol,
                    label="Auflagerkraft",
                    where=f"auf {w.seat.name}",
                    unit="kN",
                    effects=reactions[w.seat.support.node, 1],
                    state=w.state,
                )
            )
            for w in both
        ]

        def check() -> None:
            calc, alpha = self.calc, self.roof.alpha
            if (v := self._under(on_purlin)) is None:
                if self.member.material.allowable is None:
                    calc.unchecked(
                        "Auflagerpressung", "Ein zulässiger Druck quer zur Faser ist nicht bekannt."
                    )
                    return
                sigma = self._step("sigma_q", forces[0] / (b * length), "Querdruck", unit="stress")
                calc.check("Querdruck", sigma <= allowable_stress(self.member, "across", "k_q"))
                return
            is_clear = min(span.si for span in self.roof.spans) - length.si >= 2 * self.member.section.h
            k_c_90 = v.parameter(by_product("k_c_90", v.member.material)) if is_clear else 1
            sigma = self._step(
                "sigma_c_90_d", forces[0] / ((b + 2 * _SPREAD_ALONG) * length), "Querdruck", unit="stress"
            )
            calc.check(
                "Querdruck der Pfette",
                sigma <= k_c_90 * design_strength(v, "f_c_90_k"),
                source=f"{EC5}, Gl. 6.3",
            )
            v = v.under(on_rafter.state.case)
            f_0, f_90, source = (
                design_strength(v, "f_c_0_k"),
                design_strength(v, "f_c_90_k"),
                f"{EC5}, Gl. 6.16",
            )
            strength = self._step(
                "f_c_alpha_d",
                f_0 / (f_0 / (k_c_90 * f_90) * cos(alpha) ** 2 + sin(alpha) ** 2),
                "schräg zur Faser",
                source,
                "stress",
            )
            gain = _SPREAD_ALONG * cos(alpha) if spread < length.si else length
            area = b * (length + (gain if on_rafter.seat.is_end else 2 * gain))
            sigma = self._step("sigma_c_alpha_d", forces[-1] / area, "Pressung", unit="stress")
            calc.check("Pressung des Sparrens", sigma <= strength, source=source)

        return check

    def _under(self, worst: _Worst) -> Verification | None:
        return (
            Verification(self.member, self.group.annex).under(worst.state.case) if self.group.annex else None
        )

    def _given(self, symbol: str, value: object, label: str) -> Step:
        return self.calc.given(self.calc.free_symbol(symbol), value, label)

    def _step(
        self, symbol: str, formula: Expr, label: str, source: str = "", unit: str | None = None
    ) -> Step:
        return self.calc.step(self.calc.free_symbol(symbol), formula, label, source=source, unit=unit)
