"""A riveted girder under Eurocode, against plain arithmetic in N and mm."""

import math

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError
from tests.positions.plate_girder.conftest import SECTION, Position

OLD = SECTION | {
    "plates": '{ width = "200 mm", thickness = "12 mm", ends = [["0 m", "10 m"]] }',
    "pitch": '"100 mm"',
    "stiffeners": '{ angles = "L 80x80x10", spacing = "1,25 m", at_supports = 4, rivets = 8 }',
    "strength": '"220 N/mm²"',
    "rivet_strength": '"320 N/mm²"',
    "lateral_restraint": '"continuous"',
    "self_weight": "false",
}
E = 2e6 * 0.0980665
I_0 = 800**3 * 10 / 12 + 4 * (87.5e4 + 1510 * 376.6**2)
I_1 = I_0 + 2 * (200 * 12**3 / 12 + 2400 * 406**2)
W_1 = (I_1 - 4 * 20 * 22 * 401**2) / 412
DESIGN_LOAD = 1.35 * 20 + 1.5 * 15


@pytest.fixture
def old(computed):
    def make(g=20, q=15, top='spans = ["10 m"]', more="", rules="eurocode", **keys):
        section = "\n".join(f"{key} = {value}" for key, value in (OLD | keys).items() if value is not None)
        loads = f'{{ kind = "line", action = "permanent", value = "{g} kN/m" }}, '
        loads += f'{{ kind = "line", action = "imposed", category = "A3", value = "{q:.4f} kN/m" }}, {more}'
        text = f'type = "plate-girder"\n{top}\nloads = [{loads}]\n[section]\n{section}\n'
        return Position(computed(text, rules=rules, units="kN-m"))

    return make


def test_section_shear_and_deflection(old):
    si = (found := old()).si
    assert found.ok and not found.notes() and not found.notes("warning")
    assert (si["M_Ed"], si["V_Ed"]) == approx((DESIGN_LOAD * 12.5e3, DESIGN_LOAD * 5e3))
    assert si["M_Rd"] == si["M_c_Rd"] == approx(W_1 * 220 / 1e3)
    S = 2 * 1510 * 376.6 + 2400 * 406 + 10 * 800**2 / 8
    assert si["V_Rd"] == approx(I_1 * 10 / S * 220 / math.sqrt(3))
    assert si["w_max"] * 1e3 == approx(5 * 35 * 1e16 / (384 * E * I_1))
    assert (si["h"], si["b"], si["l"], si["A_G"], si["A_d"]) == approx((0.824, 0.2, 10, 1e5, si["V_Ed"]))


def test_rivets_in_shear_and_bearing(old):
    shear = 0.6 * 320 * math.pi * 100 / 1.25
    assert old().si["F_Rd_K"] == approx(shear)
    assert old().si["F_Rd_H"] == approx(2.5 * 220 * 20 * 10 / 1.25)
    assert old(tensile_strength='"340 N/mm²"').si["F_Rd_H"] == approx(2 * shear)
    assert old(pitch='"60 mm"').si["F_Rd_H"] == approx(2.5 * 0.75 * 220 * 20 * 10 / 1.25)


def test_shear_buckling(old):
    found = old(web='{ height = "1200 mm", thickness = "8 mm" }')
    critical = (5.34 + 4 * (1110 / 1250) ** 2) * math.pi**2 * E / 10.92 * (8 / 1110) ** 2
    chi = 0.83 / (0.76 * math.sqrt(220 / critical))
    assert found.si["V_b_Rd"] == approx(chi * 220 * 1200 * 8 / (math.sqrt(3) * 1.1))


def test_lateral_buckling(old):
    found = old(lateral_restraint=None)
    I_z, I_t = 4 * (87.5e4 + 1510 * 28.4**2) + 2 * 12 * 200**3 / 12, (800e3 + 4 * 1510 * 100 + 400 * 1728) / 3
    N, height = math.pi**2 * E * I_z / 1e8, 0.454 * 412
    M_cr = 1.127 * N * (math.sqrt(790**2 / 4 + E / 2.6 * I_t / N + height**2) - height)
    square = W_1 * 220 / M_cr
    Phi = 0.5 * (1 + 0.76 * (math.sqrt(square) - 0.2) + square)
    assert found.si["M_b_Rd"] == approx(W_1 * 0.22 / 1.1 / (Phi + math.sqrt(Phi**2 - square)), rel=0.01)
    assert found.failed == {"Biegedrillknicken"} and found.si["M_Rd"] == approx(found.si["M_b_Rd"])


def test_the_stiffeners_over_a_support_are_a_strut(old):
    inertia = 4 * (87.5e4 + 1510 * 28.4**2)
    slenderness = 800 / math.pi * math.sqrt(6040 * 220 / (E * inertia))
    Phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    assert old().si["N_b_Rd_AS"] == approx(6040 * 200 / (Phi + math.sqrt(Phi**2 - slenderness**2)))


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"q": 40}, "Biegung"),
        (
            {"plates": '{ width = "200 mm", thickness = "12 mm", ends = [["4 m", "6 m"]] }', "q": 22},
            "Biegung am Plattenende",
        ),
        ({"pitch": '"400 mm"'}, "Halsniete"),
        ({"pitch": '"600 mm"'}, "Platte zwischen den Nieten: Knicken"),
        ({"pitch": '"40 mm"'}, "Nietteilung"),
        ({"web": '{ height = "1000 mm", thickness = "4 mm" }', "stiffeners": None}, "Schubbeulen"),
        ({"web": '{ height = "1000 mm", thickness = "4 mm" }'}, "Beulen"),
        ({"stiffeners": '{ angles = "L 70x70x7", at_supports = 2, rivets = 2 }'}, "Auflagersteifen: Niete"),
        ({"deflection_limit": '"l/1000"'}, "Durchbiegung"),
        (
            {"more": '{ kind = "point", action = "permanent", value = "300 kN", at = "1 m" }'},
            "Biegung mit Querkraft",
        ),
        (
            {"top": 'spans = ["10 m"]\nsplices = [{ at = "4 m", web = { rows = 1, rivets = 4 } }]'},
            "Stoß 1: Niete im Steg",
        ),
    ],
)
def test_each_check_can_fail(old, keys, name):
    assert name in old(**keys).failed


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"strength": None}, "needs strength"),
        ({"rivet_strength": None}, "needs rivet_strength"),
        ({"strength": '"2200 N/mm²"'}, "between 100 and 355"),
        ({"compare_rules": "true", "angles": None}, "existing girder"),
    ],
)
def test_bad_input(old, keys, cause):
    with pytest.raises(InputError, match=cause):
        old(**keys)


@pytest.mark.parametrize("rules", ["eurocode", "historic"])
def test_the_largest_imposed_load_under_both_rules(old, rules):
    si = old(rules=rules, compare_rules="true").si
    bending = (W_1 * 220 * 8 / 1e8 - 1.35 * 20) / 1.5
    assert 0.85 * bending < si["q_max_eurocode_strength"] / 1e3 <= bending
    assert si["q_max_historic_strength"] / 1e3 == approx(W_1 * 1200 * 0.0980665 * 8 / 1e8 - 20, rel=1e-3)
    assert old(q=si["q_max_eurocode"] / 1e3).ok and not old(q=1.01 * si["q_max_eurocode"] / 1e3).ok


def test_a_comparison_does_not_design_the_girder_anew_for_more_load(old):
    top = 'spans = ["10 m"]\nsplices = [{ at = "3 m", parts = ["web", "angles", "plates"] }]'
    plates = '{ width = "200 mm", thickness = "12 mm", count = 2 }'
    si = old(q=30, top=top, plates=plates, pitch=None, compare_rules="true").si
    assert 1 <= si["kappa_eurocode"] * 1.001 < 1.3 and si["W_2"] * 220e6 / si["M_Ed"] > 1.35


def test_a_train_of_wheels(old):
    """Two wheels 2 m apart: the middle of the span halves the distance from one to their resultant."""
    wheels = 'kind = "point", value = "60 kN", at = "anywhere", count = 2, spacing = "2 m"'
    found = old(g=0, q=0, more=f'{{ {wheels}, action = "imposed", category = "A3" }}')
    assert found.si["M_Ed"] == approx(1.5 * 120e3 * 4.5**2 / 10, rel=1e-4)
    assert (found.si["V_Ed"], found.si["A_d"]) == approx((1.5 * 60e3 * 1.8,) * 2)
    assert found.si["q_G"] >= 90e3 / 0.16 and "Ermüdung" in found.notes("unchecked")
    assert (
        "Halsniete"
        in old(
            g=0, q=0, more=f'{{ {wheels.replace("60", "90")}, action = "imposed", category = "A3" }}'
        ).failed
    )


def test_a_splice_has_todays_letters_and_no_old_book(old):
    found = old(top='spans = ["10 m"]\nsplices = [{ at = "3 m", parts = ["web", "angles", "plates"] }]')
    steps = [step for step in found.record["steps"] if step["symbol"].endswith("_S1")]
    assert {"e_1_S1", "p_1_S1", "I_p_st_S1", "F_v_Ed_st_S1"} <= {step["symbol"] for step in steps}
    assert not [step for step in steps if step["symbol"][0] in "JNQD" and step["symbol"][1] == "_"]
    assert not [each for each in (*steps, *found.checks.values()) if "Esselborn" in each["source"]]


def test_the_short_form_lists_every_check(old):
    record = old(top='spans = ["10 m"]\nsplices = [{ at = "3 m" }]').record
    blocks = [block for block in record["body"] if block.get("shown") != "full"]
    written = {block.get("id") for block in blocks}
    listed = {row[0]["text"] for block in blocks if "table" in block for row in block["table"]["rows"]}
    assert {"Beulen", "Auflagersteifen: Niete", "Stoß 1: Niete im Steg"} <= listed
    assert all(check["id"] in written or check["name"] in listed for check in record["checks"])


def test_sizes_that_are_left_out_are_designed(old):
    found = old(web=None, angles=None, plates=None, rivet=None, pitch=None, stiffeners=None)
    assert found.ok and found.record["utilisation"] > 0.9
