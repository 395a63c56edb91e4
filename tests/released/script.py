"""A user's program against the first release. It gets a project folder and an empty folder."""

import math
import sys
from pathlib import Path

import pint

import calcdoc
from calcdoc import Calculation, Check, InputError, Step

project, output = map(Path, sys.argv[1:])

joist = Calculation("3", "Deckenbalken", units="kg-cm")
joist.heading("Lasten")
joist.text("Ein Feld.")
p = joist.given("p", "400 kg/m", "Streckenlast", source="Annahme", unit="kg/m")
l = joist.given(symbol="l", value=pint.Quantity(5, "m"), label="Stützweite")
W = joist.given("W", "2500 cm³")
k = joist.given("k", "60 kg/cm²")
M = joist.step("M_max", p * l**2 / 8, "Größtmoment", source="Warth 1900, Gl. 22", unit="kgcm")
A = joist.step(symbol="A", formula=abs(-p * l / 2), label="Auflagerkraft")
d = joist.step("d", 0.05 * calcdoc.sqrt(A), empirical={"A": "kg"}, unit="cm")
bending = joist.check(name="Biegung", comparison=M / W <= k, source="Warth 1900", unit="kg/cm²")
joist.unchecked(name="Kippen", reason="Die Dielen halten den Balken.")

assert isinstance(M, Step) and isinstance(bending, Check) and joist["M_max"] is M
assert M.symbol == "M_max" and math.isclose(M.value, 125_000) and math.isclose(M.si, 1250 * 9.80665)
assert math.isclose(M.to("kNm"), 1.25 * 9.80665) and math.isclose(l.quantity.to("cm").magnitude, 500)
assert math.isclose(d.value, 0.05 * 1000**0.5)
assert bending.name == "Biegung" and bending.ok and math.isclose(bending.utilisation, 50 / 60)
assert joist.ok and joist.utilisation == bending.utilisation
assert joist.record()["positions"][0]["results"]["M_max"]["unit"] == "kgcm"
joist.to_pdf(output / "joist.pdf")

pier = Calculation(id="4", title="Pfeiler")
assert pier.reference(symbol="N", other=A, label="Last").si == A.si
x = pier.given("x", 0.5)
for name in ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "ln"):
    expected = getattr(math, "log" if name == "ln" else name)(0.5)
    assert math.isclose(pier.step(f"y_{name}", getattr(calcdoc, name)(x)).si, expected)
assert pier.step("low", calcdoc.minimum(x, calcdoc.pi)).si == 0.5
assert pier.step("high", calcdoc.maximum(x, calcdoc.pi)).si == math.pi

try:
    joist.step("nonsense", p + l)
except InputError as error:
    assert isinstance(error, ValueError) and str(error)
else:
    raise AssertionError("a line load was added to a length")

record = calcdoc.compute(project, units="kN-m")
assert calcdoc.build(folder=project, output=output, units="kN-m")["ok"] == record["ok"]
assert all((output / name).is_file() for name in ("joist.pdf", "statik.pdf", "statik.html", "record.json"))
print("done with calcdoc", calcdoc.__version__)
