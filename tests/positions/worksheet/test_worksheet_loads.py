"""Loads of a worksheet. Expected values are worked out by hand from DIN EN 1990."""

import random

import pytest

from calcdoc.chain.errors import InputError


def loads(*entries):
    return "loads = [" + ", ".join(f"{{ {entry} }}" for entry in entries) + "]"


def test_the_manuals_footing(manual, used):
    values = used(manual[4], manual[5], name="streifen")["values"]
    expected = {
        "g_F": 6,
        "V_d": 1.35 * 50 + 1.5 * 20,
        "V_k": 50,
        "H_k": 5,
        "A": 70,
        "A_G": 50,
        "A_Q": 20,
        "A_d": 97.5,
    }
    assert {name: values[name] for name in expected} == pytest.approx(expected)


def test_a_load_that_is_not_passed_on_is_named(manual, used):
    position = used(manual[4], manual[5], name="streifen")
    assert any(note["kind"] == "unchecked" and "Horizontallast" in note["text"] for note in position["notes"])


POST = """
title = "Fuß"
reactions = { A = "N", A_M = "M" }
steps = [
  { symbol = "P", value = "-2 m" },
  { add = "H", factor = "P", to = "M" },
  { symbol = "most", combine = "N" },
  { symbol = "least", combine = "N", take = "least" },
  { symbol = "lifting", combine = "N", take = "least", situation = "equilibrium" },
  { symbol = "rare", combine = "N", situation = "characteristic" },
  { symbol = "lasting", combine = "N", situation = "quasi-permanent" },
  { symbol = "dead", combine = "N", situation = "permanent" },
  { symbol = "M_d", combine = "M", take = "least" },
  { symbol = "N_with", combine = "N", with = "M_d" },
]
[loads]
N = { kind = "point" }
H = { kind = "point", optional = true }
M = { kind = "moment", internal = true }
"""
ON_THE_POST = [
    'kind = "point", action = "permanent", value = "10 kN"',
    'kind = "point", action = "imposed", category = "A2", value = "8 kN"',
    'kind = "point", action = "wind", case = "Druck", value = "2 kN"',
    'kind = "point", action = "wind", case = "Sog", value = "-9 kN"',
    'kind = "point", action = "wind", case = "Sog", value = "3 kN", as = "H"',
]


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("eurocode", [13.5 + 12 + 0.9 * 2, 10 - 13.5, 9 - 13.5, 18 + 1.2, 10 + 2.4, 10, -9, 13.5 + 1.05 * 8]),
        ("historic", [20, 1, 1, 20, 20, 10, -6, 18]),
    ],
)
def test_combinations(used, rules, expected):
    values = used(POST, loads(*ON_THE_POST), rules=rules)["values"]
    names = ["most", "least", "lifting", "rare", "lasting", "dead", "M_d", "N_with"]
    assert [values[name] for name in names] == pytest.approx(expected)
    assert values["A_M_min"] == pytest.approx(-6)


def test_the_short_form_has_a_sum_over_many_actions_in_one_row(used):
    sheet = POST.replace('add = "H", factor = "P"', 'add = "N", factor = "P"')
    position = used(sheet, loads(*ON_THE_POST[:4]))
    steps = {step["id"]: step["si"] for step in position["steps"]}
    rows = [row for block in position["body"] if "table" in block for row in block["table"]["rows"]]
    (row,) = (row for row in rows if row[0]["text"] == "⟨M⟩ + ⟨N⟩ · ⟨P⟩")
    assert sorted(steps[cell["step"]] for cell in row[1:]) == pytest.approx([-20e3, -16e3, -4e3, 18e3])


def test_a_load_is_no_number_until_it_is_combined(used):
    with pytest.raises(InputError, match='"N" is a load'):
        used(POST.replace('value = "-2 m"', 'formula = "N/(1 kN/m)"'), loads(*ON_THE_POST))


def test_a_ref_keeps_the_actions_apart(used):
    typed = used(POST, loads(*ON_THE_POST[:4]))["values"]
    taken = used(POST, loads(*ON_THE_POST[:4]), loads('kind = "point", ref = "1.A"'))["values"]
    assert taken == pytest.approx(typed) and typed["M_d"] == 0


def test_a_wall_takes_joists_and_a_vault_takes_area_loads(used):
    worksheet = """
        title = "Kappe"
        reactions = { A = "V", H = "H" }
        steps = [
          { add = "q", factor = "1,6 m/2", to = "V" },
          { add = "q", factor = "(1,6 m)^2/(8*20 cm)", to = "H" },
          { symbol = "H_Ed", combine = "H" },
        ]
        loads = { q = { kind = "area" }, V = { kind = "line" }, H = { kind = "line", internal = true } }
    """
    joist = 'type = "beam"\nspans = ["4 m"]\nloads = [{ kind = "line", action = "snow", value = "1 kN/m" }]'
    keys = loads(
        'kind = "area", buildup = "Decke"',
        'kind = "area", action = "imposed", category = "A2"',
        'kind = "line", ref = "1.A", spacing = "0,5 m"',
        'kind = "area", action = "permanent", value = "1 kN/m²", width = "3 m"',
    )
    buildup = 'buildups.Decke.layers = [{ unit_weight = "20 kN/m³", thickness = "20 cm" }]'
    values = used(worksheet, joist, keys, settings=buildup)["values"]
    assert values["H_Ed"] == pytest.approx((1.35 * 4 + 1.5 * 1.5) * 1.6)
    assert [values[name] for name in ("A_G", "A_Q", "A_S")] == pytest.approx([3 + 3.2, 1.2, 4])


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ([], 'the load "N" is missing'),
        (['kind = "line", action = "permanent", value = "1 kN/m"'], "takes no line load"),
        ([ON_THE_POST[0] + ', as = "M"'], 'no load "M"'),
        ([ON_THE_POST[0] + ', angle = "30°"'], "has no angle"),
        (['kind = "Einzellast", action = "ständig", value = "1 kN", spacing = "1 m"'], "has no spacing"),
    ],
)
def test_no_load_is_dropped(used, entries, message):
    with pytest.raises(InputError, match=message):
        used(POST, loads(*entries))


def test_the_sill_under_random_loads(computed):
    """More load never helps, a designed length passes when typed in, and the one before it fails.

    Wind counts as short, with k_mod = 0,9, as docs/eurocode.md says.
    """
    draw = random.Random(13)

    def sill(forces, length=None):
        actions = ['"permanent"', '"imposed", category = "A2"', '"snow"', '"wind"']
        entries = (
            f'kind = "point", action = {a}, value = "{f} kN"' for a, f in zip(actions, forces, strict=True)
        )
        typed = f', l = "{length} cm"' if length else ""
        inputs = f'inputs = {{ b = "12 cm", h = "10 cm", l_1 = "50 cm"{typed} }}'
        return computed(f'type = "worksheet"\nuse = "sill"\n{inputs}\n{loads(*entries)}', rules="eurocode")

    for _ in range(8):
        g, q, s, w = forces = [draw.randint(12, 25), *(draw.randint(1, 12) for _ in range(3))]
        designed = sill(forces)
        length = round(designed["results"]["l"]["value"])
        over_k_mod = max(
            1.35 * g / 0.6,
            (1.35 * g + 1.5 * q) / 0.8,
            (1.35 * g + 1.5 * max(q + 0.5 * s, s + 0.7 * q)) / 0.9,
            (1.35 * g + 1.5 * max(q + 0.5 * s + 0.6 * w, s + 0.7 * q + 0.6 * w, w + 0.7 * q + 0.5 * s)) / 0.9,
        )
        assert designed["utilisation"] == pytest.approx(
            over_k_mod / (12 * (length + 3)) / (1.25 * 0.25 / 1.3)
        )
        assert sill(forces, length)["ok"] and not sill(forces, length - 2)["ok"]
        assert sill([g, 2 * q, 2 * s, 2 * w], length)["utilisation"] >= designed["utilisation"]
