"""What is known before a bearing is sized: its forces, its movement and its materials."""

from dataclasses import dataclass

from calcdoc.catalog.materials import Material, find_material, find_support
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Origin, quoted
from calcdoc.chain.expression import total
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import LoadPart, Step
from calcdoc.chain.units import FORCE
from calcdoc.positions.bearing.model import Input
from calcdoc.rules.member import look_up
from calcdoc.stages.context import Context, Referenced

HANDBUCH = "Handbuch der Architektur, Art. 316"
ESSELBORN = "Esselborn 1908, § 25"


@dataclass(frozen=True)
class Setting:
    """`horizontal` is the friction of a movable bearing, or what a fixed one holds.

    `A_min` is the least pressure, where a fixed bearing has to hold that force with less than `A`.
    """

    spec: Input
    material: Material
    A: Step
    b_2: Step
    allowable: Step
    horizontal: Step | None
    travel: Step | None
    A_min: Step | None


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
    b_2 = calc.given("b_2", spec.girder_width, "Breite des Trägers", unit="cm")
    allowable = _allowable_pressure(spec, calc)
    horizontal, travel = _held_force(spec, context, source), None
    A_min = _least_pressure(calc, A) if horizontal else None
    if spec.moves and A.si > 0:
        calc.heading("Reibung und Verschiebung")
        horizontal, travel = _friction(spec, calc, A), _travel(spec, context, source)
    return Setting(spec, find_material(spec.material), A, b_2, allowable, horizontal, travel, A_min)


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
            with calc.hidden():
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
    if len(parts) > 1:
        rows: list[list[str | Step]] = [[part.action.label, part.largest, part.least] for part in parts]
        calc.table(["Einwirkung", "größter Anteil", "kleinster Anteil"], rows, "Anteile des Auflagerdrucks")
    least = sum(min(p.least.si, 0.0) if p.action.is_variable else p.least.si for p in parts)
    if least < -NOISE * abs(A.si):
        calc.unchecked(
            "Verankerung gegen Abheben",
            f"Der Träger hebt mit bis zu {calc.amount(-least, 'kg')} ab; das Lager überträgt nur Druck.",
        )
    return calc.publish(A, parts=parts)


def _least_pressure(calc: Calculation, A: Step) -> Step | None:
    """None too for a girder that lifts off: that needs an anchorage, which is named as not checked."""
    parts = calc.load_parts.get("A", ())
    least = [part.least for part in parts if part.least.si < 0 or not part.action.is_variable]
    if not 0 < sum(step.si for step in least) < A.si * (1 - NOISE):
        return None
    return calc.step("A_min", total(least), "kleinster Auflagerdruck")


def _allowable_pressure(spec: Input, calc: Calculation) -> Step:
    label = "zulässige Pressung"
    if spec.support is None:
        return calc.given("s''", spec.allowable, f"{label} des Mauerwerks", unit="stress")
    support = find_support(spec.support)
    if spec.allowable is None:
        return look_up(calc, "s''", support.allowable, f"{label}, {support.name}", "kg/cm2")
    if spec.allowable.si > support.upper * (1 + NOISE):
        upper = calc.amount(support.upper, "stress")
        text = f"Der angesetzte Wert liegt über dem Tafelwert von höchstens {upper} für {support.name}."
        calc.note("Zulässige Pressung", text, "warning")
    return calc.given("s''", spec.allowable, f"{label}, {support.name}", unit="stress")


def _held_force(spec: Input, context: Context, source: Referenced | None) -> Step | None:
    calc, label, at = context.calc, "waagerechte Kraft am festen Lager", context.at("horizontal")
    if spec.horizontal and spec.horizontal.ref:
        return context.take("H", _force_at(context, spec.horizontal.ref, at), label, at)
    if spec.horizontal:
        return calc.given("H", spec.horizontal.value, label)
    pushing = context.earlier[source.position].calc.results.get("H") if source else None
    if source and pushing and pushing.si and pushing.dimension == FORCE and not spec.moves:
        text = f"Pos. {source.position} gibt ⟨H⟩ = {calc.amount(pushing.si, 'kg')} ab; hier nicht angesetzt."
        calc.unchecked("Waagerechte Auflagerkraft", text)
    return None


def _friction(spec: Input, calc: Calculation, A: Step) -> Step:
    default, name = ("0,03", "rollenden") if spec.roller_count else ("0,2", "gleitenden")
    mu = given_or_assumed(calc, "mu", spec.friction, default, f"Beiwert der {name} Reibung")
    source = "" if spec.roller_count else ESSELBORN  # he gives the formula for sliding only
    return calc.publish(calc.step("R", mu * A, "Reibungswiderstand", source=source))


def _travel(spec: Input, context: Context, source: Referenced | None) -> Step | None:
    calc, label = context.calc, "Abstand vom festen Lager"
    if spec.expansion_length:
        L = calc.given("L", spec.expansion_length, label)
    elif span := _single_span(context, source):
        L = calc.reference("L", span, f"{label}, gleich der Stützweite")
    else:
        calc.unchecked("Verschiebung durch Wärme", "Der Abstand vom festen Lager ist nicht angegeben.")
        return None
    alpha = calc.given("alpha_T", "0,000012 1/K", "Wärmedehnzahl des Eisens, angenommen")
    swing = given_or_assumed(calc, "T", spec.temperature, "50 K", "Wärmeschwankung im Ganzen")
    label = "Verschiebung des Trägerendes, je zur Hälfte aus der Mittellage"
    return calc.publish(calc.step("u", alpha * swing * L, label, unit="mm"), "travel")


def _single_span(context: Context, source: Referenced | None) -> Step | None:
    if source is None or not source.parts:
        return None
    girder = context.earlier[source.position].calc
    return girder.steps.get("l") if set(girder.load_parts) & {"A", "B", "C"} == {"A", "B"} else None
