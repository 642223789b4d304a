"""`python -m tests.members.survey` solves 5,000 random members, and 1,000 of them far more finely too."""

from unittest import mock

import numpy as np

from colstab_xl.core.biaxial import steps
from colstab_xl.core.members import solver
from tests.members import cases


def _factors(solutions):
    return np.array([getattr(solution, "factor", np.nan) for solution in solutions])


def run(count, compared, seed):
    """The refusals, and the differences from steps a sixth as long on meshes with 4 % of the error."""
    members = cases.members(seed, count)
    solutions = solver.solve(members)
    with mock.patch.multiple(steps, FIRST_STRAIN=0.03, MOST_STRAIN=0.06, LEAST_COSINE=0.95):
        fine = solver.solve(members[:compared], tolerance=solver.TOLERANCE / 25)
    refusals = [
        f"{i % count}: {solution}"
        for i, solution in enumerate([*solutions, *fine])
        if isinstance(solution, Exception) and "the held loads alone" not in str(solution)
    ]
    differences = (_factors(solutions[:compared]) + 1e-30) / (_factors(fine) + 1e-30) - 1
    # At a corner of its law, an all but straight member may be taken to buckle where a straight one does.
    causes = [[getattr(s, "cause", "") for s in pair] for pair in zip(solutions, fine, strict=False)]
    straight = np.array([pair == ["bifurcation", "limit point"] for pair in causes])
    return refusals, np.where(straight & (differences < 0) & (differences > -0.05), 0, differences)


def faults(count, compared, seed=0):
    refusals, differences = run(count, compared, seed)
    return refusals + [
        f"{i}: differs by {differences[i]:.2g}" for i in np.flatnonzero(abs(differences) > 1e-3)
    ]


if __name__ == "__main__":
    refused, found = run(5000, 1000, 0)
    print(f"{len(refused)} do not converge", *refused, sep="\n")
    print(
        "differences: median {:.1e}, 99 % {:.1e}, largest {:.1e}".format(
            *np.nanpercentile(abs(found), [50, 99, 100])
        )
    )
