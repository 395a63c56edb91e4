"""A small project whose numbers can be followed by hand, and ways to change it."""

import datetime
import json
import shutil

import pytest

from calcdoc.project.compute import compute
from calcdoc.publish.submit import submit

# A = 400 kg/m · 5 m / 2 = 1000 kg; M = 1250 kgm; sigma = 125 000 / 2500 = 50 kg/cm²
JOIST = """
title = "Balken"
type = "calculation"
steps = [
  { symbol = "p", value = "400 kg/m", label = "Streckenlast" },
  { symbol = "l", value = "5,00 m", label = "Stützweite" },
  { symbol = "W", value = "2500 cm3" },
  { symbol = "k", value = "60 kg/cm²" },
  { symbol = "A", formula = "p*l/2", label = "Auflagerkraft" },
  { symbol = "M", formula = "p*l^2/8", unit = "kgcm", label = "Größtmoment" },
  { symbol = "sigma", formula = "M/W" },
  { check = "sigma <= k", label = "Biegung" },
]
[stated]
M = "130000 kgcm"
"""
# sigma = 1000 kg / 400 cm² = 2,5 kg/cm²
PIER = """
title = "Pfeiler"
type = "calculation"
steps = [
  { symbol = "N", ref = "1.A" },
  { symbol = "a", value = "20 cm" },
  { symbol = "k", value = "7 kg/cm²" },
  { symbol = "sigma", formula = "N/a^2" },
  { symbol = "d", formula = "0,05*sqrt(N)", empirical = { N = "kg" }, unit = "cm" },
  { check = "sigma <= k", label = "Pressung" },
]
"""
LINTEL = """
title = "Sturz"
type = "calculation"
steps = [
  { symbol = "h", value = "24 cm" },
  { symbol = "l", value = "1,20 m" },
  { check = "h >= l/10", label = "Höhe" },
]
"""


@pytest.fixture
def project(make_project):
    return make_project(JOIST, PIER, LINTEL)


@pytest.fixture
def record(project):
    return json.loads(json.dumps(compute(project)))


@pytest.fixture(scope="session")
def first_revisions():
    """Rendering takes seconds, so the first revision is made once."""
    return []


@pytest.fixture
def submitted(project, first_revisions, tmp_path_factory):
    """The project with revision 0 of 2 November 2026."""
    if not first_revisions:
        copy = shutil.copytree(project, tmp_path_factory.mktemp("submitted") / "project")
        first_revisions.append(submit(copy, date=datetime.date(2026, 11, 2)).folder)
    shutil.copytree(first_revisions[0], project / "revisions/0")
    return project


@pytest.fixture
def edit():
    """edit(file, old, new) replaces text that must be there."""

    def replace(file, old, new):
        text = file.read_text(encoding="utf-8")
        assert old in text
        file.write_text(text.replace(old, new), encoding="utf-8")

    return replace


@pytest.fixture
def stored(tmp_path):
    """stored(record) -> a record.json with no inputs beside it."""

    def store(record, folder=tmp_path / "alone"):
        folder.mkdir(exist_ok=True)
        (folder / "record.json").write_text(json.dumps(record), encoding="utf-8")
        return folder / "record.json"

    return store
