"""[values], formulas for quantities, and input as a German types it."""

import re
from pathlib import Path

import pytest

from calcdoc.chain.errors import InputError
from calcdoc.chain.record_file import record_json
from calcdoc.project.compute import compute

VALUES = """
[values]
l_eff = "=1,05*l_w"
l_w = { value = "4,00 m", label = "lichte Weite" }
b = "10 cm"
l = "10 cm"
n = 2
"""
BEAM = """
type = "beam"
spans = ["=l_eff + l + 10 cm"]
loads = [{ kind = "line", value = "=n*100 kg/m" }]
section = { material = "Nadelholz", profile = "12/20", count = "=n", self_weight = false }
unchecked = [{ name = "Anschluss" }]
"""


def steps_of(position):
    return {step["symbol"]: step for step in position["steps"]}


def test_values_are_a_position_and_every_use_leads_back_to_it(make_project):
    second = 'type = "beam"\nspans = ["=l_w"]\nloads = [{ kind = "point", ref = "1.A", at = "={1.l}/2" }]'
    values, first, other = compute(make_project(BEAM, second, settings=VALUES))["positions"]
    assert (values["id"], values["type"], values["results"]["l_eff"]["si"]) == ("Werte", "values", 4.2)
    steps = steps_of(first)
    assert (steps["l"]["kind"], steps["l"]["unit"], steps["l"]["si"]) == ("formula", "m", pytest.approx(4.4))
    assert steps["l"]["inputs"] == ["1.l_eff", "1.l_Proj"] and steps["l_eff"]["inputs"] == ["Werte.l_eff"]
    assert {"position": "Werte", "result": "l_eff", "step": "1.l_eff"} in first["takes"]
    assert steps["l_Proj"]["inputs"] == ["Werte.l"]
    assert "Anschluss" in [note["name"] for note in first["notes"]]
    assert first["results"]["A"]["value"] == pytest.approx(440)
    assert steps_of(other)["l"]["inputs"] == ["Werte.l_w"]
    assert other["results"]["B"]["value"] == pytest.approx(440 * 2.2 / 4)
    assert {"position": "1", "result": "l", "step": "2.l_Pos1"} in other["takes"]


def test_a_calculation_sees_values_results_and_tables(computed):
    results = computed(
        BEAM,
        """
        type = "calculation"
        tables = { k = { rows = ["4 m", "5 m"], values = [1, 2] } }
        steps = [
          { symbol = "b", value = "=3*b" },
          { symbol = "f_c,0,d", formula = "lookup(k; {1.l})*b" },
          { symbol = "d", formula = "sqrt(l_w)", empirical = { l_w = "cm" }, unit = "mm" },
          { require = "b < l_w <= 4 m" },
        ]
        stated = { "f_c,0,d" = "42 cm" }
        """,
        settings=VALUES,
    )["results"]
    assert [results[name]["value"] for name in ("b", "f_c_0_d", "d")] == pytest.approx([30, 42, 20])


EXAMPLES = Path(__file__).parents[2] / "projects"
QUANTITY = re.compile(r'"(-?[0-9][0-9,]* ?(?:mm|cm|m|t|kg|kN|°)(?:/c?m[²³]?)?)"')


@pytest.mark.parametrize("name", ["lagerhaus", "warth"])
def test_every_quantity_of_every_type_may_be_a_formula(name, tmp_path):
    (tmp_path / "positions").mkdir()
    (tmp_path / "project.toml").write_text(
        'format = 1\ntitle = "Probe"\nvalues = { one = 1 }', encoding="utf-8"
    )
    texts = {
        path.name: path.read_text(encoding="utf-8") for path in (EXAMPLES / name / "positions").iterdir()
    }
    records = []
    for replacement in (r'"\1"', r'"=one*(\1)"'):
        for file, text in texts.items():
            plain = re.sub(r".*\bimage = .*", "", text)
            (tmp_path / "positions" / file).write_text(QUANTITY.sub(replacement, plain), encoding="utf-8")
        records.append(compute(tmp_path)["positions"][1:])
    for typed, derived in zip(*records, strict=True):
        assert (derived["section"], derived["ok"]) == (typed["section"], typed["ok"])
        for result, value in typed["results"].items():
            assert derived["results"][result]["si"] == pytest.approx(value["si"])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("=l_eff + l + 10 cm", "=l_ef", r'1.toml:4: spans\[1\]: unknown symbol "l_ef"\n.*"l_eff"'),
        ("=l_eff + l + 10 cm", "=b - l_w", "greater than 0"),
        ("=l_eff + l + 10 cm", "=n*1 t", "a force, not a length"),
        ("=l_eff + l + 10 cm", "={9.l}", 'no position "9"'),
        ("=l_eff + l + 10 cm", "={1.l}", "circular"),
        ('count = "=n"', 'count = "=n/3"', "not a whole number"),
        ('"4,00 m"', '"=l_eff"', "project.toml:.*depends on itself"),
        ('"4,00 m"', '"={1.l}"', "project.toml:8.*cannot be used here"),
        ("spans", "stützweite", '1.toml:4: not valid TOML.*\n  Keys are English: write "span" or "spans"'),
        ("spans", "Spannweite", 'Keys are English: write "spans"'),
        ("count", "höhe", 'write .*"height"'),
        ("type", "typ", 'Keys are English: write "type"'),
        ("n = 2", "n = 2\n[buildups.Küche]", 'goes in quotes: "Küche"'),
    ],
)
def test_bad_input(make_project, old, new, message):
    with pytest.raises(InputError, match=message):
        compute(make_project(BEAM.replace(old, new), settings=VALUES.replace(old, new)))


def test_a_formula_that_makes_no_step_of_its_own_is_still_recorded(computed):
    position = computed(BEAM.replace('"=l_eff + l + 10 cm"', '"4 m", "=l_w"'), settings=VALUES)
    assert [step["inputs"] for step in position["steps"] if step["kind"] == "ref"].count(["Werte.l_w"]) == 1


def test_german_keywords(computed):
    beam = """
        type = "{}"
        spans = ["3 m"]
        ends = ["{}", "{}"]
        loads = [
          {{ kind = "{}", action = "{}", value = "2 kN/lfm" }},
          {{ kind = "{}", action = "{}", value = "1 kN", at = "3 m" }},
        ]
        section = {{ material = "S235", profile = "IPE 200", lateral_restraint = "{}", self_weight = {} }}
    """.format
    german = beam(
        "Träger",
        "eingespannt",
        "frei",
        "Streckenlast",
        "staendig",
        "Einzellast",
        "Schnee",
        "durchgehend",
        '"nein"',
    )
    english = beam("beam", "fixed", "free", "line", "permanent", "point", "snow", "continuous", "false")
    assert computed(german, rules="eurocode") == computed(english, rules="eurocode")


def test_a_python_file_is_not_passed_over(make_project):
    project = make_project(BEAM, settings=VALUES)
    (project / "positions/2.py").write_text("print(1)", encoding="utf-8")
    (warning,) = compute(project)["warnings"]
    assert warning.startswith("positions/2.py: calcdoc runs no code")


def test_the_whole_language_in_a_file_is_verified_from_its_record(make_project, run, tmp_path):
    project = make_project(
        """
        type = "calculation"
        tables.k = { rows = ["a", "b"], columns = ["0°", "60°"], values = [[1, 2], [3, 5]] }
        steps = [
          { symbol = "M", value = "-60 kNm" },
          { symbol = "f", formula = "if(n = 2 and not b > 1 m; round(1/(0,13 s); 0,5 Hz); 0)" },
          { symbol = "c", formula = "lookup(k; 'b'; 45°)*cot(45°)" },
          { check = "M <= 30 kNm", label = "mit Vorzeichen", signed = true },
          { check = "M <= if(n > 1; 30 kNm; 90 kNm)", label = "versehentlich" },
          { require = "n = 2 or c < 1", label = "gleich" },
          { require = "n != 2", label = "ungleich" },
        ]
        """,
        settings=VALUES,
    )
    record = compute(project)
    position = record["positions"][-1]
    assert [position["results"][name]["si"] for name in "fc"] == pytest.approx([7.5, 4.5])
    assert [note["name"] for note in position["notes"]] == ["Vorzeichen im Nachweis „versehentlich“"]
    assert [check["ok"] for check in position["checks"]] == [True, True, True, False]
    assert position["utilisation"] is None
    (tmp_path / "record.json").write_text(record_json(record), encoding="utf-8")
    outcome = run("verify", tmp_path / "record.json")
    assert "MISMATCH" not in outcome.out and "re-evaluated" in outcome.out, outcome.out
