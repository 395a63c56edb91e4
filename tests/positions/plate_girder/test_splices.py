"""Splices of plate girders and of rolled beams."""

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

LOW = {"web": '{ height = "500 mm", thickness = "10 mm" }', "load": "1 t/m"}


@pytest.fixture
def spliced(girder):
    return lambda splice, **keys: girder(f'spans = ["10 m"]\nsplices = [{{ {splice} }}]', **keys)


def test_indirect_flats_are_twice_as_long_as_the_covers(spliced):
    found = spliced('at = "5 m"', **LOW)
    ((covers, direct),), ((flats, indirect),) = found.pieces("Stehblechlasche"), found.pieces("Flacheisen")
    assert found.ok and (covers, flats) == (2, 4)
    assert indirect >= 2 * direct


def test_direct_covers_on_a_low_web_get_thicker(spliced):
    found = spliced('at = "5 m", web = { method = "direct" }', **LOW)
    assert found.si["delta_st_S1"] == approx(0.016)  # 10 · 50³ / (2 · 34³) = 15,9 mm
    assert not found.pieces("Flacheisen")


def test_a_full_splice_covers_every_part(spliced):
    found = spliced('at = "5 m", parts = ["web", "angles", "plates"]')
    assert found.ok and found.si["h_st_S1"] == approx(0.8)
    assert found.pieces("Deckwinkel L 80x80x12")[0][0] == 4
    assert found.si["n_erf_w_S1"] == 7  # (15,1 − 2) cm² · 1200 / 2513 kg


def test_an_indirect_plate_cover_has_twice_the_rivets(spliced):
    """One plate is 16 · 1,2 cm² · 1200 / 2513 kg = 9,2 rivets, in five rows."""
    counts = [
        spliced(f'at = "5 m", parts = ["plates"], plates = {{ {layer} }}').si["n_P_S1"]
        for layer in ("layer = 2", "layer = 1", "")
    ]
    assert counts == [10, 20, 20]


@pytest.mark.parametrize(
    ("splice", "failed"),
    [
        ('web = { method = "direct", thickness = "8 mm" }', "Stehblechlaschen"),
        ("web = { rows = 1 }", "Niete im Steg"),
        ("web = { rivets = 20 }", "Nietabstand"),
        ('edge_distance = "25 mm"', "Randabstand"),
        ('row_distance = "35 mm"', "Reihenabstand"),
        ('parts = ["angles"], angles = { profile = "L 70x70x7" }', "Deckwinkel"),
        ('parts = ["angles"], angles = { rivets = 6 }', "Niete der Winkel"),
        ('parts = ["plates"], plates = { thickness = "8 mm" }', "Plattenlaschen"),
        ('parts = ["plates"], plates = { rivets = 12 }', "Niete der Platten"),
    ],
)
def test_a_weak_splice_fails(spliced, splice, failed):
    assert f"Stoß 1: {failed}" in spliced(f'at = "5 m", {splice}').failed


def test_covers_that_reach_past_the_tip_fail(spliced):
    assert spliced('at = "10 cm"').failed == {"Stoß 1"}


@pytest.mark.parametrize(
    ("splice", "cause"),
    [
        ('at = "10 m"', "not within the beam"),
        ('at = "5 m" }, { at = "500 cm"', "two splices"),
        ('at = "5 m", web = { height = "70 cm" }', "do not fit"),
        ('at = "5 m", plates = { rivets = 8 }', "not among its parts"),
        ('at = "5 m", parts = ["plates"], plates = { layer = 3 }', "no plate 3"),
    ],
)
def test_an_impossible_splice_is_an_input_error(spliced, splice, cause):
    with pytest.raises(InputError, match=cause):
        spliced(splice)


@pytest.mark.parametrize("section", ['profile = "I 30"', 'profile = "U 26"\ncount = 2'])
def test_a_designed_splice_of_a_rolled_beam_passes(rolled, section):
    found = rolled(section=section)
    assert found.ok and found.si["J_L_st_S1"] >= found.si["J_st_S1"]
    assert found.si["sigma_L_S1"] <= found.si["sigma_n_S1"]


def test_the_holes_count_in_the_check_and_in_the_choice(rolled):
    assert "Stoß 1: Biegung, Träger" in rolled('at = "2,5 m"').failed
    at_the_end, in_the_middle = (rolled(f'at = "{x} m"', 'choose = "I"') for x in (0.6, 2.5))
    assert at_the_end.ok and in_the_middle.ok
    assert in_the_middle.si["h"] > at_the_end.si["h"]


def test_a_flange_too_narrow_for_rivets_fails(rolled):
    assert "Stoß 1" in rolled(section='profile = "I 8"').failed


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"section": 'profile = "20/30"', "material": "Eiche"}, "I and U beams"),
        ({"material": "S235", "rules": "eurocode"}, "historic rules only"),
    ],
)
def test_only_iron_beams_under_historic_rules_are_spliced(rolled, keys, cause):
    with pytest.raises(InputError, match=cause):
        rolled(**keys)


def test_the_holes_of_a_web_splice_fail_a_girder_that_has_nothing_to_spare(spliced):
    assert spliced('at = "5 m"', load="5,3 t/m", deflection_limit='"none"').failed == {
        "Stoß 1: Biegung, Träger"
    }
    assert spliced('at = "5 m"').ok


def test_a_designed_girder_allows_for_the_holes_of_its_splice(girder, spliced):
    keys = {"load": "5 t/m", "designed": True, "lateral_restraint": '"continuous"'}
    plain, found = girder(**keys), spliced('at = "5 m"', **keys)
    assert found.ok and found.checks["Stoß 1: Biegung, Träger"]["utilisation"] > 0.95
    assert found.checks["Biegung"]["utilisation"] < plain.checks["Biegung"]["utilisation"] - 0.02


def test_a_stiffener_on_the_covers_is_noted(spliced):
    """They stand every 1,25 m. The covers of the plates lie outside."""
    keys = {"stiffeners": '{ spacing = "1,25 m" }'}
    assert "Stoß 1: Steife" in spliced('at = "2,6 m"', **keys).notes()
    assert "Stoß 1: Steife" not in spliced('at = "3,1 m"', **keys).notes()
    assert "Stoß 1: Steife" not in spliced('at = "5 m", parts = ["plates"]', **keys).notes()


def test_a_normal_force_adds_to_the_stress_in_the_splice_of_a_rolled_beam(computed):
    def stress(load):
        text = f'type = "beam"\nspans = ["5 m"]\nloads = [{{ kind = "point", at = "3 m", {load} }}]\n'
        text += 'splices = [{ at = "1 m", rivet = "16 mm", web = { rivets = 4 } }]\n'
        record = computed(text + 'section = { material = "Flußeisen", profile = "I 30" }')
        return next(step["value"] for step in record["steps"] if step["symbol"] == "sigma_n_S1")

    added = stress('value = "4 t", angle = "30°"') - stress('value = "2 t"')
    assert added == approx(2000 * 3**0.5 / (69.0 - 1.6 * (4 * 1.62 + 4 * 1.08)), rel=1e-3)
