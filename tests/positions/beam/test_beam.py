"""Historic checks of a beam and the choice of its section; expected values are worked out in kg and cm."""

import pytest
from pytest import approx

from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.errors import InputError
from calcdoc.project.compute import compute
from calcdoc.stages.design.choice import Search

UNIFORM = 'spans = ["5 m"]\nloads = [{ kind = "line", value = "1000 kg/m" }]'
IRON = 'material = "Flußeisen"\n'
TIMBER = 'material = "Nadelholz"\n'
BARE = "self_weight = false\n"


def beam(section, system=UNIFORM):
    return f'type = "beam"\n{system}\n[section]\n{section}'


def utilisations(position):
    return {check["name"]: check["utilisation"] for check in position["checks"]}


def notes(position, kind):
    return {note["name"]: note["text"] for note in position["notes"] if note["kind"] == kind}


def candidates(position):
    tables = [block["table"] for block in position["body"] if block["type"] == "table"]
    (table,) = [table for table in tables if table["title"].startswith("Auswahl")]
    return {row[0]["text"]: row[-1]["text"] for row in table["rows"]}


@pytest.mark.parametrize("count", [1, 2])
def test_rolled_beam_with_its_own_weight(computed, count):
    position = computed(beam(IRON + f'profile = "I 24"\ncount = {count}'))
    p = 10 / count + 46.1 * 0.00785
    assert utilisations(position) == approx(
        {
            "Biegung": p * 500**2 / 8 / 353 / 1200,
            "Schub": p * 250 * 205.35 / (4239 * 0.87) / 800,
            "Durchbiegung": 5 * p * 500**4 / (384 * 2e6 * 4239) / (500 / 500),
        },
        rel=2e-4,
    )
    assert set(notes(position, "unchecked")) == {"Kippen", "Auflagerpressung"}
    assert position["materials"][0]["weight"]["value"] == approx(count * 46.1 * 500 * 0.00785)
    assert position["catalogue"][0]["name"] == "I 24"


def test_a_value_from_the_outline_is_not_credited_to_the_table(computed):
    sources = {step["symbol"]: step["source"] for step in computed(beam(IRON + 'profile = "I 24"'))["steps"]}
    assert (sources["W"], sources["S"]) == ("Deutsches Normalprofilbuch 1897", "aus dem Umriss berechnet")


def test_deflection_decides_the_choice_and_the_table_says_so(computed):
    position = computed(beam(IRON + 'choose = "I"'))
    assert position["section"] == "I 24"
    assert candidates(position) == {
        "I 23": "nicht erfüllt: Durchbiegung",
        "I 24": "gewählt: leichtester Querschnitt",
        "I 25": "erfüllt",
    }


def test_without_a_limit_the_depth_rule_is_a_note(computed):
    position = computed(
        beam(IRON + 'choose = "I"\ndeflection_limit = "none"', UNIFORM.replace("1000", "500"))
    )
    assert (position["section"], position["ok"]) == ("I 17", True)
    assert "1/29,4" in notes(position, "rule")["Trägerhöhe"]
    assert "Durchbiegung" in notes(position, "unchecked")


def test_shear_governs_short_timber_and_bearing_is_checked_on_request(computed):
    system = 'spans = ["1 m"]\nloads = [{ kind = "line", value = "8 t/m" }]'
    position = computed(beam(TIMBER + BARE + 'profile = "20/30"\nbearing_length = "15 cm"', system))
    assert utilisations(position) == approx(
        {"Biegung": 1e5 / 3000 / 60, "Schub": 1, "Querdruck": 4000 / 6000}
    )
    assert position["ok"]


def test_an_inclined_load_adds_its_normal_force(computed):
    system = 'spans = ["4 m"]\nloads = [{ kind = "point", value = "2 t", at = "2 m", angle = "30°" }]'
    position = computed(beam(TIMBER + BARE + 'profile = "20/30"', system))
    assert position["results"]["sigma"]["value"] == approx(1000 * 100 / 3000 + 1000 * 3**0.5 / 600)
    needed = 8 * 1000 * 3**0.5 * 400**2 / (9.8696 * 100_000)
    assert utilisations(position)["Längskraft: Knicken"] == approx(needed / (30 * 20**3 / 12), rel=1e-4)


def test_a_cantilever_is_measured_against_twice_its_length(computed):
    system = (
        'spans = ["2 m"]\nends = ["fixed", "free"]\nloads = [{ kind = "point", value = "1 t", at = "2 m" }]'
    )
    position = computed(beam(IRON + BARE + 'profile = "I 24"', system))
    assert utilisations(position)["Durchbiegung"] == approx(1000 * 200**3 / (3 * 2e6 * 4239) / (400 / 500))


@pytest.mark.parametrize(("overhang", "lift_governs"), [(50, False), (200, True)])
def test_a_tip_may_lift_as_far_as_the_span_may_sag(computed, overhang, lift_governs):
    system = f'overhang_right = "{overhang} cm"\n' + UNIFORM.replace(" }", ', to = "5 m" }')
    position = computed(beam(IRON + BARE + 'profile = "I 24"', system))
    sag, lift = 5 * 10 * 500**4 / 384, 10 * 500**3 / 24 * overhang
    assert utilisations(position)["Durchbiegung"] == approx((lift if lift_governs else sag) / (2e6 * 4239))


def test_a_free_zed_bends_askew(computed, make_project):
    # Web 100x10 and flanges 40x10 beyond it, by rectangles; the web's corner at y = -0.5, z = 5 governs.
    J = 1000 / 12 + 2 * (4 / 12 + 4 * 4.5**2)
    J_z, J_yz = 10 / 12 + 2 * (64 / 12 + 4 * 2.5**2), 2 * 4 * 4.5 * 2.5
    held = beam(IRON + BARE + 'profile = "Zett"\nlateral_restraint = "continuous"')
    folder = make_project(beam(IRON + BARE + 'profile = "Zett"'), held)
    head = "name;shape;h [mm];b [mm];t_w [mm];t_f [mm]\n"
    (folder / "sections.csv").write_text(head + "Zett;Z;100;50;10;10", encoding="utf-8")
    free, held = compute(folder)["positions"]
    M = 10 * 500**2 / 8
    assert free["results"]["sigma"]["value"] == approx(M * (5 * J_z + 0.5 * J_yz) / (J * J_z - J_yz**2), 1e-3)
    assert held["results"]["sigma"]["value"] == approx(M * 5 / J, 1e-4)
    sags = free["results"]["f_max"]["si"] / held["results"]["f_max"]["si"]
    assert sags == approx(J / (J - J_yz**2 / J_z), 1e-3)
    assert "schiefer Biegung" in notes(free, "info")["Biegeachse"]
    assert "nur um die waagerechte" in notes(held, "info")["Biegeachse"]


def test_a_rail_known_only_by_its_values(make_project):
    folder = make_project(beam(IRON + 'choose = "own"\ncount = 2', UNIFORM.replace("5 m", "2 m")))
    text = "name;h [mm];F [cm2];J [cm4];W [cm3];Gewicht [kg/m]\nSchiene;134;42,5;1036,6;154;33,4"
    (folder / "sections.csv").write_text(text, encoding="utf-8")
    (position,) = compute(folder)["positions"]
    assert position["section"] == "2 × Schiene"
    assert utilisations(position)["Biegung"] == approx((10 + 0.668) * 200**2 / 8 / 308 / 1200)
    assert "Schub" in notes(position, "unchecked")


@pytest.mark.parametrize(("load", "span"), [(150, 300), (900, 700), (9000, 120)])
def test_kantholz_is_the_lightest_of_all_with_its_own_weight(computed, load, span):
    def utilisation(b, h):
        p = load / 100 + b * h * 0.0006
        return max(p * span**2 / 8 / (b * h**2 / 6) / 60, 1.5 * p * span / 2 / (b * h) / 10)

    sizes = [(b, h) for h in range(6, 61) for b in range(6, h + 1) if 10 * b >= 6 * h]
    _, least, b, h = min((b * h, utilisation(b, h), b, h) for b, h in sizes if utilisation(b, h) <= 1)
    system = f'spans = ["{span} cm"]\nloads = [{{ kind = "line", value = "{load} kg/m" }}]'
    position = computed(beam(TIMBER + 'choose = "Kantholz"', system))
    assert (position["section"], position["utilisation"]) == (f"{b}/{h}", approx(least))


@pytest.mark.parametrize(
    "system",
    [
        'spans = ["4 m", "5 m"]\noverhang_left = "1,5 m"\n'
        'loads = [{ kind = "line", value = "300 kg/m", action = "imposed" }]',
        'spans = ["7 m"]\nloads = [{ kind = "line", value = "-150 kg/m" }]',
        'spans = ["3 m"]\noverhang_right = "2 m"\nloads = [{ kind = "point", value = "1 t", at = "1 m" }]',
    ],
)
def test_the_screen_never_exceeds_the_checks(computed, monkeypatch, system):
    margins, choose = [], Search.choose

    def trying_all(search):
        margins.extend(search._try(s).utilisation - search._bound(s) for s in search._candidates)
        return choose(search)

    monkeypatch.setattr(Search, "choose", trying_all)
    computed(beam(IRON + 'choose = ["U", "Z"]', system))
    assert len(margins) == len(Catalogue().family("U")) + 6
    assert min(margins) >= 0


def test_if_none_fits_the_closest_is_named(computed):
    position = computed(beam(IRON + 'choose = "I"\nmax_height = "20 cm"'))
    failure = next(check for check in position["checks"] if check["name"] == "Querschnittswahl")
    assert (position["ok"], position["section"]) == (False, "I 20")
    assert "Am nächsten kommt I 20" in failure["reason"]


def test_limits_narrow_the_choice(computed):
    slender = computed(beam(TIMBER + BARE + 'choose = "Kantholz"\nwidth = "12,5 cm"\nmin_ratio = 0.2'))
    assert slender["section"] == "12,5/50"  # W = 312 500 / 60 = 12.5 · 50² / 6


def test_a_stated_allowable_stress_admits_a_modern_material(computed):
    position = computed(beam('material = "S235"\nprofile = "ipe240"\nallowable = "140 N/mm²"\n' + BARE))
    assert utilisations(position)["Biegung"] == approx(312_500 * 9.80665 / 324.3 / 14_000)
    shear = 2500 * 183.3 / (3892 * 0.62)
    assert utilisations(position)["Schub"] == approx(shear / 800, rel=2e-3)


@pytest.mark.parametrize(
    ("section", "key", "message"),
    [
        (IRON + 'profile = "I 31"', "section.profile", "I 32"),
        (IRON + 'choose = "IEP"', "section.choose", "IPE"),
        (IRON + 'choose = "Kantholz"', "section.choose", "not made of"),
        (IRON + "choose = []", "section.choose", "list"),
        (IRON, "section", "either profile or choose"),
        (IRON + 'choose = "I"\nmax_height = "5 cm"', "section.choose", "no section"),
        (IRON + 'profile = "I 20"\nwidth = "5 cm"', "section", "no meaning"),
        (IRON + 'choose = "I"\ndeflection_limit = 500', "section.deflection_limit", "l/500"),
        (IRON + 'choose = "I"\nlateral_restraint = "yes"', "section.lateral_restraint", "continuous"),
        (TIMBER + 'choose = "Kantholz"\nmin_ratio = 1.5', "section.min_ratio", "exceed"),
        ('material = "S235"\nchoose = "I"', "section.material", "eurocode"),
    ],
)
def test_bad_input(computed, section, key, message):
    with pytest.raises(InputError) as error:
        computed(beam(section))
    (problem,) = error.value.problems
    assert problem.origin.key == key
    assert message in str(problem)


def test_the_limit_of_a_cantilever_is_an_assumption_and_not_esselborns(computed):
    system = 'spans = ["2 m"]\nends = ["fixed", "free"]\nloads = [{ kind = "line", value = "500 kg/m" }]'
    position = computed(beam(IRON + 'profile = "I 24"', system))
    limit = next(step for step in position["steps"] if step["symbol"] == "f_zul")
    assert limit["si"] == approx(4 / 500) and not limit["source"]
    assert "doppelte Kraglänge angenommen" in str(position["body"])


@pytest.mark.parametrize(("overhang", "drawn"), [("", False), ('\noverhang_right = "1 m"', True)])
def test_only_a_simple_span_goes_without_its_deflection_curve(computed, overhang, drawn):
    position = computed(beam(TIMBER + 'profile = "30/45"', UNIFORM + overhang))
    assert ("Biegelinie" in str(position["body"])) == drawn
    assert position["results"]["f_max"]["si"] > 0
