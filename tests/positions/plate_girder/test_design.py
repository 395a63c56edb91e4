"""A girder whose sizes are left out."""

import pytest
from pytest import approx

HELD = {"lateral_restraint": '"continuous"'}


def weight(found):
    return sum(item["weight"]["si"] for item in found.record["materials"][:2]) + sum(
        item["weight"]["si"] for item in found.record["materials"] if "Gurtplatte" in item["designation"]
    )


@pytest.mark.parametrize(
    ("span", "load", "keys"),
    [
        (6, "2 t/m", {}),
        (10, "6 t/m", {"material": '"Schweißeisen"'}),
        (16, "5 t/m", {}),
        (8, "9 t/m", {"form": '"box"'}),
    ],
)
def test_a_design_keeps_esselborns_limits(girder, span, load, keys):
    found = girder(f'spans = ["{span} m"]', load, designed=True, **HELD, **keys)
    si = found.si
    assert found.ok and not found.notes()
    assert span / 15 - 1e-9 <= si["h_0"] <= span / 10 + 1e-9
    assert 0.008 <= si["delta"] <= 0.012 and si["h_w"] >= 0.065
    assert 4 - 1e-9 <= si["pitch"] / si["d"] <= 6 + 1e-9
    assert "W_4" not in si and 0.010 <= si.get("delta_1", 0.010) <= 0.014


def test_what_is_given_is_kept(girder):
    found = girder(designed=True, web='{ height = "750 mm" }', plates='{ width = "220 mm" }')
    assert found.ok and not found.notes()
    assert (found.si["h_0"], found.si["b"]) == approx((0.75, 0.22))


def test_the_choice_is_the_lightest_of_all_that_pass_one_by_one(girder):
    fixed = {"web": '{ height = "900 mm", thickness = "8 mm" }', "load": "5 t/m", **HELD}
    singly = [
        girder(plates=f'{{ width = "{b} mm", thickness = "{t} mm", count = {n} }}', **fixed)
        for b in (180, 200)
        for t in (10, 12, 14)
        for n in (1, 2, 3)
    ]
    assert {found.ok for found in singly} == {True, False}
    assert weight(girder(plates=None, **fixed)) == approx(min(weight(found) for found in singly if found.ok))


def test_a_design_does_not_win_by_tipping(girder):
    held, free = girder(designed=True, **HELD), girder(designed=True)
    assert free.ok and free.si["nu_K"] >= 2 and not free.notes("warning")
    assert weight(free) > weight(held) and free.si["b"] > held.si["b"]


def test_max_height_goes_before_the_rule_of_depth(girder):
    found = girder(designed=True, load="2 t/m", max_height='"60 cm"')
    count = sum(name in found.si for name in ("W_1", "W_2", "W_3"))
    assert found.ok and found.notes() == {"Trägerhöhe"}
    assert found.si["h_0"] + 2 * count * found.si.get("delta_1", 0) <= 0.6 + 1e-9


def test_a_design_that_finds_nothing_fails(girder):
    found = girder(designed=True, load="60 t/m")
    assert not found.ok and "Querschnittswahl" in found.failed
