"""Jinja in a sandbox. A file in a project's templates/ replaces ours; ours stays there as calcdoc/<name>."""

import datetime
import re
import traceback
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from importlib.resources import files as package_files
from pathlib import Path
from typing import Any

from jinja2 import (
    ChoiceLoader,
    FileSystemLoader,
    FunctionLoader,
    PrefixLoader,
    StrictUndefined,
    TemplateError,
    TemplateSyntaxError,
)
from jinja2.exceptions import SecurityError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from calcdoc.chain.errors import InputError, Origin
from calcdoc.chain.numbers import format_utilisation
from calcdoc.chain.record import PositionRecord
from calcdoc.report.fonts import POINT, shortened, text_width
from calcdoc.report.load_path import load_path_pictures
from calcdoc.report.markdown import markdown_html
from calcdoc.report.overview import overview_table
from calcdoc.report.position_blocks import position_blocks
from calcdoc.report.sheets import Files
from calcdoc.report.short.blocks import short_blocks
from calcdoc.report.symbols import plain_text, symbol_html, text_html
from calcdoc.report.tables import head_text, lay_out, printed_table
from calcdoc.report.verdicts import summary

OWN_TEMPLATES = "templates/"
PACKAGE_TEMPLATES = Path(str(package_files("calcdoc.templates")))

# Control codes have no glyph, and direction marks could turn printed figures round.
INVISIBLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]"
)
_LARGEST_PRODUCT = 10**6
_FUNCTIONS = (
    position_blocks,
    short_blocks,
    summary,
    lay_out,
    head_text,
    printed_table,
    overview_table,
    load_path_pictures,
)


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset(("*", "**"))

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
        sizes = [abs(x) if isinstance(x, int | float) else len(x) for x in (left, right)]
        if operator == "**" or sizes[0] * sizes[1] > _LARGEST_PRODUCT:
            raise SecurityError("powers and large products are not allowed in a template")
        return left * right


def own_templates(files: Files) -> dict[str, str]:
    return {
        name.removeprefix(OWN_TEMPLATES): data.decode("utf-8")
        for name, data in files.items()
        if name.startswith(OWN_TEMPLATES) and name.endswith((".html", ".css"))
    }


def typeset_once(position: PositionRecord) -> dict[str, Any]:
    """Context with which several templates share the typeset blocks of this position."""

    def shared(typeset: Callable[..., Any]) -> Callable[..., Any]:
        kept = cache(partial(typeset, position))

        def blocks(wanted: PositionRecord, *options: Any, **named: Any) -> Any:
            is_usual = wanted is position and not named and all(type(each) is bool for each in options)
            return kept(*options) if is_usual else typeset(wanted, *options, **named)

        return blocks

    return {typeset.__name__: shared(typeset) for typeset in (position_blocks, short_blocks)}


class Templates:
    def __init__(self, own: Mapping[str, str]) -> None:
        self.own = own
        ours = FileSystemLoader(PACKAGE_TEMPLATES, encoding="utf-8")
        self._environment = _Sandbox(
            loader=ChoiceLoader([FunctionLoader(self._own_source), ours, PrefixLoader({"calcdoc": ours})]),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._environment.filters |= {
            "text": text_html,
            "symbol": symbol_html,
            "markdown": markdown_html,
            "date": _german_date,
            "utilisation": format_utilisation,
            "shortened": _shortened,
            "width": lambda text, size: text_width(plain_text(text), size * POINT),
        }
        self._environment.globals |= {function.__name__: function for function in _FUNCTIONS}
        # An office's own preface may be older than the list of the general factors.
        self._environment.globals["own_preface"] = "preface.html" in own

    def render(self, name: str, context: Mapping[str, Any]) -> str:
        try:
            html = INVISIBLE.sub("", self._environment.get_template(name).render(context))
            # A space at the end of a nearly full line makes WeasyPrint break that line after its first word.
            return "</p>".join(part.rstrip(" \n") for part in html.split("</p>"))
        except InputError:
            raise
        except Exception as error:
            origin = self._own_place(error)
            if origin is None:
                raise
            cause = error.message if isinstance(error, TemplateError) else str(error)
            raise InputError(
                f"the template fails ({type(error).__name__}): {cause}",
                "Mend it, or remove it to get calcdoc's own.",
                origin,
            ) from None

    def compile(self, names: Iterable[str]) -> None:
        for name in names:
            self._environment.get_template(name)

    def style_sheet(self, name: str) -> str:
        return self.own[name] if name in self.own else (PACKAGE_TEMPLATES / name).read_text(encoding="utf-8")

    def _own_source(self, name: str) -> tuple[str, str, None] | None:
        return (self.own[name], OWN_TEMPLATES + name, None) if name in self.own else None

    def _own_place(self, error: Exception) -> Origin | None:
        """The innermost line of a project's template on the way to the error."""
        places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
        if isinstance(error, TemplateSyntaxError):
            places.append((error.filename or "", error.lineno))
        own = [Origin(file, line) for file, line in places if file.removeprefix(OWN_TEMPLATES) in self.own]
        if not own and self.own and isinstance(error, TemplateError):
            return Origin(OWN_TEMPLATES)
        return own[-1] if own else None


def _german_date(iso: str | None) -> str:
    return f"{datetime.date.fromisoformat(iso):%d.%m.%Y}" if iso else ""


def _shortened(text: str, width: float, size: float) -> str:
    return shortened(" ".join(plain_text(text).split()), width, size * POINT)
