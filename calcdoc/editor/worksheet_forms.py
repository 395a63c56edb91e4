"""The form of a position that uses a worksheet, from that worksheet's `inputs` and `loads`."""

import re

from calcdoc.editor.forms import Field, model_form
from calcdoc.positions import position_type
from calcdoc.positions.worksheet.file_model import InputDeclaration
from calcdoc.positions.worksheet.source import library_names
from calcdoc.positions.worksheet.worksheet import Worksheet
from calcdoc.project.worksheets import find_worksheet
from calcdoc.report.symbols import plain_text

_GIVEN = re.compile(r"given\((\w+)\)")
_COMPARED = re.compile(r"(\w+)\s*(!?=)\s*'([^']*)'")


def worksheet_form(worksheet: Worksheet) -> Field:
    form, file = model_form(position_type("worksheet").model), worksheet.file
    roles = {name: load for name, load in file.loads.items() if not load.internal}
    inputs = [_input(name, declared, file.inputs) for name, declared in file.inputs.items()]
    fields = {field["name"]: field for field in form["fields"]}
    fields["inputs"] = {**fields["inputs"], "shape": "group", "fields": inputs, "required": True}
    fields["use"] = {**fields["use"], "hidden": True}
    fields["inputs"]["help"] = plain_text(file.description)
    if first := next(iter(roles.values()), None):
        options = [
            {"value": name, "text": plain_text(f"⟨{name}⟩ {load.label}")} for name, load in roles.items()
        ]
        role = {"shape": "choice", "options": options, "rare": len(roles) == 1}
        row = fields["loads"]["item"]
        row = {**row, "fields": [each | role if each["name"] == "as" else each for each in row["fields"]]}
        fields["loads"] = {**fields["loads"], "item": row, "new": {"kind": first.kind, "action": "permanent"}}
    else:
        fields["loads"] = {**fields["loads"], "hidden": True}
    return {**form, "fields": list(fields.values())}


def _input(name: str, declared: InputDeclaration, others: dict[str, InputDeclaration]) -> Field:
    field: Field = {
        "name": name,
        "label": plain_text(declared.label or name),
        "symbol": plain_text(f"⟨{declared.symbol or name}⟩") if declared.like else "",
        "help": _help(declared),
        "shape": "text",
        "required": declared.is_required,
        "rare": bool(declared.like) and (declared.optional or declared.default is not None),
        "default": "wird bemessen" if declared.design else declared.default,
    }
    if declared.like:
        field |= {"like": str(declared.like).replace("\u00a0", " "), "formula": True, "ownUnit": True}
    elif declared.yes_no:
        field["shape"] = "flag"
    elif declared.options:
        options = [{"value": value, "text": plain_text(text)} for value, text in declared.options.items()]
        field |= {"shape": "choice", "options": options}
    else:
        field["list"] = f"materials:{','.join(declared.material)}" if declared.material else "sections"
    if declared.when and "(" not in _GIVEN.sub("", declared.when):
        field["when"] = [_condition(part, others) for part in declared.when.split(" or ")]
    return field


def _help(declared: InputDeclaration) -> str:
    """Where it names a choice or a worksheet as a file would, the form has the German for it."""

    def german(word: re.Match[str]) -> str:
        is_worksheet = "-" in word[0] and word[0] in library_names()
        text = find_worksheet(word[0], None).file.title if is_worksheet else declared.options.get(word[0])
        return f"„{text}“" if text and text != word[0] else word[0]

    return plain_text(re.sub(r"\b[a-z][a-z-]+\b", german, declared.help) or declared.source)


def _condition(text: str, inputs: dict[str, InputDeclaration]) -> dict[str, object]:
    """The parts that the form can judge by itself. The others count as true, which shows the input."""
    found: dict[str, object] = {}
    for part in text.split(" and "):
        is_denied, part = part.strip().startswith("not "), part.strip().removeprefix("not ")
        given, compared = _GIVEN.fullmatch(part), _COMPARED.fullmatch(part)
        if given and given[1] in inputs and inputs[given[1]].optional:
            found[given[1]] = not is_denied
        elif compared and compared[1] in inputs and (options := inputs[compared[1]].options):
            wants_it = (compared[2] == "=") != is_denied
            if not inputs[compared[1]].design:
                found[compared[1]] = [each for each in options if (each == compared[3]) == wants_it]
        elif part in inputs and inputs[part].yes_no:
            found[part] = [not is_denied]
    return found
