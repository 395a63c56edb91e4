"""The loads of a plane structure, in the lots that come and go as a whole."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.statics.frame import Frame, NodeLoad
from calcdoc.statics.frame_bars import BarLineLoad, BarPointLoad

Force = NodeLoad | BarPointLoad | BarLineLoad
Vector = tuple[float, float]

DOWN: Vector = (0.0, -1.0)
_SINGLE_PLACES = 20


@dataclass(frozen=True)
class Lot:
    """Loads that act together. Lots of one `slot` exclude each other; `single` marks a place of Q_k."""

    action: Action
    slot: int
    loads: Sequence[Force]
    single: bool = False


class Loading:
    """Gathers the lots. The first is the permanent load."""

    def __init__(self) -> None:
        self._slots: dict[tuple[Action, bool, Hashable], list[list[Force]]] = {(PERMANENT, False, None): [[]]}

    def copy(self) -> "Loading":
        other = Loading()
        other._slots = {key: [list(loads) for loads in options] for key, options in self._slots.items()}
        return other

    def add(self, action: Action, place: Hashable, loads: Iterable[Force]) -> None:
        """Variable loads of one action and one `place` act together."""
        key = (action, False, place if action.is_variable else None)
        self._slots.setdefault(key, [[]])[0].extend(loads)

    def add_either(self, action: Action, options: Iterable[Sequence[Force]], *, single: bool = False) -> None:
        """At most one of the options acts."""
        self._slots[action, single, object()] = [list(option) for option in options]

    def add_single(self, action: Action, force: float, frame: Frame, bars: Iterable[int]) -> None:
        """Q_k, anywhere on these bars."""
        self.add_either(action, ([load] for load in places_of_a_single(force, frame, bars)), single=True)

    @property
    def lots(self) -> list[Lot]:
        return [
            Lot(action, slot, loads, single)
            for slot, ((action, single, _), options) in enumerate(self._slots.items())
            for loads in options
        ]


def places_of_a_single(force: float, frame: Frame, bars: Iterable[int]) -> list[Force]:
    """The first and the last stand just inside the bar, where they give the largest shear."""
    shares = [1e-6, *(n / _SINGLE_PLACES for n in range(1, _SINGLE_PLACES)), 1 - 1e-6]
    return [BarPointLoad(bar, share * frame.axis(bar)[0], 0.0, -force) for bar in bars for share in shares]


def direction(frame: Frame, bar: int, acts: str) -> Vector:
    """Of a line load of size 1, per length of the bar. It does not depend on the order of the bar's ends."""
    _, cos, sin = frame.axis(bar)
    if acts == "normal":
        is_turned = cos < 0 or (cos == 0 and sin < 0)
        return (-sin, cos) if is_turned else (sin, -cos)
    return {
        "vertical": DOWN,
        "plan": (0.0, -abs(cos)),
        "horizontal": (abs(sin), 0.0),
        "leftward": (-abs(sin), 0.0),
    }[acts]


def line_load(bar: int, reach: Vector, values: Vector, towards: Vector) -> BarLineLoad:
    (first, last), (x, y) = values, towards
    return BarLineLoad(bar, *reach, (first * x, last * x), (first * y, last * y))


def scaled(load: Force, factor: float) -> Force:
    if isinstance(load, BarLineLoad):
        qx, qy = ((factor * first, factor * last) for first, last in (load.qx, load.qy))
        return replace(load, qx=qx, qy=qy)
    return replace(load, fx=factor * load.fx, fy=factor * load.fy, moment=factor * load.moment)


def resultant(frame: Frame, load: Force) -> tuple[float, float, float]:
    """Its forces in x and y, and its anticlockwise moment about the origin."""
    if isinstance(load, NodeLoad):
        x, y = frame.nodes[load.node]
        return load.fx, load.fy, load.moment + x * load.fy - y * load.fx
    if isinstance(load, BarPointLoad):
        x, y = point_on(frame, load.bar, load.at)
        return load.fx, load.fy, load.moment + x * load.fy - y * load.fx
    extent = load.end - load.start
    first, last = (  # two triangles
        resultant(
            frame, BarPointLoad(load.bar, load.start + extent * (n + 1) / 3, qx * extent / 2, qy * extent / 2)
        )
        for n, (qx, qy) in enumerate(zip(load.qx, load.qy, strict=True))
    )
    return first[0] + last[0], first[1] + last[1], first[2] + last[2]


def point_on(frame: Frame, bar: int, s: float) -> Vector:
    (x, y), (_, cos, sin) = frame.nodes[frame.bars[bar].start], frame.axis(bar)
    return x + s * cos, y + s * sin
