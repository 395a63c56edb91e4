"""The library's masonry, footings and concrete as a house uses them. Their own examples test each alone."""

import pytest

from calcdoc.project.compute import compute
from calcdoc.report.choice import chosen_blocks

BEAM = """
type = "beam"
spans = ["4 m"]
loads = [
  { kind = "line", action = "permanent", value = "12 kN/m" },
  { kind = "line", action = "imposed", category = "A2", value = "5 kN/m" },
]
"""
WALL = (
    't = "24 cm", a = "24 cm", l_f = "4 m", f_k = "5 N/mm²", floor = "slab", support = "end", '
    'unit_weight = "18 kN/m³"'
)
WEIGHT = '{ kind = "line", action = "permanent", value = "60 kN/m" }'


def use(name, inputs, *loads):
    return f'type = "worksheet"\nuse = "{name}"\ninputs = {{ {inputs} }}\nloads = [{", ".join(loads)}]'


@pytest.fixture
def house(make_project):
    return lambda *texts: compute(make_project(*texts, rules="eurocode", units="kN-m"))["positions"]


def value(position, name):
    return position["results"][name]["value"]


def test_every_load_reaches_the_soil(house):
    *_, wall, footing = house(
        BEAM,
        use(
            "masonry-bearing",
            't = "24 cm", a = "20 cm", b = "16 cm", h_c = "2,5 m", f_k = "5 N/mm²"',
            '{ kind = "point", ref = "1.A" }',
        ),
        use(
            "masonry-wall",
            f'{WALL}, h = "2,5 m", l_F = "={{2.l_efm}}"',
            '{ kind = "line", ref = "1.B", spacing = "0,8 m" }',
            '{ kind = "point", ref = "2.A" }',
        ),
        use(
            "strip-footing",
            'h = "50 cm", t = "24 cm", sigma_R_d = "240 kN/m²"',
            '{ kind = "line", ref = "3.A" }',
        ),
    )
    per_metre = 1 / 0.8 + 1 / (0.16 + 1.25 / 3**0.5)
    permanent, imposed = 24 * per_metre + 18 * 0.24 * 2.5, 10 * per_metre
    assert (value(wall, "A_G"), value(wall, "A_Q")) == pytest.approx((permanent, imposed))
    assert value(wall, "unit_weight") == value(wall, "gamma") == 18
    assert value(footing, "b") == 60 and "A" not in footing["results"]
    assert value(footing, "sigma_E_d") == pytest.approx((1.35 * (permanent + 7.2) + 1.5 * imposed) / 0.6)


def test_bars_from_a_beam_carry_its_moment_by_an_outside_solver(house):
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
    from structuralcodes.sections import BeamSection

    forces = 'l = "={1.l}", M_Ed = "={1.M_Ed}", V_Ed = "={1.V_Ed}"'
    rest = 'b = "24 cm", h = "35 cm", system = "single", concrete = "C25/30", exposure = "XC1"'
    beam = house(BEAM, use("concrete-beam", f"{forces}, {rest}"))[-1]
    assert beam["ok"] and value(beam, "A_s") >= value(beam, "A_s_erf")
    steel = ReinforcementEC2_2004(fyk=500, Es=200000, ftk=500, epsuk=0.025 / 0.9, gamma_s=1.15)
    shape = RectangularGeometry(240, 350, ConcreteEC2_2004(25, alpha_cc=0.85))
    one_bar = (400 * value(beam, "A_s_erf") / 3.14159265) ** 0.5
    section = BeamSection(add_reinforcement(shape, (0, 175 - 10 * value(beam, "d")), one_bar, steel))
    resistance = abs(section.section_calculator.calculate_bending_strength().m_y) / 1e6
    assert resistance == pytest.approx(23.7 * 4**2 / 8, rel=1e-3)


@pytest.mark.parametrize(("height", "holds"), [("2,75 m", True), ("2,90 m", False)])
def test_a_condensed_condition_prints_when_it_fails(house, height, holds):
    (wall,) = house(use("masonry-wall", f'{WALL}, h = "{height}"', WEIGHT))
    blocks = chosen_blocks(wall, "short")
    (check,) = [check for check in wall["checks"] if check["name"] == "Wandhöhe"]
    (summary,) = [block["text"] for block in blocks if block.get("text", "").startswith("Eingehalten")]
    assert wall["ok"] == ("Wandhöhe" in summary) == holds
    assert (check["id"] in [block.get("id") for block in blocks]) != holds
    assert check["id"] in [block.get("id") for block in chosen_blocks(wall, "full")]


def test_a_design_that_fails_shows_the_nearest_candidate(house):
    """40 cm are too narrow for 81 kN/m; 45 cm bear, but project by more than the height."""
    (footing,) = house(use("strip-footing", 'h = "10 cm", t = "12 cm", sigma_R_d = "200 kN/m²"', WEIGHT))
    assert not footing["ok"] and value(footing, "b") == 45


@pytest.mark.parametrize(("force", "named"), [("1 kN", True), ("2 kN", False)])
def test_a_single_load_that_could_govern_is_named(house, force, named):
    """An office has Q_k = 2 kN."""
    load = f'{{ kind = "point", action = "imposed", category = "B1", value = "{force}" }}'
    (sill,) = house(use("sill", 'b = "12 cm", l = "12 cm", h = "10 cm", l_1 = "50 cm"', load))
    assert any(note["name"] == "Einzellast Kat. B1" for note in sill["notes"]) == named
