"""The load at which any section fails, as it grows at one eccentricity."""

from itertools import chain, repeat
from typing import TYPE_CHECKING

import numpy as np

from colstab_xl.core.errors import Array
from colstab_xl.core.roots import Rows, peak, root_between
from colstab_xl.core.sections.base import BELOW, EDGE, Section
from colstab_xl.core.sections.equilibrium import Eccentric, quickly, surely

if TYPE_CHECKING:
    from colstab_xl.core.sections.integrated import IntegratedSection

_NEARLY_FULL = BELOW - 0.3 * np.linspace(1, 0, 21) ** 2.5
"""The parts of a capacity at which the other face is looked at: a hollow of the envelope is near its tip."""
_FEW, _SKETCH_STEP = np.array([0.1, 0.4, 0.7, 1]), 0.06
"""For an estimate: the parts of the way from the law's peak to εu that are tried, and Newton's last step."""
SKETCH_ERROR = 0.04
"""The part by which that step may change an estimate. Even across a kink, that bounds its excess."""
_FAR_OUT = 1.0
"""Beyond this β the force is a small difference, so it needs Newton's last step."""
_PEAK_ERROR = 3e-6
"""The part of the highest load that may be missed."""
_HOLLOW = 0.8
"""An envelope is hollow only above this part of the squash load."""
_ROUGH_STEP, _LAST_STEP = 0.02, 5e-4
"""Newton's last step over κ: in the first look for the peak, and after it. The load is right to its square,
but not across a kink, so only a smooth section gets the rough look."""


def first_failure(section: "IntegratedSection", beta: Array, roughly: bool = False) -> tuple[Array, Array]:
    """α and the face strain there: `Section.capacity`, from the section's resultants and states.

    `roughly` is for a symmetric section. It gives no strain, and an α that is NaN or an estimate.
    """
    off = ((beta <= section.faces[0] + EDGE) | (beta >= section.faces[1] - EDGE)) & (not section.reinforced)
    beta = np.where(off, 0.0, beta)
    side = np.where(beta < 0, -1.0, 1.0)
    if not section.symmetric:
        moment = section.resultants(section.squash_strain[:, None], np.zeros((len(beta), 1)))[1][:, 0]
        side = np.where(beta * section.squash < moment, -1.0, 1.0)
    turned, e = section.facing(side), side * beta
    alpha, eps2 = _rough_load(turned, e) if roughly else _highest_load(turned, e)
    alpha = np.where((beta == 0) & section.symmetric, section.squash, np.minimum(alpha, section.squash))
    if section.reinforced and not section.symmetric:
        rows = np.flatnonzero(alpha > _HOLLOW * section.squash)
        if rows.size:
            other = section.facing(-side).take(rows)
            alpha[rows], eps2[rows] = _other_face(other, -e[rows], alpha[rows], eps2[rows])
    return np.where(off, 0.0, alpha), eps2


def _first_guess(section: "IntegratedSection", beta: Array) -> tuple[Array, Array, Array]:
    """The eps2 up to which the load surely rises, what is left from there to εu, and about κ/eps2 there.

    That ratio is 1 over the compressed depth. Its constants are fitted, and affect only the speed.
    """
    first, size = np.minimum(section.peak, section.eps_u) if section.softens else section.eps_u, np.abs(beta)
    cracked = (
        0.8 + 1.5 * np.sqrt(np.minimum(size, 4)) if section.reinforced else 0.41 / (section.centroid - beta)
    )
    return first, section.eps_u - first, np.minimum(2.7 * np.sqrt(size), np.maximum(cracked, 0.9)) + 1e-3


def _curvature(eps2: Array, known: Array, fall: Array) -> Array:
    """A guess, where κ/eps2 is `fall` at the `known` eps2."""
    return np.maximum(fall * eps2 + (eps2 - known) * np.maximum(1.5 - fall, 0), 1e-3 * eps2)


def _rough_load(section: "IntegratedSection", beta: Array) -> tuple[Array, Array]:
    first, span, fall = _first_guess(section, beta)
    parts = _FEW if section.softens else _FEW[-1:]
    case, eps2 = np.arange(len(beta)).repeat(len(parts)), (first[:, None] + span[:, None] * parts).ravel()
    states = Eccentric(section.fibres.take(case), (section.centroid - beta)[case], eps2)
    _, found, sums = quickly(states, _curvature(eps2, first[case], fall[case]), _SKETCH_STEP, 5)
    change = sums.k1 * states.step(sums)
    alpha = np.where(found & (np.abs(change) <= SKETCH_ERROR * sums.force), sums.force - change, np.nan)
    return np.fmax.reduce(alpha.reshape(len(beta), -1), 1), np.full(len(beta), np.nan)


def _highest_load(section: "IntegratedSection", beta: Array) -> tuple[Array, Array]:
    """α and eps2. Each look at the load starts from the best state of the last."""
    first, span, fall = _first_guess(section, beta)
    strain, far = first.copy(), beta > _FAR_OUT
    tolerances = chain([_ROUGH_STEP] if section.smooth else [], repeat(_LAST_STEP))

    def load(rows: Rows, beyond: Array) -> Array:
        case = rows.repeat(beyond.shape[1])
        eps2 = first[case] + beyond.ravel()
        states = Eccentric(section.fibres.take(case), section.centroid[case] - beta[case], eps2)
        kappa, found, sums = quickly(states, _curvature(eps2, strain[case], fall[case]), next(tolerances), 7)
        alpha = sums.force - sums.k1 * states.step(sums)
        if (rest := (~found).nonzero()[0]).size:
            some = states.take(rest)
            kappa[rest] = surely(some, kappa[rest])
            sums = some.sums(kappa[rest])
            alpha[rest] = sums.force - sums.k1 * np.nan_to_num(some.step(sums)) * far[case[rest]]
        alpha = alpha.reshape(beyond.shape)
        best = np.arange(0, len(case), beyond.shape[1]) + alpha.argmax(axis=1)
        fall[rows], strain[rows] = kappa[best] / eps2[best], eps2[best]
        return alpha

    if not section.softens:
        return load(np.arange(len(beta)), span[:, None])[:, 0], section.eps_u.copy()
    beyond, alpha = peak(load, span, _PEAK_ERROR, smooth=section.smooth)
    return alpha, np.where(beyond < span, first + beyond, section.eps_u)


def _other_face(section: Section, beta: Array, alpha: Array, eps2: Array) -> tuple[Array, Array]:
    """The failure of this face, where it comes before `alpha`.

    While unsymmetric bars are elastic their share grows, so near the squash load the envelope is hollow,
    and a load can leave it on one side before it leaves it for good on the other.
    """

    def beyond(rows: Rows, load: Array) -> Array:
        each = rows.repeat(load.shape[1])
        return (beta[each] - section.take(each).nodes(load.ravel(), 1).beta[:, -1]).reshape(load.shape)

    loads = alpha[:, None] * _NEARLY_FULL
    fails = beyond(np.arange(len(beta)), loads) > 1e-9
    rows = np.flatnonzero(fails.any(axis=1))
    if rows.size:
        first = np.maximum(fails[rows].argmax(axis=1), 1)
        bounds = loads[rows, first - 1], loads[rows, first]
        alpha[rows] = root_between(lambda some, x: beyond(rows[some], x), *bounds, 1e-8)
        eps2[rows] = section.take(rows).nodes(alpha[rows], 1).eps2[:, -1]
    return alpha, eps2
