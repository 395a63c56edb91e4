"""An old joist 14/20 of C24 over 4,5 m with side members; expected values are derived here in N and mm."""

from math import sqrt

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

L, G, Q = 4500, 1.6, 1.8
EI, EI_STEEL = 11000 * 140 * 200**3 / 12, 210000 * 2 * 605e4
A_0, A_FIN = EI_STEEL / (EI + EI_STEEL), EI_STEEL / (EI / 1.6 + EI_STEEL)
Q_D = 1.35 * G + 1.5 * Q
W_1 = 5 * L**4 / (384 * EI) + 1.2 * L**2 / (8 * 690 * 140 * 200)
CHANNELS = {"material": "S235", "profile": "UPN 140", "count": 2}
PLANKS = {"material": "C24", "profile": "8/20", "count": 2}


@pytest.fixture
def joist(beam):
    def make(sides, loads=("g 1.6", "A2 1.8"), spans=(4.5,), section=None, **keys):
        section = {"lateral_restraint": "continuous"} if section is None else section
        return beam(spans, loads, "C24", "14/20", strengthening=sides | keys, **section)

    return make


def net(hole, b=140):
    return b * (200**3 - hole**3) / 1200


def test_jacked_up_both_share_all_load_and_creep_shifts_it_into_the_steel(joist):
    found, M = joist(CHANNELS, jacked=True), Q_D * L**2 / 8
    assert (found["share"], found["share_fin"]) == approx((A_0, A_FIN))
    assert found.used["Biegung Balken"] == approx((1 - A_0) * M / net(17) / (0.8 * 24 / 1.3))
    assert found.used["Biegung Verstärkung"] == approx(A_FIN * M / (2 * 86.4e3) / 235, rel=1e-3)
    assert found["w_inst"] * 1e3 == approx((1 - A_0) * (G + Q) * W_1) == found["f_max"] * 1e3
    lasting = 1.6 * (1 - A_FIN) * (G + 0.3 * Q) * W_1
    assert found["w_net_fin"] * 1e3 == approx(lasting)
    assert found["w_fin"] * 1e3 == approx(lasting + 0.7 * (1 - A_0) * Q * W_1)
    assert found["f_1"] == approx(3.14159 / (2 * L**2) * sqrt((EI + EI_STEEL) * 9810 / G), rel=1e-5)
    assert found["F_bolt"] == approx(A_FIN * Q_D * 500)
    assert "Verbindungsmittel" in found.unchecked
    assert len(found.table("Biegung zu beiden Zeiten")) == 2


@pytest.mark.parametrize(("keys", "staying"), [({}, G), ({"present": "0,6 kN/m"}, 0.6)])
def test_the_load_during_fitting_stays_in_the_joist(joist, keys, staying):
    found = joist(CHANNELS, **keys)
    own = 1.35 * staying + (1 - A_0) * (Q_D - 1.35 * staying)
    alone = (1.35 * staying + (1 - A_0) * 1.35 * (G - staying)) / 0.6
    assert found.used["Biegung Balken"] == approx(max(own / 0.8, alone) * L**2 / 8 / net(17) / (24 / 1.3))
    assert found["w_inst"] * 1e3 == approx((staying + (1 - A_0) * (G + Q - staying)) * W_1)


def test_side_members_that_stop_short_hang_on_their_end_groups(joist):
    found = joist(CHANNELS, jacked=True, bolt="12 mm", **{"from": "0,4 m", "to": "4,1 m"})
    l_s = 3700 - 2 * (84 + 30)
    assert found["M_alt"] * 1e3 == approx(Q_D * (L**2 - A_0 * l_s**2) / 8)
    assert found["F_end"] == approx(A_FIN * Q_D * l_s / 2)
    assert found.used["Schub Balken"] == approx(1.5 * Q_D * L / 2 / (0.5 * 140 * 187) / (0.8 * 4 / 1.3))
    # Virtual work of the side member's parabola on the joist's triangle.
    assert found["kappa"] == approx((l_s**3 * L / 48 - l_s**4 / 128) / (5 * L**4 / 384))
    f_h, M_y = 0.082 * 0.88 * 350 / 1.53, 0.3 * 360 * 12**2.6
    one = 2 * (1 + 0.414 * (14 / 12 - 1)) * sqrt(2 * M_y * f_h * 12) * 0.8 / 1.1
    assert found.used["Endgruppe"] == approx(found["F_end"] / (2 * one))
    assert found.used["Querzug"] == approx(found["F_end"] / (14 * 140 * sqrt(200) * 0.8 / 1.3))


def test_planks_and_the_published_capacity_of_their_bolts(joist):
    found = joist(PLANKS, jacked=True, bolt="24 mm")
    assert found["share"] == found["share_fin"] == approx(16 / 30)
    # Schneider Bautabellen, dowel of 24 mm across the grain of both: 146 mm, 121 mm, 16,0 kN.
    assert (found["t_req_V"], found["t_req"]) == approx((0.146, 0.121), rel=0.01)
    assert found["F_v_Rk"] == approx(2 * 16.0e3 * 80 / 145.2, rel=0.01)
    assert found.used["Biegung Verstärkung"] == approx(16 / 30 * Q_D * L**2 / 8 / net(25, 160) / (19.2 / 1.3))


def test_a_point_load_overloads_its_bolts(joist):
    found = joist(CHANNELS, ["g 1", "g 20 @2"], jacked=True, bolt="10 mm", group=1)
    assert found["F_P_Ed"] == approx(A_FIN * 1.35 * 20500)
    assert found.used["Bolzen an Einzellasten"] > 1 > found.used["Bolzen"]


def test_a_load_beside_an_end_group_shears_the_side_members_fully(joist):
    found = joist(PLANKS, ["g 10 @1.7"], jacked=True, **{"from": "1,5 m"})
    assert found["V_Ed_a"] == approx(13500 * 2800 / (4500 - 1652))


def test_the_joist_steadies_the_whole_moment(joist):
    assert joist(CHANNELS, jacked=True, section={})["l_ef"] == approx(4.9 / (1 - A_0))


def test_two_spans(joist):
    found = joist(CHANNELS, spans=(4.5, 4.5), jacked=True)
    assert found["M_alt"] * 1e3 == approx((1 - A_0) * Q_D * L**2 / 8)


def test_the_lightest_channel_is_chosen_and_listed(joist):
    found = joist({"material": "S235", "choose": "UPN", "count": 2}, jacked=True, bolt="12 mm")
    assert found.record["section"] == "14/20 + 2 × UPN 100"
    assert not joist(CHANNELS, jacked=True, profile="UPN 80").record["ok"]
    listed = [(each["designation"], each["count"], each["existing"]) for each in found.record["materials"]]
    assert [row[1:] for row in listed] == [(1, True), (2, False), (8, False)]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"profile": "IPE 140"}, "cannot be a side member"),
        ({"to": "5 m"}, "do not fit"),
        ({"present": "3 kN/m"}, "exceeds the permanent load"),
        ({"from": "1 m", "spans": (4, 4)}, "one simple span"),
        ({"jacked": True, "present": "1 kN/m"}, "jacked up"),
    ],
)
def test_refusals(joist, keys, message):
    with pytest.raises(InputError, match=message):
        joist(CHANNELS, **keys)


def test_a_steel_beam_is_refused(beam):
    with pytest.raises(InputError, match="timber joists only"):
        beam([4], ["g 1"], "S235", "IPE 200", strengthening=CHANNELS)
