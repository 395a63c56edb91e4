import pytest
from pytest import approx

from calcdoc.chain.errors import InputError

POST = '[section]\nmaterial = "Nadelholz"\nprofile = "20/20"\n'


def column(*loads, rest=POST):
    entries = ", ".join(f'{{ kind = "point", {load} }}' for load in loads)
    return f'type = "column"\nlength = "3 m"\nloads = [{entries}]\n{rest}'


def unchecked(position):
    return {note["name"] for note in position["notes"] if note["kind"] == "unchecked"}


def test_actions_stay_apart_down_two_storeys(computed):
    upper = column('value = "2 t"', 'value = "3 t", action = "imposed"', 'value = "-4 t", action = "wind"')
    lower = computed(upper, column('ref = "1.A"'))
    weight = 0.2 * 0.2 * 3 * 600
    assert lower["results"]["A"]["value"] == approx(5000 + 2 * weight)
    assert lower["results"]["A_min"]["value"] == approx(-2000 + 2 * weight)
    tension = next(check for check in lower["checks"] if check["name"] == "Zug")
    assert tension["utilisation"] == approx((2000 - 2 * weight) / 400 / 100)
    assert "Verankerung" in unchecked(lower)


def test_without_a_section_it_passes_the_load_on_and_says_so(computed):
    position = computed(column('value = "2 t"', rest=""))
    assert (position["results"]["A"]["value"], position["checks"]) == (2000, [])
    assert "Bemessung" in unchecked(position)


def test_a_pure_hanger_has_no_compression(computed):
    position = computed(column('value = "-2 t"', rest=POST.replace('profile = "20/20"', 'choose = "KVH"')))
    assert (position["section"], position["results"]["N"]["value"]) == ("6/6", 0)


def test_an_angle_buckles_about_its_weakest_axis(computed):
    rest = 'buckling_length_weak = "1 m"\n[section]\nmaterial = "Flußeisen"\nprofile = "L 80x80x10"\n'
    position = computed(column('value = "1 t"', rest=rest + "self_weight = false\ncount = 2"))
    assert position["utilisation"] == approx(5 * 1000 * 300**2 / (9.8696 * 2_150_000) / (2 * 36.4), rel=0.005)
    assert "Drillknicken" in [check["name"] for check in position["checks"]]


def test_none_fits(computed):
    position = computed(column('value = "900 t"', rest='[section]\nmaterial = "Gußeisen"\nchoose = "Rohr"'))
    assert (position["ok"], position["section"]) == (False, "Rohr 400x40")


def test_errors_of_loads_and_section_come_together(computed):
    with pytest.raises(InputError) as error:
        computed(column('value = "2 t", at = "1 m"', rest=POST.replace("Nadelholz", "Nadelhols")))
    assert [problem.origin.key for problem in error.value.problems][1:] == ["section.material"]
    assert "along its axis" in str(error.value)
