"""What the names in a formula stand for."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from calcdoc.chain.errors import InputError, quoted, suggest
from calcdoc.chain.expression import Condition, Expr, Open
from calcdoc.chain.formulas.nodes import IsGiven, IsYes, Lookup, Name, Node, walk
from calcdoc.chain.formulas.table import Table
from calcdoc.chain.step import Step

YES, NO = "true", "false"


class UnknownSymbolError(InputError):
    symbol = ""


@dataclass(frozen=True)
class Choice:
    """An input that is a word. `text` is how it prints."""

    label: str
    value: str
    text: str

    def __str__(self) -> str:
        return f"{self.label}: {self.text}"


@dataclass(frozen=True)
class Scope:
    """`optional` are names that may have no value, with their labels. `results` resolves {3.l}."""

    steps: Mapping[str, Step] = field(default_factory=dict)
    tables: Mapping[str, Table] = field(default_factory=dict)
    choices: Mapping[str, Choice] = field(default_factory=dict)
    optional: Mapping[str, str] = field(default_factory=dict)
    results: Callable[[str], Step] | None = None

    def step(self, name: str) -> Step:
        if name in self.steps:
            return self.steps[name]
        if name in self.choices:
            raise InputError(
                f"{quoted(name)} is a choice, not a number",
                f"Compare it, as in {name} = '{self.choices[name].value}', or use it as the key of a table.",
            )
        if name in self.optional:
            error = UnknownSymbolError(
                f"{quoted(name)} has no value here",
                f'Give it one, or use it only under a condition like when = "given({name})".',
            )
            error.symbol = name
            raise error
        raise unknown_symbol(name, self.steps)

    def table(self, name: str) -> Table:
        if name not in self.tables:
            raise unknown_table(name, self.tables)
        return self.tables[name]

    def result(self, ref: str) -> Step:
        if self.results is None:
            raise InputError(
                f"{{{ref}}} cannot be used here",
                "Only a position's own file can take the results of other positions.",
            )
        return self.results(ref)


@dataclass(frozen=True, slots=True, eq=False)
class Scoped(Open):
    """A parsed formula with the scope in which it is used."""

    formula: Expr
    scope: Scope


@dataclass(frozen=True, slots=True, eq=False)
class ScopedCondition(Condition):
    condition: Condition
    scope: Scope


def require_known(formula: Node, symbols: Collection[str], tables: Collection[str]) -> None:
    """In every branch, so that a misspelt name does not wait for the day on which its branch holds."""
    for node in walk(formula):
        if isinstance(node, Name | IsYes | IsGiven) and node.name not in symbols:
            raise unknown_symbol(node.name, symbols)
        if isinstance(node, Lookup) and isinstance(node.table, str) and node.table not in tables:
            raise unknown_table(node.table, tables)


def unknown_symbol(name: str, known: Collection[str]) -> UnknownSymbolError:
    remedy = f"Define it first. {suggest(name, known)}"
    if name.rpartition("_")[0] in known:
        remedy += " Split arguments by a semicolon: a comma within a subscript belongs to the symbol."
    error = UnknownSymbolError(f"unknown symbol {quoted(name)}", remedy)
    error.symbol = name
    return error


def unknown_table(name: str, known: Collection[str]) -> InputError:
    return InputError(f"unknown table {quoted(name)}", f"Define it in `tables`. {suggest(name, known)}")
