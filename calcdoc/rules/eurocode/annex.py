"""The National Annex as a project has it: the tabulated parameters, less those that it overrides."""

from collections.abc import Mapping

from calcdoc.chain.actions import Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problems, quoted, suggest
from calcdoc.chain.numbers import format_full
from calcdoc.chain.quantity import Quantity, with_unit
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.parameters import categories, durations, parameters, row_key

_HIGH_GROUND = 1000.0  # m


def require_parameter(name: str, value: Quantity) -> None:
    """Refuse an override with an unknown name, the wrong dimension or a value that cannot be meant."""
    known = parameters().get(name)
    if known is None:
        raise InputError(f"unknown parameter {quoted(name)}", suggest(name, parameters()))
    unit = known.value.unit
    example = quoted(known.value).replace("\u00a0", " ") if unit.text else format_full(known.value.si)
    if value.dimension != unit.dimension or value.unit.is_angle:
        cause = f"{name} is {unit.dimension.name}, but {quoted(value)} is not"
        raise InputError(cause, f"Write it like {example if unit.text else example.replace(',', '.')}.")
    low, high = known.range
    whole = name.startswith("duration")
    if not low <= value.si <= high or (whole and value.si != round(value.si)):
        span = with_unit(f"{format_full(low / unit.factor)} to {format_full(high / unit.factor)}", unit.text)
        remedy = f"Use {'a whole number' if whole else 'a value'} from {span}; the default is {example}."
        raise InputError(f"{quoted(value)} is out of range for {name}", remedy)


def require_category(category: str) -> None:
    if category not in categories():
        raise InputError(f"unknown category {quoted(category)}", f"Use one of: {', '.join(categories())}.")


class Annex:
    def __init__(self, overrides: Mapping[str, Quantity]) -> None:
        problems = Problems()
        for name, value in overrides.items():
            with problems.gather(value.origin):
                require_parameter(name, value)
        problems.raise_any()
        self._overrides = overrides

    def __getitem__(self, name: str) -> float:
        return self._overrides.get(name, parameters()[name].value).si

    def record(self, calc: Calculation, name: str, symbol: str | None = None) -> Step:
        """A look-up or, if the project overrides it, a given with a note that says so."""
        known = parameters()[name]
        symbol = calc.free_symbol(symbol or known.symbol)
        if name not in self._overrides:
            return calc.lookup(symbol, known.value, known.label, source=known.source)
        self.declare(calc, name)
        return calc.given(symbol, self._overrides[name], f"{known.label} (Projektvorgabe)")

    def declare(self, calc: Calculation, name: str) -> None:
        """Say that the project overrides this parameter, if it does."""
        if name not in self._overrides:
            return
        known, value = parameters()[name], self._overrides[name]
        if name == "altitude":
            with calc.general():
                calc.note("Projektvorgabe", f"{known.label}: {value}.")
            return
        shown = [str(amount) for amount in (value, known.value)]
        if name.startswith("duration"):
            shown = [durations()[round(amount.si) - 1][1] for amount in (value, known.value)]
        calc.note(
            "Projektvorgabe", f"{known.label}: {shown[0]} statt {shown[1]}.", "warning", source=known.source
        )

    def name_for(self, what: str, action: Action) -> str:
        """The name of psi_0, psi_1, psi_2 or duration for a variable action."""
        if action.kind == "snow" or action.is_accidental:
            return f"{what}_snow_high" if self["altitude"] > _HIGH_GROUND else f"{what}_snow"
        return f"{what}_{action.category[0] if action.category else action.kind}"

    def duration(self, action: Action) -> int:
        """The index of its load-duration class; 0 is permanent."""
        return round(self[self.name_for("duration", action)]) - 1 if action.is_variable else 0

    def row_names(self, what: str, category: str) -> list[str]:
        """The names of q_k or Q_k in the rows that a category stands for, from the least to the largest."""
        return sorted((f"{what}_{row_key(row)}" for row in categories()[category]), key=self.__getitem__)

    def single_load(self, action: Action) -> str | None:
        """The name of its Q_k, if it has one. A category without a number takes the largest of its rows."""
        names = self.row_names("Q_k", action.category) if action.category else []
        return names[-1] if names and self[names[-1]] else None
