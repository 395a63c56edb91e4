"""Positions as plain data, and the changes to their loads that must not change a verdict.

A load is a dict with the keys of the input file, its numbers in kN and m.
"""

import json
from typing import NamedTuple

_VALUE_UNITS = {"line": "kN/m", "point": "kN", "moment": "kNm"}
_VALUES, _PLACES = ("value", "value_end"), ("at", "from", "to")


class Outcome(NamedTuple):
    ok: bool
    utilisation: float | None
    section: str | None
    checks: dict


def outcome(computed, *positions, rules):
    """Of the last position."""
    found = computed(*map(toml, positions), rules=rules, units="kN-m")
    checks = {check["name"]: check["utilisation"] for check in found["checks"]}
    return Outcome(found["ok"], found["utilisation"], found["section"], checks)


def amount(number, unit):
    return f"{number:.9f}".rstrip("0").rstrip(".").replace(".", ",") + f" {unit}"


def toml(position):
    def with_units(load):
        load = load if "ref" in load else {"action": "permanent"} | load
        units = dict.fromkeys(_VALUES, _VALUE_UNITS.get(load["kind"])) | dict.fromkeys(_PLACES, "m")
        return {
            k: amount(v, units[k]) if k in units and not isinstance(v, str) else v for k, v in load.items()
        }

    def text(value):
        if isinstance(value, dict):
            return "{ " + ", ".join(f"{k} = {text(v)}" for k, v in value.items() if v is not None) + " }"
        if isinstance(value, list | tuple):
            return "[" + ", ".join(map(text, value)) + "]"
        return json.dumps(value, ensure_ascii=False)

    written = position | {"loads": [with_units(load) for load in position["loads"]]}
    return "".join(f"{key} = {text(value)}\n" for key, value in written.items() if value is not None)


def _times(load, factor):
    return load | {key: load[key] * factor for key in _VALUES if key in load}


def _is_variable(load):
    return load.get("action", "permanent") != "permanent"


def scaled(position, factor, variable_only=False):
    loads = [_times(q, factor) if _is_variable(q) or not variable_only else q for q in position["loads"]]
    return position | {"loads": loads}


def split(position):
    return position | {"loads": [_times(load, share) for load in position["loads"] for share in (0.25, 0.75)]}


def by_ref(position):
    """A bare column for each point load, which hands it on unchanged; then the position that takes them."""
    givers, loads = [], []
    for load in position["loads"]:
        if load["kind"] != "point":
            loads.append(load)
            continue
        own = {key: load[key] for key in ("kind", "value", "action", "category", "case") if key in load}
        givers.append({"type": "column", "length": "1 m", "loads": [own]})
        loads.append(
            {k: v for k, v in load.items() if k not in own} | {"kind": "point", "ref": f"{len(givers)}.A"}
        )
    return (*givers, position | {"loads": loads})


def shortened(position, reach=1e-4):
    """Each point load inside the member as a very short line load."""

    def smeared(load):
        if load["kind"] != "point" or isinstance(load.get("at", ""), str):
            return load
        rest = {key: value for key, value in load.items() if key != "at"}
        ends = {"from": load["at"] - reach / 2, "to": load["at"] + reach / 2}
        return rest | ends | {"kind": "line", "value": load["value"] / reach}

    return position | {"loads": list(map(smeared, position["loads"]))}


def mirrored_loads(loads, length):
    def mirrored(load):
        if load["kind"] != "line":
            placed = load if isinstance(load["at"], str) else load | {"at": length - load["at"]}
            return _times(placed, -1) if load["kind"] == "moment" else placed
        turned = {"value": load["value_end"], "value_end": load["value"]} if "value_end" in load else {}
        return load | turned | {"from": length - load.get("to", length), "to": length - load.get("from", 0)}

    return list(map(mirrored, loads))
