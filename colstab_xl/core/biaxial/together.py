"""Running many load paths side by side.

A path is a generator with the plain logic of one case. Whenever it needs an equilibrium state it yields a
`Trial`, and gets back a `Point`. Here the trials of all cases are gathered, so that numpy solves them at
once.
"""

from collections.abc import Generator, Iterable, Iterator
from itertools import islice
from typing import TypeAlias, TypeVar

import numpy as np

from colstab_xl.core.biaxial.batch import Systems
from colstab_xl.core.biaxial.newton import correct
from colstab_xl.core.biaxial.system import Point, System, Trial
from colstab_xl.core.errors import ColstabError

_T = TypeVar("_T")
Task: TypeAlias = Generator[Trial, Point | None, _T]

_AT_ONCE = 256
"""Paths that are under way together. It bounds the memory of a large range."""
_SECTIONS = 600
"""Sections in one batch: enough to hide numpy's cost per call, and few enough to stay in the cache."""


def run(tasks: Iterable[Task[_T]]) -> Iterator[_T | ColstabError]:
    """The result of each task in turn, or else its refusal."""
    waiting = iter(tasks)
    while block := list(islice(waiting, _AT_ONCE)):
        with np.errstate(all="ignore"):
            results = _run_block(block)
        yield from results


def _run_block(tasks: list[Task[_T]]) -> list[_T | ColstabError]:
    results: dict[int, _T | ColstabError] = {}
    answers: dict[int, Point | None] = dict.fromkeys(range(len(tasks)))
    batches: dict[tuple[System, ...], Systems] = {}
    while answers:
        kinds: dict[object, list[tuple[int, Trial]]] = {}
        for i, answer in answers.items():
            try:
                trial = tasks[i].send(answer)
                kinds.setdefault(trial.system.kind, []).append((i, trial))
            except StopIteration as stop:
                results[i] = stop.value
            except ColstabError as error:
                results[i] = error.with_traceback(None)
        answers, earlier, batches = {}, batches, {}
        for alike in kinds.values():
            size = max(_SECTIONS // len(alike[0][1].system.which), 1)
            for start in range(0, len(alike), size):
                numbers, trials = zip(*alike[start : start + size], strict=True)
                systems = tuple(trial.system for trial in trials)
                batches[systems] = batch = earlier.get(systems) or Systems(systems)
                answers.update(zip(numbers, correct(batch, trials), strict=True))
    return [results[i] for i in range(len(tasks))]
