"""The keys of project.toml that shape the document and change no result."""

import datetime
import re
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema

from calcdoc.chain.errors import InputError, quoted
from calcdoc.stages.fields import Model, Text
from calcdoc.stages.images import ImageOrName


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


def _edition(text: str) -> str:
    if not re.fullmatch(r"(19|20)[0-9]{2}(-(0[1-9]|1[0-2]))?", text.strip()):
        raise InputError(f"{quoted(text)} is not an edition", 'Write year and month, like "2010-12".')
    return text.strip()


class OfficeInput(Model):
    name: Annotated[str, Field(max_length=300)] = ""
    address: Annotated[str, Field(max_length=300)] = ""
    logo: str | None = None


class ChapterInput(Model):
    title: Annotated[str, Field(min_length=1, max_length=300)]
    positions: list[Text] = Field(default_factory=list)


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
    plans: list[ImageOrName] = Field(default_factory=list)
    office: OfficeInput | None = None
    chapters: list[ChapterInput] = Field(default_factory=list)
    editions: dict[str, Annotated[Text, AfterValidator(_edition)]] = Field(default_factory=dict)
