"""What must hold for any girder, under both rule sets."""

import random

import pytest
from pytest import approx

from tests.positions.plate_girder.conftest import Position

STRENGTHS = 'strength = "220 N/mm²"\nrivet_strength = "320 N/mm²"\n'


def drawn(seed):
    """Spans, loads as (action, force in kN, start, end), and a section that leaves nothing open."""
    draw = random.Random(seed)
    spans = [draw.choice([4, 6, 8]) for _ in range(draw.choice([1, 1, 2]))]
    length = sum(spans)
    x, start = (draw.randrange(1, 2 * length) / 2 + 0.25 for _ in range(2))
    loads = [("permanent", 15 * length, 0, length), ("imposed", draw.choice([-60, 90]), x, x)]
    loads.append(("imposed", draw.uniform(20, 120), min(start, length - 1.5), min(start, length - 1.5) + 1.5))
    section = f"""
        web = {{ height = "{draw.choice([500, 800, 1100])} mm", thickness = "{draw.choice([6, 10])} mm" }}
        angles = "L 80x80x10"
        plates = {{ width = "190 mm", thickness = "10 mm", ends = [["1 m", "{length - 1} m"]] }}
        rivet = "20 mm"
        pitch = "100 mm"
        lateral_restraint = "{draw.choice(["continuous", "2 m"])}"
        [section.stiffeners]
        angles = "L 80x80x8"
        spacing = "1,4 m"
        at_supports = 4
        rivets = 5
        under_loads = {draw.choice(["true", "false"])}
        """
    return spans, loads, section


@pytest.fixture(params=["historic", "eurocode"])
def solved(request, computed):
    def solve(spans, loads, section):
        entries = []
        for action, force, start, end in loads:
            kind = f'kind = "line", total = "{force:.4f} kN", from = "{start:.4f} m", to = "{end:.4f} m"'
            if start == end:
                kind = f'kind = "point", value = "{force:.4f} kN", at = "{start} m"'
            entries.append(
                f'{{ {kind}, action = "{action}"' + ', category = "B1"' * (action == "imposed") + " }"
            )
        text = f'type = "plate-girder"\nspans = {[f"{span} m" for span in spans]}\n'
        text += f"loads = [{', '.join(entries)}]\n"
        text += f'[section]\nmaterial = "Flußeisen"\n{STRENGTHS}{section}'
        return Position(computed(text, rules=request.param))

    return solve


def utilisations(found):
    return {name: check["utilisation"] for name, check in found.checks.items()}


@pytest.mark.parametrize("seed", range(4))
def test_scaling_mirroring_splitting_and_narrowing(solved, seed):
    spans, loads, section = drawn(seed)
    length, plain = sum(spans), solved(spans, loads, section)
    heavier = solved(spans, [(action, 1.3 * force, *place) for action, force, *place in loads], section)
    assert heavier.record["utilisation"] >= plain.record["utilisation"] * (1 - 1e-9)
    mirrored = [(action, force, length - end, length - start) for action, force, start, end in loads]
    assert utilisations(solved(spans[::-1], mirrored, section)) == approx(utilisations(plain), rel=1e-4)
    halves = [(action, force / 2, *place) for action, force, *place in loads] * 2
    assert utilisations(solved(spans, halves, section)) == approx(utilisations(plain), rel=1e-4)
    narrow = [(a, force, x - 0.0005 * (x == end), end + 0.0005 * (x == end)) for a, force, x, end in loads]
    assert solved(spans, narrow, section).record["utilisation"] == approx(
        plain.record["utilisation"], rel=5e-3
    )


def test_a_chosen_section_passes_when_it_is_typed_back_in(solved):
    loads, held = [("permanent", 250, 0, 8), ("imposed", 120, 3, 3)], 'lateral_restraint = "continuous"\n'
    si = (chosen := solved([8], loads, held)).si
    count = sum(f"W_{n}" in si for n in (1, 2, 3))
    angle = next(item for item in chosen.record["materials"] if "Gurtwinkel" in item["designation"])
    section = f'web = {{ height = "{si["h_0"]} m", thickness = "{si.get("delta") or si["t_w"]} m" }}\n'
    section += f'angles = "{angle["designation"].removeprefix("Gurtwinkel ")}"\n'
    sizes = f', width = "{si["b"]} m", thickness = "{si.get("delta_1") or si.get("t_p")} m"' if count else ""
    section += (
        f'plates = {{ count = {count}{sizes} }}\nstiffeners = {{ spacing = "1,5 m", under_loads = true }}\n'
    )
    typed = solved([8], loads, held + section)
    assert chosen.ok and typed.ok and typed.section == chosen.section
