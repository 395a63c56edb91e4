"""The author's own open points, and those that another position closes, and the reactions left untaken."""

from calcdoc.chain.errors import Problems, quoted, suggest
from calcdoc.chain.record import Block, Note, PositionRecord
from calcdoc.project.folder import Folder

# A warning that only asks for an open point becomes an assumption once that point is closed.
_ASKS_FOR = {"Abhebende Kraft": "Verankerung"}


def with_open_points(position: PositionRecord, project: Folder, problems: Problems) -> PositionRecord:
    source = project.positions[position["id"]]
    spec = source.spec
    if not (spec and (spec.unchecked or spec.checked_in or spec.not_passed_on)):
        return position
    added: list[Note] = []
    for point in spec.unchecked:
        own: Note = {"kind": "unchecked", "name": point.name, "text": point.reason, "source": ""}
        if own not in (*position["notes"], *added):
            added.append(own)
    reactions = [name for name, result in position["results"].items() if "parts" in result]
    for name, reason in spec.not_passed_on.items():
        origin = source.file.locate(("not_passed_on", name))
        if name not in reactions:
            remedy = suggest(name, reactions) if reactions else "It has none; remove the entry."
            problems.add(f"position {spec.id} has no reaction {quoted(name)}", remedy, origin)
        elif not reason.strip():
            problems.add("the reason is missing", 'Say where this reaction goes, like "wie A".', origin)
        else:
            title = f"⟨{name}⟩ nicht weitergeleitet"
            added.append({"kind": "info", "name": title, "text": reason, "source": "", "reaction": name})
    notes = [*position["notes"], *added]
    names = {_as_typed(note["name"]): note["name"] for note in notes if note["kind"] == "unchecked"}
    closers: dict[str, str] = {}
    for name, closer in spec.checked_in.items():
        origin = source.file.locate(("checked_in", name))
        if _as_typed(name) not in names:
            remedy = suggest(name, names.values()) if names else "It has none; remove the entry."
            problems.add(f"position {spec.id} has no open point {quoted(name)}", remedy, origin)
        elif closer not in project.positions:
            problems.add(f"there is no position {quoted(closer)}", suggest(closer, project.positions), origin)
        elif closer == spec.id:
            remedy = "Name the other position that checks it."
            problems.add("a position cannot close its own open point", remedy, origin)
        else:
            closers[_as_typed(name)] = closer

    def closed(note: Note) -> Note:
        if note["kind"] == "warning" and _as_typed(_ASKS_FOR.get(note["name"], "")) in closers:
            return {**note, "kind": "assumed"}
        closer = closers.get(_as_typed(note["name"])) if note["kind"] == "unchecked" else None
        return {**note, "checked_in": closer} if closer else note

    blocks: list[Block] = [*position["body"], *(Block(type="note", note=note) for note in added)]
    body: list[Block] = [
        {**block, "note": closed(block["note"])} if "note" in block else block for block in blocks
    ]
    return {**position, "notes": list(map(closed, notes)), "body": body}


def _as_typed(name: str) -> str:
    """A name as it is copied from the terminal, which shows neither symbol marks nor hard spaces."""
    return " ".join(name.replace("⟨", "").replace("⟩", "").split()).casefold()
