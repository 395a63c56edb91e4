import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

KG = 9.80665
CORE = 'type = "bearing"\nforce = "15 t"\ngirder_width = "20 cm"\nsupport = "Quader"\n'
ON_BEAM = 'type = "bearing"\ngirder_width = "12 cm"\nsupport = "Klinker"\n'
BEAM = """
    type = "beam"
    spans = ["8 m"]
    loads = [{ kind = "line", value = "500 kg/m" }, { kind = "line", value = "1 t/m", action = "imposed" }]
"""


def notes(position, kind):
    return {note["name"] for note in position["notes"] if note["kind"] == kind}


def failed(position):
    return {check["name"] for check in position["checks"] if not check["ok"]}


@pytest.mark.parametrize("movable", ["", "movable = true"])
@pytest.mark.parametrize("kind", ["plate", "rocker", "roller", "pin", "rolling"])
def test_every_kind_is_designed_from_the_core_keys(computed, kind, movable):
    position = computed(f'{CORE}kind = "{kind}"\n{movable}')
    assert position["ok"] and not notes(position, "rule")
    assert position["results"]["pressure"]["value"] <= 20
    assert any(block["type"] == "figure" for block in position["body"])
    assert notes(position, "unchecked") <= {"Mauer unter waagerechter Kraft"}
    assert ("Pressung nach Hertz" in notes(position, "assumed")) == (kind != "pin" or bool(movable))
    assert ("Dehnlänge" in notes(position, "assumed")) == (kind == "roller" or bool(movable))


def test_the_roller_is_the_least_that_keeps_the_stated_contact_pressure(computed):
    keys = CORE + 'kind = "roller"\nallowable_contact = "4000 kg/cm²"\n'
    assert computed(keys)["results"]["roller_diameter"]["value"] == 17  # 2·750·549451/(π·4000²) = 16,4
    assert failed(computed(keys + 'roller_diameter = "16 cm"')) == {"Pressung an der Rolle"}


def test_an_existing_plate_is_checked_and_its_broken_rules_are_named(computed):
    sizes = 'length = "25 cm"\nwidth = "25 cm"\nthickness = "1,2 cm"\nslope = "0 %"\nedge_distance = "1 cm"'
    position = computed(CORE + sizes)
    assert failed(position) == {"Mauerpressung", "Plattendicke"}
    assert notes(position, "rule") == {
        "Seitenverhältnis der Platte",
        "Randstärke",
        "Neigung der Platte",
        "Abstand von der Mauerkante",
    }


def test_whether_a_plate_is_needed(computed):
    assert "Platte nicht erforderlich" not in notes(computed(CORE), "info")
    assert "Platte nicht erforderlich" in notes(computed(CORE + 'seat_length = "38 cm"'), "info")
    bare = computed(CORE + 'plate = false\nseat_length = "30 cm"')
    assert bare["results"]["pressure"]["value"] == approx(25) and not bare["ok"]


def test_a_thin_wall_widens_the_plate_until_the_design_gives_up(computed):
    results = computed(CORE + 'wall_thickness = "21 cm"')["results"]
    assert (results["length"]["value"], results["width"]["value"]) == (18, 42)
    assert "Bemessung" in failed(computed(CORE + 'wall_thickness = "12 cm"'))


def test_a_ref_brings_span_and_actions_and_passes_them_on(computed):
    position = computed(BEAM, ON_BEAM + 'kind = "rocker"\nmovable = true\nref = "1.B"')
    assert position["results"]["travel"]["si"] == approx(12e-6 * 50 * 8)
    steps = {step["id"]: step["si"] / KG for step in position["steps"]}
    parts = {part["action"]: steps[part["largest"]] for part in position["results"]["A"]["parts"]}
    assert parts == approx({"permanent": 2000, "imposed": 4000})


def test_the_fixed_end_takes_the_friction_of_the_free_one(computed):
    free = ON_BEAM + 'movable = true\nref = "1.B"'
    results = computed(BEAM, free, ON_BEAM + 'ref = "1.A"\nhorizontal = { ref = "2.R" }')["results"]
    assert results["pressure"]["value"] < results["edge_pressure"]["value"] <= 12


def test_uplift_is_never_passed_over(computed):
    def lifted(action, keys=""):
        tip = f'{{ kind = "point", value = "4 t", at = "6 m", action = "{action}" }}'
        beam = 'type = "beam"\nspans = ["4 m"]\noverhang_right = "2 m"\n'
        beam += f'loads = [{{ kind = "line", value = "500 kg/m" }}, {tip}]'
        return computed(beam, f'{ON_BEAM}ref = "1.A"\n{keys}')

    assert failed(lifted("imposed")) == {"Abheben"}
    # 4000 · 2/4 − 750 = 1250 kg on two cores of 0,8 cm
    thin = lifted("imposed", 'bolts = 2\nbolt_diameter = "10 mm"')
    assert failed(thin) == {"Steinschrauben"} and thin["utilisation"] == approx(625 / 0.50265 / 800, rel=1e-4)
    assert lifted("imposed", "bolts = 2")["ok"]
    assert failed(lifted("permanent")) == {"Auflagerdruck"}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('width = "15 cm"', "narrower than the girder"),
        ('ref = "1.A"', "either force or ref"),
        ('length = "30 cm"\nwall_thickness = "32 cm"', "does not fit on a wall"),
        ('length = "40 cm"\nthickness = "1 cm"', "too thin for its shape"),
        ('kind = "rolling"\nradius = "10 cm"\nconcave_radius = "10 cm"', "does not exceed"),
        ('kind = "roller"\nrollers = 3\nroller_diameter = "10 cm"\nlength = "25 cm"', "do not fit"),
        ('kind = "roller"\nmovable = false', "cannot be fixed"),
        ('kind = "pin"\nmovable = true\nrollers = 1', "would topple"),
        ("friction = 0.2", "add movable = true"),
        ('pin_diameter = "5 cm"', "no meaning"),
        ('material = "Eiche"', "cannot be of Eiche"),
        ("plate = false", "seat_length"),
    ],
)
def test_bad_input(computed, keys, message):
    with pytest.raises(InputError, match=message):
        computed(BEAM, CORE + keys)


def test_a_ref_must_be_a_force(computed):
    with pytest.raises(InputError, match="a moment, not a force"):
        computed(BEAM, ON_BEAM + 'ref = "1.M_max"')


def test_the_sole_must_stay_pressed_under_the_least_load(computed):
    # A is 6000 kg at most and 2000 kg at least. M = 1000 kg · 10 cm gives e = 1,7 or 5 cm; l/6 is 4 cm.
    sizes = 'length = "24 cm"\nwidth = "36 cm"\nthickness = "10 cm"\nbolts = 4\n'
    position = computed(BEAM, f'{ON_BEAM}ref = "1.A"\nkind = "rocker"\nhorizontal = "1 t"\n{sizes}')
    assert failed(position) == {"Sohle ganz gedrückt"}
    assert position["utilisation"] == approx(5 / 4)


def in_kg_cm(position, symbol):
    step = next(step for step in position["steps"] if step["symbol"] == symbol)
    return step["si"] / KG ** step["dimension"][0] * 100 ** step["dimension"][1]


ON_GRANITE = 'type = "bearing"\nsupport = "Granit"\n'
PUSHED = ON_GRANITE + 'kind = "pin"\nforce = "30 t"\nhorizontal = "15 t"\ngirder_width = "16 cm"\n'


def test_a_pin_takes_the_resultant(computed):
    thin = computed(PUSHED + 'pin_diameter = "5 cm"')
    assert failed(thin) == {"Zapfenpressung"}
    assert in_kg_cm(thin, "sigma_z") == approx(4 * 33541 / (3.14159 * 5 * 16), rel=1e-4)
    assert computed(PUSHED)["ok"]


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ('dowel_diameter = "4 cm"', "Dorn: Abscheren"),  # 15 000/12,6 = 1194 kg/cm²
        ('sole_thickness = "1,5 cm"', "Dorn: Trägerplatte"),  # 15 000/(5 · 1,5) = 2000 kg/cm²
        ('rib_height = "2 cm"', "Pressung vor der Rippe"),  # needs a plate 167 cm wide
        ('rib_thickness = "2 cm"', "Biegung der Rippe"),
        ('bolts = 2\nbolt_diameter = "3 cm"', "Steinschrauben: Pressung"),  # 15 000/72 = 208 kg/cm²
        ('top_length = "12 cm"', "Kippplatte ganz gedrückt"),
    ],
)
def test_each_part_that_a_horizontal_force_passes_can_fail(computed, keys, name):
    assert name in failed(computed(PUSHED + keys))


def test_a_heavy_load_gets_more_rollers_and_fails_on_a_small_one(computed):
    keys = ON_GRANITE + 'kind = "roller"\nforce = "100 t"\ngirder_width = "20 cm"\n'
    small = computed(keys + 'roller_diameter = "8 cm"')
    assert failed(small) == {"Pressung an der Rolle", "Druck in der Rolle"}
    assert in_kg_cm(small, "sigma_d") == approx(625)
    designed = computed(keys)
    count, d = in_kg_cm(designed, "n"), in_kg_cm(designed, "d")
    assert designed["ok"] and count > 1
    assert 0.418 * (100_000 / count * 1e6 / (20 * d / 2)) ** 0.5 <= 4000


def test_a_roller_must_stay_under_its_top_plate(computed):
    keys = ON_GRANITE + 'kind = "roller"\nforce = "8 t"\ngirder_width = "25 cm"\n'
    keys += 'expansion_length = "60 m"\ntemperature = "70 K"\n'
    short = computed(keys + 'top_length = "2 cm"')
    assert "Rollbahn an der Kippplatte" in failed(short) and in_kg_cm(short, "v") == approx(1.26)
    assert computed(keys)["ok"]


def test_a_clamped_support_brings_its_moment(computed):
    cantilever = 'type = "beam"\nspans = ["2 m"]\nends = ["fixed", "free"]\n'
    cantilever += 'loads = [{ kind = "point", value = "2 t", at = "2 m" }]'
    seated = computed(cantilever, ON_BEAM + 'ref = "1.A"\nplate = false\nseat_length = "25 cm"')
    assert failed(seated) == {"Kantenpressung"}
    assert in_kg_cm(seated, "sigma_K") == approx(2000 / 300 + 400_000 / (12 * 25**2 / 6))
    assert failed(computed(cantilever, ON_BEAM + 'ref = "1.A"')) == {"Einspannung"}


def test_the_inner_support_of_a_continuous_beam_is_no_clamp(computed):
    assert computed(BEAM.replace('["8 m"]', '["4 m", "4 m"]'), ON_BEAM + 'ref = "1.B"')["ok"]


def test_a_fixed_bearing_takes_the_push_of_inclined_loads_besides_the_stated_force(computed):
    beam = 'type = "beam"\nspans = ["4 m"]\n'
    beam += 'loads = [{ kind = "point", value = "4 t", at = "2 m", angle = "60°" }]'
    position = computed(beam, ON_BEAM + 'ref = "1.A"\nhorizontal = "500 kg"')
    assert in_kg_cm(position, "H_L") == approx(2500)


def test_cast_steel_needs_a_thinner_plate_and_roller(computed):
    iron, steel = (
        computed(f'{CORE}kind = "roller"\nmaterial = "{name}"') for name in ("Gußeisen", "Stahlguß")
    )
    assert steel["ok"] and in_kg_cm(steel, "k") == approx(1200)
    assert in_kg_cm(steel, "d") == approx(13) and 13 < in_kg_cm(
        iron, "d"
    )  # 2 · 750 · 1 098 901/(π · 6500²) = 12,4
