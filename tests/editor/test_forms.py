"""Every key has its words, and everything in the gallery computes."""

import pytest
from pydantic import ValidationError

from calcdoc.editor.forms import model_form, models_within
from calcdoc.editor.lists import entries
from calcdoc.editor.live import Live
from calcdoc.editor.session import Session
from calcdoc.editor.worksheet_forms import worksheet_form
from calcdoc.positions import PACKAGES, position_type
from calcdoc.project.settings import ProjectSettings
from calcdoc.project.worksheets import read_worksheet
from calcdoc.stages.keys import KEYS_FILE, PACKAGE, Hints, described, keys_file
from calcdoc.stages.loads.model import LoadInput

ROOTS = [ProjectSettings, *(position_type(kind).model for kind in PACKAGES)]
MODELS = list(dict.fromkeys(model for root in ROOTS for model in models_within(root)))


def keys_of(model):
    return {field.alias or name for name, field in model.model_fields.items()}


def fields_in(field):
    yield field
    for inner in (*field.get("fields", ()), *filter(None, [field.get("item")])):
        yield from fields_in(inner)


def test_every_key_has_a_label_help_and_an_english_line():
    wordless = [
        f"{model.__module__}.{model.__name__}: {key}"
        for model in MODELS
        for key in keys_of(model)
        if not ((about := described(model).get(key)) and about.label and about.help and about.english)
    ]
    assert wordless == [], f"describe them in the {KEYS_FILE} beside the model; see calcdoc/stages/keys.py"


def test_no_description_is_left_over_and_each_hint_names_keys_of_its_table():
    names = {base.__name__ for model in MODELS for base in model.__mro__} | {"shared", "type"}
    assert {table for file in PACKAGE.rglob(KEYS_FILE) for table in keys_file(file.parent)} <= names
    for model in MODELS:
        assert set(described(model)) <= keys_of(model), model
        for about in described(model).values():
            conditions = about.hints.get("when", [])
            named = [
                key for each in ([conditions] if isinstance(conditions, dict) else conditions) for key in each
            ]
            assert {*named, *about.hints.get("clears", ())} <= keys_of(model)
            assert set(about.hints) <= set(Hints.__annotations__)


def test_every_choice_is_german():
    alike = {"kg-cm", "t-m", "kN-m"}
    english = {
        option["value"]
        for root in ROOTS
        for field in fields_in(model_form(root))
        for option in field.get("options", ())
        if option["text"] == option["value"] and option["text"].islower()
    }
    assert english - alike == set()


@pytest.mark.parametrize("kind", ["line", "area", "point", "moment"])
def test_a_load_offers_the_keys_that_its_kind_takes(kind):
    def is_taken(key):
        """A key without a value passes the fields, and reaches the check of the whole load."""
        value = {"sacks": False, "triangle": False, "label": "", "direction": "z"}.get(key)
        try:
            LoadInput.model_validate({key: value, "kind": kind})
        except ValidationError as error:
            return f"a {kind} load has no" not in str(error)
        return True

    def is_offered(field):
        conditions = field.get("when", {})
        return any(
            kind in each.get("kind", [kind])
            for each in (conditions if isinstance(conditions, list) else [conditions])
        )

    fields = model_form(LoadInput)["fields"]
    assert {f["name"] for f in fields if is_offered(f)} == set(filter(is_taken, keys_of(LoadInput)))


def test_a_worksheet_brings_its_own_form():
    text = """
        title = "Probe"
        steps = [{ symbol = "x", formula = "2*a" }]
        [inputs]
        art = { choice = { end = "Endauflager", inner = "Zwischenauflager" }, help = "Meist end." }
        a = { like = "20 cm", label = "Tiefe", help = "Bis zur Kante." }
        b = { like = "1 m", when = "art = 'end'", default = "2 m" }
        c = { like = "1 m", optional = true }
        d = { like = "1 m", when = "not given(c) and art != 'end' or a > 1 m" }
        holz = { material = "timber", default = "C24" }
    """
    fields = {f["name"]: f for f in worksheet_form(read_worksheet("probe", None, text.encode()))["fields"]}
    art, a, b, c, d, holz = fields["inputs"]["fields"]
    assert [option["text"] for option in art["options"]] == ["Endauflager", "Zwischenauflager"]
    assert art["help"] == "Meist „Endauflager“."
    assert (a["label"], a["like"], a["help"], a["required"]) == ("Tiefe", "20 cm", "Bis zur Kante.", True)
    assert (b["when"], b["default"], holz["list"]) == ([{"art": ["end"]}], "2 m", "materials:timber")
    assert (c["rare"], d["when"]) == (True, [{"c": False, "art": ["inner"]}, {}])
    assert fields["loads"]["hidden"]


@pytest.mark.parametrize("rules", ["eurocode", "historic"])
def test_everything_in_the_gallery_computes_and_holds(tmp_path, rules):
    session = Session(tmp_path)
    session.start("Probe", rules, {})
    cards = session.gallery()["cards"]
    assert {card["choice"] for card in cards} >= set(PACKAGES) - {"worksheet"}
    assert all(card["name"] and card["help"] for card in cards)
    # A document has no values before its PDF is added.
    for number, card in enumerate(card for card in cards if card["choice"] != "document"):
        opened = session.open(session.add(card["choice"], f"P{number}")["file"])
        assert opened["problems"] == [], card["choice"]
        assert "Nicht erfüllt" not in opened["sheet"], card["choice"]
        assert opened["fields"]


def test_every_list_that_a_form_names_has_entries(tmp_path):
    (tmp_path / "positions").mkdir()
    (tmp_path / "project.toml").write_text(
        'format = 1\ntitle = "P"\nvalues = { l = "4 m" }\nbuildups.D.layers = [{ value = "1 kN/m2" }]\n'
    )
    for name in "12":
        (tmp_path / f"positions/{name}.toml").write_text(
            f'id = "{name}"\ntitle = "Balken"\ntype = "beam"\nspans = ["=l"]\n'
            'loads = [{ kind = "line", value = "100 kg/m" }]\n'
        )
    for name in ("a.png", "b.pdf", "c.csv"):
        (tmp_path / name).touch()
    live = Live(tmp_path)
    live.refresh()
    while live.advance():
        pass
    named = {f.get(key) for root in ROOTS for f in fields_in(model_form(root)) for key in ("list", "names")}
    empty = [name for name in named - {None} if not entries(name, live, "positions/2.toml")]
    assert [name for name in empty if not name.startswith("own:")] == []
    ref, remark = entries("results", live, "positions/2.toml")[0]
    assert (ref, remark[:15]) == ("1.A", "200 kg · Balken")
    assert [value for value, _ in entries("formula", live, "positions/2.toml")[:2]] == ["l", "{1.A}"]
