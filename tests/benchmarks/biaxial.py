"""BIAXIAL_NU_PINNED through `udfs`, beside a tuned OpenSees model, on a fresh random schedule of columns."""

import time

import numpy as np

from colstab_xl import udfs as xl
from colstab_xl.core import notation
from tests.reference import opensees_biaxial
from tests.reference.opensees_reinforced import Law
from tests.reinforced import placed

ROUNDS, CELLS, RANGE = 9, 40, 500
TARGETS = {"one cell": 2, f"a range of {RANGE}": 8}


def _column(rng):
    """The arguments of ours and of the peer. Size, bars, strength and creep differ from one to the next."""
    b, h = rng.integers(250, 600, 2).tolist()
    section = placed.cage(b, h, float(rng.choice([12, 16, 20, 25, 32])))
    fck, phi = rng.uniform((20, 0), (50, 3)).tolist()
    law = xl.LAW_CREEP(xl.LAW_EC2(fck, "general"), phi)
    k, eps_p, eps_u = (value for _, value in notation.read("law", xl.LAW_EC2(fck, "general")).values)

    def stress(eps):
        x = eps / (eps_p * (1 + phi))
        return (k * x - x * x) / (1 + (k - 2) * x)

    top = (b, h) * 10 ** rng.uniform(-1.5, 0, 2)
    shared = rng.uniform(4, 40) * min(b, h), fck / 1.5, *top.tolist(), *(top * rng.uniform(-1, 1, 2)).tolist()
    return (section.text, *shared, law), (b, h, section.bars, *shared, Law(stress, eps_u * (1 + phi)))


def schedule(rng, count):
    return zip(*(_column(rng) for _ in range(count)), strict=True)


def _timed(function, calls):
    start = time.process_time()
    results = [function(*arguments) for arguments in calls]
    return time.process_time() - start, np.ravel(results).astype(float)


def _round(rng):
    """Seconds a case for the peer, a cell and a range; and how far the peer is from us."""
    ours, theirs = schedule(rng, CELLS)
    (peer, expected), (cell, found) = (
        _timed(opensees_biaxial.nu_rectangle, theirs),
        _timed(xl.BIAXIAL_NU_PINNED, ours),
    )
    rows, _ = schedule(rng, RANGE)
    ranges = [[[value] for value in column] for column in zip(*rows, strict=True)]
    return (
        peer / CELLS,
        cell / CELLS,
        _timed(xl.BIAXIAL_NU_PINNED, [ranges])[0] / RANGE,
    ), expected / found - 1


def run():
    rng = np.random.default_rng()
    _round(rng)
    seconds, errors = zip(*(_round(rng) for _ in range(ROUNDS)), strict=True)
    peers, *times = np.transpose(seconds)
    print(f"Milliseconds a case: medians of {ROUNDS} rounds, in each of which we and the peer take turns")
    print(f"{'work':50}{'ours':>8}{'peer':>8}{'ratio':>8}{'target':>8}")
    for (label, target), ours in zip(TARGETS.items(), times, strict=True):
        ratio = np.median(peers / ours)
        figures = f"{np.median(ours) * 1e3:8.3f}{np.median(peers) * 1e3:8.2f}{ratio:8.1f}{target:8}"
        print(f"{f'BIAXIAL_NU_PINNED; {label}':50}{figures}{'  missed' * int(ratio < target)}")
    print(
        f"The peer is within 0.5 % of ours in {np.sum(np.abs(errors) <= 0.005)} of {np.size(errors)} columns"
    )
