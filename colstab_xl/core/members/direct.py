"""The first failure of many uniform pin-ended columns: the steps of `solver`, on arrays of cases.

The elements, the sections and the estimate of the error are the same. A column whose path is not regular
(see `climb`) gets no result here, and is left to `solver`.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from colstab_xl.core.biaxial import steps
from colstab_xl.core.biaxial.bracket import Cause
from colstab_xl.core.biaxial.climb import Ends, climb
from colstab_xl.core.biaxial.newton import Precision, equilibrium, focused
from colstab_xl.core.biaxial.system import Points
from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.members import accuracy
from colstab_xl.core.members.mesh import Mesh, even_mesh
from colstab_xl.core.members.uniform import Column, Columns
from colstab_xl.core.numerics import Rows, keep_workspace, quiet

_FIRST_ELEMENTS = 6
"""Then few columns need a second mesh. An even number has sections at the middle, where equal ends fail."""
_MOST_MESHES, _MOST_ELEMENTS = 4, 24
"""Beyond these a column is left to `solver`."""
_SECTIONS = 12_000
"""In one batch. It bounds the memory; with fewer, the last few cases of each batch cost more."""
_BELOW_YIELD, _BELOW_EULER, _CRACKED = 0.7, 0.3, 2
"""The first point is sought at the first part of the bars' yield strain, or at the second of Euler's load if
that is lower. No snap comes so early. Cracks are taken to multiply the curvature by the third number."""
_STIFFER = 2
"""With its bars, a section is about so many times as stiff as its `stiffness`. It only improves the guess."""
_FIRST_PARTS, _FIRST_PRECISION = (1, 0.25), 0.15
"""The parts of that state that are tried in turn, and Newton's last correction there."""
_NEAR_THE_EDGE = 0.01
"""A first point with less than this part of the expected load has a thrust near a plain section's edge."""
_RESUME, _RESUMED_PRECISION = (0.015, 0.06, 0.2), 5e-3
"""A finer mesh resumes the path these parts of the state before its end; and Newton's last correction."""


class Failure(NamedTuple):
    """The state at failure, whose last entry is α; and the tangent there, as long as the state."""

    mesh: Mesh
    state: Array
    tangent: Array
    cause: Cause

    @property
    def factor(self) -> float:
        return float(self.state[-1])

    def on(self, finer: Mesh) -> "Failure":
        """As a guess for a finer mesh."""
        count, shares = len(self.mesh.heights), self.mesh.shares(finer)
        both = np.array((self.state, self.tangent))
        curvatures = shares @ both[:, count:-1].reshape(2, count, 2)
        state, tangent = np.hstack((both[:, :count] @ shares.T, curvatures.reshape(2, -1), both[:, -1:]))
        return Failure(finer, state, tangent, self.cause)


@quiet
def first_failures(columns: Sequence[Column]) -> dict[int, Failure]:
    """By the place in `columns` of each that is solved. A tabulated law may stiffen, so none is tried."""
    found: dict[int, Failure] = {}
    coarsest = even_mesh(_FIRST_ELEMENTS)
    meshes = {i: coarsest for i, column in enumerate(columns) if column.section.curve.regular}
    guesses: dict[int, Failure] = {}
    for _ in range(_MOST_MESHES):
        finer: dict[int, Failure] = {}
        for cases in _batches(columns, meshes):
            own = [meshes[i] for i in cases]
            batch = Columns.on(own, [columns[i] for i in cases])
            for row, failure, errors in _solve(batch, own, [guesses[i] for i in cases if guesses]):
                if (error := errors.sum()) <= accuracy.TOLERANCE:
                    found[cases[row]] = failure
                elif error < np.inf:
                    finer[cases[row]] = failure.on(failure.mesh.refined(errors, accuracy.TOLERANCE))
        guesses = finer
        meshes = {i: guess.mesh for i, guess in finer.items() if len(guess.mesh.lengths) <= _MOST_ELEMENTS}
    return found


def _batches(columns: Sequence[Column], meshes: dict[int, Mesh]) -> Iterator[list[int]]:
    kinds: dict[Hashable, list[int]] = {}
    for i, mesh in meshes.items():
        kinds.setdefault((columns[i].section.kind, len(mesh.lengths)), []).append(i)
    for cases in kinds.values():
        size = _SECTIONS // len(meshes[cases[0]].heights)
        if len(cases) > 1:
            keep_workspace()
        yield from (cases[start : start + size] for start in range(0, len(cases), size))


def _solve(
    batch: Columns, meshes: list[Mesh], guesses: list[Failure]
) -> Iterator[tuple[int, Failure, Array]]:
    """Each regular case's row, failure and elements' errors. Without `guesses`, it starts from no load."""
    start, stands, longest = _resumed(batch, guesses) if guesses else _first_points(batch)
    rows: Rows = stands.nonzero()[0]
    if not rows.size:
        return
    if rows.size < len(stands):
        batch, start, longest = batch.take(rows), start.take(rows), longest[rows]
    for ends in climb(batch, start, longest, accuracy.SEARCH * accuracy.TOLERANCE):
        cases = rows[ends.rows].tolist()
        errors = _errors(batch, ends, np.array([meshes[i].lengths for i in cases]))
        tangents = ends.last.tangent * ends.last.size[:, None]
        for i, state, tangent, crushed, own in zip(
            cases, ends.state, tangents, ends.crushed, errors, strict=True
        ):
            yield (
                i,
                Failure(meshes[i], state.copy(), tangent.copy(), "strain" if crushed else "limit point"),
                own,
            )


def _standing(batch: Columns, guesses: Array, across: Array, precision: float) -> tuple[Points, Mask, Rows]:
    """Of the `guesses` along the first axis, the first point that stands; whether any does; and which."""
    points = equilibrium(batch, guesses[0], across, Precision(np.full(len(across), precision)))
    which = np.zeros(len(across), dtype=np.intp)
    for guess in guesses[1:]:
        if not (rows := (~(points.stands & (points.ratio < 1))).nonzero()[0]).size:
            break
        asked = Precision(np.full(len(rows), precision))
        points.put(rows, equilibrium(batch.take(rows), guess[rows], across[rows], asked))
        which[rows] += 1
    return points, points.stands & (points.ratio < 1), which


def _first_points(batch: Columns) -> tuple[Points, Mask, Array]:
    """Under a load at which nothing can have failed; where that stands; and no bound on the step from it."""
    count, sections = batch.count, [column.section for column in batch.columns]
    stiffness, unit = np.array([section.stiffness for section in sections]), np.ones(batch.metric.shape)
    unit[:, :count] = 1 / stiffness[:, :1]
    unit[:, count:-1] = _CRACKED * batch.eccentricities / np.tile(stiffness[:, 1:], count)
    ratio = np.array([min(steps.MOST_STRAIN, _BELOW_YIELD * s.eps_y / s.eps_u) for s in sections])
    euler = np.array([column.euler_load for column in batch.columns])
    alpha = np.minimum(ratio / batch.strain_ratios(unit[None])[1][0], _BELOW_EULER * euler)
    guesses = np.multiply.outer(_FIRST_PARTS, alpha[:, None] * unit)
    guesses[..., -1] *= _STIFFER
    points, stands, _ = _standing(batch, guesses, unit * batch.metric, _FIRST_PRECISION)
    return points, stands & (points.factor > _NEAR_THE_EDGE * alpha), np.full(len(alpha), np.inf)


def _resumed(batch: Columns, ends: list[Failure]) -> tuple[Points, Mask, Array]:
    """Just before the `ends` on a coarser mesh; where that stands; and the step that reaches those ends."""
    states, tangents = np.array([(end.state, end.tangent) for end in ends]).swapaxes(0, 1)
    guesses = states - np.multiply.outer(_RESUME, tangents)
    points, stands, which = _standing(batch, guesses, tangents * focused(batch, tangents), _RESUMED_PRECISION)
    return points, stands, np.take(_RESUME, which) * points.size


def _errors(batch: Columns, ends: Ends, lengths: Array) -> Array:
    """A row for each end, of the estimates in `accuracy`."""
    mesh, count, last = batch.mesh, batch.count, ends.last
    past = ends.state + (accuracy.PAST_THE_PEAK * last.size * ~ends.crushed)[:, None] * ends.beyond.tangent
    curvatures = np.array((ends.state, past))[..., count:-1] * np.sqrt(batch.metric[ends.rows, count:-1])
    errors = accuracy.of_rotation(
        mesh, lengths, curvatures.reshape(2, -1, count, 2), accuracy.STRAIGHT * last.size
    )
    weight = accuracy.weight(
        mesh, last.ratios, np.where(ends.crushed, last.sensitivity, ends.beyond.sensitivity)
    )
    gain = last.slope / (last.factor * np.abs(last.rate))
    return errors.max(axis=0) * weight + accuracy.of_crushing(
        mesh, last.ratios, last.ratio, ends.crushed, gain
    )
