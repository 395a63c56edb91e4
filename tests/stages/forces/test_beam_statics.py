import pytest

from calcdoc.chain.errors import InputError
from calcdoc.stages.forces.beam import derivation

BALCONY = """
    type = "beam"
    spans = ["4 m"]
    overhang_right = "2 m"
    loads = [
      { kind = "line", value = "100 kg/m" },
      { kind = "line", value = "400 kg/m", action = "imposed" },
    ]
"""


def values(position, *names):
    return [position["results"][name]["value"] for name in names]


def printed(position):
    return {step["symbol"]: step for step in position["steps"] if step["number"]}


def test_each_result_has_its_own_pattern(computed):
    # Permanent: A = 150, B = 450. Imposed on the span: 800 and 800; on the overhang: -200 and 1000.
    position = computed(BALCONY)
    assert values(position, "A", "A_min", "B", "B_min") == pytest.approx([950, -50, 2250, 450])
    assert values(position, "M_max", "x_M_max") == pytest.approx([950**2 / (2 * 5), 950 / 500])
    assert values(position, "M_min", "M_B", "Q_max") == pytest.approx([-100_000, -100_000, 1250])


def test_a_reaction_that_another_pattern_exceeds_is_marked(computed):
    steps = printed(computed(BALCONY))
    assert (steps["A_I"]["value"], steps["B"]["value"]) == pytest.approx((750, 2250))


def test_uplift_is_noted_and_passed_on(computed):
    notes = {note["name"]: note for note in computed(BALCONY)["notes"]}
    assert "⟨A⟩" in notes["Abhebende Kraft"]["text"]
    assert notes["Verankerung"]["kind"] == "unchecked"
    below = computed(
        BALCONY, 'type = "beam"\nspans = ["2 m"]\nloads = [{ kind = "point", ref = "1.A", at = "1 m" }]'
    )
    assert values(below, "A", "A_min", "M_max", "M_min") == pytest.approx([475, -25, 47_500, -2_500])


def test_snow_lies_on_all_spans_or_on_none(computed):
    text = """
        type = "beam"
        spans = ["4 m", "4 m"]
        loads = [{ kind = "line", value = "100 kg/m", action = "snow" }]
    """
    assert values(computed(text), "A", "A_min") == pytest.approx([3 / 8 * 400, 0])
    assert values(computed(text.replace("snow", "imposed")), "A", "A_min") == pytest.approx(
        [7 / 16 * 400, -25]
    )


def test_a_gerber_beam_starts_with_its_hinge_force(computed):
    position = computed("""
        type = "beam"
        spans = ["6 m", "5 m"]
        hinges = ["7 m"]
        loads = [{ kind = "line", value = "100 kg/m" }]
    """)
    steps = printed(position)
    assert steps["V_G"]["value"] == pytest.approx(200)
    assert steps["V_G"]["number"] < steps["A"]["number"]
    assert values(position, "M_min", "C") == pytest.approx([-25_000, 200])
    assert [control["name"] for control in position["controls"]] == ["Σ⟨V⟩ = 0"]


def test_solver_moments_are_followed_by_the_three_moment_equations(computed):
    position = computed(
        'type = "beam"\nspans = ["4 m", "5 m", "3 m"]\nloads = [{ kind = "line", value = "1 t/m" }]'
    )
    assert {printed(position)[name]["kind"] for name in ("M_B", "M_C")} == {"solver"}
    # 18·M_B + 5·M_C = -(4³ + 5³)/4 and 5·M_B + 16·M_C = -(5³ + 3³)/4, in tm.
    assert values(position, "M_B", "M_C") == pytest.approx([-566 / 263 * 1e5, -447.75 / 263 * 1e5])
    names = [control["name"] for control in position["controls"] if control["ok"]]
    assert names == ["Dreimomentengleichung für ⟨B⟩", "Dreimomentengleichung für ⟨C⟩", "Σ⟨V⟩ = 0"]


def test_support_e_and_the_modulus_do_not_clash(computed):
    position = computed(f"""
        type = "beam"
        spans = {["3 m"] * 8}
        loads = [{{ kind = "line", value = "500 kg/m" }}]
        section = {{ material = "Flußeisen", profile = "I 20", self_weight = false }}
    """)
    assert position["ok"]
    assert sum(values(position, *"ABCDEFGIJ")) == pytest.approx(500 * 24)
    assert values(position, "H") == [0]


def test_a_wrong_formula_fails_the_position(computed, monkeypatch):
    monkeypatch.setattr(derivation, "negated", list)
    position = computed(BALCONY)
    assert not position["ok"]
    assert {check["name"] for check in position["checks"]} == {"Rechenkontrolle"}


def test_system_and_diagrams_share_their_x_axis(computed):
    position = computed(BALCONY + 'section = { material = "Nadelholz", profile = "20/26" }')
    figures = {block["figure"]["name"]: block["figure"] for block in position["body"] if "figure" in block}

    def extent(name, style):
        shapes = [shape for shape in figures[name]["shapes"] if shape["style"] == style]
        places = [x for shape in shapes for path in shape["paths"] for x, _ in path]
        return min(places), max(places)

    left, right = extent("System", "member")
    assert right - left == 6000 / figures["System"]["scale"]
    assert extent("Schnittgrößen", "moment") == extent("Biegelinie", "deflection") == (left, right)


def test_moments_are_drawn_on_the_tension_side_and_labelled(computed):
    (figure,) = [
        b["figure"] for b in computed(BALCONY)["body"] if b.get("figure", {}).get("name") == "Schnittgrößen"
    ]
    heights = {"".join(label["text"].split()): label["y"] for label in figure["labels"]}
    assert heights["90250"] < heights["⟨M⟩[kgcm]"] < heights["−100000"]


@pytest.mark.parametrize(
    ("keys", "key", "cause"),
    [
        ('ends = ["pinned", "free"]', "ends", "mechanism"),
        ('hinges = ["2 m"]', "hinges", "mechanism"),
        ('hinges = ["4 m"]', "hinges", "not inside the beam"),
        ('ends = ["fixed", "fixed"]\nhinges = ["2 m", "200 cm"]', "hinges", "given twice"),
        ('ends = ["pinned", "fixed"]\noverhang_right = "1 m"\nhinges = ["4 m"]', "hinges", "at a fixed end"),
        ('ends = ["fixed", "free"]\noverhang_right = "1 m"', "overhang_right", "free end"),
        ('overhang_left = "0,1 mm"', "overhang_left", "no length"),
        (
            'ends = ["fixed", "fixed"]\nhinges = ["2 m"]\n'
            'loads = [{ kind = "moment", value = "1 tm", at = "2 m" }]',
            "loads",
            "on a hinge",
        ),
    ],
)
def test_impossible_systems_are_input_errors(computed, keys, key, cause):
    with pytest.raises(InputError) as raised:
        computed(f'type = "beam"\nspans = ["4 m"]\n{keys}')
    (problem,) = raised.value.problems
    assert problem.origin.key.startswith(key)
    assert problem.origin.line
    assert cause in problem.cause
    assert problem.remedy


def test_errors_of_the_system_and_of_the_loads_come_together(computed):
    with pytest.raises(InputError) as raised:
        computed("""
            type = "beam"
            spans = ["4 m"]
            hinges = ["2 m"]
            loads = [{ kind = "point", value = "1 t", at = "5 m" }]
        """)
    assert len(raised.value.problems) == 2


def test_the_labels_of_moments_in_one_place_stay_clear_of_each_other_and_of_the_dimensions(computed):
    moments = ", ".join(f'{{ kind = "moment", value = "{n} tm", at = "2 m" }}' for n in (1, 2, 3))
    body = computed(f'type = "beam"\nspans = ["4 m"]\nloads = [{moments}]')["body"]
    labels = next(block["figure"] for block in body if "figure" in block)["labels"]
    heights = sorted(label["y"] for label in labels if "M_L" in label["text"])
    dimension = max(label["y"] for label in labels if label["text"].startswith("2,00"))
    assert len(heights) == 3 and heights[1] - heights[0] > 3.9 and heights[2] - heights[1] > 3.9
    assert heights[0] - dimension > 6


@pytest.mark.parametrize(("second", "extra"), [("=w + 20 cm", False), ("=v", True)])
def test_equal_spans_share_a_step_if_their_formulas_are_alike(computed, second, extra):
    beam = (
        f'type = "beam"\nspans = ["=w + 20 cm", "{second}"]\nloads = [{{ kind = "line", value = "1 t/m" }}]'
    )
    position = computed(beam, settings='[values]\nw = "3,8 m"\nv = "4 m"')
    assert any(step["label"] == "Stützweite 2" for step in position["steps"]) == extra


def test_a_mirrored_support_moment_is_not_derived_again(computed):
    load = '{ kind = "line", value = "1 t/m" }'
    beam = f'type = "beam"\nspans = ["6 m"]\nends = ["fixed", "fixed"]\nloads = [{load}]'
    steps = {step["symbol"]: step for step in computed(beam)["steps"]}
    assert steps["M_B"]["label"].endswith("aus Symmetrie") and steps["M_B"]["si"] == pytest.approx(
        -3 * 9806.65
    )
