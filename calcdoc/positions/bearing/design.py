"""The sizes that the input leaves out, found by trying them with the very checks that are printed."""

import math
from collections.abc import Iterator
from dataclasses import replace

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import NOISE
from calcdoc.positions.bearing.bearing import Bearing
from calcdoc.positions.bearing.model import MAX_ROLLERS
from calcdoc.positions.bearing.setting import Setting
from calcdoc.positions.bearing.sizes import (
    CM,
    SIZES,
    edge_distance,
    given_sizes,
    with_least_sizes,
)
from calcdoc.positions.bearing.verification import verify
from calcdoc.rules.historic.rivets import rounded_up

_SHORTEST = 10  # cm


def design(calc: Calculation, setting: Setting) -> Bearing:
    """Where the number of rollers is open, it grows until they are thick enough."""
    spec = setting.spec
    trial = _on_the_least_plate(calc, setting)
    if spec.rollers or (spec.roller_count == 1 and (spec.top_length or spec.top_thickness)):
        return trial
    for count in range(spec.roller_count + 1, MAX_ROLLERS + 1):
        if "roller_diameter" not in trial.wanting or spec.roller_diameter:
            break
        trial = _on_the_least_plate(calc, replace(setting, spec=spec.model_copy(update={"rollers": count})))
    return trial


def _on_the_least_plate(calc: Calculation, setting: Setting) -> Bearing:
    """The trial of the smallest plate that will do or, if none does, of the largest."""
    area = setting.A.si / setting.allowable.si * (1 - NOISE)
    plans = list(_plans(setting))
    for length, widths in plans:
        enough = [width for width in widths if length * width >= area]
        if enough and "length" not in _sized(calc, setting, length, enough[-1]).wanting:
            trials = (_sized(calc, setting, length, width) for width in enough)
            return next(trial for trial in trials if "length" not in trial.wanting)
    length, widths = plans[-1]
    return _sized(calc, setting, length, widths[-1])


def _plans(setting: Setting) -> Iterator[tuple[float, list[float]]]:
    """Lengths, each with its widths: from 3:4 to 2:3, and wider only for a wide girder or a thin wall."""
    spec = setting.spec
    narrowest = rounded_up(setting.b_2.si, CM)
    longest = SIZES["length"].largest
    if spec.wall_thickness:
        longest = min(longest, spec.wall_thickness.si - edge_distance(spec))
    last = max(1, math.floor(longest / CM * (1 + NOISE)))
    first = max(_SHORTEST, round(rounded_up((spec.width.si if spec.width else narrowest) / 2, CM) / CM))
    lengths = [spec.length.si] if spec.length else [n * CM for n in range(min(first, last), last + 1)]
    for length in lengths:
        least = max(narrowest, rounded_up(length * 4 / 3, CM))
        most = min(length * (3 if length == lengths[-1] else 1.5), SIZES["width"].largest)
        count = max(0, math.floor((most * (1 + NOISE) - least) / CM)) + 1
        yield length, [spec.width.si] if spec.width else [round(least + n * CM, 6) for n in range(count)]


def _sized(calc: Calculation, setting: Setting, length: float, width: float) -> Bearing:
    """On this plan, each free size grows until its checks pass or it reaches its limit."""
    fixed = {"length", "width", *given_sizes(setting.spec)}
    sizes = {"length": length, "width": width}
    while True:
        sizes = with_least_sizes(setting.spec, sizes)
        trial = Bearing(calc.trial(), setting, sizes)
        verify(trial)
        grown = {
            key: min(rounded_up(sizes[key] * factor * (1 + 2 * NOISE), SIZES[key].step), SIZES[key].largest)
            for key, factor in trial.wanting.items()
            if key not in fixed and sizes[key] < SIZES[key].largest
        }
        if not grown:
            return trial
        sizes = sizes | grown
