"""What the column solver needs to know of a section."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.numerics import Cases, Rows, keep_workspace

if TYPE_CHECKING:
    from colstab_xl.core.laws import Law
    from colstab_xl.core.sections.geometry import Geometry

EDGE = 1e-9
"""A load within this part of the depth from the edge of a plain section counts as on it."""
BELOW = 1 - 1e-7
"""The part of a section's capacity up to which it is given a diagram."""
ROUNDED = 1 + 2e-6
"""A load may be this many times a capacity, so that a capacity copied with rounded digits passes."""
MAX_BETA = 10_000
"""The largest eccentricity of any section, over its depth."""
_FIBRES, _CASES = 1400, 512
"""The most fibres and cases in a chunk, so that its arrays stay in the processor's cache."""


class Nodes(NamedTuple):
    """States under one load, from no curvature up to failure: a row a case. The last may repeat."""

    eps2: Array
    curvature: Array
    beta: Array
    work: Array
    """∫ curvature dβ from the first state."""
    rigidity: Array
    """The tangent bending stiffness in the first state, one value a case."""
    kinked: Mask | None = None
    """For a section with bars, the states in which a fibre cracks or yields."""


class Section(Cases, ABC):
    """One shape and law, for many cases. Arguments have a row a case; states are columns of that row."""

    eps_u: Array
    squash: Array
    """The highest load under a uniform strain that is stable."""
    squash_strain: Array
    """The first strain at which it is reached."""
    symmetric: bool
    steady_load: Array
    """Up to this load the section is symmetric and only softens as it bends: a column has one stable path."""
    smooth: bool
    """Its stiffness has no steps as it bends."""
    reinforced: bool
    softens: bool
    source: "Callable[[int], tuple[Geometry, Law, float]] | None" = None
    """From a case's `origin` to its section, law and σu, as the general solver needs them."""
    origin: Rows
    effort = 1
    """About how many fibres one state takes."""

    @property
    def faces(self) -> tuple[Array | float, Array | float]:
        """β of the bottom and of the top face, before any `facing`."""
        return -0.5, 0.5

    def made_of(self, source: "Callable[[int], tuple[Geometry, Law, float]]") -> Self:
        """This section, with a `source` that knows its cases as they are numbered now."""
        self.source, self.origin = source, np.arange(len(self.eps_u))
        return self

    def facing(self, side: Array) -> Self:
        """This section, upside down in the cases whose `side` is −1."""
        return self

    def sketch(self) -> "Section":
        """A quicker stand-in, whose `nodes` and `capacity` are estimates; or itself, if that is quick."""
        return self

    def kinks(self) -> Array:
        """The uniform strains at which the stiffness may jump, a row a case."""
        return self.eps_u[:, None]

    @abstractmethod
    def resultants(self, eps2: Array, curvature: Array) -> tuple[Array, Array]:
        """α and the moment α·β, for a curvature of 0 or more."""

    @abstractmethod
    def uniform(self, eps: Array) -> tuple[Array, Array]:
        """α and the tangent bending stiffness under a uniform strain."""

    @abstractmethod
    def capacity(self, beta: Array) -> tuple[Array, Array]:
        """The highest α at one eccentricity a case, and `eps2` there. α is 0 off a plain section."""

    @abstractmethod
    def bend(self, alpha: Array, eps2: Array, guess: Array) -> tuple[Array, Array]:
        """The curvature, which is near `guess`, and β under one load a case."""

    @abstractmethod
    def nodes(self, alpha: Array, fineness: float) -> Nodes:
        """The states under one load a case, which is below `squash`."""


def in_chunks(solve: Callable[..., Array], cases: Cases, *values: NDArray[Any], fineness: float = 1) -> Array:
    """`solve(cases, *values)`, whose last axis runs over the cases, in parts of a handy size.

    `cases` is a section, or has one. They go together by their first value, as like loads have diagrams
    with a like number of states.
    """
    section = cases if isinstance(cases, Section) else vars(cases)["section"]
    count = len(section.eps_u)
    size = max(int(min(_FIBRES // section.effort, _CASES) / fineness), 1)
    if count <= size:
        return solve(cases, *values)
    keep_workspace()
    order = np.argsort(values[0]) if values else np.arange(count)
    parts = (order[i : i + size] for i in range(0, count, size))
    result = np.concatenate([solve(cases.take(rows), *(x[rows] for x in values)) for rows in parts], axis=-1)
    return result[..., np.argsort(order)]
