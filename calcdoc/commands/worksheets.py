"""`calcdoc worksheets`: lists, explains, copies and tests worksheets."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.chain.errors import InputError, Problems, quoted
from calcdoc.commands.terminal import FAILED, say, say_data, say_table

if TYPE_CHECKING:
    from calcdoc.catalog.sections import Catalogue
    from calcdoc.positions.worksheet.file_model import InputDeclaration
    from calcdoc.positions.worksheet.worksheet import Worksheet

_USAGE = (
    "Write: calcdoc worksheets [NAME | FILE | DIR], … add DIR NAME-or-FILE, or … test [DIR | NAME | FILE]."
)


def worksheets(
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME | add DIR NAME-or-FILE | test DIR]", show_default=False),
    ] = None,
    schema: Annotated[
        bool, typer.Option("--schema", help="Print the JSON Schema of a position that uses the worksheet.")
    ] = False,
) -> None:
    """List the library's worksheets or explain one; `add` copies one into a project; `test` runs examples.

    For NAME you can give a worksheet's file, or a project folder to list its own worksheets too.
    """
    match words or []:
        case ["add", folder, source] if not schema:
            _add(Path(folder), source)
        case ["test", *subject] if len(subject) <= 1 and not schema:
            _test(subject[0] if subject else None)
        case [] if not schema:
            _list(None)
        case [folder] if _is_a_folder(folder) and not schema:
            _list(Path(folder))
        case [name] if name != "add":
            _print_schema(_one(name)) if schema else _explain(_one(name))
        case _:
            raise InputError("these arguments do not go together", _USAGE)


def _is_a_folder(name: str) -> bool:
    from calcdoc.positions.worksheet.source import library_names

    return Path(name).is_dir() and name not in library_names()


def _one(name: str) -> "Worksheet":
    from calcdoc.project.worksheets import find_worksheet, read_worksheet, worksheet_name

    if Path(name).is_file():
        return read_worksheet(worksheet_name(Path(name).stem), Path(name).as_posix(), _bytes_of(Path(name)))
    if Path(name).name != name:
        raise InputError(f"there is no file or folder {quoted(name)}", "Check the path.")
    return find_worksheet(name, None)


def _bytes_of(file: Path) -> bytes:
    from calcdoc.project.files import ProjectFiles

    return ProjectFiles(file.resolve().parent).read_bytes(file.resolve().name)


def _all(folder: Path | None) -> list["Worksheet"]:
    """The project's own, or else the library's."""
    from calcdoc.positions.worksheet.source import library_names
    from calcdoc.project.files import ProjectFiles
    from calcdoc.project.folder import require_project
    from calcdoc.project.worksheets import find_worksheet, own_names

    if folder:
        require_project(folder)
    files, problems, found = ProjectFiles(folder) if folder else None, Problems(), []
    for name in own_names(files) if files else library_names():
        with problems.gather():
            found.append(find_worksheet(name, files))
    problems.raise_any()
    return found


def _list(folder: Path | None) -> None:
    own = _all(folder) if folder else []
    shadowed = {each.use["name"] for each in own}
    listed = [*own, *(each for each in _all(None) if each.use["name"] not in shadowed)]
    rows = [
        [each.use["name"], each.file.title, each.file.rules or "any", each.use["file"] or "library"]
        for each in listed
    ]
    say_table(["Name", "Title", "Rules", "From"], rows)
    say("\ncalcdoc worksheets NAME explains one.")


def _explain(worksheet: "Worksheet") -> None:
    file = worksheet.file
    say(f"{worksheet.use['name']}: {file.title}" + (f" ({file.rules} rules)" if file.rules else ""))
    say(f"{file.description.strip()}\n" if file.description else "")
    rows = [[name, each.label, takes(each), if_left_out(each)] for name, each in file.inputs.items()]
    say_table(["Input", "Meaning", "Takes", "If left out"], rows)
    for name, each in file.inputs.items():
        if each.help:
            say(f"{name}: {each.help}")
    loads = [(name, each) for name, each in file.loads.items() if not each.internal]
    if loads:
        say()
        rows = [[name, each.label, each.kind, "no" if each.optional else "yes"] for name, each in loads]
        say_table(["Load (as)", "Meaning", "Kind", "Required"], rows)
    results = [name for name in worksheet.names if name in worksheet.symbols]
    say(f"\nResults: {', '.join([*results, *file.passed_on])}")
    for number, example in enumerate(file.examples, 1):
        say(f"Example {number}: {'; '.join(filter(None, (example.title, example.source)))}")


def takes(declared: "InputDeclaration") -> str:
    if declared.like:
        bounds = (("from", declared.min), ("up to", declared.max))
        return ", ".join([f"like {declared.like}", *(f"{word} {bound}" for word, bound in bounds if bound)])
    if declared.material:
        return f"a material: {', '.join(declared.material)}"
    return ", ".join(declared.options) or ("true, false" if declared.yes_no else "a section")


def if_left_out(declared: "InputDeclaration") -> str:
    if design := declared.design:
        tried = ", ".join(map(str, design.values or ())) or f"{design.start} to {design.end} by {design.step}"
        outcome = f"designed: {tried}"
    elif declared.default is not None:
        outcome = str(declared.default).lower() if declared.yes_no else str(declared.default)
    else:
        outcome = "has no value" if declared.optional else "an error"
    return f"{outcome}, if {declared.when}" if declared.when else outcome


def _print_schema(worksheet: "Worksheet") -> None:
    from calcdoc.project.schema import use_schema

    say_data(json.dumps(use_schema(worksheet), ensure_ascii=False, indent=2))


def _add(folder: Path, source: str) -> None:
    from calcdoc.positions.worksheet.source import SUFFIX, library_bytes
    from calcdoc.project.files import on_disk
    from calcdoc.project.folder import require_project
    from calcdoc.project.worksheets import FOLDER
    from calcdoc.storage.safe_write import own_folder, replacing

    require_project(folder)
    use = _one(source).use
    data = _bytes_of(Path(source)) if use["file"] else library_bytes(use["name"])
    target = on_disk(own_folder(folder, FOLDER), use["name"] + SUFFIX)
    if target.is_symlink() or (target.exists() and _bytes_of(target) != data):
        raise InputError(f"{quoted(target)} exists, with another content", "Rename or remove it first.")
    with replacing(target) as stream:
        stream.write(data)
    say(f'Wrote {target}. A position takes it with: type = "worksheet", use = "{use["name"]}"')


def _test(subject: str | None) -> None:
    from calcdoc.project.worksheet_examples import misses

    tested, catalogue = _to_test(subject)
    total = failed = 0
    for worksheet in tested:
        name = worksheet.use["name"]
        if not worksheet.file.examples:
            say(f"untested  {name} has no examples")
        for index, example in enumerate(worksheet.file.examples):
            found = misses(worksheet, index, catalogue)
            verdict = "FAILED" if found else "ok"
            say(f"{verdict:<10}{name}, example {index + 1}: {example.title or example.source}")
            for miss in found:
                say(f"          {worksheet.locate(('examples', index))}: {miss}")
            total, failed = total + 1, failed + bool(found)
    say(
        f"{total - failed} of {total} examples come out as expected."
        if tested
        else "There is no worksheet to test."
    )
    if failed:
        raise typer.Exit(FAILED)


def _to_test(subject: str | None) -> tuple[list["Worksheet"], "Catalogue | None"]:
    """Of a project, its own worksheets and those of the library that it uses."""
    from calcdoc.project.folder import read_folder

    if subject is None or not _is_a_folder(subject):
        return [_one(subject)] if subject else _all(None), None
    own, project = _all(Path(subject)), read_folder(Path(subject), Problems())
    used = (each.worksheet for each in project.positions.values())
    from_library = {each.use["name"]: each for each in used if each and not each.use["file"]}
    return [*own, *from_library.values()], project.catalogue
