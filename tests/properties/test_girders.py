"""What must hold for any plate girder, lattice and Vierendeel girder, under both rule sets."""

import random
import re

import pytest
from pytest import approx

from tests.properties.common import by_ref, mirrored_loads, outcome, scaled, shortened, split, toml

MATERIALS = {"historic": "Flußeisen", "eurocode": "S235"}
IRON = {"material": "Flußeisen", "strength": "220 N/mm²", "rivet_strength": "320 N/mm²"}
IMPOSED = {"action": "imposed", "category": "B1"}

pytestmark = pytest.mark.parametrize("rules", MATERIALS)


def drawn_loads(draw, length, size):
    x, y, start = (draw.randrange(1, 2 * length - 3) / 2 + 0.2 for _ in range(3))
    return [
        {"kind": "line", "value": 0.2 * size},
        {"kind": "point", "value": draw.choice([-0.6, 0.9]) * size, "at": x, **IMPOSED},
        {"kind": "point", "value": draw.choice([-0.7, 0.4]) * size, "at": y, "action": "wind"},
        {
            "kind": "line",
            "value": draw.randint(2, 8) * size / 10,
            "from": start,
            "to": start + 1.5,
            **IMPOSED,
        },
    ]


def plate_girder(draw, rules):
    """Each of these gives a position that leaves nothing open, its mirrored system, and its length."""
    spans = [draw.choice([4, 6, 8]) for _ in range(draw.choice([1, 2]))]
    stiffeners = {"angles": "L 80x80x8", "spacing": "1,4 m", "at_supports": 4, "rivets": 5}
    section = IRON | {
        "web": {"height": f"{draw.choice([500, 800, 1100])} mm", "thickness": f"{draw.choice([6, 10])} mm"},
        "angles": "L 80x80x10",
        "plates": {"width": "190 mm", "thickness": "10 mm", "ends": [["1 m", f"{sum(spans) - 1} m"]]},
        "rivet": "20 mm",
        "pitch": "100 mm",
        "lateral_restraint": draw.choice(["continuous", "2 m"]),
        "stiffeners": stiffeners | {"under_loads": draw.random() < 0.5},
    }
    written, loads = [f"{span} m" for span in spans], drawn_loads(draw, sum(spans), 100)
    position = {"type": "plate-girder", "spans": written, "loads": loads, "section": section}
    return position, {"spans": written[::-1]}, sum(spans)


def lattice(draw, rules):
    bars = {"top": "L 100x100x10", "bottom": "L 80x80x8"}
    position = {
        "type": "lattice",
        "material": MATERIALS[rules],
        "span": "6 m",
        "height": "1 m",
        "panels": draw.choice([3, 4]),
        "multiplicity": draw.choice([1, 2]),
        "loaded_chord": draw.choice(["top", "bottom"]),
        "rivet": "16 mm",
        "rivet_strength": "320 N/mm²" if rules == "eurocode" else None,
        "gusset": "10 mm",
        "loads": drawn_loads(draw, 6, 10),
        "bars": bars
        | {key: {"profile": "L 70x70x7", "rivets": 3} for key in ("ties", "struts", "end_posts")},
    }
    return position, {}, 6


def vierendeel(draw, rules):
    panels, chord = draw.sample(["1,5 m", "2 m", "2,5 m"], 3), draw.choice(["top", "bottom"])
    profiles = {"top": "HEB 160", "bottom": "HEB 140", "posts": "HEB 160"}
    position = {
        "type": "vierendeel",
        "material": MATERIALS[rules],
        "panels": panels,
        "heights": "1 m",
        "loads": [load | {"chord": chord} for load in drawn_loads(draw, 6, 10)],
        "members": {key: {"profile": name} for key, name in profiles.items()},
    }
    return position, {"panels": panels[::-1]}, 6


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("girder", [plate_girder, lattice, vierendeel])
def test_changes_of_the_loads(computed, girder, seed, rules):
    position, turned, length = girder(random.Random(f"{seed}{rules}"), rules)

    def found(*positions):
        """Every check of a plate girder; the bars of the others change their names in the mirror."""
        whole = outcome(computed, *positions, rules=rules)
        return {"": whole.utilisation} | (whole.checks if girder is plate_girder else {})

    plain = found(position)
    for variable_only in (False, True):
        assert found(scaled(position, 1.3, variable_only))[""] >= plain[""] * (1 - 1e-9)
    mirrored = position | turned | {"loads": mirrored_loads(position["loads"], length)}
    assert found(mirrored) == approx(plain, rel=1e-3)
    assert found(split(position)) == approx(plain, rel=1e-4)
    assert found(*by_ref(position)) == approx(plain, rel=1e-4)
    assert found(shortened(position, 1e-3))[""] == approx(plain[""], rel=5e-3)


def designed(computed, position, rules):
    record = computed(toml(position), rules=rules, units="kN-m")
    assert record["ok"]
    return record, {step["symbol"]: f"{step['si']:.6f} m" for step in record["steps"]}


def assert_the_same(computed, record, typed, rules):
    again = outcome(computed, typed, rules=rules)
    assert again.ok and again.section == record["section"]


def test_a_designed_plate_girder_passes_when_typed_back_in(computed, rules):
    section = IRON | {"lateral_restraint": "continuous"}
    loads = drawn_loads(random.Random(rules), 8, 120)
    position = {"type": "plate-girder", "spans": ["8 m"], "loads": loads, "section": section}
    record, size = designed(computed, position, rules)
    count = sum(f"W_{n}" in size for n in (1, 2, 3))
    plates = {"width": size["b"], "thickness": size.get("delta_1") or size["t_p"]} if count else {}
    section = section | {
        "web": {"height": size["h_0"], "thickness": size.get("delta") or size["t_w"]},
        "angles": re.search(r"L\s[\dx]+", record["section"])[0],
        "plates": {"count": count, **plates},
        "stiffeners": {"spacing": "1,5 m", "under_loads": True},
    }
    assert_the_same(computed, record, position | {"section": section}, rules)


def test_a_designed_lattice_passes_when_typed_back_in(computed, rules):
    position = lattice(random.Random(rules), rules)[0] | {"bars": None}
    record, _ = designed(computed, position, rules)
    named = dict(block["text"].partition(": ")[::2] for block in record["body"] if block["type"] == "heading")
    tables = (block["table"] for block in record["body"] if "table" in block)
    rows = (row for table in tables if table["columns"][1]["label"] == "Querschnitt" for row in table["rows"])
    named |= {row[0]["text"]: row[1]["text"] for row in rows}

    def bar(name):
        count, _, profile = named[name].rpartition("×")
        return {"profile": profile.strip(), "count": int(count or 1)}

    bars = {"top": bar("Obergurt")["profile"], "bottom": bar("Untergurt")["profile"]}
    bars["end_posts"] = bar("Endständer")
    bars["diagonals"] = {name: bar(name) for name in named if re.fullmatch(r"D\d+", name)}
    assert len(bars["diagonals"]) >= 2 * position["panels"]
    assert_the_same(computed, record, position | {"bars": bars}, rules)


def test_a_designed_vierendeel_girder_passes_when_typed_back_in(computed, rules):
    position, _, _ = vierendeel(random.Random(rules), rules)
    parts = {"top": "Obergurt", "bottom": "Untergurt", "posts": "Pfosten"}
    record, _ = designed(computed, position | {"members": {key: {"choose": "IPE"} for key in parts}}, rules)
    listed = (re.fullmatch(r"(.+) \((\w+)\)", item["designation"]) for item in record["materials"])
    chosen = {match[2]: match[1] for match in listed}
    members = {key: {"profile": chosen[name]} for key, name in parts.items()}
    assert_the_same(computed, record, position | {"members": members}, rules)
