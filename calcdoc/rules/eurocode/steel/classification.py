"""The class of a section under its forces (EN 1993-1-1, Table 5.2) and what of it then carries."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, maximum, sqrt
from calcdoc.chain.numbers import NOISE, format_full, format_number
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis, other
from calcdoc.rules.eurocode.standards import EC3, EC3_PLATES
from calcdoc.rules.eurocode.steel.material import epsilon
from calcdoc.rules.eurocode.verification import Verification, at_most
from calcdoc.rules.gaps import warn_unchecked
from calcdoc.rules.historic.skew import skew_modulus

_SOURCE = f"{EC3}, Tab. 5.2"
_PLATES = f"{EC3_PLATES}, 4.4"


class _Limit(NamedTuple):
    """A multiple of ε, and how the table writes it."""

    value: float
    text: str


def _fixed(*values: float) -> tuple[_Limit, ...]:
    return tuple(_Limit(value, f"{format_full(value)}·⟨epsilon⟩") for value in values)


_OUTSTAND, _PRESSED, _BENT = _fixed(9, 10, 14), _fixed(33, 38, 42), _fixed(72, 83, 124)


class _Part(NamedTuple):
    """`limits` are those of classes 1, 2 and 3; 0 where the table has none."""

    name: str
    c: Expr
    t: Step
    limits: tuple[_Limit, ...]
    outstand: bool = False


@dataclass(frozen=True)
class Resisting:
    """The section as it may be used. `rho` reduces all of a class 4 section, as its most slender part."""

    v: Verification
    plastic: bool
    askew: bool = False
    A_eff: Step | None = None
    rho: Step | None = None

    @property
    def A(self) -> Step:
        return self.A_eff or self.v.value("A")

    def W(self, axis: Axis) -> Expr:
        member = self.v.member
        if self.askew:
            W = member.once("W_s", lambda: skew_modulus(member))
        else:
            W = member.value(f"W_pl_{axis}" if self.plastic else f"W_{axis}")
        return self.rho * W if self.rho else W


def classify(
    v: Verification, compression: Step | None, moments: Mapping[Axis, Step], *, askew: bool = False
) -> Resisting:
    """Forces grow in proportion up to the resistance, so the class does not depend on their size."""
    calc, section = v.calc, v.member.section
    N = compression if compression and compression.si else None
    may_yield = v.member.material.steel is not None and all(getattr(section, f"W_pl_{a}") for a in moments)
    if section.shape == "other":
        warn_unchecked(
            calc, "Örtliches Beulen", f"Die Blechdicken des Querschnitts {section.name} sind unbekannt."
        )
        return Resisting(v, plastic=False)
    if section.shape == "rectangle" or not (N or moments):
        return Resisting(v, may_yield)
    if section.shape == "tube":
        return Resisting(v, _tube_class(v) <= 2 and may_yield)
    parts = _parts(v, N, moments)
    classes = [_class_of(v, part) for part in parts]
    number = max(each for each, _ in classes)
    plastic = number <= 2 and may_yield
    _state(v, number, "; ".join(reason for _, reason in classes), plastic=plastic)
    if number < 4:
        return Resisting(v, plastic, askew)
    slender = [part for part, (each, _) in zip(parts, classes, strict=True) if each == 4]
    return _effective(v, slender, pressed=N is not None, askew=askew)


def _state(v: Verification, number: int, reasons: str, *, plastic: bool) -> None:
    method = "plastisch" if plastic else "elastisch" if number < 4 else "mit wirksamen Werten"
    v.calc.text(
        f"Querschnittsklasse {number}, {method}: {reasons}; ⟨epsilon⟩\u00a0=\u00a0{epsilon(v)} ({_SOURCE})."
    )


def _class_of(v: Verification, part: _Part) -> tuple[int, str]:
    with v.calc.detailed():
        c = v.step(f"c_{part.name[0]}", part.c, f"Breite, {part.name}", _SOURCE, "mm")
    ratio, scale = c.si / part.t.si, epsilon(v).si
    kept = (n for n, limit in enumerate(part.limits, 1) if ratio <= limit.value * scale * (1 + NOISE))
    number = next(kept, 4)
    limit = part.limits[min(number, 3) - 1]
    bound = f"{'>' if number == 4 else '≤'} {limit.text} = {format_number(limit.value * scale, 3)}"
    return (
        number,
        f"{part.name} ⟨c⟩/⟨t⟩ = {c.amount.number}/{part.t.amount.number} = {format_number(ratio, 3)} {bound}",
    )


def _tube_class(v: Verification) -> int:
    ratio, scale = v.value("h").si / v.value("t_w").si, epsilon(v).si ** 2
    limit = next((limit for limit in (50, 70, 90) if ratio <= limit * scale * (1 + NOISE)), None)
    slenderness = f"⟨D⟩/⟨t⟩ = {format_number(ratio, 3)}"
    if limit is None:
        reason = f"Klasse 4: Mit {slenderness} > 90·⟨epsilon⟩² beult das Rohr als Schale."
        v.fail("Querschnittsklasse", reason)
        return 4
    number = (50, 70, 90).index(limit) + 1
    plastic = number <= 2 and v.member.material.steel is not None
    _state(v, number, f"{slenderness} ≤ {limit}·⟨epsilon⟩²", plastic=plastic)
    return number


def _parts(v: Verification, N: Step | None, moments: Mapping[Axis, Step]) -> list[_Part]:
    """Outstands count as uniformly compressed, which is on the safe side."""
    shape, h, b, t_w = v.member.section.shape, v.value("h"), v.value("b"), v.value("t_w")
    if shape == "L":
        leg = _Part("Schenkel", maximum(h, b), t_w, _fixed(0, 0, 15), outstand=True)
        both = _Part("Mittel der Schenkel", (b + h) / 2, t_w, _fixed(0, 0, 11.5), outstand=True)
        return [leg, both] if N else [leg]
    if shape == "box":
        walls: tuple[tuple[str, Expr, Axis], ...] = (("Gurt", b - 3 * t_w, "z"), ("Steg", h - 3 * t_w, "y"))
        return [
            _Part(name, c, t_w, _PRESSED if other(axis) in moments else _web(v, c, axis, N, moments))
            for name, c, axis in walls
        ]
    t_f, r = v.value("t_f"), v.value("r_1")
    outstand = (b - t_w - 2 * r) / 2 if shape in ("I", "T") else b - t_w - r
    flange = _Part("Flansch", outstand, t_f, _OUTSTAND, outstand=True)
    if shape == "T":
        return [flange, _Part("Steg", h - t_f - r, t_w, _OUTSTAND, outstand=True)]
    c = h - 2 * t_f - 2 * r
    off_centre = shape != "I" and "z" in moments
    return [flange, _Part("Steg", c, t_w, _PRESSED if off_centre else _web(v, c, "y", N, moments))]


def _web(
    v: Verification, c: Expr, axis: Axis, N: Step | None, moments: Mapping[Axis, Step]
) -> tuple[_Limit, ...]:
    """The limits of a plate that a moment about `axis` bends in its plane."""
    if N is None:
        return _BENT
    section, slenderness = v.member.section, si_of(c) / v.member.section.t_w / epsilon(v).si
    if axis not in moments or slenderness <= _PRESSED[1].value or getattr(section, f"W_pl_{axis}") is None:
        return _PRESSED
    e = v.step("e_N", moments[axis] / N, "Ausmitte", "", "cm")
    c = v.step("c", c, "Steghöhe", _SOURCE, "cm")
    # The middle of the web takes N, and the rest of the section N·e.
    share = 0.5 + (sqrt(e**2 + v.value(f"W_pl_{axis}") / v.value("t_shear")) - e) / c
    alpha = v.step("alpha_c", at_most(share, 1), "Druckzone", _SOURCE)
    plastic = [
        _Limit(n / (13 * alpha.si - 1), f"{n}·⟨epsilon⟩/(13·⟨{alpha.symbol}⟩ − 1)") for n in (396, 456)
    ]
    if slenderness <= max(plastic[1].value, _PRESSED[2].value):
        return (*plastic, _PRESSED[2])
    A, I = v.value("A"), v.value(f"I_{axis}")
    psi = v.step("psi_c", (2 * I - e * c * A) / (2 * I + e * c * A), "Randspannungen", _SOURCE)
    return (*plastic, _Limit(42 / (0.67 + 0.33 * psi.si), f"42·⟨epsilon⟩/(0,67 + 0,33·⟨{psi.symbol}⟩)"))


def _effective(v: Verification, slender: list[_Part], *, pressed: bool, askew: bool) -> Resisting:
    """The area is that under uniform compression, 4.3(3) of EN 1993-1-5."""
    section, A = v.member.section, v.value("A")
    reductions = [_reduction(v, part, bent=not pressed and part.limits is _BENT) for part in slender]
    worst = min(reductions, key=lambda step: step.si)
    web = slender[0]
    bends_whole = si_of(web.c) / web.t.si <= _BENT[-1].value * epsilon(v).si
    if section.shape == "I" and not web.outstand and bends_whole:
        lost = v.member.times_number((1 - worst) * web.c * web.t)
        return Resisting(v, False, askew, v.step("A_eff", A - lost, "Wirksame Fläche", _PLATES, "cm2"))
    label = "Wirksame Fläche, alle Teile wie das schlankste"
    return Resisting(v, False, askew, v.step("A_eff", worst * A, label, _PLATES, "cm2"), worst)


def _reduction(v: Verification, part: _Part, *, bent: bool) -> Step:
    k, offset = (0.43, 0.188) if part.outstand else (23.9, 0.11) if bent else (4, 0.22)
    formula = part.c / (part.t * 28.4 * epsilon(v) * sqrt(k))
    slenderness = v.step("lambdabar_p", formula, f"Beulschlankheit, {part.name}", _PLATES)
    # Below this slenderness the formula would fall again.
    stocky = slenderness.si <= 0.5 + (0.25 - offset) ** 0.5
    rho = 1 if stocky else (slenderness - offset) / slenderness**2
    return v.step("rho_c", rho, "Wirksamer Anteil", _PLATES)
