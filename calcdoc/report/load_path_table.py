"""The positions on the load path, each with what it takes and with the reactions that none takes from it."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

from calcdoc.chain.record import PositionRecord

_BY_ACTION = ("_G", "_Q", "_S", "_W")


def load_path_stops(positions: Sequence[PositionRecord]) -> list[dict[str, Any]]:
    """The project's values are no loads."""
    members = {position["id"]: position for position in positions if position["type"] != "values"}
    takes = {
        name: [link for link in p["takes"] if link["position"] in members] for name, p in members.items()
    }
    given = defaultdict(set)
    for link in (link for links in takes.values() for link in links):
        given[link["position"]].add(link["result"])
    stops = [
        {"id": name, "title": p["title"], "takes": takes[name], "untaken": _untaken(p, given[name])}
        for name, p in members.items()
    ]
    return [
        stop
        for name, stop in zip(members, stops, strict=True)
        if given[name] or takes[name] or stop["untaken"]
    ]


def _untaken(position: PositionRecord, given: Collection[str]) -> list[str]:
    """A reaction is taken as a whole, by its design value, or by the shares of all its actions."""
    results, values = position["results"], {step["id"]: step["si"] for step in position["steps"]}
    reactions = [name for name, result in results.items() if "parts" in result]

    def is_taken(name: str) -> bool:
        same = {
            other for other in given if other in results and results[other]["step"] == results[name]["step"]
        }
        shares = [
            name + suffix
            for suffix in _BY_ACTION
            if name + suffix in results and results[name + suffix]["si"]
        ]
        return (
            bool(same) or f"{name}_d" in given or (bool(shares) and all(share in given for share in shares))
        )

    def acts(name: str) -> bool:
        return any(values[part["largest"]] or values[part["least"]] for part in results[name]["parts"])

    return [name for name in reactions if acts(name) and not is_taken(name)]
