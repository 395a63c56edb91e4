"""Engesser's stages for the Vollbelastung: the governing panel and post in full, the others in tables."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.chain.step import Step
from calcdoc.positions.vierendeel.girder import PART_NAMES, SIDES, Part, same
from calcdoc.positions.vierendeel.method import between, neben, stamm, three_term, unsymmetric, zuschlag
from calcdoc.positions.vierendeel.method.forces import Stage, symbols, with_posts
from calcdoc.positions.vierendeel.method.ledger import Value, absent
from calcdoc.positions.vierendeel.method.system import LETTER, Loading, Panel, System
from calcdoc.positions.vierendeel.writeup.recorded import RecordedLedger, Term, spelled
from calcdoc.positions.vierendeel.writeup.sections import SectionSteps
from calcdoc.statics.frame_bars import Floats


@dataclass(frozen=True)
class Stammwerte:
    support: stamm.Reactions
    outer: Sequence[stamm.Outer]
    cuts: Sequence[stamm.Cut]
    forces: Stage


@dataclass(frozen=True)
class Stages:
    ledger: RecordedLedger
    system: System
    panels: Sequence[Panel]
    sections: Sequence[SectionSteps]

    def stammwerte(self, loading: Loading) -> Stammwerte:
        ledger, system, panels, calc = self.ledger, self.system, self.panels, self.ledger.calc
        support = stamm.reactions(ledger, system, loading)
        calc.heading("Stammwerte")
        text = (
            "Erste Stufe: Nur die Gurte verbiegen sich, jedes Feld ist statisch bestimmt. "
            "⟨Q_a⟩ und ⟨M_a⟩ sind Querkraft und Moment der äußeren Kräfte am linken Pfosten."
        )
        if system.girder.outline.is_parallel:
            text += " Bei parallelen Gurten ist die Wandquerkraft ⟨R⟩ = ⟨Q_a⟩."
        calc.text(text)
        outer = stamm.outer_forces(ledger, system, loading, support, panels)
        cuts = stamm.cuts(ledger, panels, outer)
        chords = stamm.chord_forces(ledger, panels, cuts)
        top, bottom = (symbols(side, stamm.STAMM.suffix) for side in SIDES)
        columns = ["Q_a_#", "N_a_#", "M_a_#", "M_w_#", "M_wu_#", "R_#", top.N, bottom.N]
        ledger.table("Äußere Kräfte und Gurtkräfte", "Gl. 17–19, 24, 25", columns)
        ledger.table(
            "Querkräfte und Momente der Gurte", "Gl. 23, 26", [top.Q, *top.moments, bottom.Q, *bottom.moments]
        )
        forces = with_posts(ledger, system, panels, chords, stamm.STAMM, loading.K["top"])
        post = forces["post"][ledger.focus.post]
        if ledger.number(post.Q):
            stamm.post_inflection(ledger, system, post, ledger.focus.post)
        ledger.table("Pfosten", "Gl. 27–34", symbols("post", stamm.STAMM.suffix), posts=ledger.focus.posts)
        return Stammwerte(support, outer, cuts, forces)

    def zuschlagwerte(self, first: Stammwerte, *, approximate: bool) -> Stage:
        ledger, system, panels, calc = self.ledger, self.system, self.panels, self.ledger.calc
        calc.heading("Zuschlagwerte")
        calc.text(
            "Zweite Stufe: Die Pfosten verbiegen sich. Waagerechte Kräfte ⟨Z⟩ in den Pfosten mindern die "
            "Gurtkräfte um ⟨T⟩ = Σ⟨Z⟩ und biegen die Gurte. " + self._how(approximate)
        )
        if approximate:
            stage = zuschlag.approximate(ledger, system, panels, first.forces)
        else:
            stage = unsymmetric.exact(ledger, system, panels, first.forces)
            zuschlag.approximate_moments(ledger, system, panels, first.forces)
        top, bottom = (symbols(side, zuschlag.ZUSCHLAG.suffix).moments for side in SIDES)
        if system.girder.is_mirrored:
            columns = ["a_Z_#", "r_Z_#", "T_#", "X_#", "X_u_#_gen", *bottom]
        else:
            columns = ["T_#", *top, *bottom, f"X_{LETTER[ledger.focus.side]}_#_gen"]
        self._edge_stress("zeta", stage, "Zuschlagspannung", "Gl. 56")
        if self._is_plain(first):
            self._three_term(first)
        ledger.table(
            "Zuschlagwerte; „gen“ ist der Näherungswert", "Gl. 41–57", [*columns, "O_#_Z", "U_#_Z", "S_#"]
        )
        return stage

    def stepped_lines(self, first: Stammwerte, added: Sequence[Stage]) -> list[Floats]:
        """At both ends of each panel: the outer moment, then the chord forces' share after each stage."""
        number, fields = self.ledger.number, zip(first.outer, self.panels, strict=True)
        lines = [np.array([[number(outer.M), number(outer.at_right(panel))] for outer, panel in fields])]
        for stage in (first.forces, *added):
            bent = [[[number(bar.first), number(bar.second)] for bar in stage[side]] for side in SIDES]
            lines.append(lines[-1] - np.sum(bent, axis=0))
        return lines

    def nebenspannungen(self, earlier: Sequence[Stage]) -> list[Stage]:
        ledger, system, panels, calc = self.ledger, self.system, self.panels, self.ledger.calc
        calc.heading("Nebenspannungen")
        calc.text("Dritte Stufe: Die Gurte (Index Ng) und die Pfosten der Endfelder (Index Np) dehnen sich.")
        stresses = neben.chord_stresses(ledger, panels, earlier)
        of_chords = neben.chord_strain(ledger, system, panels, stresses, neben.CHORD_STRAIN)
        self._edge_stress("nu", of_chords, "Nebenspannung aus Gurtdehnung", "Gl. 60, 67")
        of_posts = neben.post_strain(ledger, system, panels, earlier[0])
        for j in range(system.n + 1):
            formula, source = self._bending(of_chords, "post", j), "Gl. 63" if 0 < j < system.n else "Gl. 64"
            ledger.post(j).quiet(
                "nu_P_#", formula, "Nebenspannung des Pfostens aus Gurtdehnung", source, "stress"
            )
        for r in range(system.n):
            formula, label = self._bending(of_posts, ledger.focus.side, r), "Nebenspannung aus Pfostendehnung"
            ledger.panel(r).quiet("nu_#_Np", formula, label, "Gl. 71", "stress")
        columns = ["sigma_m_#", "T_#_Ng", "M_o_#_Ng", "M_u_#_Ng", "M_#_Np", "M'_#_Np", "M''_#_Np"]
        columns += ["nu_#", "nu_#_Np", "nu_P_#"]
        title = f"Nebenspannungen: ⟨nu⟩ im {PART_NAMES[ledger.focus.side]}, ⟨nu_P⟩ im linken Pfosten"
        ledger.table(title, "Gl. 58–71", columns)
        return [of_chords, of_posts]

    def between_nodes(self, loading: Loading) -> Stage:
        stage = between.stage(self.ledger, self.system, self.panels, loading)
        top, bottom = (symbols(side, between.BETWEEN.suffix).moments for side in SIDES)
        columns = ["M_E_o_#", *top, "M_E_u_#", *bottom]
        self.ledger.table("Einspannmomente und Endmomente aus Zwischenbelastung", "Gl. 74–76", columns)
        return stage

    def warming(self, expansion: Step, difference: Step) -> None:
        ledger, system = self.ledger, self.system
        formula = neben.thermal_stress(system.E, Term(expansion), Term(difference))
        sigma = ledger.girder()("sigma_t", formula, "Ersatz für die Achsspannung", "vor Gl. 72", "stress")
        stage = neben.chord_strain(ledger, system, self.panels, [sigma] * system.n, neben.WARMING)
        self._edge_stress("nu_t", stage, "Wärmespannung", "Gl. 72")
        label = "Wärmespannung im Endpfosten"
        ledger.girder()("nu_t_E", self._bending(stage, "post", 0), label, "Gl. 73", "stress")

    def _how(self, approximate: bool) -> str:
        if approximate:
            return "Genähert bleibt die Verbiegung der Pfosten durch die Kräfte ⟨Z⟩ selbst außer Ansatz."
        if self.system.girder.is_mirrored:
            return "Für jedes Feld gilt eine dreigliedrige Gleichung; die Lösung ist in sie eingesetzt."
        return (
            "Der Träger hat keine waagerechte Symmetrieachse. Gelöst sind daher drei Gleichungen je Feld. "
            "Zur Probe muss die Biegung des Untergurts die Ausbiegungen ⟨Delta⟩ der Pfosten ausgleichen."
        )

    def _is_plain(self, first: Stammwerte) -> bool:
        """A symmetric parallel girder under vertical loads."""
        girder = self.system.girder
        return girder.is_mirrored and girder.outline.is_parallel and all(absent(x.N) for x in first.outer)

    def _three_term(self, first: Stammwerte) -> None:
        ledger, system, middle = self.ledger, self.system, (self.system.n - 1) // 2
        ledger.calc.heading("Gegenrechnung als symmetrischer Parallelträger", 2)
        three_term.chord_forces(ledger, system, self.panels, first.cuts)
        J, n = system.girder.stiffnesses, system.n
        lists = system.girder.outline.widths, J[:n], J[2 * n + 1 : 3 * n]
        if n > 2 and all(same(value, values[0]) for values in lists for value in values):
            three_term.estimate(ledger, system, self.panels[middle], first.cuts[middle])

    def _edge_stress(self, symbol: str, stage: Stage, label: str, source: str) -> None:
        """In the chord that is written out, in each panel."""
        side = self.ledger.focus.side
        for r in range(self.system.n):
            self.ledger.panel(r)(
                f"{symbol}_#", self._bending(stage, side, r), f"{label}, {PART_NAMES[side]}", source, "stress"
            )

    def _bending(self, stage: Stage, part: Part, index: int) -> Value:
        """The edge stress from the larger end moment of a bar."""
        bar, W = stage[part][index], self.sections[self.system.girder.outline.bar(part, index)].W
        moment = max(bar.first, bar.second, key=lambda M: abs(self.ledger.number(M)))
        return abs(spelled(moment)) / Term(W)
