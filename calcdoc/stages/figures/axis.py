"""The x axis that a system and its diagrams share."""

from dataclasses import dataclass

from calcdoc.chain.canvas import WIDTH, standard_scale

_LEFT_MARGIN = 24.0  # mm, for the names of the diagrams
_LONGEST = 134.0  # mm
_CHARACTER = 1.55  # mm, on average


@dataclass(frozen=True)
class Axis:
    """Maps places on a girder of `length` (m) to mm on paper, at 1:`scale`. Without `left` it is centred."""

    length: float
    scale: int
    left: float | None = None

    @classmethod
    def fitting(cls, length: float) -> "Axis":
        return cls(length, standard_scale(length, _LONGEST))

    @classmethod
    def narrow(cls, length: float, room: float) -> "Axis":
        """For a centred figure whose girder is at most `room` mm long."""
        return cls(length, standard_scale(length, room), 0.0)

    def mm(self, length: float) -> float:
        return length * 1000 / self.scale

    def x(self, place: float) -> float:
        centred = max(_LEFT_MARGIN, (WIDTH - self.mm(self.length)) / 2)
        return (centred if self.left is None else self.left) + self.mm(place)


def text_width(text: str) -> float:
    """An estimate in mm, good enough to leave room."""
    return _CHARACTER * sum(character not in "⟨⟩_" for character in text)
