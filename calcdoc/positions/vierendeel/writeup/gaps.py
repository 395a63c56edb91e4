"""What historic rules have no check for, and what the input leaves too little for."""

import numpy as np

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import format_number
from calcdoc.positions.vierendeel.judges import AllowableStresses
from calcdoc.positions.vierendeel.plan import Plan
from calcdoc.positions.vierendeel.writeup.checks import Peaks
from calcdoc.positions.vierendeel.writeup.recorded import cited
from calcdoc.rules.gaps import warn_unchecked
from calcdoc.rules.torsion import can_tip, stiffness_ratio, warping_constant
from calcdoc.statics.twisting import Rigidities

_SAFE_TIPPING = 2.0
_MOST_C_1 = 2.27


def name_the_gaps(calc: Calculation, plan: Plan, judged: AllowableStresses, peaks: Peaks) -> None:
    with calc.detailed():
        calc.note(
            "Gültigkeit",
            "Die Rechnung gilt innerhalb der Elastizitätsgrenze, nach Theorie erster Ordnung und ohne "
            "Schubverformung. Über den Bruchzustand sagt sie nichts.",
            source=cited("Die Verhältnisse außerhalb Elastizitätsgrenze"),
        )
    limits, no_web, no_width, impossible = judged.limits, [], [], []
    for entry in plan.entries:
        member = judged.girder.members[entry.bars[0]]
        if not member.shear_area:
            no_web.append(entry.name)
        needed = max(-peaks[b]["buckling"].N * limits.required_J(limits.free_lengths[b]) for b in entry.bars)
        if not member.J_lateral and needed > 0:
            no_width.append(f"{entry.name} {calc.amount(needed / member.stiffness_factor, 'cm4')}")
        if member.J > member.F * member.section.h**2 / 4:
            impossible.append(entry.name)
    if no_web:
        warn_unchecked(
            calc,
            "Schub und schiefe Wandspannung",
            f"Die Schubfläche ist nicht angegeben: {', '.join(no_web)}.",
        )
    if no_width:
        text = f"⟨J_z⟩ ist nicht angegeben. Erforderlich wäre: {'; '.join(no_width)}."
        warn_unchecked(calc, "Knicken aus der Trägerebene", text)
    if impossible:
        text = (
            f"{', '.join(impossible)}: ⟨J⟩ ist größer, als ein Querschnitt dieser Fläche und Höhe es "
            "haben kann. Das daraus berechnete ⟨W⟩ ist zu groß, die Biegespannung zu klein."
        )
        calc.note("Unstimmige Querschnittswerte", text, "warning")
    _warn_of_tipping(calc, plan, judged, peaks)


def _warn_of_tipping(calc: Calculation, plan: Plan, judged: AllowableStresses, peaks: Peaks) -> None:
    """Each bar between its nodes, under the placing of its largest stress; C₁ from its quarter points."""
    girder, safeties = judged.girder, {}
    G = girder.E / (stiffness_ratio(plan.material) if plan.material else 2.6)
    for bar, member in enumerate(girder.members):
        section, s = member.section, judged.frame.stations[bar]
        if not (section.I_z and section.I_t and can_tip(section)):
            continue
        M = np.abs(judged.frame.forces(bar)[2] @ judged.demands.strength.weights(peaks[bar]["sigma"].placing))
        if largest := float(M.max()):
            quarters = np.interp(np.array([0.25, 0.5, 0.75]) * s[-1], s, M)
            C_1 = min(12.5 * largest / (2.5 * largest + float(quarters @ (3, 4, 3))), _MOST_C_1)
            own = Rigidities(girder.E * section.I_z, G * section.I_t, girder.E * warping_constant(section))
            safeties[bar] = member.count * C_1 * own.critical_moment(s[-1]) / largest
    bar = min(safeties, key=safeties.__getitem__, default=-1)
    if safeties and safeties[bar] < _SAFE_TIPPING:
        text = f"{girder.outline.bar_name(bar)} kippt beim {format_number(safeties[bar], 3)}-fachen der Last."
        if safeties[bar] < 1:
            calc.fail("Kippen", text)
        else:
            calc.note("Kippen", text, "warning")
