"""How a rule set judges a girder with given sections, in floats: what the choice of sections asks."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from calcdoc.positions.vierendeel.analysis import Analysis, Response
from calcdoc.positions.vierendeel.girder import Girder
from calcdoc.positions.vierendeel.members import Member
from calcdoc.positions.vierendeel.placings import Placings
from calcdoc.positions.vierendeel.stresses import Limits, Measure, Peak, largest_deflection, worst_peaks
from calcdoc.positions.vierendeel.sway import worst_sway

_MARGIN = 1.0001  # the printed checks use section values cut to five digits, the search does not


@dataclass(frozen=True)
class Demands:
    """The placings for strength and for use, and the largest deflection; infinite for no limit."""

    analysis: Analysis
    strength: Placings
    use: Placings
    deflection: float


class Judged(ABC):
    """One girder. Each analysis runs when it is first needed."""

    def __init__(self, demands: Demands, girder: Girder) -> None:
        self.demands, self.girder = demands, girder

    @cached_property
    def frame(self) -> Response:
        return self.demands.analysis.frame(self.girder)

    @property
    def responses(self) -> Sequence[Response]:
        return (self.frame,)

    @cached_property
    def softness(self) -> float:
        """The utilisation of what only more stiffness can mend: the deflection, and sway where it fails."""
        sag = max(largest_deflection(self.demands.use, response) for response in self.responses)
        return max(sag / self.demands.deflection, self.swaying)

    @property
    @abstractmethod
    def swaying(self) -> float: ...

    @abstractmethod
    def worst_bar(self, bars: Sequence[int], member: Member) -> tuple[float, int]:
        """The largest utilisation of `member` under the present forces of these bars, and the bar."""


class AllowableStresses(Judged):
    """Historic rules: the less favourable of Engesser's method and the frame."""

    def __init__(self, demands: Demands, limits: Limits, girder: Girder) -> None:
        super().__init__(demands, girder)
        self.limits = limits

    @cached_property
    def engesser(self) -> Response:
        return self.demands.analysis.engesser(self.girder)

    @property
    def responses(self) -> Sequence[Response]:
        return self.engesser, self.frame

    @property
    def swaying(self) -> float:
        required = _MARGIN * self.limits.safety * self.girder.E / self.limits.euler_E
        sway = worst_sway(self.demands.strength, self.frame, required)
        return required / sway.factor if sway else 0.0

    def peaks(self, bar: int, member: Member) -> dict[Measure, Peak]:
        return worst_peaks(self.demands.strength, self.responses, bar, member, self.limits)

    def worst_bar(self, bars: Sequence[int], member: Member) -> tuple[float, int]:
        used = {bar: max(peak.utilisation for peak in self.peaks(bar, member).values()) for bar in bars}
        bar = max(used, key=used.__getitem__)
        return _MARGIN * used[bar], bar
