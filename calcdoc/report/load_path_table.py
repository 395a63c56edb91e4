"""The positions on the load path, each with what it takes and with the reactions that none takes from it."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

from calcdoc.chain.record import Link, PositionRecord
from calcdoc.report.step_blocks import link_symbol

_BY_ACTION = ("_G", "_Q", "_S", "_W")
_CLIMATE = ("snow", "wind")  # their results are loads on offer, and no reactions


def load_path_stops(positions: Sequence[PositionRecord]) -> list[dict[str, Any]]:
    """The project's values are no loads."""
    members = {position["id"]: position for position in positions if position["type"] != "values"}
    takes = {
        name: [link | {"symbol": link_symbol(link)} for link in p["takes"] if link["position"] in members]
        for name, p in members.items()
    }
    given = defaultdict(set)
    for link in (link for links in takes.values() for link in links):
        given[link["position"]].add(link["result"])
    stops = []
    for name, position in members.items():
        untaken = [] if position["type"] in _CLIMATE else _untaken(position, given[name])
        reasons = {note["reaction"]: note["text"] for note in position["notes"] if "reaction" in note}
        if given[name] or takes[name] or untaken:
            stops.append(
                {
                    "id": name,
                    "title": position["title"],
                    "takes": takes[name],
                    "loads": [link for link in takes[name] if _is_load(members[link["position"]], link)],
                    "untaken": [reaction for reaction in untaken if reaction not in reasons],
                    "explained": [[key, text] for key, text in reasons.items() if key in untaken],
                }
            )
    return stops


def _is_load(giver: PositionRecord, link: Link) -> bool:
    """A reaction, its design value or the share of an action."""
    names = (link["result"].removesuffix(suffix) for suffix in ("", "_d", *_BY_ACTION))
    return giver["type"] not in _CLIMATE and any("parts" in giver["results"].get(name, ()) for name in names)


def _untaken(position: PositionRecord, given: Collection[str]) -> list[str]:
    """A reaction is taken as a whole, by its design value, or by the shares of all its actions."""
    results, values = position["results"], {step["id"]: step["si"] for step in position["steps"]}
    reactions = [name for name, result in results.items() if "parts" in result]

    def is_taken(name: str) -> bool:
        # A roof's H repeats the largest thrust of its feet.
        feet = [other for other in reactions if other.endswith("_H") and other != "K_H"]
        if position["type"] == "roof" and name == "H" and feet and all(map(is_taken, feet)):
            return True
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
