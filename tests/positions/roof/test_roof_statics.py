"""Roofs against closed formulas and a published rafter."""

from math import cos, log10, radians, sin, tan

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

SITE = """
[location]
s_k = "1 kN/m²"
q_p = "0,8 kN/m²"
altitude = "200 m"
height = "9 m"
length = "12 m"
"""
WEIGHTLESS = '[section]\nmaterial = "C24"\nself_weight = false\nlateral_restraint = "continuous"\n'


def roof(system, pitch, spans, *loads, keys="", spacing="1 m"):
    spans = ", ".join(f'"{span} m"' for span in spans)
    head = (
        f'type = "roof"\nsystem = "{system}"\npitch = "{pitch}°"\nspans = [{spans}]\nspacing = "{spacing}"\n'
    )
    return f"{head}loads = [{', '.join(loads)}]\n{keys}"


def area(action, value, more=""):
    return f'{{ kind = "area", action = "{action}", value = "{value} kN/m²"{more and ", " + more} }}'


@pytest.fixture
def modern(computed):
    return lambda *positions, settings="": computed(
        *positions, rules="eurocode", units="kN-m", settings=settings
    )


def kilo(position, name):
    return position["results"][name]["si"] / 1000


def used(position, name):
    return max(check["utilisation"] for check in position["checks"] if check["name"].endswith(name))


def part(position, name, action, case, end="largest"):
    (found,) = (
        p for p in position["results"][name]["parts"] if (p["action"], p.get("case")) == (action, case)
    )
    return next(step["si"] for step in position["steps"] if step["id"] == found[end]) / 1000


def test_each_action_meets_its_own_area(modern):
    loads = area("permanent", "0,9"), area("snow", "0,7"), area("wind", "0,4")
    position, c = modern(roof("rafter", 35, [4], *loads, spacing="0,80 m")), cos(radians(35))
    g, s, w = 0.72 / c, 0.56, 0.32
    assert kilo(position, "M_max") == approx((g + s + w / c**2) * 2)
    assert kilo(position, "B") == approx((g + s) * 2 + w * 2 / c**2)
    assert kilo(position, "A") == approx((g + s + w) * 4 - kilo(position, "B"))
    assert kilo(position, "H") == approx(w * 4 * tan(radians(35)))
    assert kilo(position, "H_d") == approx(1.5 * kilo(position, "H"))
    assert kilo(position, "M_Ed") == approx(
        (1.35 * g + 1.5 * max(s + 0.6 * w / c**2, 0.5 * s + w / c**2)) * 2
    )


def test_two_spans_and_an_overhang(modern):
    two = modern(roof("rafter", 30, [3, 3], area("snow", 1)))
    assert [kilo(two, name) for name in ("B", "M_min", "M_max")] == approx([3.75, -9 / 8, 81 / 128], rel=1e-5)
    tip = modern(roof("rafter", 30, [4], area("snow", 1), keys='overhang = "1 m"'))
    assert [kilo(tip, name) for name in ("A", "M_min", "M_max")] == approx([25 / 8, -0.5, (15 / 8) ** 2 / 2])


def test_couple(modern):
    rise = 4 * tan(radians(40))
    full = modern(roof("couple", 40, [8], area("snow", 1)))
    assert [kilo(full, name) for name in ("A", "B", "H", "M_max")] == approx([4, 4, 8 / rise, 2])
    assert kilo(full, "B_H") == approx(-8 / rise)
    half = modern(roof("couple", 40, [8], area("snow", 1, 'on = "right"')))
    assert [kilo(half, name) for name in ("A", "B", "H")] == approx([1, 3, 4 / rise])


def test_collar_under_even_and_opposed_loads(modern):
    lower, upper, slope = 2.5, 2.0, 1.0
    keys = 'collar_height = "2,5 m"\n'
    even = modern(roof("collar", 45, [9], area("permanent", 1, 'acts = "plan"'), keys=keys))
    M = -(lower**3 + upper**3) / (8 * 4.5)
    assert kilo(even, "M_min") == approx(M, rel=1e-4)
    assert kilo(even, "H") == approx((4.5 * lower - lower**2 / 2 - M) / (lower * slope), rel=1e-4)
    assert kilo(even, "Nc_collar") == approx(1.35 * (2.25 - M * 4.5 / (lower * upper)) / slope, rel=1e-4)
    opposed = [
        area("permanent", q, f'acts = "plan", on = "{side}"') for q, side in ((1, "left"), (-1, "right"))
    ]
    assert kilo(modern(roof("collar", 45, [9], *opposed, keys=keys)), "M_max") == approx(4.5**2 / 8)
    held = modern(roof("collar", 45, [9], *opposed, keys=keys + "sways = false"))
    assert kilo(held, "M_min") == approx(M, rel=1e-4)
    assert kilo(held, "K_H") != 0


def test_published_rafter(modern):
    """Geßler/Kimpeler, Übung Dächer, Beispiel 5, from a student's notes. They leave out shear deformation."""
    loads = [
        area(action, q, 'acts = "normal"')
        for action, q in (("permanent", 0.57), ("snow", 0.22), ("wind", 0.19))
    ]
    span = f"{4.41 * cos(radians(35.7)):.5f}"
    position = modern(
        roof("rafter", 35.7, [span], *loads, keys=WEIGHTLESS + 'profile = "8/16"\nservice_class = 2')
    )
    shear = 1 + 9.6 * 1.2 * 11000 / 690 * 0.16**2 / 12 / 4.41**2
    for name, cm in (("w_inst", 1.48), ("w_fin", 2.22), ("w_net_fin", 1.67)):
        assert position["results"][name]["si"] * 100 / shear == approx(cm, rel=0.01)
    assert [check["ok"] for check in position["checks"] if check.get("serviceability")] == [False] * 3


def test_published_kerve(modern):
    """The same example: 1,26 kNm on 8/13 use 0,49, with a k_h that calcdoc leaves out."""
    keys = 'overhang = "1 m"\n' + WEIGHTLESS + 'profile = "8/16"\nservice_class = 2'
    position = modern(roof("rafter", 0, [3], area("permanent", f"{2 * 1.26 / 1.35:.4f}"), keys=keys))
    assert used(position, "Biegung an der Kerve") / (150 / 130) ** 0.2 == approx(0.49, abs=0.005)


def test_kerve_at_the_foot_of_a_couple_is_a_notch(modern):
    keys = WEIGHTLESS + 'profile = "8/20"\nnotch = "5 cm"'
    position = modern(roof("couple", 30, [6], area("permanent", 1, 'acts = "plan"'), keys=keys))
    k_v = 5 / (200**0.5 * ((0.75 * 0.25) ** 0.5 + 0.8 * 50 / 200 * (1 / 0.75 - 0.75**2) ** 0.5))
    tau = 1.5 * 1.35 * 1500 * cos(radians(30)) / (0.5 * 80 * 150)
    assert used(position, "Schub an der Kerve") == approx(tau / (k_v * 4 * 0.6 / 1.3), rel=1e-5)


def test_flat_roof_has_its_own_zones(modern):
    position = modern(roof("rafter", 0, [8], keys="monopitch = true"), settings=SITE)
    strips = [(1.8, 0, 1.2), (0.7, 1.2, 6), (0.6, 6, 8)]
    far = -0.8 * sum(c * (b * b - a * a) / 2 for c, a, b in strips) / 8
    near = -0.8 * sum(c * (b - a) for c, a, b in strips) - far
    for case, ends in (("Luv Sog", [near, far]), ("Lee Sog", [far, near]), ("Giebel", [-4.8, -4.8])):
        assert [part(position, name, "wind", case, "least") for name in "AB"] == approx(ends)
    assert part(position, "A", "wind", "Luv Druck") == approx(0.2 * 0.8 * 4)


def test_kerve_by_hand(modern):
    keys = 'overhang = "1,5 m"\n' + WEIGHTLESS + 'profile = "8/16"\nnotch = "4 cm"'
    position, a = (
        modern(roof("rafter", 30, [3], area("permanent", 1, 'acts = "plan"'), keys=keys)),
        radians(30),
    )
    M, A, k = 1.35 * 1.125e6, 1.35 * 4500 * 2.25 / 3, 0.6 / 1.3
    pulled, f_t = (
        1.35 * 1500 * sin(a) / 9600,
        next(s["si"] for s in position["steps"] if s["symbol"] == "f_t_0_k") / 1e6,
    )
    assert used(position, "Biegung an der Kerve") == approx(M / 192_000 / (24 * k) + pulled / (f_t * k))
    assert used(position, "Querdruck der Pfette") == approx(A / (140 * 80) / (1.5 * 2.5 * k))
    f_alpha = 21 * k / (21 / 3.75 * cos(a) ** 2 + sin(a) ** 2)
    assert used(position, "Pressung des Sparrens") == approx(A / (80 * (80 + 60 * cos(a))) / f_alpha)
    assert used(position, "Schub an der Kerve") == approx(
        1.5 * (A - 2025) * cos(a) / (0.5 * 9600) / (4 * k), rel=1e-6
    )


def test_couple_buckles_over_its_rafters_length(modern):
    position = modern(
        roof("couple", 30, [8], area("permanent", 1, 'acts = "plan"'), keys=WEIGHTLESS + 'profile = "8/18"')
    )
    a, k = radians(30), 0.6 / 1.3
    N = 1.35 * (4000 * sin(a) + 8000 / (4 * tan(a)) * cos(a))
    slender = 4000 / cos(a) / (180 / 12**0.5) / 3.14159265 * (21 / 7400) ** 0.5
    helper = 0.5 * (1 + 0.2 * (slender - 0.3) + slender**2)
    k_c = 1 / (helper + (helper**2 - slender**2) ** 0.5)
    assert used(position, "Knicken mit Biegung um y") == approx(
        N / 14400 / (k_c * 21 * k) + 2.7e6 / 432_000 / (24 * k)
    )


def test_snow_and_wind_of_the_site(modern):
    position = modern(roof("couple", 30, [8], area("permanent", "0,3")), settings=SITE + "lowlands = true")
    assert [position["results"][name]["si"] for name in ("s_k", "mu_1", "q_p")] == approx([1000, 0.8, 800])
    assert part(position, "A", "snow", "links halb") == approx(0.4 * 3 + 0.8 * 1)
    assert part(position, "A", "accidental_snow", "voll") == approx(2.3 * 3.2)
    # At the gable, F covers e/4 = 2 m of each slope and G the other 2 m.
    assert part(position, "A", "wind", "Giebel", "least") == approx(-0.8 * (1.1 + 1.4) * 2)
    share = 1 - log10(4 / cos(radians(30)))
    lift = 0.8 * 2 * (1.1 + 0.4 * share + 1.4 + 0.6 * share)
    assert kilo(position, "A_anchor") == approx(1.5 * lift - 0.9 * 0.3 * 4 / cos(radians(30)))

    def moment_about_b(strips):  # of normal pressures on a left slope, or mirrored on a right one
        t = tan(radians(30))
        return sum(
            0.8 * c * (b - a) * ((8 - x - x * t * t) if left else (x + x * t * t))
            for c, a, b, left in strips
            for x in [(a + b) / 2]
        )

    strips = [(0.7, 0, 1.2, True), (0.4, 1.2, 4, True), (-0.4, 0, 2.8, False), (-0.5, 2.8, 4, False)]
    end = "largest" if moment_about_b(strips) > 0 else "least"
    assert part(position, "A", "wind", "links DS", end) == approx(moment_about_b(strips) / 8)


def test_overhang_takes_the_walls_pressure_and_the_hanging_snow(modern):
    position = modern(roof("rafter", 30, [4], keys='overhang = "1 m"'), settings=SITE)
    assert part(position, "A", "snow", None) == approx(0.8 * 25 / 8 + 0.4 * 0.64 / 3 * 5 / 4)
    # About A: suction of F to 1,2 m from the tip, of H beyond, and the wall's 0,8 from below.
    turning = 0.8 * (-0.5 * 1.2 * -0.4 - 0.2 * 3.8 * 2.1 - 0.8 * -0.5) / cos(radians(30)) ** 2
    assert part(position, "B", "wind", "Luv Sog", "least") == approx(turning / 4)


def test_monopitch_has_its_own_table(modern):
    position = modern(roof("rafter", 15, [4], keys="monopitch = true"), settings=SITE)
    total = sum(part(position, name, "wind", "Lee Sog", "least") for name in "AB")
    assert total == approx(-0.8 * (2.5 * 1.2 + 0.9 * 2.8))


def test_single_load_governs_a_short_rafter(modern):
    position = modern(roof("rafter", 10, [1], spacing="0,3 m"), settings=SITE)
    assert kilo(position, "M_Ed") >= 1.5 / 4
    assert kilo(position, "M_max") < 0.2


def test_purlin_takes_cases_and_horizontal_forces(modern):
    rafter = roof("rafter", 30, [4], area("permanent", 1), spacing="0,80 m")
    purlin = """
        type = "beam"
        spans = ["4 m"]
        loads = [{ kind = "line", ref = "1.A", spacing = "0,80 m" }]
        """
    position = modern(rafter, purlin, settings=SITE)
    assert kilo(position, "A_G") == approx(2 * 2 / cos(radians(30)))
    assert {p.get("case") for p in position["results"]["A"]["parts"]} >= {"Giebel", "Luv Druck"}
    assert any(note["name"].startswith("Horizontalkraft") for note in position["notes"])


@pytest.mark.parametrize(
    ("failing", "text"),
    [
        (
            "Zug mit Biegung",
            roof("rafter", 45, [4], area("permanent", 3), keys=WEIGHTLESS + 'profile = "8/16"'),
        ),
        (
            "Schub an der Kerve",
            roof(
                "rafter", 20, [1], area("permanent", 16), keys=WEIGHTLESS + 'profile = "8/24"\nnotch = "8 cm"'
            ),
        ),
        (
            "Querdruck der Pfette",
            roof(
                "rafter",
                60,
                [1.5],
                area("permanent", 3),
                keys=WEIGHTLESS + 'profile = "8/24"\nnotch = "1 cm"',
            ),
        ),
        (
            "Kerve",
            roof(
                "rafter", 30, [1], area("permanent", 1), keys=WEIGHTLESS + 'profile = "8/10"\nnotch = "5 cm"'
            ),
        ),
        (
            "Knicken mit Biegung um z",
            roof(
                "couple", 20, [8], area("permanent", 1), keys='[section]\nmaterial = "C24"\nprofile = "6/24"'
            ),
        ),
        (
            "Durchbiegung ⟨w_inst⟩",
            roof(
                "rafter",
                20,
                [3],
                area("permanent", 1),
                keys='overhang = "2,2 m"\n' + WEIGHTLESS + 'profile = "12/14"',
            ),
        ),
    ],
)
def test_checks_fail(modern, failing, text):
    assert failing in [check["name"] for check in modern(text)["checks"] if not check["ok"]]


@pytest.mark.parametrize("rules", ["eurocode", "historic"])
def test_choice_is_the_lightest_and_sides_are_alike(computed, rules):
    material = "C24" if rules == "eurocode" else "Nadelholz"

    def collar(section, *loads):
        keys = f'collar_height = "2,4 m"\n[section]\nmaterial = "{material}"\n'
        keys += f'lateral_restraint = "continuous"\n{section}'
        return computed(
            roof("collar", 42, [9], area("permanent", 1), *loads, keys=keys), rules=rules, settings=SITE
        )

    sizes = [f"10/{h}" for h in range(10, 26, 2)]
    chosen = collar(f"choose = {sizes}".replace("'", '"'))
    index = sizes.index(chosen["section"])
    typed = collar(f'profile = "{sizes[index]}"')
    assert chosen["ok"] and typed["utilisation"] == approx(chosen["utilisation"])
    assert not collar(f'profile = "{sizes[index - 1]}"')["ok"]
    left, right, halves, more = (
        collar('profile = "10/18"', *(area("wind", value, f'on = "{side}"') for value in values))[
            "utilisation"
        ]
        for side, values in (("left", [1]), ("right", [1]), ("left", [0.25, 0.75]), ("left", [1.3]))
    )
    assert left == approx(right) == halves
    assert more > left


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (roof("couple", 30, [4, 4]), "one span"),
        (roof("couple", 5, [8]), "snap through"),
        (roof("collar", 30, [8]), "no height"),
        (roof("collar", 30, [8], keys='collar_height = "3 m"'), "2.31 m"),
        (roof("rafter", 30, [4], keys='collar_height = "1 m"'), "no meaning"),
        (roof("couple", 30, [8], area("snow", 1, 'on = "collar"')), "no bar"),
        (roof("rafter", 30, [4], area("snow", 1, 'to = "5 m"')), "lies off"),
    ],
)
def test_bad_input(modern, text, words):
    with pytest.raises(InputError, match=words):
        modern(text)
