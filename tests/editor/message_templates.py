"""Finds the templates of error messages in the source. Run it to list those that messages.toml lacks."""

import ast
import re
from pathlib import Path

import calcdoc
from calcdoc.editor.messages import catalogue

PACKAGE = Path(calcdoc.__file__).parent
# What only commands reach, and so never shows in the editor.
_ELSEWHERE = re.compile(
    r"commands/|cli|notebook|__init__|cache|chain/(pint_bridge|record_file)"
    r"|catalog/certainty|project/(schema|worksheet_ex)"
    r"|review/(?!marks)|storage/(bag|unpack|sources|page_|signed)|publish/(filing|workbook|check_report)"
    r"|editor/(preview|messages|forms)"
)
_ENGLISH = re.compile(
    r"\b(Use|Give|Did|Remove|Write|Add|used|cannot|at"
    r"|the|is|are|has|no|not|it|of|or|with|than|for|like|and|to|its|a(?= [a-z{]))\b",
    re.IGNORECASE,
)
_GERMAN_OR_CODE = re.compile(r"\b(der|die|das|und|ist|nicht|mit|nach)\b|[\\<⟨]|\(\?")


def templates(node):
    """With {} for all that is filled in. A text that depends on a condition gives one for each branch."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return [node.value]
    if isinstance(node, ast.JoinedStr):
        return ["".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)]
    if isinstance(node, ast.IfExp):
        return templates(node.body) + templates(node.orelse)
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        left, right = templates(node.left), templates(node.right)
        return [a + b for a in left or ["{}"] for b in right or ["{}"]] if left or right else []
    return []


def _within(node, is_message=False):
    """The arguments of an error, and every other English sentence, which may reach one by a variable."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Raise) and not re.match("raise (Input|FailingChecks)Error", ast.unparse(node)):
        return
    if found := templates(node):
        for text in found:
            is_english = " " in text.strip() and _ENGLISH.search(text) and not _GERMAN_OR_CODE.search(text)
            if re.search("[a-z]{2}", text) and (is_message or is_english):
                yield text
        if not isinstance(node, ast.JoinedStr):
            return
        children = [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
    else:
        children = list(ast.iter_child_nodes(node))
    name = ast.unparse(node.func) if isinstance(node, ast.Call) else ""
    raises = name.endswith(("InputError", "Problem", "problems.add", "ChecksError"))
    for child in children:
        yield from _within(child, raises and child in node.args[:2])


def all_templates():
    """Each with the file where it first stands."""
    found = {}
    for file in sorted(PACKAGE.rglob("*.py")):
        name = file.relative_to(PACKAGE).as_posix()
        source = file.read_text(encoding="utf-8")
        if not _ELSEWHERE.match(name) and re.search("InputError|Problem|_DIMENSION_NAMES", source):
            for text in _within(ast.parse(source)):
                found.setdefault(text, name)
    return found


def untranslated():
    return {text: file for text, file in all_templates().items() if text not in catalogue()}


if __name__ == "__main__":
    for text, file in untranslated().items():
        print(f"{file}: {text!r}")
