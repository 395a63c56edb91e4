"""Time and memory of a command with all the processes that it starts."""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

CALCDOC = (sys.executable, "-m", "calcdoc")
UNIT = "the unit"

_SAMPLE_EVERY = 0.1  # seconds


@dataclass(frozen=True)
class Run:
    """`seconds` are of the clock and `cpu` of all cores. `megabytes` is the peak of resident memory."""

    seconds: float
    cpu: float
    megabytes: float


def environment(scratch: Path) -> dict[str, str]:
    """Compiled modules are kept, as after an installation with pip, but in the scratch folder."""
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    return inherited | {"PYTHONPYCACHEPREFIX": str(scratch / "bytecode"), "XDG_STATE_HOME": str(scratch)}


def run(command: Sequence[str | Path], scratch: Path, *, with_helpers: bool = False) -> Run:
    """The memory is that of the largest process or, `with_helpers`, the largest sampled sum over all."""
    samples, ended = [0], threading.Event()

    def sample(process: psutil.Process) -> None:
        while not ended.wait(_SAMPLE_EVERY):
            with suppress(psutil.Error):
                samples.append(sum(p.memory_info().rss for p in (process, *process.children(recursive=True))))

    started = time.perf_counter()
    process = subprocess.Popen(command, cwd=scratch, env=environment(scratch), stdout=subprocess.DEVNULL)
    if with_helpers:
        threading.Thread(target=sample, args=(psutil.Process(process.pid),), daemon=True).start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    ended.set()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    largest = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Run(seconds, usage.ru_utime + usage.ru_stime, max(*samples, largest) / 1e6)


def unit(scratch: Path) -> float:
    """The seconds that loading WeasyPrint takes, which no build that renders can beat."""
    return run([sys.executable, "-c", "import weasyprint"], scratch).seconds


def checks(folders: Sequence[Path], scratch: Path, repeats: int) -> list[list[Run]]:
    """`check` of each folder, in turns. A first run of the first is not counted: it compiles the modules."""
    run([*CALCDOC, "check", folders[0]], scratch)
    turns = [[run([*CALCDOC, "check", folder], scratch) for folder in folders] for _ in range(repeats)]
    return [list(runs) for runs in zip(*turns, strict=True)]


def write_position(folder: Path, settings: str, position: str) -> Path:
    """A project of one position."""
    (folder / "positions").mkdir(parents=True)
    (folder / "project.toml").write_text(f'format = 1\ntitle = "Probe"\n{settings}\n', encoding="utf-8")
    (folder / "positions" / "1.toml").write_text(f'id = "1"\ntitle = "Probe"\n{position}', encoding="utf-8")
    return folder
