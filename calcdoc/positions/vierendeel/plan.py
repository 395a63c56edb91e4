"""From the input to the girder's outline, its material and its groups of bars, with all faults at once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate

from calcdoc.catalog.materials import Material, find_material, materials
from calcdoc.catalog.section import OWN_FAMILY, Section
from calcdoc.chain.errors import InputError, Problems, quoted
from calcdoc.positions.vierendeel.choice import Group
from calcdoc.positions.vierendeel.girder import PART_NAMES, SIDES, Outline
from calcdoc.positions.vierendeel.inputs import Input, MemberInput
from calcdoc.positions.vierendeel.members import Haunch, Member
from calcdoc.positions.vierendeel.method.ledger import Value
from calcdoc.stages.context import Context
from calcdoc.stages.design.candidates import candidates, require_suitable
from calcdoc.stages.design.model import SectionInput
from calcdoc.stages.loads.places import require_on_member
from calcdoc.stages.trusses.steel import Steel, refuse_keys

_OWN_MATERIAL = ("E", "unit_weight", "allowable", "allowable_shear")
_HISTORIC_KEYS = (*_OWN_MATERIAL, "buckling_safety", "stages", "zuschlag", "clear_width")
_SHORTEST, _LONGEST = 0.01, 1000.0  # m


@dataclass(frozen=True)
class Entry:
    """One table of `[members]`. `tag` is the subscript of its section values."""

    key: tuple[str | int, ...]
    name: str
    tag: str
    bars: tuple[int, ...]
    spec: MemberInput


@dataclass(frozen=True)
class Plan:
    """`material` is None for one that the input describes itself, and `steel` under historic rules."""

    outline: Outline
    material: Material | None
    entries: Sequence[Entry]
    groups: Sequence[Group]
    steel: Steel | None


def parabola(end: Value, rise: Value, x: Value, span: Value) -> Value:
    return end + 4 * rise * x * (span - x) / span**2


def level(inclined: str, first: Value, height: Value) -> Value:
    """Of a bottom node above the left one, if the girder deepens upward, downward or both ways."""
    return 0 if inclined == "top" else first - height if inclined == "bottom" else (first - height) / 2


def make_plan(spec: Input, context: Context) -> Plan:
    problems, material, groups = Problems(), None, []
    steel = None
    refuse_keys(spec, context, problems, historic=_HISTORIC_KEYS, eurocode=("strength",))
    _check_lists(spec, context, problems)
    outline = None if problems.found else _outline(spec)
    with problems.gather(context.at("material")):
        if context.rules == "eurocode":
            steel = Steel.read(context, spec.material, spec.strength, spec.deflection_limit)
        material = steel.material if steel else _material(spec)
        _check_options(spec, material, context, problems)
    for index, load in enumerate(spec.loads):
        with problems.gather(context.at("loads", index)):
            require_on_member(load, sum(width.si for width in spec.panels))
    entries = list(_entries(spec, outline)) if outline else []
    for entry in entries:
        with problems.gather(context.at(*entry.key)):
            assert outline is not None
            groups.append(Group(entry.name, entry.bars, _members(entry, outline, material, context)))
    problems.raise_any()
    assert outline is not None
    _require_openings(outline, groups, context)
    return Plan(outline, material, entries, groups, steel)


def _check_lists(spec: Input, context: Context, problems: Problems) -> None:
    n, members = len(spec.panels), spec.members

    def require(key: Sequence[str], found: int, allowed: Sequence[int], remedy: str) -> None:
        if found not in allowed:
            cause = f"{key[-1]} has {found} entries, but the girder has {n} panels and {n + 1} posts"
            problems.add(cause, remedy, context.at(*key))

    require(["heights"], len(spec.heights), (1, n + 1), f"Give one height, or {n + 1}.")
    for side in SIDES:
        require(["members", side], len(getattr(members, side)), (1, n), f"Give one section, or {n}.")
    if members.end_posts is None:
        remedy = f"Give one section, or {n + 1}; or {n - 1} for the inner posts, and end_posts."
        require(["members", "posts"], len(members.posts), (1, n + 1), remedy)
    else:
        remedy = f"With end_posts, give one section, or {n - 1} for the inner posts."
        require(["members", "posts"], len(members.posts), (1, n - 1), remedy)
        require(["members", "end_posts"], len(members.end_posts), (1, 2), "Give one section, or two.")
    if spec.bottom_levels is not None:
        require(["bottom_levels"], len(spec.bottom_levels), (n + 1,), f"Give {n + 1} levels.")
        if "inclined" in spec.model_fields_set:
            problems.add("bottom_levels settles what is inclined", "Remove inclined.", context.at("inclined"))
        if spec.bottom_levels and spec.bottom_levels[0].si:
            cause = "the first of bottom_levels is not 0"
            problems.add(cause, "Measure all levels from the left support.", context.at("bottom_levels"))
    if spec.rise and len(spec.heights) > 1:
        remedy = "With rise, give only the height of the end posts."
        problems.add("rise and a list of heights contradict each other", remedy, context.at("rise"))
    for length in (*spec.panels, *spec.heights, *([spec.rise] if spec.rise else [])):
        if not _SHORTEST <= length.si <= _LONGEST:
            remedy = "Check the unit: it must lie between 1 cm and 1000 m."
            problems.add(f"{quoted(length)} is no size of a girder", remedy, length.origin)


def _check_options(spec: Input, material: Material | None, context: Context, problems: Problems) -> None:
    if not spec.loads and not spec.self_weight:
        problems.add("the girder has no load", "Add loads, or set self_weight = true.", context.at("loads"))
    if (
        spec.temperature
        and not spec.thermal_expansion
        and not (material and material.kind in ("iron", "steel"))
    ):
        cause = f"the thermal expansion of {quoted(spec.material)} is not known"
        problems.add(cause, 'Add it, like thermal_expansion = "0,000012 1/K".', context.at("temperature"))
    if spec.thermal_expansion and not spec.temperature:
        cause = "thermal_expansion has no meaning without temperature"
        problems.add(cause, "Add temperature, or remove it.", context.at("thermal_expansion"))
    if spec.buckling_safety and spec.buckling_safety.si < 1:
        problems.add("buckling_safety is below 1", "Write it like 10.", context.at("buckling_safety"))
    if spec.stages == 1 and "zuschlag" in spec.model_fields_set:
        problems.add("zuschlag has no meaning with stages = 1", "Remove one of them.", context.at("zuschlag"))


def _require_openings(outline: Outline, groups: Sequence[Group], context: Context) -> None:
    """Chords may meet at the ends of a girder, as a parabola's do, but not all along it."""
    depth = {bar: min(m.section.h for m in group.candidates) for group in groups for bar in group.bars}
    chords = [sum(depth[outline.bar(side, r)] for side in SIDES) / 2 for r in range(outline.n)]
    if all(max(outline.heights[r : r + 2]) <= taken for r, taken in enumerate(chords)):
        cause = "the chords overlap: the girder is no higher than they are deep"
        remedy = "Check the units. heights is the distance between the axes of the chords."
        raise InputError(cause, remedy, context.at("heights"))


def _outline(spec: Input) -> Outline:
    widths = tuple(width.si for width in spec.panels)
    places = list(accumulate(widths, initial=0.0))
    heights = [height.si for height in spec.heights] * (len(places) if len(spec.heights) == 1 else 1)
    if spec.rise:
        heights = [parabola(heights[0], spec.rise.si, x, places[-1]) for x in places]
    levels = [float(level(spec.inclined, heights[0], height)) for height in heights]
    if spec.bottom_levels:
        levels = [each.si for each in spec.bottom_levels]
    return Outline(widths, tuple(heights), tuple(levels))


def _material(spec: Input) -> Material | None:
    try:
        material = find_material(spec.material)
        material.historic()
    except InputError as error:
        if all(getattr(spec, key) for key in _OWN_MATERIAL):
            return None
        known = ", ".join(material.name for material in materials() if material.allowable)
        remedy = f"Use one of {known}. For a material of your own, give all of {', '.join(_OWN_MATERIAL)}."
        raise InputError(error.problems[0].cause, remedy) from None
    return material


def _entries(spec: Input, outline: Outline) -> Iterator[Entry]:
    n, members = outline.n, spec.members
    inner = range(1, n) if members.end_posts else range(n + 1)
    lists = [
        ("top", "Obergurt", "o", [outline.bar("top", r) for r in range(n)]),
        ("bottom", "Untergurt", "u", [outline.bar("bottom", r) for r in range(n)]),
        ("posts", "Pfosten", "P", [outline.bar("post", j) for j in inner]),
        ("end_posts", "Endpfosten", "E", [outline.bar("post", j) for j in (0, n)]),
    ]
    for key, name, tag, bars in lists:
        specs: list[MemberInput] = (getattr(members, key) or []) if bars else []
        if len(specs) == 1:
            yield Entry(("members", key), name, tag, tuple(bars), specs[0])
            continue
        for number, (bar, each) in enumerate(zip(bars, specs, strict=False)):
            part, index = outline.bars[bar]
            name = f"{PART_NAMES[part]} {index + 1}"
            yield Entry(("members", key, number), name, f"{tag}_{index + 1}", (bar,), each)


def _members(entry: Entry, outline: Outline, material: Material | None, context: Context) -> list[Member]:
    spec = entry.spec
    sections = _sections(spec, material, context)
    haunch = None
    if spec.haunch:
        haunch = Haunch(spec.haunch.length.si, spec.haunch.depth.si, spec.haunch.shape == "round")
        if 2 * haunch.length > min(outline.length(bar) for bar in entry.bars):
            raise InputError("the haunches at the two ends of a bar overlap", "Shorten them to half the bar.")
        sections = [section for section in sections if section.h < haunch.depth]
        if not sections:
            raise InputError("the haunch is no deeper than the section", "Give the whole depth at the node.")
    factor = spec.stiffness_factor.si if spec.stiffness_factor else 1.0
    shear_area = spec.shear_area.si if spec.shear_area else None
    members = [Member(section, spec.count, factor, haunch, shear_area) for section in sections]
    return sorted(members, key=lambda member: (round(member.F, 12), -member.W))


def _sections(spec: MemberInput, material: Material | None, context: Context) -> list[Section]:
    if spec.I and spec.A and spec.depth:
        if context.rules == "eurocode":
            remedy = "Give a profile; one of your own goes into the project's sections file."
            raise InputError("I, A and depth are not enough for the checks of Eurocode", remedy)
        e, J = spec.depth.si / 2, spec.I.si
        own = partial(
            Section, name="nach Angabe", family=OWN_FAMILY, source="", shape="other", b=0.0, e_y=0.0
        )
        return [
            own(
                h=2 * e,
                A=spec.A.si,
                I_y=J,
                I_z=spec.I_z.si if spec.I_z else None,
                W_y=J / e,
                z_top=e,
                z_bottom=e,
            )
        ]
    table = SectionInput.model_construct(
        material="", profile=spec.profile, choose=spec.choose, max_height=spec.max_height
    )
    sections = candidates(table, context.catalogue)
    if material:
        require_suitable(sections, material)
    for section in sections if len(sections) > 1 else ():  # none may win because a check cannot be made
        section.need("I_z")
        section.need("t_shear")
    if skew := next((section for section in sections if section.skew), None):
        cause = f"{quoted(skew.name)} bends out of the girder's plane"
        raise InputError(
            cause, "Take a section that is symmetric to one of its axes, or give I, A and depth."
        )
    return sections
