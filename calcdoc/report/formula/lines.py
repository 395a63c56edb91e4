"""A step or check as a chain of equal things: symbol = formula = substitution = result."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcdoc.chain.numbers import NOISE, format_decimal, rounded, without_noise
from calcdoc.chain.quantity import with_unit
from calcdoc.chain.record import CheckRecord, Empirical, StepRecord, Tree, Value
from calcdoc.report.boxes import Box, beside, gap
from calcdoc.report.fonts import POINT
from calcdoc.report.formula.notation import Node, Word, linear, notation, reads_well_flat, word
from calcdoc.report.formula.substitution import before_rounding, decimal_of, substitute
from calcdoc.report.formula.trees import Amount, Steps, is_replaced, nodes, unit_of
from calcdoc.report.formula.typesetting import Typesetter, broken
from calcdoc.report.symbols import symbol_spans

SIZE = 10 * POINT


@dataclass(frozen=True, slots=True)
class Looks:
    """`size` is in mm. With `flat`, a fraction as plain as l/300 stays on the line; with
    `quotients`, one value over another does too. With `terse`, a limit may go without its symbol.
    """

    size: float
    flat: bool = False
    quotients: bool = False
    terse: bool = False


FULL = Looks(SIZE)
Chains = tuple[list[Node], str, list[Node]]

_HOLDS = {"<=": "≤", "<": "<", ">=": "≥", ">": ">", "=": "="}
_TURNED = {"≤": "≥", "<": ">", "≥": "≤", ">": "<"}
_FAILS = {"<=": ">", "<": "≥", ">=": "<", ">": "≤", "=": "≠"}


def step_chain(step: StepRecord, steps: Steps) -> list[Node]:
    chain: list[Node] = [Word(symbol_spans(step["symbol"]), step["id"])]
    shown = with_unit(step["text"], step["unit"])
    if "formula" in step:
        result = Amount(step["si"], step["text"], unit_of(step, step["dimension"]))
        chain += _working(step["formula"], result, steps, step.get("empirical"))
        if len(chain) == 2 and linear(chain[1]) == shown:
            chain.pop()
    elif "written" in step:
        chain.append(word(with_unit(step["written"]["text"], step["written"]["unit"])))
    return [*chain, word(shown, step["id"], bold=step["kind"] in ("formula", "solver"))]


def step_line(step: StepRecord, steps: Steps) -> str:
    """The step on one line of plain text."""
    return " = ".join(map(linear, step_chain(step, steps)))


def check_chains(check: CheckRecord, steps: Steps, worked: StepRecord | None = None) -> Chains:
    """Both sides, and the relation in which they really stand. The side that is `worked` has its formula."""
    texts = _telling_texts(check)
    left = _side(check["left"], check["left_value"], texts[0], steps, worked)
    right = _side(check["right"], check["right_value"], texts[1], steps, worked)
    return left, (_HOLDS if check["ok"] else _FAILS)[check["relation"]], right


def chain_lines(chain: Sequence[Node], width: float, opening: str = "", looks: Looks = FULL) -> list[Box]:
    """A link that does not fit starts a new line, below the first equals sign."""
    size = looks.size
    is_flat = looks.flat and all(reads_well_flat(link, looks.quotients) for link in chain)
    setter = Typesetter(size, width - size, slashed=is_flat, shallow=looks.flat)
    lines = broken([*setter.pieces(word(opening))[: bool(opening)], *setter.whole(chain[0])], width)
    is_short = len(lines) == 1 and lines[0].width < width / 4
    indent = lines[0].width if is_short else 1.5 * size
    equals = setter.pieces(word(" = "))[0].box
    room = width - indent - equals.width
    setter = replace(setter, width=room)
    was_broken = len(lines) > 1
    for index, link in enumerate(chain[1:], 1):
        first, *rest = broken(setter.whole(link), room)
        fits = lines[-1].width + equals.width + first.width <= width
        is_value = isinstance(link, Word)
        if (index == 1 and is_short) or (fits and not rest and (is_value or not was_broken)):
            lines[-1] = beside([lines[-1], equals, first])
        else:
            lines.append(beside([gap(indent), equals, first]))
        lines += [beside([gap(indent + equals.width), line]) for line in rest]
        was_broken = bool(rest)
    return lines


def check_lines(
    check: CheckRecord,
    steps: Steps,
    width: float,
    reserved: float = 0.0,
    looks: Looks = FULL,
    worked: StepRecord | None = None,
    chains: Chains | None = None,
) -> list[Box]:
    """`reserved` is the room that the verdict would like at the end of the last line.

    Who tries several widths passes the `chains`, which are the same for all.
    """
    left, relation, right = chains or check_chains(check, steps, worked)
    if worked and check["right"].get("id") == worked["id"]:
        left, relation, right = right, _TURNED[relation], left
    if worked and f"⟨{worked['symbol']}⟩" in check["name"] and len(left) > 2:
        left = left[1:]  # The name beside it has the symbol.
    if relation == "=" and len(right) == 1:
        is_said = check["left_value"]["text"] == check["right_value"]["text"]
        return chain_lines(left if is_said else [*left, *right], width, looks=looks)
    above = chain_lines(left, width, looks=looks)
    if relation == "=":
        lines = above + chain_lines(right, width, looks=looks)
        both = beside([lines[0], gap(3 * looks.size), lines[-1]])
        return [both] if len(lines) == 2 and both.width + reserved <= width else lines
    below = chain_lines(right, width - looks.size, f" {relation} ", looks)
    endings = [below]
    if worked and len(right) == 2 and looks.terse:
        endings.append(chain_lines(right[1:], width, f" {relation} ", looks))
    for ending in endings:
        if len(ending) == 1 and above[-1].width + ending[0].width <= width:
            return [*above[:-1], beside([above[-1], ending[0]])]
    return above + [beside([gap(looks.size), line]) for line in below]


def _working(tree: Tree, result: Amount, steps: Steps, empirical: Empirical | None = None) -> list[Node]:
    """The formula, then its substitution and the result in those units, as far as they say something new."""
    formula = notation(tree, steps)
    if is_replaced(tree) and not empirical:
        return [formula]
    substitution = substitute(tree, result, steps, empirical)
    numbers = notation(substitution.tree, steps)
    has_symbols = any(node["op"] == "step" for node in nodes(tree))
    links = [formula, numbers] if has_symbols or linear(numbers) != linear(formula) else [formula]
    if not empirical and (unrounded := before_rounding(tree, substitution.tree, steps)):
        links.append(notation(unrounded, steps))
    if substitution.interim and substitution.interim != linear(numbers):
        links.append(word(substitution.interim))
    if len(links) > 1 and linear(links[-1]) == with_unit(result.text, result.unit.text):
        links.pop()
    return links


def _side(tree: Tree, value: Value, text: str, steps: Steps, worked: StepRecord | None) -> list[Node]:
    shown = with_unit(text, value["unit"])
    if worked and tree.get("id") == worked["id"]:
        if worked["unit"] == value["unit"]:
            return step_chain({**worked, "text": text}, steps)
        return [*step_chain(worked, steps), word(shown, worked["id"])]
    if tree["op"] in ("number", "quantity") and (tree["value"] == 0 or tree["text"] == text):
        return [notation(tree, steps)]
    chain = _working(tree, Amount(value["si"], text, unit_of(value)), steps)
    return [*chain, word(shown, tree.get("id", ""))]


def _telling_texts(check: CheckRecord) -> tuple[str, str]:
    """The two values, with more digits if their rounding would hide the verdict: 60,004 > 60."""
    sides = check["left_value"], check["right_value"]
    texts = _whole_if_a_count(check["left"], sides[0]), _whole_if_a_count(check["right"], sides[1])
    difference = sides[0]["si"] - sides[1]["si"]
    is_equal = abs(difference) <= NOISE * max(abs(side["si"]) for side in sides)
    if check["relation"] == "=" and check["ok"]:
        return texts
    for digits in range(5, 13):
        printed = decimal_of(texts[0]).compare(decimal_of(texts[1]))
        rounding_agrees = printed == (0 if is_equal else 1 if difference > 0 else -1)
        if rounding_agrees or (printed == 0 and check["ok"] and check["relation"] in ("<=", ">=")):
            break
        texts = _with_digits(sides[0], digits), _with_digits(sides[1], digits)
    return texts


def _whole_if_a_count(tree: Tree, value: Value) -> str:
    number = without_noise(value["value"])
    is_count = "args" in tree and not value["unit"] and number == number.to_integral_value()
    return format_decimal(number.to_integral_value()) if is_count else value["text"]


def _with_digits(value: Value, digits: int) -> str:
    is_exact = float(decimal_of(value["text"])) == value["value"]
    return value["text"] if is_exact else format_decimal(rounded(value["value"], digits))
