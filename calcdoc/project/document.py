"""What the record says of the document as a whole: its head, its plans, the order of its positions."""

from calcdoc.chain.errors import Problems, quoted, suggest
from calcdoc.chain.record import Image, PositionRecord, ProjectInfo, Record
from calcdoc.chain.recording import project_record
from calcdoc.project.document_editions import with_editions
from calcdoc.project.document_open_points import with_open_points
from calcdoc.project.files import ProjectFiles
from calcdoc.project.folder import Folder
from calcdoc.project.settings import ProjectSettings
from calcdoc.project.toml_file import TomlFile
from calcdoc.stages.images import shown_images


def project_info(
    settings: ProjectSettings, file: TomlFile, files: ProjectFiles, units: str | None, problems: Problems
) -> ProjectInfo:
    def logo(name: str | None, *key: str) -> Image | None:
        with problems.gather(file.locate(key)):
            return None if name is None else shown_images(files.read_image(name), pages="1")[0]
        return None

    plans: list[Image] = []
    for index, plan in enumerate(settings.plans):
        with problems.gather(file.locate(("plans", index))):
            plans += shown_images(files.read_image(plan.image, plan.label), plan.width, plan.turn, plan.pages)
    info: ProjectInfo = {
        "title": settings.title,
        "rules": settings.rules,
        "units": units or settings.unit_system,
        "number": settings.number,
        "client": settings.client,
        "site": settings.site,
        "author": settings.author,
        "date": settings.date.isoformat() if settings.date else None,
        "preface": settings.preface,
        "logo": logo(settings.logo, "logo"),
        "plans": plans,
    }
    if office := settings.office:
        emblem = logo(office.logo, "office", "logo")
        info["office"] = {"name": office.name, "address": office.address, "logo": emblem}
    if settings.chapters:
        info["chapters"] = [{"title": c.title, "positions": list(c.positions)} for c in settings.chapters]
    if settings.editions:
        info["editions"] = dict(settings.editions)
    return info


def arranged(record: Record, project: Folder) -> Record:
    """With what the author says about the computed positions. One that this leaves alone is not copied."""
    problems = Problems()
    record = _arranged(record, project, problems)
    problems.raise_any()
    return record


def arranged_alone(position: PositionRecord, info: ProjectInfo, project: Folder) -> Record:
    """A record of this position as it will stand in the whole one, with the images of its sheets."""
    images = [block["image"] for block in position["body"] if "image" in block]
    images += filter(None, [info["office"]["logo"]] if "office" in info else [])
    record = project_record(info, [position], {image["file"]: image["sha256"] for image in images})
    return _arranged(record, project, Problems())


def _arranged(record: Record, project: Folder, problems: Problems) -> Record:
    assert project.settings_file
    positions = [with_open_points(position, project, problems) for position in record["positions"]]
    record = {
        **record,
        "positions": _in_chapters(positions, record["project"], project.settings_file, problems),
    }
    return with_editions(record, project.settings_file, problems)


def _in_chapters(
    positions: list[PositionRecord], info: ProjectInfo, file: TomlFile, problems: Problems
) -> list[PositionRecord]:
    """Positions that no chapter names follow the last one."""
    known = {position["id"]: position for position in positions}
    placed: dict[str, PositionRecord] = {}
    for number, chapter in enumerate(info.get("chapters", ())):
        for index, name in enumerate(chapter["positions"]):
            origin = file.locate(("chapters", number, "positions", index))
            if name not in known:
                problems.add(f"there is no position {quoted(name)}", suggest(name, known), origin)
            elif name in placed:
                cause = f"position {name} is in the chapter {quoted(placed[name]['chapter'])} already"
                problems.add(cause, "Name each position once.", origin)
            else:
                placed[name] = {**known[name], "chapter": chapter["title"]}
    return [*placed.values(), *(position for position in positions if position["id"] not in placed)]
