"""The report's account of the members: chords and posts in full, the diagonals by the governing ones."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import Expr, cos, minimum, sin
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.positions.lattice.basis import Basis, Riveting
from calcdoc.positions.lattice.design import Design, verify
from calcdoc.positions.lattice.geometry import Bar
from calcdoc.positions.lattice.girder import ART_315
from calcdoc.positions.lattice.makes import Make, is_flat, largest_rivet
from calcdoc.positions.lattice.members import Member
from calcdoc.positions.lattice.verification import MOST_RIVETS, Verification
from calcdoc.stages.design.choice import Choice

_WIDEST_FLAT, _THICKEST_FLAT = 0.08, 0.01  # m


def write_members(calc: Calculation, basis: Basis, members: Sequence[Member], design: Design) -> list[Step]:
    """Returns the area of each member."""
    chords = _chords(calc, basis, [member for member in members if member.is_chord], design)
    calc.heading("Gitterstäbe")
    with calc.hidden(basis.riveting is None):
        leg = calc.step(
            calc.free_symbol("t_G"), minimum(*(chord.steps["t"] for chord in chords)), "Gurtschenkel"
        )
    diagonals = _diagonals(calc, basis, [m for m in members if m.role == "diagonal"], design, leg)
    _overview(calc, basis, chords, diagonals, leg)
    upright = [_in_full(calc, basis, m, design, leg) for m in members if m.role in ("post", "stiffener")]
    _name_broken_rules(calc, basis, [*chords, *diagonals, *upright])
    if lost := [m.title for m in members if m.tag in design.choices and not design.choices[m.tag].best.ok]:
        calc.fail(
            "Querschnittswahl", f"Kein Querschnitt der Tafel erfüllt alle Nachweise: {', '.join(lost)}."
        )
    return [done.steps["F"] for done in (*chords, *diagonals, *upright)]


def _chords(calc: Calculation, basis: Basis, members: Sequence[Member], design: Design) -> list[Verification]:
    """A piece that mirrors an earlier one is not written out again."""
    done, first = [], dict[Hashable, Member]()
    for member in members:
        make = design.makes[member.tag]
        twin = first.setdefault((make, member.demands), member)
        with calc.hidden(twin is not member):
            done.append(_in_full(calc, basis, member, design, None))
        if twin is not member:
            calc.text(f"{member.title}: {make.name}, wie {twin.title}.")
    return done


def _in_full(
    calc: Calculation, basis: Basis, member: Member, design: Design, leg: Expr | None
) -> Verification:
    make = design.makes[member.tag]
    calc.heading(f"{member.title}: {make.name}")
    with calc.detailed():
        if member.role == "stiffener" and basis.girder.is_network and not basis.girder.steel:
            text = (
                "Das Netzwerk aus Flacheisen erhält unter jedem Lastpunkt und über den Auflagern eine Steife."
            )
            calc.note("Vertikalversteifung erforderlich", text, source=ART_315)
        if member.is_chord and (choice := design.choices.get(member.tag)) and len(choice.shown) > 1:
            _candidates(calc, member, make, choice)
    return verify(calc, basis, member, make, leg)


def _candidates(calc: Calculation, member: Member, make: Make, choice: Choice) -> None:
    rows: list[list[CellValue]] = []
    for trial in choice.shown:
        tried = replace(make, section=trial.section)
        names = (name.removesuffix(f" {member.title}").rpartition(": ")[2] for name in trial.failed)
        verdict = "gewählt" if trial is choice.best else "erfüllt"
        if trial.failed:
            verdict = f"nicht erfüllt: {', '.join(names)}"
        rows.append(
            [tried.name, Quantity.from_si(tried.area, "cm2"), utilisation_cell(trial.utilisation), verdict]
        )
    calc.table(
        ["Querschnitt", "Fläche", "⟨eta⟩", "Ergebnis"],
        rows,
        "Auswahl",
        emphasised=[choice.shown.index(choice.best)],
    )


def _diagonals(
    calc: Calculation, basis: Basis, members: Sequence[Member], design: Design, leg: Step
) -> list[Verification]:
    """The most utilised tie and strut are written out, and so is every bar that fails."""
    trials = {m.tag: verify(calc.trial(), basis, m, design.makes[m.tag], leg).calc for m in members}
    shown = {tag for tag, trial in trials.items() if not trial.ok}
    for pressed in (False, True):
        if group := [m.tag for m in members if (m.compression is not None) == pressed]:
            shown.add(max(group, key=lambda tag: round(trials[tag].utilisation or 0.0, 9)))
    done = []
    for member in members:
        with calc.hidden(member.tag not in shown):
            calc.heading(f"Gitterstab {member.title}: {design.makes[member.tag].name}", 2)
            done.append(verify(calc, basis, member, design.makes[member.tag], leg))
    return done


def _free_leg(make: Make) -> float:
    return make.section.h - make.section.t_f * (2 if make.section.shape == "U" else 1)


def _overview(
    calc: Calculation, basis: Basis, chords: list[Verification], diagonals: list[Verification], t_G: Step
) -> None:
    calc.heading("Übersicht", 2)
    riveting, is_eurocode = basis.riveting, basis.girder.steel is not None
    with_gusset = _with_gussets(calc, basis, riveting, chords, diagonals) if riveting else []
    heads = ["Stab", "Querschnitt", "Zug", "Druck"]
    heads += ["⟨eta_t⟩", "⟨eta_c⟩"] if is_eurocode else ["⟨eta_sigma⟩", "⟨eta_K⟩"]
    heads += ["⟨eta_N⟩", "Niete", "Knotenblech"] if riveting else []
    rows: dict[Bar, list[CellValue]] = {}
    for bar in diagonals:
        used = [utilisation_cell(bar.utilisation(kind)) for kind in ("stress", "buckling", "rivets")]
        cells: list[CellValue] = [
            bar.member.title,
            bar.make.name,
            bar.steps.get("Z"),
            bar.steps.get("S"),
            *used,
        ]
        rows[bar.member.bars[0]] = [*cells, bar.steps.get("n"), "ja" if bar in with_gusset else "nein"][
            : len(heads)
        ]
    title = (
        "Ausnutzung auf "
        + ("Zug, Druck" if is_eurocode else "Spannung, Knicken")
        + " und Niete" * bool(riveting)
    )
    if basis.girder.lattice.mirrors({bar: tuple(map(str, row[1:])) for bar, row in rows.items()}):
        rows = {bar: row for bar, row in rows.items() if basis.girder.lattice.is_left(bar)}
        title += "; linke Hälfte, die rechte ist gleich"
    calc.table(heads, list(rows.values()), title)
    forces = [bar.steps[symbol] for bar in diagonals for symbol in ("Z", "S") if symbol in bar.steps]
    if riveting and forces and with_gusset:
        with calc.detailed():
            _gusset_rivets(
                calc, basis, riveting, chords, max(forces, key=lambda force: round(force.si, 3)), t_G
            )


def _with_gussets(
    calc: Calculation,
    basis: Basis,
    riveting: Riveting,
    chords: list[Verification],
    diagonals: list[Verification],
) -> list[Verification]:
    """A gusset is needed where the rivets of a bar find no room on the chord itself."""
    narrowest, free = min(_free_leg(chord.make) for chord in chords), calc.free_symbol
    with calc.detailed():
        leg = calc.given(
            free("h_G"), Quantity.from_si(narrowest, "cm"), "freie Höhe der stehenden Gurtschenkel"
        )
        room = calc.step(
            free("l_G"), leg / sin(basis.net.alpha), "Platz für Niete auf der Gurtung", unit="cm"
        )
        calc.text(
            f"Ein einzelner Niet sitzt unmittelbar in der Gurtung. Ist ein Anschluss ⟨l_A⟩ länger als "
            f"⟨{room.symbol}⟩, oder "
            "besteht der Stab aus zwei Eisen, so ist ein Knotenblech erforderlich."
        )
    return [
        bar
        for bar in diagonals
        if bar.make.count > 1 or ("l_A" in bar.steps and bar.steps["l_A"].si > room.si * (1 + NOISE))
    ]


def _gusset_rivets(
    calc: Calculation, basis: Basis, riveting: Riveting, chords: list[Verification], force: Step, leg: Step
) -> None:
    """At most, a gusset passes on the forces of two of the strongest bars."""
    planes, free, rivets = min(chord.make.count for chord in chords), calc.free_symbol, riveting.rivets
    thrust = calc.step(free("T_K"), 2 * force * cos(basis.net.alpha), "Knotenblech am Gurt")
    N = rivets.capacity(minimum(basis.gusset, leg if planes == 1 else 2 * leg), planes, free("N_K"))
    n = rivets.count(thrust, N, free("n_K"), "Niete im Gurt")
    length = calc.step(
        free("l_K"), 2 * riveting.edge + (n - 1) * riveting.pitch, "Länge des Blechs", unit="cm"
    )
    calc.check("Platz für das Knotenblech", length <= basis.net.pitch)


def _name_broken_rules(calc: Calculation, basis: Basis, members: Sequence[Verification]) -> None:
    d, narrow, heavy, crowded = basis.d, [], [], []
    for done in members:
        section, title = done.make.section, done.member.title
        if largest_rivet(section, chord=done.member.is_chord) < d.si * (1 - NOISE):
            narrow.append(title)
        if is_flat(section) and max(section.h / _WIDEST_FLAT, section.b / _THICKEST_FLAT) > 1 + NOISE:
            heavy.append(title)
        if "n" in done.steps and done.steps["n"].si > MOST_RIVETS:
            crowded.append(title)
    if narrow:
        text = f"Für Niete von {d} bleibt seitlich weniger als 1,5 · ⟨{d.symbol}⟩ Rand: {', '.join(narrow)}."
        if basis.girder.steel and basis.riveting:  # the bearing resistance rests on that distance
            calc.fail("Seitlicher Randabstand der Niete", text)
        else:
            calc.note("Seitlicher Randabstand der Niete", text, "rule")
    if basis.girder.steel:
        return
    if doubtful := [done for done in members if done.is_doubtful]:
        least = min((done.steps["nu_N"] for done in doubtful), key=lambda step: step.si)
        names = ", ".join(done.member.title for done in doubtful)
        text = f"Da die Kreuzungen seitlich nachgeben, sinkt die Knicksicherheit bis auf {least}: {names}."
        calc.note("Ausbeulen des Netzwerks", text, "warning")
    if crowded:
        text = f"Mehr als {MOST_RIVETS} Niete hintereinander tragen ungleichmäßig: {', '.join(crowded)}."
        calc.note("Lange Anschlüsse", text, "warning")
    if heavy and basis.girder.is_network:
        text = (
            f"Flacheisen eines Netzwerks gehen selten über 8 cm × 1 cm hinaus, hier aber {', '.join(heavy)}."
        )
        calc.note("Abmessungen der Flacheisen", text, "rule", source=ART_315)
