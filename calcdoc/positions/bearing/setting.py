"""What is known before a bearing is sized: its forces, its movement and its materials."""

import re
from dataclasses import dataclass

from calcdoc.catalog.materials import Material, find_material, find_support, supports
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.chain.units import FORCE, LENGTH
from calcdoc.positions.bearing.model import Input
from calcdoc.rules.member import look_up
from calcdoc.stages.context import Context, Referenced
from calcdoc.stages.forces.reactions import extreme_sum

HANDBUCH = "Handbuch der Architektur, Art. 316"
ESSELBORN = "Esselborn 1908, § 25"

_FARTHEST = "30 m"  # from the fixed bearing, where nothing says how far it is


@dataclass(frozen=True)
class Setting:
    """`horizontal` is the friction of a movable bearing, or what a fixed one holds.

    `A_min` is the least pressure, where a fixed bearing has to hold that force with less than `A`. `clamping`
    is the moment that the girder's statics have at this support, and `thrust` a horizontal force that they
    have at a bearing which moves.
    """

    spec: Input
    material: Material
    A: Step
    b_2: Step
    allowable: Step
    horizontal: Step | None
    travel: Step | None
    A_min: Step | None
    uplift: Step | None
    clamping: Step | None
    thrust: Step | None
    under_column: bool


def given_or_assumed(
    calc: Calculation, symbol: str, value: Quantity | None, default: str, label: str
) -> Step:
    return calc.given(symbol, value or default, label if value else f"{label}, angenommen")


def record_setting(spec: Input, context: Context) -> Setting:
    calc = context.calc
    source = _force_at(context, spec.ref, context.at("ref")) if spec.ref else None
    if source:
        A = _take_reaction(context, source)
    else:
        A = calc.publish(calc.given("A", spec.force, "größter Auflagerdruck"))
    under_column = source is not None and _is_a_column(context.earlier[source.position].calc)
    label = "Breite des Stützenfußes" if under_column else "Breite des Trägers"
    b_2 = calc.given("b_2", spec.girder_width, label, unit="cm")
    allowable = _allowable_pressure(spec, calc)
    horizontal = travel = A_min = thrust = None
    if not spec.moves:
        horizontal = _held_force(spec, context, source)
        A_min = _least_pressure(calc, A) if horizontal else None
    elif A.si > 0:
        thrust = _thrust_at_a_movable_bearing(context, source)
        with calc.detailed():
            calc.heading("Reibung und Verschiebung")
        horizontal, travel = _friction(spec, calc, A), _travel(spec, context, source)
    clamping = _beside(context, source, "M_E", "Einspannmoment", "{}_M", "M_{}")
    material = find_material(spec.material)
    return Setting(
        spec,
        material,
        A,
        b_2,
        allowable,
        horizontal,
        travel,
        A_min,
        _uplift(calc, A),
        clamping,
        thrust,
        under_column,
    )


def _is_a_column(calc: Calculation) -> bool:
    return "B" not in calc.published and "M_max" not in calc.published and "l" in calc.published


def _beside(context: Context, source: Referenced | None, symbol: str, label: str, *names: str) -> Step | None:
    """What else the support of a reaction passes on; {} in a name stands for that support."""
    if source is None:
        return None
    girder, at = context.earlier[source.position].calc, context.at("ref")
    for name in (pattern.format(source.name) for pattern in names):
        # M_B of a continuous beam is a result too, but one that stays in the beam and so has no parts.
        if name in girder.load_parts or (name in girder.published and not name.startswith("M_")):
            step = girder.published[name]
            if step.si and step.dimension in (FORCE, quantity("1 kNm").dimension):
                return context.take(symbol, context.resolve(f"{source.position}.{name}", at), label, at)
    return None


def _thrust_at_a_movable_bearing(context: Context, source: Referenced | None) -> Step | None:
    """A girder that is held at one support only may as well be held at the other."""
    thrust = _beside(context, source, "H", "waagerechte Auflagerkraft", "{}_H")
    if source is None or thrust is None:
        return None
    results = context.earlier[source.position].calc.published
    if sum(name.endswith("_H") and bool(step.si) for name, step in results.items()) > 1:
        return thrust
    text = f"Dieses Lager ist beweglich; ⟨H⟩ = {thrust} muss das andere Lager des Trägers aufnehmen."
    context.calc.note("Waagerechte Kraft", text, "warning")
    return None


def _force_at(context: Context, ref: str, at: Origin) -> Referenced:
    source = context.resolve(ref, at)
    if source.step.dimension != FORCE:
        cause = f"{quoted(ref)} is {source.step.dimension.name}, not a force"
        raise InputError(cause, f'Refer to a reaction, like "{source.position}.A".', at)
    return source


def _take_reaction(context: Context, source: Referenced) -> Step:
    """The reaction goes on to the next position with its actions kept apart."""
    calc, at = context.calc, context.at("ref")
    A = context.take("A", source, "größter Auflagerdruck", at)
    taken = {source.step: A}

    def take(step: Step, symbol: str, label: str) -> Step:
        if step not in taken:
            with calc.hidden(not step.si), calc.detailed():
                taken[step] = calc.reference(symbol, step, label, origin=at)
        return taken[step]

    parts = [
        LoadPart(
            part.action,
            take(part.largest, f"A_{part.action.tag}", f"Anteil {part.action.label}"),
            take(part.least, f"A_{part.action.tag}_min", f"Anteil {part.action.label}, Kleinstwert"),
        )
        for part in source.parts
    ]
    return calc.publish(A, parts=parts)


def _least_sum(calc: Calculation) -> Expr | None:
    """The permanent load, and the variable ones that lift; None where the actions are not known."""
    parts = [part for part in calc.load_parts.get("A", ()) if not part.action.is_accidental]
    return extreme_sum(parts, -1) if parts else None


def _least_pressure(calc: Calculation, A: Step) -> Step | None:
    """None too for a girder that lifts off."""
    least = _least_sum(calc)
    if least is None:
        calc.assume("Auflast", "Die waagerechte Kraft wirkt nur zusammen mit dem vollen Auflagerdruck.")
    if least is None or not 0 < si_of(least) < A.si * (1 - NOISE):
        return None
    return calc.step("A_min", least, "kleinster Auflagerdruck")


def _uplift(calc: Calculation, A: Step) -> Step | None:
    least = _least_sum(calc)
    if least is None or si_of(least) >= -NOISE * abs(A.si):
        return None
    return calc.step("Z", -least, "abhebende Kraft")


def _allowable_pressure(spec: Input, calc: Calculation) -> Step:
    label = "zulässige Pressung"
    if spec.support is None:
        stated = calc.given("s''", spec.allowable, f"{label} des Mauerwerks", unit="stress")
        if stated.si > (hardest := max(each.upper for each in supports())) * (1 + NOISE):
            text = f"{stated} liegen über dem höchsten Tafelwert von {calc.amount(hardest, 'stress')}."
            calc.note("Zulässige Pressung", text, "warning")
        return stated
    support = find_support(spec.support)
    if spec.allowable is None:
        return look_up(calc, "s''", support.allowable, f"{label}, {support.name}", "kg/cm2")
    if spec.allowable.si > support.upper * (1 + NOISE):
        upper = calc.amount(support.upper, "stress")
        text = f"Der angesetzte Wert liegt über dem Tafelwert von höchstens {upper} für {support.name}."
        calc.note("Zulässige Pressung", text, "warning")
    return calc.given("s''", spec.allowable, f"{label}, {support.name}", unit="stress")


def _held_force(spec: Input, context: Context, source: Referenced | None) -> Step | None:
    """What the input names, together with what the girder's own loads push. Either may act either way."""
    calc, label, at = context.calc, "waagerechte Kraft am festen Lager", context.at("horizontal")
    stated, forces = spec.horizontal, list[Step]()
    if stated and stated.ref:
        forces.append(context.take("H", _force_at(context, stated.ref, at), label, at))
    elif stated:
        forces.append(calc.given("H", stated.value, label))
    if source and not (stated and stated.ref in (f"{source.position}.H", f"{spec.ref}_H")):
        own = _beside(context, source, "H_T", "waagerechte Auflagerkraft", "{}_H", "H")
        forces += [own] if own else []
    sizes: list[Expr] = [force if force.si > 0 else abs(force) for force in forces if force.si]
    if len(sizes) == 1 and isinstance(sizes[0], Step):
        return sizes[0]
    return calc.step("H_L", total(sizes), "Waagerechte Kraft am Lager") if sizes else None


def _friction(spec: Input, calc: Calculation, A: Step) -> Step:
    default, name = ("0,03", "rollenden") if spec.roller_count else ("0,2", "gleitenden")
    mu = given_or_assumed(calc, "mu", spec.friction, default, f"Beiwert der {name} Reibung")
    source = "" if spec.roller_count else ESSELBORN  # he gives the formula for sliding only
    return calc.publish(calc.step("R", mu * A, "Reibungswiderstand", source=source))


def _travel(spec: Input, context: Context, source: Referenced | None) -> Step:
    calc, label = context.calc, "Abstand vom festen Lager"
    if spec.expansion_length:
        L = calc.given("L", spec.expansion_length, label)
    elif len(spans := _spans(context, source)) == 1:
        L = calc.reference("L", spans[0], f"{label}, gleich der Stützweite")
    elif spans:
        taken = [calc.reference(f"L_{n}", span, f"Stützweite {n}") for n, span in enumerate(spans, 1)]
        L = calc.step("L", total(taken), f"{label}, höchstens")
    else:
        L = calc.given("L", _FARTHEST, f"{label}, angenommen")
        calc.assume("Dehnlänge", f"Das feste Lager ist höchstens {L} entfernt.")
    alpha = calc.given("alpha_T", "0,000012 1/K", "Wärmedehnzahl des Eisens, angenommen")
    swing = given_or_assumed(calc, "T", spec.temperature, "50 K", "Wärmeschwankung im Ganzen")
    label = "Ganzer Weg des Trägerendes"
    return calc.publish(calc.step("u", alpha * swing * L, label, unit="mm"), "travel")


def _spans(context: Context, source: Referenced | None) -> list[Step]:
    if source is None or "B" not in (girder := context.earlier[source.position].calc).load_parts:
        return []
    if "C" not in girder.load_parts and "l" in girder.steps:
        return [girder["l"]]
    named = (step for name, step in girder.published.items() if re.fullmatch(r"l_\d+", name))
    return [step for step in named if step.dimension == LENGTH]
