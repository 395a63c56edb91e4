"""Schnittgrößen: the combinations, the diagrams, equilibrium, and the extremes as results."""

from collections.abc import Mapping

import numpy as np

from calcdoc.chain.actions import PERMANENT
from calcdoc.chain.expression import total
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.rules.eurocode.combinations import factor_names
from calcdoc.rules.eurocode.standards import EC0
from calcdoc.stages.forces.frame.analysis import Analysis, largest_moment
from calcdoc.stages.forces.frame.diagrams import draw_diagrams
from calcdoc.stages.forces.frame.envelope import Envelope, State, in_words, unfactored
from calcdoc.stages.forces.frame.loading import resultant
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.stages.forces.frame.trial import Trial

_SUMS = (
    ("H", "kN", "waagerechten Kräfte"),
    ("V", "kN", "lotrechten Kräfte"),
    ("M", "kNm", "Momente um den Ursprung"),
)


def write_forces(trial: Trial, inputs: Inputs) -> None:
    structure, calc = trial.structure, trial.structure.context.calc
    calc.heading("Schnittgrößen")
    _combinations(trial)
    with calc.detailed():
        calc.text(
            "Weggrößenverfahren, linear elastisch. Zug ist positiv; Momente liegen auf der Zugseite. "
            "Günstige veränderliche Lasten sind fortgelassen."
        )
    caption = "Grenzlinien der Bemessungswerte, Theorie I. Ordnung" if structure.annex else "Grenzlinien"
    calc.figure(
        draw_diagrams(calc, trial.analysis, structure.envelope, caption, "V" if structure.annex else "Q")
    )
    _equilibrium(trial, inputs)
    _extremes(trial, inputs)


def _combinations(trial: Trial) -> None:
    calc, annex, cases = trial.structure.context.calc, trial.structure.annex, trial.structure.envelope.cases
    if annex is None:
        return
    with calc.general():
        for name in factor_names(annex, cases):
            annex.record(calc, name)
    equations = "6.10" + " und 6.11b" * any(case.situation != "persistent" for case in cases)
    if len(cases) > 1:
        calc.text(f"Untersucht sind {len(cases)} Kombinationen nach {EC0}, Gl. {equations}.")


def _equilibrium(trial: Trial, inputs: Inputs) -> None:
    """The loads are summed from their own values, apart from the solver."""
    analysis, structure = trial.analysis, trial.structure
    calc, lots = structure.context.calc, structure.loaded.lots
    _, _, worst = structure.envelope.worst(np.abs(analysis.reactions[:, :2]).sum(axis=(0, 1))[None])
    permanent = State(worst.case, np.eye(len(lots))[0])
    states = {"G": (permanent, PERMANENT.label)}
    if worst.factors[1:].any():
        states["LK"] = worst, in_words(lots, worst)
    rows: list[list[CellValue]] = []
    pairs: list[tuple[str, Step, Step]] = []
    for tag, (state, name) in states.items():
        rows.append([name])
        for (letter, unit, noun), values in zip(_SUMS, _sums(analysis, state), strict=True):
            with calc.hidden():
                load, held = (
                    calc.solved(
                        calc.free_symbol(f"{letter}_{side}_{tag}"),
                        value,
                        unit,
                        f"Summe der {noun}, {whose}",
                        inputs=inputs.of(),
                    )
                    for side, whose, value in zip(("L", "R"), ("Lasten", "Auflager"), values, strict=True)
                )
            rows[-1] += [load, held]
            pairs += [(f"Σ⟨{letter}⟩ = 0, {name}", load, held)] if any(values) else []
    heads = [head for letter, _, _ in _SUMS for head in (f"Σ⟨{letter}⟩", "Lager")]
    calc.table(["Gleichgewicht", *heads], rows)
    with calc.detailed():
        for name, load, held in pairs:
            calc.control(name, total([load, held]), calc.amount(0.0, load.unit.text), tolerance=1e-4)


def _sums(analysis: Analysis, state: State) -> list[tuple[float, float]]:
    """For H, V and M: those of the loads, and those of the supports."""
    frame = analysis.frame
    loads = np.array([(0.0, 0.0, 0.0), *(resultant(frame, load) for load in analysis.loads(state.factors))])
    (x, y), (fx, fy, moment) = np.array(frame.nodes).T, (analysis.reactions @ state.factors).T
    held = np.array([fx, fy, moment + x * fy - y * fx]).T
    noise = 1e4 * NOISE * max(np.abs(loads).max(), np.abs(held).max())
    sums = np.array([loads.sum(axis=0), held.sum(axis=0)]).T
    return [(load, support) for load, support in np.where(np.abs(sums) > noise, sums, 0.0).tolist()]


def _extremes(trial: Trial, inputs: Inputs) -> None:
    """M_max and M_min are unfactored. M_Ed and V_Ed govern, which in timber goes with k_mod."""
    structure, analysis = trial.structure, trial.analysis
    calc, loaded = structure.context.calc, structure.loaded
    envelope, found = Envelope(loaded.lots, unfactored(loaded.lots)), dict[str, tuple[float, str, str]]()
    for symbol, sign, label in (("M_max", 1, "Größtes Moment"), ("M_min", -1, "Kleinstes Moment")):
        value = 0.0
        for bar in range(len(loaded.groups)):
            rows = loaded.rows([bar])
            _, V, M = trial.first_order(envelope.worst(sign * analysis.lines.M[rows])[2])
            value = max(value, largest_moment(loaded, sign * M, sign * V, rows).value)
        found[symbol] = (
            sign * value * (value > 10 * analysis.noise.sum()),
            "kNm",
            f"{label}, ohne Sicherheitsbeiwerte",
        )
    if structure.annex:
        demands = [demand for own in trial.demands.values() for demand in own]
        for force, unit, label in (("M", "kNm", "Maßgebendes Moment"), ("V", "kN", "Maßgebende Querkraft")):
            measured = [
                (d.size(force) / _strength(trial, d.part.group, d.state), d.size(force)) for d in demands
            ]
            found[f"{force}_Ed"] = max(measured, default=(0.0, 0.0))[1], unit, label
    steps: dict[str, Step] = {}
    with calc.hidden():
        for name, (value, unit, label) in found.items():
            symbol = calc.free_symbol(f"{name}_max" if name.endswith("Ed") else name)
            steps[name] = calc.publish(
                calc.solved(symbol, value + 0.0, unit, label, inputs=inputs.of()), name
            )
    with calc.detailed(bool(structure.groups)):
        _tabulate(trial, steps)


def _tabulate(trial: Trial, steps: Mapping[str, Step]) -> None:
    rows: list[list[CellValue]] = [[step.label, f"⟨{step.symbol}⟩", step] for step in steps.values()]
    trial.structure.context.calc.table(["Größtwerte", "", ""], rows)


def _strength(trial: Trial, group: str, state: State) -> float:
    return trial.structure.groups[group].strength(state.case) if trial.structure.groups else 1.0
