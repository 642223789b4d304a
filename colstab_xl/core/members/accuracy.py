"""For each element of a mesh, an estimate of its share in the relative error of the failure load.

Arguments may have leading axes of cases, whose meshes have as many elements as `mesh`.
"""

import numpy as np

from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.members.mesh import TO_SAMPLES, Mesh

TOLERANCE = 5e-4
"""The estimated error of a failure load, whose true error may be twice this."""
SEARCH = 0.2
"""The part of the tolerance that is spent on finding the failure on one mesh."""
STRAIGHT = 1e-5
"""Curvatures that strain a section by this part of its strain are too slight to be worth resolving."""
PAST_THE_PEAK = 0.03
"""Where bars yield, the load peaks before any kink shows. It does show this part of the state further on."""
_ROUNDING = 1e-12
"""A curvature of this size, in a member without any strain, is rounding and needs no finer mesh."""
_NEARLY_CRUSHED, _PEAK = 0.8, 4
"""Above this strain ratio, a peak between sections may crush. It can be so many times their mean error
higher."""
_SPREAD = 1.5
"""Times the load's sensitivity to all deflections, this allows for an error that lies where it matters
most."""
_LEAST_WEIGHT_AT_AN_END, _LEAST_WEIGHT = 0.02, 0.4
"""Of an error. Where an end governs, the deflections then stay within 2.5 %, though the load may not depend
on them. Otherwise the sections must also close in on the highest moment."""


def of_rotation(mesh: Mesh, lengths: Array, curvatures: Array, floor: Array | float) -> Array:
    """Each element's error of rotation, over the member's whole rotation plus `floor`.

    `curvatures` has a row a section and a column a plane, and is weighted as in a path's metric.
    """
    sizes = np.sqrt((curvatures * curvatures).sum(axis=-1))
    whole = (lengths * mesh.means(sizes)).sum(axis=-1) + floor + _ROUNDING
    return lengths * mesh.roughness(curvatures) / whole[..., None]


def weight(mesh: Mesh, ratios: Array, sensitivity: Array | float) -> Array:
    """How much of an error of rotation reaches the load of a statically determinate member."""
    at_an_end = mesh.heights[ratios.argmax(axis=-1)] % 1 == 0
    least = np.where(at_an_end, _LEAST_WEIGHT_AT_AN_END, _LEAST_WEIGHT)
    return np.minimum(np.maximum(_SPREAD * np.abs(sensitivity), least), 1)[..., None]


def of_crushing(
    mesh: Mesh, ratios: Array, ratio: Array | float, crushed: Mask | bool, gain: Array | float
) -> Array:
    """What a peak of strain between an element's sections may hide.

    `ratio` is the highest strain ratio, and `gain` the part by which the load rises with each unit of that.
    """
    samples = ratios[..., mesh.sections] @ TO_SAMPLES
    inner = samples[..., 1:-1].max(axis=-1)
    hidden = inner + _PEAK * mesh.roughness(ratios[..., None]) - np.where(crushed, ratio, 1)[..., None]
    inside = inner > np.maximum(samples[..., 0], samples[..., -1])
    return inside * np.maximum(hidden, 0) * (np.minimum(gain, 1) * (ratio > _NEARLY_CRUSHED))[..., None]
