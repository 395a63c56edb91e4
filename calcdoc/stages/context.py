"""What a position's calculation gets besides its own input: its Calculation, the project, other positions."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Origin, quoted, suggest
from calcdoc.chain.formulas.scope import Scope
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import Image, Link
from calcdoc.chain.step import LoadPart, Step, plain_symbol
from calcdoc.stages.climate.location import Location
from calcdoc.stages.fields import RulesName
from calcdoc.stages.loads.model import Buildup

Key = tuple[str | int, ...]

UNAVAILABLE = "the position referred to could not be computed"  # it has an error of its own to show


@dataclass(frozen=True)
class Referenced:
    """A result of another position. `parts` is empty unless it is a reaction."""

    position: str
    name: str
    step: Step
    parts: tuple[LoadPart, ...]
    rules: RulesName

    @property
    def printed(self) -> str:
        return printed_name(self.name, self.step)


def printed_name(result: str, step: Step) -> str:
    """A result that is named by an English word prints as the symbol that its own sheet gives it."""
    return step.symbol if re.search("[a-z]{4}", result) else result


def link_to(position: str, result: str, given: Step, taken: Step) -> Link:
    link: Link = {"position": position, "result": result, "step": taken.id}
    if (symbol := printed_name(result, given)) != result:
        link["symbol"] = symbol
    return link


@dataclass
class Context:
    """`parameters` are the project's overrides of national parameters."""

    calc: Calculation
    rules: RulesName
    catalogue: Catalogue
    parameters: Mapping[str, Quantity]
    earlier: Mapping[str, "Context"]
    locate: Callable[[Key], Origin]
    read_image: Callable[[str, str], Image]
    takes: list[Link] = field(default_factory=list)
    buildups: Mapping[str, Buildup] = field(default_factory=dict)
    location: Location | None = None
    read_bytes: Callable[[str, int], bytes] | None = None
    values: Mapping[str, Step] = field(default_factory=dict)

    @property
    def scope(self) -> Scope:
        """What a formula in the position's file can name: the project's values, and results in braces."""
        return Scope(self.values, results=lambda ref: self.resolve(ref, None).step)

    def at(self, *key: str | int) -> Origin:
        """File and line of a key, such as at("loads", 2, "at"), or of the nearest table around it."""
        return self.locate(key)

    def resolve(self, ref: str, at: Origin | None) -> Referenced:
        return resolve(ref, self.earlier, at)

    def take(self, symbol: str, source: Referenced, label: str, at: Origin, step: Step | None = None) -> Step:
        """Record a referenced result here, or the `step` of one of its parts, and note the link."""
        taken = self.calc.reference(symbol, step or source.step, label, origin=at)
        self.takes.append(link_to(source.position, source.name, source.step, taken))
        return taken


def resolve(ref: str, earlier: Mapping[str, Context], at: Origin | None) -> Referenced:
    position, _, written = ref.rpartition(".")
    name = plain_symbol(written)
    if position not in earlier:
        raise InputError(UNAVAILABLE)
    other = earlier[position]
    if name not in other.calc.results:
        raise InputError(
            f"position {position} has no result {quoted(name)}", suggest(name, other.calc.results), at
        )
    return Referenced(
        position, name, other.calc.results[name], other.calc.load_parts.get(name, ()), other.rules
    )
