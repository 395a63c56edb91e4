"""Sheets that a helper begins while the project is still being computed."""

from concurrent.futures import wait

import pytest

from calcdoc import workers
from calcdoc.publish import build as building
from calcdoc.report import workshop
from calcdoc.report.sheets import Stamp
from calcdoc.workers import Workers

SETTINGS = 'chapters = [{ title = "Dach", positions = ["2", "1"] }]'


@pytest.fixture
def team(monkeypatch):
    """Its helper finishes what it is given ahead, and `submitted` names all that it was given."""
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    with Workers(parallel=True) as started:
        started.prepare(int)
        started.submitted, ahead, submit = [], started.ahead, started._submit

        def finishing(job):
            ahead(job)
            wait(started._ahead.values())

        def noting(jobs, helpers):
            started.submitted += [job.work.args[1].anchor for job in jobs.values() if job.name]
            return submit(jobs, helpers)

        started.ahead, started._submit = finishing, noting
        yield started


def files(built):
    return [path.read_bytes() for path in (built.pdf, built.page, built.record_file)]


def test_they_are_used_and_change_no_byte(make_project, sum_of, team, monkeypatch):
    project = make_project(sum_of(1), sum_of(2), settings=SETTINGS)
    plain = files(building.build(project, cache=False))
    monkeypatch.setattr(workshop, "_BLOCKS_PER_PROCESS", 1)  # so that they serve the review page too
    assert files(building.build(project, workers=team)) == plain
    assert sorted(team.submitted[:2]) == ["pos-1", "pos-2"]
    assert not {"pos-1", "pos-2"} & set(team.submitted[2:])
    assert files(building.build(project)) == plain


def test_a_wrong_guess_is_not_printed(make_project, sum_of, team, monkeypatch):
    project = make_project(sum_of(1))
    monkeypatch.setattr("calcdoc.publish.head_start.Stamp", lambda _, date: Stamp(7, date))
    assert files(building.build(project, workers=team)) == files(building.build(project, cache=False))
    assert team.submitted.count("pos-1") == 2
