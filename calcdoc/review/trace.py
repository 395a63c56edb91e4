"""The tree of steps behind a value, and the tree of all that follows from one."""

from collections import deque
from collections.abc import Callable, Iterator
from functools import partial

from calcdoc.chain.errors import InputError, quoted, suggest
from calcdoc.chain.numbers import format_utilisation
from calcdoc.chain.record import CheckRecord, Record, StepRecord
from calcdoc.review.graph import Graph, Item, checks_of
from calcdoc.review.plain_text import comparison_text, formula_text, reasons_text, value_text

# A deeper branch goes on as a tree of its own, so that lines stay readable.
_DEEPEST = 24
_KINDS = {"given": "given", "lookup": "table", "solver": "solver", "ref": "ref", "formula": ""}


def trace(record: Record, name: str, *, affects: bool = False) -> list[str]:
    """`name` is a position's id, a dot, and a result, a symbol or the name of a check."""
    graph = Graph(record)
    start = _find(graph, name.strip())
    branches = partial(_followers, graph) if affects else graph.inputs
    seen = {start}
    roots = deque([start])
    lines: list[str] = []
    while roots:
        root = roots.popleft()
        lines += [*([""] if lines else []), _describe(graph, root)]
        lines += _below(graph, root, branches, "", seen, roots)
        if not (roots or affects):
            roots += _settings_behind(graph, seen)
            seen.update(roots)
    return lines


def _followers(graph: Graph, identifier: str) -> list[str]:
    """No formula names a setting, so all that its position computes may follow from it."""
    if identifier not in graph.steps or "setting" not in graph.steps[identifier]:
        return graph.users(identifier)
    position = graph.owners[identifier]
    results = (result["step"] for result in position["results"].values())
    outcomes = [
        *(key for key in results if not _is_input(graph, key)),
        *(c["id"] for c in position["checks"]),
    ]
    return list(dict.fromkeys([*graph.users(identifier), *outcomes]))


def _settings_behind(graph: Graph, seen: set[str]) -> list[str]:
    computing = {graph.owners[key]["id"] for key in seen if key in graph.items and not _is_input(graph, key)}
    return [
        key
        for key, step in graph.steps.items()
        if "setting" in step and key not in seen and graph.owners[key]["id"] in computing
    ]


def _is_input(graph: Graph, identifier: str) -> bool:
    step = graph.steps.get(identifier)
    return step is not None and ("origin" in step or step["kind"] == "ref")


def _find(graph: Graph, name: str) -> str:
    # Later entries win: a result's name hides a symbol, as it does in a `ref`.
    known = {identifier: identifier for identifier in graph.checks}
    for identifier, position in graph.positions.items():
        known |= {f"{identifier}.{check['name']}": check["id"] for check in reversed(checks_of(position))}
        known |= {step["id"]: step["id"] for step in position["steps"]}
        known |= {f"{identifier}.{key}": result["step"] for key, result in position["results"].items()}
    if name in known:
        return known[name]
    owner = name if name in graph.positions else name.rpartition(".")[0]
    nearby = [key for key in known if key.startswith(f"{owner}.") and ":" not in key]
    if not nearby:
        remedy = f"Write the position, a dot and the symbol, like 2.M_max. {suggest(owner, graph.positions)}"
        raise InputError(f"{quoted(name)} names no position", remedy)
    raise InputError(f"there is no value or check {quoted(name)}", suggest(name, nearby))


def _below(
    graph: Graph,
    parent: str,
    branches: Callable[[str], list[str]],
    indent: str,
    seen: set[str],
    roots: deque[str],
) -> Iterator[str]:
    children = branches(parent)
    for count, child in enumerate(children, 1):
        twig, trunk = ("└─ ", "   ") if count == len(children) else ("├─ ", "│  ")
        if child in seen:
            yield (
                indent
                + twig
                + _brief(graph, child)
                + ("  (see below)" if child in roots else "  (see above)")
            )
            continue
        seen.add(child)
        if len(indent) >= _DEEPEST * len(trunk) and branches(child):
            roots.append(child)
            yield f"{indent}{twig}{_brief(graph, child)}  (see below)"
        else:
            yield indent + twig + _describe(graph, child)
            yield from _below(graph, child, branches, indent + trunk, seen, roots)


def _brief(graph: Graph, identifier: str) -> str:
    return (
        f"{identifier} = {value_text(graph.steps[identifier])}" if identifier in graph.steps else identifier
    )


def _describe(graph: Graph, identifier: str) -> str:
    if identifier in graph.steps:
        return _step_line(graph.steps[identifier], graph.owners[identifier]["file"])
    if identifier in graph.checks:
        return _check_line(graph.checks[identifier])
    return f"{identifier}  (not in this record)"


def _step_line(step: StepRecord, file: str) -> str:
    formula = f"{formula_text(step['formula'])} = " if "formula" in step else ""
    remarks = [_KINDS[step["kind"]], step["source"]]
    if "empirical" in step:
        remarks.append("empirical")
    if "setting" in step:
        remarks.append("may affect all of its position")
    if origin := step.get("origin"):
        remarks.append(origin["file"] + (f":{origin['line']}" if origin["line"] else ""))
    elif step["kind"] == "given":
        remarks.append(file)
    remark = ", ".join(filter(None, remarks))
    line = f"{step['id']} = {formula}{value_text(step)}"
    return "  ".join(filter(None, (line, _because(step), step["label"], remark and f"[{remark}]")))


def _because(item: Item) -> str:
    return f"because {reasons}" if (reasons := reasons_text(item)) else ""


def _check_line(check: CheckRecord) -> str:
    verdict = "ok" if check["ok"] else "FAILS"
    if check.get("doubtful"):
        verdict = "CHECK THE SIGN: it holds only by a minus sign"
    elif check["utilisation"] is not None:
        verdict += f", utilisation {format_utilisation(check['utilisation'])}"
    if not check["binding"]:
        verdict += ", for comparison only"
    if check.get("requirement"):
        verdict += ", a requirement"
    return "  ".join(filter(None, (check["id"], comparison_text(check), _because(check), f"[{verdict}]")))
