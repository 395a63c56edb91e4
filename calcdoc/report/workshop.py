"""Renders many sets: from the cache where it can, and on all cores where that pays."""

import ctypes.util
import gc
import hashlib
import io
import json
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stdout
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from calcdoc.cache import Cache
from calcdoc.chain.errors import InputError
from calcdoc.report.sheets import Sheets, SheetSet
from calcdoc.workers import Job, Progress, Workers, helpers_for

if TYPE_CHECKING:
    from markupsafe import Markup

    from calcdoc.report.press import Press

_OwnTemplates = tuple[tuple[str, str], ...]
OnScreen = Callable[[str, "Markup"], object]
"""Is handed the id of a position and its `position_html`."""

_BLOCKS_PER_PROCESS = 150  # Starting a process takes about as long as rendering this many blocks.
_BLOCKS_PER_SET = 15


class Workshop:
    def __init__(self, own_templates: Mapping[str, str], cache: Cache | None, workers: Workers) -> None:
        self._own = tuple(sorted(own_templates.items()))
        self._cache, self._workers = cache, workers

    def render(
        self,
        sets: Sequence[SheetSet],
        progress: Progress | None = None,
        meanwhile: Callable[[], object] | None = None,
        on_screen: OnScreen | None = None,
    ) -> list[Sheets]:
        """Where there is much to render, `on_screen` is served instead of `meanwhile`."""
        cache, names = self._cache, list(map(self._name, sets))
        done = {i: _unpacked(found) for i, name in enumerate(names) if cache and (found := cache.read(name))}
        missing = {index: sheets for index, sheets in enumerate(sets) if index not in done}
        # With little to render, this process has time to typeset the same again; with much, it has none.
        for_both = on_screen is not None and helpers_for(list(map(_effort, missing.values()))) > 0
        jobs = {index: self._job(sheets, names[index], for_both) for index, sheets in missing.items()}
        for index, (made, html) in self._workers.run(
            jobs, ready=_is_loaded(), meanwhile=None if for_both else meanwhile, progress=progress
        ):
            done[index] = made
            if for_both and on_screen and html:
                on_screen(sets[index].context["position"]["id"], html)
            if cache and not made.missing_characters:
                cache.write(names[index], _packed(made))
        return [done[index] for index in range(len(sets))]

    def start_ahead(self, sheets: SheetSet) -> None:
        """The next `render` of the same workers finds it begun, if it brings the very same set."""
        name = self._name(sheets)
        if not (self._cache and self._cache.read(name)):
            self._workers.ahead(self._job(sheets, name, for_both=True))

    def close(self) -> None:
        """Joining needs the helpers' memory. They stay if this process could not render without them."""
        if _is_loaded():
            self._workers.dismiss()

    def _name(self, sheets: SheetSet) -> str:
        basis = json.dumps(self._own).encode("ascii") + sheets.identity()
        return self._cache.name(basis) if self._cache else hashlib.sha256(basis).hexdigest()

    def _job(self, sheets: SheetSet, name: str, for_both: bool) -> "Job[tuple[Sheets, Markup | None]]":
        return Job(partial(_render, self._own, sheets, for_both), _effort(sheets), name)


def prepare(workers: Workers) -> None:
    """Loading the libraries takes longer than rendering a few sets, so a helper starts on it early."""
    if not _is_loaded():
        workers.prepare(_load)


def _is_loaded() -> bool:
    return "weasyprint" in sys.modules


def _load() -> None:
    _press(()).warm_up()
    gc.freeze()  # spares the helper searching its libraries for garbage


def _packed(sheets: Sheets) -> bytes:
    return json.dumps([sheets.marks, sheets.notices]).encode("ascii") + b"\n" + sheets.pdf


def _unpacked(entry: bytes) -> Sheets:
    head, _, pdf = entry.partition(b"\n")
    marks, notices = json.loads(head)
    return Sheets(pdf, marks, notices=tuple(notices))


def _effort(sheets: SheetSet) -> float:
    position = sheets.context.get("position")
    blocks = len(position["body"] if position else sheets.context.get("rows", ()))
    return (_BLOCKS_PER_SET + blocks) / _BLOCKS_PER_PROCESS


def _render(own_templates: _OwnTemplates, sheets: SheetSet, for_both: bool) -> tuple[Sheets, "Markup | None"]:
    """Nearly all that a layout allocates lives until its end, so collecting garbage meanwhile is wasted."""
    from calcdoc.report.html import position_html
    from calcdoc.report.templating import typeset_once

    collecting = gc.isenabled()
    gc.disable()
    try:
        press, position = _press(own_templates), sheets.context.get("position")
        if not (for_both and position):
            return press.render(sheets), None
        shared = typeset_once(position)
        return press.render(sheets, shared), position_html(position, sheets.images, shared=shared)
    finally:
        if collecting:
            gc.enable()


@lru_cache(maxsize=1)
def _press(own_templates: _OwnTemplates) -> "Press":
    try:
        # Without Pango, WeasyPrint prints a text of its own before it raises.
        with redirect_stdout(io.StringIO()), _without_library_search():
            from calcdoc.report.press import Press
    except OSError as error:
        raise InputError(
            f"writing a PDF needs the Pango library, which cannot be loaded ({str(error).split(':')[0]})",
            "Install it. Debian, Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
            "  Fedora: dnf install pango\n"
            "  macOS: brew install pango\n"
            "  Windows: install MSYS2, and in its shell run pacman -S mingw-w64-x86_64-pango\n"
            "  `calcdoc check` works without it.",
        ) from None
    return Press(dict(own_templates))


@contextmanager
def _without_library_search() -> Iterator[None]:
    """WeasyPrint tries the Windows names of its libraries first, and Linux runs the C compiler for each.

    That takes a quarter of a second. The Linux names, which follow, load without a search.
    """
    search = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search
