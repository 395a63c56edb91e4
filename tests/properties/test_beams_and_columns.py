"""What holds for every beam and column, tried on seeded random inputs."""

import os
import random

import pytest
from pytest import approx

from tests.properties.common import amount, by_ref, mirrored_loads, outcome, scaled, shortened, split

ROUNDS = int(os.environ.get("CALCDOC_ROUNDS", "2"))
OLD_IRON = {"material": "Flußeisen", "strength": "220 N/mm²"}
# Rule set, material, profiles, the family to choose from, and the size of the loads
STOCK = {
    "steel": ("eurocode", {"material": "S235"}, ["IPE 240", "HEA 160", "UPN 220"], "IPE", 1.0),
    "iron": ("eurocode", OLD_IRON, ["I 22", "I 28"], "I", 1.0),
    "timber": ("eurocode", {"material": "C24", "service_class": 2}, ["12/24", "16/20"], "KVH", 0.25),
    "old iron": ("historic", {"material": "Flußeisen"}, ["I 22", "I 28"], "I", 0.7),
    "cast iron": ("historic", {"material": "Gußeisen"}, ["Rohr 200x20"], "Rohr", 0.3),
    "old timber": ("historic", {"material": "Nadelholz"}, ["14/24", "18/22"], "Kantholz", 0.2),
}
ACTIONS = [{"action": "imposed", "category": "B1"}, {"action": "snow"}, {"action": "wind"}]
cases = pytest.mark.parametrize(("stock", "seed"), [(s, n) for s in STOCK for n in range(ROUNDS)])


def _place(draw, length):
    return round(draw.uniform(0.07, 0.93) * length, 3) + 0.0003


def _loads_across(draw, length, size):
    """The permanent ones all press, so that more of them cannot help."""
    start, end = sorted((_place(draw, length), _place(draw, length)))
    variable = [
        {"kind": "line", "value": 5 * size},
        {"kind": "line", "value": size, "value_end": 7 * size, "from": start, "to": end + 0.05},
        {"kind": "point", "value": draw.choice((14, -9)) * size, "at": _place(draw, length)},
        {"kind": "moment", "value": 6 * size, "at": _place(draw, length)},
    ]
    fixed = [
        {"kind": "line", "value": 2 * size},
        {"kind": "point", "value": 8 * size, "at": _place(draw, length)},
    ]
    return fixed + [load | draw.choice(ACTIONS) for load in draw.sample(variable, 2)]


def beam(stock, seed):
    draw, (_, material, profiles, _, size) = random.Random(f"{stock} {seed}"), STOCK[stock]
    spans = [draw.choice((3.0, 4.0, 5.5)) for _ in range(draw.choice((1, 1, 2)))]
    overhang, first = draw.choice((0, 0, 1.25)), draw.choice(("pinned", "pinned", "fixed"))
    restraint = draw.choice((None, "continuous"))
    return {
        "type": "beam",
        "spans": [amount(span, "m") for span in spans],
        "overhang_right": amount(overhang, "m") if overhang else None,
        "ends": [first, "pinned"],
        "loads": _loads_across(draw, sum(spans) + overhang, size),
        "section": material
        | {"profile": draw.choice(profiles), "lateral_restraint": restraint, "stiffeners": "none"},
    }, sum(spans) + overhang


def column(stock, seed):
    draw, (_, material, profiles, _, size) = random.Random(f"{stock} {seed}"), STOCK[stock]
    length = draw.choice((2.5, 3.0, 4.0))
    on_head = [{"kind": "point", "value": 40 * size}]
    on_head += [{"kind": "point", "value": draw.choice((50, 30, -70)) * size} | draw.choice(ACTIONS)]
    across = [q | {"direction": draw.choice("zzy")} for q in _loads_across(draw, length, size / 8)]
    ends = [("pinned", "pinned"), ("fixed", "free"), ("fixed", "pinned"), ("fixed", "fixed")]
    return {
        "type": "column",
        "length": amount(length, "m"),
        "ends": draw.choice(ends),
        "eccentricity": draw.choice((None, "3 cm")),
        "loads": on_head + (across if seed % 4 != 1 else []),
        "section": material | {"profile": draw.choice(profiles)},
    }, length


@pytest.fixture
def used(computed, stock):
    def utilisation(*positions):
        found = outcome(computed, *positions, rules=STOCK[stock][0])
        return found.utilisation or float("inf")

    return utilisation


@cases
@pytest.mark.parametrize("member", [beam, column])
def test_more_load_never_helps_and_its_spelling_never_matters(used, member, stock, seed):
    position, _ = member(stock, seed)
    position["section"]["self_weight"] = False  # it would not be scaled, and can relieve
    before = used(position)
    assert used(scaled(position, 1.15)) >= before * (1 - 1e-9)
    assert used(scaled(position, 1.3, variable_only=True)) >= before * (1 - 1e-9)
    assert used(split(position)) == approx(before, rel=1e-6)
    assert used(*by_ref(position)) == approx(before, rel=1e-6)
    assert used(shortened(position)) == approx(before, rel=1e-3)


@cases
def test_a_mirrored_beam_is_the_same(used, stock, seed):
    position, length = beam(stock, seed)
    mirrored = position | {
        "spans": position["spans"][::-1],
        "ends": position["ends"][::-1],
        "overhang_left": position["overhang_right"],
        "overhang_right": None,
        "loads": mirrored_loads(position["loads"], length),
    }
    assert used(mirrored) == approx(used(position), rel=1e-4)


@cases
def test_a_mirrored_column_is_the_same(used, stock, seed):
    position, _ = column(stock, 4 * seed)
    turned = [scaled({"loads": [q]}, -1)["loads"][0] if "direction" in q else q for q in position["loads"]]
    assert used(position | {"loads": turned}) == approx(used(position), rel=1e-6)


@cases
def test_a_column_turned_with_its_loads_is_the_same(used, stock, seed):
    position, _ = column(stock, seed)
    material = position["section"]["material"]
    upright, flat = {
        "Gußeisen": ["Rohr 200x20"] * 2,
        "C24": ["10/22", "22/10"],
        "Nadelholz": ["10/22", "22/10"],
    }.get(material, ["Fl 160x60", "Fl 60x160"])
    position["section"]["profile"] = upright
    swapped = {"y": "z", "z": "y"}
    turned = position | {
        "eccentricity": None,
        "eccentricity_weak": position["eccentricity"],
        "loads": [
            q | {"direction": swapped[q["direction"]]} if "direction" in q else q for q in position["loads"]
        ],
        "section": position["section"] | {"profile": flat},
    }
    assert used(turned) == approx(used(position), rel=1e-4)


@cases
@pytest.mark.parametrize("member", [beam, column])
def test_a_chosen_section_passes_when_typed_back_in(computed, member, stock, seed):
    (position, _), rules = member(stock, seed), STOCK[stock][0]
    section = position["section"] | {"profile": None}
    chosen = outcome(computed, position | {"section": section | {"choose": STOCK[stock][3]}}, rules=rules)
    typed = outcome(computed, position | {"section": section | {"profile": chosen.section}}, rules=rules)
    assert (typed.ok, typed.checks) == (
        chosen.ok,
        approx({name: chosen.checks[name] for name in typed.checks}),
    )
