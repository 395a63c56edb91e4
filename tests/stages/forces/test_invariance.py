"""Ways of entering the same beam that must not change its forces, on seeded beams under both rule sets."""

import random

import pytest

from tests.stages.loads.test_actions_kept_apart import beam, results

ACTIONS = [
    '"permanent"',
    '"imposed", category = "B1"',
    '"snow"',
    '"wind"',
    '"wind", case = "a"',
    '"wind", case = "b"',
]
UNITS = {"line": "kN/m", "point": "kN", "moment": "kNm"}


def entry(kind, action, value, start, end, ref=None):
    size = f'ref = "{ref}"' if ref else f'value = "{value} {UNITS[kind]}"'
    place = f'from = "{start} cm", to = "{end} cm"' if kind == "line" else f'at = "{start} cm"'
    return f'kind = "{kind}", action = {action}, {size}, {place}'


@pytest.mark.parametrize("rules", ["historic", "eurocode"])
@pytest.mark.parametrize("seed", range(6))
def test_mirroring_splitting_and_taking_by_ref_change_nothing(computed, rules, seed):
    rng = random.Random(seed)
    spans = [rng.randrange(200, 500, 10) for _ in range(rng.randint(1, 2))]
    length, loads = sum(spans) + 100, []
    for _ in range(5):
        start, end = sorted(rng.sample(range(5, length, 10), 2))
        loads.append((rng.choice(list(UNITS)), rng.choice(ACTIONS), rng.choice([-4, -2, 2, 6]), start, end))

    def forces(entries, *givers, mirrored=False):
        lengths = [f"{span} cm" for span in (spans[::-1] if mirrored else spans)]
        keys = f'spans = {lengths}\noverhang_{"left" if mirrored else "right"} = "1 m"'
        position = computed(*givers, beam(*entries, keys=keys), rules=rules)
        found, outer = results(position), "ABC"[len(spans)] if mirrored else "A"
        names = ["M_max", "M_min", "Q_max", outer, f"{outer}_min", f"{outer}_W"]
        assert position["ok"]
        return [found[name] for name in names + ["M_Ed", "V_Ed", f"{outer}_d"] * (rules == "eurocode")]

    expected = pytest.approx(forces(entry(*load) for load in loads), rel=1e-6, abs=1e-3)
    turned = [
        entry(
            kind,
            action,
            -value if kind == "moment" else value,
            length - (end if kind == "line" else start),
            length - start,
        )
        for kind, action, value, start, end in loads
    ]
    assert forces(turned, mirrored=True) == expected
    assert forces(entry(k, action, v // 2, *place) for k, action, v, *place in 2 * loads) == expected
    steps = ", ".join(f'{{ symbol = "v_{n}", value = "{q[2]} {UNITS[q[0]]}" }}' for n, q in enumerate(loads))
    taken = [entry(*load, ref=f"1.v_{n}") for n, load in enumerate(loads)]
    assert forces(taken, f'type = "calculation"\nsteps = [{steps}]') == expected
