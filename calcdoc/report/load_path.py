"""The load path: which position hands which result to which, as pictures."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from statistics import fmean
from typing import Any, NamedTuple

from calcdoc.chain.canvas import WIDTH, Canvas, Point, TextStyle
from calcdoc.chain.record import Label
from calcdoc.report.drawing import draw
from calcdoc.report.fonts import POINT, text_width
from calcdoc.report.labels import Lines, Rectangle, first_clear
from calcdoc.report.picture import HAIR, Picture
from calcdoc.report.step_blocks import link_symbol
from calcdoc.report.symbols import plain_text

_NARROWEST, _WIDEST = 20.0, 44.0  # of a box, mm
_LINE, _TEXT = 3.1, 7.5 * POINT
_LARGER = 1.25  # the other styles of a label, against that of the title
_BETWEEN_LEVELS, _BESIDE = 9.0, 2.5
_LABEL_PLACES = (0.25, 0.4, 0.55, 0.7)  # along an arrow
_SYLLABLE = re.compile(
    "(?<=..)(?:sch|ch|ck|(?<![cs])h|(?<!c)k|[bdfgj-npr-tvwzß](?<!k))[aeiouäöü]."
)  # its start
_MOST_ABREAST = 7
_LONGEST_LABEL = 12  # characters
_MOST_LEVELS, _MOST_IN_A_LEVEL = 14, 24
_LEAST_PASSAGE = 0.12  # of a box's room, for an arrow that passes a crowded level
_TALLEST, _LEAST_ZOOM = 225.0, 0.8

Edges = Mapping[tuple[str, str], list[str]]
"""The results that go from one position to another."""


class _Slot(NamedTuple):
    """The place of a position or, with `passing`, of an arrow that passes a level on its way there."""

    position: str
    passing: str = ""


def load_path_pictures(positions: Sequence[Mapping[str, Any]]) -> list[Picture]:
    """One picture for each group of connected positions, unless it is too large to be read.

    A large one first loses the values that are no loads, and then the titles and the names at its arrows.
    """
    stops = {position["id"]: position for position in positions if position.get("type") != "values"}
    pictures = []
    for group in _connected(list(stops), _edges(stops, "takes")):
        members = {name: stops[name] for name in group}
        if whole := _picture(members, _edges(members, "takes")):
            pictures.append(whole)
            continue
        loads = _edges(members, "loads")
        for part in _connected(group, loads):
            titled = {name: stops[name] for name in part}
            untitled = {name: {**stop, "title": ""} for name, stop in titled.items()}
            own = _edges(titled, "loads")
            pictures += filter(None, [_picture(titled, own) or _picture(untitled, own)])
    return pictures


def _edges(stops: Mapping[str, Mapping[str, Any]], kind: str) -> Edges:
    edges: dict[tuple[str, str], list[str]] = defaultdict(list)
    for name, stop in stops.items():
        for link in stop.get(kind, ()):
            if link["position"] in stops:
                edges[link["position"], name].append(link_symbol(link))
    return edges


def _picture(stops: Mapping[str, Mapping[str, Any]], edges: Edges) -> Picture | None:
    levels, routes = _levels(list(stops), edges)
    if len(levels) > _MOST_LEVELS or max(map(len, levels)) > _MOST_IN_A_LEVEL:
        return None
    canvas = _canvas(levels, routes, edges, stops)
    links = {f"Pos. {name}": ("position", name) for name in stops}
    return draw(canvas.figure, links) if canvas else None


def _connected(names: Sequence[str], edges: Edges) -> list[list[str]]:
    groups = {name: {name} for name in names}
    for source, target in edges:
        joined = groups[source] | groups[target]
        groups |= dict.fromkeys(joined, joined)
    ordered: dict[str, list[str]] = defaultdict(list)
    for name in names:
        ordered[min(groups[name])].append(name)
    return [group for group in ordered.values() if len(group) > 1]


def _levels(group: Sequence[str], edges: Edges) -> tuple[list[list[_Slot]], list[list[_Slot]]]:
    """Each position comes after all that load it. An arrow's route has a slot in every level."""
    depth = dict.fromkeys(group, 0)
    for _ in range(_MOST_LEVELS + 1):
        for source, target in edges:
            depth[target] = max(depth[target], depth[source] + 1)
    for name in {*group} - {target for _, target in edges}:
        depth[name] = max(0, min(depth[target] for source, target in edges if source == name) - 1)
    levels = [[_Slot(n) for n in group if depth[n] == level] for level in range(max(depth.values()) + 1)]
    routes = []
    for source, target in edges:
        passed = range(depth[source] + 1, depth[target])
        between = [_Slot(target, f"{source} {level}") for level in passed]
        for level, slot in zip(passed, between, strict=True):
            levels[level].append(slot)
        routes.append([_Slot(source), *between, _Slot(target)])
    sources = defaultdict(list)
    for route in routes:
        for before, after in pairwise(route):
            sources[after].append(before)
    for earlier, later in pairwise(levels):
        rank = {slot: index for index, slot in enumerate(earlier)}
        later.sort(key=lambda slot: fmean([rank.get(s, 0) for s in sources[slot]] or [len(rank)]))
    return levels, routes


@dataclass(frozen=True, slots=True)
class _Grid:
    """Loads run down the page or, where a level has too many positions for that, to the right."""

    downward: bool
    width: float
    height: float = 0.0

    @classmethod
    def fitting(cls, levels: Sequence[Sequence[_Slot]]) -> "_Grid":
        is_deep = len(levels) * (_NARROWEST + _BETWEEN_LEVELS) * _LEAST_ZOOM > WIDTH
        downward = is_deep or all(
            sum(_rooms(level, _MOST_ABREAST)) <= _MOST_ABREAST + HAIR for level in levels
        )
        abreast = min(max(map(len, levels)), _MOST_ABREAST)
        count, between = (abreast, _BESIDE) if downward else (len(levels), _BETWEEN_LEVELS)
        return cls(downward, max(_NARROWEST, min(_WIDEST, (WIDTH - 1 + between) / count - between)))

    def point(self, level: int, place: float, side: int = 0, aside: float = 0.0) -> Point:
        """`place` counts from the level's middle. `side` is -1 where arrows arrive, 1 where they leave."""
        length, breadth = (self.height, self.width) if self.downward else (self.width, self.height)
        along = level * (length + _BETWEEN_LEVELS) + side * length / 2
        across = place * (breadth + _BESIDE) + aside * breadth
        return (across, -along) if self.downward else (along, -across)


def _rooms(level: Sequence[_Slot], most: float) -> list[float]:
    """For each slot, counted in boxes. Passing arrows move together where the level has room for `most`."""
    passing = sum(bool(slot.passing) for slot in level)
    passage = min(max((most - len(level) + passing) / max(passing, 1), _LEAST_PASSAGE), 1.0)
    return [passage if slot.passing else 1.0 for slot in level]


def _canvas(
    levels: Sequence[Sequence[_Slot]],
    routes: Sequence[Sequence[_Slot]],
    edges: Edges,
    stops: Mapping[str, Mapping[str, Any]],
) -> Canvas | None:
    """None if it would have to shrink too much."""
    canvas, grid = Canvas("Lastweg", centred=True), _Grid.fitting(levels)
    places = {}
    for number, level in enumerate(levels):
        rooms = _rooms(level, _MOST_ABREAST if grid.downward else len(level))
        for slot, room, end in zip(level, rooms, accumulate(rooms), strict=True):
            places[slot] = number, end - room / 2 - sum(rooms) / 2
    boxes = {slot: _box_lines(stops[slot.position], grid.width - 1.5) for slot in places if not slot.passing}
    grid = replace(grid, height=_LINE * max(map(len, boxes.values())) + 1.8)
    xs, ys = zip(*(grid.point(*place) for place in places.values()), strict=True)
    width, height = max(xs) - min(xs) + grid.width, max(ys) - min(ys) + grid.height
    if min(WIDTH / width, _TALLEST / height) < _LEAST_ZOOM:
        return None
    lines_drawn, arrows, taken = Lines(), [], list[Rectangle]()
    for slot, lines in boxes.items():
        x, y = grid.point(*places[slot])
        taken.append((x - grid.width / 2, y - grid.height / 2, x + grid.width / 2, y + grid.height / 2))
        canvas.rectangle((x - grid.width / 2, y - grid.height / 2), grid.width, grid.height)
        for number, (line, style) in enumerate(lines):
            at = x, y + _LINE * ((len(lines) - 1) / 2 - number)
            canvas.label(at, line, baseline="middle", style=style, movable=False)
    for route in routes:
        leaving = sorted((r for r in routes if r[0] == route[0]), key=lambda r: places[r[1]])
        arriving = sorted((r for r in routes if r[-1] == route[-1]), key=lambda r: places[r[-2]])
        start, end = ((same.index(route) + 1) / (len(same) + 1) - 0.5 for same in (leaving, arriving))
        points = [
            grid.point(*places[route[0]], 1, start),
            *(grid.point(*places[slot], side) for slot in route[1:-1] for side in (-1, 1)),
            grid.point(*places[route[-1]], -1, end),
        ]
        canvas.line(points[:-1], "load")
        canvas.arrow(points[-2], points[-1])
        lines_drawn.add(points, 1.0)
        arrows.append((_label(edges[route[0].position, route[-1].position]), points[0], points[1]))
    # Without titles the arrows lie so close that a name would seem to belong to the one beside its own.
    for text, tail, head in arrows if any(stop["title"] for stop in stops.values()) else ():
        if text != "…" and (label := first_clear(_beside(text, tail, head), lines_drawn, taken)):
            at = label["x"], label["y"]
            canvas.label(at, text, label["align"], label["baseline"], style="load", movable=False)
    return canvas


def _beside(text: str, tail: Point, head: Point) -> Iterator[Label]:
    """Places that touch the arrow with a corner. Near its start first, since arrows cross in the middle."""
    (x0, y0), (x1, y1) = tail, head
    falls_to_the_right = (x1 - x0) * (y1 - y0) <= 0
    for along in _LABEL_PLACES:
        for is_below in (True, False):
            is_right = is_below != falls_to_the_right
            yield {
                "x": x0 + along * (x1 - x0) + (0.6 if is_right else -0.6),
                "y": y0 + along * (y1 - y0) + (-0.3 if is_below else 0.3),
                "text": text,
                "align": "left" if is_right else "right",
                "baseline": "top" if is_below else "bottom",
                "style": "load",
                "rotation": 0.0,
                "movable": False,
            }


def _label(results: Sequence[str]) -> str:
    """As many names as an arrow has room for. The table has them all."""
    names = list(dict.fromkeys(results))
    count = sum(length <= _LONGEST_LABEL for length in accumulate(len(name) + 2 for name in names))
    return ", ".join([*(f"⟨{name}⟩" for name in names[:count]), *["…"] * (count < len(names))])


def _box_lines(stop: Mapping[str, Any], room: float) -> list[tuple[str, TextStyle]]:
    """Each with its style."""
    untaken = ", ".join(f"⟨{name}⟩" for name in stop.get("untaken", ()))
    texts: list[tuple[str, TextStyle, float]] = [
        (f"Pos. {stop['id']}", "bold", room / _LARGER),
        (plain_text(stop["title"]), "small", room),
        (f"offen: {untaken}" if untaken else "", "load", room / _LARGER),
    ]
    return [(line, style) for text, style, width in texts for line in _wrapped(text, width)]


def _wrapped(text: str, room: float) -> Iterator[str]:
    def fits(line: str) -> bool:
        return text_width(plain_text(line), _TEXT) <= room

    line = ""
    for word in text.split():
        if line and not fits(f"{line} {word}"):
            yield line
            line = ""
        line = f"{line} {word}".lstrip()
        while not fits(line) and "⟨" not in line:
            ends = [n for n in range(1, len(line)) if fits(f"{line[:n]}-")] or [1]
            end = max((n for n in ends if _SYLLABLE.match(line, n)), default=ends[-1])
            yield line[:end].removesuffix("-") + "-"
            line = line[end:]
    if line:
        yield line
