"""The checks of every bar. Of each kind the governing one is written out; a table holds them all."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.positions.vierendeel.analysis import TIE
from calcdoc.positions.vierendeel.judges import AllowableStresses
from calcdoc.positions.vierendeel.method.ledger import Entry, Value
from calcdoc.positions.vierendeel.method.system import LETTER
from calcdoc.positions.vierendeel.stresses import Measure, Peak, edge_stress, oblique_stress
from calcdoc.positions.vierendeel.writeup.material import Stuff
from calcdoc.positions.vierendeel.writeup.placing import placing_in_words
from calcdoc.positions.vierendeel.writeup.recorded import Term, cited
from calcdoc.positions.vierendeel.writeup.stages import Stages
from calcdoc.positions.vierendeel.writeup.system import Given
from calcdoc.rules.historic.euler import SOURCE as EULER

Peaks = Sequence[Mapping[Measure, Peak]]

_NAMES: dict[Measure, str] = {
    "sigma": "Normalspannung",
    "tau": "Schubspannung",
    "xi": "Schiefe Wandspannung",
    "compression": "Druckspannung",
    "buckling": "Knicken",
    "lateral": "Seitliches Knicken",
}
_HEADS: dict[Measure, str] = {
    "sigma": "⟨sigma⟩",
    "tau": "⟨tau⟩",
    "xi": "⟨xi⟩",
    "compression": "⟨sigma_d⟩",
    "buckling": "⟨J_erf⟩",
    "lateral": "⟨J_erf_z⟩",
}
_METHODS = {"Engesser": "nach Engesser", "Rahmen": "nach der Rahmenrechnung"}
_ENDINGS: dict[Measure, str] = {
    "sigma": "_sigma",
    "tau": "_tau",
    "xi": "_xi",
    "compression": "_d",
    "buckling": "",
    "lateral": "_z",
}
_STRESSES = "vor Gl. 35"
_ROUNDING = 1e-6  # m, N, Nm and radians
_OF_COMPRESSION = "compression", "buckling", "lateral"


def governing(peaks: Peaks, bars: Sequence[int], measures: Sequence[Measure] = tuple(_NAMES)) -> int:
    """The first of the bars in which one of the measures is used most."""
    used = [
        max((peaks[bar][m].utilisation for m in measures if m in peaks[bar]), default=0.0) for bar in bars
    ]
    return next(bar for bar, own in zip(bars, used, strict=True) if own * TIE >= max(used))


@dataclass(frozen=True)
class _Finding:
    """`forces` are N and M of an edge stress."""

    source: str
    demand: Step
    limit: Expr
    forces: Sequence[Step] = ()

    @property
    def utilisation(self) -> float:
        return self.demand.si / si_of(self.limit)


@dataclass(frozen=True)
class Checks:
    stages: Stages
    judged: AllowableStresses
    given: Given
    stuff: Stuff
    inputs: Sequence[Step]

    def write(self, peaks: Peaks) -> None:
        outline, calc = self.judged.girder.outline, self.stages.ledger.calc
        bars = range(len(outline.bars))
        wanted = [
            (bar, measure)
            for bar in bars
            for measure, peak in peaks[bar].items()
            if measure not in _OF_COMPRESSION or peak.utilisation > NOISE
        ]
        chords, posts = bars[: 2 * outline.n], bars[2 * outline.n :]
        leading = [(governing(peaks, among, ["sigma"]), "sigma") for among in (chords, posts)]
        leading += [(governing(peaks, bars, [measure]), measure) for measure in _NAMES if measure != "sigma"]
        found: dict[tuple[int, Measure], _Finding] = {}
        for key in sorted((key for key in wanted if key in leading), key=leading.index):
            found[key] = _Section(self, *key, peaks[key[0]][key[1]], shown=True).finding()
            self._check(*key, found[key])
        others = [key for key in wanted if key not in found]
        found |= {key: _Section(self, *key, peaks[key[0]][key[1]], shown=False).finding() for key in others}
        with calc.detailed():
            self._table(found, peaks)
        # Printed section values are cut to five digits, which can settle a tie otherwise than the peaks do.
        worst = max(found, key=lambda key: found[key].utilisation)
        for key in others:
            shown = found[key].utilisation > 1 or key == worst
            if shown:
                self.stages.ledger.introduce(found[key].demand)
            with calc.hidden(not shown):
                self._check(*key, found[key])

    def _check(self, bar: int, measure: Measure, finding: _Finding) -> None:
        name = f"{_NAMES[measure]} {self.judged.girder.outline.bar_name(bar)}"
        self.stages.ledger.calc.check(name, finding.demand <= finding.limit, source=finding.source)

    def _table(self, found: Mapping[tuple[int, Measure], _Finding], peaks: Peaks) -> None:
        outline, ledger = self.judged.girder.outline, self.stages.ledger
        bars: Sequence[int] = range(len(outline.bars))
        title = "Alle Stäbe"
        holds = all(finding.utilisation <= 1 for finding in found.values())
        if (
            holds
            and outline.n > 3
            and outline.mirrors([sum(peak.utilisation for peak in own.values()) for own in peaks])
        ):
            bars, title = (
                [bar for bar in bars if bar <= outline.twin(bar)],
                "Linke Hälfte, die rechte ist gleich",
            )
        measures = [measure for measure in _NAMES if any(key[1] == measure for key in found)]
        rows: list[list[CellValue]] = []
        for bar in bars:
            own = [found.get((bar, measure)) for measure in measures]
            demands = [finding.demand if finding else None for finding in own]
            used = utilisation_cell(max(finding.utilisation for finding in own if finding))
            method = max(peaks[bar].values(), key=lambda peak: peak.utilisation).method
            rows.append([outline.bar_name(bar), *found[bar, "sigma"].forces, *demands, method, used])
        heads = ["Stab", "⟨N⟩", "⟨M⟩", *(_HEADS[measure] for measure in measures), "nach", "⟨eta⟩"]
        title += "; je in der ungünstigsten Laststellung. ⟨N⟩ und ⟨M⟩ gehören zu ⟨sigma⟩"
        ledger.calc.table(heads, rows, title, emphasised=[bars.index(governing(peaks, bars))])


class _Section:
    """The steps of one check of one bar."""

    def __init__(self, checks: Checks, bar: int, measure: Measure, peak: Peak, *, shown: bool) -> None:
        self.checks, self.bar, self.measure = checks, bar, measure
        self.ledger, self.system = checks.stages.ledger, checks.stages.system
        self.part, self.index = self.system.girder.outline.bars[bar]
        self.member, self.values = self.system.girder.members[bar], checks.stages.sections[bar]
        Q_sign, M_sign = self.system.girder.outline.book_signs(bar, peak.at)
        self.peak = replace(peak, Q=Q_sign * peak.Q, M=M_sign * peak.M)
        self.step, self.tag = Entry(self.ledger, self.index + 1, shown), f"{LETTER[self.part]}_#"

    def finding(self) -> _Finding:
        if self.step.shown:
            calc, peak = self.ledger.calc, self.peak
            first, last = ("unteren", "oberen") if self.part == "post" else ("linken", "rechten")
            name = f"{_NAMES[self.measure]}: {self.system.girder.outline.bar_name(self.bar)}"
            length = self.system.girder.outline.length(self.bar)
            where = f"{calc.amount(peak.at, 'm')} vom {first} Knoten"
            if not _ROUNDING < peak.at < length - _ROUNDING:
                where = f"am {first if peak.at < length / 2 else last} Knoten"
            placing = placing_in_words(calc, self.checks.judged.demands.strength, peak.placing)
            calc.text(f"{name}, {where}, {_METHODS[peak.method]}. {placing}".strip())
        ways = {
            "sigma": self._edge,
            "tau": self._shear,
            "xi": self._oblique,
            "compression": self._compression,
            "buckling": self._buckling,
            "lateral": self._lateral,
        }
        return ways[self.measure]()

    def _edge(self) -> _Finding:
        N, M, W = self._normal_and_bending()
        source, cos_squared = {"top": "Gl. 36", "bottom": "Gl. 35", "post": "Gl. 35, 39"}[self.part], 1
        if self.peak.angle > _ROUNDING:
            angle = self._solved("alpha", self.peak.angle, "Neigung des verstärkten Randes", "°")
            source, cos_squared = f"{source}, 40", self.ledger.function("cos", angle) ** 2
        formula = edge_stress(N, Term(self.values.F), M, W, cos_squared)
        sigma = self._stress("sigma", formula, "Randspannung", source)
        return _Finding(cited(source), sigma.expr, self.checks.stuff.allowable, [N.expr, M.expr])

    def _shear(self) -> _Finding:
        Q = self._solved("Q", self.peak.Q, "Querkraft")
        tau = self._stress("tau", abs(Q) / self.values.web, "Schubspannung", _STRESSES)
        return _Finding(cited(_STRESSES), tau.expr, self.checks.stuff.allowable_shear)

    def _oblique(self) -> _Finding:
        (N, M, W), Q = self._normal_and_bending(), self._solved("Q", self.peak.Q, "Querkraft")
        if self.values.web_share:
            M = Term(self.values.web_share) * M
        formula = edge_stress(N, Term(self.values.F), M, W)
        sigma = self._stress(
            "sigma_w",
            formula,
            "Am Stegende" if self.values.web_share else "Randspannung",
            "Gl. 35",
        )
        formula = oblique_stress(sigma, Q / self.values.web, partial(self.ledger.function, "sqrt"))
        xi = self._stress("xi", formula, "Schiefe Wandspannung", _STRESSES)
        return _Finding(cited(_STRESSES), xi.expr, self.checks.stuff.allowable)

    def _compression(self) -> _Finding:
        limit = self.checks.stuff.allowable_compression
        assert limit is not None
        force = self._solved("D", -self.peak.N, "Größte Druckkraft")
        return _Finding("", self._stress("sigma_d", force / self.values.F, "Druckspannung", "").expr, limit)

    def _buckling(self) -> _Finding:
        if self.part == "post":
            length = self.system.heights[self.index]
        else:
            length = self.checks.stages.panels[self.index].chords[self.part].s
        return self._euler(length.expr, self.values.least_J)

    def _lateral(self) -> _Finding:
        assert self.part != "post"
        assert self.values.lateral_J is not None
        given, si = self.checks.given, self.checks.judged.limits.free_lengths[self.bar]
        label = f"Knicklänge: gehalten {given.holds[self.part].reason}"
        length = self.step.solved(f"s_z_{self.tag}", si, label, "", "m", given.sizes)
        return self._euler(length.expr, self.values.lateral_J)

    def _euler(self, length: Step, J: Step) -> _Finding:
        calc, factor = self.ledger.calc, self.values.factor
        force = self._solved("D", -self.peak.N, "Größte Druckkraft")
        if self.step.shown:
            self.ledger.introduce(length)
        with calc.hidden(not self.step.shown):
            symbol = f"J_erf_{LETTER[self.part]}_{self.index + 1}{_ENDINGS[self.measure]}"
            required = self.checks.stuff.euler.required(calc, force.expr, length, symbol)
        return _Finding(EULER, required, factor * J if factor else J)

    def _normal_and_bending(self) -> tuple[Value, Value, Value]:
        N, M = self._solved("N", self.peak.N, "Längskraft"), self._solved("M", self.peak.M, "Moment", "kNm")
        if self.peak.W > self.member.W * TIE:
            return N, M, self._solved("W", self.peak.W, "Widerstandsmoment in der Verstärkung", "cm3")
        return N, M, Term(self.values.W)

    def _solved(self, symbol: str, si: float, label: str, unit: str = "kN") -> Value:
        is_noise = unit.startswith("kN") and abs(si) < _ROUNDING
        name = f"{symbol}_{self.tag}{_ENDINGS[self.measure]}"
        return self.step.solved(name, 0.0 if is_noise else si, label, "", unit, self.checks.inputs)

    def _stress(self, symbol: str, formula: Value, label: str, source: str) -> Value:
        return self.step(f"{symbol}_{self.tag}", formula, label, source, "stress")
