"""A section's states within about 1 %, at half the cost. They only guide a search.

So nothing here is tried twice, no kink gets a state of its own, and a state that is not found is left out.
"""

from typing import TYPE_CHECKING

import numpy as np

from colstab_xl.core.errors import Array
from colstab_xl.core.sections import bending
from colstab_xl.core.sections.base import Nodes
from colstab_xl.core.sections.equilibrium import Loaded, quickly

if TYPE_CHECKING:
    from colstab_xl.core.sections.integrated import IntegratedSection

_STATES = np.linspace(0, 1, 16)
"""Parts of the way from the centric strain to εu, on the scale of `bending`. More gain nothing."""
_TURNS, _LAST_STEP = 2, 0.2
"""Newton's turns; and the next step over κ within which a state counts. Its error is about the square."""


def nodes(section: "IntegratedSection", alpha: Array) -> Nodes:
    """`Section.nodes`, with as many states in every case."""
    centric = bending.centric_guess(section, alpha)
    force, axial = section.fibres.unbent(centric)
    centric = np.fmin(centric + (alpha - force) / axial, section.squash_strain)
    scale = np.minimum(centric, (section.squash - alpha) / axial)[:, None]
    rise = scale * np.sinh(np.arcsinh((section.eps_u - centric)[:, None] / scale) * _STATES)
    case = np.arange(len(alpha)).repeat(len(_STATES))
    centric, centroid = centric[case], section.centroid[case]
    states = Loaded(section.fibres.take(case), alpha[case], centric + rise.ravel())
    kappa = quickly(states, bending.guess(states, centric, centroid), _LAST_STEP, _TURNS)[0]
    states.depth = 0 * kappa
    table, step = bending.complete(states, kappa, centric, centroid)
    beta = np.where((step < _LAST_STEP) | (kappa == 0), table[2], -np.inf).reshape(rise.shape)
    rises = beta >= np.maximum.accumulate(beta, axis=1)
    index = np.maximum.accumulate(np.arange(len(case)).reshape(rise.shape) * rises, axis=1)
    return bending.as_nodes(section, table, index)
