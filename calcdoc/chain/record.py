"""The record: plain versioned data, from which the report and every review command work.

Text fields named label, name, title or text may hold symbols in angle brackets: "aus Σ⟨M⟩ = 0 um ⟨B⟩".
"""

from typing import Any, Literal, NotRequired

from typing_extensions import TypedDict

FORMAT = 1

StepKind = Literal["given", "lookup", "formula", "solver", "ref"]
Relation = Literal["<=", "<", ">=", ">", "="]
NoteKind = Literal["info", "warning", "rule", "unchecked", "assumed"]
Detail = Literal["short", "full"]
Shown = Literal["short", "full", "general"]


class Tree(TypedDict):
    """An expression.

    Leaves: step (id), number (value, text), quantity (value, text, unit, si), pi.
    add and mul have two or more args; a - b is add(a, neg(b)). neg has one, div and pow two.
    Any other op is a function: sqrt abs min max sin cos tan cot asin acos atan exp ln ceil floor round.
    Of an `if` only the branch that holds is kept, and of a `lookup` the interpolation.
    """

    op: str
    args: NotRequired[list["Tree"]]
    id: NotRequired[str]
    value: NotRequired[float]
    text: NotRequired[str]
    unit: NotRequired[str]
    si: NotRequired[float]


class Value(TypedDict):
    """`text` is the number as printed, without its unit. `si` is in N, m, K and radians."""

    value: float
    unit: str
    si: float
    text: str


class Place(TypedDict):
    file: str
    line: int | None
    key: str


class Empirical(TypedDict):
    """Each input enters in the unit named for its id (pure numbers as they are); the result is in `unit`."""

    inputs: dict[str, str]
    unit: str


class Condition(TypedDict):
    """A true statement that chose a formula: `text` alone, or a comparison. `table` marks a table's range."""

    text: NotRequired[str]
    relation: NotRequired[Relation]
    left: NotRequired[Tree]
    right: NotRequired[Tree]
    left_value: NotRequired[Value]
    right_value: NotRequired[Value]
    table: NotRequired[bool]


class TableEntry(TypedDict):
    """As printed, with units. `column` is empty in a table with one key."""

    row: str
    column: str
    value: str


class TableUse(TypedDict):
    table: str
    source: str
    keys: str
    entries: list[TableEntry]


class StepRecord(Value):
    """`number` is None for a step that is not written out. A ref's input is a step of another position."""

    id: str
    symbol: str
    kind: StepKind
    label: str
    source: str
    inputs: list[str]
    number: int | None
    dimension: list[float]  # exponents of force, length, temperature and, unless it is 0, time
    formula: NotRequired[Tree]
    empirical: NotRequired[Empirical]
    written: NotRequired[Value]  # a given or look-up as written, if it prints in another unit
    origin: NotRequired[Place]
    setting: NotRequired[bool]  # an input that steers the position without entering a formula
    conditions: NotRequired[list[Condition]]
    lookups: NotRequired[list[TableUse]]


class CheckRecord(TypedDict):
    """A check has two sides, unless it is an outright failure with a `reason`.

    A check that is not `binding` stands for comparison and counts for no verdict.
    """

    id: str
    name: str
    ok: bool
    utilisation: float | None
    source: str
    inputs: list[str]
    group: str
    binding: bool
    relation: NotRequired[Relation]
    left: NotRequired[Tree]
    right: NotRequired[Tree]
    left_value: NotRequired[Value]
    right_value: NotRequired[Value]
    tolerance: NotRequired[float]  # in SI, for the relation "="
    reason: NotRequired[str]
    serviceability: NotRequired[bool]
    requirement: NotRequired[bool]  # it can fail, but has no utilisation
    doubtful: NotRequired[bool]  # it holds by a minus sign that its author did not declare
    conditions: NotRequired[list[Condition]]
    lookups: NotRequired[list[TableUse]]


class Note(TypedDict):
    """A "rule" is a rule of construction that is broken; "unchecked" prints as "nicht nachgewiesen".

    "assumed" is what the construction must provide for the checks to hold.
    """

    kind: NoteKind
    name: str
    text: str
    source: str
    checked_in: NotRequired[str]  # the position that closes this open point
    reaction: NotRequired[str]  # the note says why no position takes this result


class Cell(TypedDict):
    text: str
    step: NotRequired[str]


class Column(TypedDict):
    label: str
    unit: str
    numeric: bool


class Table(TypedDict):
    title: str
    source: str
    columns: list[Column]
    rows: list[list[Cell]]
    emphasised: list[int]


class Shape(TypedDict):
    """Rings or lines, in mm on paper with y upward. Further rings of a closed shape are its holes."""

    style: str
    paths: list[list[list[float]]]
    closed: bool


class Label(TypedDict):
    text: str
    x: float
    y: float
    align: Literal["left", "center", "right"]
    baseline: Literal["bottom", "middle", "top"]
    rotation: float
    style: str
    movable: bool


class Figure(TypedDict):
    """x runs over the width of the text, unless the figure is `centred`; the height is the content's."""

    name: str
    caption: str
    scale: int | None
    centred: bool
    shapes: list[Shape]
    labels: list[Label]


class Image(TypedDict):
    """`file` is relative to the project folder."""

    file: str
    sha256: str
    caption: str
    pages: NotRequired[list[int]]  # of a PDF or a TIFF with several, from 1; a block or plan shows one
    size: NotRequired[list[float]]  # width and height in mm, as the file says or at 96 dpi
    width: NotRequired[float]  # on paper in mm, where the author sets it
    turn: NotRequired[bool]  # whether it gets a landscape page, where the author says so
    missing: NotRequired[list[str]]  # the linked files and the texts of an SVG that cannot be drawn


class Block(TypedDict):
    """One piece of a position's sheets; it has the one field that its type names.

    heading (text, level); text and markdown (text); step, check and control (id); the others by name.
    `shown` keeps it to the "short" or the "full" form. What is "general" holds for the whole project, and
    the short form leaves it to the Vorbemerkungen.
    """

    type: Literal[
        "heading", "text", "markdown", "step", "check", "control", "note", "table", "figure", "image"
    ]
    text: NotRequired[str]
    level: NotRequired[int]
    id: NotRequired[str]
    note: NotRequired[Note]
    table: NotRequired[Table]
    figure: NotRequired[Figure]
    image: NotRequired[Image]
    shown: NotRequired[Shown]


class LoadPartRecord(TypedDict):
    """The share of one action in a reaction: the ids of its largest and least value."""

    action: str
    category: str | None
    case: NotRequired[str]
    largest: str
    least: str


class Result(Value):
    step: str
    parts: NotRequired[list[LoadPartRecord]]


class Stated(TypedDict):
    """`deviation` is (stated - computed) / |computed|, or None where that is undefined."""

    name: str
    stated: Value
    computed: Value
    deviation: float | None


class MaterialItem(TypedDict):
    """A line of the list of materials: `length` of one piece, `weight` of all pieces."""

    designation: str
    material: str
    count: int
    length: Value | None
    weight: Value | None
    existing: bool


class Link(TypedDict):
    """A value taken from another position: `step` here takes `result` of `position`.

    `symbol` is there if the result does not print under its name.
    """

    position: str
    result: str
    step: str
    symbol: NotRequired[str]


class WorksheetUse(TypedDict):
    """`file` is relative to the project folder, or None for a worksheet of calcdoc's library."""

    name: str
    file: str | None
    sha256: str


class PositionRecord(TypedDict):
    id: str
    title: str
    type: str
    rules: str
    units: str
    file: str
    note: str  # Markdown
    ok: bool
    utilisation: float | None
    section: str | None
    material: str | None
    summary: str
    results: dict[str, Result]
    steps: list[StepRecord]
    checks: list[CheckRecord]
    controls: list[CheckRecord]
    notes: list[Note]
    stated: list[Stated]
    takes: list[Link]
    materials: list[MaterialItem]
    catalogue: list[dict[str, Any]]
    body: list[Block]
    detail: NotRequired[Detail]  # "full" where it is missing
    chapter: NotRequired[str]
    worksheet: NotRequired[WorksheetUse]


class Office(TypedDict):
    name: str
    address: str
    logo: Image | None


class Chapter(TypedDict):
    title: str
    positions: list[str]


class ProjectInfo(TypedDict):
    title: str
    rules: str
    units: str
    number: str
    client: str
    site: str
    author: str
    date: str | None  # ISO 8601
    preface: str  # Markdown
    logo: Image | None
    plans: list[Image]
    office: NotRequired[Office]
    chapters: NotRequired[list[Chapter]]
    editions: NotRequired[dict[str, str]]


class Record(TypedDict):
    """`positions` are in print order. `inputs` maps each input file to its SHA-256.

    `keys` holds, by position, what its file says: {"section.profile": "I 24", "ends[1]": "fixed"}.
    """

    format: int
    program: str
    ok: bool
    project: ProjectInfo
    inputs: dict[str, str]
    keys: NotRequired[dict[str, dict[str, str]]]
    warnings: NotRequired[list[str]]  # about the project's files, in English, for the terminal
    positions: list[PositionRecord]
