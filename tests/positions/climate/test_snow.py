import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

DUOPITCH = 'type = "snow"\nroof = "duopitch"\npitch = "{}"\n'
STEP = """
type = "snow"
roof = "flat"
step = {{ height = "{}", upper_width = "40 m", lower_width = "{}", upper_pitch = "{}"{} }}
"""


@pytest.fixture
def snow(computed):
    def results(*positions, site='snow_zone = "2"\naltitude = "200 m"'):
        record = computed(*positions, rules="eurocode", units="kN-m", settings=f"[location]\n{site}")
        return {name: result["si"] / 1000 for name, result in record["results"].items()}

    return results


@pytest.mark.parametrize(
    ("zone", "altitude", "s_k"),
    [
        ('"2"', 380, 1.144),  # Rüthen, published as 115 kg/m²
        ("2", 285, 0.85),
        ('"1"', 400, 0.65),
        ('"1"', 620, 0.19 + 0.91),
        ('"3"', 620, 0.31 + 2.91),
        ('"1a"', 0, 0.8125),
        ('"2A"', 620, 1.25 * (0.25 + 1.91)),
    ],
)
def test_snow_on_the_ground(snow, zone, altitude, s_k):
    site = f'snow_zone = {zone}\naltitude = "{altitude} m"'
    assert snow(DUOPITCH.format("20°"), site=site)["s_k"] == approx(s_k, abs=5e-4)


@pytest.mark.parametrize(("pitch", "mu"), [("0°", 0.8), ("30°", 0.8), ("45°", 0.4), ("60°", 0), ("70°", 0)])
def test_snow_slides_off_only_where_the_author_says_so(snow, pitch, mu):
    held, free = snow(DUOPITCH.format(pitch)), snow(DUOPITCH.format(pitch) + "snow_guards = false")
    assert (held["mu_1"] * 1000, held["s"], free["s"]) == approx((mu, 0.68, mu * 0.85))


def test_the_drift_of_single_storey_steel_buildings_part_3_with_the_german_limit(snow):
    site = 's_k = "0,65 kN/m²"\naltitude = "100 m"'
    low, high = (snow(STEP.format(h, "10 m", "8,5°", ""), site=site) for h in ("3 m", "4,25 m"))
    assert (low["s"], low["s_2"], low["l_s"] * 1000, high["l_s"] * 1000) == approx((0.52, 1.56, 6, 8.5))


def test_a_drift_is_limited_by_the_step_and_cut_off_by_the_roof(snow):
    # mu_s = 0,8·3/5 = 0,48; mu_w = 2·0,6/0,85 − 0,48; together they fill the step: 2 kN/m³ · 0,6 m
    found = snow(STEP.format("0,6 m", "2,5 m", "40°", ', upper_slope = "3 m"'))
    assert (found["s_2"], found["s_end"], found["l_s"] * 1000) == approx((1.2, (1.2 + 0.68) / 2, 2.5))


def test_a_beam_takes_the_snow_and_in_the_lowlands_the_accidental_one_governs(snow):
    beam = """
        type = "beam"
        spans = ["4 m"]
        loads = [{ kind = "area", ref = "1.s", width = "2 m" }]
    """
    site = 'snow_zone = "2"\naltitude = "20 m"\nlowlands = '
    usual, northern = (snow(DUOPITCH.format("20°"), beam, site=site + flag) for flag in ("false", "true"))
    assert (usual["A_S"], usual["M_Ed"], northern["M_Ed"]) == approx((2.72, 1.5 * 2.72, 2.3 * 2.72))


def test_the_arrangements_of_two_slopes_exclude_each_other(snow):
    beam = """
        type = "beam"
        spans = ["4 m"]
        loads = [
          { kind = "area", ref = "1.s_left", width = "1 m", to = "2 m" },
          { kind = "area", ref = "1.s_right", width = "1 m", from = "2 m" },
        ]
    """
    assert snow(DUOPITCH.format("20°"), beam)["M_Ed"] == approx(1.5 * 0.68 * 4**2 / 8)


def test_overhanging_snow(snow):
    assert snow(DUOPITCH.format("20°") + 'overhang = "50 cm"')["S_e"] == approx(0.4 * 0.68**2 / 3)


@pytest.mark.parametrize(
    ("site", "message"),
    [
        ('snow_zone = "2"', "no altitude"),
        ('snow_zone = "3"\naltitude = "1600 m"', "above 1500 m"),
        ('snow_zone = "2"\ns_k = "1 kN/m²"\naltitude = "1 m"', "both snow_zone and s_k"),
        ('q_p = "0,8 kN/m²"', "nothing of snow"),
    ],
)
def test_a_site_that_does_not_give_the_snow(snow, site, message):
    with pytest.raises(InputError, match=rf"(?s)project\.toml.*{message}"):
        snow(DUOPITCH.format("20°"), site=site)
