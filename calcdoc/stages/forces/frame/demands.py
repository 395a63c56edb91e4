"""The sets of forces that can govern a bar, and their checks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calcdoc.catalog.section import Section
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Bar, BarForces, BarResult, Bending
from calcdoc.rules.eurocode.combinations import psi_name
from calcdoc.rules.eurocode.steel.interaction import uniform_moment_factor
from calcdoc.rules.member import Member
from calcdoc.stages.forces.frame.analysis import Analysis, Lines, Peak, Rows, largest, largest_moment
from calcdoc.stages.forces.frame.envelope import Envelope, State, actions_of, first_largest
from calcdoc.stages.forces.frame.groups import Group
from calcdoc.statics.frame_bars import Floats

UNITS = {"compression": "kN", "tension": "kN", "V": "kN", "M": "kNm"}

_BUCKLING_WEIGHTS = (1.0, 3.0, 10.0)  # how much more a compression counts than its stress, as 1/χ does
_SWAY_WEIGHTS = (0.5, 2.0)
_LINE_POINTS = 17
_SAME_SHAPE, _MOST_DOUBT = 0.01, 0.2  # by so much the estimates for two unlike moment lines may be off
_SWAYING = 0.9  # the least C_m
_HARMLESS_SHEAR = 0.4  # of the web's resistance
_MOST_GAIN = 3.0  # no moment line raises a resistance by more, against the uniform one


@dataclass(frozen=True, eq=False)
class Part:
    """Bars in one line and direction that are checked as one. `bar` has their buckling lengths."""

    name: str
    bars: Sequence[int]
    group: str
    bar: Bar


@dataclass(frozen=True, eq=False)
class Demand:
    """`peaks` are sizes, by the keys of UNITS; a force that is zero is left out."""

    part: Part
    state: State
    lines: Lines
    peaks: Mapping[str, Peak]
    rows: Rows
    s: Floats  # of every station, along its bar
    lasting: float = 1.0
    sways: bool = False

    def size(self, force: str) -> float:
        return self.peaks[force].value if force in self.peaks else 0.0

    def only(self, *forces: str) -> "Demand":
        return replace(self, peaks={force: peak for force, peak in self.peaks.items() if force in forces})

    @cached_property
    def shape(self) -> Floats:
        """Of the moment line, with the largest value 1."""
        along = np.cumsum(np.maximum(np.diff(self.s[self.rows], prepend=0.0), 0.0))
        line = np.interp(np.linspace(0, along[-1], _LINE_POINTS), along, self.lines.M[self.rows])
        return (line / (float(np.abs(line).max()) or 1.0)).round(9)

    @cached_property
    def sizes(self) -> tuple[float, ...]:
        return (*map(self.size, UNITS), self.lasting * self.size("compression"))

    @cached_property
    def uniform(self) -> tuple[float, float]:
        """Estimates of the uniform moment that does as much harm: in buckling, and in tipping."""
        C_m = uniform_moment_factor(Bending(self.part.bar.length, self.shape.tolist()))
        a, b, c = np.abs(self.shape[_LINE_POINTS // 4 : -1 : _LINE_POINTS // 4]).tolist()
        return self.size("M") * max(C_m, _SWAYING * self.sways), self.size("M") * (
            2.5 + 3 * a + 4 * b + 3 * c
        ) / 12.5

    def forces(self, steps: Mapping[str, Step]) -> BarForces:
        return BarForces(
            compression=steps.get("compression"),
            tension=steps.get("tension"),
            V_z=steps.get("V"),
            M_y=Bending(steps["M"], self.shape.tolist()) if "M" in steps else None,
            duration=self.state.case.duration,
            lasting=self.lasting,
            accidental=self.state.case.situation != "persistent",
        )

    def check(self, member: Member, steps: Mapping[str, Step], rules: Group) -> BarResult:
        return rules.rules.check_bar(member, replace(self.part.bar, sways=self.sways), self.forces(steps))

    def solved(self, calc: Calculation) -> dict[str, Step]:
        """Its forces as bare results, for a trial."""
        return {
            force: calc.solved(calc.free_symbol(f"{force}_Ed"), peak.value, UNITS[force], "", inputs=())
            for force, peak in self.peaks.items()
        }


def worst_states(envelope: Envelope, classes: Sequence[Rows], measures: Iterable[Floats]) -> list[State]:
    """In each class of combinations, the pattern that makes the most of each measure."""
    found: dict[tuple[bytes, int], State] = {}
    for effects in measures:
        totals = envelope.totals(effects)
        for number, cases in enumerate(classes):
            case, row = first_largest(totals[cases])
            if totals[cases[case], row] > 0:
                state = envelope.state(int(cases[case]), effects[row])
                found.setdefault((state.key, number), state)
    return list(found.values())


def plain_measures(analysis: Analysis, rows: Rows, kern: float) -> Iterator[Floats]:
    """N, V, M and the edge stresses. With the lever `kern`, W/A, a normal force stresses like a moment."""
    N, V, M = (line[rows] for line in analysis.lines)
    yield from (M, -M, N, -N, np.vstack([V, -V]))
    if N.any() and M.any():
        for end in (N[0], N[-1]):
            for weight in (-1.0, *_BUCKLING_WEIGHTS):
                yield np.vstack([M, -M]) - weight * kern * end


def swaying_measures(
    analysis: Analysis, envelope: Envelope, rows: Rows, kern: float, growth: float
) -> Iterator[Floats]:
    """A load that relieves a bar a little can harm it all the same, as it presses the frame into swaying.

    `growth` is about the share by which second order raises the moments.
    """
    N, _, M = (line[rows] for line in analysis.lines)
    pressing, both = analysis.pressing, np.vstack([M, -M])
    if (most := envelope.totals(pressing).max()) > 0:
        lever = growth * envelope.totals(both).max() / most
        for weight in _SWAY_WEIGHTS:
            yield both - kern * N.mean(axis=0) + weight * lever * pressing


def demand_of(analysis: Analysis, part: Part, state: State, lines: Lines, group: Group | None) -> Demand:
    loaded, (N, V, M) = analysis.loaded, lines
    rows = loaded.rows(part.bars)
    peaks = {
        "compression": largest(-N, rows),
        "tension": largest(N, rows),
        "V": largest(np.abs(V), rows),
        "M": max(largest_moment(loaded, sign * M, sign * V, rows) for sign in (1, -1)),
    }
    noise = 10 * float(analysis.noise @ state.factors)
    peaks = {force: peak for force, peak in peaks.items() if peak.value > noise}
    lasting = _lasting(analysis, state, peaks.get("compression"), group)
    return Demand(part, state, lines, peaks, rows, loaded.s, lasting)


def _lasting(analysis: Analysis, state: State, pressed: Peak | None, group: Group | None) -> float:
    """The share of the compression that makes damp timber creep."""
    if not (pressed and group and group.annex and group.is_timber and group.options.service_class > 1):
        return 1.0
    lots, annex = analysis.loaded.lots, group.annex
    actions, lasting = actions_of(lots), 0.0
    for index in np.flatnonzero(state.factors).tolist():
        action, share = lots[index].action, 1.0
        if action.is_variable:
            psi_2 = annex[psi_name(annex, "psi_2", action, actions)]
            share = min(psi_2 / state.case.combination.factors[action].psi, 1.0)
        lasting -= share * state.factors[index] * analysis.lines.N[pressed.row, index]
    return min(max(lasting / pressed.value, 0.0), 1.0)


def decisive(demands: Sequence[Demand], group: Group, section: Section) -> list[Demand]:
    """Without those that another one covers. Shear is checked apart, except where it may weaken steel."""
    is_steel, parted = group.annex is not None and not group.is_timber, list[Demand]()
    for demand in demands:
        is_whole = is_steel and demand.size("V") > _HARMLESS_SHEAR * group.web_resistance(section)
        parted += [demand] if is_whole else [demand.only("compression", "tension", "M"), demand.only("V")]
    measured = [
        (tuple(size / group.strength(d.state.case) for size in d.sizes), d) for d in parted if d.peaks
    ]
    kept: list[tuple[tuple[float, ...], Demand]] = []
    for sizes, demand in sorted(measured, key=lambda pair: -float(f"{sum(pair[0]):.7g}")):
        if not any(
            all(own <= more * (1 + 1000 * NOISE) for own, more in zip(sizes, larger, strict=True))
            and (group.is_timber or _is_no_milder(other, demand))
            for larger, other in kept
        ):
            kept.append((sizes, demand))
    return [demand for _, demand in kept]


def covering(demands: Sequence[Demand]) -> Demand:
    """The largest of each force, with the moment line that is worst for tipping."""
    peaks = {
        force: max(found)
        for force in UNITS
        if (found := [d.peaks[force] for d in demands if force in d.peaks])
    }
    tipping = max(demands, key=lambda demand: demand.uniform[1])
    state = max((demand.state for demand in demands), key=lambda state: state.case.situation == "persistent")
    return replace(tipping, peaks=peaks, state=state, sways=any(demand.sways for demand in demands))


def _is_no_milder(larger: Demand, smaller: Demand) -> bool:
    """In steel, the design situation and the shape of the moment line count too."""
    if larger.state.case.situation not in ("persistent", smaller.state.case.situation):
        return False
    if _MOST_GAIN * smaller.size("M") <= larger.size("M"):
        return True
    pairs = list(zip(smaller.uniform, larger.uniform, strict=True))

    def covers(doubt: float) -> bool:
        return all((1 + doubt) * own <= more * (1 + 1000 * NOISE) for own, more in pairs)

    if (is_far_above := covers(_MOST_DOUBT)) or not covers(0.0):
        return is_far_above
    gap = min(float(np.abs(larger.shape - sense * smaller.shape).max()) for sense in (1, -1))
    return covers(max(gap - _SAME_SHAPE, 0.0))
