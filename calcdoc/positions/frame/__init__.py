"""Any plane frame or truss of steel, old iron or timber."""

from calcdoc.chain.errors import InputError, Problems
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.positions.frame.figure import draw_frame
from calcdoc.positions.frame.layout import Layout
from calcdoc.positions.frame.lengths import Lengths
from calcdoc.positions.frame.loads import FrameLoads
from calcdoc.positions.frame.model import Input
from calcdoc.positions.frame.stability import write_stability
from calcdoc.positions.frame.surroundings import held_nodes, name_the_anchors, name_the_clamping
from calcdoc.positions.frame.validation import validate
from calcdoc.stages.context import Context
from calcdoc.stages.forces.frame import checks
from calcdoc.stages.forces.frame.analysis import Loaded
from calcdoc.stages.forces.frame.brevity import full_form_only
from calcdoc.stages.forces.frame.choice import choose
from calcdoc.stages.forces.frame.forces import write_forces
from calcdoc.stages.forces.frame.groups import Group
from calcdoc.stages.forces.frame.reactions import pass_on_briefly, publish_larger_end, reaction_of
from calcdoc.stages.forces.frame.results import publish_forces, publish_sizes
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.stages.forces.frame.structure import Structure
from calcdoc.stages.forces.frame.trial import Trial
from calcdoc.stages.forces.reactions import Reaction
from calcdoc.statics.frame import MechanismError

__all__ = ["Input", "calculate"]

_USUAL_SWAY = 150.0
_MOST_WRITTEN = 2  # groups whose checks the short form writes out


def calculate(spec: Input, context: Context) -> None:
    validate(spec, context)
    calc, layout, groups = context.calc, Layout(spec), _groups(spec, context)
    calc.heading("System und Lasten")
    top = len(calc.body)
    lengths = Lengths(calc, layout, groups)
    inputs = Inputs([step for place in lengths.places for step in place])
    loads = FrameLoads(
        context, layout, inputs, max((part.bar.length for part in lengths.parts), key=lambda step: step.si)
    )
    sway = (spec.sway_limit, "vereinbarte Grenze") if spec.sway_limit else (_USUAL_SWAY, "angenommene Grenze")
    loaded = Loaded(layout.frame, layout.groups, loads.loading.lots)
    try:
        trial = choose(
            Structure(context, loaded, groups, lengths.parts, lengths.gauges, sways=True, sway_limit=sway)
        )
    except MechanismError as error:
        cause = f"the frame is a mechanism: node {layout.names[error.node]} can move without resistance"
        raise InputError(
            cause, "Remove a hinge, add a bar, or hold it at a further support.", context.at("supports")
        ) from None
    calc.summary = f"Stabwerk aus {len(spec.bars)} Stäben" if len(spec.bars) > 1 else "Stab"
    calc.figure(draw_frame(layout, loads), top)
    _describe(context, lengths, loads)
    members = checks.present(trial, inputs, [placed.load for placed in loads.placed], top + 1)
    write_forces(trial, inputs)
    if groups:
        write_stability(trial, inputs)
    _tabulate_bars(trial, layout, inputs)
    for name, member in members.items():
        with calc.suffixed(groups[name].tag), full_form_only(calc, name not in _most_used(trial)):
            calc.heading(f"Tragfähigkeit {groups[name].title}".strip())
            checks.check_group(trial, name, member, inputs)
        publish_sizes(member, f"_{groups[name].tag}" * (len(groups) > 1))
    checks.check_movements(trial, members, inputs)
    _pass_on(trial, layout, inputs)
    _name_the_rest(trial, layout)


def _groups(spec: Input, context: Context) -> dict[str, Group]:
    problems, groups, tags = Problems(), {}, dict[str, str]()
    for number, (name, section) in enumerate(spec.sections.items(), 1):
        plain = "".join(each for each in name if each.isalnum())[:12]
        tags[name] = plain if plain and plain not in tags.values() else f"{plain}{number}"
        with problems.gather():
            title, tag = (f"„{name}“", tags[name]) if len(spec.sections) > 1 else ("", "")
            groups[name] = Group(context, section, ("sections", name), title, tag)
    problems.raise_any()
    return groups


def _most_used(trial: Trial) -> list[str]:
    def distance(name: str) -> float:
        return round(max((verdict.distance for verdict in trial.verdicts(name)), default=0.0), 6)

    return sorted(trial.sections, key=distance, reverse=True)[:_MOST_WRITTEN]


def _describe(context: Context, lengths: Lengths, loads: FrameLoads) -> None:
    calc, nodes = context.calc, list(zip(lengths.layout.names, lengths.places, strict=True))
    with calc.detailed():
        calc.table(["Knoten", "⟨x⟩", "⟨z⟩"], [[name, *place] for name, place in nodes])
    with calc.brief():
        calc.text(
            "Knoten (⟨x⟩; ⟨z⟩): " + ", ".join(f"{name}\u00a0({x};\u00a0{z})" for name, (x, z) in nodes) + "."
        )
    if loads.placed:
        calc.text(f"Es wirken {loads.in_words()}.")
    if any(placed.load.action.is_variable for placed in loads.placed):
        with calc.detailed():
            calc.text("Veränderliche Lasten stehen stabweise und nach ihrem Sinn getrennt ungünstig.")


def _tabulate_bars(trial: Trial, layout: Layout, inputs: Inputs) -> None:
    structure, rows = trial.structure, list[list[CellValue]]()
    calc, verdicts = structure.context.calc, [v for name in structure.groups for v in trial.verdicts(name)]
    for part, bar in zip(structure.parts, layout.spec.bars, strict=True):
        start, end = (
            node + "°" * (side in bar.hinges) for side, node in (("start", bar.start), ("end", bar.end))
        )
        rows.append([f"{bar.id}\u00a0{start}–{end}", *publish_forces(trial, inputs, bar.id, [part])])
        if structure.groups:
            worst = checks.worst([verdict for verdict in verdicts if verdict.demand.part is part])
            check = worst.result.governing if worst else None
            name = check.name.rpartition(": ")[2] if check else ""
            rows[-1] += [trial.sections[part.group].name, part.bar.buckling_y, part.bar.buckling_z or "–"]
            rows[-1] += [
                utilisation_cell(check.utilisation if check else 0.0),
                name.replace(" mit Biegung", " mit ⟨M⟩"),
            ]
    heads = ["Stab", "⟨N_min⟩", "⟨N_max⟩", "⟨V⟩" if structure.annex else "⟨Q⟩", "⟨M⟩"]
    heads += ["Profil", "⟨L_y⟩", "⟨L_z⟩", "⟨eta⟩", "Nachweis"] * bool(structure.groups)
    calc.heading("Stäbe")
    calc.text(
        ("Bemessungswerte" if structure.annex else "Größtwerte")
        + "; ° ist ein Gelenk" * any(bar.hinges for bar in layout.spec.bars)
    )
    calc.table(heads, rows)
    if any(verdict.demand not in trial.decisive[verdict.demand.part] for verdict in verdicts):
        calc.text("Bei wenig ausgenutzten Stäben gilt ⟨eta⟩ für alle Größtwerte zugleich.")


def _pass_on(trial: Trial, layout: Layout, inputs: Inputs) -> None:
    context, forces = trial.structure.context, trial.analysis.reactions
    reactions, idle = list[Reaction](), list[Reaction]()
    for support in layout.frame.supports:
        name = layout.names[support.node]
        for suffix, index, is_held in (("", 1, support.y), ("_H", 0, support.x), ("_M", 2, support.rotation)):
            reaction = reaction_of(
                trial, inputs, name + suffix, forces[support.node, index], "kNm" if index == 2 else "kN"
            )
            (reactions if is_held else idle).append(reaction)
    pass_on_briefly(context, reactions, "Lastweiterleitung")
    context.calc.text(
        "Positiv wirken die Auflager nach oben, nach rechts und gegen den Uhrzeigersinn; Theorie I. Ordnung."
    )
    with context.calc.hidden():
        for reaction in idle:
            context.calc.publish(reaction.parts[0].largest, reaction.name, reaction.parts)
        for reaction in reactions:
            if "_" in reaction.name:
                publish_larger_end(context.calc, reaction.name)


def _name_the_rest(trial: Trial, layout: Layout) -> None:
    calc, groups = trial.structure.context.calc, trial.structure.groups
    name_the_anchors(trial, layout)
    if not groups:
        calc.assume("Steifigkeit", "Alle Stäbe sind gleich biegesteif und dehnstarr.")
        calc.unchecked(
            "Bemessung", "Ohne Querschnitte sind nur die Schnittgrößen ermittelt, nach Theorie I. Ordnung."
        )
        return
    name_the_clamping(trial, layout)
    held = held_nodes(trial, layout)
    nodes = ", ".join(layout.names[node] for node in held)
    text = f"Die Knoten {nodes} sind aus der Ebene und gegen Verdrehen gehalten"
    for name, group in groups.items():
        if (spacing := group.spec.lateral_restraint) is not None:
            bars = ", ".join(bar for bar, own in zip(layout.ids, layout.groups, strict=True) if own == name)
            text += f"; {bars} {f'alle {spacing}' if spacing.si else 'durchgehend'}"
    calc.assume("Seitliche Halterung", f"{text}.")
    if braced := ", ".join(layout.names[node] for node in held if node not in layout.supported):
        calc.unchecked(
            "Aussteifung", f"Was {braced} aus der Ebene hält, ist nicht Gegenstand dieser Position."
        )
    if stated := [bar.id for bar in layout.spec.bars if bar.buckling_length or bar.buckling_length_weak]:
        calc.assume("Knicklängen", f"Die von {', '.join(stated)} sind vorgegeben.")
    calc.assume("Knoten", "Die Stabachsen treffen sich in ihnen; ohne Gelenk sind sie biegesteif.")
    calc.unchecked(
        "Anschlüsse",
        "Knoten, Fußpunkte und Schwächungen der Stäbe sind für die Stabkräfte der Tabelle nachzuweisen.",
    )
