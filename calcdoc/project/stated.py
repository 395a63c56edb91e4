"""`[stated]`: what an old calculation or a colleague claims, beside what is computed."""

from collections.abc import Mapping

from calcdoc.chain.errors import InputError, Problems, quoted, suggest
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import Stated
from calcdoc.chain.step import Step, plain_symbol, value_record
from calcdoc.stages.context import Context


def compare_stated(claims: Mapping[str, Quantity], context: Context) -> list[Stated]:
    problems = Problems()
    rows = []
    for name, claim in claims.items():
        with problems.gather(context.at("stated", name)):
            rows.append(_compared(name, claim, context.calc.results))
    problems.raise_any()
    return rows


def _compared(name: str, claim: Quantity, results: Mapping[str, Step]) -> Stated:
    name = plain_symbol(name)
    if name not in results:
        raise InputError(f"the position has no result {quoted(name)}", suggest(name, results))
    step = results[name]
    if claim.dimension != step.dimension:
        raise InputError(
            f"{quoted(claim)} is {claim.dimension.name}, but {name} is {step.dimension.name}",
            f"State it in a unit like {quoted(step.unit.text)}.",
        )
    computed = step.amount if step.unit == claim.unit else Quantity(step.si, claim.unit)
    deviation = (claim.si - step.si) / abs(step.si) if step.si else None if claim.si else 0.0
    return {
        "name": name,
        "stated": value_record(claim),
        "computed": value_record(computed),
        "deviation": deviation,
    }
