"""What must not change a lattice or Vierendeel girder's utilisation, under both rule sets."""

import random

import pytest

MATERIALS = {"historic": "Flußeisen", "eurocode": "S235"}
SYSTEMS = {
    "lattice": '''span = "6 m"\nheight = "1 m"\npanels = 3\nrivet = "16 mm"\n[bars]\ntop = "L 100x100x10"
bottom = "L 80x80x8"\nties = "L 70x70x7"\nstruts = "L 70x70x7"\nend_posts = "L 80x80x8"''',
    "vierendeel": """panels = ["2 m", "2 m", "2 m"]\nheights = "1 m"\n[members]\ntop = { profile = "HEB 160" }
bottom = { profile = "HEB 140" }\nposts = { profile = "HEB 160" }""",
}


@pytest.mark.parametrize("rules", MATERIALS)
@pytest.mark.parametrize("kind", SYSTEMS)
def test_mirroring_splitting_refs_and_scaling(computed, kind, rules):
    rng = random.Random(kind + rules)
    loads = [
        (rng.uniform(0.3, 5.7), P, action) for P, action in ((9, "permanent"), (12, "snow"), (-7, "wind"))
    ]

    def utilisation(entries, *before):
        listed = ", ".join(f'{{ kind = "point", at = "{x:.2f} m", {value} }}' for x, value in entries)
        text = f'type = "{kind}"\nmaterial = "{MATERIALS[rules]}"\nloads = [{listed}]\n{SYSTEMS[kind]}'
        return computed(*before, text, rules=rules)["utilisation"]

    def typed(share=1.0, variable=1.0):
        sizes = [share * P * (1 if action == "permanent" else variable) for _, P, action in loads]
        return [
            (x, f'value = "{P:.2f} kN", action = "{a}"') for (x, _, a), P in zip(loads, sizes, strict=True)
        ]

    plain = utilisation(typed())
    assert utilisation([(6 - round(x, 2), value) for x, value in typed()]) == pytest.approx(plain, rel=1e-3)
    assert utilisation(typed(0.25) + typed(0.75)) == pytest.approx(plain)
    joist = 'type = "beam"\nspans = ["2 m"]\nloads = [{ kind = "line", value = "12 kN/m", action = "snow" }]'
    by_ref = [(x, 'ref = "1.A"' if "snow" in value else value) for x, value in typed()]
    assert utilisation(by_ref, joist) == pytest.approx(plain)
    assert utilisation(typed(1.2)) > utilisation(typed(variable=1.2)) >= plain
