"""Riveted lattice girders with parallel chords, after the Handbuch der Architektur, Art. 313–315."""

from collections.abc import Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import format_fixed
from calcdoc.positions.lattice import closing, figures
from calcdoc.positions.lattice.account import write_members
from calcdoc.positions.lattice.design import CONNECTIONS, design
from calcdoc.positions.lattice.force_steps import BarForce, ForceWriter, force_tables, record_node_loads
from calcdoc.positions.lattice.forces import NodeLoads, book_effects
from calcdoc.positions.lattice.girder import ART_315, read_girder, record_net
from calcdoc.positions.lattice.members import members_of, record_basis
from calcdoc.positions.lattice.model import Input
from calcdoc.stages.context import Context
from calcdoc.stages.forces.beam import Beam, BeamInput

__all__ = ["HISTORIC_ONLY", "Input", "calculate"]

HISTORIC_ONLY = True

_NOTABLE_EXCESS = 0.05


def calculate(spec: Input, context: Context) -> None:
    calc, girder = context.calc, read_girder(spec, context)
    lattice, under_the_beam = girder.lattice, len(calc.body) + 2  # after the heading and the beam's figure
    beam = Beam(context, BeamInput.model_construct(spans=[spec.span], loads=spec.loads))
    load_steps = list(calc.steps.values())
    net, effects = record_net(calc, girder), book_effects(lattice)
    found = design(calc, girder, net, beam.analysis, effects)
    weight = None
    if spec.self_weight:
        label = (
            f"Eigengewicht: Stäbe und {round(100 * (CONNECTIONS - 1))} % für Bleche und Niete, aufgerundet"
        )
        amount = calc.amount(found.self_weight, "kg/m")
        weight = calc.solved(
            calc.free_symbol("g_E"), amount.si, "kg/m", label, inputs=[net.l, net.h, net.pitch]
        )
        load_steps.append(weight)
    statics = beam.write(weight)
    full_load = statics.analysis.characteristic
    reactions = [
        statics.reaction(name, full_load, index, f"Auflager ⟨{name}⟩") for index, name in enumerate("AB")
    ]
    calc.figure(figures.net_figure(lattice, str(net.h)), under_the_beam)

    calc.heading("Stabkräfte")
    loads = NodeLoads.of(statics.analysis, lattice.panels)
    node_steps = record_node_loads(calc, loads, load_steps, reactions)
    writer = ForceWriter(calc, lattice, net, loads, effects, found.truss, node_steps)
    forces = writer.record()
    _write_forces(calc, writer, forces)

    calc.heading("Grundlagen der Bemessung")
    basis, members = record_basis(calc, girder, net, found.rivet), members_of(girder, writer, forces)
    calc.figure(figures.chords_figure(found.makes, basis.gusset.si))
    areas = write_members(calc, basis, members, found)
    closing.deflection(calc, girder, writer, areas)
    closing.name_the_rest(calc, girder, beam.analysis)
    beam.finish()
    closing.list_iron(calc, girder, members, found)
    top, bottom = found.makes["O"].name, found.makes["U"].name
    calc.section = f"Gurte {top}" if top == bottom else f"Gurte {top} / {bottom}"
    calc.material = girder.material.name
    web = "einfaches" if spec.multiplicity == 1 else f"{spec.multiplicity}-faches"
    calc.summary = f"{web} Gitterwerk, zulässige Spannungen"


def _write_forces(calc: Calculation, writer: ForceWriter, forces: Sequence[BarForce]) -> None:
    net = writer.net
    moment = "im gegenüberliegenden Knoten" if net.m.si == 1 else "am stärker beanspruchten Stabende"
    calc.text(
        f"Die Gurtkraft ist ⟨M⟩/⟨{net.h.symbol}⟩ mit dem Moment der Knotenlasten {moment}. Jeder Gitterstab "
        f"übernimmt den ⟨{net.m.symbol}⟩-ten Teil der Querkraft in seiner Mitte. Veränderliche Last steht "
        "jeweils nur auf den Lastpunkten, auf denen sie ungünstig wirkt, für die Gitterstäbe also einseitig."
    )
    place = len(calc.body)
    force_tables(calc, forces)
    for canvas in reversed(figures.force_figures(writer.lattice, forces, forces[0].book.unit)):
        calc.figure(canvas, place)
    for role, symbol, label in (
        ("bottom", "U_max", "Größte Kraft im Untergurt"),
        ("top", "O_max", "Größte Kraft im Obergurt"),
        ("diagonal", "D_max", "Größte Kraft in einem Gitterstab"),
    ):
        largest = max((f for f in forces if f.bar.role == role), key=lambda f: round(abs(f.book.si), 3))
        effect = largest.effect
        formula = (abs(effect) if effect.si < 0 else effect) / writer.divisor(largest.bar)
        calc.publish(calc.step(symbol, formula, f"{label}, {largest.bar.name}", source=largest.book.source))
    _compare(calc, forces)


def _compare(calc: Calculation, forces: Sequence[BarForce]) -> None:
    calc.text(
        "Zum Vergleich ist das Netz mit den gewählten Querschnitten als Gelenkfachwerk gerechnet (Pynite). "
        "Bemessen wird jeder Stab für den größeren der beiden Werte."
    )
    strongest = max(force.size for force in forces if force.bar.role == "diagonal")
    notable = [force for force in forces if force.deviation and force.size > 0.25 * strongest]
    worst = max(notable, key=lambda force: force.deviation or 0.0, default=None)
    if worst and worst.deviation and worst.deviation > _NOTABLE_EXCESS:
        text = (
            "Die Querkraft verteilt sich nicht gleichmäßig auf die Stäbe: Im Gelenkfachwerk erhält "
            f"{worst.bar.name} um {format_fixed(100 * worst.deviation, 0)} % mehr als nach dem Handbuch."
        )
        calc.note("Näherung des Handbuchs", text, source=ART_315)
