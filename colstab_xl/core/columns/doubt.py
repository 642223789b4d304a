"""Whether the fast route's result is the first failure. Each constant here decides if a snap is found."""

import numpy as np

from colstab_xl.core.columns.families import family_of
from colstab_xl.core.columns.models import Column
from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.sections.base import BELOW, in_chunks

_COARSE = 0.5
"""The fineness of the diagrams on which an earlier failure is looked for."""
_SURVEY = np.array([0.05, 0.3, 0.5, 0.7, 0.87, 1.0001])
"""The parts of the load at which an earlier failure is looked for; every other one, if symmetric.
The last is just past it, as the search also ends where the family changes sides, with length to spare."""
_SURVEY_PLACES = np.linspace(0, 1, 21) ** 1.5
"""Where each family is read then: closest near its start, where a slight eccentricity has its peak."""
_DIP = 1e-5
"""A length that falls by this part before it reaches the column's is a snap, and no rounding."""
_NEARLY_LONG_ENOUGH = 0.97
"""A lower load must allow this part of the length. The rest is for the survey's coarse diagram and grid."""
_NEAR_BUCKLING = 0.85
"""Below this part of its buckling length, by its weaker secant stiffness, a column changes sides safely."""


def needs_following(column: Column, alpha: Array) -> Mask:
    """Whether the state under `alpha` must be found by following the path: see `fallback`."""
    doubtful = np.full(len(alpha), column.tabulated)
    rows = (alpha > column.section.steady_load).nonzero()[0]
    if rows.size and not column.tabulated and column.method != "sine":
        doubtful[rows] = in_chunks(_irregular, column.take(rows), alpha[rows], fineness=2) > 0
    return doubtful


def _irregular(column: Column, alpha: Array) -> Array:
    """Whether the path up to `alpha` may leave the first rise of its family, or fail before.

    That takes a stiffness that recovers, or an unsymmetric section whose bow changes sides.
    """
    survey = _SURVEY[1::2] if column.section.symmetric else _SURVEY
    count, loads = len(alpha), len(survey)
    part = column.take(np.arange(count).repeat(loads))
    family = family_of(
        part, np.minimum((alpha[:, None] * survey).ravel(), part.section.squash * BELOW), _COARSE
    )
    lengths = family.length(family.t_failure[:, None] * _SURVEY_PLACES)
    longest = lengths.max(axis=1, keepdims=True)
    passed = np.logical_or.accumulate(lengths >= np.minimum(part.length[:, None], longest), axis=1)
    dips = ((np.diff(lengths) < -_DIP * longest) & ~passed[:, :-1]).any(axis=1)
    short = ~(longest[:, 0] >= _NEARLY_LONG_ENOUGH * part.length).reshape(count, loads)[:, :-1].all(axis=1)
    turns = np.diff(family.side.reshape(count, loads)) != 0
    if column.section.symmetric:
        turns[:] = False
    elif turns.any():
        critical = part.critical_length(family.diagram.alpha[:, None], family.weakest_rigidity())[:, 0]
        turns &= (part.length > _NEAR_BUCKLING * critical).reshape(count, loads)[:, 1:]
    return (dips.reshape(count, loads).any(axis=1) | short | turns.any(axis=1)).astype(float)
