"""The cross-section of a riveted girder: Esselborn 1908, § 24.2, Abb. 382 and 383.

The formulas take floats while a section is searched for, and recorded steps when it is written out.
"""

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from calcdoc.catalog.section import Section
from calcdoc.chain.expression import Expr
from calcdoc.rules.historic.rivets import gauge
from calcdoc.stages.design.sizes import flat_name, mm

SOURCE = "Esselborn 1908, § 24.2"

V = TypeVar("V", float, Expr)
Kind = Literal["support", "load", "between"]


def times(count: int, value: V) -> V:
    return value if count == 1 else count * value


@dataclass(frozen=True, slots=True)
class Parts(Generic[V]):
    """`n` is always the number of plates on each flange."""

    webs: int
    angles: int  # on each flange
    h_0: V
    delta: V
    b_w: V  # an angle's horizontal leg
    h_w: V  # its upright leg
    delta_w: V
    F_w: V
    J_xi: V
    xi: V
    w: V  # from its back to the rivet line in the upright leg
    d: V
    b: V  # of a plate
    delta_1: V

    @property
    def planes(self) -> int:
        """The shear planes of a rivet through a web and its angles."""
        return self.angles // self.webs

    def web_thickness(self) -> V:
        return times(self.webs, self.delta)

    def height(self, n: int) -> V:
        return self.h_0 + 2 * n * self.delta_1 if n else self.h_0

    def area(self, n: int) -> V:
        bare = self.web_thickness() * self.h_0 + 2 * self.angles * self.F_w
        return bare + 2 * n * self.b * self.delta_1 if n else bare

    def web_inertia(self) -> V:
        return self.web_thickness() * self.h_0**3 / 12

    def angles_inertia(self) -> V:
        return 2 * self.angles * (self.J_xi + self.F_w * (self.h_0 / 2 - self.xi) ** 2)

    def plates_inertia(self, n: int) -> V:
        pack = times(n, self.delta_1)
        return 2 * (self.b * pack**3 / 12 + self.b * pack * ((self.h_0 + pack) / 2) ** 2)

    def level_holes(self) -> V:
        """The moment of inertia of the holes through webs and angles."""
        return 2 * self.d * self.neck_grip() * (self.h_0 / 2 - self.w) ** 2

    def upright_holes(self, n: int) -> V:
        """And of those through angles and plates."""
        pack = times(n, self.delta_1)
        return 2 * self.angles * self.d * (self.delta_w + pack) * ((self.h_0 + pack - self.delta_w) / 2) ** 2

    def neck_grip(self) -> V:
        return self.web_thickness() + self.angles * self.delta_w

    def rectangles(self, n: int, *, upright_holes: bool) -> V:
        """The enclosing rectangle less the empty ones, with sharp-cornered angles."""
        h_0, t, count = self.h_0, self.delta_w, self.angles
        leg = self.b_w - self.d if upright_holes else self.b_w
        at_angles = self.web_thickness() + count * leg
        under_legs = count * (leg - t) * (h_0 - 2 * t) ** 3 / 12
        between_legs = count * t * (h_0 - 2 * self.h_w) ** 3 / 12
        if not n:
            return at_angles * h_0**3 / 12 - under_legs - between_legs
        width = self.b - count * self.d if upright_holes else self.b
        return (
            width * (self.height(n) ** 3 - h_0**3) / 12 + at_angles * h_0**3 / 12 - under_legs - between_legs
        )

    def angles_moment(self) -> V:
        """First moments about the axis, of one flange or half a web."""
        return self.angles * self.F_w * (self.h_0 / 2 - self.xi)

    def plates_moment(self, n: int) -> V:
        return times(n, self.b) * self.delta_1 * (self.h_0 + times(n, self.delta_1)) / 2

    def web_moment(self) -> V:
        return self.web_thickness() * self.h_0**2 / 8

    def plate_net_area(self, thickness: V) -> V:
        return (self.b - self.angles * self.d) * thickness


@dataclass(frozen=True, slots=True)
class Girder:
    """A section in floats. `spacing` is the clear distance between the webs of a box."""

    parts: Parts[float]
    angle: Section
    count: int
    spacing: float

    @property
    def is_box(self) -> bool:
        return self.parts.webs > 1

    @property
    def core(self) -> float:
        """The width between the backs of the outer angles."""
        return self.spacing + self.parts.webs * self.parts.delta

    @property
    def overhang(self) -> float:
        return (self.parts.b - self.core) / 2 - self.parts.b_w

    @property
    def name(self) -> str:
        p = self.parts
        web = f"{'2 Stehbleche' if self.is_box else 'Stehblech'} {flat_name(p.h_0, p.delta)}"
        plates = f", {2 * self.count} Platten {flat_name(p.b, p.delta_1)}" if self.count else ""
        return f"{web}, {2 * p.angles} {self.angle.name}{plates}"

    @property
    def short_name(self) -> str:
        return f"{'Kastenträger' if self.is_box else 'Blechträger'} {mm(self.parts.h_0)}"

    def gross(self, n: int) -> float:
        p = self.parts
        return p.web_inertia() + p.angles_inertia() + (p.plates_inertia(n) if n else 0.0)

    def upright_holes_govern(self, n: int) -> bool:
        """The two kinds of rivet are staggered, so only the worse counts."""
        return n > 0 and self.parts.upright_holes(n) >= self.parts.level_holes()

    def modulus(self, n: int) -> float:
        p = self.parts
        holes = max(p.upright_holes(n), p.level_holes()) if n else p.level_holes()
        return (self.gross(n) - holes) / (p.height(n) / 2)

    def flange_moment(self, n: int) -> float:
        return self.parts.angles_moment() + self.parts.plates_moment(n)


@dataclass(frozen=True)
class Stiffener:
    """`count` angles or tees at one place. An angle's longer leg stands off the web, as a tee's stem does."""

    angle: Section
    count: int
    rivets: int  # in each line, equally spaced from one flange's rivet line to the other's

    @property
    def lines(self) -> int:
        return 2 if self.angle.shape == "T" else 1

    @property
    def leg(self) -> float:
        """The width that one line of rivets stands in."""
        return self.angle.b / 2 if self.lines == 2 else min(self.angle.h, self.angle.b)

    @property
    def root(self) -> float:
        """How much of that width the standing part takes."""
        return self.angle.t_w / self.lines

    @property
    def projection(self) -> float:
        """How far it stands off the web."""
        return self.angle.h if self.lines == 2 else max(self.angle.h, self.angle.b)

    @property
    def thickness(self) -> float:
        return self.angle.t_f if self.lines == 2 else self.angle.t_w


def standing(section: Section) -> tuple[float, float]:
    """J about the axis along the web, and the centroid's distance from the web."""
    if section.shape == "T" or section.h >= section.b:
        return section.I_y, section.e_z
    return section.need("I_z"), section.e_y


def laid_flat(angle: Section) -> dict[str, float]:
    """An angle's values with its longer leg horizontal, where it does most good."""
    upright, level = sorted((angle.h, angle.b))
    turned = angle.h > angle.b
    return {
        "b_w": level,
        "h_w": upright,
        "delta_w": angle.t_w,
        "F_w": angle.A,
        "J_xi": angle.need("I_z") if turned else angle.I_y,
        "xi": angle.e_y if turned else angle.e_z,
        "w": gauge(upright, angle.t_w),
    }
