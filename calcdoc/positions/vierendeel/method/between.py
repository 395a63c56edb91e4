"""Loads between the nodes (Zwischenbelastungen, Gl. 74–76).

Each loaded chord bar is clamped first. The end posts give way, which raises the moment at the bar's other
end. Then each inner post takes its share of what is unbalanced at its node, and the chords take the rest.
"""

from collections.abc import Sequence

from calcdoc.positions.vierendeel.girder import PART_NAMES, Side
from calcdoc.positions.vierendeel.method.forces import Forces, Name, Stage, labels, symbols
from calcdoc.positions.vierendeel.method.ledger import Ledger, Value
from calcdoc.positions.vierendeel.method.system import LETTER, Loading, Panel, System

BETWEEN = Name("_zw", "aus Zwischenbelastung", "Gl. 74–76")


def clamping_moment(q: Value, c: Value) -> Value:
    """Gl. 74, with the width between the axes of the posts or the clear one."""
    return -(q * c**2 / 12)


def stage(ledger: Ledger, system: System, panels: Sequence[Panel], loading: Loading) -> Stage:
    top, above = _chord(ledger, system, panels, "top", loading.clamped["top"])
    bottom, below = _chord(ledger, system, panels, "bottom", loading.clamped["bottom"])
    symbol, label, posts = symbols("post", BETWEEN.suffix), labels("post", BETWEEN.word), []
    for j, h in enumerate(system.heights):
        H = ledger.post(j).quiet(symbol.Q, (above[j] + below[j]) / h, label.Q, BETWEEN.source)
        posts.append(Forces(0, H, below[j], above[j]))
    return {"top": top, "bottom": bottom, "post": posts}


def _chord(
    ledger: Ledger,
    system: System,
    panels: Sequence[Panel],
    side: Side,
    clamped: Sequence[tuple[Value, Value]],
) -> tuple[list[Forces], list[Value]]:
    """The forces of one chord, and the moments that it gives to the posts."""
    n, x = system.n, LETTER[side]
    left, right = [ends[0] for ends in clamped], [ends[1] for ends in clamped]
    first = _post_moment(ledger, system, panels[:1], side, 0, -left[0])
    last = _post_moment(ledger, system, panels[-1:], side, n, right[-1])
    if n > 1:
        label = f"Einspannmoment am Nachbarn des Endpfostens, {PART_NAMES[side]}"
        formula = right[0] + (left[0] + first) / 2
        right[0] = ledger.loaded_post(0, side)(f"M''_E_{x}_#", formula, label, "nach Gl. 74")
        formula = left[-1] + (right[-1] - last) / 2
        left[-1] = ledger.panel(n - 1).quiet(f"M'_E_{x}_#", formula, label, "nach Gl. 74")
    left[0], right[-1], posts = -first, last, [first]
    for j in range(1, n):
        post = _post_moment(ledger, system, panels[j - 1 : j + 1], side, j, right[j - 1] - left[j])
        right[j - 1], left[j] = (right[j - 1] + left[j] + post) / 2, (right[j - 1] + left[j] - post) / 2
        posts.append(post)
    bars = [_bar(ledger, panel, side, left[panel.index], right[panel.index]) for panel in panels]
    return bars, [*posts, last]


def _post_moment(
    ledger: Ledger, system: System, neighbours: Sequence[Panel], side: Side, j: int, unbalanced: Value
) -> Value:
    h, Y = system.heights[j], system.bar("post", j).J
    (J, s), *others = dict.fromkeys((p.chords[side].bar.J, p.chords[side].s) for p in neighbours)
    ratio = J * h / (Y * s)
    if others:
        ratio = (ratio + others[0][0] * h / (Y * others[0][1])) / 2
    if len(neighbours) == 1:
        formula, source = unbalanced / (1 + ratio), "Gl. 76"
    else:
        formula, source = 9 * unbalanced / (9 + 13 * ratio), "Gl. 75"
    step, symbol, label = (
        ledger.loaded_post(j, side),
        symbols("post", BETWEEN.suffix),
        labels("post", BETWEEN.word),
    )
    if side == "top":
        return step(symbol.second, formula, label.second, source)
    return step(symbol.first, formula, label.first, source)


def _bar(ledger: Ledger, panel: Panel, side: Side, left: Value, right: Value) -> Forces:
    step = ledger.panel(panel.index).quiet
    symbol, label = symbols(side, BETWEEN.suffix), labels(side, BETWEEN.word)
    left, right = (
        step(symbol.first, left, label.first, BETWEEN.source),
        step(symbol.second, right, label.second, BETWEEN.source),
    )
    Q = step(symbol.Q, (right - left) / panel.chords[side].s, label.Q, BETWEEN.source)
    return Forces(0, Q, left, right)
