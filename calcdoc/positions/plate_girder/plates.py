"""Theoretical and practical ends of the plates (Momentendeckung): Esselborn 1908, § 24.2, Abb. 380."""

from collections.abc import Callable
from dataclasses import dataclass

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, ceil, maximum
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity, metres
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.positions.plate_girder.construction import Stretch, contains
from calcdoc.positions.plate_girder.layout import Layout, needed, practical
from calcdoc.positions.plate_girder.section import plates_in_words
from calcdoc.positions.plate_girder.work import Work
from calcdoc.rules.historic.rivets import FLANGE_PITCH
from calcdoc.stages.design.summary import summed_up

RESISTANCE = {"historic": "M_zul", "eurocode": "M_Rd"}

_LEAST_ROWS = 2
_PRINTED = 0.001  # m; ends closer than this print alike


@dataclass(frozen=True)
class Cover:
    """`layout` is where the plates lie, `theoretical` where they are needed."""

    layout: Layout
    theoretical: list[list[Stretch]]
    resistances: list[Step]


def cover_moments(work: Work, suffices: Callable[[Layout], bool]) -> Cover:
    """`suffices` says whether plates of these lengths let the other checks pass."""
    calc, length = work.calc, work.brief.length
    if not work.girder.count:
        return Cover(Layout(length, []), [], [])
    calc.heading("Momentendeckung")
    k = work.k if work.axial_stress is None else work.k - work.axial_stress
    name = RESISTANCE[work.brief.rules]
    _ = work.head_capacity  # the head rivets' own check needs it written out
    with summed_up(calc):
        resistances = [
            calc.step(f"{name}_{n}", W * k, f"Moment {plates_in_words(n)}", source=work.basis.book)
            for n, W in enumerate(work.properties.moduli)
        ]
        overlap, pitch = _overlap(work)
    moment = work.moments.magnitude()
    theoretical = needed(moment, [resistance.si for resistance in resistances])
    given = work.brief.plate_stretches
    layout = Layout(length, given) if given else _design(work, theoretical, overlap.si, suffices)
    cover = Cover(layout, theoretical, resistances)
    _table(work, cover)
    if given:
        _check_given(work, cover, overlap.si, _LEAST_ROWS * pitch)
    if used := stepped_stress(work, layout):
        calc.text("Der Träger ist statisch unbestimmt; die gestuften Platten lagern die Momente um.")
        label, limit = "Größte Randspannung mit gestufter Steifigkeit", work.k.si
        sigma = calc.solved(
            work.symbol("sigma_G"), used * limit, "stress", label, inputs=[work.M, *work.properties.moduli]
        )
        calc.check("Biegung mit gestufter Steifigkeit", sigma <= work.k)
    return cover


def stepped_stress(work: Work, layout: Layout) -> float:
    """The utilisation under the moments that the stepped stiffness gives; 0 where it changes none."""
    analysis, girder = work.effects.analysis, work.girder
    stiffness = layout.stiffness(girder)
    if analysis.system.determinate or not stiffness.steps:
        return 0.0
    pitch = work.brief.spec.pitch.si if work.brief.spec.pitch else FLANGE_PITCH[1] * girder.parts.d
    bending = max(
        abs(analysis.envelope("moment", loads, stiffness).peak(stretch).value) / girder.modulus(n)
        for loads in work.basis.combinations
        for stretch, n in layout.shortened(_LEAST_ROWS * pitch).segments()
    )
    return (bending + (work.axial_stress.si if work.axial_stress else 0.0)) / work.k.si


def _overlap(work: Work) -> tuple[Step, float]:
    """A plate is fully connected before it is needed. An open pitch is taken at its widest."""
    calc, p = work.calc, work.parts
    force = work.step("D_P", p.plate_net_area(p.delta_1) * work.k, "Kraft einer Platte")
    count = work.rivets.count(force, work.head_capacity, "n_P", "Anschlussniete")
    pitch: Expr = work.given_pitch or FLANGE_PITCH[1] * p.d
    rows = maximum(_LEAST_ROWS, ceil(count / p.angles))
    label = "Überstand"
    overlap = calc.step("l_ü", rows * pitch, label, source=work.basis.book, unit="cm")
    return overlap, work.given_pitch.si if work.given_pitch else FLANGE_PITCH[1] * work.girder.parts.d


def _design(
    work: Work, theoretical: list[list[Stretch]], overlap: float, suffices: Callable[[Layout], bool]
) -> Layout:
    """The shortest plates; where a check would then fail, one after the other runs through."""
    girder, brief = work.girder, work.brief
    # The cover of a stepped splice is at most as long as the connections of all plates.
    reach = girder.count * overlap
    covered = [(s.at.si - reach, s.at.si + reach) for s in brief.splices if "plates" in s.parts]
    least = 1 if girder.is_box else 0
    for through in range(least, girder.count + 1):
        layout = practical(theoretical, overlap, brief.length, through, covered)
        if through == girder.count or suffices(layout):
            break
    if girder.is_box:
        work.calc.text("Die erste Platte verbindet die Stehbleche und läuft über die ganze Länge.")
    if through > least:
        which = "Die erste Platte läuft" if through == 1 else f"Die Platten 1 bis {through} laufen"
        work.calc.text(f"{which} mit Rücksicht auf Steifigkeit und Stabilität über die ganze Länge.")
    return layout


def _table(work: Work, cover: Cover) -> None:
    """A plate that is nowhere needed has both theoretical ends at the largest moment."""
    calc, peak = work.calc, work.moments.peak().x
    length, is_symmetric = work.brief.length, _is_symmetric(cover)
    rows: list[list[CellValue]] = []
    with calc.hidden():
        for n, (stretches, laid) in enumerate(zip(cover.theoretical, cover.layout.plates, strict=True), 1):
            inputs = [work.M, cover.resistances[n - 1]]
            for number, stretch in enumerate(stretches or [(peak, peak)], 1):
                further = f"_{number}" if number > 1 else ""
                ends = _ends(calc, f"{n}{further}", stretch, inputs)
                calc.publish(ends[0], f"plate_{n}_from{further}")
                calc.publish(ends[1], f"plate_{n}_to{further}")
                middle = sum(stretch) / 2
                start, end = min(laid, key=lambda own: max(own[0] - middle, middle - own[1]))
                actual = [Quantity.from_si(value, "m") for value in (start, end, end - start)]
                if not (is_symmetric and 2 * stretch[0] > length * (1 + NOISE)):
                    rows.append([n, *ends, *actual])
    heads = ["Platte", "theoretisch von", "bis", "ausgeführt von", "bis", "Länge"]
    title = f"Enden der Gurtplatten, wo ⟨M⟩ = ⟨{RESISTANCE[work.brief.rules]}⟩, und wie ausgeführt"
    is_halved = len(rows) < sum(len(stretches) or 1 for stretches in cover.theoretical)
    calc.table(
        heads, rows, title + "; die rechte Hälfte ist spiegelgleich" * is_halved, source=work.basis.book
    )
    for n, stretches in enumerate(cover.theoretical, 1):
        if not stretches:
            calc.text(f"Für die Biegespannung ist Platte {n} nirgends erforderlich.")


def _is_symmetric(cover: Cover) -> bool:
    for plate in (*cover.theoretical, *cover.layout.plates):
        ends = [end for stretch in plate for end in stretch]
        if any(abs(a + b - cover.layout.length) > _PRINTED for a, b in zip(ends, ends[::-1], strict=True)):
            return False
    return True


def _ends(calc: Calculation, tag: str, stretch: Stretch, inputs: list[Step]) -> list[Step]:
    return [
        calc.solved(calc.free_symbol(f"x_{end}_{tag}"), x, "m", f"Theoretisches Ende, {side}", inputs=inputs)
        for end, side, x in zip(("von", "bis"), ("links", "rechts"), stretch, strict=True)
    ]


def _check_given(work: Work, cover: Cover, overlap: float, ineffective: float) -> None:
    """A plate counts only from its second row of rivets on."""
    calc, moduli = work.calc, work.properties.moduli
    weaker = [(s, n) for s, n in cover.layout.shortened(ineffective).segments() if n < work.girder.count]
    if weaker:
        stretch, n = max(weaker, key=lambda s: round(abs(work.moments.peak(s[0]).value) / moduli[s[1]].si))
        label = f"Moment {plates_in_words(n)}, zwei Nietreihen vom Plattenende"
        M = work.moment("M_E", label, stretch)
        sigma = calc.step("sigma_E", work.stress(M, moduli[n]), "Biegespannung dort", unit="stress")
        calc.check("Biegung am Plattenende", sigma <= work.k, source=work.basis.book)
    anchored = cover.layout.shortened(overlap * (1 - NOISE)).plates
    for n, (stretches, laid) in enumerate(zip(cover.theoretical, anchored, strict=True), 1):
        if not all(any(contains(own, stretch) for own in laid) for stretch in stretches):
            text = f"Platte {n} reicht nicht überall {metres(overlap)} über ihr theoretisches Ende hinaus."
            calc.note("Plattenanschluss", text, "rule", source=work.basis.book)
