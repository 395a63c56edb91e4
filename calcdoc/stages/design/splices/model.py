"""The keys of an entry in `splices`. Whatever is left out is designed."""

from typing import Annotated

from pydantic import Field

from calcdoc.stages.fields import Count, Length, Model, Size, Stress

MAX_SPLICES = 20
MAX_ROWS = 8

RivetCount = Annotated[Count, Field(le=100)]


class WebCovers(Model):
    """A cover on each face of the web. On each side of the joint stand `rows` upright rows of `rivets`."""

    thickness: Size | None = None
    height: Size | None = None
    rows: Annotated[Count, Field(le=MAX_ROWS)] | None = None
    rivets: RivetCount | None = None


class FlatCover(Model):
    """A flat on each flange, with `rivets` on each side of the joint."""

    thickness: Size | None = None
    rivets: RivetCount | None = None


class SpliceInput(Model):
    at: Length
    edge_distance: Size | None = None
    row_distance: Size | None = None
    pitch: Size | None = None


class RolledSplice(SpliceInput):
    rivet: Size | None = None
    allowable_bearing: Stress | None = None
    web: WebCovers = WebCovers()
    flanges: FlatCover = FlatCover()


RolledSplices = Annotated[tuple[RolledSplice, ...], Field(max_length=MAX_SPLICES)]
