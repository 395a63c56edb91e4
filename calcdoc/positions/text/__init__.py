"""A position that computes nothing: its `note`, and images."""

from pydantic import Field

from calcdoc.chain.errors import InputError, Problems
from calcdoc.stages.context import Context
from calcdoc.stages.fields import PositionInput
from calcdoc.stages.images import ImageOrName, shown_images


class Input(PositionInput):
    images: list[ImageOrName] = Field(default_factory=list)


def calculate(spec: Input, context: Context) -> None:
    if not (spec.note.strip() or spec.images or spec.unchecked):
        remedy = 'Write its text as note = """…""", or add images = ["bilder/detail.png"].'
        raise InputError("the position has nothing to print", remedy, context.at("type"))
    problems = Problems()
    for index, entry in enumerate(spec.images):
        with problems.gather(context.at("images", index)):
            whole = context.read_image(entry.image, entry.label)
            for image in shown_images(whole, entry.width, entry.turn, entry.pages):
                context.calc.image(image)
    problems.raise_any()
