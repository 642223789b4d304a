"""Newton's method for one trial of each system in a batch.

Each iteration solves for the change δr that removes the imbalance, and for the change δλ of a unit of load.
The correction is δr + Δλ·δλ, with the Δλ that keeps it at right angles to the trial's `across`. That works at
a limit point too, where neither change alone is finite.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from colstab_xl.core.biaxial.batch import (
    DEFLECTION,
    IMBALANCE,
    LOAD,
    NUDGE,
    Batch,
    Linearised,
    positive_definite,
)
from colstab_xl.core.biaxial.system import NEUTRAL, Point, Points, Trial
from colstab_xl.core.errors import Array
from colstab_xl.core.numerics import Rows

_ITERATIONS, _PATIENT_ITERATIONS = 9, 70
"""A step that needs more is better shortened. That does not help the first one, whose cracks must open from
none: a plain section loaded near its edge loses a third of its compressed depth in each iteration."""
_FREE_ITERATIONS = 3
"""After so many, each correction must be smaller than the last."""
_FOCUS, _UNFOCUSED = 2, 0.003
"""In a point's metric, a section weighs this power of its squared growth over the highest; and this at least.
Of the powers 0, 1, 2 and 4, this took the fewest iterations over `tests/members/cases.py`."""
_SLIGHT = 0.01
"""Each section's correction counts against its own strains, plus this part of the highest. Against the
highest alone, a section that is still cracking open beside a wide open one would pass for converged."""
_PROBE = 1e-6
"""The part of a state's size by which it is moved to find the rate of its strain ratio."""
_TINY = 1e-300


class Precision(NamedTuple):
    """Newton's last correction, as a part of the state, is within `rough` in each case.

    With `per_slope`, it is also within so many times dλ/ds along the trial's `across`, but need not be below
    `least`. For `reach`, see `Trial`.
    """

    rough: Array
    least: float = 0.0
    per_slope: Array | None = None
    reach: Array | None = None


def equilibrium(batch: Batch, guesses: Array, across: Array, precision: Precision) -> Points:
    """For each case, the point that a `Trial` with these fields asks for."""
    states = guesses.copy()
    return _points(batch, states, across, *_iterate(batch, states, across, precision))[0]


def correct(batch: Batch, trials: Sequence[Trial]) -> list[Point | None]:
    """The point that each trial asks for, or None where Newton's method does not converge."""
    states = np.array([trial.guess for trial in trials])
    across = np.zeros(states.shape)
    for row, trial in zip(across, trials, strict=True):
        if trial.across is None:
            row[-1] = 1
        else:
            row[:] = trial.across
    precision, reach = np.array([(trial.precision, trial.reach) for trial in trials]).T
    solved, errors = _iterate(
        batch, states, across, Precision(precision, reach=reach if reach.any() else None)
    )
    points, stiffness, margins = _points(batch, states, across, solved, errors)
    modes = solved.changes[:, NUDGE].copy()
    arrays = zip(
        states, points.tangent, points.metric, points.across, modes, points.ratios, stiffness, strict=True
    )
    numbers = points.factor, points.slope, points.size, points.ratio, points.rate, points.sensitivity
    rows = np.array((*numbers, points.error, margins.min(axis=1))).T.tolist()
    unstable = (margins[:, : batch.watched] < -NEUTRAL).sum(axis=1).tolist()
    return [
        None if math.isnan(values[-2]) else Point(*vectors, *values, count, stands)  # type: ignore[call-arg]
        for vectors, values, count, stands in zip(arrays, rows, unstable, points.stands.tolist(), strict=True)
    ]


def _iterate(batch: Batch, states: Array, across: Array, asked: Precision) -> tuple[Linearised, Array]:
    """Correct `states` in place. The result is each case's last linearisation, and its last correction.

    That is NaN where it is not as `asked`. A case stops by itself, so its neighbours never change it.
    """
    rough, least, per_slope, reach = asked
    solved, errors, going = batch.linearise(states), np.zeros(len(states)), rough < np.inf
    if not np.count_nonzero(going):
        return solved, errors
    rows, weights = np.arange(len(states)), np.sqrt(batch.metric[:, :-1])
    state, latest = states.copy(), solved
    before, last_move = np.full(len(states), np.inf), 0 * weights
    for turn in range(1, _PATIENT_ITERATIONS + 1):
        changes = latest.changes
        along = np.vecdot(across[:, None, :-1], changes)
        per_load = along[:, LOAD] + across[:, -1]
        load = -along[:, IMBALANCE] / per_load
        step = changes[:, IMBALANCE] + load[:, None] * changes[:, LOAD]
        move = step * weights
        moved, whole = _by_section(batch, np.abs(np.array((move, state[:, :-1] * weights + move))))
        whole += _SLIGHT * np.maximum.reduce(whole, 1, keepdims=True) + _TINY
        error = np.maximum(
            np.maximum.reduce(moved / whole, 1), np.abs(load) / (np.abs(state[:, -1] + load) + _TINY)
        )
        precision = (
            rough if per_slope is None else np.minimum(np.fmax(per_slope / np.abs(per_load), least), rough)
        )
        found, hopeful = error <= precision, error < (before if turn < _ITERATIONS else 0)
        if reach is not None:
            damped = (reach > 0) & ~found & (error < np.inf)
            reach = np.where(np.vecdot(move, last_move) < 0, reach / 2, reach * 1.5)
            part = np.where(damped, np.minimum(reach / np.linalg.norm(move, axis=1), 1), 1)
            step, load, hopeful = (
                step * part[:, None],
                load * part,
                (hopeful | damped) & (turn < _PATIENT_ITERATIONS),
            )
        state[:, :-1] += step
        state[:, -1] += load
        stops = going & (found | ~hopeful)
        before, last_move = error if turn >= _FREE_ITERATIONS else before, move
        if stopped := np.count_nonzero(stops):
            error = np.where(found, error, np.nan)
            if stopped == len(states):
                states[:] = state
                return latest, error
            done, going = rows[stops], going & ~stops
            states[done], errors[done] = state[stops], error[stops]
            if turn > 1:
                for kept, new in zip(solved, latest, strict=True):
                    kept[done] = new[stops]
            if not (left := going.nonzero()[0]).size:
                break
            if left.size <= batch.regroup * len(rows):
                batch, reach, per_slope = batch.take(left), _some(reach, left), _some(per_slope, left)
                rows, state, across, weights, rough, before, last_move, going = (
                    values[left] for values in (rows, state, across, weights, rough, before, move, going)
                )
        latest = batch.linearise(state)
    return solved, errors


def _some(values: Array | None, rows: Rows) -> Array | None:
    return None if values is None else values[rows]


def _by_section(batch: Batch, values: Array) -> Array:
    """The sum of each section's entries, of vectors along the last axis that are laid out as states are."""
    count, end = batch.count, batch.count * (batch.planes + 1)
    sums = values[..., :count]
    for plane in range(batch.planes):
        sums = sums + values[..., count + plane : end : batch.planes]
    return sums


def focused(batch: Batch, tangents: Array) -> Array:
    """The metric for the next step.

    Toward failure the strain gathers in a few sections while the others unload, so a path turns back in all
    but those few. Measured mainly by them, it runs straight on.
    """
    count, planes, end = batch.count, batch.planes, batch.count * (batch.planes + 1)
    growth = _by_section(batch, tangents * tangents * batch.metric)
    weights = (growth / (growth.max(axis=1, keepdims=True) + _TINY)) ** _FOCUS + _UNFOCUSED
    metrics = batch.metric.copy()
    metrics[:, :count] *= weights
    metrics[:, count:end] *= weights.repeat(planes, axis=1)
    return metrics


def _points(
    batch: Batch, states: Array, came_across: Array, solved: Linearised, errors: Array
) -> tuple[Points, Array, Array]:
    """These states as points; their matrices of stability; and the margins of their sections."""
    tangents = np.ones(states.shape)
    tangents[:, :-1] = solved.changes[:, LOAD]
    metrics = focused(batch, tangents)
    lengths = np.sqrt(np.vecdot(tangents * tangents, metrics))
    tangents /= np.copysign(lengths, np.vecdot(came_across, tangents))[:, None]
    across, slopes = metrics * tangents, tangents[:, -1]
    sensitivities = np.vecdot(across[:, :-1], solved.changes[:, DEFLECTION]) * slopes

    sizes = np.sqrt(np.vecdot(states * states, metrics))
    probe = _PROBE * sizes + 1e-20
    ratios, highest = batch.strain_ratios(np.array((states, states + probe[:, None] * tangents)))
    ratios, highest, rates = ratios[0], highest[0], (highest[1] - highest[0]) / probe

    margins, stiffness = batch.section_margins(states, solved), batch.stability(states, solved)
    least = margins.min(axis=1)
    numbers = states[:, -1], slopes, sizes, highest, rates, sensitivities, errors, least
    found = np.isfinite(np.add.reduce(numbers) + stiffness.sum(axis=(1, 2)))
    stands = found & (slopes > 0) & (least > -NEUTRAL)
    stands[stands] = positive_definite(stiffness[stands])
    vectors, errors = (states, tangents, metrics, across, ratios), np.where(found, errors, np.nan)
    return Points(*vectors, sizes, highest, rates, sensitivities, errors, stands), stiffness, margins
