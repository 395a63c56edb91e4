import pytest
from pytest import approx

from calcdoc.chain.errors import InputError
from calcdoc.positions.lattice import design

SYSTEM = 'type = "lattice"\nspan = "6 m"\nheight = "0,75 m"\npanels = 4\n'
CORE = (
    SYSTEM
    + 'loads = [{ kind = "line", value = "1 t/m" }, { kind = "line", value = "1 t/m", action = "imposed" }]\n'
)


def notes(position, kind):
    return {note["name"] for note in position["notes"] if note["kind"] == kind}


def failed(position):
    return {check["name"] for check in position["checks"] if not check["ok"]}


def step(position, symbol):
    return next(step["value"] for step in position["steps"] if step["symbol"] == symbol)


def diagonals(position):
    tables = (block["table"] for block in position["body"] if block["type"] == "table")
    table = next(table for table in tables if table["columns"][-1]["label"] == "Knotenblech")
    return {row[0]["text"]: (row[1]["text"], row[-1]["text"]) for row in table["rows"]}


def test_the_core_keys_give_a_whole_girder(computed):
    position = computed(CORE)
    assert position["ok"] and {"A", "B", "M_max", "U_max", "f_max"} <= set(position["results"])
    weight = step(position, "g_E")
    listed = sum(item["weight"]["value"] for item in position["materials"]) / 6
    assert weight - 5.5 < 1.15 * listed < weight + 0.5
    assert position["results"]["A"]["value"] == approx((2000 + weight) * 3)
    assert [part["action"] for part in position["results"]["A"]["parts"]] == ["permanent", "imposed"]
    bars = diagonals(position)
    assert bars["D1"][0].startswith("Fl") and bars["D2"][0].startswith("L")
    assert (bars["D1"][1], bars["D4"][1]) == ("ja", "ja") and "D5" not in bars


def test_one_rivet_needs_no_gusset_and_loads_on_nodes_bend_no_chord(computed):
    position = computed(SYSTEM + 'loads = [{ kind = "point", value = "1 t", at = "3 m" }]')
    assert {gusset for _, gusset in diagonals(position).values()} == {"nein"}
    assert not any(each["symbol"] == "M_O" for each in position["steps"])


def test_a_network_of_flats_gets_stiffeners(computed):
    position = computed(CORE + 'multiplicity = 2\n[bars]\nstruts = "Fl"')
    assert position["ok"] and "Vertikalversteifung erforderlich" in notes(position, "info")
    assert step(position, "s_k_D2") == approx(step(position, "s_D") / 2)
    assert step(position, "nu_N_D2") >= 5 and "Ausbeulen des Netzwerks" not in notes(position, "warning")
    assert "Knicken Steifen" in {check["name"] for check in position["checks"]}


def test_tees_and_channels_are_chosen(computed):
    position = computed(CORE + '[bars]\ntop = "T"\nbottom = "U"\nstruts = "U"')
    assert position["ok"] and position["section"].startswith("Gurte T ") and "2 × U" in position["section"]
    assert diagonals(position)["D2"][0].startswith("U")


def test_existing_bars_that_fail_are_written_out(computed):
    bars = '[bars]\nties = { profile = "Fl 100x10", rivets = 1 }\ndiagonals = { D2 = "Fl 50x6" }'
    position = computed(CORE + 'rivet = "20 mm"\n' + bars)
    assert {"Niete D1", "Niete D8", "Knicken D2"} <= failed(position)
    printed = {block["id"] for block in position["body"] if block["type"] == "check"}
    assert {check["id"] for check in position["checks"] if not check["ok"]} <= printed
    assert "Seitlicher Randabstand der Niete" in notes(position, "rule")


def test_added_nodes_do_not_hold_the_chord_sideways(computed):
    flat = CORE.replace("0,75 m", "0,40 m")
    position = computed(flat)
    assert "Zwischenknoten" in notes(position, "info")
    assert (step(position, "s_k_O"), step(position, "s_z_O")) == (0.75, 1.5)
    assert "Neigung der Gitterstäbe" in notes(computed(flat + "subdivision = 1"), "rule")


def test_a_top_chord_that_carries_nothing_is_held_only_where_stated(computed):
    hanging = CORE + 'loaded_chord = "bottom"\n'
    assert step(computed(hanging), "s_z_O") == 6
    assert step(computed(hanging + 'lateral_restraint = "3 m"'), "s_z_O") == 3


def test_uplift_presses_the_bottom_chord(computed):
    position = computed(SYSTEM + 'loads = [{ kind = "line", value = "-1 t/m", action = "wind" }]')
    assert position["ok"] and step(position, "s_z_U") == 6


def test_the_chords_grow_for_the_deflection(computed):
    position = computed(CORE + 'deflection_limit = "l/1200"')
    assert position["ok"] and 0.4 < position["results"]["f_max"]["value"] <= 0.5


def test_a_design_that_finds_nothing_fails(computed):
    position = computed(SYSTEM + 'loads = [{ kind = "line", value = "200 t/m" }]\n[bars]\ntop = "T"')
    assert "Querschnittswahl" in failed(position)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (CORE.replace("0,75 m", "75 m"), "no height for a lattice girder"),
        (CORE + "multiplicity = 5\nsubdivision = 1", "does not fit"),
        (CORE + "subdivision = 20", "more than 60"),
        (CORE + 'material = "Eiche"', "not a material for riveted work"),
        (CORE + '[bars]\ntop = "I 24"', "cannot be a chord"),
        (CORE + '[bars]\nties = "18/30"', "cannot be a web bar"),
        (CORE + '[bars]\ndiagonals = { D9 = "Fl" }', "D1 to D8"),
        (CORE + '[bars]\ntop = ["L", "T"]', "need their ends"),
        (CORE + '[bars]\ntop = [{ profile = "L", to = "1 m" }, "T"]', "lies at 1.500 m"),
        (CORE + 'rivet_strength = "320 N/mm²"', "no meaning under historic"),
        (CORE + 'rivet = "26 mm"\n[bars]\nties = "Fl 30x6"', "leaves too little"),
        (CORE.replace("0,75 m", "0,2 m") + '[bars]\ntop = "U 30"', "chords would touch"),
        (SYSTEM + 'loads = [{ kind = "moment", value = "1 tm", at = "1 m" }]', "only vertical loads"),
    ],
)
def test_bad_input(computed, keys, message):
    with pytest.raises(InputError, match=message):
        computed(keys)


@pytest.mark.parametrize(("rules", "material"), [("historic", "Flußeisen"), ("eurocode", "S235")])
def test_the_bound_that_spares_trials_is_never_above_a_trial(computed, monkeypatch, rules, material):
    class Checking(design.Search):
        def __init__(self, candidates, weight, bound, attempt):
            for section in candidates[:: len(candidates) // 3]:
                assert 0.999 * bound(section) <= attempt(section).utilisation
            super().__init__(candidates, weight, bound, attempt)

    monkeypatch.setattr(design, "Search", Checking)
    loads = 'loads = [{ kind = "line", value = "1 t/m", action = "snow" }]'
    assert computed(f'{SYSTEM}material = "{material}"\nself_weight = false\n{loads}', rules=rules)["ok"]


def test_chosen_bars_pass_when_typed_back_in(computed):
    def typed(name):
        count, _, profile = name.rpartition(" × ")
        return f'{{ profile = "{profile}", count = {count or 1} }}'

    chosen = computed(CORE)
    half = [typed(name) for name, _ in diagonals(chosen).values()]
    listed = ", ".join(f"D{number} = {bar}" for number, bar in enumerate([*half, *half[::-1]], 1))
    top, bottom = (name.rpartition(" × ")[2] for name in chosen["section"].split(" / "))
    bars = f'top = "{top}"\nbottom = "{bottom}"\ndiagonals = {{ {listed} }}'
    keys = f'rivet = "{step(chosen, "d")} mm"\n[bars]\n{bars}'
    again = computed(CORE + keys)
    assert again["ok"] and again["utilisation"] == approx(chosen["utilisation"])


def test_a_plate_under_the_slot_of_the_bottom_chord_must_not_hold_water(computed):
    position = computed(CORE + '[bars]\nbottom = { profile = "L 60x60x6", plate = "Fl 140x8" }')
    assert "Entwässerung" in notes(position, "assumed") and "Träger als Maueranker" in notes(position, "info")
