"""A section with its law and strength, about the concrete's centroid and in the solver's units."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from colstab_xl.core.errors import InputError, RangeError
from colstab_xl.core.laws import Law, stacked
from colstab_xl.core.laws.curves import Sargin
from colstab_xl.core.sections.geometry import Geometry
from colstab_xl.core.sections.properties import moments

_BARS_IN_STEPS_OF = 4
"""Sections are padded with bars of no area to a multiple of this, so that more of them are alike."""
_SARGIN_POINTS, _SARGIN_SPAN = 5, 5
"""Gauss points on a piece of Sargin's law, and the most by which its denominator changes over one. They
keep its pole far enough for about 1e-4, and make one piece of the laws of EN 1992."""
_OVERSHOOT = 1.5
"""A trial may pass the ultimate strain. Beyond so many times it the stress is held, as a law may have a
pole."""


class Units(NamedTuple):
    """The length and the force that the solver calls 1."""

    length: float
    force: float

    @classmethod
    def of(cls, geometry: Geometry, sigma_u: float) -> "Units":
        return cls(math.sqrt(geometry.area), sigma_u * geometry.area)


class Kind(NamedTuple):
    """Sections of one kind have arrays of one shape. A circle has `radii`, and a polygon `sides`."""

    law: object
    pieces: int
    points: int
    radii: int
    sides: int
    bars: int


class _Concrete(NamedTuple):
    area: float
    x: float
    y: float
    gyration: tuple[float, float]
    """The radii of gyration about the x axis and about the y axis."""
    radii: list[float]
    sides: list[tuple[float, float]]
    """The x and y of each corner from the centroid, and then the step along each side."""


@lru_cache(maxsize=256)
def _concrete(geometry: Geometry) -> _Concrete:
    area, (x, y, about_x, about_y, _) = geometry.area, moments(geometry)
    ends = [pair for ring in geometry.rings for pair in zip(ring, (*ring[1:], ring[0]), strict=True)]
    sides = [(xa - x, ya - y) for (xa, ya), _ in ends] + [(xb - xa, yb - ya) for (xa, ya), (xb, yb) in ends]
    radii = [size / 2 for size in (geometry.diameter, geometry.bore) if size]
    return _Concrete(area, x, y, (math.sqrt(about_x / area), math.sqrt(about_y / area)), radii, sides)


def check_section(geometry: Geometry, sigma_u: float, *, planar: bool = False) -> None:
    """Refuse a strength that does not suit the section, and bars without a place unless it is `planar`."""
    if not 1e-12 <= sigma_u <= 1e15:
        raise RangeError(f"sigma_u is {sigma_u:.7g}, but must be from 1e-12 to 1e+15.")
    for bar in geometry.bars:
        if bar.number > 1 and not planar:
            raise InputError(
                f"section has a row of {bar.number:.7g} bars at y = {bar.y:.7g}, which gives them no places "
                "across. For bending about both axes, give SECTION_BARS one row a bar, or use "
                "SECTION_RECTANGLE_BARS or SECTION_CIRCLE_BARS."
            )
        if not 0.5 * sigma_u <= bar.f_y <= 5000 * sigma_u:
            raise RangeError(
                f"sigma_u is {sigma_u:.7g} and f_y is {bar.f_y:.7g}, but f_y must be from 0.5 to 5000 times "
                "sigma_u; check the units."
            )


def _quadrature(law: Law) -> tuple[list[float], int, float]:
    """The strains that cut a law into smooth pieces, a piece's Gauss points, and the last usable strain."""
    curve, last = law.curve, _OVERSHOOT * law.eps_u
    if not isinstance(curve, Sargin):
        breaks, points = curve.quadrature(law.eps_u)
        return sorted(strain for strain in breaks if strain < law.eps_u), points, last
    bend = (curve.k - 2) / curve.eps_p
    span = 1 + bend * law.eps_u
    count = math.ceil(abs(math.log(span, _SARGIN_SPAN)))
    breaks = [(span ** (i / count) - 1) / bend for i in range(1, count)]
    return breaks, _SARGIN_POINTS, min(last, curve.k * curve.eps_p)


class CrossSection:
    """`numbers` holds all that `stresses.Sections` needs, in one row, so that many are quickly stacked.

    With a `pivot`, the section also fails when that strain is reached (1 − pivot/εu)·h below its most
    compressed face. That is point C of EN 1992-1-1, figure 6.1.
    """

    def __init__(
        self, geometry: Geometry, law: Law, sigma_u: float, units: Units, pivot: float = 0.0
    ) -> None:
        concrete, curve, size = _concrete(geometry), law.curve, units.length
        self.curve, self.eps_u, self.reinforced = curve, law.eps_u, bool(geometry.bars)
        self.gyration = concrete.gyration[0] / size, concrete.gyration[1] / size
        axial = 2 / curve.peak * sigma_u * concrete.area / units.force
        self.stiffness = axial, axial * self.gyration[0] ** 2, axial * self.gyration[1] ** 2
        """About the uncracked EA, EIx and EIy: a scale for the tangent stiffness."""

        breaks, order, last = _quadrature(law)
        spare = -len(geometry.bars) % _BARS_IN_STEPS_OF
        bars = geometry.bars + tuple(bar._replace(number=0.0) for bar in geometry.bars[:1]) * spare
        points = concrete.sides + [(bar.x - concrete.x, bar.y - concrete.y) for bar in bars]
        yields = [bar.f_y / bar.e_s for bar in bars]
        self.eps_y = min(yields, default=math.inf)
        radii, sides = len(concrete.radii), len(concrete.sides) // 2
        self.kind = Kind(stacked.kind(curve), len(breaks) + 1, order, radii, sides, len(bars))
        self.numbers = np.array(
            [
                sigma_u * size**2 / units.force,
                *(law.eps_u, last, 1 / pivot - 1 / law.eps_u if pivot else 0.0),
                *self.stiffness,
                *(-1e-40, *breaks, math.inf),  # a section without strain counts as uncracked
                *[radius / size for radius in concrete.radii],
                *[point[axis] / size for axis in (0, 1) for point in points],
                *[bar.area / size**2 for bar in bars],
                *[bar.e_s / sigma_u for bar in bars],
                *yields,
            ]
        )
