"""An SVG as drawing programs write it, reduced to what WeasyPrint draws as a browser would."""

import base64
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any
from urllib.parse import unquote_to_bytes
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import tinycss2

from calcdoc.report.fonts import FAMILY_LIST

_FONT = re.compile(r"(?<![\w-])font\s*:([^;}]*)")
_FONT_SIZE = re.compile(r"[0-9.]+(?:px|pt|pc|mm|cm|in|r?em|ex|%)")
_VARIABLE = re.compile(r"(--[\w-]+)\s*:([^;}]*)")
_DARK_MODE = re.compile(r"@media[^{]*prefers-color-scheme\s*:\s*dark[^{]*\{(?:[^{}]*\{[^{}]*\})*\s*\}")
_DEEPEST_VARIABLE = 5


def plain_svg(data: bytes, embedded: Callable[[bytes], str]) -> bytes:
    """`embedded` turns a picture inside it into the data: URL of one that is fit to print."""
    root = ElementTree.fromstring(data)
    sheets = [element for element in root.iter() if _tag(element) == "style"]
    styles = _DARK_MODE.sub("", ";".join([*(sheet.text or "" for sheet in sheets), root.get("style", "")]))
    variables = dict(_VARIABLE.findall(styles))
    for sheet in sheets:
        sheet.text = _plain_css(sheet.text or "", variables)
    for switch in [element for element in root.iter() if _tag(element) == "switch"]:
        _choose(switch)
    families = FAMILY_LIST.replace(", ", ",")
    for element in root.iter():
        for key, value in element.items():
            if key.rpartition("}")[2] != "href":
                element.set(key, _plain_css(value, variables))
            elif _tag(element) == "image" and value.strip().startswith("data:"):
                element.set(key, embedded(_content(value)))
        if _tag(element) in ("text", "tspan", "textPath", "a"):
            element.set("style", f"{element.get('style', '')};font-family:{families} !important".lstrip(";"))
    return bytes(ElementTree.tostring(root, encoding="utf-8"))


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _content(url: str) -> bytes:
    kind, _, text = url.partition(",")
    data = unquote_to_bytes(text)
    return base64.b64decode(data + b"==") if kind.endswith("base64") else data


def _choose(switch: Element) -> None:
    """WeasyPrint would draw all alternatives. draw.io cuts the text that stands in for its HTML."""
    html = " ".join(
        word for e in switch if _tag(e) == "foreignObject" for t in e.itertext() for word in t.split()
    )
    switch[:] = [
        element
        for element in switch
        if _tag(element) not in ("foreignObject", "title", "desc")
        and not element.get("requiredExtensions")
        and "de" in element.get("systemLanguage", "de")
    ][:1] or switch[-1:]
    for element in switch:
        if html and _tag(element) == "text" and (element.text or "").endswith("..."):
            element.text = html


def _plain_css(text: str, variables: dict[str, str]) -> str:
    if "light-dark(" in text or "var(" in text:
        text = "".join(_resolved(tinycss2.parse_component_value_list(text), variables, _DEEPEST_VARIABLE))
    return _FONT.sub(lambda found: _longhands(found[1]), text)


def _resolved(tokens: Sequence[Any], variables: dict[str, str], depth: int) -> Iterator[str]:
    """Paper is light."""
    for token in tokens:
        if token.type == "{} block":
            yield from ("{", *_resolved(token.content, variables, depth), "}")
        elif token.type == "function" and token.lower_name in ("light-dark", "var"):
            comma = next((n for n, part in enumerate(token.arguments) if part == ","), len(token.arguments))
            chosen = token.arguments[:comma]
            if token.lower_name == "var":
                known = variables.get(tinycss2.serialize(chosen).strip()) if depth else None
                chosen = tinycss2.parse_component_value_list(known) if known else token.arguments[comma + 1 :]
            yield "".join(_resolved(chosen, variables, max(depth - 1, 0))).strip()
        elif token.type != "error":
            yield token.serialize()


def _longhands(font: str) -> str:
    """Of "italic bold 20px/1.2 Arial". The family is ours in any case."""
    size = _FONT_SIZE.search(font)
    words = font[: size.start() if size else None].split()
    weight = next((word for word in words if word == "bold" or word.isdigit()), "normal")
    style = "italic" if {"italic", "oblique"} & set(words) else "normal"
    return f"font-style:{style};font-weight:{weight}" + (f";font-size:{size[0]}" if size else "")
