"""A load on a channel's web misses the shear centre. The old rules ignore the twist, so it only warns."""

import math

from calcdoc.chain.step import Step
from calcdoc.rules import torsion
from calcdoc.rules.deflection import reference_length
from calcdoc.rules.member import CONTINUOUS, Member
from calcdoc.statics.beam import BeamAnalysis


def warn_of_warping(member: Member, analysis: BeamAnalysis, M: Step, k: Step) -> None:
    """The warping stress adds to that of bending where web and flange meet."""
    calc, section = member.calc, member.section
    if section.shape != "U" or member.options.lateral_restraint == CONTINUOUS:
        return
    beam = torsion.rigidities(section, member.material)
    lever = torsion.shear_centre_offset(section) - (section.e_y - section.t_w / 2)
    # Of the bimoment M·e, plain torsion relieves the shortest field least, and under a central load.
    half = math.sqrt(beam.GI_t / beam.EI_w) * min(map(reference_length, analysis.system.fields)) / 2
    bimoment = M.si / member.carrying * lever * math.tanh(half) / half
    stress = bimoment * lever * (section.h - section.t_f) / 2 / torsion.warping_constant(section)
    label, inputs = "Wölbspannung aus Last auf dem Steg", [M, member.value("I_t"), member.value("I_w")]
    with calc.detailed():
        sigma_w = calc.solved(
            calc.free_symbol("sigma_w"), stress, "stress", label, inputs=inputs, source="Wölbkrafttorsion"
        )
        both = calc.step(
            calc.free_symbol("sigma_ges"),
            M / member.value("W_y") + sigma_w,
            "Spannung mit Torsion",
            unit="stress",
        )
    if both.si > k.si:
        text = f"Mit der Torsion aus der Last auf dem Steg steigt die Spannung auf {both}."
        calc.note("Torsion", f"{text} Das Profil ist gegen Verdrehen zu halten.", "warning")
