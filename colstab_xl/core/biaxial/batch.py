"""Systems of one kind as arrays with a row a system: Newton's equations, and the test of stability."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from colstab_xl.core.biaxial.stresses import Sections
from colstab_xl.core.biaxial.system import NEUTRAL, BaseSpring, System, strains_of
from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.numerics import Rows

IMBALANCE, LOAD, DEFLECTION, NUDGE = range(4)
"""The right-hand sides of Newton's equations. The third is the moment of the growing N on the deflections."""
_MECHANISM = 1e-6
"""A member fails where a section in tension has only this part of its stiffness left: its bars have yielded,
so that it opens or turns under a constant load. What it may gain once the crack's lips meet is left out."""
_TESTED_AT_ONCE = 16
"""numpy refuses a whole stack for one matrix that is not positive definite, so the stacks are kept low."""
_ROUNDING = 1e-12


class Linearised(NamedTuple):
    """Newton's equations at one state of each system, solved."""

    changes: Array
    """Of the state without λ: a row for each right-hand side."""
    bending: Array
    """D = Kκκ − Kκε·Kεκ/Kεε of each section, whose stiffness is K: that in bending under a constant N."""
    axial: Array
    """Kεε."""
    spring_moment: Array
    """The last unknown. Beside a corner of a spring, the tangent and the stability must be of one line."""


class Forces(NamedTuple):
    """What statics asks of the sections in a state: the right of the equations in `system`."""

    normal: Array
    growing_normal: Array | float
    sides: Array
    """The moments and further equations: a row for each right-hand side. `NUDGE` may be left out."""
    jacobian: Array
    """Minus the derivative of those by x."""


def diagonal_blocks(matrices: Array, size: int) -> Array:
    """A view of the square blocks down the diagonal of each matrix, as far as its rows go."""
    cases, rows, _ = matrices.shape
    return np.einsum(
        "ciaib->ciab", matrices[..., :rows].reshape(cases, rows // size, size, rows // size, size)
    )


class Batch(ABC):
    """The sections' part of the equations. Its attributes are those of `System`, for all cases."""

    sections: Sections
    count: int
    planes: int
    watched: int
    metric: Array
    between: tuple[Rows, Array] | None
    springs: Sequence[BaseSpring] = ()
    regroup = 0.5
    """A smaller batch is made when this part of the cases is left. Until then the finished ones idle."""

    @abstractmethod
    def take(self, rows: Rows) -> Self:
        """The batch of these cases only."""

    @abstractmethod
    def forces(self, states: Array) -> Forces:
        """In new arrays, which the caller may change."""

    @abstractmethod
    def stability(self, states: Array, solved: Linearised) -> Array:
        """The matrices that are positive definite where the states are stable: see `System.shapes`."""

    def linearise(self, states: Array) -> Linearised:
        """eps_0 is first eliminated from each section, and the watched sections are solved last."""
        cases, count, planes = len(states), self.count, self.planes
        curvatures, watched = count * planes, self.watched * planes
        # The sections' own arrays have the case and the section as their last axes, for long inner loops.
        response = self.sections.respond(strains_of(states, count, planes)).reshape(3, 4, cases, count)
        axial, coupling = response[0, 1], response[1 : planes + 1, 1]
        lever = coupling / axial
        bending = response[1 : planes + 1, 2 : planes + 2] - lever[:, None] * coupling

        wanted, growing, sides, jacobian = self.forces(states)
        normal, width = np.empty((2, cases, count)), sides.shape[1]
        normal[IMBALANCE], normal[LOAD] = wanted - response[0, 0], growing
        inner = normal[:, None] * lever
        inner[IMBALANCE] += response[1 : planes + 1, 0]
        sides[:, :2, :curvatures] -= inner.transpose(2, 0, 3, 1).reshape(cases, 2, -1)
        bending = bending.transpose(2, 3, 0, 1)
        diagonal_blocks(jacobian[:, watched:curvatures], planes)[:] += bending[:, self.watched :]

        changes = np.empty((cases, width, states.shape[1] - 1))
        moving = changes[..., count + watched :] = _solve(jacobian[:, watched:], sides[..., watched:].mT).mT
        bent = changes[..., count : count + curvatures].reshape(cases, width, count, planes)
        moments = (sides[..., :watched] - moving @ jacobian[:, :watched].mT).reshape(
            cases, width, -1, 1, planes
        )
        np.vecdot(_inverse(bending[:, None, : self.watched]), moments, out=bent[:, :, : self.watched])
        np.vecdot(bent, -lever.transpose(1, 2, 0)[:, None], out=changes[..., :count])
        changes[:, :2, :count] += (normal / axial).swapaxes(0, 1)
        return Linearised(changes, bending, axial, states[:, -2].copy())

    def strain_ratios(self, states: Array) -> tuple[Array, Array]:
        """Those of the sections; and the highest of each state, between its sections too.

        `states` has the axes: any, the case, and the entries.
        """
        ratios = self.sections.extremes(strains_of(states, self.count, self.planes))[3]
        ratios, between = ratios.reshape(*states.shape[:2], -1), self.between
        samples = ratios[..., between[0]] @ between[1] if between else ratios
        highest = np.maximum.reduce(samples.reshape(*states.shape[:2], -1), -1)
        for i, spring in enumerate(self.springs):
            highest[:, i] = np.maximum(highest[:, i], [spring.used(moment) for moment in states[:, i, -2]])
        return ratios, highest

    def section_margins(self, states: Array, solved: Linearised) -> Array:
        """Each section's least stiffness, as a part of that without load: an eigenvalue of D, or else Kεε."""
        scales = self.sections.stiffness.reshape(3, -1, self.count)
        least = solved.bending[..., 0, 0] / scales[1]
        if self.planes == 2:
            other, cross = solved.bending[..., 1, 1] / scales[2], solved.bending[..., 0, 1]
            mean = (least + other) / 2
            least = mean - np.hypot(least - mean, cross / np.sqrt(scales[1] * scales[2]))
        return np.minimum(least, solved.axial / scales[0])


class Systems(Batch):
    """Any systems of one kind."""

    def __init__(self, systems: Sequence[System]) -> None:
        first = systems[0]
        self.systems, self.count, self.between = systems, len(first.which), first.between
        self.planes, self.watched = first.planes, first.watched
        self.springs = [system.spring for system in systems if system.spring]
        offsets = np.cumsum([0, *(len(system.sections) for system in systems[:-1])])
        which = np.array([system.which for system in systems]) + offsets[:, None]
        self.sections = Sections([s for system in systems for s in system.sections], which.ravel())
        self.metric = np.array([system.metric for system in systems])
        self._normal = np.array([(s.held.normal, s.growing.normal) for s in systems])
        self._matrix = np.array([(s.held.matrix, s.growing.matrix) for s in systems])
        self._forces = np.array([(s.held.forces, s.growing.forces, s.nudge) for s in systems])

    def take(self, rows: Rows) -> Self:
        return type(self)([self.systems[i] for i in rows])

    def forces(self, states: Array) -> Forces:
        factor, x = states[:, -1:], states[:, None, self.count + self.watched * self.planes : -1, None]
        products = (self._matrix @ x)[..., 0]
        sides = np.empty((len(states), 4, products.shape[2]))
        sides[:, LOAD] = growing = products[:, 1] + self._forces[:, 1]
        sides[:, IMBALANCE] = products[:, 0] + self._forces[:, 0] + factor * growing
        sides[:, NUDGE], sides[:, DEFLECTION] = self._forces[:, 2], products[:, 1]
        jacobian = self._matrix[:, 1] * -factor[..., None]
        jacobian -= self._matrix[:, 0]
        for i, spring in enumerate(self.springs):
            rotation, flexibility = spring.respond(states[i, -2])
            sides[i, IMBALANCE, -1] += rotation
            jacobian[i, -1, -1] -= flexibility
        return Forces(self._normal[:, 0] + factor * self._normal[:, 1], self._normal[:, 1], sides, jacobian)

    def section_margins(self, states: Array, solved: Linearised) -> Array:
        margins = super().section_margins(states, solved)
        if self.watched < self.count:
            margins -= _MECHANISM * (self._normal[:, 0] + states[:, -1:] * self._normal[:, 1] < -_ROUNDING)
        return margins

    @cached_property
    def _stability(self) -> tuple[Array, ...]:
        return tuple(
            map(
                np.array,
                zip(*((s.shapes, s.held.stability, s.growing.stability) for s in self.systems), strict=True),
            )
        )

    def stability(self, states: Array, solved: Linearised) -> Array:
        shapes, held, growing = self._stability
        moving = self.count - self.watched
        bent = solved.bending[:, self.watched :] @ shapes.reshape(
            len(states), moving, self.planes, shapes.shape[-1]
        )
        matrices = shapes.mT @ bent.reshape(shapes.shape)
        matrices += held
        matrices += states[:, -1:, None] * growing
        for i, spring in enumerate(self.springs):
            flexibility = spring.respond(solved.spring_moment[i])[1] + NEUTRAL * spring.shape @ spring.shape
            matrices[i] += np.outer(spring.shape, spring.shape) / flexibility
        return matrices


def positive_definite(matrices: Array) -> Mask:
    """For each matrix, whether it has no eigenvalue below −`NEUTRAL`."""
    if len(matrices) > _TESTED_AT_ONCE:
        parts = range(0, len(matrices), _TESTED_AT_ONCE)
        return np.concatenate([positive_definite(matrices[i : i + _TESTED_AT_ONCE]) for i in parts])
    try:
        np.linalg.cholesky(matrices + NEUTRAL * np.eye(matrices.shape[-1]))
    except np.linalg.LinAlgError:
        if len(matrices) == 1:
            return np.array([False])
        return np.concatenate([positive_definite(half) for half in np.array_split(matrices, 2)])
    return np.ones(len(matrices), dtype=bool)


_COFACTORS = np.array([[1.0, -1.0], [-1.0, 1.0]])


def _inverse(matrices: Array) -> Array:
    """Of symmetric matrices with one row or two."""
    if matrices.shape[-1] == 1:
        return 1 / matrices
    cofactors = matrices[..., ::-1, ::-1] * _COFACTORS
    return cofactors / np.vecdot(matrices[..., :1, :], cofactors[..., :1, :])[..., None]


def _solve(matrices: Array, sides: Array) -> Array:
    """As numpy's solve, but a singular matrix spoils only its own result."""
    try:
        return np.linalg.solve(matrices, sides).astype(float, copy=False)
    except np.linalg.LinAlgError:
        if matrices.ndim == 2:
            return sides * np.nan
        return np.array([_solve(matrix, side) for matrix, side in zip(matrices, sides, strict=True)])
