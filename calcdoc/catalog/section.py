"""A cross-section. The y axis is horizontal (the strong one of a beam), z is vertical."""

from dataclasses import asdict, dataclass
from typing import Literal

from calcdoc.chain.errors import InputError, quoted

Shape = Literal["I", "U", "T", "Z", "L", "rectangle", "tube", "box", "other"]
OWN_FAMILY = "own"


@dataclass(frozen=True, kw_only=True)
class Profile:
    """The dimensions from which an outline is drawn; zero where one does not apply."""

    shape: Shape
    h: float
    b: float
    t_w: float = 0.0
    t_f: float = 0.0
    r_1: float = 0.0  # root, or the inner corner of a box
    r_2: float = 0.0  # toe, or the outer corner of a box
    r_3: float = 0.0  # tip of a tee's web
    slope: float = 0.0  # inner face of the flange
    web_slope: float = 0.0
    t_f_at: float = 0.0  # distance from the flange tip at which t_f is measured


@dataclass(frozen=True, kw_only=True)
class Section(Profile):
    """Dimensions and properties. W_y and W_z belong to the farther edge; None means not known."""

    name: str
    family: str
    source: str
    A: float
    I_y: float
    W_y: float
    e_y: float  # centroid from the left edge, the back of U and L
    z_top: float  # centroid to the extreme fibres, both positive
    z_bottom: float
    I_z: float | None = None
    W_z: float | None = None
    I_yz: float = 0.0
    I_u: float | None = None
    I_v: float | None = None
    S_y: float | None = None  # first moment of the part on one side of the y axis
    t_shear: float | None = None  # width at the y axis
    W_pl_y: float | None = None
    W_pl_z: float | None = None
    I_t: float | None = None
    I_w: float | None = None
    weight: float | None = None  # per length, where a project states it; otherwise A times unit weight
    derived: tuple[str, ...] = ()  # the properties that come from the outline and not from the source

    @property
    def e_z(self) -> float:
        """Centroid from the back: the flange of a tee, the horizontal leg of an angle."""
        return min(self.z_top, self.z_bottom)

    @property
    def skew(self) -> bool:
        """Whether a vertical load also bends it sideways."""
        return self.I_yz != 0

    @property
    def I_min(self) -> float:
        return self.I_v if self.I_v is not None else min(self.I_y, self.need("I_z"))

    def weight_per_length(self, unit_weight: float) -> float:
        return self.A * unit_weight if self.weight is None else self.weight

    def need(self, name: str) -> float:
        """A property without which a check cannot go on."""
        value: float | None = getattr(self, name)
        if value is None:
            raise InputError(
                f"{name} of the section {quoted(self.name)} is not known",
                f"Give {name}, or the shape and its dimensions, in the project's sections file.",
            )
        return value

    def row(self) -> dict[str, str | float]:
        """The catalogue row as plain data, in SI units."""
        fields = asdict(self) | {"derived": " ".join(self.derived)}
        return {key: value for key, value in fields.items() if value}
