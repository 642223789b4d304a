"""A column's state: at failure, under a lower load, and along its whole path."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from colstab_xl.core.columns.doubt import needs_following
from colstab_xl.core.columns.fallback import state_under
from colstab_xl.core.columns.families import family_of
from colstab_xl.core.columns.following import diagram_for, polished
from colstab_xl.core.columns.models import Column, Pinned
from colstab_xl.core.columns.runs import FINE, runs, shape_on
from colstab_xl.core.columns.search import SHORT, Limit, bifurcation, is_straight
from colstab_xl.core.columns.shapes import SHAPES, Shape
from colstab_xl.core.errors import Array, Mask, require
from colstab_xl.core.numerics import Rows, root_between
from colstab_xl.core.sections.base import BELOW, in_chunks
from colstab_xl.core.sections.states import NOT_CONVERGED, Plane, checked, point_count, strains

_STUB = 1e-3
"""A shorter pin-ended column has the state of this one, scaled: its slopes would drown in rounding."""
_ROUNDING = 1e-9
_CRUSHED = 1e-7
"""A strain within this part of εu is at it."""
_SAME_LOAD = 1e-4
"""Loads within this part of each other are one, as the two solvers agree no better."""


@dataclass(frozen=True)
class State(Plane):
    """The governing section is the one with the highest strain. `beta` and `f_h` are sizes."""

    beta: Array
    position: Array
    """That section's height over the length."""
    f_h: Array
    rotation_bottom: Array
    rotation_top: Array


def _workable(column: Column) -> Column:
    return replace(column, length=np.maximum(column.length, _STUB if isinstance(column, Pinned) else SHORT))


def _followed(column: Column, alpha: Array, trial: Array) -> Shape:
    diagram = diagram_for(column, alpha)
    return SHAPES[column.method](
        column, diagram, *column.launch(alpha, polished(column, diagram, trial)[:, None])
    )


def _first_order(column: Column, place: Array) -> Array:
    return column.bottom[:, None] + (column.top - column.bottom)[:, None] * place / column.length[:, None]


def _describe(shape: Shape, crushed: Mask) -> Array:
    """The fields of `State`, a row each."""
    column, diagram, length = shape.column, shape.diagram, shape.length
    cases, zero = np.arange(len(length)), 0 * length
    chord = column.chord[:, None]
    places = np.hstack((zero, length, shape.stations(zero), shape.stations(chord)))
    beta, slope = shape.at(places)
    added = beta - _first_order(column, places)
    beta[:, 0], beta[:, 1] = shape.beta[:, 0], column.top
    u = diagram.u_at(beta)
    # Rounding must not move the governing section off an end.
    strain = diagram.strain(u) * np.where(np.arange(beta.shape[1]) < 2, 1 + _ROUNDING, 1)
    at = cases, strain.argmax(axis=1)
    if isinstance(column, Pinned):
        largest = np.abs(added[:, 2:] * ((places > 0) & (places < length))[:, 2:]).max(axis=1)
        rotations = slope[:, 0] - chord[:, 0], chord[:, 0] - slope[:, 1]
    else:
        largest = np.abs(added[:, 0])
        rotations = chord[:, 0] - shape.slope[:, 0], chord[:, 0] - slope[:, 1]
    eps2, curvature, side, _ = strains(column.section, diagram.alpha, beta[at])
    last = diagram.facing(side).ahead
    eps2, curvature = np.where(crushed, (last.eps2[:, -1], last.curvature[:, -1]), (eps2, curvature))
    return np.array(
        (eps2, curvature, side, np.abs(beta[at]), places[at] / column.length, largest, *rotations)
    )


def _gather(column: Column, groups: list[tuple[Mask, Callable[[Column, Rows], Array]]]) -> State:
    """A state from one way of finding it for each group of cases."""
    workable, fields = _workable(column), np.zeros((8, len(column.length)))
    for members, describe in groups:
        rows = np.flatnonzero(members)
        if rows.size:
            fields[:, rows] = in_chunks(describe, workable.take(rows), rows, fineness=FINE)
    if isinstance(column, Pinned):
        shrink = column.length / workable.length
        fields[5:] *= (shrink * shrink, shrink, shrink)
    return State(*checked(fields))


def _straight(column: Column, eps: Array) -> Array:
    zero = 0 * eps
    return np.array((eps, zero, zero + 1, zero, zero + 0.5 * isinstance(column, Pinned), zero, zero, zero))


def at_failure(column: Column, limit: Limit) -> tuple[State, NDArray[np.str_]]:
    """The state under the ultimate load, and the mode of failure. With no such load the state is all 0."""
    load = np.where(limit.at_end, limit.alpha * BELOW, limit.alpha)
    stands = limit.alpha > 0
    bent, followed = stands & ~limit.straight, ~np.isnan(limit.trial)

    def straight(part: Column, rows: Rows) -> Array:
        section = part.section
        if part.tabulated:
            alpha = np.minimum(limit.alpha[rows], section.squash * (1 - 1e-12))
            eps = strains(section, alpha, 0 * part.top)[0]
        else:
            eps = bifurcation(part)[1]
        # Only a stub gets across a plateau, or past the squash load at all.
        end = np.where(section.softens | (column.length[rows] > SHORT), section.squash_strain, section.eps_u)
        return _straight(part, np.where((limit.at_end | limit.crushed)[rows], end, eps))

    def stepped(part: Column, rows: Rows) -> Array:
        return _describe(_followed(part, load[rows], limit.trial[rows]), (limit.crushed | limit.at_end)[rows])

    def at_end(part: Column, rows: Rows) -> Array:
        part = replace(part, method="exact") if part.method == "difference" else part
        return _describe(shape_on("rising", part, load[rows])[0], limit.at_end[rows])

    def at_peak(part: Column, rows: Rows) -> Array:
        return _describe(*shape_on("limit", part, load[rows]))

    groups = [
        (stands & ~bent, straight),
        (bent & followed, stepped),
        (bent & ~followed & limit.at_end, at_end),
    ]
    state = _gather(column, [*groups, (bent & ~followed & ~limit.at_end, at_peak)])
    crushes = np.where(stands, state.eps2 >= column.section.eps_u * (1 - _CRUSHED), column.length <= SHORT)
    return state, np.where(limit.spring_failed, "spring", np.where(crushes, "crushing", "instability"))


def _stable_shape(column: Column, alpha: Array, stepwise: bool) -> Shape:
    if not stepwise:
        return shape_on("rising", column, alpha)[0]
    reached, trial = state_under(column, alpha)[:2]
    return _followed(column, reached, np.where(reached > (1 - _SAME_LOAD) * alpha, trial, np.nan))


def under_load(column: Column, alpha: Array) -> State:
    """The state under a load that the column carries."""
    straight = is_straight(column)
    stepwise = needs_following(_workable(column), alpha)

    def unbent(part: Column, rows: Rows) -> Array:
        return _straight(part, strains(part.section, alpha[rows], 0 * part.top)[0])

    def bent(part: Column, rows: Rows) -> Array:
        return _describe(_stable_shape(part, alpha[rows], stepwise[rows[0]]), np.zeros(len(rows), dtype=bool))

    return _gather(column, [(straight, unbent), (stepwise & ~straight, bent), (~stepwise & ~straight, bent)])


def deflected_shape(column: Column, alpha: Array | None, limit: Limit, points: float) -> Array:
    """For one case, rows of height over length, β and deflection over h; at failure if `alpha` is None.

    The deflection is the axis' sideways movement, positive if it adds to a positive β.
    """
    part = np.linspace(0, 1, point_count(points))[None]
    model = _workable(column)
    if limit.straight[0]:
        return np.vstack((part, 0 * part, 0 * part)).T
    if alpha is None and not limit.at_end[0]:
        on_family = np.isnan(limit.trial[0])
        shape = (
            shape_on("limit", model, limit.alpha)[0]
            if on_family
            else _followed(model, limit.alpha, limit.trial)
        )
    else:
        load = limit.alpha * BELOW if alpha is None else alpha
        shape = _stable_shape(model, load, needs_following(model, load)[0])
    place = part * model.length
    added = shape.at(place)[0] - _first_order(model, place)
    added[:, -1] = 0
    if isinstance(column, Pinned):
        added[:, 0] = 0
        added *= (column.length / model.length) ** 2
    require(np.isfinite(added).all(), NOT_CONVERGED)
    deflection = added if isinstance(column, Pinned) else added[:, :1] - added
    return np.vstack((part, _first_order(model, place) + added, deflection)).T


def load_path(column: Column, limit: Limit, points: float) -> Array:
    """For one case, rows of α, β and f/h: from no load to the ultimate one, and down until it crushes."""
    count, top, model = point_count(points), limit.alpha[0], _workable(column)
    peak, mode = at_failure(column, limit)
    lowest = top if mode[0] != "instability" or limit.at_end[0] or column.tabulated else _path_end(model, top)
    down = (count - 1) // 2 if lowest < top * (1 - _SAME_LOAD) else 0
    # Near the top the load changes with the square of the deflection.
    rising = top * (1 - np.linspace(1, 0, count - down)[1:-1] ** (2 if down else 1.5))
    falling = top - (top - lowest) * np.linspace(0, 1, down + 1)[1:] ** 2
    rows = [np.array([[0], [max(abs(column.bottom[0]), abs(column.top[0]))], [0]])]
    if rising.size:
        state = under_load(column.take(np.zeros(rising.size, dtype=np.intp)), rising)
        rows.append(np.array((rising, state.beta, state.f_h)))
    rows.append(np.array((limit.alpha, peak.beta, peak.f_h)))
    if down:
        state = _gather(
            column.take(np.zeros(down, dtype=np.intp)),
            [(falling > 0, lambda part, some: _describe(*shape_on("falling", part, falling[some])))],
        )
        rows.append(np.array((falling, state.beta, state.f_h)))
    return np.hstack(rows).T


def _path_end(column: Column, top: float) -> float:
    """The load at which the falling branch fails its section or changes sides; else a tenth of `top`."""
    main, *others = runs(column, np.array([top]))
    if any(run.rows.size for run in others):
        return top

    def spare(_: Rows, alpha: Array) -> Array:
        family = family_of(column.take(np.zeros(alpha.size, dtype=np.intp)), alpha.ravel())
        spare = column.length - family.length(family.t_failure[:, None])
        return np.where(family.side == main.family.side, spare, -1.0).reshape(alpha.shape)

    lowest = float(root_between(spare, np.array([top / 10]), np.array([top * BELOW]), 1e-7)[0])
    return lowest * (1 + 1e-5)
