"""The position as a user meets it: placing of loads, checks, choice of sections, reactions and bad input."""

import math
import random

import numpy as np
import pytest

from calcdoc.chain.errors import InputError
from calcdoc.statics.frame import Bar, Frame, Support
from calcdoc.statics.frame_bars import BarLineLoad
from calcdoc.statics.frame_solver import solve_frame
from tests.positions.vierendeel.girders import (
    HELD,
    IMPOSED,
    KG,
    KG_CM2,
    OWN,
    UNIFORM,
    T,
    assert_readable,
    girder,
    notes,
    values,
)


def test_imposed_load_is_placed_as_badly_as_a_fine_search_finds(computed):
    """Six panels; the reference is a frame with 25 separate loads in each."""
    n, strips, E, A, J = 6, 25, 2e6 * KG_CM2, 0.01, 2e-4
    nodes = [(2.0 * j, y) for y in (0.0, 2.0) for j in range(n + 1)]
    ends = {f"u_{r + 1}": (r, r + 1) for r in range(n)} | {f"P_{j + 1}": (j, n + 1 + j) for j in range(n + 1)}
    ends |= {f"o_{r + 1}": (n + 1 + r, n + 2 + r) for r in range(n)}
    frame = Frame(nodes, [Bar(*pair, E, A, J) for pair in ends.values()], [Support(0), Support(n, x=False)])
    cases = [
        [BarLineLoad(r, 2 * k / strips, 2 * (k + 1) / strips, qy=(-2 * T, -2 * T))]
        for r in range(n)
        for k in range(strips)
    ]
    results, s = solve_frame(frame, cases), np.linspace(0, 2, 21)
    found = values(computed(girder(IMPOSED, n, stages=1)))
    for bar, name in enumerate(ends):
        N = np.array([case.bars[bar].normal(s) for case in results]) / A
        M = np.array([case.bars[bar].moment(s) for case in results]) / (J / 0.15)
        worst = max(np.maximum(a * N + b * M, 0).sum(0).max() for a in (1, -1) for b in (1, -1))
        assert 0.997 * worst <= found[f"sigma_{name}"] <= 1.25 * worst, name


def test_the_middle_post_is_governed_by_one_sided_load(computed):
    """Abb. 21 with cross girders: H = (Q_2 + Q_3)·c/(2h), whose line has the ordinates 1/4, 0, −1/4."""
    found = values(computed(girder(IMPOSED, stages=1, cross_girders="true")))
    assert found["H_3_stamm"] == 0
    # M + V·w has the ordinates 1/4, w/2 and −1/4 m; its positive area reaches a little past the post.
    w = 2e-4 / 0.15 / 0.01
    area = 2 * 0.25 + 2 * (w / 2) / 2 + 2 * (w / 2) ** 2 / (w / 2 + 0.25) / 2
    assert found["sigma_P_3"] == pytest.approx(2 * T * area / found["W_P"], rel=2e-3)


def test_a_large_deviation_is_reported_and_the_frame_then_governs(computed):
    weak = '{ I = "2000 cm4", A = "100 cm2", depth = "30 cm" }'
    stopped, complete = (computed(girder(n=8, posts=weak, stages=k, cross_girders="true")) for k in (1, 3))
    assert {"Abweichung von der Rahmenrechnung", "Abweichung der Durchbiegung"} <= notes(stopped, "info")
    assert "Abweichung von der Rahmenrechnung" not in notes(complete, "info")
    found = values(stopped)
    assert abs(found["M_u_4_sigma"]) == pytest.approx(found["M''_u_4_frame"])
    assert found["f"] == found["f_max_frame"] > found["f_max"]


def test_own_weight_and_reactions_by_action(computed):
    wind = '{ kind = "line", value = "-3 t/m", action = "wind", chord = "top" }'
    record = computed(girder(f"{UNIFORM}, {IMPOSED}, {wind}", self_weight="true", unit_weight='"8 t/m3"'))
    found, permanent = values(record), 4 * T + 0.08 * T * (16 + 10) / 2
    assert (found["A"], found["A_min"]) == pytest.approx((permanent + 8 * T, permanent - 12 * T))
    assert [part["action"] for part in record["results"]["A"]["parts"]] == ["permanent", "imposed", "wind"]
    assert "Abhebende Kraft" in notes(record, "warning")
    assert sum(item["weight"]["si"] for item in record["materials"]) == pytest.approx(0.08 * T * 26)


def test_reactions_pass_from_girder_to_girder(computed):
    taking = girder('{ kind = "point", ref = "1.A", at = "2 m", chord = "top" }')
    found = values(computed(girder(f"{UNIFORM}, {IMPOSED}"), taking))
    assert (found["A"], found["A_min"], found["B"]) == pytest.approx((9 * T, 3 * T, 3 * T))


def test_braking_acts_with_its_load_in_either_direction(computed):
    record = computed(girder(IMPOSED, braking='{ factor = 0.1, height = "1 m" }'))
    found = values(record)
    assert found["H"] == pytest.approx(1.6 * T)
    assert found["A"] == pytest.approx(found["B"])
    assert found["A"] == pytest.approx(8 * T + 1.6 * T * 1 / 8)


def test_temperature_raises_the_stresses_but_not_the_published_forces(computed):
    cold, warm = (
        values(computed(girder(cross_girders="true", **keys))) for keys in ({}, {"temperature": '"16 K"'})
    )
    assert warm["U_2"] == cold["U_2"]
    # Gl. 72 gives 30 kg/cm²; the force that goes with it, 400 kg, takes back or adds 4.
    assert (warm["sigma_u_2"] - cold["sigma_u_2"]) / KG_CM2 == pytest.approx(26, abs=1.5)


@pytest.mark.parametrize(
    ("inclined", "omega", "phi"), [("top", 0.75, 0), ("bottom", 0, 0.75), ("both", 0.375, 0.375)]
)
def test_a_parabolic_girder_bends_little_under_uniform_load(computed, inclined, omega, phi):
    keys = {"heights": '"1 cm"', "rise": '"2 m"', "inclined": f'"{inclined}"', "cross_girders": "true"}
    found = values(computed(girder(**keys)))
    assert found["h_3"] == pytest.approx(2.01)
    assert [math.tan(found.get(f"{angle}_1", 0)) for angle in ("omega", "phi")] == pytest.approx([omega, phi])
    assert found["U_1_stamm"] * math.cos(math.atan(phi)) == pytest.approx(T * 64 / 16, rel=0.015)
    assert abs(found["R_1"]) < 0.015 * found["Q_a_1"]


def test_haunches_by_the_mean_J_and_gl_40(computed):
    haunched = OWN[:-1] + ', haunch = { length = "100 cm", depth = "60 cm" } }'
    found = values(computed(girder(top=haunched, bottom=haunched, cross_girders="true")))
    # J grows with (1 + x/1 m)²; the integrals have closed forms. The clear half length is 0,85 m.
    integral = 0.85 - 2 * math.log(1.85) + 0.85 / 1.85
    assert found["J_m_u_1"] == pytest.approx(2e-4 * 0.85**3 / 3 / integral, rel=1e-5)
    assert found["J_n_u_1"] == pytest.approx(2 * 2e-4, rel=1e-5)
    assert math.tan(found["alpha_u_1_sigma"]) == pytest.approx(0.3)
    bending = abs(found["M_u_1_sigma"]) / (2 * 2e-4 / 0.15) * (1 + 0.3**2)
    assert found["sigma_u_1"] == pytest.approx(found["N_u_1_sigma"] / 0.01 + bending)


def test_a_cracked_tension_chord_sheds_shear_but_keeps_its_W(computed):
    found = values(computed(girder(bottom=OWN[:-1] + ", stiffness_factor = 0.5 }")))
    assert (found["v_u_1"], found["W_u"]) == pytest.approx((1 / 3, found["W_o"]))


def test_shear_and_oblique_stress_of_a_rectangle(computed):
    record = computed(girder(every='{ profile = "20/30" }', material='"Eiche"'))
    found = values(record)
    assert found["tau_P_2"] == pytest.approx(1.5 * abs(found["Q_P_2_tau"]) / 0.06)
    sigma, tau = found["sigma_w_P_2"], 1.5 * found["Q_P_2_xi"] / 0.06
    assert found["xi_P_2"] == pytest.approx(0.375 * sigma + 0.625 * math.hypot(sigma, 2 * tau))
    assert "Durchbiegung" in notes(record, "unchecked")


def test_every_member_is_checked_and_what_cannot_be_is_named(computed):
    record = computed(girder())
    assert sum(check["name"].startswith("Normalspannung") for check in record["checks"]) == 13
    assert {"Schub und schiefe Wandspannung", "Knicken aus der Trägerebene"} <= notes(record, "unchecked")
    assert not computed(girder('{ kind = "line", value = "9 t/m" }'))["ok"]


@pytest.mark.parametrize("limit", ["l/500", "l/3000"])
def test_no_chosen_profile_can_be_the_next_lighter_one(computed, limit):
    sizes = [100, 120, 140, 160, 180, 200, 220, 240, 260, 280, 300, 320, 340, 360, 400, 450, 500]
    keys = {"self_weight": "true", "deflection_limit": f'"{limit}"', "cross_girders": "true"} | HELD
    record = computed(girder('{ kind = "line", value = "3 t/m" }', every='{ choose = "HEB" }', **keys))
    chosen = [int(item["designation"].split()[1]) for item in record["materials"]]
    assert record["ok"]
    for index in range(3):
        tried = [sizes[sizes.index(size) - (i == index)] for i, size in enumerate(chosen)]
        members = {
            part: f'{{ profile = "HEB {size}" }}'
            for part, size in zip(("top", "bottom", "posts"), tried, strict=True)
        }
        assert not computed(girder('{ kind = "line", value = "3 t/m" }', **members, **keys))["ok"]


def test_if_no_profile_will_do_the_position_fails(computed):
    record = computed(girder('{ kind = "line", value = "30 t/m" }', every='{ choose = ["I 10", "I 12"] }'))
    assert not record["ok"]
    assert "Querschnittswahl" in notes(record, "warning")


def test_a_top_chord_that_sags_between_its_nodes_is_checked(computed):
    """Between heavy posts it is clamped: f = q·c⁴/(384·E·J)."""
    heavy = '{ I = "2e9 cm4", A = "1e6 cm2", depth = "100 cm" }'
    load = '{ kind = "line", value = "1 t/m", chord = "top" }'
    slender = '{ I = "500 cm4", A = "100 cm2", depth = "6 cm" }'
    record = computed(girder(load, every=heavy, top=slender, panels=["6 m"]))
    (check,) = (check for check in record["checks"] if check["name"] == "Durchbiegung")
    assert check["utilisation"] == pytest.approx(10 * 600**4 / (384 * 2e6 * 500) / 1.2, rel=1e-3)


def test_suction_that_may_be_absent_does_not_lower_f_max(computed):
    wind = '{ kind = "line", value = "-1 t/m", action = "wind" }'
    calm, windy = (values(computed(girder(loads))) for loads in (UNIFORM, f"{UNIFORM}, {wind}"))
    assert windy["f_voll"] == pytest.approx(0)
    assert (windy["f_max"], windy["f_max_frame"]) == pytest.approx((calm["f_max"], calm["f_max_frame"]))


def test_own_weight_bends_the_chords_in_spite_of_cross_girders(computed):
    direct, carried = (
        values(computed(girder("", n=1, self_weight="true", cross_girders=flag)))
        for flag in ("false", "true")
    )
    assert carried["M'_o_1_frame"] == pytest.approx(direct["M'_o_1_frame"])
    assert carried["sigma_o_1"] > 0.0785 * T * 2**2 / 16 / carried["W_o"]  # no end moment leaves less


def test_timber_in_plain_compression_has_its_own_lower_limit(computed):
    """22 t on the end post's 400 cm² are 55 kg/cm²: below 60 for bending, above 50 for compression."""
    load = '{ kind = "point", value = "22 t", at = "0 m", chord = "top" }'
    record = computed(girder(load, every='{ profile = "20/20" }', material='"Nadelholz"'))
    used = {check["name"]: check["utilisation"] for check in record["checks"]}
    assert used["Druckspannung Pfosten 1"] == pytest.approx(55 / 50, rel=0.005)
    assert_readable(record)


def test_the_checks_of_a_post_keep_the_signs_of_the_stages(computed):
    load = '{ kind = "point", value = "10 t", at = "4 m" }'
    found = values(computed(girder(load, top='{ profile = "I 40" }', every='{ profile = "I 30" }')))
    assert found["Q_P_2_tau"] == pytest.approx(found["H_2_frame"], rel=0.03)
    assert found["M_P_2_sigma"] == pytest.approx(found["M_Po_2_frame"], rel=0.03)


def test_imposed_load_of_both_senses_is_parted_at_its_zero(computed):
    """Its pressing part is a triangle of 50 kg, whose centroid lies 0,1/3 m from A."""
    load = '{ kind = "line", value = "1 t/m", value_end = "-1 t/m", to = "0,2 m", action = "imposed" }'
    assert values(computed(girder(load)))["A"] == pytest.approx(50 * KG * (1 - 0.1 / 3 / 8))


def test_a_load_of_zero_is_no_fault(computed):
    assert values(computed(girder('{ kind = "line", value = "0 t/m" }')))["A"] == 0


def test_a_reaction_that_only_lifts_is_taken(computed):
    giving = girder('{ kind = "line", value = "-1 t/m", action = "wind" }')
    found = values(computed(giving, girder('{ kind = "point", ref = "1.A", at = "2 m" }')))
    assert (found["A"], found["A_min"]) == pytest.approx((0, -3 * T))


def test_an_I_that_no_section_can_have_is_pointed_out(computed):
    record = computed(girder(top='{ I = "200000 cm4", A = "100 cm2", depth = "30 cm" }'))
    assert "Unstimmige Querschnittswerte" in notes(record, "warning")


def test_each_section_is_named_with_its_bars(computed):
    record = computed(girder(every='{ profile = "I 30" }', end_posts='{ profile = "I 26" }'))
    assert record["section"] == "Gurte I 30; Pfosten I 30; Endpfosten I 26"
    assert record["materials"][1]["designation"] == "I 30 (Untergurt)"


def random_girder(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 7)
    widths = [rng.choice([1.5, 2, 3]) for _ in range(n)]

    def place():
        return rng.choice([0, widths[0], sum(widths), round(rng.uniform(0, sum(widths)), 2)])

    def load():
        what = rng.choice(
            [
                'kind = "line", value = "800 kg/m"',
                f'kind = "line", value = "0 t/m", value_end = "1 t/m", to = "{sum(widths) - 0.4:.1f} m"',
                'kind = "line", value = "-500 kg/m", from = "0,7 m"',
                f'kind = "point", value = "2 t", at = "{place()} m"',
                f'kind = "point", value = "2 t", at = "{place()} m", angle = "{rng.choice([0, 50])}°"',
                f'kind = "moment", value = "1 tm", at = "{place()} m"',
            ]
        )
        action = rng.choice(["permanent", "permanent", "imposed", "snow", "wind"])
        return f'{{ {what}, action = "{action}", chord = "{rng.choice(["top", "bottom"])}" }}'

    def member():
        extra = [
            "",
            ", count = 2",
            ", stiffness_factor = 0.7",
            ', haunch = { length = "30 cm", depth = "45 cm" }',
        ]
        return rng.choice([OWN[:-1], '{ profile = "I 30"', '{ profile = "U 26"']) + rng.choice(extra) + " }"

    shapes = [{}, {"rise": '"1 m"'}, {"heights": [f"{rng.choice([1, 1.5, 2.5])} m" for _ in range(n + 1)]}]
    options = [{}, {"end_posts": member()}, {"temperature": '"20 K"'}, {"cross_girders": "true"}]
    options += [{"top": f"[{', '.join(member() for _ in range(n))}]"}, {"self_weight": "true"}]
    options += [{"clear_width": "true"}, {"horizontal": '{ value = "300 kg/m", height = "50 cm" }'}]
    stages = [{}, {}, {"stages": 1}, {"stages": 2}, {"zuschlag": '"approximate"'}]
    keys = {"panels": [f"{c} m" for c in widths], "inclined": f'"{rng.choice(["top", "bottom", "both"])}"'}
    keys |= rng.choice(shapes) | rng.choice(options) | rng.choice(options) | rng.choice(stages)
    return girder(", ".join(load() for _ in range(rng.randint(1, 3))), every=member(), **keys)


@pytest.mark.parametrize("seed", range(14))
def test_any_girder_gives_a_readable_calculation_whose_controls_hold(computed, seed):
    record = computed(random_girder(seed))
    assert all(control["ok"] for control in record["controls"])
    assert_readable(record)
    found = values(record)
    # The Vollbelastung is one of the placings, so no bar may be checked for less than it gives.
    for ending in ("", "_frame"):
        force, area = found[f"U_1{ending}"], found["F_u"]
        moment = max(abs(found.get(f"M{prime}_u_1{ending}", 0)) for prime in ("'", "''"))
        has_haunch, has_couple = "a_A_u" in found, any(name.startswith("M_L") for name in found)
        bending = 0 if has_haunch or has_couple else moment / found["W_u"]
        assert found["sigma_u_1"] >= 0.999 * max(abs(force) / area, bending) - 1


@pytest.mark.parametrize(
    ("keys", "key", "cause"),
    [
        ({"heights": '"0 m"'}, "heights", "greater than 0"),
        ({"heights": ["1 m", "2 m", "0 m", "2 m", "1 m"]}, "heights", "greater than 0"),
        ({"heights": ["1 m", "2 m"]}, "heights", "2 entries"),
        ({"heights": '"2 mm"'}, "heights", "no size of a girder"),
        ({"heights": '"20 cm"'}, "heights", "the chords overlap"),
        ({"panels": []}, "panels", "too few"),
        ({"top": f"[{OWN}, {OWN}]"}, "top", "2 entries"),
        ({"posts": f"[{OWN}, {OWN}, {OWN}]"}, "posts", "3 entries"),
        ({"bottom_levels": ["0 m"]}, "bottom_levels", "1 entries"),
        ({"loads": '{ kind = "point", value = "1 t", at = "9 m" }'}, "at", "lies off"),
        ({"loads": ""}, "loads", "no load"),
        ({"top": '{ I = "1 cm4", A = "1 cm2" }'}, "top", "no depth"),
        ({"top": '{ profil = "I 20" }'}, "profil", "unknown key"),
        ({"top": '{ profile = "I 99" }'}, "top", "I 99"),
        ({"top": '{ profile = "L 80x80x10" }'}, "top", "out of the girder's plane"),
        ({"top": OWN[:-1] + ', haunch = { length = "2 m", depth = "1 m" } }'}, "top", "overlap"),
        ({"top": OWN[:-1] + ', haunch = { length = "20 cm", depth = "9 cm" } }'}, "top", "no deeper"),
        ({"material": '"Beton"'}, "material", "Beton"),
        ({"braking": "{ factor = 0.1 }"}, "braking", "imposed load"),
        ({"stages": 4}, "stages", "too large"),
        ({"strength": '"200 N/mm²"'}, "strength", "no meaning under historic"),
        ({"buckling_safety": 0.5}, "buckling_safety", "below 1"),
    ],
)
def test_bad_input_names_its_key(computed, keys, key, cause):
    with pytest.raises(InputError) as raised:
        computed(girder(**keys))
    (problem,) = raised.value.problems
    assert key in problem.origin.key
    assert cause in problem.cause
    assert problem.remedy


def test_faults_are_reported_together(computed):
    with pytest.raises(InputError) as raised:
        computed(girder('{ kind = "point", value = "1 t", at = "9 m" }', heights=["1 m"] * 3, material='"X"'))
    assert len(raised.value.problems) == 3
