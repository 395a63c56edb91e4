"""Under Eurocode, against a frame that is solved and checked here."""

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError
from tests.positions.vierendeel.girders import HELD, OWN, failed, girder, notes, used, values
from tests.positions.vierendeel.test_stability import PORTAL, sway_load

STEEL = {"material": '"S235"'}
FLOOR = (
    '{ kind = "line", value = "10 kN/m", action = "permanent" }, '
    '{ kind = "line", value = "8 kN/m", action = "imposed", category = "B1" }'
)


def on_the_posts(force):
    load = '{{ kind = "point", value = "{} kN", at = "{} m", chord = "top", action = "permanent" }}'
    return ", ".join(load.format(force, x) for x in (0, 4))


def test_a_square_frame_under_wind(computed):
    """Each corner takes H·h/4; HEB 200 has W_pl = 642,5 cm³ and A = 78,08 cm²."""
    wind = '{ kind = "point", value = "40 kN", at = "0 m", angle = "0°", chord = "top", action = "wind" }'
    record = computed(girder(wind, every='{ profile = "HEB 200" }', **STEEL, **PORTAL), rules="eurocode")
    found = values(record)
    assert (found["M_Ed_P"], found["V_Ed_P"]) == approx((60e3, 30e3), rel=0.005)
    assert (found["B_d"], found["A_d_min"], found["H"]) == approx((60e3, -60e3, 40e3))
    assert max(u for name, u in used(record).items() if "Zug mit Biegung" in name) == approx(
        60 / 151.0 + 30 / 1835, rel=0.01
    )
    assert "Knoten und Anschlüsse" in notes(record, "unchecked")


def test_sway_raises_the_moments_of_the_lean_and_fails_below_3(computed):
    def portal(force):
        keys = {"every": '{ profile = "IPE 160" }', "posts": '{ profile = "HEB 200" }'}
        return computed(girder(on_the_posts(force), **keys, **STEEL, **PORTAL), rules="eurocode")

    alpha = sway_load(210e9, 869.3e-8, 5696e-8) / (1.35 * 200e3)
    found = values(portal(200))
    assert found["alpha_cr"] == approx(alpha, rel=0.005) and 3 < alpha < 10
    assert found["M_Ed_P"] == approx(1.5 * 200e3 / 200 * 4 / 2 / (1 - 1 / alpha), rel=0.01)
    assert "Ausweichen in der Ebene" in failed(portal(340))


def test_chosen_sections_pass_when_typed_back_in_and_need_their_restraint(computed):
    keys = STEEL | {"self_weight": "true"}
    record = computed(girder(FLOOR, every='{ choose = "IPE" }', **keys, **HELD), rules="eurocode")
    names = [item["designation"].partition(" (")[0] for item in record["materials"]]
    typed = {
        part: f'{{ profile = "{n}" }}' for part, n in zip(("top", "bottom", "posts"), names, strict=True)
    }
    again = computed(girder(FLOOR, **typed, **keys, **HELD), rules="eurocode")
    assert record["ok"] and 0.75 < record["utilisation"] == approx(again["utilisation"])
    assert not computed(girder(FLOOR, **typed, **keys), rules="eurocode")["ok"]
    found = values(record)
    assert found["A_d"] == approx(1.35 * found["A_G"] + 1.5 * 32e3)
    assert not any("Engesser" in step["source"] for step in record["steps"])


def test_the_single_load_of_a_roof_bends_a_chord(computed):
    """Between stiff posts: Q_k·c/8."""
    roof = '{ kind = "area", action = "imposed", category = "H", width = "1 m", chord = "top" }'
    keys = {"every": '{ profile = "HEM 1000" }', "top": '{ profile = "IPE 80" }', "panels": ["4 m"]}
    found = values(computed(girder(roof, **keys, **STEEL), rules="eurocode"))
    assert found["M_Ed_o"] == approx(1.5 * 1000 * 4 / 8, rel=0.01)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"every": OWN}, "not enough for the checks"),
        ({"material": '"Flußeisen"'}, "needs its yield strength"),
        ({"material": '"C24"'}, "cannot be judged"),
        ({"stages": 1}, "no meaning under Eurocode"),
    ],
)
def test_what_eurocode_cannot_take(computed, keys, cause):
    with pytest.raises(InputError, match=cause):
        computed(girder(FLOOR, **({"every": '{ profile = "IPE 300" }'} | STEEL | keys)), rules="eurocode")
