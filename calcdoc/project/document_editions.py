"""A project's own editions of standards, written into every citation of its record."""

import re
from typing import Any

from calcdoc.chain.errors import Problems, quoted, suggest
from calcdoc.chain.record import Record
from calcdoc.chain.standards import AMENDMENTS, CITED_STANDARD, standard_name
from calcdoc.project.toml_file import TomlFile

_AUTHORS_OWN = ("project", "inputs", "keys", "note", "catalogue")


def with_editions(record: Record, file: TomlFile, problems: Problems) -> Record:
    written = record["project"].get("editions")
    if not written:
        return record
    editions = {standard_name(name): edition for name, edition in written.items()}
    cited: set[str] = set()

    def citation(found: re.Match[str]) -> str:
        cited.add(found["name"])
        return f"{found['name']}:{editions[found['name']]}" if found["name"] in editions else found[0]

    def rewritten(entry: Any) -> Any:
        if isinstance(entry, str):
            return CITED_STANDARD.sub(citation, entry) if "DIN" in entry else entry
        if isinstance(entry, list):
            return list(map(rewritten, entry))
        if isinstance(entry, dict):
            is_note = entry.get("type") == "note"
            return {k: v if k in _AUTHORS_OWN and not is_note else rewritten(v) for k, v in entry.items()}
        return entry

    result: Record = rewritten(record)
    cited |= {amendment.name for amendment in AMENDMENTS if amendment.amends.partition(":")[0] in cited}
    for name in written:
        if standard_name(name) not in cited:
            remedy = suggest(standard_name(name), sorted(cited)) if cited else "Remove the entry."
            problems.add(f"no position cites {quoted(name)}", remedy, file.locate(("editions", name)))
    result["project"] = {**record["project"], "editions": editions}
    return result
