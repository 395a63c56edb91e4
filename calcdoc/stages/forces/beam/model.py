"""What all parts of the written-out statics share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calcdoc.chain.actions import PERMANENT
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.stages.forces.beam.pattern_loads import PatternLoads
from calcdoc.stages.forces.beam.ruler import Ruler
from calcdoc.statics.beam import BeamAnalysis, BeamSystem, LoadCase, Pattern, PointLoad, Support

FORCE_UNIT, MOMENT_UNIT = "kN", "kNm"  # they name the dimension; the calculation picks its own unit
AGREEMENT = 1e-6  # of a written-out value with the solver's, as a share of the largest of its kind
BOOK = "Esselborn 1908, § 23"

_SENSES = {
    "down": "abwärts",
    "up": "aufwärts",
    "left": "nach links",
    "right": "nach rechts",
    "clockwise": "rechtsdrehend",
    "anticlockwise": "linksdrehend",
}


@dataclass(frozen=True)
class Notation:
    """The letters for the shear force, the bending stiffness and the deflection."""

    is_eurocode: bool
    shear: str
    rigidity: str
    deflection: str

    def cited(self, book: str) -> str:
        """Elementary statics needs no source; only historic sheets follow the book."""
        return "" if self.is_eurocode else book


NOTATIONS = {"historic": Notation(False, "Q", "EJ", "f"), "eurocode": Notation(True, "V", "EI", "w")}


@dataclass(frozen=True)
class Model:
    """`lengths` has a step for each field; `inputs` are all the steps that the solver's results rest on."""

    calc: Calculation
    analysis: BeamAnalysis
    lengths: Sequence[Step]
    ruler: Ruler
    loads: PatternLoads
    inputs: Sequence[Step]
    notation: Notation

    @property
    def system(self) -> BeamSystem:
        return self.analysis.system

    def solved(self, symbol: str, si: float, unit: str, label: str, source: str = "") -> Step:
        return self.calc.solved(
            self.calc.free_symbol(symbol), si, unit, label, inputs=self.inputs, source=source
        )

    def guard(self, step: Step, expected: float, scale: float) -> Step:
        """Formula and solver are two separate ways to each value; if they differ, the position fails."""
        if abs(step.si - expected) > AGREEMENT * scale + NOISE:
            reason = f"⟨{step.symbol}⟩ weicht vom Ergebnis des Gleichungslösers ab."
            self.calc.fail("Rechenkontrolle", reason, inputs=[step])
        return step

    def describe(self, pattern: Pattern) -> str:
        """The variable loads of a pattern in words."""
        variable = [case for case in self.analysis.cases if case.action != PERMANENT and not case.train]
        present = [case for case in variable if case in pattern.factors]
        if not (pattern.single_load or pattern.places) and present == [c for c in variable if not c.lifts]:
            return "Volllast" if present else "ständige Last"
        phrases = []
        for action, sense in dict.fromkeys((case.action, case.sense) for case in present):
            has_others = any(case.action == action and case.sense != sense for case in variable)
            name = " ".join([action.label, *(_SENSES[word] for word in sense if has_others)])
            phrases.append(name + self._where([c for c in present if (c.action, c.sense) == (action, sense)]))
        for case in pattern.places:
            wheels = self.analysis.loads(Pattern({case: 1.0}, places=pattern.places))
            places = [self.ruler.name(wheel.at) for wheel in wheels if isinstance(wheel, PointLoad)]
            phrases.append(f"Wanderlast bei {listed(places)}")
        if pattern.single_load:
            phrases.append(f"Einzellast bei {self.ruler.name(pattern.single_load.at)}")
        return "; ".join(phrases) or ("nur ständige Last" if pattern.factors else "ohne Last")

    def _where(self, cases: list[LoadCase]) -> str:
        fields = [
            self.system.fields[index] for index in sorted(c.field for c in cases if c.field is not None)
        ]
        if len(fields) in (0, len(self.system.fields)):
            return ""
        numbers = [field.name.removeprefix("Feld ") for field in fields if not field.cantilever]
        names = [f"Feld {', '.join(numbers)}"] if numbers else []
        return " auf " + listed([*names, *(field.name for field in fields if field.cantilever)])


def reaction_symbol(support: Support) -> str:
    """E, F, G, I, J … also stand for moduli and section values, so from the fifth on a reaction is E_v."""
    return support.name if support.name in "ABCD" and len(support.name) == 1 else f"{support.name}_v"


def placed(label: str, place: str) -> str:
    """The place follows the noun of a label, ahead of any remark."""
    noun, comma, remark = label.partition(", ")
    return f"{noun} {place}{comma}{remark}"


def listed(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} und {last}" if others else last


def same(value: float, other: float, scale: float = 0.0) -> bool:
    return abs(value - other) <= NOISE * max(abs(value), abs(other), scale)
