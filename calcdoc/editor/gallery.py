"""What a new position can be: each type with its example.toml, and each worksheet with its first example."""

import tomllib
from contextlib import suppress
from typing import Any

from calcdoc.chain.errors import InputError, quoted
from calcdoc.editor.toml_changes import Change, changed_text
from calcdoc.positions import PACKAGES
from calcdoc.positions.worksheet.source import library_names
from calcdoc.positions.worksheet.worksheet import Worksheet
from calcdoc.project.files import ProjectFiles
from calcdoc.project.worksheets import find_worksheet, own_names
from calcdoc.report.symbols import plain_text
from calcdoc.stages.german import german
from calcdoc.stages.keys import PACKAGE, keys_file

WORKSHEET = "worksheet:"
_GROUPS = ("Bauteile", "Eigene Rechenblätter", "Rechenblätter", "Einwirkungen", "Eisenbau", "Freie Seiten")


def gallery(files: ProjectFiles) -> list[dict[str, str]]:
    cards = [{"choice": kind, **type_card(kind)} for kind in PACKAGES if kind != "worksheet"]
    own = own_names(files)
    for name in dict.fromkeys([*own, *library_names()]):
        with suppress(InputError):  # one that cannot be read shows its error where it is used
            file, group = find_worksheet(name, files).file, _GROUPS[1 if name in own else 2]
            words = {"name": plain_text(file.title), "help": plain_text(file.description), "group": group}
            cards.append({"choice": WORKSHEET + name, **words})
    return sorted(cards, key=lambda card: (_GROUPS.index(card["group"]), card.get("order", card["name"])))


def type_card(kind: str) -> dict[str, str]:
    card = keys_file(PACKAGE / "positions" / PACKAGES[kind]).get("type", {})
    return {"name": german(kind) or kind, "help": "", "group": _GROUPS[0], **card}


def example(choice: str, identifier: str, rules: str, files: ProjectFiles) -> tuple[str, dict[str, Any]]:
    """The text of a new position in a project with these rules, and the [location] that it needs, if any."""
    if choice.startswith(WORKSHEET):
        text = _using(find_worksheet(choice.removeprefix(WORKSHEET), files))
    elif choice in PACKAGES:
        folder = PACKAGE / "positions" / PACKAGES[choice]
        found = (
            file for file in (folder / f"example-{rules}.toml", folder / "example.toml") if file.is_file()
        )
        bare = f'title = "{type_card(choice)["name"]}"\ntype = "{choice}"\n'
        text = next((file.read_text(encoding="utf-8") for file in found), bare)
    else:
        raise InputError(f"unknown type {quoted(choice)}")
    data = tomllib.loads(text)
    changes = [Change(key=["id"], value=identifier), Change(key=["location"])]
    changes += [Change(key=["rules"])] if data.get("rules") == rules else []
    return changed_text(f'id = ""\n{text}', changes).rstrip() + "\n", data.get("location", {})


def _using(worksheet: Worksheet) -> str:
    """Its first example that holds; without one, the values that its inputs are `like`."""
    file = worksheet.file
    first = next((each for each in file.examples if not each.refused and each.ok is not False), None)
    guessed = {
        name: str(each.like or next(iter(each.options), "")).replace("\u00a0", " ")
        for name, each in file.inputs.items()
        if each.is_required and (each.like or each.options)
    }
    values = {
        "title": file.title,
        "type": "worksheet",
        "use": worksheet.use["name"],
        "rules": (first and first.rules) or file.rules,
        "loads": (first and first.loads) or None,
        "inputs": first.inputs if first else guessed,
    }
    return changed_text("", (Change(key=[key], value=_plain(value)) for key, value in values.items()))


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return str(value) if isinstance(value, str) else value
