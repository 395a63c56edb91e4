"""Section choice over all checks, and an existing member under both rule sets."""

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

KG = 9.80665
IPE = [f"IPE {h}" for h in (160, 200, 240, 300, 360)]
JOISTS = ["6/16", "6/24", "10/20", "8/28", "12/24", "14/28", "20/30"]
OLD_JOIST = {"strength_class": "C24", "compare_rules": True}


def floor(value):
    return {"kind": "area", "action": "imposed", "category": "A3", "width": "0,8 m", "value": value}


@pytest.mark.parametrize(
    ("spans", "loads", "material", "names", "section", "governs"),
    [
        ([6], ["g 4", "B1 3"], "S235", IPE, {}, "Biegedrillknicken"),
        ([6], ["g 4", "B1 3"], "S355", IPE, {"lateral_restraint": "continuous"}, "Durchbiegung"),
        ([4.5], ["g 1.5", "A3 1"], "C24", JOISTS, {}, "Eigenfrequenz"),
        ([2, 2], ["g 4", "s 3"], "C24", JOISTS, {"bearing_length": "4 cm"}, "Querdruck"),
    ],
)
def test_the_lightest_beam_that_passes_is_chosen(beam, spans, loads, material, names, section, governs):
    chosen = beam(spans, loads, material, choose=names, self_weight=True, **section)
    passing = (n for n in names if beam(spans, loads, material, n, self_weight=True, **section).record["ok"])
    assert chosen.record["section"] == next(passing)
    assert max(chosen.used, key=chosen.used.get) == governs


@pytest.mark.parametrize(("material", "names"), [("S235", IPE), ("C24", JOISTS)])
def test_the_lightest_column_that_passes_is_chosen(column, material, names):
    case, keys = (4, ["g 50", "A3 30"], material), {"eccentricity": "5 cm"}
    passing = (name for name in names if column(*case, name, keys=keys).record["ok"])
    assert column(*case, choose=names, keys=keys).record["section"] == next(passing) != names[0]


def test_joist_under_both_rule_sets(beam):
    found = beam([4], ["g 1.5", floor("2 kN/m²")], "Nadelholz", "18/24", **OLD_JOIST)
    W, EI, GA = 1728e-6, 11e9 * 20736e-8, 690e6 * 0.0432 / 1.2
    old = 3100 * 2 / W / (60e4 * KG)
    new = (1.35 * 1500 + 1.5 * 1600) * 2 / W / (0.8 * 24e6 / 1.3)
    assert (old, new) == approx((0.610, 0.347), abs=1e-3)
    assert found.table("Ausnutzung")[0] == ["Biegung", "0,61", "erfüllt", "0,35", "erfüllt"]
    largest = {
        "historic": (60e4 * KG * W / 2 - 1500) / 0.8,
        "eurocode": (4 / 300 / (5 * 4**4 / (384 * EI) + 2 / GA) - 1500) / 0.8,
        "eurocode_strength": (0.8 * 24e6 / 1.3 * W / 2 - 1.35 * 1500) / 1.5 / 0.8,
    }
    for name, exact in largest.items():
        assert 0.999 * exact < found[f"q_max_{name}"] <= exact


def test_the_printed_largest_load_passes_and_a_little_more_fails(beam):
    def girder(value, **section):
        return beam(
            [4, 3],
            ["g 6", floor(value)],
            "Flußeisen",
            "I 18",
            strength="215 N/mm²",
            self_weight=True,
            **section,
        ).record

    result = girder("2 kN/m²", compare_rules=True)["results"]["q_max_eurocode"]
    assert girder(f"{result['text']} {result['unit']}")["ok"]
    assert not girder(f"{result['si'] * 1.002:.2f} N/m²")["ok"]


@pytest.mark.parametrize(("rules", "ok"), [("eurocode", True), ("historic", False)])
def test_the_rules_of_the_position_decide(beam, rules, ok):
    found = beam([3], ["g 3", floor("8 kN/m²")], "Nadelholz", "18/24", keys={"rules": rules}, **OLD_JOIST)
    assert found.record["ok"] == ok
    assert {(c["group"], c["binding"]) for c in found.record["checks"]} == {
        (name, name == rules) for name in ("historic", "eurocode")
    }


def test_a_floor_that_is_too_soft_carries_nothing_and_says_so(beam):
    found = beam(
        [5], ["g 1.5", floor("1 kN/m²")], "Nadelholz", "16/22", keys={"rules": "historic"}, **OLD_JOIST
    )
    assert found["q_max_eurocode"] == 0 < found["q_max_eurocode_strength"]
    assert found.table("Größte Nutzlast")[2][-1] == "Eigenfrequenz, schon ohne Nutzlast"
    assert any("Eigenfrequenz" in text for text in found.warnings)


def test_column_under_both_rule_sets(column):
    found = column(4, ["g 20", "A3 30"], "Nadelholz", "18/18", **OLD_JOIST)
    euler = 9.8696 * 100_000 * 18**4 / 12 / 400**2 / 8 * KG
    assert found["q_max_historic"] == approx(euler - 20e3, rel=1e-3)
    assert found["q_max_eurocode"] == approx((found["N_Rd"] - 27e3) / 1.5, rel=1e-3)


def test_units_change_no_value(beam):
    first, second = (
        beam([4], ["g 1.5", floor("2 kN/m²")], "Nadelholz", "18/24", units=units, **OLD_JOIST).values
        for units in ("kN-m", "kg-cm")
    )
    assert first == second


def test_what_an_assessment_needs(beam):
    with pytest.raises(InputError, match="Name its section"):
        beam([4], ["g 1"], "Nadelholz", choose="Kantholz", **OLD_JOIST)
    with pytest.raises(InputError, match="a load has no action"):
        beam(
            [4],
            [{"kind": "line", "value": "2 kN/m"}],
            "Nadelholz",
            "18/24",
            keys={"rules": "historic"},
            **OLD_JOIST,
        )


@pytest.mark.parametrize("rules", ["historic", "eurocode"])
def test_an_inclined_load_on_a_beam_with_an_overhang_under_both_rule_sets(beam, rules):
    thrust = {"kind": "point", "action": "permanent", "value": "20 kN", "at": "5 m", "angle": "30°"}
    keys = {"overhang_right": "2 m", "rules": rules}
    found = beam([3], [thrust, "A3 1"], "Nadelholz", "12/26", keys=keys, **OLD_JOIST)
    assert {c["group"] for c in found.record["checks"] if c["name"].startswith("Längskraft")} == {
        "historic",
        "eurocode",
    }
