"""From a project folder to its record."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path

from calcdoc.cache import Cache
from calcdoc.chain.errors import InputError, Problems, quoted, suggest
from calcdoc.chain.record import Image, PositionRecord, Record
from calcdoc.chain.recording import project_record
from calcdoc.chain.unit_systems import SYSTEMS
from calcdoc.project.basis import bases
from calcdoc.project.computer import Computer
from calcdoc.project.document import arranged, arranged_alone, project_info
from calcdoc.project.folder import Folder, PositionFile, read_folder
from calcdoc.project.image_files import missing_parts
from calcdoc.project.load_path import Givers, computing_order, independent_groups, with_givers
from calcdoc.project.memory import Computed, Memory, compact, has_its_images, recall, store
from calcdoc.project.report_files import read_templates
from calcdoc.project.settings import ProjectSettings
from calcdoc.project.toml_file import TomlFile
from calcdoc.project.values import values_record
from calcdoc.rules.eurocode.annex import require_parameter
from calcdoc.stages.fields import PositionInput
from calcdoc.workers import Job, Workers, helpers_for

_MEMBERS_PER_PROCESS = 15  # Starting a process takes about as long as designing this many beams.
_RECORDED_ELSEWHERE = {*PositionInput.model_fields, "steps", "label", "source"}


def compute(
    folder: str | Path,
    units: str | None = None,
    *,
    memory: Memory | None = None,
    cache: Path | None = None,
    read_only: bool = False,
    workers: Workers | None = None,
    early: Callable[[Callable[[], Record]], None] | None = None,
) -> Record:
    """Compute a project; `units` overrides its unit systems. Raises InputError with all problems found.

    Passing the same `memory` or `cache` folder again spares the positions that did not change. With
    `read_only` the cache stays as it is. While the `workers` are idle, `early` is offered each new position
    as a record of its own.
    """
    if units is not None and units not in SYSTEMS:
        raise InputError(f"unknown unit system {quoted(units)}", suggest(units, SYSTEMS))
    problems = Problems()
    project = read_folder(Path(folder), problems, units)
    givers = computing_order(project, problems)
    if not (project.settings and project.settings_file and project.catalogue):
        raise InputError.of(problems.found)
    _require_parameters(project.settings, project.settings_file, problems)
    values = project.values.steps if project.values else {}
    computer = Computer(project.settings, project.catalogue, project.files, units, values)
    basis, kept = bases(project, givers, units), Cache(cache, "position") if cache else None
    info = project_info(project.settings, project.settings_file, project.files, units, problems)
    recalled = recall(basis, memory or {}, kept)
    known = {key: each for key, each in recalled.items() if has_its_images(each.record, project.files)}

    def tell(position: PositionRecord) -> None:
        if early and position["id"] not in known:
            early(partial(arranged_alone, position, info, project))

    if workers:
        missing = with_givers(basis.keys() - known.keys(), givers)
        wanted = {key: givers[key] for key in basis if key in missing}
        for made in _shared_out(computer, project, wanted, workers, tell):
            if has_its_images(made, project.files):
                known[made["id"]] = Computed(basis[made["id"]], made)
    done = _completed(computer, project, givers, basis, known, problems)
    if memory is not None:
        memory |= done
    read_templates(project.files, problems)
    problems.raise_any()
    if kept and not read_only:
        store([each for key, each in done.items() if each is not recalled.get(key)], kept)
    checksums = dict(sorted(project.files.checksums.items()))
    record = project_record(info, [done[key].record for key in project.positions], checksums)
    record["keys"] = {
        key: position.file.texts(_RECORDED_ELSEWHERE) for key, position in project.positions.items()
    }
    record = arranged(record, project)
    if project.values and values:
        stated_once = values_record(project.values, project.settings.rules, project.settings_file.name)
        record["positions"].insert(0, stated_once)
    warnings = project.files.warnings + [
        missing_parts(image) for image in _images(record) if "missing" in image
    ]
    if warnings:
        record["warnings"] = list(dict.fromkeys(warnings))
    return record


def _images(record: Record) -> list[Image]:
    """From the record, since a position that was recalled has not measured its images again."""
    info, blocks = (
        record["project"],
        (block for position in record["positions"] for block in position["body"]),
    )
    logos = [info["logo"], info["office"]["logo"] if "office" in info else None]
    return [*filter(None, logos), *info["plans"], *(block["image"] for block in blocks if "image" in block)]


def _require_parameters(settings: ProjectSettings, file: TomlFile, problems: Problems) -> None:
    """Even those that no position uses. With a wrong one, nothing can be computed."""
    known = len(problems.found)
    for name, value in settings.parameters.items():
        with problems.gather(file.locate(("parameters", name))):
            require_parameter(name, value)
    if len(problems.found) > known:
        problems.raise_any()


def _completed(
    computer: Computer,
    project: Folder,
    givers: Givers,
    basis: Mapping[str, bytes],
    known: Memory,
    problems: Problems,
) -> Memory:
    """Computes what is not `known`, and again whatever that refers to and is known only as a record."""
    referred_to, done = with_givers(givers.keys() - known.keys(), givers), Memory()
    for key, targets in givers.items():
        position, earlier = project.positions[key], known.get(key)
        if not (position.spec and all(target in done for target in targets)):
            problems.found += computer.further_problems(position)
        elif earlier and (earlier.context or key not in referred_to):
            done[key] = earlier
            if earlier.context:
                computer.done[key] = earlier.context
                earlier.context.earlier = computer.done  # lets go of the runs before
        else:
            with problems.gather(position.file.locate(())):
                record = computer.position(position)
                done[key] = Computed(basis[key], record, computer.done[key])
    return done


def _shared_out(
    computer: Computer,
    project: Folder,
    wanted: Givers,
    workers: Workers,
    tell: Callable[[PositionRecord], None],
) -> Iterator[PositionRecord]:
    """Errors are left to the caller, who finds them again in the order in which they are reported."""
    groups = [[project.positions[key] for key in group] for group in independent_groups(wanted)]
    efforts = [sum(map(_effort, group)) for group in groups]
    work = computer.group if helpers_for(efforts) > 0 else partial(computer.group, tell=tell)
    jobs = {index: Job(partial(work, group), efforts[index]) for index, group in enumerate(groups)}
    numbers: dict[float, float] = {}
    for _, records in workers.run(jobs):
        for record in records:
            compact(record, numbers)
            yield record


def _effort(position: PositionFile) -> float:
    return 0.0 if position.file.data["type"] in ("calculation", "worksheet") else 1 / _MEMBERS_PER_PROCESS
