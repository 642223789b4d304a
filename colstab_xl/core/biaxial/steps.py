"""The rules for a step along a load path, which decide whether a failure is found.

`path` applies them to one case at a time, and `climb` to arrays of cases.
"""

from typing import TypeVar

import numpy as np

from colstab_xl.core.biaxial.system import Point, Points
from colstab_xl.core.errors import Array, Mask

FIRST_STRAIN, MOST_STRAIN = 0.2, 0.35
"""The most by which the first step, and any other, may raise the strain, as a part of the ultimate one."""
GROWTH, CUT = 1.6, 0.4
"""The next step after a good one, and after one that failed or jumped."""
LEAST_COSINE = 0.8
"""Of the angle between a step and the path at its ends. A sharper turn may be a jump to another branch."""
KINK = 2e-3
"""A turn within this part of the state's size is a real corner of the path, where a bar yields."""
PLACE = 5e-3
"""The part of its size to which the state at a failure is found. Its load is far more exact."""
PRECISE = 2e-3
"""Newton's last correction near the end, as a part of the state. The error left is about its square."""
_DIP = 0.9
"""A step whose load rises less than this part of the slope at both its ends may have passed over a peak."""
_LEAST_TURN = 0.05
"""The cosine between two tangents is taken as this at least, where the path doubles back."""

_Point = TypeVar("_Point", Point, Points)


def joined(start: _Point, end: _Point) -> Mask:
    """Whether the path leads from `start` to `end` with nothing hidden between."""
    chord = end.state - start.state
    weighted = chord * start.metric
    length, ahead = np.sqrt(np.vecdot(weighted, chord)), np.vecdot(weighted, start.tangent)
    scale = np.sqrt(np.vecdot(end.tangent * start.metric, end.tangent))
    least, least_slope = LEAST_COSINE * length, np.minimum(start.slope, end.slope / scale)
    # Without load, the tangent lacks the cracks that the least load opens.
    straight = ((ahead >= least) | (start.factor == 0)) & (np.vecdot(weighted, end.tangent) >= least * scale)
    rises = (least_slope <= 0) | (chord[..., -1] >= _DIP * least_slope * length)
    return (ahead > 0) & ((length < KINK * start.size) | (straight & rises))


def between(start: _Point, end: _Point) -> tuple[Array, Array, Array, Array]:
    """The change of state; its length along the first tangent; and each tangent's rise of λ over that."""
    chord = end.state - start.state
    length, turn = np.vecdot(start.across, chord), np.vecdot(start.across, end.tangent)
    least = _LEAST_TURN * np.sqrt(np.vecdot(end.tangent * start.metric, end.tangent))
    return chord, length, start.slope * length, end.slope * length / np.maximum(turn, least)
