"""Finding the stretch, combination and load pattern that are worst for lateral-torsional buckling."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcdoc.statics.beam import BeamAnalysis, BeamSystem, Combination, Extreme, Field, Pattern
from calcdoc.statics.lateral_buckling import BucklingProblem
from calcdoc.statics.piecewise import SAME_PLACE, Piecewise
from calcdoc.statics.twisting import Rigidities, Segment

_MOST_SEGMENTS = 12  # of one field and combination; where there are more, the largest moments govern
_MOST_PLACES = 100
_NEGLIGIBLE = 1e-6
_PARABOLA = 24  # chords


@dataclass(frozen=True)
class Buckling:
    """`moment` is the largest in the segment; `critical` is the critical one for loads at z_g."""

    segment: Segment
    moment: float
    critical: float
    problem: BucklingProblem

    @property
    def critical_at_centre(self) -> float:
        return self.moment * self.problem.plain_factor()


@dataclass(frozen=True)
class BeamBuckling(Buckling):
    field: Field
    combination: Combination


def bar_buckling(line: Sequence[float], length: float, bar: Rigidities, z_g: float) -> Buckling:
    """Of a bar with forks at its ends, whose moments at equal distances are `line`."""
    if len(line) == 3:
        start, middle, end = line
        shares = [index / _PARABOLA for index in range(_PARABOLA + 1)]
        line = [start + (end - start) * t + (4 * middle - 2 * (start + end)) * t * (1 - t) for t in shares]
    step = length / (len(line) - 1)
    breaks = (*(index * step for index in range(len(line) - 1)), length)
    pieces = tuple((left, (right - left) / step) for left, right in pairwise(line))
    moment, shear = Piecewise(breaks, pieces), Piecewise(breaks, tuple(piece[1:] for piece in pieces))
    segment, largest = Segment.between(0.0, length), max(map(abs, line))
    problem = BucklingProblem(segment, moment, shear, bar)
    return Buckling(segment, largest, largest * problem.factor(z_g), problem)


def all_bucklings(
    analysis: BeamAnalysis,
    combinations: Sequence[Combination],
    spacing: float | None,
    beam: Rigidities,
    z_g: float,
) -> Iterator[BeamBuckling]:
    # The beam's own weight does not hang from its bottom flange.
    at_height = analysis.with_self_weight(0.0) if z_g < 0 else analysis
    for combination in combinations:
        envelope = analysis.moment(combination)
        negligible = _NEGLIGIBLE * abs(envelope.peak().value)
        for field in analysis.system.fields:
            found = segments_of(analysis, field, spacing, envelope.peak(field).x)
            found.sort(key=lambda segment: -abs(envelope.peak(segment).value))
            for segment in found[:_MOST_SEGMENTS]:
                whole = _with_neighbours(analysis.system, segment, spacing) if beam.EI_w else segment
                for pattern in patterns_for(analysis, combination, segment):
                    line = analysis.response(pattern).moment
                    if (moment := abs(line.peak(segment).value)) <= negligible:
                        continue
                    problem = BucklingProblem(whole, line, at_height.response(pattern).shear, beam)
                    critical = moment * problem.factor(z_g)
                    yield BeamBuckling(segment, moment, critical, problem, field, combination)


def segments_of(analysis: BeamAnalysis, field: Field, spacing: float | None, peak: float) -> list[Segment]:
    """A spacing that divides the field is counted from its supports; any other may lie anywhere."""
    length = min(spacing or math.inf, field.length)
    count = field.length / length
    if abs(count - round(count)) <= 0.01 and round(count) <= _MOST_PLACES:
        length = field.length / round(count)
        starts = [field.start + index * length for index in range(round(count))]
    else:
        steps = min(math.ceil(4 * count), _MOST_PLACES)
        starts = [field.start + (field.length - length) * index / steps for index in range(steps + 1)]
        starts.append(min(max(peak - length / 2, field.start), field.end - length))
    segments = [_with_hinges(analysis.system, Segment.between(start, start + length)) for start in starts]
    if not field.cantilever:
        return segments
    if analysis.system.support_at(field.start):
        tip = Segment(field.end - length, field.end, (field.end - length,))
    else:
        tip = Segment(field.start, field.start + length, (field.start + length,))
    return [tip, *(segment for segment in segments if abs(segment.start - tip.start) > SAME_PLACE)]


def _with_hinges(system: BeamSystem, segment: Segment) -> Segment:
    inside = (x for x in system.hinges if segment.start + SAME_PLACE < x < segment.end - SAME_PLACE)
    return segment._replace(hinges=tuple(inside))


def _with_neighbours(system: BeamSystem, segment: Segment, spacing: float | None) -> Segment:
    """An overhang buckles together with the span beside it, which keeps its root from warping."""
    fields = system.fields
    for span in (field for field in fields if not field.cantilever):
        group = [
            field
            for field in fields
            if field is span or (field.cantilever and abs(field.index - span.index) == 1)
        ]
        start, end = group[0].start, group[-1].end
        is_divided = spacing is not None and spacing < max(field.length for field in group)
        is_hinged = any(start <= x <= end for x in system.hinges)
        if start < (segment.start + segment.end) / 2 < end and not (is_divided or is_hinged):
            return Segment(start, end, (span.start, span.end))
    return segment


def patterns_for(analysis: BeamAnalysis, combination: Combination, segment: Segment) -> list[Pattern]:
    """Those of the extreme moments, and of the fullest moment lines, which are extreme at the middle."""
    envelope, middle = analysis.moment(combination), (segment.start + segment.end) / 2
    extremes = [envelope.largest(segment), envelope.least(segment)]
    extremes += [Extreme(curve(middle), middle, "right") for curve in (envelope.upper, envelope.lower)]
    return list(dict.fromkeys(analysis.pattern("moment", combination, extreme) for extreme in extremes))
