"""The keys of project.toml that shape the document and change no result."""

import datetime
import re
from typing import Annotated

from pydantic import BeforeValidator, Field, WithJsonSchema

from calcdoc.chain.errors import InputError, quoted
from calcdoc.stages.fields import Model, Text


def parse_date(raw: object) -> datetime.date:
    """A TOML date, "2026-12-20" or "20.12.2026"."""
    if isinstance(raw, datetime.date):
        return datetime.date(raw.year, raw.month, raw.day)
    text = str(raw).strip()
    german = re.fullmatch(r"(\d\d?)\. ?(\d\d?)\. ?(\d{4})", text)
    try:
        return (
            datetime.date(*map(int, german.groups()[::-1])) if german else datetime.date.fromisoformat(text)
        )
    except ValueError:
        raise InputError(
            f"{quoted(text)} is not a date", 'Write it like "20.12.2026" or 2026-12-20.'
        ) from None


class Plan(Model):
    image: str
    label: str = ""


def _as_plan(raw: object) -> object:
    return {"image": raw} if isinstance(raw, str) else raw


class DocumentSettings(Model):
    title: Annotated[str, Field(min_length=1, max_length=300)]
    number: Text = ""
    client: str = ""
    site: str = ""
    author: str = ""
    date: Annotated[datetime.date, BeforeValidator(parse_date), WithJsonSchema({"type": "string"})] | None = (
        None
    )
    preface: str = ""
    logo: str | None = None
    plans: list[Annotated[Plan, BeforeValidator(_as_plan, json_schema_input_type=str | Plan)]] = Field(
        default_factory=list
    )
