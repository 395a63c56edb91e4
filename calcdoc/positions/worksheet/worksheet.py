"""A worksheet that has been read, and the faults that show without a position using it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import get_args

from calcdoc.catalog.section import Shape
from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.errors import InputError, Origin, Problems, quoted, suggest
from calcdoc.chain.expression import Comparison
from calcdoc.chain.formula_parser import read_condition, read_formula
from calcdoc.chain.formulas.nodes import Name, Node, Result, Word, walk
from calcdoc.chain.formulas.scope import require_known
from calcdoc.chain.formulas.table import Table
from calcdoc.chain.record import WorksheetUse
from calcdoc.chain.step import SYMBOL, plain_symbol
from calcdoc.positions.worksheet.entry_model import SketchEntry, WorksheetEntry
from calcdoc.positions.worksheet.file_model import InputDeclaration, WorksheetFile
from calcdoc.positions.worksheet.input_values import candidates, read_like, read_value
from calcdoc.positions.worksheet.properties import BY_THICKNESS, MATERIAL_KINDS, OF_A_MATERIAL, OF_A_SECTION
from calcdoc.positions.worksheet.texts import IN_BRACES
from calcdoc.stages.context import Key
from calcdoc.stages.formulas.inputs import is_formula
from calcdoc.stages.formulas.recording import formula_of, read_tables, require_free_symbol

_OF_A_REACTION = ("", "_min", "_G", "_Q", "_S", "_W", "_d", "_d_min")


@dataclass(frozen=True)
class Worksheet:
    """`names` holds all that it defines, with their labels; `symbols` are those that are numbers."""

    use: WorksheetUse
    file: WorksheetFile
    locate: Callable[[Key], Origin]
    tables: dict[str, Table] = field(default_factory=dict)
    symbols: frozenset[str] = frozenset()
    names: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, use: WorksheetUse, file: WorksheetFile, locate: Callable[[Key], Origin]) -> "Worksheet":
        tables = read_tables(file.tables, locate)
        vetting = _Vetting(file, tables, locate)
        return cls(use, file, locate, tables, frozenset(vetting.symbols), vetting.names)


class _Vetting:
    """Goes through the file from top to bottom, into every branch."""

    def __init__(
        self, file: WorksheetFile, tables: dict[str, Table], locate: Callable[[Key], Origin]
    ) -> None:
        self.file, self.tables, self.locate = file, tables, locate
        self.names: dict[str, str] = {}
        self.symbols: set[str] = set()
        self._options: dict[str, Sequence[str]] = {}
        self._combined: dict[str, WorksheetEntry] = {}
        self._problems = problems = Problems()
        for name, load in file.loads.items():
            with problems.gather(locate(("loads", name))):
                self._define(name, load.label, is_step=False)
        for name, declared in file.inputs.items():
            with problems.gather(locate(("inputs", name))):
                self._input(name, declared)
        self._steps(file.steps, ("steps",))
        for index, shape in enumerate(file.sketch):
            with problems.gather(locate(("sketch", index))):
                self._shape(shape)
        for key in ("section", "material", "summary", "minimise"):
            with problems.gather(locate((key,))):
                self._formulas(file.minimise) if key == "minimise" else self._texts(getattr(file, key))
        for name, role in file.passed_on.items():
            with problems.gather(locate(("reactions", name) if file.reactions else ("loads",))):
                self._reaction(name, role)
        problems.raise_any()

    def _define(self, written: str, label: str, *, is_step: bool = True, again: bool = False) -> None:
        name = plain_symbol(written)
        require_free_symbol(name)
        if not SYMBOL.fullmatch(name) or (name != written and not is_step):
            raise InputError(f"{quoted(written)} is not a symbol", "Use letters, digits and _, as in f_k.")
        if name in self.names and not (again and name in self.symbols):
            raise InputError(
                f"the name {quoted(name)} is defined twice",
                "Give the second one another name, or each a `when` that excludes the other's.",
            )
        self.names.setdefault(name, label)
        if is_step:
            self.symbols.add(name)

    def _input(self, name: str, declared: InputDeclaration) -> None:
        try:
            self._condition(declared.when)
            if is_formula(declared.default):
                self._formulas(declared.default)
        finally:
            self._define(declared.symbol or name, declared.label, is_step=declared.like is not None)
        if declared.choice:
            self._options[name] = list(declared.options)
        if declared.material or declared.section:
            self._define(f"{name}_kind", declared.label, is_step=False)
            self._options[f"{name}_kind"] = list(MATERIAL_KINDS if declared.material else get_args(Shape))
        for bound in filter(None, (declared.min, declared.max)):
            read_like(declared, bound) if bound.si else None
        # A project's own sections are not known here.
        if declared.design and not declared.section:
            candidates(declared, Catalogue())
        if declared.default is not None and not (is_formula(declared.default) or declared.section):
            read_value(declared, declared.default, Catalogue())

    def _steps(self, entries: Sequence[WorksheetEntry], key: Key, conditional: bool = False) -> None:
        for index, entry in enumerate(entries):
            at, applies_sometimes = (*key, index, entry.kind), conditional or entry.when is not None
            with self._problems.gather(self.locate((*key, index, "when"))):
                self._condition(entry.when)
            with self._problems.gather(self.locate(at)):
                self._entry(entry)
            if entry.symbol is not None:
                with self._problems.gather(self.locate(at)):
                    self._define(entry.symbol, "", again=applies_sometimes)
            self._steps(entry.steps or (), at, applies_sometimes)

    def _entry(self, entry: WorksheetEntry) -> None:
        if (formula := formula_of(entry)) is not None:
            self._known(formula)
        self._formulas(entry.thickness, entry.factor, entry.count, entry.length, entry.weight)
        self._texts(entry.text, entry.assume, entry.warning, entry.unchecked, entry.item, entry.material)
        self._texts(entry.parameter)
        if entry.property is not None:
            self._property(entry.property, entry)
        if entry.add is not None:
            self._load(entry.to or "")
        if entry.add is not None and entry.add not in self.file.loads:
            self._formulas(entry.add)
            if entry.factor:
                raise InputError("factor is for adding one load to another", "Put it into the formula.")
        if entry.combine is not None:
            self._combination(entry.combine, entry)

    def _property(self, path: str, entry: WorksheetEntry) -> None:
        owner, _, name = path.partition(".")
        things = {key: each for key, each in self.file.inputs.items() if each.material or each.section}
        if owner not in things:
            raise InputError(
                f"{quoted(owner)} is no input for a material or section",
                f'Write the input, a dot and the property, like "timber.f_m_k". {suggest(owner, things)}',
            )
        known = OF_A_MATERIAL if things[owner].material else OF_A_SECTION
        if plain_symbol(name) not in known:
            raise InputError(f"unknown property {quoted(name)}", suggest(name, known))
        if (name in BY_THICKNESS) != (entry.thickness is not None):
            raise InputError("f_y and f_u need a thickness, and only they", 'Write it like thickness = "t".')

    def _combination(self, role: str, entry: WorksheetEntry) -> None:
        self._combined[plain_symbol(entry.symbol or "")] = entry
        if role != "k_mod":
            self._load(role)
        if entry.by is not None:
            self._known(read_formula(entry.by), "k_mod", *self.file.loads)
        if entry.service_class not in (None, "1", "2", "3"):
            self._formulas(entry.service_class)
        if entry.with_ is not None and plain_symbol(entry.with_) not in self._combined:
            raise InputError(
                f"{quoted(entry.with_)} is no earlier combination", suggest(entry.with_, self._combined)
            )

    def _load(self, role: str) -> None:
        if role not in self.file.loads:
            raise InputError(
                f"unknown load {quoted(role)}", f"Name it in [loads]. {suggest(role, self.file.loads)}"
            )

    def _reaction(self, name: str, role: str) -> None:
        self._load(role)
        if clash := next((name + end for end in _OF_A_REACTION if name + end in self.symbols), None):
            raise InputError(
                f"the symbol {quoted(clash)} is a result of the reaction {name}",
                "Give the step another symbol.",
            )

    def _shape(self, shape: SketchEntry) -> None:
        self._formulas(*shape.repeat.values())
        coordinates = [text for point in shape.shape()[1] for text in point]
        for text in (*coordinates, shape.diameter, shape.angle, *IN_BRACES.findall(shape.label)):
            if text is not None:
                self._known(read_formula(text), *shape.repeat)
        if shape.when is not None:
            self._known(read_condition(shape.when), *shape.repeat)

    def _condition(self, text: str | None) -> None:
        if text is not None:
            self._known(read_condition(text))

    def _formulas(self, *texts: str | None) -> None:
        for text in texts:
            if text is not None:
                self._known(read_formula(text))

    def _texts(self, *texts: str | None) -> None:
        self._formulas(*(formula for text in texts for formula in IN_BRACES.findall(text or "")))

    def _known(self, formula: Node, *further: str) -> None:
        require_known(formula, [*self.names, *further] if further else self.names, self.tables)
        for node in walk(formula):
            if isinstance(node, Result):
                raise InputError("a worksheet cannot name a position", "Make the value an input.")
            if isinstance(node, Name) and node.name in self.file.loads and node.name not in further:
                raise InputError(
                    f"{quoted(node.name)} is a load, with a value for each action",
                    f'Combine it first, as in {{ symbol = "{node.name}_Ed", combine = "{node.name}" }}.',
                )
        for name, word in _words_compared(formula):
            if word not in self._options.get(name, [word]):
                raise InputError(f"{name} is never {quoted(word)}", suggest(word, self._options[name]))


def _words_compared(formula: Node) -> Iterator[tuple[str, str]]:
    for node in walk(formula):
        if isinstance(node, Comparison):
            for name, word in ((node.left, node.right), (node.right, node.left)):
                if isinstance(name, Name) and isinstance(word, Word):
                    yield name.name, word.text
