"""The design forces of a column."""

from collections.abc import Mapping, Sequence

from calcdoc.chain.expression import maximum
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.rules.eurocode import account
from calcdoc.rules.eurocode.combinations import DesignCase, combined, combined_formula, governing
from calcdoc.rules.eurocode.verification import Strength, Verification
from calcdoc.rules.interface import ColumnEffects


def compression(column: ColumnEffects, case: DesignCase) -> float:
    """The largest design force; negative if there is only tension."""
    return combined(case.combination, column.ranges)


def design_cases(v: Verification, column: ColumnEffects) -> list[DesignCase]:
    """Q_k matters only where it exceeds the force that it replaces."""
    kept = [
        case
        for case in v.design_cases(column.actions)
        if (single := case.combination.single_load) is None or single.force > column.ranges[single.action][1]
    ]
    return [case.numbered(number) for number, case in enumerate(kept, 1)]


def worst(column: ColumnEffects, cases: Sequence[DesignCase], k: Strength) -> DesignCase:
    """Every stress is in proportion to N_Ed and every strength to `k`, so one combination governs."""
    return governing(cases, lambda case: compression(column, case) / k(case))


def record(
    v: Verification,
    column: ColumnEffects,
    cases: Sequence[DesignCase],
    governs: DesignCase,
    columns: Mapping[str, Sequence[CellValue]],
) -> Step:
    """The table of combinations with further `columns`, then N_Ed."""
    v.part("Tragfähigkeit")
    forces = [v.calc.amount(compression(column, case), "kN") for case in cases]
    account.write(v, column.actions, cases, {**columns, "⟨N_Ed⟩": forces}, [governs])
    return v.calc.publish(record_compression(v, column, governs), "N_Ed")


def record_compression(v: Verification, column: ColumnEffects, case: DesignCase) -> Step:
    single = case.combination.single_load
    formula = combined_formula(
        case.combination, column.parts, single=single and account.single_load(v, single)
    )
    if compression(column, case) < 0:
        formula = maximum(formula, 0)
    return v.step("N_Ed", formula, f"Druckkraft, {case.name}", case.source)


def record_tension(
    v: Verification, column: ColumnEffects, cases: Sequence[DesignCase], k: Strength
) -> tuple[DesignCase, Step] | None:
    """The combination that governs in tension, and its force; None if the column is never pulled."""
    whole = [case for case in cases if case.combination.single_load is None]
    case = governing(whole, lambda case: -combined(case.combination, column.ranges, -1) / k(case))
    if combined(case.combination, column.ranges, -1) >= 0:
        return None
    v.heading("Zug")
    v.calc.unchecked("Verankerung", "Die Stütze erhält Zug; ihre Anschlüsse müssen ihn aufnehmen.")
    formula = abs(combined_formula(case.combination, column.parts, -1))
    return case, v.step("N_t_Ed", formula, f"Zugkraft, {case.name}", case.source)
