import math

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError
from calcdoc.positions.wind.figure import Plan, patches, wall_strips
from calcdoc.stages.climate.wind import Surface

HOUSE = 'type = "wind"\nroof = "duopitch"\npitch = "35°"\nwidth = "10 m"\n'


@pytest.fixture
def wind(computed):
    """The least and the largest value of each result, in kN and m."""

    def ranges(*positions, zone=2, terrain="inland", height=9, altitude=200):
        site = f'wind_zone = {zone}\nterrain = "{terrain}"\nheight = "{height} m"\naltitude = "{altitude} m"'
        record = computed(*positions, rules="eurocode", settings=f'[location]\nlength = "12 m"\n{site}')
        values = {step["id"]: step["si"] / 1000 for step in record["steps"]}
        return {
            name: tuple(values[result["parts"][0][end]] for end in ("least", "largest"))
            if name.startswith("w_")
            else result["si"] / 1000
            for name, result in record["results"].items()
        }

    return ranges


@pytest.mark.parametrize(
    ("site", "q_p"),
    [
        ({"height": 10}, 0.65),
        ({"height": 10.1}, 0.8),
        ({"zone": 3, "terrain": "Küste", "height": 25}, 1.3),
        ({"zone": 4, "terrain": "islands"}, 1.4),
        ({"zone": 1, "altitude": 1000}, 0.5 * 1.2),
    ],
)
def test_the_velocity_pressure(wind, site, q_p):
    assert wind(HOUSE, **site)["q_p"] == approx(q_p)


@pytest.mark.parametrize(
    ("site", "message"),
    [
        ({"height": 26}, "ends at a height of 25 m"),
        ({"zone": 4, "terrain": "islands", "height": 11}, "ends at a height of 10 m"),
        ({"zone": 1, "terrain": "coast"}, "no terrain"),
        ({"altitude": 1200}, "above 1100 m"),
    ],
)
def test_nothing_is_extrapolated(wind, site, message):
    with pytest.raises(InputError, match=message):
        wind(HOUSE, **site)


def test_a_duopitch_roof_is_interpolated_within_each_sense(wind):
    found = wind(HOUSE + 'overhang = "50 cm"\nloaded_area = "2 m²"')
    c_D = 0.7 + 0.1 * (0.9 - 0.25) / 0.75
    c_E = -0.3 - 0.2 * (0.9 - 0.25) / 0.75
    expected = {
        "w_F_0": (-0.5 * 2 / 3, 0.7),
        "w_H_0": (-0.2 * 2 / 3, 0.4 + 0.2 / 3),
        "w_J_0": (-0.5 + 0.2 / 3,) * 2,
        "w_roof": (-1.4, 0.7),
        "w_inner": (-0.8 - 0.1 / 3, 0.4 + 0.2 / 3),
        "w_wall": (-1.2, c_D),
        "w_DE_0": (c_D - c_E,) * 2,
        "w_overhang": (-1.4 - c_D, 0.7 + 1.2),
        "w_anchor": (-2 + 0.6 * math.log10(2),) * 2,
    }
    for name, coefficients in expected.items():
        assert found[name] == approx([0.65 * c for c in coefficients]), name


def test_flat_and_monopitch_roofs_and_internal_pressure(wind):
    flat = 'type = "wind"\nroof = "flat"\nwidth = "10 m"\n'
    assert wind(flat)["w_I_0"] == approx((-0.6 * 0.65, 0.2 * 0.65))
    assert wind(flat + 'parapet = "45 cm"')["w_F_90"][0] == approx(-1.4 * 0.65)
    assert wind(flat + "internal_pressure = true")["w_H_0"] == approx((-0.9 * 0.65, 0.3 * 0.65))
    assert wind(HOUSE.replace("duo", "mono").replace("35°", "15°"))["w_F_180"][0] == approx(-2.5 * 0.65)
    assert wind(HOUSE.replace("35°", "3°"))["w_F_0"][0] == approx(-1.8 * 0.65)


def test_the_wall_zones_of_single_storey_steel_buildings_part_3(wind):
    e = wind(HOUSE.replace("10 m", "60 m") + 'length = "32 m"', height=8)["e_0"] * 1000
    strips = wall_strips(Plan(Surface("flat", 0, None), d=60, b=32, e=e))
    assert [e, *(end - start for _, start, end in strips)] == approx([16, 3.2, 12.8, 44])


@pytest.mark.parametrize("kind", ["flat", "monopitch", "duopitch"])
@pytest.mark.parametrize("direction", [0, 90])
@pytest.mark.parametrize("d", [1, 5, 30])
def test_the_zones_cover_the_roof_once(kind, direction, d):
    zones = patches(Plan(Surface(kind, direction, None), d=d, b=20, e=16))
    assert sum((x_2 - x_1) * (y_2 - y_1) for _, x_1, x_2, y_1, y_2 in zones) == approx(20 * d)


def test_a_beam_takes_pressure_and_suction_apart(wind):
    beam = 'type = "beam"\nspans = ["4 m"]\nloads = [{ kind = "area", ref = "1.w_roof", width = "1 m" }]'
    found = wind(HOUSE, beam)
    assert (found["A_d"], found["A_d_min"]) == approx((1.5 * 0.7 * 0.65 * 2, -1.5 * 1.4 * 0.65 * 2))
