import math

import pytest
from pytest import approx

from calcdoc.catalog.loads import find_load, table_loads
from calcdoc.catalog.materials import find_material, find_support
from calcdoc.chain.errors import InputError

KG = 9.80665


@pytest.mark.parametrize(
    ("name", "bending", "weight"),
    [("Nadelholz", 60, 600), ("eiche", 80, 800), ("SCHWEISSEISEN", 750, 7800), ("Flusseisen", 1200, 7850)],
)
def test_historic_defaults(name, bending, weight):
    material = find_material(name)
    assert material.historic().bending.value == approx(bending * KG * 1e4)
    assert material.unit_weight.value == approx(weight * KG)


@pytest.mark.parametrize(("name", "factor"), [("Flußeisen", 2.33), ("Gußeisen", 8), ("Nadelholz", 80)])
def test_euler_values_give_the_saxon_rules_which_take_pi_squared_as_ten(name, factor):
    allowable = find_material(name).historic()
    J = allowable.euler_safety.value * 1000 * KG / (math.pi**2 * allowable.euler_E.value)
    assert J * 1e8 * math.pi**2 / 10 == approx(factor, abs=0.005)


def test_modern_materials():
    steel = find_material("s 355").steel
    assert (steel.f_y(0.040), steel.f_y(0.041)) == (355e6, 335e6)
    assert find_material("GL 24h").timber.glulam
    assert find_material("C24").timber.E_0_05 == 7400e6
    with pytest.raises(InputError, match="no allowable"):
        find_material("C24").historic()
    with pytest.raises(InputError, match="80 mm"):
        steel.f_y(0.1)


def test_masonry_takes_the_lower_end_of_a_range():
    pressures = [find_support(name).allowable.value for name in ("Backstein", "Klinker", "Quader")]
    assert pressures == approx([7e4 * KG, 12e4 * KG, 20e4 * KG])


def test_loads_keep_their_ranges():
    concrete, wheat = find_load("beton"), find_load("Weizen")
    assert (concrete.low, concrete.high) == approx((1800 * KG, 2300 * KG))
    assert (wheat.per, wheat.sacks, wheat.is_range) == ("volume", True, True)
    assert find_load("Wohnraeume").high == approx(150 * KG)
    assert not find_load("Bücherschränke").sacks
    assert all(0 < load.low <= load.high and load.source for load in table_loads())


def test_weights_of_today_are_in_kilonewtons():
    screed, tiles = find_load("Zementestrich", "material"), find_load("Falzziegel", "floor")
    assert (screed.high * 0.01, screed.unit) == (approx(220), "kN/m³")
    assert (tiles.high, tiles.unit) == (approx(550), "kN/m²")
    assert [find_load(f"Mauerwerk RDK {c}").high for c in ("0,35", "1.4", "1,4 Dünnbett")] == [
        5500,
        16000,
        15000,
    ]


def test_a_building_material_never_suggests_stored_goods():
    with pytest.raises(InputError) as error:
        find_load("Gipskartoffel", "material", "goods")
    assert "Gipskarton" in str(error.value) and "Kartoffeln" not in str(error.value)
    with pytest.raises(InputError, match="Weizen"):
        find_load("Weitzen", "material", "goods")


def test_unknown_names_suggest_the_nearest():
    with pytest.raises(InputError, match="Kappe Vollstein 2 m"):
        find_load("Kappe")
    with pytest.raises(InputError, match="Flußeisen"):
        find_material("Fluseisen")
    with pytest.raises(InputError, match="unknown"):
        find_load("Sand", "imposed")
