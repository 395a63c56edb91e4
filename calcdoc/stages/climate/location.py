"""The keys of `[location]`."""

from calcdoc.stages.fields import Length, Model


class Location(Model):
    height: Length | None = None
    length: Length | None = None
