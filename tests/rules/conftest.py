"""Short ways to write a Eurocode position and to read its record."""

import json

import pytest


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def load(text):
    """ "g 5", "A3 2", "s 1" or "w -1" in kN/m; "g 10 @2" in kN at 2 m; "g 10 @" on a column."""
    if isinstance(text, dict):
        return text
    name, value, *place = text.split()
    action = {"g": "permanent", "s": "snow", "w": "wind"}.get(name)
    entry = {"action": action} if action else {"action": "imposed", "category": name}
    if not place:
        return {"kind": "line", "value": f"{value} kN/m", **entry}
    return {"kind": "point", "value": f"{value} kN", **entry} | (
        {"at": f"{place[0][1:]} m"} if place[0][1:] else {}
    )


class Position:
    def __init__(self, record):
        self.record = record
        self.values = {step["symbol"]: step["si"] for step in record["steps"]}
        self.values |= {name: result["si"] for name, result in record["results"].items()}
        self.used = {c["name"]: c["utilisation"] for c in record["checks"] if c["binding"]}
        self.unchecked = {note["name"] for note in record["notes"] if note["kind"] == "unchecked"}
        self.warnings = [note["text"] for note in record["notes"] if note["kind"] == "warning"]

    def __getitem__(self, symbol):
        return self.values[symbol]

    def table(self, title):
        tables = (block["table"] for block in self.record["body"] if block["type"] == "table")
        table = next(table for table in tables if table["title"].startswith(title))
        return [[cell["text"] for cell in row] for row in table["rows"]]


@pytest.fixture
def position(computed):
    def make(keys, loads, material, profile, section, parameters, units="kN-m"):
        section = (
            {"material": material, "self_weight": False} | ({"profile": profile} if profile else {}) | section
        )
        keys = {**keys, "loads": [load(each) for each in loads], "section": section}
        text = "".join(f"{key} = {toml(value)}\n" for key, value in keys.items())
        return Position(computed(text, rules="eurocode", units=units, settings=f"[parameters]\n{parameters}"))

    return make


@pytest.fixture
def beam(position):
    """beam([5], ["g 5", "A3 2"], "S235", "IPE 200", **section); `keys` are further keys of the position."""

    def make(spans, loads, material, profile=None, *, keys=None, parameters="", units="kN-m", **section):
        head = {"type": "beam", "spans": [f"{span} m" for span in spans], **(keys or {})}
        return position(head, loads, material, profile, section, parameters, units)

    return make


@pytest.fixture
def column(position):
    def make(length, loads, material, profile=None, *, keys=None, parameters="", **section):
        head = {"type": "column", "length": f"{length} m", **(keys or {})}
        return position(head, [f"{each} @" for each in loads], material, profile, section, parameters)

    return make
