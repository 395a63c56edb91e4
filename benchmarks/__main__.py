"""Measures the speed targets and prints them as a Markdown table."""

import argparse
import os
import platform
import shutil
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.table import HEAD

# Each name has a module with `rows(scratch, repeats)`.
_MODULES = {
    "rebuilds": "rebuilds",
    "keystroke": "keystroke",
    "formulas": "formulas",
    "positions": "beams",
    "worksheets": "worksheets",
    "panels": "trusses",
    "frames": "frames",
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(_MODULES)}; default: all")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each command; default: 3")
    options = parser.parse_args()
    names = list(dict.fromkeys(options.names or _MODULES))
    if unknown := [name for name in names if name not in _MODULES]:
        parser.error(f"there is no benchmark {unknown[0]}; choose from {', '.join(_MODULES)}")
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    if "formulas" in names and not all(map(shutil.which, ("pdflatex", "pdftotext"))):
        parser.error("formulas needs pdflatex and pdftotext (Debian: texlive-latex-base, poppler-utils)")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(f"\n{HEAD}", flush=True)
    with TemporaryDirectory(prefix="calcdoc-benchmark-") as scratch:
        for name in names:
            for row in import_module(f"benchmarks.{_MODULES[name]}").rows(Path(scratch), options.repeats):
                print(row.markdown(name), flush=True)


if __name__ == "__main__":
    main()
