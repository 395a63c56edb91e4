"""What is riveted or bolted to rolled beams: Esselborn 1908, § 24.1."""

from calcdoc.stages.design.fittings.cover_plates import CoverPlates, add_plates_weight, fit_cover_plates
from calcdoc.stages.design.fittings.stay_bolts import StayBolts, check_stay_bolt_holes, place_stay_bolts

__all__ = [
    "CoverPlates",
    "StayBolts",
    "add_plates_weight",
    "check_stay_bolt_holes",
    "fit_cover_plates",
    "place_stay_bolts",
]
