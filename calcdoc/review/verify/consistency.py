"""Whether a record follows from itself: each step from its inputs, each verdict from its steps."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from calcdoc.chain.record import (
    CheckRecord,
    Condition,
    Empirical,
    PositionRecord,
    Record,
    StepRecord,
    Tree,
    Value,
)
from calcdoc.review.graph import Graph, checks_of, items_of
from calcdoc.review.plain_text import value_text
from calcdoc.review.verify.evaluator import SAME, evaluate, holds, is_rounding_of, judge, unit_size
from calcdoc.review.verify.faults import amount, named
from calcdoc.storage.reader import nodes, trees_of


def inconsistencies(record: Record) -> list[str]:
    """One line for each thing that does not follow, starting with its id."""
    graph = Graph(record)
    found = list(_structure(record, graph))
    for position in record["positions"]:
        for step in position["steps"]:
            found += named(step["id"], _step(step, position, graph))
        for check in checks_of(position):
            found += named(check["id"], _check(check, graph))
        for item in items_of(position):
            for condition in item.get("conditions", ()):
                found += named(f"{item['id']}, condition", _condition(condition, graph))
        for name in position["results"]:
            found += named(f"result {position['id']}.{name}", _result(name, position, graph))
        for part in (_verdict(position), _stated(position), _links(position, graph), _sheet(position, graph)):
            found += named(f"Pos. {position['id']}", part)
    if record["ok"] != all(position["ok"] for position in record["positions"]):
        found.append("the verdict of the project is not that of its positions")
    return found


def _same(a: float | None, b: float | None) -> bool:
    return a is b if a is None or b is None else math.isclose(a, b, rel_tol=SAME)


def _structure(record: Record, graph: Graph) -> Iterator[str]:
    names = [f"Pos. {position['id']}" for position in record["positions"]]
    names += [item["id"] for position in record["positions"] for item in items_of(position)]
    yield from (f"{name}: it is recorded {n} times" for name, n in Counter(names).items() if n > 1)
    done: set[str] = set()
    for identifier in graph.inputs_first():
        if any(used in graph.items and used not in done for used in graph.inputs(identifier)):
            yield f"{identifier}: it depends on itself"
        done.add(identifier)


def _value(value: Value | Tree, si: float | None = None) -> Iterator[str]:
    """The three forms of a value agree with each other, and with the `si` that it should have."""
    unit = value.get("unit", "")
    size, own = unit_size(unit)[0], value.get("si", value["value"])
    if si is not None and not _same(own, si):
        yield f"{amount(own / size, unit)} is recorded, but {amount(si / size, unit)} follows"
    elif not _same(value["value"] * size, own):
        yield f"its value is {amount(value['value'], unit)}, but its SI value {amount(own / size, unit)}"
    elif not is_rounding_of(value["text"], value["value"]):
        yield f"it prints as {value['text']}, but its value is {amount(value['value'], unit)}"


def _trees(trees: Sequence[Tree], inputs: Iterable[str]) -> Iterator[str]:
    leaves = [node for tree in trees for node in nodes(tree)]
    if {leaf["id"] for leaf in leaves if leaf["op"] == "step"} != set(inputs):
        yield "its formula and its list of inputs name different steps"
    for leaf in leaves:
        if leaf["op"] in ("number", "quantity"):
            yield from (f"a number in its formula: {fault}" for fault in _value(leaf))


def _step(step: StepRecord, position: PositionRecord, graph: Graph) -> Iterator[str]:
    kind = step["kind"]
    inputs = {identifier: graph.steps[identifier] for identifier in step["inputs"]}
    if step["id"] != f"{position['id']}.{step['symbol']}":
        yield f"it prints as {step['symbol']} of position {position['id']}"
    if ("formula" in step) != (kind == "formula") or (kind in ("given", "lookup") and inputs):
        yield f"its formula and inputs do not fit a step of the kind {kind}"
    if not _is_dimension(step["dimension"], step["unit"]):
        yield f"the unit {step['unit']} does not fit its dimension"
    expected = step["written"]["si"] if "written" in step else None
    if "formula" in step:
        yield from _trees(trees_of(step), inputs)
        expected = _formula_value(step, inputs)
    elif kind == "ref":
        if [source["dimension"] for source in inputs.values()] != [step["dimension"]]:
            yield "it does not refer to one step of its own dimension"
        expected = next((source["si"] for source in inputs.values()), None)
    yield from _value(step, expected)
    if "written" in step:
        yield from (f"as written: {fault}" for fault in _value(step["written"]))


def _is_dimension(dimension: Sequence[float], unit: str) -> bool:
    powers = unit_size(unit)[1]
    return len(dimension) == len(powers) and math.dist(dimension, powers) < SAME


def _formula_value(step: StepRecord, inputs: Mapping[str, StepRecord]) -> float:
    empirical = step.get("empirical") or Empirical(inputs={}, unit="")
    values = {
        key: used["si"] / unit_size(empirical["inputs"].get(key, ""))[0] for key, used in inputs.items()
    }
    return evaluate(step["formula"], values) * unit_size(empirical["unit"])[0]


def _check(check: CheckRecord, graph: Graph) -> Iterator[str]:
    values = {identifier: graph.steps[identifier]["si"] for identifier in check["inputs"]}
    ok: bool = False
    utilisation: float | None = None
    if "relation" in check:
        yield from _trees(trees_of(check), values)
        left, right = evaluate(check["left"], values), evaluate(check["right"], values)
        yield from _sides(check, left, right)
        if check["relation"] == "=":
            ok = abs(left - right) <= check["tolerance"] if "tolerance" in check else holds(left, "=", right)
        else:
            ok, utilisation = judge(left, check["relation"], right)
    yield from _judged(check, ok, None if check.get("requirement") else utilisation)


def _sides(comparison: CheckRecord | Condition, left: float, right: float) -> Iterator[str]:
    yield from (f"left side: {fault}" for fault in _value(comparison["left_value"], left))
    yield from (f"right side: {fault}" for fault in _value(comparison["right_value"], right))


def _condition(condition: Condition, graph: Graph) -> Iterator[str]:
    """It chose the branch or the table entries that are recorded, so it must be true."""
    if "relation" in condition:
        used = {node["id"] for tree in trees_of(condition) for node in nodes(tree) if node["op"] == "step"}
        values = {identifier: graph.steps[identifier]["si"] for identifier in used}
        left, right = evaluate(condition["left"], values), evaluate(condition["right"], values)
        yield from _sides(condition, left, right)
        if not holds(left, condition["relation"], right):
            yield "it is not true, so another branch or table entry applies"


def _judged(entry: CheckRecord | PositionRecord, ok: bool, utilisation: float | None) -> Iterator[str]:
    if entry["ok"] != ok:
        yield "it is recorded as failing, but it holds" if ok else "it is recorded as holding, but it fails"
    if not _same(entry["utilisation"], utilisation):
        yield f"utilisation {amount(entry['utilisation'])} is recorded, but {amount(utilisation)} follows"


def _verdict(position: PositionRecord) -> Iterator[str]:
    ratios = [c["utilisation"] for c in position["checks"] if c["binding"] and c["utilisation"] is not None]
    ok = all(check["ok"] for check in checks_of(position) if check["binding"])
    largest = max(ratios, default=None)
    # A failing position need not show a utilisation that would pass.
    withheld = not ok and position["utilisation"] is None and (largest or 0) <= 1
    yield from _judged(position, ok, None if withheld else largest)


def _result(name: str, position: PositionRecord, graph: Graph) -> Iterator[str]:
    result = position["results"][name]
    step = graph.steps[result["step"]]
    yield from _value(result, step["si"])
    if not _is_dimension(step["dimension"], result["unit"]):
        yield f"the unit {result['unit']} does not fit {step['id']}"
    for identifier in _steps_of_result(position, name):
        if graph.owners[identifier] is not position:
            yield f"{identifier} is a step of another position"


def _steps_of_result(position: PositionRecord, name: str) -> list[str]:
    result = position["results"][name]
    return [result["step"], *(end for p in result.get("parts", ()) for end in (p["largest"], p["least"]))]


def _stated(position: PositionRecord) -> Iterator[str]:
    for row in position["stated"]:
        claim, si = row["stated"]["si"], position["results"][row["name"]]["si"]
        faults = [*_value(row["stated"]), *_value(row["computed"], si)]
        if not _same(row["deviation"], (claim - si) / abs(si) if si else None if claim else 0.0):
            faults.append("the deviation does not follow")
        yield from (f"stated {row['name']}: {fault}" for fault in faults)


def _links(position: PositionRecord, graph: Graph) -> Iterator[str]:
    for link in position["takes"]:
        giver = graph.positions[link["position"]]
        offered = _steps_of_result(giver, link["result"])
        # A share such as A_Q arrives as the parts of A that it sums up.
        whole = link["result"].rpartition("_")[0]
        if whole in giver["results"] and link["result"][-1] in "GQSW":
            offered += _steps_of_result(giver, whole)[1:]
        taken = graph.steps[link["step"]]
        if taken["kind"] != "ref" or not set(taken["inputs"]) <= set(offered):
            yield f"{link['step']} does not take {link['position']}.{link['result']}, as the load path says"


def _sheet(position: PositionRecord, graph: Graph) -> Iterator[str]:
    """What the sheets print besides steps and checks."""
    for block in position["body"]:
        if "id" in block and graph.owners.get(block["id"]) is not position:
            yield f"it prints {block['id']}, which is not among its steps and checks"
        for cell in (cell for row in block["table"]["rows"] for cell in row) if "table" in block else ():
            step = graph.steps[cell["step"]] if "step" in cell else None
            if step and cell["text"] not in (step["text"], value_text(step)):
                yield f"a table prints {step['id']} as {cell['text']}, but it is {value_text(step)}"
    for item in position["materials"]:
        for value in filter(None, (item["length"], item["weight"])):
            yield from (f"material {item['designation']}: {fault}" for fault in _value(value))
