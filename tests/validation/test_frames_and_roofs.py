"""Whole positions against Pynite, against a search that spares nothing, and against plain mechanics."""

import random
from itertools import product
from math import cos, dist, pi, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from calcdoc.catalog.materials import find_material
from calcdoc.catalog.solids import rectangle
from calcdoc.chain.calculation import Calculation
from calcdoc.rules.bar import Bar, BarForces, Bending
from calcdoc.rules.member import Member
from calcdoc.rules.registry import rule_set
from calcdoc.stages.forces.frame import trial
from calcdoc.stages.forces.frame.envelope import State

E, AREA, INERTIA, PLASTIC = 210e6, 78.08e-4, 5696e-8, 642.5e-6  # HEB 200, in kN and m
HEB = 'material = "S235", profile = "HEB 200", self_weight = false'
BARS = ("AC", "CF", "FD", "BD")


@pytest.fixture
def modern(computed):
    return lambda text: computed(text, rules="eurocode", units="kN-m")


def hall(rng):
    width, height = rng.randint(40, 90) / 10, rng.randint(25, 50) / 10
    nodes = {"A": (0, 0), "C": (0, height), "F": (round(width * rng.uniform(0.3, 0.7), 1), height + 1)}
    return nodes | {"D": (width, height + rng.choice([0, 0.5])), "B": (width, 0)}, rng.choice(
        ["pinned", "fixed"]
    )


def written(nodes, foot, loads, section=HEB, bars=BARS):
    places = ", ".join(f'{name} = ["{x:.2f} m", "{z:.2f} m"]' for name, (x, z) in nodes.items())
    listed = ", ".join(f'{{ id = "{bar}", from = "{bar[0]}", to = "{bar[1]}" }}' for bar in bars)
    entries = ", ".join(
        f'{{ kind = "line", bar = "{place}", action = "{action}", value = "{value} kN/m" }}'
        if len(place) == 2
        else f'{{ kind = "point", node = "{place}", action = "{action}", value = "{value} kN" }}'
        for place, action, value in loads
    )
    head = f'type = "frame"\nnodes = {{ {places} }}\nsupports = {{ A = "pinned", B = "{foot}" }}\n'
    return f"{head}bars = [{listed}]\nloads = [{entries}]\nsections = {{ all = {{ {section} }} }}"


def by_pynite(nodes, foot, loads, factor=1.0, lean=0.0, pieces=1):
    """In several pieces it takes second order. Returns the model, and each bar's largest moment."""
    from Pynite import FEModel3D

    model, names = FEModel3D(), {}
    model.add_material("steel", E, E / 2.6, 0.3, 0)
    model.add_section("HEB", AREA, INERTIA, INERTIA, INERTIA)
    for bar in BARS:
        points = np.linspace(nodes[bar[0]], nodes[bar[1]], pieces + 1)
        chain = [bar[0], *(f"{bar}{n}" for n in range(1, pieces)), bar[1]]
        for name, (x, z) in zip(chain, points, strict=True):
            if name not in model.nodes:
                model.add_node(name, x + lean * z, z, 0)
                model.def_support(
                    name,
                    name in ("A", "B"),
                    name in ("A", "B"),
                    True,
                    True,
                    True,
                    (name, foot) == ("B", "fixed"),
                )
        names[bar] = [
            model.add_member(f"{bar}-{n}", *chain[n : n + 2], "steel", "HEB") for n in range(pieces)
        ]
    for place, _, value in loads:
        for piece in names.get(place, ()):
            model.add_member_dist_load(piece, "FY", -factor * value, -factor * value)
        if place in nodes:
            model.add_node_load(place, "FY", -factor * value)
    (model.analyze_PDelta if pieces > 1 else model.analyze_linear)(check_stability=False, sparse=False)
    members = {bar: [model.members[piece] for piece in own] for bar, own in names.items()}
    return model, {
        bar: max(max(m.max_moment("Mz"), -m.min_moment("Mz")) for m in own) for bar, own in members.items()
    }


@pytest.mark.parametrize("seed", range(4))
def test_first_and_second_order_agree_with_pynite(modern, seed):
    rng = random.Random(seed)
    nodes, foot = hall(rng)
    loads = [
        (place, "permanent", rng.randint(*sizes))
        for place, sizes in (("CF", (5, 20)), ("FD", (5, 20)), ("C", (150, 250)), ("D", (150, 250)))
    ]
    loads += [(node, "permanent", 500) for node in "CD" if foot == "fixed"]
    results = {name: result["si"] for name, result in modern(written(nodes, foot, loads))["results"].items()}
    model, moments = by_pynite(nodes, foot, loads)
    support = model.nodes["B"]
    theirs = [axis["Combo 1"] for axis in (support.RxnFY, support.RxnFX, support.RxnMZ)]
    assert [results[name] / 1000 for name in ("B", "B_H", "B_M")] == approx(theirs, rel=1e-3, abs=1e-6)
    assert max(results["M_max"], -results["M_min"]) / 1000 == approx(max(moments.values()), rel=1e-3)
    assert results["alpha_cr"] < 10
    leaning = [by_pynite(nodes, foot, loads, 1.35, lean, pieces=3)[1] for lean in (1 / 200, -1 / 200)]
    for bar in ("AC", "BD"):
        assert results[f"M_{bar}"] / 1000 == approx(max(each[bar] for each in leaning), rel=0.02)


def every_state(tried, _part, growth=0.0):
    """Each combination with each pattern of its lots."""
    lots, envelope, found = tried.structure.loaded.lots, tried.structure.envelope, []
    for case in () if growth else envelope.cases:
        factors = [case.combination.on_loads(lot.action) for lot in lots]
        found += [State(case, np.array(each)) for each in product(*({f.high, f.low} for f in factors))]
    return found


@pytest.mark.parametrize("seed", [0, 12, 17, 19])
def test_the_search_misses_no_pattern(modern, monkeypatch, seed):
    rng = random.Random(seed)
    nodes, foot = hall(rng)
    loads = [
        ("CF", "permanent", 2),
        ("C", "permanent", rng.randint(0, 80)),
        ("D", "snow", rng.randint(10, 150)),
    ]
    loads += [("FD", "snow", rng.randint(1, 9)), (rng.choice(BARS), "wind", rng.choice([-9, -4, 4]))]
    section = (
        'material = "S235", profile = "IPE 240"',
        'material = "C24", profile = "18/30", service_class = 2',
    )[seed % 2]
    monkeypatch.setattr(trial, "_FEW_PARTS", 0)
    searched = modern(
        written(nodes, foot, loads, section + ', deflection_limit = "none"') + '\nsway_limit = "none"'
    )
    monkeypatch.setattr(trial, "_FEW_PARTS", 99)
    monkeypatch.setattr(trial.Trial, "_states", every_state)
    monkeypatch.setattr(trial, "decisive", lambda demands, *_: demands)
    whole = modern(
        written(nodes, foot, loads, section + ', deflection_limit = "none"') + '\nsway_limit = "none"'
    )
    assert searched["utilisation"] == approx(whole["utilisation"], rel=1e-3)


@pytest.mark.parametrize("seed", range(6))
def test_a_frame_that_yields_in_pynite_fails(modern, seed):
    rng = random.Random(seed)
    nodes, foot = hall(rng)
    unit = [(place, "permanent", rng.randint(1, 9)) for place in ("CF", "FD", "C", "F")]
    factor = 1.02 * PLASTIC * 235e3 / max(by_pynite(nodes, foot, unit, 1.35)[1].values())
    loads = [(place, action, f"{value * factor:.2f}") for place, action, value in unit]
    text = written(nodes, foot, loads, HEB + ', lateral_restraint = "continuous", deflection_limit = "none"')
    assert not modern(text + '\nsway_limit = "none"')["ok"]


@pytest.mark.parametrize("seed", range(6))
def test_a_rafter_that_breaks_or_buckles_fails(modern, seed):
    rng = random.Random(seed)
    system, pitch, span = rng.choice(["rafter", "couple"]), rng.randint(10, 60), rng.randint(20, 60) / 10
    b, h, a = rng.choice([6, 8, 10]) / 100, rng.choice([12, 16, 20]) / 100, radians(pitch)
    breaking = 0.9 * 24e3 / 1.3 * b * h**2 / 6 / (1.5 * span**2 / 8)
    pressed = 1.5 * span * (sin(a) / 2 + cos(a) / (2 * tan(a)))  # in the middle of a couple's rafter
    buckling = 0.9 / 1.3 * pi**2 * 7400e3 * b * h**3 / 12 / dist((0, 0), (span, span * tan(a))) ** 2 / pressed
    load = 1.02 * (min(breaking, buckling) if system == "couple" else breaking)
    text = f"""
        type = "roof"
        system = "{system}"
        pitch = "{pitch}°"
        spans = ["{span * (1 + (system == "couple")):.1f} m"]
        spacing = "1 m"
        loads = [{{ kind = "area", action = "snow", value = "{load:.4f} kN/m²" }}]
        [section]
        material = "C24"
        profile = "{b * 100:.0f}/{h * 100:.0f}"
        lateral_restraint = "continuous"
        deflection_limit = "none"
        """
    assert not modern(text)["ok"]


def test_published_compression_with_biaxial_bending():
    """Master's thesis 914553 at the Berliner Hochschule für Technik, notebook 3.2."""
    calc, rules = Calculation("1", "Probe", "kN-m"), rule_set("eurocode", {})
    member = Member(calc, find_material("GL28h"), rectangle(0.5, 0.4), notation=rules.notation)
    length, N, M_y, M_z = (
        calc.given(*each) for each in (("l", "3 m"), ("N", "2000 kN"), ("M_y", "50 kNm"), ("M_z", "30 kNm"))
    )
    bar = Bar(length=length, buckling_y=length, buckling_z=length, twisting=None)
    result = rules.check_bar(
        member, bar, BarForces(compression=N, M_y=Bending(M_y), M_z=Bending(M_z), duration=2)
    )
    assert [calc[name].si for name in ("lambda_rel_y", "lambda_rel_z", "k_c_y", "k_c_z")] == approx(
        [0.427, 0.342, 0.985, 0.995], abs=1e-3
    )
    assert [check.utilisation for check in result.checks[-2:]] == approx([0.88, 0.84], abs=0.005)
