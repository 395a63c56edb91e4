"""M_Ed and V_Ed of a beam without a section: the largest of all combinations, whatever the material."""

from collections.abc import Sequence

from calcdoc.chain.tables import CellValue
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import DesignCase, factor_names, governing, in_words
from calcdoc.stages.forces.beam.written_effects import WrittenEffects
from calcdoc.statics.beam import Effect


def write_design_forces(effects: WrittenEffects, annex: Annex, cases: Sequence[DesignCase]) -> None:
    calc, analysis = effects.calc, effects.analysis

    def peak(effect: Effect, case: DesignCase) -> float:
        return abs(analysis.envelope(effect, case.combination).peak().value)

    for_moment = governing(cases, lambda case: peak("moment", case))
    for_shear = governing(cases, lambda case: peak("shear", case))
    calc.heading("Schnittgrößen")
    other = "" if for_shear is for_moment else f", für die Querkraft {for_shear.title}"
    calc.text(f"Maßgebend ist {for_moment.title}{other}.")
    with calc.general():
        for name in factor_names(annex, cases):
            annex.record(calc, name)
    for single in dict.fromkeys(
        filter(None, (case.combination.single_load for case in (for_moment, for_shear)))
    ):
        annex.record(calc, annex.single_load(single.action) or "", f"Q_k_{single.action.tag[1:]}")
    rows: list[list[CellValue]] = [
        [
            c.name,
            in_words(c.combination),
            calc.amount(peak("moment", c), "kNm"),
            calc.amount(peak("shear", c), "kN"),
        ]
        for c in cases
    ]
    with calc.detailed():
        governs = {cases.index(for_moment), cases.index(for_shear)}
        calc.table(["Nr.", "Kombination", "⟨M_Ed⟩", "⟨V_Ed⟩"], rows, "Kombinationen", emphasised=governs)
    effects.draw([case.combination for case in cases], "Grenzlinien der Bemessungsschnittgrößen")
    calc.publish(effects.moment("M_Ed", for_moment.combination, "Moment", source=for_moment.source), "M_Ed")
    calc.publish(effects.shear("V_Ed", for_shear.combination, "Querkraft", source=for_shear.source), "V_Ed")
