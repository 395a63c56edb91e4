import re

import pytest

from calcdoc.chain.errors import Problem
from calcdoc.editor.messages import catalogue, in_german, translated
from calcdoc.editor.session import Session
from calcdoc.editor.toml_changes import Change
from tests.editor.message_templates import untranslated


def test_every_message_has_a_translation():
    assert untranslated() == {}, "add them to calcdoc/editor/messages.toml"


def test_each_translation_is_found_and_takes_only_gaps_that_its_message_has():
    for english, german in catalogue().items():
        assert all(int(gap) < english.count("{}") for gap in re.findall(r"\{([0-9])[:}]", german)), english
        assert not german or translated(english.replace("{}", "7")), english


def test_an_unknown_message_stays_whole_behind_a_german_lead_in():
    cause, remedy = in_german(Problem("the moon is too far away", "Build a ladder."))
    assert cause == "Das ist so nicht möglich (englisch: the moon is too far away)."
    assert remedy == "Abhilfe (englisch): Build a ladder."


@pytest.mark.parametrize(
    ("key", "value", "at", "words"),
    [
        (
            ["spans", 0],
            "4 kg",
            "spans[1]",
            "„4 kg“ ist eine Kraft; gebraucht wird eine Länge. Schreiben Sie etwa „4,5 m“.",
        ),
        (["spans", 0], "-4 m", "spans[1]", "„−4 m“ muss größer als 0 sein. Schreiben Sie etwa „4,5 m“."),
        (["spans", 0], "=1 m + 2 kN", "spans[1]", "Eine Länge und eine Kraft lassen sich nicht addieren."),
        (["spans"], None, "spans", "Die Angabe „Stützweite“ fehlt. Bitte ergänzen."),
        (["loads", 0, "width"], None, "loads[1]", "Der Flächenlast fehlt die Einflussbreite."),
        (["loads", 0, "at"], "1 m", "loads[1]", "Diese Lastart (Flächenlast) hat keine Angabe „Stelle“."),
        (
            ["section", "material"],
            "C42",
            "section.material",
            "„C42“ ist nicht bekannt (Baustoff). Meinten Sie „C",
        ),
        (["title"], 'the beam is "x"' * 30, "title", "ist hier nicht erlaubt"),
    ],
)
def test_real_errors_are_german_and_name_their_field(tmp_path, key, value, at, words):
    session = Session(tmp_path)
    session.start("Probe", "eurocode", {})
    opened = session.open(session.add("beam", "1")["file"])
    saved = session.save(opened["file"], opened["version"], opened["text"], [Change(key=key, value=value)])
    (problem,) = saved["problems"]
    assert problem["key"] == at
    assert words in f"{problem['cause']} {problem['remedy']}".replace("\u00a0", " ")
    assert saved["sheet"] is None
    assert "Deckenbalken" in session.open(opened["file"])["sound"]
