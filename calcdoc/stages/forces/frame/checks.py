"""Nachweise: each group's section, its governing bar written out, and the deflections."""

import math
from collections.abc import Mapping, Sequence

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
from calcdoc.stages.forces.frame.brevity import full_form_only, governing_only, into_the_row
from calcdoc.stages.forces.frame.choice import passes
from calcdoc.stages.forces.frame.demands import UNITS, Demand
from calcdoc.stages.forces.frame.envelope import State, in_words
from calcdoc.stages.forces.frame.groups import Group
from calcdoc.stages.forces.frame.movements import Movement
from calcdoc.stages.forces.frame.placing import own_weight
from calcdoc.stages.forces.frame.shares import Inputs, Shares, Sum
from calcdoc.stages.forces.frame.trial import Trial, Verdict
from calcdoc.stages.loads.load import Load
from calcdoc.stages.loads.summary import load_table
from calcdoc.statics.frame_bars import Floats

_LABELS = {"compression": "Druckkraft", "tension": "Zugkraft", "V": "Querkraft", "M": "Moment"}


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
    if members:
        calc.section = ", ".join(dict.fromkeys(member.designation for member in members.values()))
        calc.material = ", ".join(dict.fromkeys(member.material.name for member in members.values()))
    if titles := [_title(structure.groups[name], member) for name, member in members.items()]:
        with calc.detailed(len(titles) == 1 and "gewählt" not in titles[0]):
            calc.text("; ".join(titles))
    for name, member in members.items():
        group, section = structure.groups[name], member.section
        with calc.detailed():
            calc.figure(draw_section(section, member.count, timber=group.is_timber))
        used = {used for verdict in trial.verdicts(name) for used in verdict.member.used()} | {"A", "I_y"}
        with calc.suffixed(group.tag):
            _write_values(member, _ordered(member.trial(), used))
            inputs.system += [member.value("A"), member.value("I_y")]
            if group.spec.self_weight:
                loads.append(own_weight(member, inputs))
            else:
                calc.text(f"Das Eigengewicht von {member.designation} ist nicht gesondert angesetzt.")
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
    if is_fruitless:
        calc.fail("Querschnittswahl", "Mit keinem der Querschnitte zur Wahl sind alle Nachweise erfüllt.")
    return members


def _title(group: Group, member: Member) -> str:
    how = f", gewählt ({limits_in_words(group.spec)})" if group.spec.choose else ""
    return f"{group.title or 'Querschnitt'} {member.designation}, {group.material.name}{how}"


def _write_values(member: Member, names: Sequence[str]) -> None:
    """The values of several sections share one row in the short form."""
    calc = member.calc
    is_one_of_several = calc.section != member.designation and member.count == 1
    with full_form_only(calc, is_one_of_several):
        member.write_values(names)
    if is_one_of_several:
        into_the_row(calc, [member.value(name) for name in names])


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
    governing = [worst([verdict for verdict in verdicts if verdict not in sheared]), worst(sheared)]
    demands = [verdict.demand for verdict in governing if verdict]
    if not demands:
        calc.text("Die Stäbe erhalten keine Kräfte.")
        return
    calc.text(f"maßgebend {demands[0].part.name}: {state_in_words(trial, demands[0])}")
    shares = Shares(calc, trial.structure.loaded.lots, inputs)
    forces = [{force: shares.add(_sum(trial, demand, force)) for force in demand.peaks} for demand in demands]
    shares.write()
    with governing_only(calc):
        for demand, steps in zip(demands, forces, strict=True):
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


def force_sum(trial: Trial, force: str, where: str, effects: Floats, state: State, extra: float = 0.0) -> Sum:
    """`force` is a key of UNITS."""
    symbol = {"V": "V_Ed", "M": "M_Ed", "tension": "N_t_Ed", "compression": "N_Ed"}[force]
    if trial.structure.annex is None:
        symbol = symbol.removesuffix("_Ed").replace("V", "Q")
    return Sum(
        symbol=symbol,
        label=_LABELS[force],
        where=where,
        unit=UNITS[force],
        effects=effects,
        state=state,
        extra=extra,
    )


def _sum(trial: Trial, demand: Demand, force: str) -> Sum:
    peak, lines = demand.peaks[force], trial.analysis.lines
    if force == "M":
        effects, sign = moments_at(trial.analysis, peak), demand.lines.M[peak.row]
    else:
        index = int(force == "V")
        effects, sign = lines[index][peak.row], demand.lines[index][peak.row]
    is_changed = demand.lines is not trial.first_order(demand.state)
    extra = math.copysign(peak.value, sign) - float(effects @ demand.state.factors) if is_changed else 0.0
    return force_sum(trial, force, _place(trial, demand, peak), effects, demand.state, extra)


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
        with calc.suffixed(structure.groups[name].tag):
            inputs.system += _stiffness(trial, name, members[name])
    unit, shares = "mm" if calc.system.name == "kN-m" else "cm", Shares(calc, structure.loaded.lots, inputs)
    steps = {
        symbol: calc.publish(shares.add(_moved(each, unit)), symbol) for symbol, each in governing.items()
    }
    shares.write()
    with calc.serviceability():
        for symbol, each in governing.items():
            length: Expr = 2 * each.gauge.length if each.gauge.doubled else each.gauge.length
            calc.check(each.limit.name, steps[symbol] <= length / each.limit.ratio, source=each.limit.source)


def _moved(movement: Movement, unit: str) -> Sum:
    limit, where = movement.limit, movement.gauge.name
    return Sum(
        symbol=limit.symbol,
        label=limit.label,
        where=where,
        unit=unit,
        effects=movement.effects,
        state=movement.state,
        source=limit.combination_source,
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
        calc.text("Die Faktoren enthalten ⟨k_def⟩, die Anteile auch die Schubverformung zwischen den Knoten.")
    return [characteristic(v, "E_0_mean"), characteristic(v, "G_mean"), v.k_def()]
