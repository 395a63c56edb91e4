import random
import tomllib
from difflib import ndiff
from pathlib import Path

import pytest

from calcdoc.chain.errors import InputError
from calcdoc.editor.toml_changes import Change, changed_text

TEXT = """\
# Kopf
id = "1"   # bleibt
title = 'Träger'
note = '''
Erste Zeile
'''
spans = ["4 m",  "5 m"]
loads = [
  # aus der Decke
  { kind = "line", value = "2 kN/m" },  # ständig
  {kind="point",value="1 kN",at="1 m"},
]

# Gewählt
[section]
material = "C24"  # Holz
profile = "10/20"

[[splices]]
# der erste
at = "1 m"

[[splices]]
at = "2 m"
"""


def changed(*key, value=None, op="set", text=TEXT):
    return changed_text(text, [Change(op=op, key=list(key), value=value)])


@pytest.mark.parametrize(
    ("key", "value", "old", "new"),
    [
        (["id"], "2", 'id = "1"   #', 'id = "2"   #'),
        (["title"], "Balken", "'Träger'", "'Balken'"),
        (["title"], "D'1", "'Träger'", '"D\'1"'),
        (["title"], '"\\\n[x]', "'Träger'", "'''\n\"\\\n[x]'''"),
        (["note"], "Eins\nZwei\n", "Erste Zeile", "Eins\nZwei"),
        (["spans", 1], "6 m", '"5 m"', '"6 m"'),
        (["loads", 1, "at"], "2 m", 'at="1 m"', 'at="2 m"'),
        (["loads", 0, "label"], "g", '"2 kN/m" }', '"2 kN/m", label = "g" }'),
        (["loads", 0, "kind"], None, '{ kind = "line", value', "{ value"),
        (["section", "material"], "C30", '"C24"  #', '"C30"  #'),
        (["section", "count"], 2, '"10/20"\n', '"10/20"\ncount = 2\n'),
        (["section", "web", "height"], "1 m", '"10/20"\n', '"10/20"\nweb = { height = "1 m" }\n'),
        (["section", "profile"], None, 'profile = "10/20"\n', ""),
        (["splices", 1, "at"], "3 m", 'at = "2 m"', 'at = "3 m"'),
        (["section", "vibration"], {}, '"10/20"\n', '"10/20"\nvibration = {}\n'),
        (["stated", "M"], None, "", ""),
    ],
)
def test_a_change_touches_only_its_value(key, value, old, new):
    assert changed(*key, value=value) == TEXT.replace(old, new)


def test_a_new_key_stands_above_the_tables_and_takes_no_comment_from_them():
    assert changed("overhang_left", value="1 m") == TEXT.replace("\n]\n", '\n]\noverhang_left = "1 m"\n')


def test_a_row_moves_with_its_comments():
    point = '  {kind="point",value="1 kN",at="1 m"},\n'
    moved = TEXT.replace(point, "").replace("loads = [\n", f"loads = [\n{point}")
    assert changed("loads", 0, op="move", value=1) == moved
    assert (
        '[[splices]]\n# der erste\nat = "1 m"' in changed("splices", 0, op="move", value=1).split('"2 m"')[1]
    )


def test_a_table_goes_with_its_own_comment_and_leaves_the_next_ones():
    first, second, last = "# eins\n[[a]]\nx = 1\n\n", "# zwei\n[[a]]\nx = 2\n\n", "# Schluss\n[b]\ny = 1\n"
    text = first + second + last
    assert changed("a", 1, text=text) == first + last
    assert changed("a", text=text) == last
    assert changed("a", 0, op="move", value=1, text=text) == second + first + last
    assert changed("a", 1, "z", value=3, text=text) == text.replace("x = 2\n", "x = 2\nz = 3\n")
    assert changed("a", 2, op="insert", value={"x": 3}, text=text) == f"{first}{second}[[a]]\nx = 3\n\n{last}"


def test_a_new_row_gets_a_line_of_its_own():
    added = changed("loads", 2, op="insert", value={"kind": "area"})
    assert added == TEXT.replace('"1 m"},\n', '"1 m"},\n  { kind = "area" },\n')


def test_a_name_changes_in_place():
    text = '[values]\na = "1 m"  # erst\nb = "=a"\n' + "\n[[buildups.a.layers]]\nx = 1\n" * 2
    assert changed("values", "a", op="rename", value="Höhe", text=text) == text.replace("\na =", '\n"Höhe" =')
    assert changed("buildups", "a", op="rename", value="D", text=text) == text.replace("s.a.", "s.D.")


@pytest.mark.parametrize(
    "change",
    [
        Change(key=["title", "inner"], value="x"),
        Change(key=["spans", 7], value="x"),
        Change(op="rename", key=["section", "profile"], value="material"),
        Change(key=[], value="x"),
    ],
)
def test_a_change_that_does_not_fit_is_refused(change):
    with pytest.raises(InputError, match="cannot be written"):
        changed_text(TEXT, [change])


def places(value, key=()):
    if isinstance(value, dict | list):
        for part, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield [*key, part], item
            yield from places(item, (*key, part))


def comments(text):
    return [line.strip() for line in text.splitlines() if line.startswith("# ")]


def test_the_example_projects_take_any_change():
    """`changed_text` reads each result back, so it raises where it has written something else."""
    dice = random.Random(1)
    files = sorted((Path(__file__).parents[2] / "projects").glob("*/**/*.toml"))
    for file in (each for each in files if "fall-" not in each.name):
        text = file.read_text(encoding="utf-8")
        found = list(places(tomllib.loads(text)))
        key, old = dice.choice([(k, v) for k, v in found if isinstance(v, str) and "\n" not in v])
        edited = changed(*key, value="neu", text=text)
        assert [line[0] for line in ndiff(text.split("\n"), edited.split("\n")) if line[0] in "+-"] in (
            ["-", "+"],
            ["+", "-"],
        )
        assert changed(*key, value=old, text=edited) == text
        for key, value in dice.sample(found, 3):
            changed(*key, text=text)
            if isinstance(value, dict):
                assert comments(changed(*key, "neu", value=[{"a": 1}], text=text)) == comments(text)
            if isinstance(key[-1], int):
                assert comments(changed(*key, op="insert", value=value, text=text)) == comments(text)
                changed(*key, op="move", value=0, text=text)
