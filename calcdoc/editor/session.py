"""What the page can ask for. Each public method of `Session` is one request, in JSON data."""

import hashlib
from dataclasses import asdict
from pathlib import Path
from typing import Any

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.record import FORMAT
from calcdoc.editor import lists, views
from calcdoc.editor.arranging import Arranger
from calcdoc.editor.gallery import gallery
from calcdoc.editor.inputs import ConflictError, Inputs
from calcdoc.editor.jobs import Jobs, Order, revisions
from calcdoc.editor.live import Live
from calcdoc.editor.toml_changes import Change, changed_text
from calcdoc.project.files import on_disk
from calcdoc.project.folder import SETTINGS_FILE, require_project
from calcdoc.stages.fields import RulesName
from calcdoc.storage.revisions import require_outside_revisions

Json = dict[str, Any]


class Session:
    """For one request at a time."""

    def __init__(self, folder: Path, *, parallel: bool = False) -> None:
        _require_fit(folder)
        self._folder = folder.resolve()
        self._inputs, self._live = Inputs(self._folder), Live(self._folder)
        self._jobs = Jobs(self._folder, parallel=parallel)

    def hello(self) -> Json:
        """`project` tells this folder's drafts in the browser from those of another."""
        name = hashlib.sha256(bytes(self._folder)).hexdigest()[:16]
        is_empty = not on_disk(self._folder, SETTINGS_FILE).exists()
        return {"project": name, "folder": str(self._folder), "empty": is_empty}

    def start(self, title: str, rules: RulesName, details: dict[str, str]) -> Json:
        values = {"format": FORMAT, "title": title, "rules": rules, **details}
        text = changed_text("", [Change(key=[key], value=value or None) for key, value in values.items()])
        self._inputs.change("", {SETTINGS_FILE: text.encode()}, {SETTINGS_FILE: None})
        self._inputs.done.clear()
        return {}

    def overview(self, file: str = "", stamp: str = "") -> Json:
        """Asked again while positions are `left`. The list itself comes only if `stamp` is out of date."""
        live = self._current()
        left = live.advance()
        done, undone = self._inputs.done, self._inputs.undone
        answer: Json = {
            "left": left,
            "stamp": f"{id(self)} {live.stamp} {left}",
            "undo": done[-1].label if done else "",
            "redo": undone[-1].label if undone else "",
        }
        if answer["stamp"] == stamp:
            return answer
        try:
            version = self._inputs.text(file).version
        except InputError:
            version = None
        return answer | {"version": version, "list": views.overview(live)}

    def open(self, file: str) -> Json:
        text = self._inputs.text(file)
        if not text.version:
            raise InputError(f"there is no file {quoted(file)}")
        live = self._current()
        shown = views.document(live, file, text)
        sound = None if shown["sheet"] else views.last_sound_sheet(live, file)
        return shown | {"fields": views.form(live, file), "sound": sound}

    def save(self, file: str, version: str, text: str, changes: list[Change]) -> Json:
        """`text` with its `changes` replaces the file, if that is still at `version`."""
        field = str({(change.op, *change.key) for change in changes})
        try:
            saved = self._inputs.save(
                file, version, changed_text(text, changes), "Eingabe", f"{file} {field}"
            )
        except ConflictError as conflict:
            return {"conflict": {"file": file, "mine": conflict.mine, **asdict(conflict.theirs)}}
        return views.document(self._live, file, saved, written=True)

    def entries(self, name: str, file: str) -> Json:
        return {"entries": lists.entries(name, self._current(), file)}

    def gallery(self) -> Json:
        return {"cards": gallery(self._current().project.files)}

    def add(self, choice: str, id: str, title: str = "", chapter: int | None = None) -> Json:
        file, located = self._arranger().add(choice, id.strip(), title, chapter)
        return {"file": file, "located": located}

    def copy(self, file: str, id: str) -> Json:
        return {"file": self._arranger().copy(file, id.strip())}

    def move(self, file: str, chapter: int | None, before: str | None) -> Json:
        self._arranger().move(file, chapter, before)
        return {}

    def rename(self, file: str, id: str) -> Json:
        mentions = self._arranger().rename(file, id)
        return {"mentions": [{**asdict(each.origin), "text": each.text} for each in mentions]}

    def delete(self, file: str) -> Json:
        self._arranger().delete(file)
        return {}

    def deleted(self) -> Json:
        return {"deleted": self._arranger().deleted()}

    def restore(self, file: str) -> Json:
        return {"file": self._arranger().restore(file)}

    def upload(self, name: str, data: bytes) -> Json:
        return {"name": self._arranger().upload(name, data)}

    def undo(self, redo: bool = False) -> Json:
        step = self._inputs.undo(redo=redo)
        contents = step.after if redo else step.before
        return {"label": step.label, "files": [name for name, data in contents.items() if data is not None]}

    def revisions(self) -> Json:
        return {"revisions": revisions(self._folder)}

    def work(self, order: Order | None = None) -> Json:
        return self._jobs.start(order) if order else self._jobs.state

    def _current(self) -> Live:
        self._live.refresh()
        return self._live

    def _arranger(self) -> Arranger:
        return Arranger(self._inputs, self._current())


def _require_fit(folder: Path) -> None:
    """A project, or a folder where one can start: not one that only lies next to a project."""
    if folder.is_file() or any(folder.glob("*.toml*")) or any(folder.glob(f"*/{SETTINGS_FILE}")):
        require_project(folder)
    try:
        require_outside_revisions(folder)
    except InputError:
        raise InputError(
            f"{quoted(folder)} lies in a revision, which is never rewritten", "Open the project itself."
        ) from None
