"""Finds and reads worksheets: in the project's worksheets/, and then in calcdoc's library."""

import hashlib
import re
from functools import lru_cache

from calcdoc.chain.errors import InputError, Origin, located, quoted, suggest
from calcdoc.chain.record import WorksheetUse
from calcdoc.positions.worksheet.file_model import WorksheetFile
from calcdoc.positions.worksheet.source import SUFFIX, library_bytes, library_names
from calcdoc.positions.worksheet.worksheet import Worksheet
from calcdoc.project.files import ProjectFiles, decode, on_disk
from calcdoc.project.toml_file import parse_toml
from calcdoc.project.validation import validate

FOLDER = "worksheets"


def worksheet_name(written: str) -> str:
    name = written.strip().removesuffix(SUFFIX)
    if not re.fullmatch(r"\w[\w .\-]{0,79}", name):
        raise InputError(
            f"{quoted(written)} is not the name of a worksheet",
            f'Put its file into {FOLDER}/, and name it without a folder, like "pressung".',
        )
    return name


def own_names(files: ProjectFiles) -> list[str]:
    paths = on_disk(files.folder, FOLDER).glob("*")
    return sorted(path.stem for path in paths if path.suffix.lower() == SUFFIX and path.name[0] not in ".~#")


def find_worksheet(written: str, files: ProjectFiles | None) -> Worksheet:
    """Without `files`, in the library alone. A project's own then counts among its inputs."""
    name = worksheet_name(written)
    file = f"{FOLDER}/{name}{SUFFIX}"
    if files and (on_disk(files.folder, file).exists() or on_disk(files.folder, file).is_symlink()):
        return read_worksheet(name, file, files.read_bytes(file))
    if name in library_names():
        return read_worksheet(name, None, library_bytes(name))
    known = [*(own_names(files) if files else ()), *library_names()]
    raise InputError(
        f"there is no worksheet {quoted(name)}", f"Your own would be {file}. {suggest(name, known)}"
    )


@lru_cache(maxsize=256)
def read_worksheet(name: str, file: str | None, data: bytes) -> Worksheet:
    """It is parsed once for all its uses. `file` is None for one of the library."""
    shown = file or f"(library) {name}{SUFFIX}"
    use: WorksheetUse = {"name": name, "file": file, "sha256": hashlib.sha256(data).hexdigest()}
    with located(Origin(shown)):
        toml = parse_toml(decode(data, shown), shown)
        return Worksheet.of(use, validate(WorksheetFile, toml), toml.locate)
