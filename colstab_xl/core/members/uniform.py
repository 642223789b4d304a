"""The equations of uniform pin-ended columns that are loaded at their ends alone, as a `Batch`.

They are those of `statics`, with the base's slope and the reactions eliminated. In each plane

    M(z) = α·(e(z) + (L/h)²·v(z)),

where the eccentricity e runs straight from end to end, and v = `Mesh.deflection`·κ. So a state has the
strains and α, and no further unknowns. It is stable if ∫κ·D·κ dz − α·(L/h)²·∫κ·v dz > 0 for every κ.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from colstab_xl.core.biaxial.batch import (
    DEFLECTION,
    IMBALANCE,
    LOAD,
    Batch,
    Forces,
    Linearised,
    diagonal_blocks,
)
from colstab_xl.core.biaxial.shapes import CrossSection
from colstab_xl.core.biaxial.stresses import Sections
from colstab_xl.core.errors import Array
from colstab_xl.core.members.mesh import TO_SAMPLES, Mesh
from colstab_xl.core.numerics import Rows


class Column(NamedTuple):
    """In the `Units` of its section. Each end has an eccentricity in y and one in x."""

    section: CrossSection
    length: float
    bottom: tuple[float, float]
    top: tuple[float, float]

    @property
    def euler_load(self) -> float:
        """Roughly, and without cracks."""
        return math.pi**2 * min(self.section.stiffness[1:]) / self.length**2


@dataclass
class Columns(Batch):
    """Of one kind of section. Their meshes have as many elements as `mesh`, and so are numbered alike."""

    columns: Sequence[Column]
    mesh: Mesh
    eccentricities: Array
    """Laid out as the curvatures of a state are."""
    deflection: Array
    """`Mesh.deflection`, times (L/h)²."""
    weights: Array
    metric: Array
    regroup = 0.85
    """Early, as a smaller batch of these is cheap to make."""

    def __post_init__(self) -> None:
        mesh = self.mesh
        self.count, self.planes, self.watched = len(mesh.heights), 2, mesh.watched
        self.between = mesh.sections, TO_SAMPLES
        which = np.arange(len(self.columns)).repeat(self.count)
        self.sections = Sections([column.section for column in self.columns], which)

    @classmethod
    def on(cls, meshes: Sequence[Mesh], columns: Sequence[Column]) -> Self:
        cases, count = len(meshes), len(meshes[0].heights)
        heights = np.array([mesh.heights for mesh in meshes])[..., None]
        bottom, top, radii = np.array([(c.bottom, c.top, c.section.gyration) for c in columns]).swapaxes(0, 1)
        eccentricities = bottom[:, None] + (top - bottom)[:, None] * heights
        deflection = np.array(
            [mesh.deflection * c.length**2 for mesh, c in zip(meshes, columns, strict=True)]
        )
        metric = np.zeros((cases, 3 * count + 1))  # as in `statics`
        metric[:, :count], metric[:, count:-1] = 1, np.tile(3 * radii * radii, count)
        weights = np.array([mesh.weights for mesh in meshes])
        return cls(columns, meshes[0], eccentricities.reshape(cases, -1), deflection, weights, metric)

    def take(self, rows: Rows) -> Self:
        arrays = self.eccentricities, self.deflection, self.weights, self.metric
        return type(self)([self.columns[i] for i in rows.tolist()], self.mesh, *(x[rows] for x in arrays))

    def forces(self, states: Array) -> Forces:
        cases, alpha = len(states), states[:, -1:]
        sides = np.empty((cases, 3, 2 * self.count))
        curvatures = states[:, self.count + 2 * self.watched : -1].reshape(cases, -1, 2)
        sides[:, DEFLECTION] = deflections = (self.deflection @ curvatures).reshape(cases, -1)
        sides[:, LOAD] = arms = self.eccentricities + deflections
        sides[:, IMBALANCE] = alpha * arms
        return Forces(alpha, 1.0, sides, _in_both_planes(self.deflection * -alpha[..., None]))

    def stability(self, states: Array, solved: Linearised) -> Array:
        weights, watched = self.weights[..., None], self.watched
        matrices = _in_both_planes(self.deflection[:, watched:] * (weights * -states[:, -1:, None]))
        diagonal_blocks(matrices, 2)[:] += solved.bending[:, watched:] * weights[..., None]
        return matrices


def _in_both_planes(matrices: Array) -> Array:
    cases, rows, columns = matrices.shape
    both = np.zeros((cases, 2 * rows, 2 * columns))
    both[:, ::2, ::2] = both[:, 1::2, 1::2] = matrices
    return both
