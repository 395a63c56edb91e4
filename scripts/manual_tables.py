"""Writes the manual's tables of keys and worksheets from the models: `make manual`.

A page asks for a table by a line that stands before `<!-- end -->`:

    <!-- keys beam -->         a position type, `project`, or the class name of a table within them
    <!-- worksheets -->        the library in one table
    <!-- worksheet inputs -->  the inputs and loads of each worksheet

A table of keys leaves out what a base class with a table of its own already says. It links to the
tables within it that have their own, and spells out the others, so that no key can be missing.
"""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel

from calcdoc.chain.errors import InputError
from calcdoc.chain.quantity import quantity
from calcdoc.commands.worksheets import if_left_out, takes
from calcdoc.editor.forms import Field, model_form, models_within
from calcdoc.positions import PACKAGES, position_type
from calcdoc.positions.worksheet.source import library_names
from calcdoc.project.settings import ProjectSettings
from calcdoc.project.worksheets import find_worksheet
from calcdoc.report.symbols import plain_text
from calcdoc.stages.keys import Described, described, shared

Model = type[BaseModel]
Row = list[str]

DOCS = Path(__file__).parents[1] / "docs"
TABLE = re.compile(r"<!-- (keys \S+|worksheets|worksheet inputs) -->\n.*?<!-- end -->", re.DOTALL)
HEADING = re.compile(r"^#+ (.*)", re.MULTILINE)


def input_models() -> dict[str, Model]:
    return {"project": ProjectSettings} | {name: position_type(name).model for name in PACKAGES}


def anchor(heading: str) -> str:
    """As GitHub forms it."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def current_pages() -> dict[Path, str]:
    """The pages that have generated tables, as they should read."""
    pages = {page: page.read_text(encoding="utf-8") for page in sorted(DOCS.glob("*.md"))}
    keys = KeyTables(pages)

    def filled(marker: re.Match[str]) -> str:
        makers = {"worksheets": library_table, "worksheet inputs": worksheet_tables}
        table = makers[marker[1]]() if marker[1] in makers else keys.table(marker[1].removeprefix("keys "))
        return f"<!-- {marker[1]} -->\n\n{table}\n\n<!-- end -->"

    return {page: TABLE.sub(filled, text) for page, text in pages.items() if TABLE.search(text)}


class KeyTables:
    def __init__(self, pages: dict[Path, str]) -> None:
        roots = input_models()
        within = (model for root in roots.values() for model in models_within(root))
        bases = (base for model in within for base in model.__mro__ if issubclass(base, BaseModel))
        self._models = {base.__name__: base for base in bases} | roots
        self._links: dict[Model, str] = {}
        for page, text in pages.items():
            for marker in re.finditer(r"<!-- keys (\S+) -->", text):
                heading = HEADING.findall(text, 0, marker.start())[-1]
                self._links[self._models[marker[1]]] = f"[keys]({page.name}#{anchor(heading)})"

    def table(self, name: str) -> str:
        rows = self._rows(self._models[name], prefix="", spelt_out={})
        return _table(["Key", "In the editor", "Takes", "Default", "Meaning"], rows)

    def _rows(self, model: Model, prefix: str, spelt_out: dict[Model, str]) -> Iterator[Row]:
        bases = self._bases_with_table(model)
        annotations = {each.alias or name: each.annotation for name, each in model.model_fields.items()}
        for field in model_form(model)["fields"]:
            about, key = _about(model, field["name"]), prefix + field["name"]
            if any(_says_the_same(base, field, about) for base in bases):
                continue
            inner = next(_models_in(annotations[field["name"]]), None)
            values = _takes(field) + (self._where_described(inner, spelt_out) if inner else "")
            yield [f"`{key}`", field["label"], values, _default(field), _meaning(model, field["name"], about)]
            if inner and inner not in self._links and inner not in spelt_out:
                spelt_out[inner] = key
                yield from self._rows(inner, key + (".NAME." if field["shape"] == "map" else "."), spelt_out)

    def _where_described(self, model: Model, spelt_out: dict[Model, str]) -> str:
        if model in spelt_out:
            return f", as `{spelt_out[model]}`"
        return next((f" ({self._links[each]})" for each in model.__mro__ if each in self._links), "")

    def _bases_with_table(self, model: Model) -> list[Any]:
        return [base for base in model.__mro__[1:] if base in self._links]


def _meaning(model: Model, key: str, about: Described | None) -> str:
    sentences = [about.english] if about and about.english else []
    if kinds := [kind for kind, keys in getattr(model, "COMPANIONS", {}).items() if key in keys]:
        sentences.append(f"With {_codes(kinds)}")
    if about and (without := about.hints.get("without")):
        sentences.append(f"Without {_codes(without)}")
    return ". ".join(sentences)


def _codes(values: Iterable[object]) -> str:
    return ", ".join(f"`{value}`" for value in values)


def _about(model: Model, key: str) -> Described | None:
    return described(model).get(key) or shared(key)


def _says_the_same(base: Model, field: Field, about: Described | None) -> bool:
    twin = next((each for each in model_form(base)["fields"] if each["name"] == field["name"]), None)
    if twin is None or _default(twin) != _default(field):
        return False
    theirs = _about(base, field["name"])
    return (theirs and theirs.english) == (about and about.english)


def _models_in(annotation: Any) -> Iterator[Model]:
    if isinstance(annotation, type) and not get_args(annotation) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _takes(field: Field) -> str:
    match field["shape"]:
        case "flag":
            return "`true`, `false`"
        case "choice":
            return _codes(option["value"] for option in field["options"])
        case "group":
            return f"table, or its `{field['short']}`" if "short" in field else "table"
        case "map":
            return f"by name: {_takes(field['item'])}"
        case "list":
            size = (
                "one or a list"
                if field["single"]
                else f"list of {field['size']}"
                if field["size"]
                else "list"
            )
            return (
                f"{size} of tables"
                if field["item"]["shape"] == "group"
                else f"{size}: {_takes(field['item'])}"
            )
    if examples := field.get("examples"):
        return f"like {_codes(each['value'] for each in examples)}"
    if field.get("formula"):
        return _kind_of(field.get("like"))
    return "number" if field.get("number") else "text"


def _kind_of(example: object) -> str:
    """Not the example itself: a form's only gives the unit, and could be taken for a usual value."""
    if not isinstance(example, str):
        return "quantity"
    try:
        parsed = quantity(example)
    except InputError:
        return f"like `{example}`"
    return "angle" if parsed.unit.text == "°" else parsed.dimension.name.partition(" ")[2]


def _default(field: Field) -> str:
    if field["required"]:
        return "required"
    default = field["default"]
    if default in (None, ""):
        return ""
    return f"`{default if isinstance(default, str) else json.dumps(default, ensure_ascii=False)}`"


def library_table() -> str:
    files = {name: find_worksheet(name, None).file for name in library_names()}
    rows = (
        [f"[`{name}`](#{name})", plain_text(file.title), plain_text(file.description)]
        for name, file in files.items()
    )
    return _table(["`use`", "In the editor", "Description"], rows)


def worksheet_tables() -> str:
    return "\n\n".join(map(_worksheet_table, library_names()))


def _worksheet_table(name: str) -> str:
    file = find_worksheet(name, None).file
    rows = [
        [f"`{key}`", ". ".join(filter(None, (each.label, each.help))), takes(each), if_left_out(each)]
        for key, each in file.inputs.items()
    ]
    rows += [
        [f'`as = "{key}"`', each.label, f"{each.kind} loads", "has no value" if each.optional else "an error"]
        for key, each in file.loads.items()
        if not each.internal
    ]
    plain = ([key, plain_text(meaning), *rest] for key, meaning, *rest in rows)
    table = _table(["Input or load", "Meaning", "Takes", "If left out"], plain).replace("*", r"\*")
    return f"## {name}\n\n{plain_text(file.title)}\n\n{table}"


def _table(head: Row, rows: Iterable[Row]) -> str:
    cells = ([" ".join(cell.split()).replace("|", r"\|") for cell in row] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in [head, ["---"] * len(head), *cells])


if __name__ == "__main__":
    for page, text in current_pages().items():
        if text != page.read_text(encoding="utf-8"):
            page.write_text(text, encoding="utf-8")
            print(f"Wrote {page.relative_to(DOCS.parent)}")
