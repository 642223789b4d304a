"""The element storey by storey: its exact critical load, and its second-order sway.

Loads act at the floors, and the vertical load N in a storey acts on that storey's chord, as it does on
columns that are hinged at each floor. Between floors the moment is linear, so the element is stable under
λ times its loads while, for all floor moments a (below a storey) and b (above it), with b = 0 at the roof,

    Σ [(1/(λ·N) − 1/GA)·(a − b)²/h − (p·a² + 2r·a·b + q·b²)·h/EI] − (base moment)²/C > 0.

The weights p, r and q depend on the `BRACES`. The form is tridiagonal and holds only flexibilities, so rigid
parts need no special case. One sweep from the roof down tells whether it is positive, and bisection on λ
cannot miss the lowest mode.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from colstab_xl.core.bracing.formulas import ALL_RIGID, MAX_STOREYS, flexibilities, floor_loads, small_tilt
from colstab_xl.core.bracing.stiffness import flexibility
from colstab_xl.core.errors import Array, Mask, finite, non_negative, positive, require
from colstab_xl.core.names import choose
from colstab_xl.core.roots import first_true

_CHUNK = 2**20
"""Storeys times cases solved at a time, which bounds the memory."""
_UNLOADED = 1e-200
"""Stands for a share of the load of 0, so that an unloaded storey passes no moment down."""


class _Weights(NamedTuple):
    """p, r and q: the weights of the moments below and above a storey in its bending energy."""

    below: float
    both: float
    above: float


BRACES = {
    "wall": _Weights(1 / 3, 1 / 6, 1 / 3),
    "K": _Weights(0, 0, 1),
    "V": _Weights(1, 0, 0),
    "X": _Weights(1 / 4, 1 / 4, 1 / 4),
    "single diagonal": _Weights(1 / 2, 0, 1 / 2),
}
"""A wall's moment is linear. A truss's column has one force in a storey: from the moment at the top if the
diagonals meet there (K), at the foot (V), or half-way (X). A single diagonal leaves one column with each."""


@dataclass(frozen=True)
class Storeys:
    """Storeys from the lowest up. A storey's loads act at the floor on top of it."""

    height: Array
    EI: Array
    GA: Array
    load: Array
    horizontal_load: Array


@dataclass(frozen=True)
class Response:
    """By storey, from the lowest up: level and sway at its top, moment at its foot."""

    level: Array
    first_order_sway: Array
    """Under the horizontal loads alone."""
    sway: Array
    """Second-order, measured from the initially tilted element."""
    drift: Array
    """The same, within the storey and over its height."""
    shear: Array
    moment: Array


def _from_above(values: Array) -> Array:
    return np.cumsum(values[::-1], axis=0)[::-1]


def _is_stable(
    trial: Array, reach: Array, shear: Array, bending: Array, foundation: Array, w: _Weights
) -> Mask:
    """Whether every pivot of the form is positive at 1/λ = `trial`."""
    above = np.full(trial.shape, 1 / _UNLOADED**1.25)
    least = above.copy()
    below, top, coupled = bending * w.below, bending * w.above, bending * (w.below * w.above - w.both**2)
    for i in range(len(reach) - 1, -1, -1):
        spring = trial * reach[i] - shear[i]
        pivot = spring - top[i] + above
        np.minimum(least, pivot, out=least)
        above = (spring - below[i]) / pivot * above - bending[i] * ((spring - coupled[i]) / pivot)
    return (least > 0) & (above > foundation)


def _critical_factor(
    height: Array, bending: Array, shear: Array, foundation: Array, axial: Array, braces: str
) -> Array:
    """λ for each case. Rows are storeys from the lowest up and columns are cases; flexibilities as 1/EI."""
    length, weight, w = height.sum(axis=0), axial[0], BRACES[choose("braces", braces, BRACES)]
    h, n = height / length, axial / weight
    bending, foundation = bending * height * length, foundation * length
    # Dunkerley's sum over all modes bounds 1/λ from above, and is the unit in which it is sought.
    rotation = foundation + np.cumsum(bending, axis=0) - (1 - w.below) * bending
    unit = (n * shear).max(axis=0) + (n * h * rotation).sum(axis=0)
    form = (1 / np.maximum(n * h, _UNLOADED), shear / unit / h, bending / unit, foundation / unit)

    return 1 / (first_true(lambda trials: _is_stable(trials, *form, w), unit.size) * unit * weight)


def fcr_exact(
    height: ArrayLike,
    EI: ArrayLike,
    GA: ArrayLike,
    C: ArrayLike,
    storeys: ArrayLike,
    roof_ratio: ArrayLike = 0.5,
    braces: str = "wall",
) -> Array:
    """The critical value of F = storeys × one floor's load, for equal storeys."""
    height, f = positive("height", height), flexibilities(EI, GA, C)
    given = np.broadcast_arrays(height, f.bending, f.shear, f.foundation, *floor_loads(storeys, roof_ratio))
    require(given[1] + given[2] + given[3] > 0, ALL_RIGID)
    height, bending, shear, foundation, s, gamma = (x.ravel() for x in given)
    factor = np.empty(s.size)
    # Buildings of about the same number of storeys go together, the lower ones topped with unloaded storeys.
    groups = np.ceil(2 * np.log2(s))
    for group in np.unique(groups):
        members = np.flatnonzero(groups == group)
        rows = int(s[members].max())
        for i in np.array_split(members, -(-members.size * rows // _CHUNK)):
            floors_above = s[i] - 1 - np.arange(rows)[:, None]
            axial = np.where(floors_above >= 0, floors_above + gamma[i], 0.0)
            storey = np.broadcast_to(height[i] / s[i], axial.shape)
            with np.errstate(all="ignore"):
                factor[i] = _critical_factor(storey, bending[i], shear[i], foundation[i], axial, braces)
    return (factor * s).reshape(given[0].shape)


def checked_columns(storeys: Storeys) -> tuple[Array, Array, Array, Array]:
    """Height, 1/EI, 1/GA and the vertical load in each storey, checked."""
    count = np.size(storeys.height)
    require(
        1 <= count <= MAX_STOREYS, f"there are {count} storeys, but there must be from 1 to {MAX_STOREYS}."
    )
    height, bending, shear, load = np.broadcast_arrays(
        positive("height", storeys.height),
        flexibility("EI", storeys.EI),
        flexibility("GA", storeys.GA),
        non_negative("load", storeys.load),
    )
    return height, bending, shear, _from_above(load)


def critical_factor(storeys: Storeys, C: ArrayLike, braces: str = "wall") -> Array:
    """The factor on the vertical loads at which storeys that differ buckle, for each C."""
    height, bending, shear, axial = (x[:, None] for x in checked_columns(storeys))
    foundation = flexibility("C", C)
    require(axial[0, 0] > 0, "every storey's load is 0, so the element cannot buckle.")
    require(
        (foundation > 0) | ((bending + shear)[axial > 0] > 0).any(),
        "C and every storey that carries load are rigid, so the element cannot buckle.",
    )
    chunks = np.array_split(foundation.ravel(), -(-foundation.size * height.size // _CHUNK))
    with np.errstate(all="ignore"):
        factors = [_critical_factor(height, bending, shear, chunk, axial, braces) for chunk in chunks]
    return np.concatenate(factors).reshape(foundation.shape)


def response(storeys: Storeys, C: float, initial_tilt: ArrayLike = 0.0, braces: str = "wall") -> Response:
    """Second-order sway and forces, with equilibrium of each storey in its displaced position.

    `initial_tilt` is one for all storeys, or one for each.
    """
    height, bending, shear, axial = checked_columns(storeys)
    foundation, tilt = flexibility("C", C), small_tilt(initial_tilt)
    wind = _from_above(np.broadcast_to(finite("horizontal_load", storeys.horizontal_load), height.shape))
    if (axial * (bending + shear + foundation)).any():
        factor = critical_factor(storeys, C, braces)
        require(factor > 1 + 1e-9, "the element buckles at {} times these loads.", factor)

    # compliance[i, j] is the chord rotation of storey i under a unit shear force in storey j alone.
    turn, w = bending * height, BRACES[choose("braces", braces, BRACES)]
    rotation = foundation + np.cumsum(turn) - turn * (w.both + w.above)
    index = np.arange(height.size)
    compliance = rotation[np.minimum.outer(index, index)] * height + np.diag(shear - turn * height * w.both)
    system = np.eye(height.size) - compliance * axial
    require(np.isfinite(system).all(), "the storeys' numbers are too large or too small to compute with.")
    drift = np.linalg.solve(system, compliance @ (wind + axial * tilt)).astype(np.float64)
    force = wind + axial * (tilt + drift)
    return Response(
        np.cumsum(height),
        np.cumsum(compliance @ wind * height),
        np.cumsum(drift * height),
        drift,
        force,
        _from_above(force * height),
    )
