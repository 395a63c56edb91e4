"""A beam's deflection against l/n, field by field."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.rules.effects import BeamEffects
from calcdoc.statics.beam import UNIFORM, BeamAnalysis, Combination, Field, Stiffness


@dataclass(frozen=True, kw_only=True)
class DeflectionLimit:
    """The worst of the `combinations` must keep to l/`ratio`. `name` is that of the check.

    With `brief`, the check itself shows the quotient, and the limit gets no line of its own.
    """

    combinations: Sequence[Combination]
    ratio: float
    name: str = "Durchbiegung"
    symbol: str = "f"
    label: str = "Durchbiegung"
    source: str = ""
    combination_source: str = ""
    stiffness: Stiffness = UNIFORM
    brief: bool = False
    source_is_stated: bool = False  # above the checks, once for several limits


Summed = Callable[[Combination, "Case"], Expr]
"""A field's deflection under a combination, as the sum over the actions."""


@dataclass(frozen=True)
class Case:
    """A field's deflection, and the field whose length sets the limit."""

    field: Field
    measure: Field
    direction: Literal["down", "up"] | None
    severity: float  # EI·f over the reference length

    @property
    def name(self) -> str:
        return f"{self.field.name}, Hebung" if self.direction == "up" else self.field.name


def reference_length(field: Field) -> float:
    """A cantilever bends like one half of a span of twice its length."""
    return 2 * field.length if field.cantilever else field.length


def cases(analysis: BeamAnalysis, combination: Combination, stiffness: Stiffness = UNIFORM) -> list[Case]:
    """A tip that lifts because the span beside it sags may lift as far as that span may sag."""
    fields, envelope = analysis.system.fields, analysis.deflection(combination, stiffness)
    noise = NOISE * abs(envelope.peak().value)
    found = []
    for index, field in enumerate(fields):
        if not field.cantilever or len(fields) == 1 or not noise:
            found.append(Case(field, field, None, abs(envelope.peak(field).value) / reference_length(field)))
            continue
        if (sag := envelope.largest(field).value) > noise:
            found.append(Case(field, field, "down", sag / reference_length(field)))
        if (lift := -envelope.least(field).value) > noise:
            measure = max(field, fields[index - 1 if index else 1], key=reference_length)
            found.append(Case(field, measure, "up", lift / reference_length(measure)))
    return found


def utilisation(analysis: BeamAnalysis, EJ: float, ratio: float, stiffness: Stiffness = UNIFORM) -> float:
    """That of check_fields, in floats."""
    return max(case.severity for case in cases(analysis, analysis.characteristic, stiffness)) * ratio / EJ


def check_fields(
    calc: Calculation,
    effects: BeamEffects,
    E: Step,
    J: Step,
    ratio: float,
    source: str,
    stiffness: Stiffness = UNIFORM,
) -> None:
    """Under the unfactored loads."""
    loads, fields = [effects.analysis.characteristic], effects.analysis.system.fields
    if any(field.cantilever for field in fields):
        calc.text("Als Stützweite eines Kragarms ist die doppelte Kraglänge angenommen.")
    if all(field.cantilever for field in fields):
        source = ""  # the books state their limits for spans only
    check_limit(
        calc,
        effects,
        E,
        J,
        DeflectionLimit(combinations=loads, ratio=ratio, source=source, stiffness=stiffness),
    )


def check_limit(
    calc: Calculation,
    effects: BeamEffects,
    E: Step,
    J: Step,
    limit: DeflectionLimit,
    summed: Summed | None = None,
) -> Step:
    """Write out the governing field, tabulate the others, and return the governing deflection.

    With `summed`, that is how it is written.
    """
    found = [
        (case, loads)
        for loads in limit.combinations
        for case in cases(effects.analysis, loads, limit.stiffness)
    ]
    worst: dict[str, tuple[Case, Combination]] = {}
    for case, loads in found:
        if case.name not in worst or case.severity > worst[case.name][0].severity:
            worst[case.name] = case, loads
    each = [case for case, _ in worst.values()]
    most = max(case.severity for case in each)
    governing = next(case for case in each if case.severity >= most - NOISE * abs(most))

    def quotient(case: Case) -> Expr:
        length = effects.length(case.measure)
        return (2 * length if case.measure.cantilever else length) / limit.ratio

    def deflection(case: Case, suffix: str) -> Step:
        loads, symbol = worst[case.name][1], limit.symbol + suffix
        label = limit.label + (f", {case.name}" if len(each) > 1 else "")
        if summed and calc.is_showing and case.severity:
            return calc.step(calc.free_symbol(symbol), summed(loads, case), label)
        return effects.deflection(
            symbol,
            loads,
            label + (f", aus {loads.name}" if limit.combination_source else ""),
            E,
            J,
            within=case.field,
            direction=case.direction,
            stiffness=limit.stiffness,
            source=limit.combination_source,
        )

    def record(case: Case, suffix: str) -> tuple[Step, Step]:
        f, where = deflection(case, suffix), f", {case.name}" if len(each) > 1 else ""
        symbol, label = f"{limit.symbol}_zul{suffix}", f"Zulässige {limit.label}{where}"
        with calc.hidden(limit.brief):
            return f, calc.step(symbol, quotient(case), label, source=limit.source, unit=f.unit.text)

    f, allowed = record(governing, "")
    if limit.brief:
        calc.check(
            limit.name, f <= quotient(governing), source="" if limit.source_is_stated else limit.source
        )
    else:
        calc.check(limit.name, f <= allowed, source=limit.source)
    differ = any(case.severity < governing.severity * (1 - NOISE) for case in each)
    if differ and not calc.is_trial:
        rows: list[list[CellValue]] = []
        for number, case in enumerate(each, 1):
            with calc.hidden():
                pair = (f, allowed) if case is governing else record(case, f"_{number}")
            rows.append([case.name, *pair, utilisation_cell(pair[0].si / pair[1].si)])
        heads = ["Bereich", f"⟨{limit.symbol}⟩", f"⟨{limit.symbol}_zul⟩", "⟨eta⟩"]
        with calc.detailed():
            calc.table(heads, rows, emphasised=[each.index(governing)])
    if any(case.direction == "up" and case.measure is not case.field for case in each):
        with calc.detailed(governing.direction != "up"):
            calc.text("Die Hebung eines Kragarms ist wie die Durchbiegung des Feldes daneben begrenzt.")
    return f
