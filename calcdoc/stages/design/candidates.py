"""The sections that a `[section]` table admits."""

import math
from fractions import Fraction

from calcdoc.catalog import solids
from calcdoc.catalog.materials import Material
from calcdoc.catalog.names import family_key
from calcdoc.catalog.section import OWN_FAMILY, Section
from calcdoc.catalog.sections import TIMBER_FAMILIES, Catalogue
from calcdoc.chain.errors import InputError, Problems, quoted
from calcdoc.chain.numbers import NOISE, format_full
from calcdoc.stages.design.model import SectionInput


def candidates(spec: SectionInput, catalogue: Catalogue) -> list[Section]:
    if spec.profile is not None:
        return [catalogue.find(spec.profile)]
    problems = Problems()
    found: dict[str, Section] = {}
    for name in spec.choose or ():
        with problems.gather():
            found |= {section.name: section for section in _named(name, spec, catalogue)}
    problems.raise_any()
    admitted = [section for section in found.values() if _within_limits(section, spec)]
    if not admitted:
        raise InputError(
            "no section keeps to max_height, width and min_ratio or ratio",
            "Relax them, or choose from another family; `calcdoc sections` lists the sizes.",
        )
    return admitted


def require_suitable(sections: list[Section], material: Material) -> None:
    is_timber = material.kind == "timber"
    for section in sections:
        if section.family != OWN_FAMILY and (section.family in TIMBER_FAMILIES) != is_timber:
            suitable = ", ".join(TIMBER_FAMILIES) if is_timber else "I, U, IPE, HEA, Fl, Rohr …"
            raise InputError(
                f"the section {quoted(section.name)} is not made of {material.name}",
                f"Correct the material, or take a section of {suitable}.",
            )


def limits_in_words(spec: SectionInput) -> str:
    """German: what was searched."""
    names = [name.strip() for name in spec.choose or ()]
    parts = [", ".join(map(_in_words, names))]
    if spec.width:
        parts.append(f"Breite {spec.width}")
    if spec.max_height:
        parts.append(f"Höhe bis {spec.max_height}")
    if spec.ratio:
        exact = Fraction(spec.ratio).limit_denominator(100)
        parts.append(f"b : h = {exact.numerator} : {exact.denominator}")
    elif spec.min_ratio or any(_is_kantholz(name) for name in spec.choose or ()):
        parts.append(f"b/h ab {format_full(_min_ratio(spec))}")
    return "; ".join(parts)


def _in_words(name: str) -> str:
    if family_key(name) == OWN_FAMILY:
        return "Querschnitte des Projekts"
    return f"{name}-Profile" if len(name) == 1 else name


def _is_kantholz(name: str) -> bool:
    return family_key(name) == "kantholz"


def _min_ratio(spec: SectionInput) -> float:
    if spec.ratio:
        return spec.ratio / 2  # leaves room to round the width
    return spec.min_ratio.si if spec.min_ratio else solids.DEFAULT_MIN_RATIO


def _named(name: str, spec: SectionInput, catalogue: Catalogue) -> list[Section]:
    if _is_kantholz(name) and (spec.min_ratio or spec.ratio or spec.width):
        return list(solids.kantholz(_min_ratio(spec), spec.width.si if spec.width else None))
    return [catalogue.find(name)] if catalogue.names_a_section(name) else list(catalogue.family(name))


def _within_limits(section: Section, spec: SectionInput) -> bool:
    return (
        (not spec.max_height or section.h <= spec.max_height.si * (1 + NOISE))
        and (not spec.width or math.isclose(section.b, spec.width.si, rel_tol=NOISE))
        and (not spec.min_ratio or section.b >= spec.min_ratio.si * section.h * (1 - NOISE))
        and (not spec.ratio or abs(section.b - spec.ratio * section.h) <= solids.CM / 2 * (1 + NOISE))
    )
