"""The member checks on a bar of their own, against separate derivations in N and mm."""

import random
from math import pi, sqrt

import pytest
from pytest import approx

from calcdoc.catalog.materials import find_material
from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError
from calcdoc.rules.bar import Bar, BarForces, Bending
from calcdoc.rules.eurocode.steel.interaction import uniform_moment_factor
from calcdoc.rules.member import Member, Options
from calcdoc.rules.registry import rule_set
from calcdoc.rules.torsion import shear_centre_offset, warping_constant
from tests.rules.ayrton_perry import chi

E, G = 210e3, 210e3 / 2.6
KG = 9.80665
PARABOLA = (0, 1, 0)
UNITS = {"compression": "kN", "tension": "kN", "V_z": "kN", "V_y": "kN", "M_y": "kNm", "M_z": "kNm"}


def member_of(material, profile, rules="eurocode", calc=None, **options):
    rules, options = rule_set(rules, {}), Options(**options)
    calc, made_of = calc or Calculation("1", "Stab", "kN-m"), rules.material(find_material(material), options)
    return rules, Member(calc, made_of, Catalogue().find(profile), 1, options, rules.notation)


def run(rules, member, length, lengths=(1, 1, 1), line=(1, 1), net_area=None, name="", **forces):
    """`lengths` are those for buckling about y and z and for twisting, in multiples of `length`."""
    calc = member.calc

    def given(symbol, value, unit):
        return calc.given(calc.free_symbol(symbol), calc.amount(value, unit))

    steps = {factor: given("l", factor * length, "m") for factor in {1, *lengths} if factor}
    y, z, twisting = (steps.get(factor) for factor in lengths)
    area = net_area and given("A_net", net_area, "cm2")
    bar = Bar(length=steps[1], buckling_y=y, buckling_z=z, twisting=twisting, net_area=area, name=name)
    forces |= {key: given(key[0] + "_d", 1e3 * forces[key], UNITS[key]) for key in UNITS if key in forces}
    forces |= {key: Bending(forces[key], line) for key in ("M_y", "M_z") if key in forces}
    return rules.check_bar(member, bar, BarForces(**forces))


def used(material, profile, length, rules="eurocode", options=None, **keys):
    result = run(*member_of(material, profile, rules, **options or {}), length, **keys)
    return {check.name: check.utilisation for check in result.checks}


@pytest.mark.parametrize(
    ("name", "I_w", "y_M"), [("UPN 100", 410, 2.93), ("UPN 200", 9070, 3.94), ("UPN 280", 48500, 5.02)]
)
def test_a_channels_warping_stays_just_below_the_recalled_table_values(name, I_w, y_M):
    section = Catalogue().find(name)
    assert 0.9 * I_w < warping_constant(section) * 1e12 <= I_w
    assert shear_centre_offset(section) * 100 == approx(y_M, rel=0.03)


@pytest.mark.parametrize(
    ("name", "axis", "alpha"), [("UPN 200", "y", 0.49), ("T 100x100", "z", 0.49), ("L 120x120x10", "u", 0.34)]
)
def test_torsional_flexural_buckling_is_the_root_of_the_determinant(name, axis, alpha):
    s = Catalogue().find(name)
    offset, flexural = shear_centre_offset(s), pi**2 * 210e9 * getattr(s, f"I_{axis}") / 1.0**2
    polar = (s.I_y + s.I_z) / s.A + offset**2
    torsional = (210e9 / 2.6 * s.I_t + pi**2 * 210e9 * warping_constant(s)) / polar
    low, high = 0.0, min(flexural, torsional)
    for _ in range(60):
        N = (low + high) / 2
        low, high = (N, high) if (flexural - N) * (torsional - N) * polar > (N * offset) ** 2 else (low, N)
    resistance = chi(sqrt(s.A * 235e6 / low), alpha) * s.A * 235e6 / 1.1
    assert used("S235", name, 1.0, compression=100)["Drillknicken"] == approx(1e5 / resistance, rel=1e-3)


def test_a_hollow_section_under_all_forces():
    s = Catalogue().find("SHS 100x100x5")
    found = used("S355", s.name, 3, compression=150, M_y=6, M_z=2, V_z=20, V_y=10, line=(1, 0))
    slenderness = sqrt(s.A * 355e6 / (pi**2 * 210e9 * s.I_y / 9))
    n, M_Rk = 150e3 * 1.1 / (chi(slenderness, 0.21) * s.A * 355e6), s.W_pl_y * 355e6
    k = 0.6 * (1 + min(slenderness - 0.2, 0.8) * n)
    assert found["Knicken mit Biegung um y"] == approx(n + k * (6e3 + 0.6 * 2e3) * 1.1 / M_Rk, rel=1e-3)
    assert found["Druck mit Biegung"] == approx(150e3 / (s.A * 355e6) + 8e3 / M_Rk, rel=1e-3)
    assert found["Querkraft in y"] == approx(10e3 * sqrt(3) / (s.A / 2 * 355e6), rel=1e-3)


def test_a_load_across_a_bar_acts_on_its_top_flange():
    """C₁ = 1.13 and C₂ = 0.46 are good to about 1 %."""
    result = run(*member_of("S235", "IPE 300"), 6, M_y=50, line=PARABOLA)
    N_z = pi**2 * E * 603.8e4 / 6000**2
    M_cr = 1.13 * N_z * (sqrt(125.9e9 / 603.8e4 + G * 20.12e4 / N_z + 69**2) - 69)
    assert result.M_cr.si * 1e3 == approx(M_cr, rel=0.01)
    assert result.governing.name == "Biegedrillknicken"


def test_biaxial_bending_adds_to_lateral_buckling():
    alone = used("S235", "IPE 300", 6, M_y=50)["Biegedrillknicken"]
    both = used("S235", "IPE 300", 6, M_y=50, M_z=10)
    assert both["Biegedrillknicken"] == approx(alone + 10e6 * 1.1 / (125.2e3 * 235), rel=1e-3)


@pytest.mark.parametrize(
    ("line", "C_m"),
    [
        ((1, 1), 1),
        ((1, 0), 0.6),
        ((1, -1), 0.4),
        (PARABOLA, 0.95),
        ((-1, 0.5, -1), 0.5),
        ((-1, 0.5, 0), 0.5),
        ((-0.5, 1, 0), 0.925),
    ],
)
def test_moment_factors_of_table_b_3(line, C_m):
    assert uniform_moment_factor(Bending(None, line)) == approx(C_m)


def test_tension_with_holes():
    found = used("S355", "L 80x80x8", 2, tension=300, net_area=10e-4)
    assert found == approx({"Zug": 300e3 / (0.9 * 1000 * 490 / 1.25)})
    old = used("Flußeisen", "L 80x80x8", 2, options={"strength": 200e6}, tension=300, net_area=10e-4)
    assert old == approx({"Zug": 1.5})


def test_a_slender_web_buckles_in_shear():
    found = used("S355", "HEA 1000", 2, V_z=2000)
    slenderness = 0.76 * sqrt(355 / (5.34 * 190e3 * (16.5 / 928) ** 2))
    assert found["Querkraft"] == approx(
        2e6 * 1.1 * sqrt(3) / (0.83 / slenderness * 355 * 928 * 16.5), rel=3e-3
    )


def test_a_rafter_held_by_its_battens():
    found = used("C24", "8/18", 4, lengths=(1, 0, 0), compression=10, M_y=4, V_z=5, duration=3, line=PARABOLA)
    square = 21 * 12 * 4000**2 / (pi**2 * 7400 * 180**2)
    n, m = 1e4 / 14400 / (0.9 * 21 / 1.3), 4e6 / 432e3 / (0.9 * 24 / 1.3)
    assert found["Knicken mit Biegung um y"] == approx(n / chi(sqrt(square), 0.2, 0.3) + m)
    assert found["Schub"] == approx(1.5 * 5e3 / 7200 / (0.9 * 4 / 1.3))


def test_timber_in_tension_with_biaxial_bending_and_in_an_accident():
    keys = {"lengths": (0, 0, 0), "tension": 30, "M_y": 3, "M_z": 1, "duration": 2}
    shares = 30e3 / 20000 / 14.5 + (3e6 / (100 * 200**2 / 6) + 0.7 * 1e6 / (200 * 100**2 / 6)) / 24
    assert used("C24", "10/20", 3, **keys)["Zug mit Biegung um y"] == approx(shares * 1.3 / 0.8)
    assert used("C24", "10/20", 3, accidental=True, **keys)["Zug mit Biegung um y"] == approx(shares / 0.8)


def test_a_part_of_the_force_makes_damp_timber_creep():
    damp = {"options": {"service_class": 2}, "duration": 2}
    whole = used("C24", "14/14", 3, compression=100 * 0.6 / 0.7, **damp)["Knicken"]
    assert used("C24", "14/14", 3, compression=100, lasting=0.6, **damp)["Knicken unter Dauerlast"] == approx(
        whole
    )


def test_the_historic_rules_take_the_same_bar():
    found = used("Nadelholz", "12/20", 3, "historic", compression=2 * KG, M_y=0.2 * KG, V_z=KG, name="S1")
    euler = 8 * 2000 * 300**2 / (pi**2 * 100_000) / (20 * 12**3 / 12)
    stress = 2000 / 240 + 20_000 / 800
    assert found == approx({"S1: Druck": stress / 50, "S1: Schub": 1500 / 240 / 10, "S1: Knicken": euler})


@pytest.mark.parametrize(
    ("material", "upright", "flat"), [("C24", "6/24", "24/6"), ("S235", "Fl 120x12", "Fl 12x120")]
)
@pytest.mark.parametrize("N", [{}, {"compression": 2}])
def test_turning_a_section_with_its_forces_changes_nothing(material, upright, flat, N):
    first = used(material, upright, 4, lengths=(1, 0.5, 1), M_y=2, M_z=0.1, V_z=3, line=PARABOLA, **N)
    second = used(material, flat, 4, lengths=(0.5, 1, 1), M_z=2, M_y=0.1, V_y=3, line=PARABOLA, **N)
    assert sorted(first.values()) == approx(sorted(second.values()))


SECTIONS = [
    "IPE 400",
    "HEA 300",
    "UPN 200",
    "UPE 200",
    "RHS 200x100x5",
    "CHS 114,3x5",
    "T 80x80",
    "L 100x65x8",
    "Z 140",
    "Fl 100x10",
]


@pytest.mark.parametrize(
    ("rules", "material", "profile"),
    [
        *(("eurocode", "S355", name) for name in SECTIONS),
        *(("historic", "Flußeisen", name) for name in SECTIONS[::2]),
        ("eurocode", "GL24h", "10/32"),
    ],
)
def test_larger_forces_never_lower_the_utilisation(rules, material, profile):
    draw = random.Random(profile)
    for _ in range(12):
        names = [name for name in UNITS if draw.random() < 0.6 and not (name == "M_z" and profile[0] in "LZ")]
        forces = {name: draw.uniform(0.1, 4) * (1 if name[0] == "M" else 10) for name in names}
        keys = {
            "lengths": [draw.choice((0, 0.5, 1, 1, 2)) for _ in range(3)],
            "line": draw.choice([(1, 1), (1, -0.5), PARABOLA]),
        }
        found = [
            max(
                used(
                    material, profile, 3, rules, **keys, **{n: f * scale for n, f in forces.items()}
                ).values(),
                default=0,
            )
            for scale in (1, 1.3, 4, 15)
        ]
        assert found == sorted(found)


def test_many_bars_share_a_sheet_and_a_printed_one_uses_only_printed_steps():
    rules, member = member_of("S235", "IPE 200")
    calc = member.calc
    rules.introduce(member)
    forces = {"compression": 50, "M_y": 10, "V_z": 10, "line": (1, 0)}
    tried = run(rules, member.trial(), 3, **forces)
    with calc.hidden(), calc.suffixed("1"):
        hidden = run(rules, member, 3, **forces)
    with calc.suffixed("2"):
        shown = run(rules, member_of("S235", "IPE 200", calc=calc)[1], 3, **forces)
    with calc.suffixed("3"):
        run(rules, member, 3, **forces)
    assert tried.utilisation == hidden.utilisation == shown.utilisation
    assert all(used.number for step in calc.steps.values() if step.number for used in step.inputs)
    assert [symbol for symbol in calc.steps if symbol.startswith(("f_y", "gamma_M1"))] == ["f_y", "gamma_M1"]
    assert not calc.published


def test_what_a_bar_refuses():
    with pytest.raises(InputError, match="no axis of symmetry"):
        used("S235", "L 80x80x8", 2, M_z=1)
    with pytest.raises(ValueError, match="by size"):
        used("S235", "IPE 200", 2, compression=-1)
