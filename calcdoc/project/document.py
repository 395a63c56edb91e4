"""What the record says of the document as a whole."""

from calcdoc.chain.errors import Problems
from calcdoc.chain.record import Image, ProjectInfo
from calcdoc.project.files import ProjectFiles
from calcdoc.project.settings import ProjectSettings
from calcdoc.project.toml_file import TomlFile


def project_info(
    settings: ProjectSettings, file: TomlFile, files: ProjectFiles, units: str | None, problems: Problems
) -> ProjectInfo:
    logo: Image | None = None
    plans: list[Image] = []
    if settings.logo is not None:
        with problems.gather(file.locate(("logo",))):
            logo = files.read_image(settings.logo)
    for index, plan in enumerate(settings.plans):
        with problems.gather(file.locate(("plans", index))):
            plans.append(files.read_image(plan.image, plan.label))
    return {
        "title": settings.title,
        "rules": settings.rules,
        "units": units or settings.unit_system,
        "number": settings.number,
        "client": settings.client,
        "site": settings.site,
        "author": settings.author,
        "date": settings.date.isoformat() if settings.date else None,
        "preface": settings.preface,
        "logo": logo,
        "plans": plans,
    }
