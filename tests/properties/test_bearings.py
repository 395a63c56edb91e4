"""What must hold for any bearing, under the reaction of a beam."""

import random

import pytest
from pytest import approx

from calcdoc.positions.bearing.sizes import SIZES
from tests.properties.common import mirrored_loads, scaled, shortened, split, toml


@pytest.mark.parametrize("kind", ["plate", "rocker", "roller", "pin", "rolling"])
def test_a_designed_bearing_typed_back_in_and_under_changed_loads(computed, kind):
    draw = random.Random(kind)
    point = {"kind": "point", "value": draw.randint(40, 200), "at": draw.randint(1, 7), "action": "imposed"}
    beam = {"type": "beam", "spans": ["8 m"], "loads": [{"kind": "line", "value": 20}, point]}
    keys = f'type = "bearing"\nkind = "{kind}"\ngirder_width = "20 cm"\nsupport = "Quader"\n'
    moves = kind == "roller" or draw.random() < 0.5
    keys += 'movable = true\nexpansion_length = "8 m"\n' if moves else 'horizontal = "1 t"\n'
    chosen = computed(toml(beam), keys + 'ref = "1.A"')
    keys += "".join(f'{key} = "{r["si"]:.4f} m"\n' for key, r in chosen["results"].items() if key in SIZES)

    def utilisation(beam, force='ref = "1.A"'):
        return computed(toml(beam), keys + force)["utilisation"]

    plain = utilisation(beam)
    assert chosen["ok"] and plain == approx(chosen["utilisation"]) and plain <= 1
    assert min(utilisation(scaled(beam, 1.3, variable_only)) for variable_only in (False, True)) >= plain
    assert utilisation(beam | {"loads": mirrored_loads(beam["loads"], 8)}, 'ref = "1.B"') == approx(plain)
    assert (utilisation(split(beam)), utilisation(shortened(beam))) == approx((plain, plain))
    assert utilisation(beam, f'force = "{chosen["results"]["A"]["si"]:.2f} N"') == approx(plain)
