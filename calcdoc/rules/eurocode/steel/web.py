"""The web of a beam at its supports and under concentrated loads: EN 1993-1-5, 6 and 7.2."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr
from calcdoc.chain.numbers import NOISE, format_full, format_utilisation
from calcdoc.chain.step import Step
from calcdoc.rules import web_loads
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.standards import EC3_PLATES, EC3_PLATES_NA
from calcdoc.rules.eurocode.steel import web_resistance
from calcdoc.rules.eurocode.steel.web_resistance import Kind
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.web_loads import Patch
from calcdoc.statics.beam import Envelope, Side

_NAME = "Lasteinleitung"
_LENGTHS = (0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5)
_WHERE = {"bearing_length": "an den Auflagern", "load_length": "unter Einzellasten"}


class _Place(NamedTuple):
    """The envelopes of one combination at a patch, and the utilisations that follow from them."""

    patch: Patch
    kind: Kind
    case: DesignCase
    F: float
    M: float
    V: float
    alone: float
    with_moment: float
    with_shear: float

    @property
    def severity(self) -> float:
        return max(self.alone, self.with_moment, self.with_shear)


def check(
    v: Verification, effects: BeamEffects, cases: Sequence[DesignCase], M_c_Rd: Step, V_Rd: Step | None
) -> None:
    """A check where the input describes the place; elsewhere it finds what the construction must provide."""
    member, calc = v.member, v.calc
    if not web_loads.has_a_web(member):
        if member.section.shape != "rectangle":
            calc.unchecked(_NAME, "Für diese Querschnittsform ist sie nicht untersucht.")
        return

    def worst(patches: Iterable[Patch]) -> _Place | None:
        places = _places(v, effects, list(patches), cases, M_c_Rd, V_Rd)
        threshold = max((place.severity for place in places), default=0.0) * (1 - NOISE)
        return next((place for place in places if place.severity >= threshold), None)

    described = [p for p in web_loads.patches(member, effects.analysis) if p.is_described(member.options)]
    web_loads.name_what_is_assumed(member, described)
    if place := worst(described):
        F_Ed, figures, formula = _write(v, effects, place)
        with calc.brief():
            shown, where = [F_Ed, *figures], place.patch.where(member, effects.analysis)
            heads = ["Steg", *(f"⟨{step.symbol}⟩" for step in shown)]
            calc.table(heads, [[f"{where}, Typ {place.kind}", *shown]])
        F_Rd = calc.publish(_record_resistance(v, formula), "F_Rd")
        v.check(_NAME, F_Ed <= F_Rd, f"{EC3_PLATES}, Gl. 6.14")
        _interaction(v, place, F_Ed, F_Rd, M_c_Rd, V_Rd)
    if not calc.is_trial:
        _prescribe(v, effects, worst)


def _prescribe(
    v: Verification, effects: BeamEffects, worst: Callable[[Iterable[Patch]], _Place | None]
) -> None:
    """The least stiff lengths that pass, or stiffeners. It decides neither the verdict nor the section."""
    member, calc, analysis = v.member, v.calc, effects.analysis
    h_w, tried, needed = member.section.h - 2 * member.section.t_f, dict[str, float](), []
    for key, where in _WHERE.items():
        place = None
        for tried[key] in (*(length for length in _LENGTHS if length < h_w), round(h_w, 3)):
            patches = web_loads.patches(member, analysis, tried)
            place = worst(p for p in patches if p.key == key and not p.is_described(member.options))
            if place is None or place.severity <= 1:
                break
        if place is None:
            continue
        with calc.detailed():
            F_Ed, _, formula = _write(v, effects, place)
            F_Rd = _record_resistance(v, formula)
            used = format_utilisation(place.severity)
            calc.text(
                f"Mit Biegung und Querkraft ist der Steg dort zu {used} ausgenutzt ({EC3_PLATES}, 7.2)."
            )
        length = f"{format_full(round(100 * tried[key], 1))} cm"
        forces = f"⟨F_Ed⟩ = {F_Ed}, ⟨F_Rd⟩ = {F_Rd}"
        if place.severity > 1:
            text = (
                f"{place.patch.where(member, analysis)}: Selbst bei {length} starrer Länge ist der Steg, mit "
                f"Biegung und Querkraft, zu {used} ausgenutzt ({forces}). Er ist {where} auszusteifen."
            )
            calc.note("Rippen erforderlich", text, "warning")
            continue
        needed.append(f"{where} mindestens {length} ({forces})")
        if member.options.existing and tried[key] > web_loads.DEFAULTS[key]:
            text = (
                f"Der Steg braucht {where} {length} starre Länge oder Rippen; das ist am Bestand zu prüfen."
            )
            calc.note(_NAME, text, "warning")
    if needed:
        calc.assume(
            "Starre Länge", f"Ohne Rippen {' und '.join(needed)}; der Gurt ist dort seitlich gehalten."
        )


def _write(v: Verification, effects: BeamEffects, place: _Place) -> tuple[Step, list[Step], Expr]:
    """For the full form: F_Ed, the figures that lead to F_Rd, and its formula."""
    patch, where = place.patch, place.patch.where(v.member, effects.analysis)
    v.heading(f"{_NAME} in den Steg")
    with v.calc.detailed():
        v.calc.text(f"Maßgebend ohne Steife: {where}, Typ {place.kind}, {place.case.title}.")
        F_Ed = _force(v, effects, place)
        return F_Ed, *web_resistance.record(v, place.kind, patch.length, patch.gap, patch.support)


def _record_resistance(v: Verification, formula: Expr) -> Step:
    return v.step("F_Rd", formula, "Stegwiderstand", f"{EC3_PLATES}, Gl. 6.1")


def _places(
    v: Verification,
    effects: BeamEffects,
    patches: Sequence[Patch],
    cases: Sequence[DesignCase],
    M_c_Rd: Step,
    V_Rd: Step | None,
) -> list[_Place]:
    analysis, h_w = effects.analysis, v.member.section.h - 2 * v.member.section.t_f

    @cache
    def resistance(kind: Kind, length: float, gap: float) -> float:
        return si_of(web_resistance.record(v.scratch(), kind, length, gap, None)[1])

    places = []
    for patch in patches:
        kinds: dict[Kind, bool] = {"c": patch.gap < h_w, "b": patch.through, "a": True}
        by_kind = {k: resistance(k, patch.length, patch.gap * (k == "c")) for k in kinds if kinds[k]}
        kind = min(by_kind, key=by_kind.__getitem__)
        is_end = patch.support is not None and patch.x in (0, analysis.system.length)
        for case in cases:
            if not (F := patch.force(analysis, case.combination)):
                continue
            M, V = (_size(e(case.combination), patch) for e in (analysis.moment, analysis.shear))
            alone = F / by_kind[kind]
            passing = max(V - F / 2, 0.0) / V_Rd.si if V_Rd and not is_end else 0.0
            with_moment = (alone + 0.8 * M / M_c_Rd.si) / 1.4
            places.append(_Place(patch, kind, case, F, M, V, alone, with_moment, alone + passing**1.6))
    return places


def _size(envelope: Envelope, patch: Patch) -> float:
    """The largest on both sides of the patch and in its middle."""
    sides: list[tuple[float, Side]] = [(patch.start, "left"), (patch.x, "left"), (patch.end, "right")]
    return max(abs(curve(x, side)) for curve in (envelope.upper, envelope.lower) for x, side in sides)


def _force(v: Verification, effects: BeamEffects, place: _Place) -> Step:
    case, patch = place.case, place.patch
    if patch.support is not None:
        return effects.reaction("F_Ed", case.combination, patch.support, "Auflagerkraft", source=case.source)
    return _solved(v, "F_Ed", place.F, "kN", "Last auf dem Gurt", place)


def _solved(v: Verification, symbol: str, si: float, unit: str, label: str, place: _Place) -> Step:
    """It rests on what the design moment rests on."""
    inputs = [v.calc.published["M_Ed"]]
    return v.calc.solved(v.calc.free_symbol(symbol), si, unit, label, inputs=inputs, source=place.case.source)


def _interaction(
    v: Verification, place: _Place, F_Ed: Step, F_Rd: Step, M_c_Rd: Step, V_Rd: Step | None
) -> None:
    """The short form has each only where it governs."""
    if place.M > NOISE * M_c_Rd.si:
        with v.calc.detailed(place.with_moment < place.severity):
            M, source = _solved(v, "M_Ed_F", place.M, "kNm", "Moment dort", place), f"{EC3_PLATES}, Gl. 7.2"
            used = v.step("eta_FM", F_Ed / F_Rd + 0.8 * M / M_c_Rd, "Steg mit Biegung", source)
            v.check(f"{_NAME} mit Biegung", used <= 1.4, source)
    if V_Rd and place.with_shear > place.alone * (1 + NOISE):
        with v.calc.detailed(place.with_shear < place.severity):
            V, source = _solved(v, "V_Ed_F", place.V, "kN", "Querkraft dort", place), f"{EC3_PLATES_NA}, zu 7"
            used = v.step(
                "eta_FV", F_Ed / F_Rd + ((V - F_Ed / 2) / V_Rd) ** 1.6, "Steg mit Querkraft", source
            )
            v.check(f"{_NAME} mit Querkraft", used <= 1, source)
