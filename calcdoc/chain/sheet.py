"""Everything on a position's sheets that is not a step or a check."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from calcdoc.chain.canvas import Canvas
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import Block, Image, MaterialItem, Note, NoteKind, Shown
from calcdoc.chain.step import value_record
from calcdoc.chain.tables import CellValue, table_record
from calcdoc.chain.unit_systems import UnitSystem
from calcdoc.chain.units import FORCE, LENGTH


class Sheet:
    """`section`, `material` and `summary` make up the line under the title and the row in the overview."""

    def __init__(self) -> None:
        self.section: str | None = None
        self.material: str | None = None
        self.summary = ""
        self.body: list[Block] = []
        self.notes: list[Note] = []
        self.materials: list[MaterialItem] = []
        self.catalogue: list[dict[str, Any]] = []
        self._showing = True
        self._shown: Shown | None = None

    @property
    def system(self) -> UnitSystem:
        raise NotImplementedError

    @property
    def is_showing(self) -> bool:
        """Whether what is recorded now will be written out."""
        return self._showing

    def detailed(self, wanted: bool = True) -> AbstractContextManager[None]:
        """For the full form alone. The short form still prints a step that one of its formulas uses."""
        return self._shown_in("full" if wanted else self._shown)

    def brief(self) -> AbstractContextManager[None]:
        """For the short form alone, such as a table of steps that the full form writes out."""
        return self._shown_in("short")

    def general(self) -> AbstractContextManager[None]:
        """Factors and notes that are the same in every position; the short form has them once, in front."""
        return self._shown_in("general")

    def heading(self, text: str, level: int = 1) -> None:
        """Start a part (level 1) or a paragraph of it (level 2)."""
        self._show({"type": "heading", "text": text, "level": level})

    def text(self, text: str) -> None:
        """A paragraph of plain text, in which ⟨M_max⟩ prints as a symbol."""
        self._show({"type": "text", "text": text})

    def markdown(self, text: str) -> None:
        self._show({"type": "markdown", "text": text})

    def image(self, image: Image) -> None:
        self._show({"type": "image", "image": image})

    def figure(self, canvas: Canvas, place: int | None = None) -> None:
        """`place` is an earlier `len(calc.body)`, for a figure that precedes the steps it is made from."""
        if self._showing:
            index = len(self.body) if place is None else place
            self.body.insert(index, self._marked({"type": "figure", "figure": canvas.figure}))

    def table(
        self,
        columns: Sequence[str],
        rows: Sequence[Sequence[CellValue]],
        title: str = "",
        *,
        source: str = "",
        emphasised: Collection[int] = (),
    ) -> None:
        """`emphasised` are the indices of the rows that print bold."""
        if self._showing:
            self._show({"type": "table", "table": table_record(columns, rows, title, source, emphasised)})

    def note(self, name: str, text: str, kind: NoteKind = "info", *, source: str = "") -> None:
        """A named note. It prints once, and also where the steps around it are hidden."""
        note: Note = {"kind": kind, "name": name, "text": text, "source": source}
        if note not in self.notes:
            self.notes.append(note)
            self.body.append(self._marked({"type": "note", "note": note}))

    def unchecked(self, name: str, reason: str, *, source: str = "") -> None:
        """Say what was not checked: it prints as "nicht nachgewiesen" here and in the overview."""
        self.note(name, reason, "unchecked", source=source)

    def assume(self, name: str, text: str, *, source: str = "") -> None:
        """Say what the construction must provide: it prints as "Vorausgesetzt"."""
        self.note(name, text, "assumed", source=source)

    def list_material(
        self,
        designation: str,
        material: str,
        count: int = 1,
        length: float | None = None,
        weight: float | None = None,
        *,
        existing: bool = False,
    ) -> None:
        """Add a line to the list of materials: `length` of one piece in m, `weight` of all pieces in N."""
        self.materials.append(
            {
                "designation": designation,
                "material": material,
                "count": count,
                "length": None
                if length is None
                else value_record(Quantity(length, self.system.default(LENGTH))),
                "weight": None
                if weight is None
                else value_record(Quantity(weight, self.system.default(FORCE))),
                "existing": existing,
            }
        )

    def catalogue_row(self, row: Mapping[str, Any]) -> None:
        """Keep a row of a catalogue that the position used, as plain JSON data, for the archive."""
        if row not in self.catalogue:
            self.catalogue.append(dict(row))

    def _show(self, block: Block) -> None:
        if self._showing:
            self.body.append(self._marked(block))

    def _marked(self, block: Block) -> Block:
        if self._shown:
            block["shown"] = self._shown
        return block

    @contextmanager
    def _shown_in(self, shown: Shown | None) -> Iterator[None]:
        before, self._shown = self._shown, shown
        try:
            yield
        finally:
            self._shown = before
