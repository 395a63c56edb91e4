"""Seeded beams and columns: more load never helps, a screen is a lower bound, and what must fail does."""

import random
from math import pi, sqrt

import pytest

from calcdoc.catalog.sections import Catalogue
from calcdoc.stages.design.choice import Search
from tests.rules.ayrton_perry import chi

KINDS = [
    ("eurocode", "S235", ["IPE 200", "UPN 220", "RHS 200x100x5", "HEA 200", "IPE 400"]),
    ("eurocode", "C24", ["6/20", "20/10", "14/14", "12/28"]),
    ("historic", "Flußeisen", ["I 16", "U 20", "I 30"]),
    ("historic", "Nadelholz", ["8/24", "20/12", "18/26"]),
]
E = 210e9


def drawn(draw, rules, material, beam, column):
    """A function of the factors on the permanent and the variable loads, and of the section's keys."""
    size = 1 if material in ("C24", "Nadelholz") else 4
    g, q, w = (size * draw.uniform(*ends) for ends in ((0.2, 2), (0.2, 2), (-1, 1)))
    service = {"service_class": draw.choice((1, 2))}
    if draw.random() < 0.5:
        spans, held = draw.choice(([4], [2, 5])), draw.choice(({}, {"lateral_restraint": "2 m"}))
        keys = {"rules": rules, **draw.choice(({}, {"overhang_left": "1 m"}))}

        def make(G, Q, **section):
            loads = [f"g {G * g:.4f}", f"A2 {Q * q:.4f}", f"w {Q * w:.4f}"]
            return beam(spans, loads, material, keys=keys, **held, **service, **section)

        return make
    options = {"eccentricity": "8 cm", "eccentricity_weak": "2 cm", "buckling_length_weak": "1,5 m"}
    keys = {"rules": rules} | {key: value for key, value in options.items() if draw.random() < 0.5}

    def make(G, Q, **section):
        loads = [f"g {10 * G * g:.4f}", f"A2 {10 * Q * q:.4f}", f"w {10 * Q * w:.4f}"]
        return column(3, loads, material, keys=keys, **service, **section)

    return make


@pytest.mark.parametrize(("rules", "material", "names"), KINDS)
def test_more_load_never_lowers_the_utilisation(beam, column, rules, material, names):
    draw = random.Random(material)
    for _ in range(6):
        make, profile = drawn(draw, rules, material, beam, column), draw.choice(names)
        base, variable, every = (
            make(G, Q, profile=profile).record["utilisation"] for G, Q in ((1, 1), (1, 1.4), (1.4, 1.4))
        )
        assert base <= min(variable, every) * (1 + 1e-9)


@pytest.mark.parametrize(("rules", "material", "names"), KINDS)
def test_a_screen_never_exceeds_the_utilisation(monkeypatch, beam, column, rules, material, names):
    pairs, choose = [], Search.choose

    def every_candidate(search):
        pairs.extend((search._bound(s), search._try(s).distance) for s in search._candidates)
        return choose(search)

    monkeypatch.setattr(Search, "choose", every_candidate)
    draw = random.Random(rules + material)
    for _ in range(5):
        drawn(draw, rules, material, beam, column)(1, 1, choose=names, self_weight=True)
    assert len(pairs) >= 5 * len(names)
    assert all(bound <= used for bound, used in pairs)


def rolled(draw):
    return draw.choice(Catalogue().family(draw.choice(("IPE", "HEA", "HEB")))[:14])


def test_fifty_columns_just_above_their_resistance_fail(column):
    """The least of both flexural modes and the torsional one, without any loss to class 4."""
    draw = random.Random(1)
    for _ in range(50):
        s, length, braced = rolled(draw), draw.choice((2, 4, 8)), draw.choice((1, 2, 4))
        curves = (0.21, 0.34) if s.h > 1.2 * s.b else (0.34, 0.49)
        twisting = (E / 2.6 * s.I_t + pi**2 * E * s.I_w / length**2) * s.A / (s.I_y + s.I_z)
        modes = [
            (pi**2 * E * s.I_y / length**2, curves[0]),
            (min(pi**2 * E * s.I_z * braced**2 / length**2, twisting), curves[1]),
        ]
        N_Rd = min(chi(sqrt(s.A * 235e6 / N_cr), alpha) for N_cr, alpha in modes) * s.A * 235e6 / 1.1
        keys = {"buckling_length_weak": f"{length / braced} m"}
        assert not column(length, [f"g {1.01 * N_Rd / 1350:.2f}"], "S235", s.name, keys=keys).record["ok"]


def test_fifty_beams_just_above_their_resistance_fail(beam):
    """With C₁ = 1.13 and C₂ = 0.46, and no limit of deflection."""
    draw = random.Random(2)
    for _ in range(50):
        s, span = rolled(draw), draw.choice((3, 5, 9))
        N_z, lever, M_pl = pi**2 * E * s.I_z / span**2, 0.46 * s.h / 2, s.W_pl_y * 235e6
        M_cr = 1.13 * N_z * (sqrt(s.I_w / s.I_z + E / 2.6 * s.I_t / N_z + lever**2) - lever)
        slenderness = sqrt(M_pl / M_cr)
        share = (
            chi(slenderness, 0.34 if s.h <= 2 * s.b else 0.49, 0.4, 0.75) / 1.1 if slenderness > 0.41 else 1
        )
        load = 1.02 * 8 * share * M_pl / span**2 / 1350
        assert not beam([span], [f"g {load:.4f}"], "S235", s.name, deflection_limit="none").record["ok"]
