"""The parts of the document in their order. Each gets only the data that it prints, so an edit redoes few."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from calcdoc.chain.record import Image, PositionRecord, Record
from calcdoc.report.load_path_table import load_path_stops
from calcdoc.report.materials import materials_table
from calcdoc.report.overview import overview_row
from calcdoc.report.preface import preface_context, rule_sets
from calcdoc.report.sheets import Cover, Files, SheetSet, Stamp, printed_content

_PARTS = {
    "title": ("Titelblatt", "T"),
    "contents": ("Inhalt", "I"),
    "preface": ("Vorbemerkungen", "V"),
    "plans": ("Positionspläne", "P"),
    "overview": ("Übersicht der Positionen", "Ü"),
    "load-path": ("Lastweg", "L"),
    "materials": ("Materialliste", "M"),
    "closing": ("Schlussblatt", "S"),
}
_IN_THE_HEAD = ("title", "number", "office")


class Parts:
    def __init__(self, record: Record, files: Files, stamp: Stamp, stamps: Mapping[str, Stamp]) -> None:
        self.record, self.files, self.stamp, self.stamps = record, files, stamp, stamps
        self.project = record["project"]
        # The project's values are computed like a position, and stand in the Vorbemerkungen.
        self._values = [position for position in record["positions"] if position["type"] == "values"]
        self.positions = [position for position in record["positions"] if position["type"] != "values"]
        office = self.project.get("office")
        self._emblems = [office["logo"]] if office and office["logo"] else []

    def title(self) -> SheetSet:
        rows = [overview_row(position) for position in self.positions]
        context = {
            "failed": [{key: row[key] for key in ("id", "title", "failed")} for row in rows if not row["ok"]],
            "checked": any(row["governing"] for row in rows),
            "unchecked": any(row["unchecked"] for row in rows),
            "doubtful": [row["id"] for row in rows if row["doubtful"]],
            "warned": [row["id"] for row in rows if row["warning"]],
            "rules": list(rule_sets(self.positions)),
        }
        return self._part("title", context, [self.project["logo"]] if self.project["logo"] else [])

    def front(self) -> list[SheetSet]:
        parts = self._preface()
        if self.project["plans"]:
            parts.append(self._part("plans", {"plans": self.project["plans"]}, self.project["plans"]))
        warning = [row for row in map(overview_row, self._values) if row["warning"]]
        parts.append(self._part("overview", {"rows": [*warning, *map(overview_row, self.positions)]}))
        stops = load_path_stops(self.positions)
        if stops and sum(bool(position["steps"]) for position in self.positions) > 1:
            parts.append(self._part("load-path", {"positions": stops}))
        return parts

    def members(self, only: Collection[str] | None = None) -> list[SheetSet]:
        return [self.position(p) for p in self.positions if only is None or p["id"] in only]

    def position(self, position: PositionRecord, alone: bool = False) -> SheetSet:
        """These sheets know nothing of other positions, and of the project only what their head shows.

        Sheets that go out `alone` hold what would stand in the Vorbemerkungen.
        """
        name = position["id"]
        return SheetSet(
            f"pos-{name}",
            position["title"],
            name,
            "document.html" if position["type"] == "document" else "position.html",
            {"position": printed_content(position)} | ({"alone": True} if alone else {}),
            {key: value for key, value in self.project.items() if key in _IN_THE_HEAD},
            self.stamps.get(name, self.stamp),
            self._images(block["image"] for block in position["body"] if "image" in block),
        )

    def back(self) -> list[SheetSet]:
        items = [item for position in self.positions for item in position["materials"]]
        context = {"table": materials_table(self.positions), "existing": any(i["existing"] for i in items)}
        return [self._part("materials", context)] if items else []

    def behind(self, cover: Cover, only: Collection[str] | None) -> list[SheetSet]:
        """The cover, and the parts and positions that go with it."""
        wanted = set(cover.parts)
        if "preface" in wanted or any(only is None or values["id"] in only for values in self._values):
            wanted |= {sheets.anchor for sheets in self._preface()}
        front, back = ([s for s in sets if s.anchor in wanted] for sets in (self.front(), self.back()))
        frame = self.project, self.stamp, self._images([])
        first = SheetSet(
            "cover", cover.title, self._free(cover.prefix), cover.template, cover.context, *frame
        )
        return [first, *front, *self.members(only), *back]

    def contents(self, listed: Sequence[tuple[SheetSet, int]]) -> SheetSet:
        """`listed` are the sets that follow, each with its number of pages."""
        chapters = {f"pos-{position['id']}": position.get("chapter", "") for position in self.positions}
        rows = [
            {
                "anchor": sheets.anchor,
                "title": sheets.title,
                "prefix": sheets.prefix,
                "pages": pages,
                "chapter": chapters.get(sheets.anchor, ""),
            }
            for sheets, pages in listed
        ]
        return self._part("contents", {"rows": rows})

    def closing(self) -> SheetSet:
        names = [position["id"] for position in self.positions]
        failed = [position["id"] for position in self.positions if not position["ok"]]
        return self._part("closing", {"positions": names, "failed": failed})

    def _preface(self) -> list[SheetSet]:
        """The values get sheets of their own where a project's template would leave them out."""
        preface = self._part("preface", preface_context(self.record))
        own = self.files.get("templates/preface.html")
        if own is not None and b"general.html" not in own and b"calcdoc/preface.html" not in own:
            return [preface, *map(self.position, self._values)]
        return [replace(preface, aliases=tuple(f"pos-{values['id']}" for values in self._values))]

    def _part(self, name: str, context: Mapping[str, Any], images: Iterable[Image] = ()) -> SheetSet:
        title, prefix = _PARTS[name]
        frame = self.project, self.stamp, self._images(images)
        return SheetSet(name, title, self._free(prefix), f"{name}.html", context, *frame)

    def _free(self, prefix: str) -> str:
        """A position may be called "M" too, and no two pages may share a number."""
        while any(position["id"] == prefix for position in self.positions):
            prefix += "0"
        return prefix

    def _images(self, images: Iterable[Image]) -> Files:
        names = (image["file"] for image in (*images, *self._emblems))
        return {name: self.files[name] for name in names if name in self.files}
