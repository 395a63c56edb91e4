"""The old rules do not check a rolled web under a concentrated force, so too high a pressure only warns."""

from calcdoc.chain.step import Step
from calcdoc.rules import web_loads
from calcdoc.rules.member import Member
from calcdoc.rules.web_loads import Patch
from calcdoc.statics.beam import BeamAnalysis

_SPREAD = 2.5  # through flange and fillet, to each side


def warn_of_crushing(member: Member, analysis: BeamAnalysis, k: Step) -> None:
    section, calc = member.section, member.calc
    if calc.is_trial or not web_loads.has_a_web(member):
        return
    spread = _SPREAD * (section.t_f + section.r_1)
    thickness = member.carrying * section.t_w * (2 if section.shape == "box" else 1)

    def pressure(patch: Patch) -> float:
        length = patch.length + spread + min(patch.gap, spread)
        return patch.force(analysis, analysis.characteristic) / (thickness * length)

    worst = max(web_loads.patches(member, analysis), key=pressure, default=None)
    if worst and pressure(worst) > k.si:
        text = (
            f"{worst.where(member, analysis)}: Bei {calc.amount(worst.length, 'cm')} starrer Länge "
            f"erhält der Steg {calc.amount(pressure(worst), 'stress')} Druck, mehr als ⟨{k.symbol}⟩. "
            "Er ist auszusteifen."
        )
        calc.note("Lasteinleitung", text, "warning")
