"""The project as it stands on disk, computed only as far as it is asked for.

A key stroke reads one file and computes one position. The others follow in slices of time between strokes.
"""

import os
import time
import traceback
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from calcdoc.chain.errors import InputError, Origin, Problem, Problems
from calcdoc.chain.record import PositionRecord
from calcdoc.project.basis import bases
from calcdoc.project.compute import compute
from calcdoc.project.computer import Computer
from calcdoc.project.document_open_points import with_open_points
from calcdoc.project.files import ProjectFiles, on_disk
from calcdoc.project.folder import Folder, PositionFile, add_worksheets, read_folder, read_position
from calcdoc.project.load_path import computing_order, with_givers
from calcdoc.project.memory import Computed, Memory, has_its_images
from calcdoc.project.toml_file import parse_toml

_SLICE = 0.08  # seconds that a key stroke may have to wait for other positions


class Live:
    """Not for two threads at once. `stamp` grows with every change of an input."""

    project: Folder
    _computer: Computer | None
    _whole: list[Problem] | None

    def __init__(self, folder: Path) -> None:
        self._folder, self._memory, self.stamp = folder, Memory(), 0
        self._files = ProjectFiles(folder)
        self._seen: dict[str, tuple[int, ...]] = {}
        self._misread: list[Problem] = []

    def refresh(self, written: str = "") -> None:
        """`written` has changed, whatever its size and time say."""
        seen = self._on_disk()
        changed = {name for name in {*seen, *self._seen} if seen.get(name) != self._seen.get(name)}
        changed |= {written} - {""}
        if not changed and self.stamp:
            return
        if not (self.stamp and len(changed) == 1 and self._read_again(changed.pop())):
            problems = Problems()
            self.project = read_folder(self._folder, problems)
            self._misread = problems.found
        self._seen, self.stamp = seen, self.stamp + 1
        self._begin()

    def position_in(self, file: str) -> PositionFile | None:
        return next((each for each in self.project.positions.values() if each.file.name == file), None)

    def sheet(self, position: PositionFile) -> tuple[PositionRecord | None, list[Problem]]:
        """Its record, or else what stands in the way: its own errors, or those of what it depends on."""
        needed = with_givers([position.id], self._givers)
        self._compute([key for key in self._givers if key in needed])
        problems, record = Problems(), self.record(position.id)
        record = record and with_open_points(record, self.project, problems)
        problems.found += self.problems_of(position.file.name)
        if not (record or problems.found):
            files = {self.project.positions[key].file.name for key in needed if key in self.project.positions}
            elsewhere = [p for p in self.problems if p.origin and p.origin.file in files]
            problems.found += elsewhere or self.problems
        return record, problems.found

    def advance(self) -> int:
        """Computes for a moment, and gives the number of positions that are left."""
        if left := [key for key in self._givers if key not in self._settled and self._computer]:
            self._compute(left, until=time.monotonic() + _SLICE)
            return sum(key not in self._settled for key in left) + 1
        if self._whole is None:
            # What concerns the document as a whole shows only here, exactly as in `calcdoc check`.
            self._whole = []
            try:
                compute(self._folder, memory=dict(self._memory))
            except InputError as error:
                self._whole = error.problems
            except Exception as error:
                self._whole = [fault(error)]
        return 0

    @property
    def problems(self) -> list[Problem]:
        computing = (problem for problems in self._settled.values() for problem in problems)
        return list(dict.fromkeys([*self._misread, *self._unordered, *computing, *(self._whole or ())]))

    def problems_of(self, file: str) -> list[Problem]:
        return [problem for problem in self.problems if problem.origin and problem.origin.file == file]

    def record(self, identifier: str) -> PositionRecord | None:
        """None if it has an error, or has not been computed since the last change."""
        is_current = self._computer and identifier in self._computer.done
        return self._memory[identifier].record if is_current else None

    def latest(self, identifier: str) -> PositionRecord | None:
        """The last sound one."""
        return self._memory[identifier].record if identifier in self._memory else None

    def records(self) -> list[PositionRecord]:
        return [record for key in self.project.positions if (record := self.latest(key))]

    def is_settled(self, identifier: str) -> bool:
        return identifier in self._settled or identifier not in self._givers or not self._computer

    def _begin(self) -> None:
        project, problems = self.project, Problems()
        self._givers = computing_order(project, problems)
        self._unordered = problems.found
        self._settled: dict[str, list[Problem]] = {}
        self._whole = None
        self._computer = None
        if project.settings and project.catalogue:
            values = project.values.steps if project.values else {}
            # Images go through other `files` than the project's, where they would count for every basis.
            self._computer = Computer(project.settings, project.catalogue, self._files, None, values)
        for gone in self._memory.keys() - project.positions.keys() if project.complete else ():
            del self._memory[gone]

    def _compute(self, keys: list[str], until: float = float("inf")) -> None:
        if not (computer := self._computer):
            return
        needed = with_givers(keys, self._givers)
        basis = bases(self.project, {k: targets for k, targets in self._givers.items() if k in needed}, None)
        for key in (key for key in keys if key not in self._settled):
            position, known, problems = self.project.positions[key], self._memory.get(key), Problems()
            try:
                if not (position.spec and all(target in computer.done for target in self._givers[key])):
                    problems.found += computer.further_problems(position)
                elif known and known.basis == basis[key] and has_its_images(known.record, self._files):
                    assert known.context
                    computer.done[key], known.context.earlier = known.context, computer.done
                else:
                    with problems.gather(position.file.locate(())):
                        record = computer.position(position)
                        self._memory[key] = Computed(basis[key], record, computer.done[key])
            except Exception as error:
                problems.found.append(fault(error, position.file.locate(())))
            if problems.found:
                computer.done.pop(key, None)
            self._settled[key] = problems.found
            if time.monotonic() > until:
                return

    def _read_again(self, name: str) -> bool:
        """Whether reading this one file will do: it is still the same position, with the same worksheet."""
        before, problems = self.position_in(name), Problems()
        read: dict[str, PositionFile] = {}
        if before is None:
            return False
        with suppress(InputError):
            read_position(parse_toml(self.project.files.read_text(name), name), read, problems)
        if list(read) != [before.id] or read[before.id].file.data.get("use") != before.file.data.get("use"):
            return False
        add_worksheets(read, self.project.files, problems)
        self.project = replace(self.project, positions=self.project.positions | read)
        others = [p for p in self._misread if not (p.origin and p.origin.file == name)]
        self._misread = others + problems.found
        return True

    def _on_disk(self) -> dict[str, tuple[int, ...]]:
        """Size and time of the files in every folder that may hold an input."""
        used = {*self._files.checksums, *(self.project.files.checksums if self.stamp else ())}
        folders = {"", "positions", "worksheets", "anlagen"} | {name.rpartition("/")[0] for name in used}
        found: dict[str, tuple[int, ...]] = {}
        for folder in folders:
            with suppress(OSError), os.scandir(on_disk(self._folder, folder)) as entries:
                for entry in entries:
                    with suppress(OSError):
                        if entry.is_file() and not entry.name.startswith("."):
                            state = entry.stat()
                            name = f"{folder}/{entry.name}".lstrip("/")
                            found[name] = (state.st_mtime_ns, state.st_size, state.st_ino)
        return found


def fault(error: Exception, origin: Origin | None = None) -> Problem:
    """An error of ours must not end the editor; the terminal gets its whole story."""
    traceback.print_exception(error)
    return Problem(f"a fault in calcdoc itself: {error!r}", "The terminal shows where.", origin)
