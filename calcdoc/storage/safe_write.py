"""Writing that leaves the earlier state whole if it fails or is killed.

Everything is first written in full under a hidden name beside its target, and then renamed.
"""

import errno
import os
import secrets
import shutil
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from calcdoc.chain.errors import InputError, quoted

_UNFINISHED = ".calcdoc-unfinished-"
_ABANDONED_AFTER = 3600  # seconds


def own_folder(project: Path, name: str) -> Path:
    """A folder that calcdoc writes. In somebody else's project it could be a link to anywhere."""
    folder = project / name
    if folder.is_symlink() and not Path(os.path.realpath(folder)).is_relative_to(project.resolve()):
        raise InputError(f"{quoted(name)} links out of the project folder", "Replace the link by a folder.")
    return folder


def require_suffix(target: Path, suffix: str) -> None:
    """So that a slip in a command cannot replace an input."""
    if target.suffix.lower() != suffix or target.is_dir():
        raise InputError(
            f"{quoted(target)} is not the name of a {suffix} file", f"Name one like statik{suffix}."
        )


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """Replace all of the files or none."""
    with _workspace(folder) as workspace:
        for index, (name, data) in enumerate(files.items()):
            with _synced(workspace / f"new-{index}", folder / name) as stream:
                stream.write(data)
            if (folder / name).exists():
                _keep(folder / name, workspace / f"old-{index}")
                with suppress(OSError):
                    shutil.copymode(folder / name, workspace / f"new-{index}")
        replaced: list[tuple[Path, Path]] = []
        try:
            for index, name in enumerate(files):
                with _blamed_on(folder / name):
                    (workspace / f"new-{index}").replace(folder / name)
                replaced.append((folder / name, workspace / f"old-{index}"))
        except BaseException:
            for target, earlier in replaced:
                earlier.replace(target) if earlier.exists() else target.unlink()
            raise


@contextmanager
def replacing(target: Path) -> Iterator[BinaryIO]:
    """A stream that becomes the file once the block has ended without an error."""
    with _workspace(target.parent) as workspace:
        with _synced(workspace / "new", target) as stream:
            yield stream
        with _blamed_on(target):
            (workspace / "new").replace(target)


def write_new_folder(target: Path, files: Mapping[str, bytes]) -> None:
    """The folder appears with all its files or not at all, and never in place of another."""
    with _workspace(target.parent) as workspace:
        for name, data in files.items():
            (workspace / "new" / name).parent.mkdir(parents=True, exist_ok=True)
            with _synced(workspace / "new" / name, target / name) as stream:
                stream.write(data)
        with _blamed_on(target):
            (workspace / "new").rename(target)


@contextmanager
def _workspace(folder: Path) -> Iterator[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    for left in folder.glob(f"{_UNFINISHED}*"):
        with suppress(OSError):
            if time.time() - left.stat().st_mtime > _ABANDONED_AFTER:
                shutil.rmtree(left)
    workspace = folder / f"{_UNFINISHED}{secrets.token_hex(4)}"
    with _blamed_on(folder):
        workspace.mkdir()
    try:
        yield workspace
    finally:
        shutil.rmtree(workspace, ignore_errors=True)


@contextmanager
def _synced(path: Path, target: Path) -> Iterator[BinaryIO]:
    with _blamed_on(target), path.open("xb") as stream:
        yield stream
        stream.flush()
        os.fsync(stream.fileno())


@contextmanager
def _blamed_on(target: Path) -> Iterator[None]:
    """The user knows the target's name, not the hidden one."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno or errno.EIO, error.strerror or str(error), str(target)) from None


def _keep(file: Path, copy: Path) -> None:
    try:
        os.link(file, copy)
    except OSError:
        shutil.copyfile(file, copy)
