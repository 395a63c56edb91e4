"""Stretches of the girder seen from the side, with their rivets."""

from calcdoc.chain.canvas import Canvas
from calcdoc.positions.plate_girder.parts import Girder, Stiffener
from calcdoc.rules.historic.rivets import gauge
from calcdoc.stages.design.sizes import mm
from calcdoc.stages.design.splices.sketch import Piece, Sketch

_PITCHES_SHOWN = 6


def bare_sketch(girder: Girder, plates: int) -> Sketch:
    p = girder.parts
    edges = [p.h_0 / 2 - p.h_w, p.h_0 / 2 - p.delta_w, *(p.height(n) / 2 for n in range(plates + 1))]
    return Sketch(p.d, edges, [p.h_0])


def draw_support_detail(girder: Girder, plates: int, pitch: float, stiffener: Stiffener) -> Canvas:
    p, sketch, w = girder.parts, bare_sketch(girder, plates), gauge(stiffener.leg, stiffener.root)
    top, line = p.h_0 / 2 - p.delta_w, p.h_0 / 2 - p.w
    spaces = stiffener.rivets - 1
    sides = (1, -1) if stiffener.count == 4 or stiffener.lines == 2 else (1,)
    for side in sides:
        for width in (stiffener.leg, stiffener.root):
            sketch.pieces.append(Piece(min(0.0, side * width), max(0.0, side * width), -top, top))
        sketch.heads += [(side * w, -line + 2 * line * i / spaces) for i in range(spaces + 1)]
    places = [w + pitch * index for index in range(1, _PITCHES_SHOWN + 1)]
    sketch.heads += [(x, z) for x in places for z in (line, -line)]
    if plates:
        sketch.uprights = [(x - pitch / 2, top, p.height(plates) / 2) for x in places]
    sketch.spans = [(places[0], places[-1], f"{_PITCHES_SHOWN - 1} × {mm(pitch)}")]
    sketch.heights.append(2 * line)
    sketch.legend = [f"Steife aus {stiffener.count} {stiffener.angle.name}, Niete Ø {mm(p.d)}"]
    return sketch.draw("Ansicht am Auflager", (-stiffener.leg - pitch / 3, places[-1] + pitch / 2))
