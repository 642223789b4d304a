"""The equations of sections that are tied together by statics, and the states that satisfy them.

A `System` has n sections, which bend in one plane or two. Its *state* is the vector

    [eps_0 of each section, the curvatures of each, further unknowns, the load factor λ],

where the further unknowns are the movement of a member's base and its reactions. The first sections are
*watched* ones: they must carry their forces, but have no length, so their curvature moves nothing. Let x be
the state from the first curvature that does move something. Then the equations are

    N(strains) = normal,        (M(strains), 0) = matrix·x + forces,

and each of `normal`, `matrix` and `forces` is a held part plus λ times a growing part.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from colstab_xl.core.biaxial.shapes import CrossSection
from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.numerics import Cases, Rows

NEUTRAL = 1e-8
"""A margin of stability down to minus this is rounding: an unloaded or yielded section has next to none."""


class Loading(NamedTuple):
    """The held or the growing part of a system's equations, and of its matrix of stability."""

    normal: Array
    matrix: Array
    forces: Array
    stability: Array


class BaseSpring(Protocol):
    """A nonlinear spring, whose moment is the last unknown and whose equation is the last one."""

    shape: Array
    """Its rotation in each of the system's `shapes`."""

    def respond(self, moment: float) -> tuple[float, float]:
        """Its rotation and its flexibility."""

    def used(self, moment: float) -> float:
        """The part of its strength that a moment takes."""

    def next_check(self, moment: float, rate: float) -> float:
        """How far a path on which the moment changes at this rate may go without a look at its stability."""


@dataclass(eq=False)
class System:
    """The equations of one section or member."""

    sections: Sequence[CrossSection]
    which: Rows
    """For each of the n sections, its index in `sections`."""
    watched: int
    planes: int
    held: Loading
    growing: Loading
    shapes: Array
    """Curvatures (times the root of their length) of a basis of the movements that the supports allow.

    A state is stable if shapesᵀ·D·shapes + stability is positive definite, where D is the sections' tangent
    bending stiffness under a constant N. The basis makes that about the unit matrix without load.
    """
    metric: Array
    """The squared weight of each entry of a state in the length of a path: its effect on the strains."""
    nudge: Array
    """Moments without any symmetry. Near a bifurcation, the response to them is the buckling mode."""
    between: tuple[Rows, Array] | None = None
    """The sections of each element, and the matrix that interpolates between them."""
    spring: BaseSpring | None = None

    def __post_init__(self) -> None:
        self.kind = len(self.which), self.planes, len(self.metric), self.spring is None, self.sections[0].kind
        """Systems of one kind are solved together."""
        self.has_plain_sections = not all(section.reinforced for section in self.sections)
        self.convex = not any(section.curve.softens for section in self.sections) and (
            self.watched == len(self.which) or max(self.held.normal.max(), self.growing.normal.max()) <= 0
        )
        """Nothing softens, and no compression acts on a deflection: there is one path, and it is stable."""


class Trial(NamedTuple):
    """A request for the state in equilibrium whose difference from `guess` has no product with `across`.

    If that is None, it is the state under the load of the guess. It is found when a correction is within
    `precision` of the strains and of λ; an infinite precision takes the guess as it is.
    """

    system: System
    guess: Array
    across: Array | None
    precision: float
    reach: float = 0.0
    """If given, Newton's method is patient, and no correction is longer. Each that turns back halves it."""


@dataclass
class Point:
    """A state on the load path."""

    state: Array
    tangent: Array
    """The way on."""
    metric: Array
    """The system's, with more weight on the sections whose strains grow fastest. `tangent` has length 1."""
    across: Array
    """Its product with a change of state is the distance along the tangent."""
    mode: Array
    """The response to the system's `nudge`."""
    ratios: Array
    """The strain ratio of each section, which is 1 at its failure."""
    stiffness: Array
    """The matrix of stability."""
    factor: float
    slope: float
    """dλ by the length of the path. It is 0 at a limit point."""
    size: float
    ratio: float
    """The highest strain ratio anywhere; or the used part of a spring's strength."""
    rate: float
    """The change of `ratio` along the tangent."""
    sensitivity: float
    """The part by which λ falls here, for each part by which the deflections grow."""
    error: float
    """Newton's last correction, as a part of the state. All but the state is from before it."""
    section_margin: float
    """The least stiffness of any section by itself, as a part of that without load."""
    unstable_sections: int
    """Of the watched ones."""
    stands: bool
    """It is stable, and its load still rises."""

    def length(self, vector: Array) -> float:
        """Of a state, or of a difference of two, as measured from here."""
        return float(vector * vector @ self.metric) ** 0.5

    @cached_property
    def _margins(self) -> Array:
        return np.linalg.eigvalsh(self.stiffness).astype(float)

    @property
    def margin(self) -> float:
        """The least stiffness against any movement, as a part of that without load."""
        return float(self._margins.min(initial=self.section_margin))

    @property
    def unstable_modes(self) -> int:
        return self.unstable_sections + int(np.count_nonzero(self._margins < -NEUTRAL))


@dataclass
class Points(Cases):
    """A `Point` of each case, as arrays. Where none was found, `error` is NaN and it does not stand."""

    state: Array
    tangent: Array
    metric: Array
    across: Array
    ratios: Array
    size: Array
    ratio: Array
    rate: Array
    sensitivity: Array
    error: Array
    stands: Mask

    @property
    def factor(self) -> Array:
        return self.state[:, -1]

    @property
    def slope(self) -> Array:
        return self.tangent[:, -1]


def strains_of(states: Array, count: int, planes: int) -> Array:
    """Rows of eps_0, kappa_x and kappa_y, with a column for each of the `count` sections of each state."""
    strains = np.zeros((3, *states.shape[:-1], count))
    strains[0] = states[..., :count]
    for plane in range(planes):
        strains[plane + 1] = states[..., count + plane : count * (planes + 1) : planes]
    return strains.reshape(3, *states.shape[:-2], -1)
