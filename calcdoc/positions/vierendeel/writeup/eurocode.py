"""The sheets under Eurocode: sections, design forces of the frame, sway, member checks, deflection."""

import math
from collections.abc import Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.positions.vierendeel.choice import Search, Trial
from calcdoc.positions.vierendeel.eurocode import FIRST_ORDER, LEAN, LEAST_ALPHA, MemberChecks, State
from calcdoc.positions.vierendeel.girder import SIDES
from calcdoc.positions.vierendeel.method.system import FORCE
from calcdoc.positions.vierendeel.stresses import largest_deflection
from calcdoc.positions.vierendeel.writeup import design, figures
from calcdoc.positions.vierendeel.writeup.placing import placing_in_words
from calcdoc.positions.vierendeel.writeup.reactions import write_reactions
from calcdoc.positions.vierendeel.writeup.sway import write_sway
from calcdoc.positions.vierendeel.writeup.system import Given
from calcdoc.rules.eurocode.standards import EC0, EC3
from calcdoc.rules.member import Member
from calcdoc.stages.context import Context
from calcdoc.stages.trusses.combinations import Combinations
from calcdoc.stages.trusses.short_form import only_governing

_MOST_SHOWN = 4  # groups of bars in the short form


class EurocodePosition:
    def __init__(
        self, context: Context, given: Given, combinations: Combinations, judged: MemberChecks
    ) -> None:
        self.context, self.calc, self.given = context, context.calc, given
        self.combinations, self.judged, self.steel = combinations, judged, judged.basis.steel
        self.girder, self.placings = judged.girder, judged.demands.strength
        self.states = [judged.worst_state([bar], member) for bar, member in enumerate(self.girder.members)]

    def write(self, search: Search, best: Trial) -> None:
        calc, given = self.calc, self.given
        calc.heading("Querschnitte")
        members, sections = self._sections()
        design.write_choice(calc, search, best)
        calc.heading("Schnittgrößen")
        inputs = [*given.steps, *sections, *self.combinations.write(calc)]
        inputs += self._analysis(inputs)
        self._checks(members, inputs)
        calc.heading("Durchbiegung")
        sag = largest_deflection(self.judged.demands.use, self.judged.frame)
        w = calc.solved("w_max", sag, "mm", "Größte Durchbiegung", inputs=inputs, source=f"{EC0}, Gl. 6.14b")
        calc.publish(calc.publish(w), "f_max")
        self.steel.check_deflection(calc, w, given.geometry.span)
        self._publish_chord_forces(inputs)
        write_reactions(
            self.context, self.placings.cases, self.judged.frame, self.combinations.singles, inputs
        )
        design.write_summary(calc, given.spec, given.plan, self.girder)
        design.write_limits(calc, given, self.girder)

    def _sections(self) -> tuple[list[Member], list[Step]]:
        """One member for each table of the input, and the values that the frame rests on."""
        calc, members, steps = self.calc, [], list[Step]()
        rows: list[list[CellValue]] = []
        for entry in self.given.plan.entries:
            chosen = self.girder.members[entry.bars[0]]
            members.append(member := self.steel.member(calc, chosen.section, chosen.count))
            with calc.detailed(), calc.suffixed(entry.tag):
                own = [member.value("A"), member.value("I_y")]
                own += [member.weight("g_E")] if self.given.spec.self_weight else []
            calc.catalogue_row(chosen.section.row())
            rows.append([entry.name, chosen.name, *own])
            steps += own
        heads = ["Stäbe", "Querschnitt", "⟨A⟩", "⟨I_y⟩", "⟨g_E⟩"]
        with calc.brief():
            calc.table(heads[: len(rows[0])], rows, "Querschnittswerte")
        if any(member.haunch for member in self.girder.members):
            calc.text("Verstärkungen an den Knoten zählen für die Steifigkeit, nicht für den Widerstand.")
        return members, steps

    def _analysis(self, inputs: Sequence[Step]) -> list[Step]:
        """Returns what enters the design forces besides the inputs."""
        calc, (_, state) = self.calc, max(self.states, key=lambda entry: entry[0])
        calc.text(
            "Ebener Rahmen mit biegesteifen Knoten; veränderliche Lasten stehen je Stab am ungünstigsten."
        )
        added = [calc.lookup("phi", LEAN, "Schiefstellung der Pfosten", source=f"{EC3}, 5.3.2(3)")]
        name, loads = (
            self.girder.outline.bar_name(state.bar),
            self.placings.combinations[state.placing.row].name,
        )
        caption = f"Schnittgrößen erster Ordnung in der für {name} maßgebenden Laststellung, {loads}"
        weights = self.placings.weights(state.placing)
        figures.write_forces(calc, self.judged.frame, weights, caption, shear="V")
        if (alpha := write_sway(calc, self.judged, [*inputs, *added], self.girder.E)) is None:
            return added
        if alpha.si >= FIRST_ORDER:
            calc.text(f"Mit ⟨alpha_cr⟩ ≥ 10 genügt Theorie erster Ordnung ({EC3}, 5.2.1(3)).")
            return added
        calc.check("Ausweichen in der Ebene", alpha >= LEAST_ALPHA, source=f"{EC3}, 5.2.2(5)")
        formula = 1 / (
            1 - 1 / (alpha if alpha.si >= LEAST_ALPHA else calc.given("alpha_min", LEAST_ALPHA, "Grenze"))
        )
        return [*added, calc.step("k_II", formula, "Faktor auf ⟨M⟩ und ⟨V⟩", source=f"{EC3}, Gl. 5.4")]

    def _checks(self, members: Sequence[Member], inputs: Sequence[Step]) -> None:
        """The governing bar of each group is written out."""
        calc, entries, outline = self.calc, self.given.plan.entries, self.girder.outline
        worst = [max((self.states[bar] for bar in e.bars), key=lambda own: round(own[0], 6)) for e in entries]
        shown = sorted(range(len(entries)), key=lambda index: -worst[index][0])[:_MOST_SHOWN]
        for index, (entry, member, (_, state)) in enumerate(zip(entries, members, worst, strict=True)):
            with calc.detailed(index not in shown), calc.suffixed(entry.tag):
                calc.heading(f"{outline.bar_name(state.bar)}: {self.girder.members[state.bar].name}")
                calc.text(self.placings.combinations[state.placing.row].name)
                with calc.detailed():
                    calc.text(
                        placing_in_words(calc, self.placings, state.placing) or "Alle Lasten stehen fest."
                    )
                with only_governing(calc) as kept:
                    kept += filter(None, [self.judged.check(member, state, inputs).governing])
        with calc.detailed():
            calc.heading("Alle Stäbe")
            _table(calc, self.judged, self.states)

    def _publish_chord_forces(self, inputs: Sequence[Step]) -> None:
        """Of the unfactored loads, as under historic rules."""
        calc, outline = self.calc, self.girder.outline
        normals = self.judged.frame.ends[:, 0] @ self.judged.demands.analysis.full
        with calc.hidden():
            for side in SIDES:
                for r in range(outline.n):
                    name, si = f"{FORCE[side]}_{r + 1}", float(normals[outline.bar(side, r)])
                    step = calc.solved(
                        calc.free_symbol(name), si, "kN", "Gurtkraft, charakteristisch", inputs=inputs
                    )
                    calc.publish(calc.publish(step, name), f"{name}_frame")


def _table(calc: Calculation, judged: MemberChecks, states: Sequence[tuple[float, State]]) -> None:
    outline, title = judged.girder.outline, "Je Stab die maßgebende Laststellung"
    if outline.n > 3 and outline.mirrors([round(used, 4) for used, _ in states]):
        states = [entry for bar, entry in enumerate(states) if bar <= outline.twin(bar)]
        title += "; linke Hälfte, die rechte ist gleich"
    rows: list[list[CellValue]] = [
        [
            outline.bar_name(state.bar),
            judged.demands.strength.combinations[state.placing.row].name.partition(":")[0],
            calc.amount(max(-state.compression, state.tension, key=abs), "kN"),
            calc.amount(state.V, "kN"),
            calc.amount(state.M, "kNm"),
            utilisation_cell(used if math.isfinite(used) else None),
        ]
        for used, state in states
    ]
    calc.table(["Stab", "aus", "⟨N_Ed⟩", "⟨V_Ed⟩", "⟨M_Ed⟩", "⟨eta⟩"], rows, title)
