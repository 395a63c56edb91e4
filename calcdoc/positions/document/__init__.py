"""A position that takes in the pages of another PDF, or of a scan."""

from calcdoc.chain.errors import located
from calcdoc.stages.context import Context
from calcdoc.stages.fields import PositionInput, Text
from calcdoc.stages.images import shown_images


class Input(PositionInput):
    file: str
    pages: Text | None = None


def calculate(spec: Input, context: Context) -> None:
    with located(context.at("file")):
        whole = context.read_image(spec.file, "")
    with located(context.at("pages" if spec.pages is not None else "file")):
        for page in shown_images(whole, pages=spec.pages):
            context.calc.image(page)
