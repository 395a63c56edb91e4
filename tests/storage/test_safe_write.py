import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from calcdoc.storage.safe_write import replacing, write_files, write_new_folder

WRITES = {
    "files": "write_files(folder, {'a': b'new', 'b': bytes(5000)})",
    "stream": "with replacing(folder / 'b') as stream: stream.write(bytes(5000))",
    "folder": "write_new_folder(folder / '0', {'a': b'new', 'inputs/b': bytes(5000)})",
}


@pytest.fixture
def folder(tmp_path):
    write_files(tmp_path / "out", {"a": b"old a", "b": b"old b"})
    return tmp_path / "out"


def visible(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if not path.name.startswith(".")}


def in_own_process(folder, before, write):
    script = "import os, sys, pathlib\nfrom calcdoc.storage.safe_write import *\n"
    script += f"folder = pathlib.Path(sys.argv[1])\n{before}\n{WRITES[write]}"
    return subprocess.run([sys.executable, "-c", script, folder], capture_output=True, text=True, check=False)


@pytest.mark.parametrize("write", WRITES)
def test_a_killed_write_leaves_the_earlier_state(folder, write):
    die = "os.fsync = lambda file: os.fstat(file).st_size > 100 and os._exit(9)"
    assert in_own_process(folder, die, write).returncode == 9
    assert visible(folder) == {"a": b"old a", "b": b"old b"}
    (left,) = folder.glob(".*")
    os.utime(left, (0, 0))
    write_files(folder, {"a": b"next"})
    assert not left.exists()


@pytest.mark.skipif(os.name == "nt", reason="Windows has no limit on file size to stand in for a full disk")
@pytest.mark.parametrize("write", WRITES)
def test_a_full_disk_leaves_the_earlier_state(folder, write):
    outcome = in_own_process(
        folder, "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999))", write
    )
    assert "File too large" in outcome.stderr and "unfinished" not in outcome.stderr
    assert visible(folder) == {"a": b"old a", "b": b"old b"}
    assert not list(folder.glob(".*"))


def test_a_file_that_another_program_holds_undoes_the_others(folder, monkeypatch):
    rename = Path.replace

    def held(path, target):
        if target.name == "b":
            raise PermissionError(errno.EACCES, "in use")
        return rename(path, target)

    monkeypatch.setattr(Path, "replace", held)
    with pytest.raises(PermissionError):
        write_files(folder, {"a": b"new", "c": b"new", "b": b"new"})
    assert visible(folder) == {"a": b"old a", "b": b"old b"}


def test_a_folder_is_never_replaced(folder):
    with pytest.raises(OSError, match="out"):
        write_new_folder(folder, {"a": b"new"})
    assert visible(folder) == {"a": b"old a", "b": b"old b"}


def test_a_finished_stream_replaces_the_file(folder):
    with replacing(folder / "a") as stream:
        stream.write(b"new")
    assert sorted(path.read_bytes() for path in folder.iterdir()) == [b"new", b"old b"]
