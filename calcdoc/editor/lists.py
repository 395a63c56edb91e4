"""The searchable lists of the forms, by the names that keys.toml gives them. An entry is [value, remark]."""

from collections.abc import Callable, Iterable
from pathlib import Path

from calcdoc.catalog.loads import table_loads
from calcdoc.catalog.materials import materials, supports
from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.quantity import Quantity
from calcdoc.editor.live import Live
from calcdoc.project.files import OUTPUT_FOLDERS
from calcdoc.report.symbols import plain_text
from calcdoc.rules.eurocode.parameters import categories, parameters, row_key

Entries = Iterable[tuple[str, str]]

PICTURES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".svg", ".pdf")
_KINDS = {"timber": "Holz", "iron": "Eisen", "cast iron": "Guss", "steel": "Stahl"}


def entries(name: str, live: Live, file: str) -> list[tuple[str, str]]:
    """`name` may narrow its list, as in "materials:timber,steel". `file` is the one that is being edited."""
    name, _, narrowed = name.partition(":")
    only, project = narrowed.split(",") if narrowed else [], live.project
    catalogue, data = project.catalogue or Catalogue(), project.settings_file and project.settings_file.data
    steps = project.values.steps.values() if project.values else ()
    lists: dict[str, Callable[[], Entries]] = {
        "materials": lambda: (
            (m.name, _KINDS.get(m.kind, "")) for m in materials() if not only or m.kind in only
        ),
        "sections": lambda: _sections(catalogue, only),
        "families": lambda: (
            *((family, "ganze Reihe") for family in only or catalogue.family_names()),
            *_sections(catalogue, only),
        ),
        "weights": lambda: _loads("volume"),
        "loads": lambda: _loads("area"),
        "tabulated": lambda: (*_loads("area"), *_loads("volume")),
        "supports": lambda: ((each.name, _amount(each.allowable.value, "kg/cm²")) for each in supports()),
        "categories": _categories,
        "parameters": lambda: ((p.name, f"{p.label}: {p.value}") for p in parameters().values()),
        "buildups": lambda: ((each, "") for each in (data or {}).get("buildups", ())),
        "positions": lambda: (
            (key, str(p.file.data.get("title", ""))) for key, p in project.positions.items()
        ),
        "results": lambda: _results(live, file, own=False),
        "own-results": lambda: _results(live, file, own=True),
        "formula": lambda: (
            *((step.symbol, plain_text(f"{step} {step.label}")) for step in steps),
            *((f"{{{ref}}}", remark) for ref, remark in _results(live, file, own=False)),
        ),
        "open-points": lambda: (
            (plain_text(note["name"]), "")
            for record in live.records()
            for note in record["notes"]
            if record["file"] == file and note["kind"] == "unchecked"
        ),
        "files": lambda: _files(project.files.folder, tuple(only) or PICTURES),
    }
    return list(dict.fromkeys(lists[name]())) if name in lists else []


def _amount(si: float, unit: str) -> str:
    return str(Quantity.from_si(si, unit))


def _sections(catalogue: Catalogue, families: list[str]) -> Entries:
    return ((s.name, "") for family in families or catalogue.family_names() for s in catalogue.family(family))


def _loads(per: str) -> Entries:
    return ((load.name, _amount(load.high, load.unit)) for load in table_loads() if load.per == per)


def _categories() -> Entries:
    for name in categories():
        load = parameters().get(f"q_k_{row_key(name)}")
        yield name, f"{load.label.partition(', ')[2]}: {load.value}" if load else "mit eigenem Wert"


def _results(live: Live, file: str, *, own: bool) -> Entries:
    """What brings its actions along, as a reaction does, comes first."""
    found = []
    for record in live.records():
        if (record["file"] == file) == own:
            labels = {step["id"]: step["label"] for step in record["steps"]}
            for name, result in record["results"].items():
                words = filter(None, ("" if own else record["title"], labels.get(result["step"])))
                remark = plain_text(f"{result['text']} {result['unit']} · {', '.join(words)}")
                found.append(("parts" not in result, name if own else f"{record['id']}.{name}", remark))
    return [(name, remark) for _, name, remark in sorted(found, key=lambda each: each[0])]


def _files(folder: Path, suffixes: tuple[str, ...]) -> Entries:
    for path in sorted((*folder.glob("*"), *folder.glob("*/*"))):
        name = path.relative_to(folder).as_posix()
        is_input = name.split("/")[0] not in OUTPUT_FOLDERS and "/." not in f"/{name}"
        if is_input and path.suffix.lower() in suffixes and path.resolve().is_relative_to(folder):
            yield name, ""
