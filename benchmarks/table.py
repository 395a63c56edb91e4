"""A measurement against its target, as a row of the table in docs/speed.md."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass

HEAD = "| Name | Work | Measured | Against | Ratio | Target | |\n" + "| --- " * 7 + "|"


@dataclass(frozen=True)
class Row:
    """The median of `measured` may be `target` times that of `against`, which `other` names."""

    work: str
    measured: Sequence[float]
    other: str
    against: Sequence[float]
    target: float
    unit: str = "s"

    def markdown(self, name: str) -> str:
        ratio = statistics.median(self.measured) / statistics.median(self.against)
        cells = (
            f"`{name}`",
            self.work,
            self._figure(self.measured),
            f"{self.other}: {self._figure(self.against)}",
            f"{ratio:#.3g}",
            f"{self.target:g}",
            "met" if ratio <= self.target else "missed",
        )
        return f"| {' | '.join(cells)} |"

    def _figure(self, values: Sequence[float]) -> str:
        places = 2 if self.unit == "s" else 0
        spread = f" ({min(values):.{places}f}–{max(values):.{places}f})" if len(values) > 1 else ""
        return f"{statistics.median(values):.{places}f} {self.unit}{spread}"
