"""Nachweise: each group's section, its governing bar written out, and the deflections."""

import math
from collections.abc import Mapping, Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr
from calcdoc.chain.numbers import NOISE, format_fixed
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.parameters import durations
from calcdoc.rules.eurocode.steel import material as steel
from calcdoc.rules.eurocode.timber.material import characteristic
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.member import Member, look_up
from calcdoc.stages.design.candidates import limits_in_words
from calcdoc.stages.figures.section import draw_section
from calcdoc.stages.forces.frame.analysis import Peak, moments_at
from calcdoc.stages.forces.frame.choice import passes
from calcdoc.stages.forces.frame.demands import UNITS, Demand
from calcdoc.stages.forces.frame.envelope import in_words
from calcdoc.stages.forces.frame.movements import Movement
from calcdoc.stages.forces.frame.placing import own_weight
from calcdoc.stages.forces.frame.shares import Inputs, Shares
from calcdoc.stages.forces.frame.structure import Trial, Verdict
from calcdoc.stages.loads.load import Load
from calcdoc.stages.loads.summary import load_table

_LABELS = {"compression": "Druckkraft", "tension": "Zugkraft", "V": "Querkraft", "M": "Moment"}
_NEGLIGIBLE = 0.005  # a utilisation that would print as 0,00


def tag(name: str) -> str:
    """A name as a subscript."""
    return "".join(filter(str.isalnum, name))


def worst(verdicts: Sequence[Verdict]) -> Verdict | None:
    """Of equal ones the first, so that rounding never decides."""
    top = max((verdict.distance for verdict in verdicts), default=0.0)
    return next((verdict for verdict in verdicts if verdict.distance >= top * (1 - 10 * NOISE)), None)


def present(trial: Trial, inputs: Inputs, loads: Sequence[Load], place: int) -> dict[str, Member]:
    """The sections with their values and weights. The table of loads goes to `place`, beside the figure."""
    structure, calc, loads = trial.structure, trial.structure.context.calc, list(loads)
    members = {
        name: group.design.member(calc, trial.sections[name]) for name, group in structure.groups.items()
    }
    is_fruitless = any(group.spec.choose for group in structure.groups.values()) and not passes(trial)
    if len(members) == 1:
        calc.section = next(iter(members.values())).designation
    for name, member in members.items():
        group, section = structure.groups[name], member.section
        is_chosen = bool(group.spec.choose)
        how = f", gewählt aus: {limits_in_words(group.spec)}" if is_chosen else ""
        with calc.detailed(not (is_chosen or group.title)):
            calc.text(f"{group.title or 'Querschnitt'}: {member.designation}, {group.material.name}{how}")
        with calc.detailed():
            calc.figure(draw_section(section, member.count, timber=group.is_timber))
        used = {used for verdict in trial.verdicts(name) for used in verdict.member.used()} | {"A", "I_y"}
        with calc.suffixed(tag(group.title) * (len(members) > 1)):
            member.write_values(_ordered(member.trial(), used))
            inputs.system += [member.value("A"), member.value("I_y")]
            if group.spec.self_weight:
                loads.append(own_weight(member, inputs))
            else:
                calc.text(
                    f"{group.title + ': ' if group.title else ''}Das Eigengewicht ist nicht gesondert angesetzt."
                )
        calc.catalogue_row(section.row())
        for length, count in _pieces(trial, name).items():
            weight = group.weight(section) * length * count
            calc.list_material(
                section.name,
                group.material.name,
                count * member.count,
                length,
                weight,
                existing=group.spec.existing,
            )
        if member.count > 1:
            calc.assume(
                "Mehrteiliger Querschnitt", "Die Teile tragen zu gleichen Anteilen; jedes knickt für sich."
            )
    load_table(calc, loads, place)
    if not members:
        return members
    calc.section = ", ".join(dict.fromkeys(member.designation for member in members.values()))
    calc.material = ", ".join(dict.fromkeys(member.material.name for member in members.values()))
    if is_fruitless:
        calc.fail("Querschnittswahl", "Mit keinem der Querschnitte zur Wahl sind alle Nachweise erfüllt.")
    return members


def _ordered(scratch: Member, names: set[str]) -> list[str]:
    for name in sorted(names):
        scratch.value(name)
    return scratch.used()


def _pieces(trial: Trial, group: str) -> dict[float, int]:
    """How many pieces there are of each length."""
    frame, pieces = trial.analysis.frame, dict[float, int]()
    for bars in trial.structure.pieces or [[bar] for bar in range(len(frame.bars))]:
        if trial.structure.loaded.groups[bars[0]] == group:
            length = round(sum(frame.axis(bar)[0] for bar in bars), 3)
            pieces[length] = pieces.get(length, 0) + 1
    return pieces


def check_group(trial: Trial, name: str, member: Member, inputs: Inputs) -> None:
    """The bar with the largest utilisation, and that with the largest shear where shear is checked apart."""
    calc, group = member.calc, trial.structure.groups[name]
    verdicts = list(trial.verdicts(name))
    sheared = [verdict for verdict in verdicts if list(verdict.demand.peaks) == ["V"]]
    first, second = worst([verdict for verdict in verdicts if verdict not in sheared]), worst(sheared)
    if first and second and second.distance < _NEGLIGIBLE:
        second = None
    demands = [verdict.demand for verdict in (first, second) if verdict]
    if not demands:
        calc.text("Die Stäbe erhalten keine Kräfte.")
    shares = Shares(calc, trial.structure.loaded.lots, inputs)
    formulas = [
        {force: _formula(trial, shares, demand, force) for force in demand.peaks} for demand in demands
    ]
    shares.write()
    for number, (demand, own) in enumerate(zip(demands, formulas, strict=True)):
        if not number or demand.state.key != demands[0].state.key or demand.part is not demands[0].part:
            calc.text(
                f"maßgebend{' für Schub' * bool(number)}: {demand.part.name}, {state_in_words(trial, demand)}"
            )
        steps = {force: design_force(trial, calc, force, formula) for force, formula in own.items()}
        demand.check(member, steps, group)
    for note in (note for verdict in verdicts for note in verdict.member.calc.notes):
        if note["kind"] == "warning" and all(note["name"] != known["name"] for known in calc.notes):
            calc.note(note["name"], note["text"], "warning", source=note["source"])


def state_in_words(trial: Trial, demand: Demand) -> str:
    structure, case = trial.structure, demand.state.case
    words = [in_words(structure.loaded.lots, demand.state)]
    words += ["außergewöhnlich"] * (case.situation != "persistent") + ["Theorie II. Ordnung"] * demand.sways
    if structure.annex and structure.groups[demand.part.group].is_timber:
        words.append(f"KLED {durations()[case.duration][1]}")
    return ", ".join(words)


def letter(trial: Trial, force: str) -> str:
    return {"V": "V" if trial.structure.annex else "Q", "M": "M"}.get(force, "N")


def design_force(trial: Trial, calc: Calculation, force: str, formula: Expr) -> Step:
    """By size."""
    symbol = calc.free_symbol(letter(trial, force) + "_Ed" * bool(trial.structure.annex))
    return calc.step(symbol, abs(formula) if si_of(formula) < 0 else formula, _LABELS[force])


def _formula(trial: Trial, shares: Shares, demand: Demand, force: str) -> Expr:
    peak, lines = demand.peaks[force], trial.analysis.lines
    if force == "M":
        effects, sign = moments_at(trial.analysis, peak), demand.lines.M[peak.row]
    else:
        index = int(force == "V")
        effects, sign = lines[index][peak.row], demand.lines[index][peak.row]
    is_changed = demand.lines is not trial.first_order(demand.state)
    extra = math.copysign(peak.value, sign) - float(effects @ demand.state.factors) if is_changed else 0.0
    return shares.add(
        letter(trial, force), _place(trial, demand, peak), UNITS[force], effects, demand.state, extra
    )


def _place(trial: Trial, demand: Demand, peak: Peak) -> str:
    loaded, bars = trial.structure.loaded, demand.part.bars
    before = sum(loaded.frame.axis(bar)[0] for bar in bars[: bars.index(int(loaded.bar[peak.row]))])
    return (
        f"{demand.part.name}, bei {format_fixed(before + float(loaded.s[peak.row]) + peak.beyond, 2)}\u00a0m"
    )


def check_movements(trial: Trial, members: Mapping[str, Member], inputs: Inputs) -> None:
    """For each kind of limit, the place that uses most of it."""
    structure, calc = trial.structure, trial.structure.context.calc
    governing: dict[str, Movement] = {}
    for movement in trial.movements:
        known = governing.get(movement.limit.symbol)
        if known is None or movement.utilisation > known.utilisation * (1 + 10 * NOISE):
            governing[movement.limit.symbol] = movement
    for (name, is_sway), limits in structure.limits.items():
        if not limits:
            what = "Verschiebung" if is_sway else f"Durchbiegung {structure.groups[name].title}".strip()
            calc.unchecked(what, "Eine Grenze ist nicht festgelegt.")
    if not governing:
        return
    calc.heading("Gebrauchstauglichkeit")
    for name in dict.fromkeys(movement.gauge.group for movement in governing.values()):
        with calc.suffixed(tag(structure.groups[name].title) * (len(members) > 1)):
            inputs.system += _stiffness(trial, name, members[name])
    unit, shares = "mm" if calc.system.name == "kN-m" else "cm", Shares(calc, structure.loaded.lots, inputs)
    formulas = {
        symbol: shares.add(symbol[0], each.gauge.name, unit, each.effects, each.state)
        for symbol, each in governing.items()
    }
    shares.write()
    with calc.serviceability():
        for symbol, each in governing.items():
            step = calc.step(
                calc.free_symbol(symbol),
                formulas[symbol],
                each.limit.label,
                source=each.limit.combination_source,
                unit=unit,
            )
            length: Expr = 2 * each.gauge.length if each.gauge.doubled else each.gauge.length
            calc.check(
                each.limit.name,
                calc.publish(step, symbol) <= length / each.limit.ratio,
                source=each.limit.source,
            )


def _stiffness(trial: Trial, name: str, member: Member) -> list[Step]:
    group, calc = trial.structure.groups[name], member.calc
    if group.annex is None:
        unit = "kg/cm2" if group.material.allowable else "N/mm2"
        return [member.once("E", lambda: look_up(calc, "E", group.material.E, "Elastizitätsmodul", unit))]
    v = Verification(member, group.annex)
    if member.options.deflection_limit is None:
        for limit in ("w_inst", "w_fin", "w_net_fin") if group.is_timber else ("steel",):
            group.annex.declare(calc, f"limit_{limit}")
    if not group.is_timber:
        return [steel.E(v)]
    with calc.detailed():
        calc.text(
            "Die Faktoren enthalten das Kriechen mit ⟨k_def⟩. Die Schubverformung zwischen den Knoten ist enthalten."
        )
    return [characteristic(v, "E_0_mean"), characteristic(v, "G_mean"), v.k_def()]
