"""Prints the rounds a second of FROST on 50 Python costs: as a frost.Method in compare and minimize, and in a numpy loop."""
import json
import sys
import time
import warnings
from pathlib import Path
from typing import Any, Callable

import numpy as np

PACKAGE = Path(__file__).resolve().parents[2] / "python"
sys.path[:0] = [str(PACKAGE), str(PACKAGE / "tests")]
import frost  # noqa: E402
from costs import Array, Frost, squares  # noqa: E402

AGENTS, PARAMETERS, STEP = 50, 10, 1e-5
COSTS, _ = squares(AGENTS, PARAMETERS)
HEARS = np.eye(AGENTS) + sum(np.roll(np.eye(AGENTS), 2 ** k, axis=0) for k in range(6))
ends: list[float] = []


class Timed(Frost):
    def receive(self, x: Array, z: Array) -> None:
        super().receive(x, z)
        if self.id == 0:
            ends.append(time.monotonic())


def loop(rounds: int) -> None:
    def gradients(x: Any) -> Array:
        return np.array([cost.gradient(row) for cost, row in zip(COSTS, x)])

    a, x, y = HEARS / HEARS.sum(axis=1, keepdims=True), np.zeros((AGENTS, PARAMETERS)), np.eye(AGENTS)
    z = term = gradients(x)
    for _ in range(rounds):
        x, y = a @ x - STEP * z, a @ y
        term, before = gradients(x) / np.diag(y)[:, None], term
        z = a @ z + term - before
        ends.append(time.monotonic())


def rate(run: Callable[[], object]) -> float:
    """Over the second half of the rounds, when Java has warmed up."""
    ends.clear()
    run()
    later = ends[len(ends) // 2:]
    return (len(later) - 1) / (later[-1] - later[0])


warnings.simplefilter("ignore", frost.FrostWarning)
print(json.dumps({
    "compare": rate(lambda: frost.compare(COSTS, [Timed], topology=HEARS, max_rounds=50, progress=False)),
    "minimize": rate(lambda: frost.minimize(COSTS, algorithm=Timed, topology=HEARS, step=STEP, tolerance=0,
                                            max_rounds=400, progress=False)),
    "loop": rate(lambda: loop(4000)),
}))
