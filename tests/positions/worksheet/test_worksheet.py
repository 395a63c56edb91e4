"""Inputs, conditions, the search and the sketch."""

import hashlib
import math

import pytest

from calcdoc.chain.errors import InputError
from calcdoc.positions.worksheet.source import library_names
from calcdoc.project.compute import compute
from calcdoc.project.worksheet_examples import misses
from calcdoc.project.worksheets import find_worksheet, read_worksheet


def notes(position, kind):
    return {note["name"]: note["text"] for note in position["notes"] if note["kind"] == kind}


@pytest.mark.parametrize("name", library_names())
def test_the_examples_of_the_library(name):
    worksheet = find_worksheet(name, None)
    assert worksheet.file.examples and worksheet.file.sketch
    assert [miss for index in range(len(worksheet.file.examples)) for miss in misses(worksheet, index)] == []


def test_the_manuals_worksheet_equals_its_calculation(manual, used):
    free, worksheet, position = manual[:3]
    typed, result = (used(worksheet, each, name="pressung") for each in (free, position))
    assert result["values"] == pytest.approx(typed["values"])
    assert result["utilisation"] == pytest.approx(0.6 / 0.7)
    assert "0,7" in notes(result, "assumed")["Vorgabewerte"]
    checksum = hashlib.sha256(worksheet.encode()).hexdigest()
    assert result["worksheet"] == {"name": "pressung", "file": "worksheets/pressung.toml", "sha256": checksum}
    origins = {step["symbol"]: step.get("origin", {}).get("file") for step in result["steps"]}
    assert (origins["F"], origins["sigma"]) == ("positions/1.toml", "worksheets/pressung.toml")


def test_a_search_that_finds_nothing_fails(manual, used):
    position = used(manual[1], 'inputs = { F = "300 kN", a = "25 cm" }')
    assert (position["ok"], position["values"]["b"]) == (False, 100)
    assert position["utilisation"] == pytest.approx(1.2 / 0.7)
    assert "Kein Wert genügt" in position["checks"][0]["reason"]


def test_a_search_does_not_win_by_a_negative_width(manual, used):
    eccentric = manual[1].replace("F/(a*b)", "F/(a*(b - 42 cm))")
    position = used(eccentric, 'inputs = { F = "30 kN", a = "25 cm" }')
    assert position["values"]["b"] == 60 and not notes(position, "warning")
    assert notes(used(eccentric, 'inputs = { F = "30 kN", a = "25 cm", b = "10 cm" }'), "warning")


def test_inputs_from_values_and_other_positions(manual, used):
    beam = (
        'type = "beam"\nspans = ["4 m"]\nloads = [{ kind = "line", action = "permanent", value = "20 kN/m" }]'
    )
    keys = 'inputs = { F = "={1.A}", a = "=a + 5 cm" }'
    position = used(manual[1], beam, keys, settings='values = { a = "20 cm" }')
    assert [position["values"][name] for name in "Fab"] == pytest.approx([40, 25, 25])
    assert {link["position"] for link in position["takes"]} == {"1", "Werte"}


BARS = """
title = "Stäbe"
{goal}
section = "{{n}} ⌀ {{d}}"
tables.f = {{ rows = ["10 mm", "20 mm"], values = ["400 N/mm²", "400 N/mm²"] }}
steps = [
  {{ symbol = "A_s", formula = "n*pi*d^2/4" }},
  {{ check = "F <= A_s*lookup(f; d)" }},
  {{ item = "Stab ⌀ {{d}}", material = "B500", count = "n", length = "2 m" }},
]
[inputs]
F = {{ like = "1 kN" }}
n = {{ like = 2, whole = true, design = {{ from = 2, to = 6, step = 1 }} }}
d = {{ like = "8 mm", design = {{ values = ["8 mm", "12 mm", "16 mm", "20 mm"] }} }}
"""


@pytest.mark.parametrize(
    ("goal", "given", "n", "d"),
    [("", "", 2, 20), ('minimise = "A_s"', "", 4, 12), ("", ', d = "16 mm"', 3, 16), ("", ", n = 6", 6, 12)],
)
def test_two_designed_inputs(used, goal, given, n, d):
    """425 mm² are needed. 8 mm lies outside the table, so it is passed over."""
    position = used(BARS.format(goal=goal), f'inputs = {{ F = "170 kN"{given} }}')
    assert position["section"] == f"{n} ⌀ {d}\u00a0mm"
    assert [(item["count"], item["length"]["si"]) for item in position["materials"]] == [(n, 2)]


KINDS = """
title = "Arten"
material = "{steel}"
steps = [
  { symbol = "t_f", property = "profile.t_f" },
  { symbol = "f_y", property = "steel.f_y", thickness = "if(thick; 50 mm; t_f)" },
  { symbol = "rho_k", property = "timber.rho_k" },
  { symbol = "f_h", formula = "0,082*rho_k", empirical = { rho_k = "kg/m³" }, unit = "N/mm²" },
  { symbol = "k_def", parameter = "k_def_{class}" },
  { require = "profile_kind = 'I' or timber_kind != 'softwood'", label = "Form" },
  { when = "floor = 'slab'", steps = [{ text = "Platte" }, { symbol = "Phi", formula = "1,6 - l_f/6 m" }] },
  { symbol = "Phi", value = 0.9, when = "floor != 'slab'" },
  { symbol = "a_ef", formula = "if(given(e); a - 2*e; a)" },
  { warning = "Ausmitte {e}", label = "Ausmitte", when = "given(e) and e > a/6" },
]
[inputs]
profile = { section = true, default = "IPE 200" }
steel = { material = "steel", default = "S235" }
timber = { material = "timber", default = "C24" }
class = { choice = [1, 2, 3], default = 1 }
thick = { yes_no = true, default = false }
floor = { choice = { slab = "Massivdecke", joists = "Holzbalkendecke" }, label = "Decke" }
l_f = { like = "4 m", when = "floor = 'slab'", max = "6 m" }
t = { like = "24 cm", default = "24 cm" }
a = { like = "24 cm", default = "=t/2" }
e = { like = "2 cm", optional = true }
"""


def test_every_kind_of_input(used):
    position = used(KINDS, 'inputs = { floor = "slab", l_f = "4,8 m" }')
    expected = {"t_f": 8.5, "f_y": 235, "f_h": 28.7, "k_def": 0.6, "Phi": 0.8, "a_ef": 12}
    assert {name: position["values"][name] for name in expected} == pytest.approx(expected)
    assert position["ok"] and position["material"] == "S235" and not notes(position, "warning")
    phi = next(step for step in position["steps"] if step["symbol"] == "Phi")
    assert phi["conditions"] == [{"text": "Decke: Massivdecke"}]

    keys = 'floor = "Holzbalkendecke", thick = true, class = 3, e = "3 cm", profile = "UPN 100"'
    position = used(KINDS, f"inputs = {{ {keys} }}", settings="parameters = { k_def_3 = 2.5 }")
    expected = {"f_y": 215, "k_def": 2.5, "Phi": 0.9, "a_ef": 6}
    assert {name: position["values"][name] for name in expected} == pytest.approx(expected)
    assert not position["ok"] and notes(position, "warning")["Ausmitte"] == "Ausmitte 3\u00a0cm"


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("", r'1.toml:5: inputs: the input "floor" \(Decke\) is missing\n.*slab, joists'),
        ('floor = "slab"', '"l_f" is missing'),
        ('floor = "slab", l_f = "7 m"', r"1.toml:5: inputs.l_f: .* too large .*\n.*up to 6"),
        ('floor = "slab", l_f = "7 kN"', "a force, not a length"),
        ('floor = "slap"', 'Did you mean "slab"'),
        ('Decke = "joists"', 'no input "Decke"\n.*"floor"'),
        ('floor = "joists", steel = "C24"', "C24 is timber"),
        ('floor = "joists", thick = 3', "true or false"),
        (
            'floor = "joists", timber = "Eiche"',
            r"probe.toml:6: .*no rho_k.*used by position 1, positions/1.toml:4",
        ),
        ('floor = "joists", t = 24', "has no unit"),
    ],
)
def test_bad_inputs(used, keys, message):
    with pytest.raises(InputError, match=message):
        used(KINDS, f"inputs = {{ {keys} }}")


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("1,6 - l_f", "1,6 - l_F", 10, 'unknown symbol "l_F"'),
        ("when = \"floor = 'slab'\", steps", "when = \"floor = 'slap'\", steps", 10, 'floor is never "slap"'),
        ("profile.t_f", "profile.tf", 4, 'unknown property "tf"'),
        ("a - 2*e", "a - 2*{1.e}", 12, "cannot name a position"),
        ('"a_ef"', '"t"', 12, "defined twice"),
        ("if(given(e); a - 2*e; a)", "a - 2*e", 12, '"e" has no value here'),
        ('default = "24 cm"', 'default = "24 kN"', 23, "a force, not a length"),
        ('default = "24 cm"', 'design = { from = "1 mm", to = "9 m", step = "1 mm" }', 23, "more than 2000"),
        ("{ text =", "{ image =", 10, 'unknown key "image"'),
        ("{steel}", "{stel}", 2, "unknown symbol"),
        ("value = 0.9", "value = 0,9", 11, "not valid TOML"),
    ],
)
def test_a_fault_names_the_worksheets_line_and_the_position(used, old, new, line, message):
    with pytest.raises(InputError, match=rf"worksheets/probe.toml:{line}: .*{message}.*used by position 1"):
        used(KINDS.replace(old, new), 'inputs = { floor = "joists" }')


def test_nothing_outside_the_project_is_read(with_worksheet, tmp_path):
    (tmp_path / "other.toml").write_text('title = "x"\nsteps = [{ text = "x" }]', encoding="utf-8")
    for use, message in (
        ("../../other", "not the name"),
        ("sil", 'Did you mean "sill"'),
        ("link", "links out"),
    ):
        project = with_worksheet("", f'type = "worksheet"\nuse = "{use}"')
        (project / "worksheets/link.toml").symlink_to(tmp_path / "other.toml")
        with pytest.raises(InputError, match=f"1.toml:4: use: .*{message}|{message}"):
            compute(project)


def test_it_is_parsed_once_and_a_change_reaches_only_its_users(manual, with_worksheet):
    uses = [f'inputs = {{ F = "{force} kN", a = "25 cm" }}' for force in (31, 32, 33)]
    project, memory = with_worksheet(manual[1] + "# once", manual[0], *uses), {}
    parsed = read_worksheet.cache_info().misses
    before = compute(project, memory=memory)
    assert read_worksheet.cache_info().misses == parsed + 1
    (project / "worksheets/probe.toml").write_text(manual[1].replace("0,7", "1,4"), encoding="utf-8")
    after = compute(project, memory=memory)
    assert [a is b for a, b in zip(before["positions"], after["positions"], strict=True)] == [True] + [
        False
    ] * 3
    assert after == compute(project)


def test_the_sketch_is_to_scale(used):
    worksheet = """
        title = "Bild"
        steps = [{ symbol = "l", value = "3 m" }]
        sketch = [
          { rectangle = [[0, 0], ["l", "l/3"]], style = "cut" },
          { circle = ["i*l/4", "j*l/9"], diameter = "10 cm", repeat = { i = 3, j = 2 }, when = "i != 2" },
          { arc = [["0", "1 m"], ["l/2", "1,5 m"], ["l", "1 m"]], style = "dashed" },
          { dimension = [[0, 0], ["l", 0]], label = "{l}", offset = -5 },
          { force = ["l", "0"], angle = "180°", label = "⟨H⟩" },
        ]
    """
    (figure,) = [block["figure"] for block in used(worksheet, "")["body"] if "figure" in block]
    paths = {
        style: [s["paths"][0] for s in figure["shapes"] if s["style"] == style]
        for style in ("cut", "blank", "dashed")
    }
    assert figure["scale"] == 50 and paths["cut"] == [[[0, 0], [60, 0], [60, 20], [0, 20]]]
    assert [max(x for x, _ in ring) for ring in paths["blank"]] == [16, 16, 46, 46]
    # A chord of 60 mm with a rise of 10 mm has a radius of 50 mm.
    assert all(
        y >= 20 and math.dist((x, y), (30, -20)) == pytest.approx(50, abs=0.02) for x, y in paths["dashed"][0]
    )
    assert [label["text"] for label in figure["labels"]] == ["3\u00a0m", "⟨H⟩"]
