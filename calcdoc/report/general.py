"""What short sheets leave to the Vorbemerkungen, once for the whole project."""

from collections.abc import Sequence
from typing import Any

from calcdoc.chain.record import Block, PositionRecord, Table
from calcdoc.report.choice import general_steps
from calcdoc.report.formula.lines import step_line
from calcdoc.report.symbols import plain_text
from calcdoc.report.tables import text_table


def general_blocks(positions: Sequence[PositionRecord]) -> list[dict[str, Any]]:
    """JSON data for the macros of blocks.html: a table of the factors, then texts, notes and tables.

    Open points are not among them; they have a list of their own.
    """
    short = [position for position in positions if position.get("detail") == "short"]
    others: list[Block] = []
    for block in (block for position in short for block in position["body"]):
        if block.get("shown") == "general" and _is_prose(block) and (bare := _unlinked(block)) not in others:
            others.append(bare)
    factors = _factor_table(short)
    blocks: list[Block] = [{"type": "table", "table": factors}] if factors["rows"] else []
    return [{**block, "room": 161.0} for block in (*blocks, *others)]


def _is_prose(block: Block) -> bool:
    if "note" in block:
        return block["note"]["kind"] in ("info", "assumed")
    return block["type"] in ("text", "markdown", "table")


def _unlinked(block: Block) -> Block:
    """Without the ids of one position's steps, so that equal tables compare equal."""
    if "table" not in block:
        return block
    table = block["table"]
    return {**block, "table": {**table, "rows": [[{"text": c["text"]} for c in r] for r in table["rows"]]}}


def _factor_table(positions: Sequence[PositionRecord]) -> Table:
    """A symbol that has several values in the project names the positions of each."""
    users: dict[tuple[str, str, str, str], list[str]] = {}
    for position in positions:
        steps = {step["id"]: step for step in position["steps"]}
        for step in (steps[key] for key in general_steps(position)):
            value = step_line(step, steps).removeprefix(plain_text(f"⟨{step['symbol']}⟩") + " = ")
            row = step["symbol"], value, step["label"], step["source"]
            users.setdefault(row, []).append(position["id"])
    rows = []
    for (symbol, value, label, source), ids in users.items():
        varies = any(other[0] == symbol and other[1] != value for other in users)
        meaning = f"{label} (Pos.\u00a0{', '.join(ids)})" if varies else label
        rows.append([f"⟨{symbol}⟩", value, meaning, source])
    return text_table({"Zeichen": False, "Wert": False, "Bedeutung": False, "Quelle": False}, rows)
