"""A girder's steel under Eurocode: its material, its members, and its deflection."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.catalog.materials import Material, find_material
from calcdoc.catalog.section import Section
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problems, quoted
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.standards import EC3
from calcdoc.rules.interface import RuleSet
from calcdoc.rules.member import Member, Options
from calcdoc.rules.registry import rule_set
from calcdoc.stages.context import Context
from calcdoc.stages.fields import PositionInput


@dataclass(frozen=True)
class Steel:
    rules: RuleSet
    annex: Annex
    material: Material
    options: Options

    @classmethod
    def read(cls, context: Context, name: str, strength: Quantity | None, limit: float | None) -> "Steel":
        """`strength` is that of old iron, and `limit` the stated n of the deflection limit l/n."""
        written = {"strength": strength} if strength else {}
        options = Options(strength=strength.si if strength else None, deflection_limit=limit, written=written)
        rules, material = rule_set(context.rules, context.parameters), find_material(name)
        if material.kind == "timber":
            cause = f"the joints of a girder of {quoted(name)} cannot be judged under Eurocode"
            raise InputError(cause, "Use steel or old iron.")
        if material.kind == "iron" and strength is None:
            remedy = 'State it from tests or the literature, like strength = "200 N/mm²".'
            raise InputError(f"under Eurocode {material.name} needs its yield strength", remedy)
        return cls(rules, Annex(context.parameters), rules.material(material, options), options)

    def member(self, calc: Calculation, section: Section, count: int) -> Member:
        return Member(calc, self.material, section, count, self.options, self.rules.notation)

    @property
    def span_ratio(self) -> float:
        """The n of the deflection limit l/n; infinite for none."""
        return self.options.deflection_limit or self.annex["limit_steel"]

    def check_deflection(self, calc: Calculation, w: Step, span: Step) -> None:
        stated = self.options.deflection_limit is not None
        if not stated:
            self.annex.declare(calc, "limit_steel")
        source = f"{EC3}, 7.2.1, {'vereinbarte' if stated else 'angenommene'} Grenze"
        check_deflection(calc, w, span, self.span_ratio, source)


def check_deflection(calc: Calculation, f: Step, span: Step, ratio: float, source: str = "") -> None:
    """Against l/`ratio`, under either rule set."""
    if math.isinf(ratio):
        calc.unchecked("Durchbiegung", "Eine Grenze ist nicht festgelegt.")
        return
    symbol = "w_zul" if f.symbol.startswith("w") else "f_zul"
    with calc.serviceability():
        limit = calc.step(symbol, span / ratio, "Zulässige Durchbiegung", unit=f.unit.text)
        calc.check("Durchbiegung", f <= limit, source=source)


def refuse_keys(
    spec: PositionInput,
    context: Context,
    problems: Problems,
    *,
    historic: Sequence[str],
    eurocode: Sequence[str],
) -> None:
    """The keys of the other rule set, which would have no effect."""
    keys, rules = (historic, "Eurocode") if context.rules == "eurocode" else (eurocode, "historic rules")
    for key in keys:
        if key in spec.model_fields_set:
            problems.add(f"{key} has no meaning under {rules}", "Remove it.", context.at(key))
