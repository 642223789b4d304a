"""The states of any section under one load, from no curvature up to failure.

They are found at steps of eps2, and where the moment-curvature curve has a kink or its peak. All cases
share one flat list of states, in which `case` tells whose each is.
"""

from typing import TYPE_CHECKING

import numpy as np

from colstab_xl.core.errors import Array, Mask
from colstab_xl.core.roots import Rows, quick_newton, root_between
from colstab_xl.core.sections.base import Nodes
from colstab_xl.core.sections.equilibrium import Loaded, quickly, surely

if TYPE_CHECKING:
    from colstab_xl.core.sections.integrated import IntegratedSection

_GROWTH = 0.12
"""The growth of asinh((eps2 − centric strain)/scale) a step. With it ultimate loads err by 5e-5 at most."""
_LAST_STEP = 0.02
"""Newton's last step over κ. It leaves the square of that, and `complete` squares it again."""
_NEAR_PEAK = np.array([-0.6, -0.25, 0.0, 0.25, 0.5])
"""More states around the moment's peak, in steps from its estimate: κ(β) has a vertical tangent there."""
_AT_A_KINK = 1e-5
"""A centric strain within this part of a kink counts as on it."""
_PAST_A_KINK = 2
"""The even steps reach this many times as far as the nearest kink, which has a state of its own."""
_CARRIED = 1e-6
"""A state whose force falls short by more than this part of the forces in it does not carry the load."""
_MOST_STEPS = 10_000
"""A bound on the memory for a case that has no solution. The least load takes some hundreds."""
_BESIDE = 0.12
"""The part of a step within which a state is replaced by a kink."""
_LONGEST_STEP = 0.3
"""Newton's step over κ beyond which it means nothing, as on a plateau."""
_SETTLED = 1.5
"""The step after the last one is up to this many times its square. One that crossed a kink leaves more."""


def nodes(section: "IntegratedSection", alpha: Array, fineness: float) -> Nodes:
    """`Section.nodes`. Below fineness 1 the kinks are placed roughly."""
    tolerance = _LAST_STEP / fineness**2
    centric, axial = _centric(section, alpha, tolerance / 10)
    case, eps2 = _face_strains(section, alpha, centric, axial, fineness)
    states = Loaded(section.fibres.take(case), alpha[case], eps2)
    start = guess(states, centric[case], section.centroid[case])
    kappa, found, determinant = _solve(
        states, start, case, tolerance, section.peak if section.softens else None
    )
    kinks, kink_depth, strain, start = _kinks(section, case, eps2, kappa, found, determinant)
    settled = start > 0
    if fineness >= 1 and kinks.size:
        more = Loaded(section.fibres.take(kinks), alpha[kinks], strain, kink_depth)
        start, settled, _ = quickly(more, start, tolerance, 4)
    case, found = np.concatenate((case, kinks)), np.concatenate((found, settled))
    eps2, depth, kappa = np.concatenate(((eps2, 0 * eps2, kappa), (strain, kink_depth, start)), axis=1)
    case, depth, kappa = case[found], depth[found], kappa[found]
    states = Loaded(section.fibres.take(case), alpha[case], eps2[found], depth)
    centric, centroid = centric[case], section.centroid[case]
    table, step = complete(states, kappa, centric, centroid)
    again = ((step > _SETTLED * tolerance**2) & (step < _LONGEST_STEP) & (fineness >= 1)).nonzero()[0]
    if again.size:
        some = states.take(again)
        table[:, again], step[again] = complete(some, table[1, again], centric[again], centroid[again])
    return _in_rows(section, case, table, (step <= tolerance) | (depth == 0))


def _to_a_kink(section: "IntegratedSection", eps: Array) -> Array:
    return np.minimum.reduce(np.abs(section.kink_strains - eps[:, None]), 1)


def centric_guess(section: "IntegratedSection", alpha: Array) -> Array:
    """The uniform strain under each load, roughly: Sargin's curve with the section's `fullness`, inverted."""
    part = alpha / section.squash
    half = section.fullness / 2 * (1 - part) + part
    return section.squash_strain * part / (half + np.sqrt(half * half - part))


def _centric(section: "IntegratedSection", alpha: Array, tolerance: float) -> tuple[Array, Array]:
    """The uniform strain under each load, and the axial stiffness near it."""
    fibres, last, part = section.fibres, section.squash_strain, alpha / section.squash
    axial = np.empty(len(alpha))

    def step_at(eps: Array) -> Array:
        force, axial[:] = fibres.unbent(eps)
        return (alpha - force) / (np.where(axial > 0, axial, np.nan) * eps)

    eps, found = quick_newton(step_at, centric_guess(section, alpha), tolerance * np.sqrt(1 - part), 6)
    # A last step that crossed a kink leaves an error of its own size, where the states are closest.
    crossed = _to_a_kink(section, eps) < 2 * tolerance * eps
    stiffness = axial.copy()
    if np.count_nonzero(crossed):
        closer, sure = quick_newton(step_at, eps, np.where(crossed, _AT_A_KINK**2, np.inf), 6)
        eps, found = np.where(crossed, closer, eps), np.where(crossed, sure, found)
    rest = (~(found & (eps < last))).nonzero()[0]
    if rest.size:

        def excess(rows: Rows, x: Array) -> Array:
            case = rest[rows].repeat(x.shape[1])
            return (fibres.take(case).unbent(x.ravel())[0] / alpha[case] - 1).reshape(x.shape)

        eps[rest] = root_between(excess, 0 * last[rest], last[rest], 1e-13)
        stiffness[rest] = fibres.unbent(eps)[1][rest]
    return eps, stiffness


def _face_strains(
    section: "IntegratedSection", alpha: Array, centric: Array, axial: Array, fineness: float
) -> tuple[Rows, Array]:
    """`case` and eps2 = centric + scale·sinh(growth·step), up to eps_u.

    The steps are even within the scale, which is about the distance to the first crack or, if that is
    nearer, to a kink or the squash load. Beyond it they grow, as the curve straightens.
    """
    scale = np.minimum(centric, (section.squash - alpha) / axial)
    nearest = _to_a_kink(section, centric)
    scale = np.minimum(scale, np.maximum(_PAST_A_KINK * nearest, _AT_A_KINK * centric))
    growth = _GROWTH / fineness / section.detail
    steps = np.arcsinh((section.eps_u - centric) / scale) / growth
    counts = np.fmin(np.fmax(steps, 0), _MOST_STEPS).astype(np.intp) + 2
    case = np.arange(len(alpha)).repeat(counts)
    step = np.arange(len(case)) - (counts.cumsum() - counts)[case]
    return case, np.minimum(centric[case] + scale[case] * np.sinh(growth[case] * step), section.eps_u[case])


def guess(states: Loaded, centric: Array, centroid: Array) -> Array:
    """κ, roughly: the plane turns about the centroid until it cracks, and then has a stress block."""
    eps2 = states.strain
    uncracked = (eps2 - centric) / centroid
    block = states.alpha / states.fibres.law.response(0.42 * eps2)[0]
    depth = block if states.fibres.bars is None else 0.27 + 0.5 * block
    return np.maximum(uncracked, eps2 / depth * (uncracked > eps2))


def _solve(
    states: Loaded, start: Array, case: Rows, tolerance: float, peak: Array | None
) -> tuple[Array, Mask, Array]:
    """κ, the states that count, and their determinants.

    With a law that softens past a `peak`, a case ends with its first state past the highest moment, or
    before the first eps2 at which no state carries the load. No more work is spent on those beyond.
    """
    kappa, found, sums = quickly(states, start, tolerance, 3)
    determinant, lost = sums.determinant, np.zeros(len(case), dtype=bool)

    def wanted() -> Mask:
        if peak is None:
            return ~lost
        past = ((determinant < 0) & found & (kappa > 0)) | lost
        before = past.cumsum() - past
        return (before == before[case.searchsorted(case)]) & ~lost

    counts = wanted()
    if (rest := (counts & ~found).nonzero()[0]).size:
        kappa[rest], found[rest], sums = quickly(states.take(rest), kappa[rest], tolerance, 6)
        determinant[rest] = sums.determinant
        counts = wanted()
    if (rest := (counts & ~found).nonzero()[0]).size:
        some = states.take(rest)
        kappa[rest] = surely(some, kappa[rest])
        sums = some.sums(kappa[rest])
        short = some.alpha - sums.force > _CARRIED * (some.alpha + np.abs(sums.k1) * kappa[rest])
        determinant[rest], found[rest] = sums.determinant, True
        if peak is not None:
            lost[rest] = short & (some.strain > peak[case[rest]])
        counts = wanted()
    return kappa, counts & found, determinant


def _kinks(
    section: "IntegratedSection", case: Rows, eps2: Array, kappa: Array, found: Mask, determinant: Array
) -> tuple[Rows, Array, Array, Array]:
    """`case`, depth, strain and about the κ of each kink between two states, and of those near the peak.

    It takes the states that these replace out of `found`.
    """
    depths, strains = section.kink_depths.T.take(case, 1), section.kink_strains.T.take(case, 1)
    gap = eps2 - kappa * depths - strains
    neighbours = found[:-1] & found[1:] & (kappa[1:] > 0)
    kink, state = np.nonzero((gap[:, :-1] * gap[:, 1:] < 0) & neighbours)
    before = gap[kink, state]
    part, depth, strain = before / (before - gap[kink, state + 1]), depths[kink, state], strains[kink, state]
    # Newton's method is slow across a kink, so a state right beside one gives way to it.
    close = np.minimum(part, 1 - part) < _BESIDE
    beside = state[close] + (part[close] > 0.5)
    found[beside] = (kappa[beside] == 0) | (eps2[beside] == section.eps_u[case[beside]])
    if section.softens:
        peak = ((determinant[1:] < 0) & neighbours).nonzero()[0]
        before = determinant[peak]
        near = ((before / (before - determinant[peak + 1]))[:, None] + _NEAR_PEAK).ravel()
        peak = peak.repeat(len(_NEAR_PEAK))
        inside = (near < 1) & ((near > 0) | (kappa[peak] > 0))
        near, peak = near[inside], peak[inside]
        strain = np.concatenate((strain, eps2[peak] + near * (eps2[peak + 1] - eps2[peak])))
        state, part = np.concatenate((state, peak)), np.concatenate((part, near))
        depth = np.concatenate((depth, 0 * near))
    return case[state], depth, strain, kappa[state] + part * (kappa[state + 1] - kappa[state])


def complete(states: Loaded, kappa: Array, centric: Array, centroid: Array) -> tuple[Array, Array]:
    """Rows of eps2, κ, β, ∫κ dβ plus a constant, EI and depth after one more step; and that step over κ.

    α·∫κ dβ is the complementary energy ∫(ε − centric strain)·σ dA − U. The step changes it by
    ∫(ε − centric strain)·dσ dA, so no further sums are needed.
    """
    assert states.depth is not None
    sums, depth, alpha = states.sums(kappa, with_energy=True), states.depth, states.alpha
    step = states.step(sums)
    size = np.abs(step / kappa)
    usable = size < _LONGEST_STEP
    step, force = np.where(usable, step, 0.0), np.where(usable, alpha, sums.force)
    moment = sums.moment + (depth * sums.k1 - sums.k2) * step
    eps2 = states.strain + kappa * depth
    work = ((eps2 - centric) * force - kappa * moment - sums.energy) / alpha
    rows = (
        eps2 + step * depth,
        kappa + step,
        (centroid * force - moment) / alpha,
        work,
        sums.determinant / sums.k0,
        depth,
    )
    return np.array(rows), size


def _in_rows(section: "IntegratedSection", case: Rows, states: Array, valid: Mask) -> Nodes:
    """The states of each case in their order, up to its highest moment."""
    order = np.lexsort((states[0], case))
    order = order[(valid & ~(states[0] > section.eps_u[case]))[order]]
    cases = np.arange(len(section.eps_u) + 1)
    bounds = case[order].searchsorted(cases)
    first, last = bounds[:-1, None], bounds[1:, None] - 1
    index = order[np.minimum(first + np.arange(max((last - first).max() + 1, 2)), last)]
    if section.softens:
        top = states[2, index].argmax(axis=1)[:, None]
        index = index[cases[:-1, None], np.minimum(np.arange(max(top.max() + 1, 2)), top)]
    return as_nodes(section, states, index)


def as_nodes(section: "IntegratedSection", states: Array, index: Rows) -> Nodes:
    """From the rows of `complete`, with a row of `index` for each case."""
    eps2, kappa, beta, work = states[:4].take(index, 1)
    if section.symmetric:
        beta[:, 0] = 0
    # Close to the squash load the work is a small difference; it cannot leave these bounds.
    beta = np.maximum.accumulate(beta, axis=1)
    rise, gain = beta[:, 1:] - beta[:, :-1], work[:, 1:] - work[:, :-1]
    work[:, 1:] = np.minimum(np.maximum(gain, kappa[:, :-1] * rise), kappa[:, 1:] * rise).cumsum(axis=1)
    work[:, 0] = 0
    return Nodes(
        eps2,
        kappa,
        beta,
        work,
        states[4, index[:, 0]],
        states[5].take(index) > 0 if section.reinforced else None,
    )
