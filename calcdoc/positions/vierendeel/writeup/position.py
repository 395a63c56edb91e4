"""The sheets under historic rules: sections, Engesser's stages, frame analysis, checks, reactions."""

from collections.abc import Sequence

import numpy as np

from calcdoc.chain.step import Step, steps_in
from calcdoc.positions.vierendeel.choice import Search, Trial
from calcdoc.positions.vierendeel.girder import SIDES, Outline
from calcdoc.positions.vierendeel.judges import AllowableStresses
from calcdoc.positions.vierendeel.method.forces import Stage
from calcdoc.positions.vierendeel.method.ledger import absent
from calcdoc.positions.vierendeel.method.system import FORCE, panels
from calcdoc.positions.vierendeel.writeup import comparison, design, figures, node_loads, placing
from calcdoc.positions.vierendeel.writeup.checks import Checks, Peaks, governing
from calcdoc.positions.vierendeel.writeup.construction import draw_construction
from calcdoc.positions.vierendeel.writeup.deflection import write_deflection
from calcdoc.positions.vierendeel.writeup.gaps import name_the_gaps
from calcdoc.positions.vierendeel.writeup.material import Stuff
from calcdoc.positions.vierendeel.writeup.reactions import write_reactions
from calcdoc.positions.vierendeel.writeup.recorded import Focus, RecordedLedger, Term
from calcdoc.positions.vierendeel.writeup.sections import write_sections, write_system
from calcdoc.positions.vierendeel.writeup.stages import Stages, Stammwerte
from calcdoc.positions.vierendeel.writeup.sway import write_sway
from calcdoc.positions.vierendeel.writeup.system import Given
from calcdoc.stages.context import Context
from calcdoc.stages.trusses.steel import check_deflection
from calcdoc.statics.frame_bars import Floats


class Position:
    def __init__(
        self,
        context: Context,
        given: Given,
        stuff: Stuff,
        search: Search,
        best: Trial,
        judged: AllowableStresses,
    ) -> None:
        self.context, self.calc, self.given, self.stuff = context, context.calc, given, stuff
        self.spec, self.plan, self.search, self.best, self.judged = (
            given.spec,
            given.plan,
            search,
            best,
            judged,
        )
        self.analysis, self.girder, self.frame = judged.demands.analysis, judged.girder, judged.frame
        self.peaks = [judged.peaks(bar, member) for bar, member in enumerate(self.girder.members)]
        focus = _focus(self.plan.outline, self.peaks, self.frame.ends @ self.analysis.full)
        self.ledger = RecordedLedger(self.calc, focus)

    def write(self, ratio: float) -> None:
        """`ratio` is the n of the deflection limit l/n."""
        calc, given = self.calc, self.given
        stages = self._panels()
        inputs = self._inputs(stages)
        with calc.detailed():
            first, columns = self._engesser(stages)
        self._compare(first, columns, inputs)
        with calc.detailed():
            if given.warming:
                calc.heading("Wärmespannungen")
                stages.warming(*given.warming)
            push = self.spec.braking or self.spec.horizontal
            height = None if push is None else push.height.si if push.height else 0.0
            placing.write_placing(self.ledger, self.analysis, self.girder, height)
        self._check(stages, inputs)
        calc.heading("Durchbiegung")
        with calc.detailed():
            calc.figure(figures.draw_deflected(calc, self.analysis, self.frame))
        f = write_deflection(stages, self.judged, [first.forces, *columns.get("Zuschlag", [])], inputs)
        check_deflection(calc, f, given.geometry.span, ratio)
        write_reactions(self.context, self.analysis.cases, self.judged.engesser, {}, inputs)
        design.write_summary(calc, self.spec, self.plan, self.girder)
        name_the_gaps(calc, self.plan, self.judged, self.peaks)
        design.write_limits(calc, given, self.girder)

    def _panels(self) -> Stages:
        calc, ledger, plan = self.calc, self.ledger, self.plan
        sections = write_sections(calc, plan, self.girder, self.stuff)
        system = write_system(calc, plan, self.girder, self.given.geometry, self.stuff.E, sections)
        with calc.detailed():
            calc.heading("Felder und Knotenlasten")
            calc.text(self._conventions())
            fields = panels(ledger, system)
            if not plan.outline.is_parallel or len(set(plan.outline.widths)) > 1 or len(plan.entries) > 4:
                columns = ["i_#", "k_#", "h_w_#", "omega_#", "phi_#", "s_o_#", "s_u_#", "v_o_#", "v_u_#"]
                ledger.table("Felder", "Gl. 14, 21", columns)
        return Stages(ledger, system, fields, sections)

    def _conventions(self) -> str:
        focus = self.ledger.focus
        text = (
            "Felder und Pfosten zählen von links. Index o steht für den Obergurt, u für den Untergurt, ein "
            "Strich für das linke und zwei für das rechte Stabende. Pfostenmomente sind positiv, wenn sie "
            "unten die rechte und oben die linke Seite ziehen. Ausgeschrieben sind das Feld "
            f"{focus.panel + 1} und der Pfosten {focus.post + 1} mit den größten Randspannungen, und zwar "
            "für Vollbelastung, also alle Lasten zugleich."
        )
        if cases := [action.label for action in self.analysis.cases.full_actions if action.case]:
            text += f" Von den Lastfällen, die einander ausschließen, gehört dazu: {', '.join(cases)}."
        if len(focus.panels) < self.plan.outline.n:
            text += " Wegen der Symmetrie zeigen die Tabellen dafür nur die linke Hälfte."
        if self.spec.cross_girders:
            text += " Querträger bringen die Lasten in die Knoten."
        if self.spec.cross_girders and self.spec.self_weight:
            text += " Das Eigengewicht biegt die Gurte nur in der Rahmenrechnung."
        return text

    def _inputs(self, stages: Stages) -> Sequence[Step]:
        """All that the two analyses rest on."""
        values = [stages.system.E, *(value for bar in stages.system.bars for value in (bar.F, bar.J))]
        weights = [section.weight for section in stages.sections if section.weight]
        return steps_in(
            *(value.expr for value in values if isinstance(value, Term)), *self.given.steps, *weights
        )

    def _engesser(self, stages: Stages) -> tuple[Stammwerte, dict[str, list[Stage]]]:
        loads = [load for load in self.given.loads if load.action in self.analysis.cases.full_actions]
        loading, uniform = node_loads.write_node_loads(stages, self.analysis, loads)
        first = stages.stammwerte(loading)
        if construction := draw_construction(self.calc, self.girder):
            self.calc.figure(construction)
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
            loading = node_loads.with_clamping(stages, loading, uniform, clear=self.spec.clear_width)
            columns["Zwischenlast"] = [stages.between_nodes(loading)]
        return first, columns

    def _compare(self, first: Stammwerte, columns: dict[str, list[Stage]], inputs: Sequence[Step]) -> None:
        calc, ledger = self.calc, self.ledger
        with calc.brief():
            calc.heading("Schnittgrößen")
            calc.text("Gerechnet nach Engesser 1913 und unabhängig davon als ebener Rahmen.")
        with calc.detailed():
            calc.heading("Vergleich mit der Rahmenrechnung")
            calc.text(
                "Derselbe Träger ist unabhängig als ebener Rahmen mit biegesteifen Knoten und dehnbaren "
                "Stäben gerechnet (Weggrößenverfahren)."
            )
        caption = "Schnittgrößen der Rahmenrechnung bei Vollbelastung, mit den Größtwerten"
        figures.write_forces(calc, self.frame, self.analysis.full, caption)
        with calc.detailed():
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
        calc = self.calc
        calc.heading("Nachweise")
        calc.text("Maßgebend ist je Stab der ungünstigere Wert beider Verfahren.")
        design.write_choice(calc, self.search, self.best)
        if alpha := write_sway(calc, self.judged, [*inputs, self.stuff.euler.E], self.stuff.euler.E.si):
            calc.check("Ausweichen in der Ebene", alpha >= self.stuff.euler.safety)
        Checks(stages, self.judged, self.given, self.stuff, inputs).write(self.peaks)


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
