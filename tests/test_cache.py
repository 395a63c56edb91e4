"""Cached and shared-out work gives what a plain run gives, and a foreign cache counts as empty."""

import json
import os
from functools import partial

import pytest
from PIL import Image

from calcdoc import cache, workers
from calcdoc.chain.errors import InputError
from calcdoc.project import compute as computing
from calcdoc.project.compute import compute
from calcdoc.project.computer import Computer
from calcdoc.project.load_path import independent_groups
from calcdoc.publish.build import build
from calcdoc.workers import Job, Workers


def beam(load):
    return f'type = "beam"\nspans = ["4 m"]\nloads = [{{ kind = "point", {load}, at = "1 m" }}]\n'


CHAIN = beam('value = "800 kg"'), beam('ref = "1.A"'), beam('ref = "2.A"'), beam('value = "2 t"')
PICTURED = 'type = "calculation"\nsteps = [{ image = "a.png" }, { symbol = "a", value = "2 m" }]\n'


def change(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


@pytest.fixture
def fresh(monkeypatch):
    """The ids of the positions that this process has computed."""
    ids, position = [], Computer.position

    def noting(self, file):
        ids.append(file.id)
        return position(self, file)

    monkeypatch.setattr(Computer, "position", noting)
    return ids


@pytest.fixture
def as_user(monkeypatch, tmp_path):
    def become(name):
        monkeypatch.setattr(cache, "user_state_path", lambda *_, **__: tmp_path / name)
        cache._user_key.cache_clear()

    yield become
    cache._user_key.cache_clear()


@pytest.fixture
def team(monkeypatch):
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    monkeypatch.setattr(computing, "_MEMBERS_PER_PROCESS", 0.1)
    with Workers(parallel=True) as started:
        yield started


def test_a_project_value_recomputes_only_what_uses_it(make_project, tmp_path, fresh):
    beam = 'type = "beam"\nspans = ["{}"]\nloads = [{{ kind = "{}", {} }}]'.format
    project = make_project(
        beam("=l_eff", "line", 'value = "1 t/m"'),
        beam("4 m", "area", 'buildup = "Decke", width = "1 m"'),
        'type = "calculation"\nsteps = [{ symbol = "x", formula = "2*d" }]',
        beam("=2*{1.l}", "line", 'value = "1 t/m"'),
        settings="""
        client = "(Bauherr)"
        values = { l_w = "4 m", l_eff = "=1,05*l_w", d = "5 cm", unused = "7 t" }
        buildups.Decke.layers = [{ unit_weight = "2 t/m³", thickness = "=d + 1 cm" }]
        """,
    )
    memory = {}
    compute(project, memory=memory)
    edits = [("(Bauherr)", "(Amt)", ""), ("7 t", "8 t", ""), ("4 m", "5 m", "14"), ("5 cm", "6 cm", "23")]
    for old, new, expected in [*edits, ("2 t/m³", "1 t/m³", "2")]:
        change(project / "project.toml", old, new)
        fresh.clear()
        kept = compute(project, memory=memory)
        assert sorted(fresh) == list(expected)
        assert kept == compute(project)


def test_only_the_load_path_through_an_edit_is_computed(make_project, tmp_path, fresh):
    project, kept = make_project(*CHAIN, PICTURED), tmp_path / "cache"
    Image.new("RGB", (3, 2)).save(project / "a.png")
    compute(project, cache=kept)
    for edit, units, expected in [
        (lambda: None, None, ""),
        (lambda: change(project / "positions/4.toml", "2 t", "3 t"), None, "4"),
        (lambda: change(project / "positions/1.toml", "800", "900"), None, "123"),
        (lambda: change(project / "positions/3.toml", "4 m", "5 m"), None, "123"),
        (lambda: (project / "positions/4.toml").rename(project / "positions/x.toml"), None, "4"),
        (lambda: Image.new("RGB", (2, 3)).save(project / "a.png"), None, "5"),
        (lambda: change(project / "project.toml", "kg-cm", "t-m"), None, "12345"),
        (lambda: None, "kN-m", "12345"),
    ]:
        edit()
        fresh.clear()
        cached = compute(project, units, cache=kept)
        assert sorted(fresh) == list(expected)
        assert json.dumps(cached) == json.dumps(compute(project, units))
        assert len(list(kept.iterdir())) == 5


def test_another_program_computes_anew(make_project, tmp_path, fresh, monkeypatch):
    project = make_project(CHAIN[0])
    compute(project, cache=tmp_path / "cache")
    monkeypatch.setattr(cache, "_program_digest", lambda: b"the next release")
    compute(project, cache=tmp_path / "cache")
    assert fresh == ["1", "1"]


def test_an_altered_entry_is_computed_anew(make_project, tmp_path):
    project = make_project(CHAIN[0])
    honest = compute(project, cache=tmp_path / "cache")
    (entry,) = (tmp_path / "cache").iterdir()
    assert b'"value":600.0' in entry.read_bytes()
    entry.write_bytes(entry.read_bytes().replace(b'"value":600.0', b'"value":100.0'))
    assert compute(project, cache=tmp_path / "cache") == honest


def test_somebody_elses_cache_changes_no_output(make_project, as_user):
    project = make_project(CHAIN[0])
    as_user("author")
    honest = {
        path.name: path.read_bytes() for path in build(project).pdf.parent.glob("*.*") if path.is_file()
    }
    entries = list((project / "build/.cache").iterdir())
    assert {entry.suffix for entry in entries} == {".position", ".sheets", ".page"}
    for entry in entries:
        store = cache.Cache(entry.parent, entry.suffix[1:])
        store.write(entry.name, store.read(entry.name).replace(b"Position 1", b"Something else"))
    assert build(project).record["positions"][0]["title"] == "Something else"
    as_user("checking engineer")
    build(project)
    assert {name: (project / "build" / name).read_bytes() for name in honest} == honest
    assert not any(entry.exists() for entry in entries)


def test_the_key_is_kept_private_and_made_anew_if_damaged(as_user, tmp_path):
    as_user("user")
    key, file = cache._user_key(), tmp_path / "user/cache-key"
    as_user("user")
    assert cache._user_key() == key == file.read_bytes()
    assert os.name == "nt" or file.stat().st_mode & 0o077 == 0
    file.write_bytes(b"")
    as_user("user")
    assert len(cache._user_key()) == len(file.read_bytes()) == 32


def test_without_a_place_for_the_key_nothing_outlasts_the_process(as_user, make_project, tmp_path, fresh):
    project = make_project(CHAIN[0])
    (tmp_path / "user").write_text("a file", encoding="utf-8")
    for _ in range(2):
        as_user("user")
        compute(project, cache=tmp_path / "cache")
    assert fresh == ["1", "1"]


def test_deep_data_is_written_all_the_same():
    tree = json.loads("[" * 300 + "0.1" + "]" * 300)
    assert json.loads(cache.quick_json(tree)) == tree


def test_groups_are_joined_by_a_common_taker():
    givers = {"1": [], "2": [], "3": [], "4": ["1"], "5": ["2", "4", "1"], "6": ["3"]}
    assert independent_groups(givers) == [["2", "1", "4", "5"], ["3", "6"]]


def test_helpers_give_the_same_record_and_the_same_errors(make_project, team):
    project = make_project(*CHAIN, PICTURED, beam('value = "1 t"'), beam('value = "3 t"'))
    Image.new("RGB", (3, 2)).save(project / "a.png")
    plain = compute(project)
    assert json.dumps(compute(project, workers=team)) == json.dumps(plain)
    change(project / "positions/2.toml", "1.A", "1.Z")
    change(project / "positions/4.toml", "1 m", "9 m")
    with pytest.raises(InputError) as alone:
        compute(project)
    with pytest.raises(InputError) as shared:
        compute(project, workers=team)
    assert len(alone.value.problems) == 2 and shared.value.problems == alone.value.problems


def test_a_few_jobs_go_to_the_prepared_helper(team):
    jobs = {"pid": Job(os.getpid, 0.1)}
    assert dict(team.run(jobs, ready=False))["pid"] == os.getpid()
    team.prepare(os.getpid)
    assert dict(team.run(jobs))["pid"] == os.getpid() != dict(team.run(jobs, ready=False))["pid"]


def test_the_jobs_of_a_helper_that_dies_are_done_here(team):
    team.prepare(partial(os._exit, 1))
    assert dict(team.run({"pid": Job(os.getpid, 0.1)}, ready=False))["pid"] == os.getpid()
