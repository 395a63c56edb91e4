"""A column of steel, old iron or timber with loads across it."""

from collections.abc import Sequence

from calcdoc.catalog.materials import Material
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.rules import across
from calcdoc.rules.across import BentColumn, CheckBar, Checks, State
from calcdoc.rules.bar import BarForces, BarResult
from calcdoc.rules.eurocode import account
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import DesignCase, characteristic, combined, lasting_part
from calcdoc.rules.eurocode.scope import name_the_rest_of_a_column
from calcdoc.rules.eurocode.steel import material as steel
from calcdoc.rules.eurocode.timber import fire
from calcdoc.rules.eurocode.timber import material as timber
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.member import Member, Options
from calcdoc.statics.beam import Combination


def for_deflection(
    annex: Annex, made_of: Material, options: Options, column: BentColumn
) -> list[Combination]:
    k_def = annex[f"k_def_{options.service_class}"] if made_of.timber else 0.0
    return characteristic(annex, column.all_actions, k_def)


def check(v: Verification, column: BentColumn, check_bar: CheckBar) -> None:
    calc, member, cases = v.calc, v.member, _design_cases(v, column)

    def single(on: Member, state: State) -> Step | None:
        load = state.combination.single_load
        return account.single_load(Verification(on, v.annex), load) if load else None

    checks, states = Checks(column, check_bar, "_Ed", single), [_state(v, column, case) for case in cases]
    used = checks.utilisations(member, states)
    governs = across.worst(used)
    v.part("Tragfähigkeit")
    account.write(v, column.all_actions, cases, _columns(v, column, states, used), [cases[governs]])
    forces, result = checks.write(member, states[governs])
    across.publish(calc, forces, "_Ed")
    if result.M_cr:
        calc.publish(result.M_cr, "M_cr")
    least = [state._replace(sign=-1.0) for state in states if state.combination.single_load is None]
    checks.write_worst(member, [state for state in least if state.normal_force(column) < 0])
    _deflection(v, column)

    def in_fire(on: Member, case: DesignCase, sign: float) -> BarForces:
        unchecked = Checks(column, lambda _member, _bar, _forces: BarResult(()), "_Ed")
        return unchecked.write(on, State(case.combination, sign))[0]

    fire.check_column(v, column.all_actions, in_fire, column.bar)
    name_the_rest_of_a_column(calc, in_fire=member.options.fire is not None)


def _design_cases(v: Verification, column: BentColumn) -> list[DesignCase]:
    """Q_k matters only where it exceeds a force on the head that it replaces."""
    kept = [
        case
        for case in v.design_cases(column.all_actions)
        if (single := case.combination.single_load) is None
        or (single.action in column.ranges and single.force > column.ranges[single.action][1])
    ]
    return [case.numbered(number) for number, case in enumerate(kept, 1)]


def _state(v: Verification, column: BentColumn, case: DesignCase) -> State:
    whole, lasting = (combined(c, column.ranges) for c in (case.combination, lasting_part(v.annex, case)))
    share = min(max(lasting / whole, 0.0), 1.0) if whole > 0 else 0.0
    return State(case.combination, 1.0, case.duration, share, case.situation != "persistent")


def _columns(
    v: Verification, column: BentColumn, states: Sequence[State], used: Sequence[float]
) -> dict[str, list[CellValue]]:
    columns: dict[str, list[CellValue]] = {
        "⟨N_Ed⟩": [v.calc.amount(state.normal_force(column), "kN") for state in states]
    }
    for axis, plane in column.planes.items():
        peaks = (abs(plane.analysis.moment(state.across).peak().value) for state in states)
        columns[f"⟨M_{axis}_Ed⟩ aus Querlast"] = [v.calc.amount(peak, "kNm") for peak in peaks]
    columns["⟨eta⟩"] = [utilisation_cell(each if each < float("inf") else None) for each in used]
    return columns


def _deflection(v: Verification, column: BentColumn) -> None:
    member = v.member
    loads = for_deflection(v.annex, member.material, member.options, column)
    v.heading("Ausbiegung")
    v.part("Gebrauchstauglichkeit")
    if member.material.timber:
        v.k_def()
        across.check_deflection(
            member, column, loads, lambda: timber.characteristic(v, "E_0_mean"), "Ausbiegung mit Kriechen"
        )
    else:
        across.check_deflection(member, column, loads, lambda: steel.E(v), "Ausbiegung")
