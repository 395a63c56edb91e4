"""What other positions take from the bars: the forces for their joints, and the values of their section."""

from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.chain.expression import maximum
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.timber import cross_section
from calcdoc.rules.eurocode.timber.material import by_product, characteristic, design_strength
from calcdoc.rules.eurocode.verification import Verification, at_most
from calcdoc.rules.member import Member
from calcdoc.stages.forces.frame.demands import Part
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.stages.forces.frame.trial import Trial


class BarForces(NamedTuple):
    """Design values, each from its own worst combination. N is signed, the others are sizes."""

    N_min: Step
    N_max: Step
    V: Step
    M: Step


def publish_forces(
    trial: Trial, inputs: Inputs, name: str, parts: Sequence[Part], printed: str = ""
) -> BarForces:
    """N_name_min, N_name_max, V_name and M_name; and Nc_name and Nt_name, compression and tension by size.

    `printed` takes the name's place in the symbols.
    """
    calc, loaded = trial.structure.context.calc, trial.structure.loaded
    demands = [demand for part in parts for demand in trial.demands[part]]
    rows = loaded.rows(bar for part in parts for bar in part.bars)
    pressed, pulled, V, M = (
        max((d.size(force) for d in demands), default=0.0) for force in ("compression", "tension", "V", "M")
    )
    least, most = (
        sign * float(trial.structure.envelope.totals(sign * trial.analysis.lines.N[rows]).max())
        for sign in (-1, 1)
    )

    def solved(symbol: str, value: float, label: str, unit: str = "kN") -> Step:
        with calc.hidden():
            shown = symbol.replace(name, printed) if printed else symbol
            return calc.publish(
                calc.solved(calc.free_symbol(shown), value + 0.0, unit, label, inputs=inputs.of()), symbol
            )

    solved(f"Nc_{name}", pressed, "Größte Druckkraft")
    solved(f"Nt_{name}", pulled, "Größte Zugkraft")
    return BarForces(
        solved(f"N_{name}_min", -pressed or max(least, 0.0), "Kleinste Normalkraft"),
        solved(f"N_{name}_max", pulled or min(most, 0.0), "Größte Normalkraft"),
        solved(f"V_{name}", V, "Größte Querkraft"),
        solved(f"M_{name}", M, "Größtes Moment", "kNm"),
    )


def publish_sizes(member: Member, suffix: str = "") -> None:
    with member.calc.hidden():
        for name in ("b", "h") if member.section.b else ("h",):
            member.calc.publish(member.value("h" if member.section.shape == "tube" else name), name + suffix)


def publish_as_a_beam(trial: Trial, member: Member) -> None:
    """Its sizes, and the bending stress and the resistances that a beam of its material gives."""
    calc, annex, value = member.calc, trial.structure.annex, member.value
    publish_sizes(member)
    with calc.hidden():
        if annex is None:
            M = maximum(calc.published["M_max"], -calc.published["M_min"])
            calc.publish(
                calc.step(calc.free_symbol("sigma_M"), M / value("W_y"), "Biegespannung", unit="stress"),
                "sigma",
            )
            return
        v, M_Ed = Verification(member, annex), calc.published["M_Ed"]
        if not member.material.timber:
            for name, symbols in (("M_Rd", ("M_c_Rd", "M_y_Rd")), ("V_Rd", ("V_Rd",))):
                if checked := next(filter(None, map(calc.steps.get, symbols)), None):
                    calc.publish(checked, name)
            return
        calc.publish(cross_section.bending_stress(v, "y", M_Ed), "sigma_m_d")
        bent, sheared = (v.under(_case_of(trial, force)) for force in ("M", "V"))
        resistance = design_strength(bent, "f_m_k") * value("W_y")
        calc.publish(v.step("M_Rd", resistance, "Aufnehmbares Moment des Querschnitts", ""), "M_Rd")
        ratio = v.parameter(by_product("k_cr", member.material)) / characteristic(v, "f_v_k")
        resistance = at_most(ratio, 1) * value("A") * design_strength(sheared, "f_v_k") / 1.5
        calc.publish(v.step("V_Rd", resistance, "Aufnehmbare Querkraft", ""), "V_Rd")


def _case_of(trial: Trial, force: str) -> DesignCase:
    """That of the result M_Ed or V_Ed."""
    size = trial.structure.context.calc.published[f"{force}_Ed"].si
    cases = (d.state.case for own in trial.demands.values() for d in own if d.size(force) == size)
    return next(cases, trial.structure.envelope.cases[0])
