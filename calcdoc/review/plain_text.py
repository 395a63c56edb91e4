"""Values, formulas and checks of a record as one line of text."""

from calcdoc.chain.quantity import with_unit
from calcdoc.chain.record import CheckRecord, Condition, StepRecord, Tree, Value

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDING = {"add": _SUM, "neg": _SUM, "mul": _PRODUCT, "div": _PRODUCT, "quantity": _PRODUCT, "pow": _POWER}


def without_marks(text: str) -> str:
    """A label without the brackets that mark its symbols."""
    return text.replace("⟨", "").replace("⟩", "")


def value_text(value: Value) -> str:
    return with_unit(value["text"], value["unit"])


def symbol_of(step_id: str) -> str:
    return step_id.rpartition(".")[2]


def comparison_text(check: CheckRecord) -> str:
    return _relation_text(check) if "relation" in check else check.get("reason", "")


def reasons_text(item: StepRecord | CheckRecord) -> str:
    """Why this formula holds, without the values put in: like "(alpha > 30°); mu: 30° → 0,8, 60° → 0"."""
    conditions = [_condition_text(each) for each in item.get("conditions", ()) if not each.get("table")]
    reasons = [f"({condition})" for condition in conditions]
    for use in item.get("lookups", ()):
        entries = (
            f"{' / '.join(filter(None, (entry['row'], entry['column'])))} → {entry['value']}"
            for entry in use["entries"]
        )
        reasons.append(f"{use['table']}: {', '.join(entries)}")
    return "; ".join(reasons)


def _condition_text(condition: Condition) -> str:
    return _relation_text(condition) if "relation" in condition else condition.get("text", "")


def _relation_text(comparison: CheckRecord | Condition) -> str:
    return f"{formula_text(comparison['left'])} {comparison['relation']} {formula_text(comparison['right'])}"


def formula_text(tree: Tree) -> str:
    """The formula as one would write it in a position file."""
    op, args = tree["op"], tree.get("args", [])
    if op == "step":
        return symbol_of(tree["id"])
    if op in ("number", "quantity"):
        return with_unit(tree["text"], tree.get("unit", ""))
    if op == "neg":
        return "-" + _operand(args[0], _PRODUCT)
    if op == "add":
        return formula_text(args[0]) + "".join(map(_further_term, args[1:]))
    if op == "mul":
        return "*".join([_operand(arg, _PRODUCT) for arg in args])
    if op == "div":
        return f"{_operand(args[0], _PRODUCT)}/{_operand(args[1], _POWER)}"
    if op == "pow":
        return f"{_operand(args[0], _ATOM)}^{_operand(args[1], _ATOM)}"
    return f"{op}({'; '.join(map(formula_text, args))})" if args else op


def _further_term(tree: Tree) -> str:
    if tree["op"] == "neg":
        return " - " + _operand(tree["args"][0], _PRODUCT)
    return " + " + _operand(tree, _PRODUCT)


def _operand(tree: Tree, needed: int) -> str:
    binding = _SUM if tree.get("value", 0) < 0 else _BINDING.get(tree["op"], _ATOM)
    return f"({formula_text(tree)})" if binding < needed else formula_text(tree)
