"""The bars that share one section: the keys of their table, and their stiffness and strength."""

import math
from dataclasses import replace
from typing import Literal, Self

from pydantic import model_validator

from calcdoc.catalog.section import Section
from calcdoc.chain.errors import InputError
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.deflections import SHEAR_SHAPE
from calcdoc.rules.eurocode.steel.material import yield_strength
from calcdoc.rules.eurocode.timber.material import strength_of
from calcdoc.stages.context import Context, Key
from calcdoc.stages.design.model import Restraint, SectionInput, SpanRatio
from calcdoc.stages.design.section import Design
from calcdoc.stages.fields import Stress
from calcdoc.stages.forces.frame.analysis import Rigid

_STOCKY_WEB = 48
_ANSWERED = {
    *(
        "material",
        "profile",
        "choose",
        "count",
        "self_weight",
        "existing",
        "max_height",
        "width",
        "min_ratio",
    ),
    *("ratio", "allowable", "service_class", "strength", "strength_class"),
}


class GroupInput(SectionInput):
    allowable_shear: Stress | None = None
    deflection_limit: SpanRatio | None = None
    lateral_restraint: Restraint | None = None
    load_height: Literal["top", "centre", "bottom"] = "top"

    @model_validator(mode="after")
    def _asks_for_no_other_check(self) -> Self:
        if stray := sorted((self.model_fields_set & set(SectionInput.model_fields)) - _ANSWERED):
            raise InputError(
                f"a roof or a frame cannot answer {stray[0]}", "Remove it; beams and columns take it."
            )
        return self


class Group:
    """`key` is where its table stands. An only group needs no `title`, nor a `tag` for its symbols."""

    def __init__(self, context: Context, spec: GroupInput, key: Key, title: str = "", tag: str = "") -> None:
        self.tag = tag
        self.spec, self.title, self.origin = spec, title, context.at(*key)
        self.design = Design(replace(context, locate=lambda own: context.at(*key, *own[1:])), spec)
        self.material, self.options, self.rules = self.design.material, self.design.options, self.design.rules
        self.annex = Annex(context.parameters) if context.rules == "eurocode" else None
        self.candidates = sorted(
            self.design.candidates, key=lambda each: (round(self.weight(each), 6), -each.I_y)
        )
        # A section of unknown shape escapes some checks, so it is a candidate only among its like.
        self.candidates = [each for each in self.candidates if each.shape != "other"] or self.candidates

    @property
    def is_timber(self) -> bool:
        return self.material.kind == "timber"

    def weight(self, section: Section) -> float:
        return self.design.weight(section)

    def rigid(self, section: Section) -> Rigid:
        count, timber = self.spec.count, self.material.timber if self.annex else None
        GA = timber.G_mean * count * section.A / SHEAR_SHAPE if timber else math.inf
        weight = self.weight(section) if self.spec.self_weight else 0.0
        return Rigid(self.material.E.value, count * section.A, count * section.I_y, GA, weight)

    @property
    def modulus_for_buckling(self) -> float:
        if self.annex is None:
            return self.material.historic().euler_E.value
        if not self.is_timber:
            return self.material.E.value
        service = self.options.service_class
        creep = 1 + self.annex[f"k_def_{service}"] if service > 1 else 1
        return self.material.E.value / (self.annex["gamma_M"] * creep)

    def web_resistance(self, section: Section) -> float:
        """Of steel against shear, on the low side; 0 for a web that may buckle, or is not known."""
        depth = section.h - 2 * section.t_f
        if not 0 < depth <= _STOCKY_WEB * section.t_w:
            return 0.0
        return (
            self.spec.count
            * depth
            * section.t_w
            * yield_strength(self.material, self.options, section)
            / math.sqrt(3)
        )

    def strength(self, case: DesignCase) -> float:
        """How the strength under this combination compares with that under the others."""
        return strength_of(self.annex, self.options)(case) if self.annex and self.is_timber else 1.0
