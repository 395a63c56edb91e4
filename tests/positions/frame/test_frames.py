"""Frames against closed formulas, and what must fail or be refused."""

from math import pi, sqrt, tan

import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

EI, EA = 210e6 * 5696e-8, 210e6 * 78.08e-4  # HEB 200, in kN and m
HEB = 'material = "S235", profile = "HEB 200", self_weight = false'
PIN = ', hinges = ["start", "end"]'


def frame(nodes, supports, bars, *loads, section=HEB, keys=""):
    """`bars` are like "AC CD", each with its further keys behind it."""
    places = ", ".join(f'{name} = ["{x} m", "{z} m"]' for name, (x, z) in nodes.items())
    held = ", ".join(f'{name} = "{kind}"' for name, kind in supports.items())
    listed = ", ".join(f'{{ id = "{bar[:2]}", from = "{bar[0]}", to = "{bar[1]}"{bar[2:]} }}' for bar in bars)
    sections = f"sections = {{ all = {{ {section} }} }}\n" if section else ""
    head = f'type = "frame"\nnodes = {{ {places} }}\nsupports = {{ {held} }}\nbars = [{listed}]\n'
    return f"{head}loads = [{', '.join(loads)}]\n{sections}{keys}"


def portal(*loads, foot="pinned", bars=("AC", "CD", "BD"), **options):
    return frame(
        {"A": (0, 0), "C": (0, 3), "D": (4, 3), "B": (4, 0)}, {"A": foot, "B": foot}, bars, *loads, **options
    )


def line(bar, value, action="permanent", more=""):
    return f'{{ kind = "line", bar = "{bar}", action = "{action}", value = "{value} kN/m"{more} }}'


def point(node, value, action="permanent", angle=90):
    force = f'value = "{value} kN", angle = "{angle}°"'
    return f'{{ kind = "point", node = "{node}", action = "{action}", {force} }}'


@pytest.fixture
def modern(computed):
    return lambda *positions, settings="": computed(
        *positions, rules="eurocode", units="kN-m", settings=settings
    )


def kilo(position, *names):
    values = [position["results"][name]["si"] / 1000 for name in names]
    return values if len(values) > 1 else values[0]


def alpha(position):
    return position["results"]["alpha_cr"]["si"]


def failed(position):
    return " | ".join(check["name"] for check in position["checks"] if not check["ok"])


def test_two_hinged_portal(modern):
    position = modern(portal(line("CD", 20), point("C", 5, "wind", 0), section=""))
    H = 20 * 16 / (4 * 3 * (2 * 0.75 + 3))
    assert kilo(position, "A", "B", "A_H", "B_H", "A_W") == approx([40, 43.75, H, -H - 2.5, -3.75], rel=1e-5)
    assert kilo(position, "M_min") == approx(-3 * H - 7.5, rel=1e-5)
    assert all(control["ok"] for control in position["controls"]) and len(position["controls"]) == 5


def test_fixed_portal_and_three_hinged_one(modern):
    fixed = modern(portal(line("CD", 20), foot="fixed", section=""))
    assert kilo(fixed, "A_M", "B_M") == approx([-320 / 33, 320 / 33], rel=1e-5)
    nodes = {"A": (0, 0), "C": (0, 3), "F": (2, 4), "D": (4, 3), "B": (4, 0)}
    bars = "AC", 'CF, hinges = ["end"]', "FD", "BD"
    hinged = modern(
        frame(nodes, {"A": "pinned", "B": "pinned"}, bars, line("CF", 10, "snow"), line("FD", 10, "snow"))
    )
    assert kilo(hinged, "A", "A_H") == approx([20, 5])


@pytest.mark.parametrize(
    ("acts", "V", "H"),
    [("vertical", 5, 0), ("plan", 4, 0), ("normal", 4, -3), ("horizontal", 0, -3), ("leftward", 0, 3)],
)
@pytest.mark.parametrize("bar", ["AB", "BA"])
def test_directions_of_a_line_load(modern, bar, acts, V, H):
    position = modern(
        frame(
            {"A": (0, 0), "B": (4, 3)},
            {"A": "fixed"},
            [bar],
            line(bar, 1, more=f', acts = "{acts}"'),
            section="",
        )
    )
    assert kilo(position, "A", "A_H", "A_M") == approx([V, H, 2 * V - 1.5 * H])


def test_part_loads_point_loads_and_moments(modern):
    loads = (
        line("AB", 0, more=', value_end = "6 kN/m", from = "1 m", to = "4 m"'),
        '{ kind = "point", bar = "AB", at = "5 m", action = "permanent", value = "6 kN" }',
        '{ kind = "moment", node = "A", action = "permanent", value = "12 kNm" }',
    )
    position = modern(
        frame({"A": (0, 0), "B": (6, 0)}, {"A": "pinned", "B": "roller"}, ["AB"], *loads, section="")
    )
    assert kilo(position, "B", "A", "B_H") == approx([(27 + 30 + 12) / 6, 15 - 11.5, 0])


def test_opposed_loads_and_other_bars_act_alone(modern):
    nodes, supports = {"A": (0, 0), "B": (4, 0), "C": (8, 0)}, {"A": "pinned", "B": "roller", "C": "roller"}
    loads = line("AB", 1, "snow"), line("BC", 1, "snow"), line("AB", -1, "snow"), line("BC", -1, "snow")
    position = modern(frame(nodes, supports, ["AB", "BC"], *loads, section=""))
    assert kilo(position, "A", "A_min", "B", "M_min") == approx([2, -2, 5, -2])
    assert "Verankerung" in [note["name"] for note in position["notes"]]


def test_truss_forces_and_a_struts_own_buckling(modern):
    nodes = {"A": (0, 0), "C": (4, 3), "B": (8, 0)}
    position = modern(
        frame(nodes, {"A": "pinned", "B": "roller"}, ["AC" + PIN, "CB" + PIN, "AB" + PIN], point("C", 60))
    )
    assert kilo(position, "Nc_AC", "Nt_AB") == approx([1.35 * 50, 1.35 * 40], rel=0.01)
    assert alpha(position) == approx(pi**2 * EI / 25 / 67.5, rel=1e-4)
    sag = 60 * (2 * (5 / 6) ** 2 * 5 + (2 / 3) ** 2 * 8) / EA
    assert position["results"]["w_max"]["si"] == approx(sag, rel=1e-3)


def test_cantilever_column_in_second_order(modern):
    position = modern(
        frame(
            {"A": (0, 0), "C": (0, 5)},
            {"A": "fixed"},
            ["AC"],
            point("C", 200),
            point("C", 4, angle=0),
            keys='held = ["C"]',
        )
    )
    N, H = 270, 5.4
    epsilon = 5 * sqrt(N / EI)
    assert alpha(position) == approx(pi**2 * EI / 100 / N, rel=1e-4)
    assert kilo(position, "M_AC") == approx((H + N / 200) * 5 * tan(epsilon) / epsilon, rel=1e-3)
    assert position["results"]["u"]["si"] == approx(4 * 125 / (3 * EI), rel=1e-3)


def test_portal_sways_at_the_closed_form(modern):
    position = modern(portal(point("C", 500), point("D", 500)))
    spring = 6 * EI / 4 / (1 + 24 * EI * 3 / (EA * 64))
    epsilon = 3 * sqrt(alpha(position) * 675 / EI)
    assert epsilon * tan(epsilon) == approx(spring * 3 / EI, rel=1e-3)


def note(position, name):
    return next((each["text"] for each in position["notes"] if each["name"] == name), "")


def test_a_support_lifts_against_nine_tenths_of_the_weight(modern):
    position = modern(portal(line("CD", 5), line("CD", "-3,2", "wind")))
    assert kilo(position, "A_d_min") == approx(10 - 9.6)
    assert "⟨A⟩ für 0,6" in note(position, "Verankerung")


def test_a_fixed_foot_names_its_moment_of_second_order(modern):
    loads = point("C", 300), point("C", 10, angle=0)
    position = modern(frame({"A": (0, 0), "C": (0, 4)}, {"A": "fixed"}, ["AC"], *loads))
    u = 4 * sqrt(405 / EI)
    named = note(position, "Einspannung").partition("in A ")[2].split()[0]
    assert float(named.replace(",", ".")) == approx((13.5 + 405 / 200) * 4 * tan(u) / u, rel=2e-3)
    assert kilo(position, "A_M_d") == approx(54)
    assert not note(modern(portal(point("C", 20, angle=0), foot="fixed")), "Einspannung")


def test_the_head_of_a_column_under_a_passing_beam_must_be_held(modern):
    nodes = {"A": (0, 3), "K": (4, 3), "B": (8, 3), "F": (4, 0)}
    supports = {"A": "pinned", "B": "roller", "F": "pinned"}
    propped, hung = (
        modern(frame(nodes, supports, ["AK", "KB", "FK"], point("K", load))) for load in (100, -100)
    )
    assert "Was K aus" in note(propped, "Aussteifung") and "A, K, B, F" in note(
        propped, "Seitliche Halterung"
    )
    assert not note(hung, "Aussteifung")


def test_a_stiff_frame_still_leans(modern):
    position = modern(portal(point("C", 50), point("D", 50)))
    assert alpha(position) > 10
    assert kilo(position, "M_AC") == approx(67.5 / 200 * 3, rel=1e-3)


def test_a_split_bar_buckles_as_a_whole_unless_it_is_held(modern):
    def column(keys=""):
        nodes = {"A": (0, 0), "K": (0, 4), "C": (0, 8)}
        return modern(
            frame(nodes, {"A": "pinned", "C": "sideways"}, ["AK", "CK"], point("C", 400), keys=keys)
        )

    free, held = column(), column('held = ["K"]')
    assert "Knicken um z" in failed(free) and held["ok"]
    assert "A, C sind" in str(free["notes"]) and "A, K, C sind" in str(held["notes"])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Stabilität des Rahmens", portal(point("C", 2000), point("D", 2000))),
        ("Verschiebung", portal(point("C", 33, "wind", 0))),
        ("Verschiebung", portal(point("C", 12, "wind", 0), keys='sway_limit = "h/500"')),
        ("Durchbiegung", portal(line("CD", 60), section=HEB + ', deflection_limit = "l/600"')),
        (
            "Querkraft",
            portal('{ kind = "point", bar = "CD", at = "0,1 m", action = "permanent", value = "300 kN" }'),
        ),
        (
            "Biegedrillknicken",
            frame(
                {"A": (0, 0), "B": (9, 0)},
                {"A": "pinned", "B": "roller"},
                ["AB"],
                line("AB", 5),
                section='material = "S235", profile = "IPE 300"',
            ),
        ),
        ("Zug", frame({"A": (0, 0), "B": (0, -2)}, {"A": "fixed"}, ["AB"], point("B", 1400))),
        ("Schub", portal(line("CD", 14), section='material = "C24", profile = "10/30"')),
        (
            "Querschnittswahl",
            portal(line("CD", 200), section='material = "S235", choose = ["IPE 100", "IPE 120"]'),
        ),
    ],
)
def test_checks_fail(modern, name, text):
    position = modern(text)
    assert name in failed(position)
    assert position["utilisation"] is None or position["utilisation"] > 1


def test_historic_rules_ask_eulers_safety_of_the_whole_frame(computed):
    iron = 'material = "Flußeisen", profile = "HEB 200", self_weight = false'
    assert failed(computed(portal(point("C", 500), point("D", 500), section=iron))).startswith(
        "Knicken des Rahmens"
    )
    assert computed(portal(point("C", 200), point("D", 200), section=iron))["ok"]


@pytest.mark.parametrize(
    ("rules", "section"),
    [
        ("eurocode", 'material = "S235", profile = "IPE 240"'),
        ("eurocode", 'material = "GL24h", profile = "16/28", service_class = 2'),
        ("eurocode", 'material = "Flußeisen", strength = "200 N/mm²", profile = "I 24"'),
        ("historic", 'material = "Flußeisen", profile = "I 24"'),
    ],
)
def test_scaling_mirroring_and_splitting(computed, rules, section):
    def used(*loads, **options):
        return computed(portal(*loads, section=section, **options), rules=rules, units="kN-m")["utilisation"]

    def loads(factor=1):
        return line("CD", 10 * factor), point("C", 150 * factor, "snow"), line("AC", 2 * factor, "wind")

    plain = used(*loads())
    mirrored = line("DC", 10), point("D", 150, "snow"), line("DB", 2, "wind", ', acts = "leftward"')
    assert used(*mirrored, bars=("CA", "DC", "DB")) == approx(plain, rel=1e-5)
    split = line("CD", 4), line("CD", 6), point("C", 50, "snow"), point("C", 100, "snow")
    assert used(
        *split, line("AC", 2, "wind", ', to = "1 m"'), line("AC", 2, "wind", ', from = "1 m"')
    ) == approx(plain, rel=1e-4)
    rising = [used(*loads(factor)) for factor in (0.5, 1, 1.5, 3, 6, 12, 24)]
    assert rising == sorted(rising)


def test_choice_by_group_passes_when_typed_back(modern):
    def hall(post, beam):
        bars = 'AC, section = "post"', 'CD, section = "beam"', 'BD, section = "post"'
        keys = (
            f'sections = {{ post = {{ material = "S235", {post} }}, beam = {{ material = "S235", {beam} }} }}'
        )
        return modern(portal(line("CD", 40), point("C", 20, "wind", 0), bars=bars, section="", keys=keys))

    chosen = hall('choose = "HEA"', 'choose = "IPE"')
    post, beam = chosen["section"].split(", ")
    assert chosen["ok"]
    assert hall(f'profile = "{post}"', f'profile = "{beam}"')["utilisation"] == approx(chosen["utilisation"])
    assert not hall(f'profile = "HEA {int(post[4:]) - 20}"', f'profile = "{beam}"')["ok"]


def test_loads_by_ref_and_reactions_passed_on(modern):
    site = (
        '[location]\ns_k = "1 kN/m²"\naltitude = "100 m"\n[buildups.Dach]\nlayers = [{ value = "0,5 kN/m²" }]'
    )
    snow = 'type = "snow"\nroof = "flat"'
    loads = (
        '{ kind = "area", bar = "CD", ref = "1.s", width = "5 m" }',
        '{ kind = "area", bar = "CD", buildup = "Dach", width = "5 m" }',
    )
    post = 'type = "column"\nlength = "3 m"\nloads = [{ kind = "point", ref = "2.A" }]'
    position = modern(snow, portal(*loads), post, settings=site)
    assert kilo(position, "A_G", "A_S") == approx([5, 8])
    assert any(note["name"].startswith("Horizontalkraft") for note in position["notes"])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (portal(line("CD", 1), bars=("AC", "CD" + PIN, "BD")), "mechanism: node [CD]"),
        (portal(line("CD", 1), foot="roller"), "mechanism"),
        (portal(line("XY", 1)), "no bar"),
        (portal(point("E", 1)), "no node"),
        (portal(bars=("AC", "CD", "DC", "BD")), "no two nodes"),
        (portal(bars=("AC", "CD")), "no bar meets"),
        (portal(line("AC", 1, more=', to = "3,5 m"')), "lies off"),
        (
            portal(
                '{ kind = "moment", node = "A", action = "wind", value = "1 kNm" }',
                bars=('AC, hinges = ["start"]', "CD", "BD"),
            ),
            "cannot take a moment",
        ),
        (
            frame({"A": (0, 0), "K": (2, 0), "B": (4, 0), "C": (2, 2)}, {"A": "fixed"}, ["AB", "KC"]),
            "passes through",
        ),
        (portal(section=HEB + ", compare_rules = true"), "cannot answer"),
    ],
)
def test_bad_input(modern, text, words):
    with pytest.raises(InputError, match=words):
        modern(text)
