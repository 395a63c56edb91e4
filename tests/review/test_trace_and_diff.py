import pytest

from calcdoc.project.compute import compute
from calcdoc.review.diff import diff
from calcdoc.review.trace import trace

BEAM = """
type = "beam"
spans = ["5,00 m"]
ends = ["pinned", "pinned"]
loads = [
  { kind = "line", value = "400 kg/m" },
]
[section]
material = "Flußeisen"
choose = "I"
"""


def test_trace_goes_across_positions_down_to_file_and_line(project, run):
    assert run("trace", project, "2.sigma").out.splitlines() == [
        "2.sigma = N/a^2 = 2,50 kg/cm²  [positions/2.toml:8]",
        "├─ 2.N = 1 000 kg  Auflagerkraft  [ref, Pos. 1, positions/2.toml:5]",
        "│  └─ 1.A = p*l/2 = 1 000 kg  Auflagerkraft  [positions/1.toml:9]",
        "│     ├─ 1.p = 400 kg/m  Streckenlast  [given, positions/1.toml:5]",
        "│     └─ 1.l = 5,00 m  Stützweite  [given, positions/1.toml:6]",
        "└─ 2.a = 20 cm  [given, positions/2.toml:6]",
    ]


def test_trace_shows_all_that_a_given_affects(project, run):
    lines = run("trace", project, "1.p", "--affects").out.splitlines()
    reached = {line.lstrip("│├└─ ").split()[0] for line in lines}
    assert reached == {
        "1.p",
        "1.A",
        "1.M",
        "1.sigma",
        "1.check:Biegung",
        "2.N",
        "2.sigma",
        "2.d",
        "2.check:Pressung",
    }


def test_trace_takes_a_check_by_its_name(record):
    assert trace(record, "1.Biegung")[0] == "1.check:Biegung  sigma <= k  [ok, utilisation 0,84]"


@pytest.mark.parametrize(("name", "remedy"), [("1.sigm", 'Did you mean "1.sigma"'), ("M", "like 2.M_max")])
def test_an_unknown_value_gets_a_suggestion(project, run, name, remedy):
    outcome = run("trace", project, name)
    assert outcome.status == 2 and remedy in outcome.err


def test_a_long_doubling_chain_stays_short_and_narrow(make_project):
    steps = ['{symbol="x0", value=1}', '{symbol="x1", value=1}']
    steps += [f'{{symbol="x{n}", formula="(x{n - 1}+x{n - 2})/2"}}' for n in range(2, 1500)]
    lines = trace(compute(make_project(f'type = "calculation"\nsteps = [{",".join(steps)}]')), "1.x1499")
    assert len(lines) < 3500 and max(map(len, lines)) < 160
    assert any("1.x0 = 1  [given" in line for line in lines)


def test_formulas_keep_the_brackets_that_matter(make_project):
    formula = "(a - (a + 2))/(a*3) - (-a)^2 + max(a; 1)^(1/2)"
    position = f'type = "calculation"\nsteps = [{{symbol="a", value=2}}, {{symbol="x", formula="{formula}"}}]'
    assert trace(compute(make_project(position)), "1.x")[0].startswith(f"1.x = {formula} = ")


def test_diff_lists_the_input_and_then_what_follows(record, project, edit, stored, run):
    edit(project / "positions/1.toml", "400 kg/m", "500 kg/m")
    outcome = run("diff", stored(record), project)
    lines = [" ".join(line.split()) for line in outcome.out.splitlines()]
    expected = [
        "1 p 400 kg/m 500 kg/m +25,0 % Streckenlast",
        "1 M 125 000 kgcm 156 250 kgcm +25,0 % Größtmoment",
        "2 N 1 000 kg 1 250 kg +25,0 % Auflagerkraft",
        "1 Biegung 0,84 ok 1,05 FAILS +25,0 %",
    ]
    assert outcome.status == 1
    assert [line for line in lines if line in expected] == expected
    assert not any(line.startswith("3 ") for line in lines)


def test_title_units_spelling_and_step_numbers_are_no_difference(record, project, edit, stored, run):
    edit(project / "project.toml", "kg-cm", "kN-m")
    edit(project / "project.toml", "Probe", "Umbau")
    file = project / "positions/1.toml"
    for old, new in [("Balken", "Träger"), ("5,00 m", "500 cm"), ("Biegung", "Spannung")]:
        edit(file, old, new)
    load = '  { symbol = "p", value = "400 kg/m", label = "Streckenlast" },\n'
    edit(file, load, "")
    edit(file, '  { symbol = "W"', load + '  { symbol = "W"')
    assert run("diff", stored(record), project).status == 0


def test_an_old_value_is_shown_in_the_new_unit(record, project, edit):
    edit(project / "positions/1.toml", "400 kg/m", "440 kg/m")
    change = diff(record, compute(project, "kN-m"))[0]
    assert (change.old, change.per_cent) == ("3,923\u00a0kN/m", "+10,0\u00a0%")


def test_changed_formulas_and_dropped_positions(record, project, edit):
    edit(project / "positions/1.toml", "^2/8", "^2/10")
    (project / "positions/3.toml").unlink()
    dropped, formula, *_ = diff(record, compute(project))
    assert (dropped.group, dropped.position, dropped.old, dropped.new) == ("position", "3", "Sturz", "")
    assert (formula.group, formula.old, formula.new) == ("input", "p*l^2/8", "p*l^2/10")


def test_a_second_load_does_not_make_the_first_a_change(make_project, edit):
    project = make_project(BEAM)
    old = compute(project)
    edit(project / "positions/1.toml", "},\n]", '},\n  { kind = "line", value = "600 kg/m" },\n]')
    changes = diff(old, compute(project))
    assert [(c.old, c.new) for c in changes if c.group == "input"] == [("", "600\u00a0kg/m")]
    assert [c.old for c in changes if c.group == "section"] == [old["positions"][0]["section"]]


def test_a_ref_is_an_input_but_the_parts_that_it_brings_are_not(make_project, edit):
    project = make_project(
        BEAM, BEAM.replace('"line", value = "400 kg/m"', '"point", ref = "1.A", at = "2 m"')
    )
    old = compute(project)
    edit(
        project / "positions/1.toml",
        "},\n]",
        '},\n  { kind = "line", value = "1 t/m", action = "imposed" },\n]',
    )
    assert {c.position for c in diff(old, compute(project)) if c.group == "input"} == {"1"}
    edit(project / "positions/2.toml", "1.A", "1.B")
    assert ("loads[1].ref", "1.A", "1.B") in [(c.name, c.old, c.new) for c in diff(old, compute(project))]


def inputs_changed(project, edit, old, new):
    before = compute(project)
    edit(max(project.glob("positions/*")), old, new)
    return [(c.name, c.old, c.new) for c in diff(before, compute(project)) if c.group == "input"]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ('["pinned",', '["fixed",', [("ends[1]", "pinned", "fixed")]),
        ("Flußeisen", "Schweißeisen", [("section.material", "Flußeisen", "Schweißeisen")]),
        ('choose = "I"', 'profile = "I 30"', [("section.profile", "", "I 30"), ("section.choose", "I", "")]),
        ('"I"', '"I"\nself_weight = false', [("section.self_weight", "", "false")]),
        ("Flußeisen", "flusseisen", []),
        ('"I"', '"I"\ncount = 1', []),
        ("5,00 m", "500 cm", []),
    ],
)
def test_a_changed_key_is_a_changed_input(make_project, edit, old, new, expected):
    assert inputs_changed(make_project(BEAM), edit, old, new) == expected


def test_a_key_is_named_beside_a_value_that_changed_with_it(make_project, edit):
    found = inputs_changed(make_project(BEAM), edit, '5,00 m"]\nends = ["pinned"', '6 m"]\nends = ["fixed"')
    assert [name for name, *_ in found] == ["ends[1]", "⟨l⟩"]


def test_a_load_put_in_front_does_not_change_the_keys_of_the_others(make_project, edit):
    found = inputs_changed(make_project(BEAM), edit, "[\n", '[\n{kind = "point", value = "1 t", at = "1 m"},')
    assert [(old, new.replace("\u202f", "")) for _, old, new in found] == [
        ("", "1000\u00a0kg"),
        ("", "1\u00a0m"),
    ]


def test_another_ref_of_the_same_value_is_a_changed_input(make_project, edit):
    taking = 'type = "calculation"\nsteps = [{ symbol = "N", ref = "1.A" }]'
    assert inputs_changed(make_project(BEAM, taking), edit, "1.A", "1.B") == [("⟨N⟩", "1.A", "1.B")]
    taking = BEAM.replace('"line", value = "400 kg/m"', '"point", ref = "1.A", at = "2 m"')
    assert inputs_changed(make_project(BEAM, taking), edit, "1.A", "1.B") == [("loads[1].ref", "1.A", "1.B")]


def test_an_overridden_table_value_is_an_input_and_a_respelt_profile_is_none(make_project, edit):
    beam = BEAM.replace('kg/m"', 'kg/m", action = "imposed", category = "A"').replace("Flußeisen", "S235")
    project = make_project(beam.replace('choose = "I"', 'profile = "HE 200 B"'), rules="eurocode")
    old = compute(project)
    edit(project / "project.toml", 'kg-cm"', 'kg-cm"\n[parameters]\ngamma_Q = 1.6')
    edit(project / "positions/1.toml", "HE 200 B", "heb200")
    found = [(c.name, c.old, c.new) for c in diff(old, compute(project)) if c.group in ("input", "table")]
    assert found == [("⟨gamma_Q⟩", "1,50", "1,6")]


def test_a_rename_moves_no_result_that_a_formula_took_over(make_project):
    def project(giver):
        return make_project(
            f'id = "{giver}"\ntype = "calculation"\nsteps = [{{ symbol = "a", value = "2 m" }}]',
            f'type = "calculation"\nsteps = [{{ symbol = "b", formula = "2*{{{giver}.a}}" }}]',
        )

    assert [change.name for change in diff(compute(project("1")), compute(project("D1")))] == ["renamed"]


def test_long_formulas_stand_below_the_table(make_project, run):
    def project(value, terms):
        formula = " + ".join("a" * terms)
        steps = f'{{ symbol = "a", value = "{value}" }}, {{ symbol = "b", formula = "{formula}" }}'
        return make_project(f'type = "calculation"\nsteps = [{steps}]')

    out = run("diff", project("2 m", 20), project("3 m", 21)).out
    assert "Pos. 1, b\n  old: a + a" in out and max(map(len, out.splitlines())) < 100
