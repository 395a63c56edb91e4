"""A girder whose section is given."""

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

KG = 9.80665


def plates(rest="count = 2", width=200, thickness=12):
    return f'{{ width = "{width} mm", thickness = "{thickness} mm", {rest} }}'


def web(height=800, thickness=10, rest=""):
    return f'{{ height = "{height} mm", thickness = "{thickness} mm"{rest} }}'


def test_a_regular_girder_passes_without_notes_and_says_what_is_open(girder):
    found = girder()
    assert found.ok and not found.notes()
    assert {"Biegung", "Schub", "Durchbiegung", "Halsniete", "Kopfniete"} <= found.checks.keys()
    assert found.notes("unchecked") == {"Kippen", "Auflagerpressung"}
    assert found.si["f_zul"] == approx(10 / 800)
    weight = 1.1 * (80 + 4 * 15.1 + 4 * 24) * 0.785
    assert found.si["A"] == approx((4000 + weight) * 5 * KG)
    figures = {block["figure"]["name"] for block in found.record["body"] if block["type"] == "figure"}
    assert {"Querschnitt", "Ansicht", "Momentendeckung", "Ansicht am Auflager"} <= figures


def test_the_units_change_no_value(girder):
    assert girder(units="kN-m").si == approx(girder().si)


@pytest.mark.parametrize(
    ("keys", "failed"),
    [
        ({"load": "6 t/m", "deflection_limit": '"none"'}, "Biegung"),
        ({"deflection_limit": '"l/2000"'}, "Durchbiegung"),
        ({"allowable_shear": '"250 kg/cm²"'}, "Schub"),
        ({"pitch": '"200 mm"'}, "Halsniete"),
        ({"plates": plates('ends = [["2,5 m", "7,5 m"], ["3 m", "7 m"]]')}, "Biegung am Plattenende"),
        ({"stiffeners": '{ angles = "L 30x30x3" }'}, "Auflagersteifen: Druck"),
        ({"stiffeners": "{ at_supports = 2, rivets = 5 }"}, "Auflagersteifen: Niete"),
    ],
)
def test_each_check_can_fail(girder, keys, failed):
    found = girder(**keys)
    assert not found.ok and failed in found.failed


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"web": web(thickness=14)}, "Stegdicke"),
        ({"web": web(height=1200)}, "Trägerhöhe"),
        ({"angles": '"L 60x60x8"', "rivet": '"16 mm"'}, "Gurtwinkel"),
        ({"plates": plates(thickness=16)}, "Plattendicke"),
        ({"plates": plates(width=170)}, "Plattenüberstand"),
        ({"plates": plates(width=250)}, "Plattenüberstand"),
        ({"plates": plates("count = 4")}, "Plattenzahl"),
        ({"plates": plates('ends = [["1,8 m", "8,2 m"], ["2 m", "8 m"]]')}, "Plattenanschluss"),
        ({"rivet": '"26 mm"'}, "Nietdurchmesser"),
        ({"pitch": '"70 mm"'}, "Nietteilung"),
        ({"pitch": '"130 mm"'}, "Nietteilung"),
        ({"stiffeners": '{ spacing = "2 m" }'}, "Steifenabstand"),
        ({"stiffeners": '{ angles = "L 100x100x10" }'}, "Auflagersteifen"),
    ],
)
def test_a_broken_rule_is_a_named_note(girder, keys, name):
    assert name in girder(**keys).notes()


@pytest.mark.parametrize(
    ("keys", "key", "cause"),
    [
        ({"web": web(height=150)}, "section.web.height", "overlap"),
        ({"plates": plates(width=110)}, "section.plates.width", "rivet lines"),
        ({"rivet": '"70 mm"'}, "section.rivet", "does not fit"),
        ({"pitch": '"30 mm"'}, "section.pitch", "heads overlap"),
        ({"angles": '"I 20"'}, "section.angles", "not an angle"),
        ({"material": '"Eiche"'}, "section.material", "riveted work"),
        ({"max_height": '"82 cm"'}, "section.max_height", "no section fits"),
        ({"inner_angles": "true"}, "section", "single web"),
        ({"stiffeners": "{ rivets = 40 }"}, "section", "overlap"),
        ({"form": '"box"', "plates": "{ count = 0 }"}, "section", "joins its webs"),
        ({"form": '"box"', "plates": plates(width=180)}, "section.web", "no room"),
        ({"form": '"box"', "plates": plates('ends = [["1 m", "9 m"]]', 400)}, "section.plates", "tip to tip"),
        ({"plates": plates('ends = [["1 m", "11 m"]]')}, "section.plates.ends", "beyond the girder"),
        ({"plates": plates('ends = [["9 m", "1 m"]]')}, "section.plates.ends", "not pairs"),
        ({"plates": plates('ends = [["2 m", "8 m"], ["1 m", "9 m"]]')}, "section.plates.ends", "beneath"),
        ({"plates": plates('count = 2, ends = [["1 m", "9 m"]]')}, "section.plates", "count is 2"),
    ],
)
def test_an_impossible_girder_is_an_input_error(girder, keys, key, cause):
    with pytest.raises(InputError, match=cause) as caught:
        girder(**keys)
    problem = caught.value.problems[0]
    assert problem.origin.key.startswith(key) and problem.origin.line and problem.remedy


def test_errors_come_together(girder):
    with pytest.raises(InputError) as caught:
        girder(material='"Holz"', angles='"L 1x1x1"', top='spans = ["10 m"]\nsplices = [{ at = "12 m" }]')
    assert len(caught.value.problems) == 3


def test_an_unequal_angle_lies_with_its_long_leg_flat(girder):
    found = girder(angles='"L 120x80x10"', plates=plates(width=270))
    assert [found.si[name] for name in ("b_w", "h_w")] == approx([0.12, 0.08])
    assert (found.si["xi"], found.si["J_xi"]) == approx((0.0195, 98.1e-8), rel=0.005)


def test_plates_run_on_where_short_ones_would_sag_too_far(girder):
    short = girder(deflection_limit='"none"')
    limit = 10 / short.si["f_max"] * 1.002
    longer = girder(deflection_limit=f'"l/{limit:.1f}"')
    assert longer.ok
    assert short.pieces("Gurtplatte")[0][1] < 10 < longer.pieces("Gurtplatte")[0][1]


def test_a_plate_that_is_not_needed_has_no_theoretical_length(girder):
    found = girder(load="3 t/m")
    assert found.si["plate_2_from"] == found.si["plate_2_to"] == approx(5)
    assert found.si["plate_1_from"] < 5


def test_a_normal_force_adds_to_the_stress_and_lengthens_the_plates(girder):
    upright = girder(more='{ kind = "point", value = "2 t", at = "5 m" }')
    inclined = girder(more='{ kind = "point", value = "4 t", at = "5 m", angle = "30°" }')
    net_area = (80 + 4 * 15.1 - 2 * 2 * 3) * 1e-4
    assert inclined.si["sigma"] - upright.si["sigma"] == approx(2000 * 3**0.5 * KG / net_area)
    assert inclined.si["plate_1_from"] < upright.si["plate_1_from"]
    assert "Längskraft: Knicken" in inclined.checks


@pytest.mark.parametrize(
    ("height", "expected"),
    [
        (500, [(4, 0.48), (1, 0.48)]),
        (600, [(4, 0.58), (1, 0.58), (2, 0.58)]),
        (800, [(4, 0.78), (2, 0.78), (4, 0.78)]),
    ],
)
def test_stiffeners_by_height(girder, height, expected):
    """Two at each support; one under a load up to 70 cm, else two; between them only above 50 cm."""
    load = '{ kind = "point", value = "2 t", at = "3 m" }'
    found = girder('spans = ["6 m"]', "1 t/m", load, web=web(height), stiffeners='{ angles = "L 70x70x7" }')
    assert found.pieces("Steife") == expected


def test_a_stiffener_of_one_angle_is_bent_by_its_eccentricity(girder):
    """L 70x70x7 has F = 9,40 cm², J = 42,3 cm⁴ and ξ = 1,97 cm. Centric, it would carry 9 t."""

    def under(load):
        point = f'{{ kind = "point", value = "{load}", at = "3 m" }}'
        return girder('spans = ["6 m"]', "1 t/m", point, web=web(500), stiffeners='{ angles = "L 70x70x7" }')

    sigma = 2000 / 9.40 + 2000 * (1.97 + 0.5) * (7 - 1.97) / 42.3
    assert under("2 t").checks["Laststeifen: Druck mit Biegung"]["utilisation"] == approx(
        sigma / 1200, rel=0.01
    )
    assert under("4 t").pieces("Steife")[1] == (2, 0.48)


def test_an_existing_girder_names_what_was_assumed(girder):
    found = girder(existing="true")
    (note,) = (note for note in found.record["notes"] if note["name"] == "Bestand")
    assert "Nietteilung" in note["text"] and "Plattenlängen" in note["text"]
    assert all(item["existing"] for item in found.record["materials"])
