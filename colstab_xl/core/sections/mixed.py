"""Another section in each case, as a schedule has."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from colstab_xl.core.errors import Array, InputError
from colstab_xl.core.laws import Law
from colstab_xl.core.laws.mixed import Mixed
from colstab_xl.core.sections.builders import as_geometry
from colstab_xl.core.sections.fibres import layered
from colstab_xl.core.sections.geometry import Geometry
from colstab_xl.core.sections.integrated import IntegratedSection

SectionLike = Geometry | str | NDArray[np.object_]
"""A section, its text, or an array of sections of one `kind`."""


def kind(geometry: Geometry) -> Hashable:
    """Sections for which this is equal can be solved together: they differ in their dimensions and bars."""
    if not geometry.bars:
        return geometry.outline.kind
    layers, symmetric = geometry.layers
    return geometry.outline.kind, layers.shape[1], symmetric


class Geometries(Mixed[Geometry]):
    """`depth` and `area` have the shape of `index`."""

    def __init__(self, given: SectionLike) -> None:
        super().__init__(given if isinstance(given, np.ndarray) else as_geometry(given))
        if len(self.items) > 1 and len(set(map(kind, self.items))) > 1:
            raise InputError("section holds sections of different kinds, which cannot be solved in one call.")
        self.depth = self.numbers([one.depth for one in self.items])
        self.area = self.numbers([one.area for one in self.items])

    def section(
        self, index: Array, laws: Sequence[Law], sigma_u: Array, steel: Array | float | None
    ) -> IntegratedSection:
        """For the solver. `steel` multiplies the area of every bar; None leaves the bars out."""
        first, curves = self.items[0], [law.curve for law in laws]
        eps_u = np.array([law.eps_u for law in laws]) + 0 * sigma_u
        geometries = self.at(index)
        outline = geometries[0].outline.stack([one.outline for one in geometries])

        def source(case: int) -> tuple[Geometry, Law, float]:
            factor = 0.0 if steel is None else float(np.broadcast_to(steel, sigma_u.shape)[case])
            geometry = _with_steel(geometries[case % len(geometries)], factor)
            return geometry, laws[case % len(laws)], float(sigma_u[case])

        if steel is None or not first.bars:
            return IntegratedSection(outline, curves, eps_u).made_of(source)
        bars = layered(np.array([one.layers[0] for one in geometries]), sigma_u, steel)
        return IntegratedSection(outline, curves, eps_u, bars, first.layers[1]).made_of(source)


def _with_steel(geometry: Geometry, factor: float) -> Geometry:
    """With the area of every bar times `factor`. Its text then only tells it from other sections."""
    if factor == 1:
        return geometry
    bars = tuple(bar._replace(number=bar.number * factor) for bar in geometry.bars if factor)
    return replace(geometry, text=f"{geometry.text} with {factor!r} times the steel", bars=bars)
