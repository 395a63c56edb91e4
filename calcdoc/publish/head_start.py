"""Has an idle helper render the first positions while the others are still being computed.

These sheets are a guess. They are used only if all that decides their look turns out the same in the end.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from calcdoc.cache import Cache
from calcdoc.chain.errors import InputError, Problems
from calcdoc.chain.record import Record
from calcdoc.project.files import ProjectFiles
from calcdoc.project.report_files import read_templates, report_files
from calcdoc.report.parts import Parts
from calcdoc.report.sheets import Stamp
from calcdoc.report.templating import own_templates
from calcdoc.report.workshop import Workshop
from calcdoc.storage.revisions import revision_folders
from calcdoc.workers import Workers


class HeadStart:
    def __init__(self, project: Path, cache: Path | None, workers: Workers) -> None:
        self._project, self._cache, self._workers = project, cache, workers

    def __call__(self, alone: Callable[[], Record]) -> None:
        """`alone` gives the record of one position. Any error is left to the build itself."""
        with suppress(InputError, OSError):
            if self._workers.has_room_ahead() and self._is_unsubmitted:
                record = alone()
                files = report_files(self._project, {**record, "inputs": record["inputs"] | self._templates})
                (sheets,) = Parts(record, files, Stamp(0, record["project"]["date"]), {}).members()
                store = Cache(self._cache, "sheets") if self._cache else None
                Workshop(own_templates(files), store, self._workers).start_ahead(sheets)

    @cached_property
    def _is_unsubmitted(self) -> bool:
        """After a submission, the index on a sheet is known only once all is computed."""
        return not revision_folders(self._project)

    @cached_property
    def _templates(self) -> dict[str, str]:
        files = ProjectFiles(self._project)
        read_templates(files, Problems())
        return files.checksums
