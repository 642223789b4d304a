"""What can be read from a section: its concrete about both axes, and how its bars are detailed."""

import math
from collections.abc import Callable
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from colstab_xl.core.errors import InputError, NotAvailableError
from colstab_xl.core.sections.geometry import Bar, Geometry

_ROUNDING = 1e-12
"""A difference of second moments below this part of their sum is none."""
_CORNER = math.radians(59)
"""A corner turns by at least this much: a hexagon has corners, and a chamfer or a drawn curve has none."""


class Moments(NamedTuple):
    """The concrete's centroid, and ∫y² dA, ∫x² dA and ∫x·y dA about it."""

    x: float
    y: float
    about_x: float
    about_y: float
    product: float

    @property
    def major(self) -> float:
        return (self.about_x + self.about_y) / 2 + math.hypot((self.about_x - self.about_y) / 2, self.product)

    @property
    def minor(self) -> float:
        return (self.about_x * self.about_y - self.product**2) / self.major

    @property
    def angle(self) -> float:
        """From x to the major principal axis, anticlockwise: tan 2θ = −2·Ixy/(Ix − Iy). 0 if any axis is."""
        difference = self.about_x - self.about_y
        if abs(difference) < _ROUNDING * (self.about_x + self.about_y):
            difference = 0.0
        return math.atan2(0.0 - 2 * self.product, difference) / 2


def moments(section: Geometry) -> Moments:
    """By Green's theorem: each side spans a triangle with the middle of the section."""
    if section.diameter:
        inertia = math.pi * (section.diameter**4 - section.bore**4) / 64
        return Moments(0.0, 0.0, inertia, inertia, 0.0)
    (left, right, bottom, top), area = section.bounds, section.area
    middle_x, middle_y = (left + right) / 2, (bottom + top) / 2
    x = y = xx = yy = xy = 0.0
    for ring in section.rings:
        corners = [(a - middle_x, b - middle_y) for a, b in ring]
        for (xa, ya), (xb, yb) in pairwise((*corners, corners[0])):
            triangle, xs, ys = (xa * yb - ya * xb) / 2, xa + xb, ya + yb
            x, y = x + triangle * xs / 3 / area, y + triangle * ys / 3 / area
            xx += triangle * (xa * xa + xb * xb + xs * xs) / 12
            yy += triangle * (ya * ya + yb * yb + ys * ys) / 12
            xy += triangle * (xa * ya + xb * yb + xs * ys) / 12
    xx, yy, xy = xx - area * x * x, yy - area * y * y, xy - area * x * y
    x, y = (value if abs(value) >= _ROUNDING * section.depth else 0.0 for value in (x, y))
    return Moments(x + middle_x, y + middle_y, yy, xx, xy if abs(xy) > _ROUNDING * (xx + yy) else 0.0)


def _bars(section: Geometry, least: int = 1) -> tuple[Bar, ...]:
    if len(section.bars) < least:
        raise NotAvailableError("section has no bars." if least == 1 else "section has fewer than two bars.")
    return section.bars


def _placed(section: Geometry, least: int = 0) -> tuple[Bar, ...]:
    """The bars, each of which must have its own place."""
    for bar in section.bars:
        if bar.number != 1:
            raise InputError(
                f"section has a row of {bar.number:.7g} bars at y = {bar.y:.7g}, without places across. "
                "Give each bar its own row in SECTION_BARS, or use SECTION_RECTANGLE_BARS."
            )
    return _bars(section, least)


def steel_inertia(section: Geometry) -> float:
    """Of the bars as points, about the concrete's x axis."""
    y = moments(section).y
    return math.fsum(bar.area * (bar.y - y) ** 2 for bar in section.bars)


def steel_inertia_y(section: Geometry) -> float:
    x = moments(section).x
    return math.fsum(bar.area * (bar.x - x) ** 2 for bar in _placed(section))


def bar_cover(section: Geometry) -> float:
    """The least clear distance from a bar to a face, a hole's included."""
    return min(section.cover(bar.x, bar.y) - bar.diameter / 2 for bar in _bars(section))


def bar_spacing(section: Geometry) -> float:
    """The least clear distance between two bars."""
    pairs = combinations(_placed(section, 2), 2)
    return min(math.hypot(a.x - b.x, a.y - b.y) - (a.diameter + b.diameter) / 2 for a, b in pairs)


def bare_corners(section: Geometry) -> int:
    """How many outward corners of the outline have no bar.

    A bar is in the one corner that is nearest to it, if it lies within twice the distance at which a bar
    with its cover to both faces would. Too little cover is another fault, and counts as one diameter.
    """
    bars = np.array([complex(bar.x, bar.y) for bar in _placed(section)])
    if section.diameter:
        return 0
    points = np.array([complex(*point) for point in section.rings[0]])
    turn = np.angle((np.roll(points, -1) - points) / (points - np.roll(points, 1)))
    corners, turn = points[turn >= _CORNER, None], turn[turn >= _CORNER, None]
    distance = np.abs(bars - corners)
    nearest = distance <= distance.min(axis=0, initial=np.inf) * (1 + 1e-9)
    covers = np.array([max(section.cover(bar.x, bar.y), 1.5 * bar.diameter) for bar in section.bars])
    close = distance * np.cos(turn / 2) <= 2 * covers
    return int((~(close & nearest & (nearest.sum(axis=0) == 1)).any(axis=1)).sum())


PROPERTIES: dict[str, Callable[[Geometry], float]] = {
    "area": lambda g: g.area,
    "depth": lambda g: g.depth,
    "inertia": lambda g: moments(g).about_x,
    "radius": lambda g: math.sqrt(moments(g).about_x / g.area),
    "centroid": lambda g: moments(g).y,
    "top": lambda g: g.top - moments(g).y,
    "bottom": lambda g: g.bounds[2] - moments(g).y,
    "perimeter": lambda g: g.perimeter,
    "steel_area": lambda g: g.steel_area,
    "steel_ratio": lambda g: g.steel_area / g.area,
    "width": lambda g: g.bounds[1] - g.bounds[0],
    "inertia_y": lambda g: moments(g).about_y,
    "radius_y": lambda g: math.sqrt(moments(g).about_y / g.area),
    "centroid_x": lambda g: moments(g).x,
    "right": lambda g: g.bounds[1] - moments(g).x,
    "left": lambda g: g.bounds[0] - moments(g).x,
    "inertia_xy": lambda g: moments(g).product,
    "inertia_major": lambda g: moments(g).major,
    "inertia_minor": lambda g: moments(g).minor,
    "radius_minor": lambda g: math.sqrt(moments(g).minor / g.area),
    "principal_angle": lambda g: moments(g).angle,
    "steel_inertia": steel_inertia,
    "steel_inertia_y": steel_inertia_y,
    "bar_count": lambda g: math.fsum(bar.number for bar in g.bars),
    "bar_min": lambda g: min(bar.diameter for bar in _bars(g)),
    "bar_max": lambda g: max(bar.diameter for bar in _bars(g)),
    "bar_cover": bar_cover,
    "bar_spacing": bar_spacing,
    "bare_corners": bare_corners,
}
