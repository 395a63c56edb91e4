"""Loads, seen through the reactions of a beam of 4 m. Expected values follow from the lever rule."""

import pytest

from calcdoc.chain.errors import InputError

KG = 9.80665


def beam(*loads, system=""):
    return f'type = "beam"\nspans = ["4 m"]\n{system}\nloads = [{", ".join(loads)}]\n'


def kg(position, name):
    return position["results"][name]["si"] / KG


@pytest.mark.parametrize(
    ("load", "A"),
    [
        ('kind = "line", total = "800 kg", from = "2 m"', 200),
        ('kind = "area", value = "0 kg/qm", value_end = "300 kg/qm", width = "2 m"', 400),
        ('kind = "area", name = "Wohnräume", width = "0,5 m"', 150),
        ('kind = "area", name = "Mehl", height = "2 m", sacks = true, width = "1 m"', 700 * 2 * 0.8 * 2),
        ('kind = "point", value = "100 kg", at = "0,5 m", spacing = "1 m"', 200),
        ('kind = "point", value = "100 kg", at = "1 m", spacing = "1 m", count = 2', 125),
        (
            'kind = "line", layers = [{ unit_weight = "1600 kg/cbm", thickness = "25 cm", height = "3 m" }]',
            2400,
        ),
        (
            'kind = "area", width = "2 m", layers = [{ value = "30 kg/qm" },'
            '{ material = "Tannenholz", area = "100 cm²", spacing = "0,8 m" },'
            '{ material = "Kies", thickness = "10 cm" }]',
            (30 + 7.5 + 180) * 2 * 2,
        ),
    ],
)
def test_ways_to_write_a_load(computed, load, A):
    assert kg(computed(beam(f"{{ {load} }}")), "A") == pytest.approx(A)


def test_a_range_is_taken_at_its_unfavourable_end_and_said(computed):
    position = computed(beam('{ kind = "area", name = "Treppen", width = "1 m" }'))
    assert kg(position, "A") == pytest.approx(1000)
    assert any("400 bis 500" in note["text"] for note in position["notes"])


# A is 200 kg from the permanent load, and the imposed load on the overhang lifts it by 500 kg.
LIFTING = beam(
    '{ kind = "line", value = "100 kg/m", to = "4 m" }',
    '{ kind = "point", value = "1 t", at = "6 m", action = "imposed" }',
    system='overhang_right = "2 m"',
)


@pytest.mark.parametrize(
    ("load", "share"),
    [
        ('kind = "point", at = "2 m"', 0.5),
        ('kind = "point", at = "2 m", factor = 2', 1),
        ('kind = "line", spacing = "0,5 m"', 4),
        ('kind = "point", at = "1 m", spacing = "1 m", count = 3', 1.5),
    ],
)
def test_a_ref_keeps_actions_apart_and_uplift(computed, load, share):
    position = computed(LIFTING, beam(f'{{ ref = "1.A", {load} }}'))
    assert (kg(position, "A"), kg(position, "A_min")) == pytest.approx((200 * share, -300 * share))
    assert [part["action"] for part in position["results"]["A"]["parts"]] == ["permanent", "imposed"]


def test_a_ref_to_a_free_calculation(computed):
    source = 'type = "calculation"\nsteps = [{ symbol = "q", value = "200 kg/qm" }]'
    assert kg(
        computed(source, beam('{ kind = "area", ref = "1.q", width = "0,5 m" }')), "A"
    ) == pytest.approx(200)


@pytest.mark.parametrize(
    ("load", "message"),
    [
        ('kind = "point", value = "1 t", at = "4,1 m"', r"loads\[1\].at: .* lies off the beam"),
        ('kind = "point", value = "1 t"', "has no place"),
        ('kind = "line", value = "1 t/m", from = "3 m", to = "2 m"', "ends before it starts"),
        ('kind = "line", value = "1 t/m", at = "2 m"', "a line load has no at"),
        ('kind = "line", value = "1 t/m", total = "2 t"', "both value and total"),
        ('kind = "area", value = "1 t/qm"', "has no width"),
        ('kind = "area", name = "Mehl", width = "1 m"', "how high"),
        ('kind = "point", value = "1 t", at = "1 m", angle = 60', "has no unit"),
        ('kind = "point", value = "1 t", at = "1 m", spacing = "1 m", count = 5', "runs off the beam"),
        ('kind = "line", ref = "1.A"', "Add the spacing"),
        ('kind = "point", ref = "1.A", at = "1 m", action = "permanent"', "brings its own actions"),
    ],
)
def test_bad_loads(computed, load, message):
    with pytest.raises(InputError, match=message):
        computed(LIFTING, beam(f"{{ {load} }}"))


def test_eurocode_needs_action_and_category(computed):
    loads = '{ kind = "line", value = "1 kN/m" }', '{ kind = "line", value = "1 kN/m", action = "imposed" }'
    with pytest.raises(InputError, match=r"(?s)has no action.*has no category"):
        computed(beam(*loads), rules="eurocode")


CANTILEVER = """
    type = "beam"
    spans = ["2 m"]
    ends = ["fixed", "free"]
    loads = [
      { kind = "point", value = "100 kg", at = "2 m" },
      { kind = "point", value = "600 kg", at = "1 m", angle = "30°", action = "imposed" },
      { kind = "line", value = "-300 kg/m", action = "wind" },
    ]
"""


@pytest.mark.parametrize(("factor", "A", "A_min"), [("", 125, -100), (", factor = -1", 100, -125)])
def test_a_clamp_moment_arrives_with_its_actions_and_may_be_turned_round(computed, factor, A, A_min):
    # M_A is −200 kgm always, −300 more with the imposed load and +600 with wind; A = −M/l.
    position = computed(CANTILEVER, beam(f'{{ kind = "moment", ref = "1.M_A", at = "1 m"{factor} }}'))
    assert (kg(position, "A"), kg(position, "A_min")) == pytest.approx((A, A_min))


def test_the_horizontal_force_arrives_as_the_imposed_load_that_it_is(computed):
    position = computed(CANTILEVER, beam('{ kind = "point", ref = "1.H", at = "2 m" }'))
    assert (kg(position, "A"), kg(position, "A_min")) == pytest.approx((300 * 3**0.5 / 2, 0))


def test_a_force_cannot_be_turned_round(computed):
    with pytest.raises(InputError, match="must be greater than 0"):
        computed(CANTILEVER, beam('{ kind = "point", ref = "1.A", at = "2 m", factor = -1 }'))


@pytest.mark.parametrize(("action", "warned"), [("", True), (', action = "imposed"', False)])
def test_actions_are_not_lumped_in_silence_on_the_way_through_a_calculation(computed, action, warned):
    relay = 'type = "calculation"\nsteps = [{ symbol = "A", ref = "1.A" }, { symbol = "P", formula = "2*A" }]'
    position = computed(CANTILEVER, relay, beam(f'{{ kind = "point", ref = "2.P", at = "2 m"{action} }}'))
    assert any(note["name"].startswith("Einwirkungen") for note in position["notes"]) == warned
