"""The sheets from top to bottom: sections, Engesser's stages, frame analysis, checks, reactions."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import Step, steps_in
from calcdoc.positions.vierendeel.choice import Search, Trial
from calcdoc.positions.vierendeel.girder import SIDES, Outline
from calcdoc.positions.vierendeel.inputs import Input
from calcdoc.positions.vierendeel.method.forces import Stage
from calcdoc.positions.vierendeel.method.ledger import absent
from calcdoc.positions.vierendeel.method.system import FORCE, panels
from calcdoc.positions.vierendeel.plan import Plan
from calcdoc.positions.vierendeel.stresses import worst_peaks
from calcdoc.positions.vierendeel.writeup import comparison, design, figures, givens, node_loads, placing
from calcdoc.positions.vierendeel.writeup.checks import Checks, Peaks, governing
from calcdoc.positions.vierendeel.writeup.deflection import write_deflection
from calcdoc.positions.vierendeel.writeup.reactions import write_reactions
from calcdoc.positions.vierendeel.writeup.recorded import Focus, RecordedLedger, Term
from calcdoc.positions.vierendeel.writeup.sections import write_sections, write_system
from calcdoc.positions.vierendeel.writeup.stages import Stages, Stammwerte
from calcdoc.rules.historic.euler import Euler
from calcdoc.stages.loads.recording import Load
from calcdoc.statics.frame_bars import Floats


@dataclass(frozen=True)
class Given:
    """What is recorded before the sections are known. `extras` are the steps of braking and temperature, and
    `ratio` is the n of the deflection limit l/n."""

    geometry: givens.Geometry
    stuff: givens.Stuff
    loads: Sequence[Load]
    extras: dict[str, Step]
    ratio: float | None


class Position:
    def __init__(
        self, spec: Input, calc: Calculation, plan: Plan, given: Given, search: Search, best: Trial
    ) -> None:
        self.spec, self.calc, self.plan, self.given = spec, calc, plan, given
        self.search, self.best, self.analysis = search, best, search.analysis
        self.girder, self.frame = best.girder, best.responses[1]
        self.peaks = [
            worst_peaks(self.analysis, best.responses, bar, member, search.limits)
            for bar, member in enumerate(self.girder.members)
        ]
        self.ledger = RecordedLedger(
            calc, _focus(plan.outline, self.peaks, self.frame.ends @ self.analysis.full)
        )

    def write(self) -> None:
        calc, given = self.calc, self.given
        stages = self._panels()
        inputs = self._inputs(stages)
        first, columns = self._engesser(stages)
        self._compare(first, columns, inputs)
        if given.stuff.expansion:
            calc.heading("Wärmespannungen")
            stages.warming(given.stuff.expansion, given.extras["warming"])
        height = given.extras["height"].si if "height" in given.extras else 0.0
        placing.write_placing(self.ledger, self.analysis, self.girder, height if self.spec.braking else None)
        self._check(stages, inputs)
        self._deflection(stages, [first.forces, *columns.get("Zuschlag", [])], inputs)
        calc.heading("Auflagerkräfte")
        write_reactions(calc, self.analysis, self.best.responses[0], inputs)
        design.write_summary(calc, self.spec, self.plan, self.girder)
        design.write_limits(calc, self.spec, self.plan, self.girder)

    def _panels(self) -> Stages:
        calc, ledger, plan, given, focus = self.calc, self.ledger, self.plan, self.given, self.ledger.focus
        sections = write_sections(calc, plan, self.girder, given.stuff)
        system = write_system(calc, plan, self.girder, given.geometry, given.stuff.E, sections)
        calc.heading("Felder und Knotenlasten")
        text = (
            "Felder und Pfosten zählen von links. Index o steht für den Obergurt, u für den Untergurt, ein "
            "Strich für das linke und zwei für das rechte Stabende. Pfostenmomente sind positiv, wenn sie "
            "unten die rechte und oben die linke Seite ziehen. Ausgeschrieben sind das Feld "
            f"{focus.panel + 1} und der Pfosten {focus.post + 1} mit den größten Randspannungen, und zwar "
            "für Vollbelastung, also alle Lasten zugleich."
        )
        if len(focus.panels) < system.n:
            text += " Wegen der Symmetrie zeigen die Tabellen dafür nur die linke Hälfte."
        if self.spec.cross_girders:
            text += " Querträger bringen die Lasten in die Knoten."
            text += " Das Eigengewicht biegt die Gurte nur in der Rahmenrechnung." * self.spec.self_weight
        calc.text(text)
        fields = panels(ledger, system)
        if not plan.outline.is_parallel or len(set(plan.outline.widths)) > 1 or len(plan.entries) > 4:
            columns = ["i_#", "k_#", "h_w_#", "omega_#", "phi_#", "s_o_#", "s_u_#", "v_o_#", "v_u_#"]
            ledger.table("Felder", "Gl. 14, 21", columns)
        return Stages(ledger, system, fields, sections)

    def _inputs(self, stages: Stages) -> Sequence[Step]:
        """All that the two analyses rest on."""
        system = stages.system
        values = [system.E, *system.widths, *system.heights, *system.levels]
        values += [value for bar in system.bars for value in (bar.F, bar.J)]
        weights = [section.weight for section in stages.sections if section.weight]
        known = [*node_loads.load_steps(self.given.loads), *self.given.extras.values(), *weights]
        return steps_in(*(value.expr for value in values if isinstance(value, Term)), *known)

    def _engesser(self, stages: Stages) -> tuple[Stammwerte, dict[str, list[Stage]]]:
        loading, uniform = node_loads.write_node_loads(stages, self.analysis, self.given.loads)
        first = stages.stammwerte(loading)
        columns = {"Stamm": [first.forces]}
        if self.spec.stages >= 2:
            columns["Zuschlag"] = [
                stages.zuschlagwerte(first, approximate=self.analysis.settings.approximate)
            ]
        lines = stages.stepped_lines(first, columns.get("Zuschlag", []))
        self.calc.figure(figures.draw_stepped_line(self.calc, self.plan.outline, *lines))
        if self.spec.stages >= 3:
            columns["Neben"] = stages.nebenspannungen([first.forces, *columns["Zuschlag"]])
        on_bars = [q for side in SIDES for q in uniform[side]]
        on_bars += [moment for side in SIDES for ends in loading.clamped[side] for moment in ends]
        if not self.spec.cross_girders and not all(map(absent, on_bars)):
            self.calc.heading("Zwischenbelastung")
            loading = node_loads.with_clamping(self.ledger, stages.system, loading, uniform)
            columns["Zwischenlast"] = [stages.between_nodes(loading)]
        return first, columns

    def _compare(self, first: Stammwerte, columns: dict[str, list[Stage]], inputs: Sequence[Step]) -> None:
        calc, ledger = self.calc, self.ledger
        calc.heading("Vergleich mit der Rahmenrechnung")
        calc.text(
            "Derselbe Träger ist unabhängig als ebener Rahmen mit biegesteifen Knoten und dehnbaren Stäben "
            "gerechnet (Weggrößenverfahren, Programm Pynite)."
        )
        for canvas in figures.draw_forces(calc, self.analysis, self.frame):
            calc.figure(canvas)
        frame = comparison.frame_stage(ledger, self.analysis, self.frame, inputs)
        total = comparison.write_comparison(ledger, columns, frame)
        comparison.control_reactions(ledger, self.frame.reactions @ self.analysis.full, first.support, inputs)
        for side in reversed(SIDES):
            for ending, stage in (("_stamm", first.forces), ("", total), ("_frame", frame)):
                for r, bar in enumerate(stage[side], 1):
                    name = f"{FORCE[side]}_{r}{ending}"
                    force = bar.N or ledger.girder().quiet.solved(name, 0.0, "Gurtkraft", "", "kN", inputs)
                    calc.publish(force.expr, name)

    def _check(self, stages: Stages, inputs: Sequence[Step]) -> None:
        calc, allowable = self.calc, self.search.limits.euler
        calc.heading("Nachweise")
        calc.text("Maßgebend ist je Stab der ungünstigere Wert aus Engessers Verfahren und Rahmenrechnung.")
        design.write_choice(calc, self.search, self.best)
        euler = Euler.record(calc, allowable) if allowable else None
        Checks(stages, self.analysis, self.given.stuff, euler, inputs).write(self.peaks)

    def _deflection(self, stages: Stages, bending: Sequence[Stage], inputs: Sequence[Step]) -> None:
        calc, ratio = self.calc, self.given.ratio
        calc.heading("Durchbiegung")
        calc.figure(figures.draw_deflected(calc, self.analysis, self.frame))
        f = write_deflection(stages, self.analysis, bending, self.best.responses, inputs)
        if ratio is None:
            calc.unchecked("Durchbiegung", "Eine Grenze ist nicht festgelegt.")
        else:
            limit = calc.step("f_zul", self.given.geometry.span / ratio, "Zulässige Durchbiegung", unit="cm")
            calc.check("Durchbiegung", f <= limit)


def _focus(outline: Outline, peaks: Peaks, ends: Floats) -> Focus:
    """If the Vollbelastung mirrors about midspan, the left half stands for the whole."""
    n, N = outline.n, ends[:, 0]
    chord, post = (
        governing(peaks, range(2 * n), ["sigma"]),
        governing(peaks, range(2 * n, 3 * n + 1), ["sigma"]),
    )
    if n > 3 and outline.mirrors(N.tolist()) and outline.mirrors(np.abs(ends[:, 1:]).sum(axis=1).tolist()):
        chord, post = min(chord, outline.twin(chord)), min(post, outline.twin(post))
        return Focus(chord % n, SIDES[chord // n], post - 2 * n, range((n + 1) // 2), range(n // 2 + 1))
    return Focus(chord % n, SIDES[chord // n], post - 2 * n, range(n), range(n + 1))
