"""Private variables and shared limits, beside pooled solvers. It prints its figures as JSON.

    PYTHONPATH=python python3 sharing.py cars | poses EACH | plans CASES
"""
import json
import sys
import time
import warnings
from typing import Any, Callable

import frost
import numpy as np
from frost_objective import Plan
from scipy import sparse
from scipy.optimize import linprog
from scipy.sparse.linalg import spsolve

TOLERANCE = 1e-8
Array = Any


def fill(wishes: Array, tops: Array, needs: Array) -> Array:
    """For each row, the nearest usage from 0 to its top that adds up to its need."""
    corners = np.concatenate([-wishes, tops - wishes], axis=1)
    rows, order = np.arange(len(wishes)), corners.argsort(axis=1)
    corners = corners[rows[:, None], order]
    rates = np.where(order < wishes.shape[1], 1, -1).cumsum(axis=1)
    filled = (rates[:, :-1] * (corners[:, 1:] - corners[:, :-1])).cumsum(axis=1)
    at = (filled[:, :-1] < needs[:, None]).sum(axis=1)
    lifts = corners[rows, at + 1] - (filled[rows, at] - needs) / np.maximum(rates[rows, at], 1)
    return np.minimum(np.maximum(wishes + lifts[:, None], 0), tops)


def solve_plans(tariffs: Array, tops: Array, needs: Array, limits: Array) -> tuple[Any, float]:
    """Frost's result, and the least cost by HiGHS, which is NaN if the limits cannot be met."""
    agents, hours = tariffs.shape

    def plan(k: int) -> Plan:
        own = tariffs[k:k + 1], tops[k:k + 1], needs[k:k + 1]

        def respond(prices: Array, near: Array, weight: float) -> Array:
            return fill(near - (own[0] + prices) / weight, own[1], own[2])

        return Plan(respond, limits)

    # HiGHS has absolute tolerances, so it gets the problem in units of about 1.
    unit, money = tops.mean(), np.abs(tariffs).mean()
    pooled = linprog(tariffs.ravel() / money, sparse.hstack([sparse.eye(hours)] * agents), limits / unit,
                     sparse.kron(sparse.eye(agents), np.ones(hours)), needs / unit,
                     [(0, top / unit) for top in tops.ravel()])
    least = pooled.fun * unit * money if pooled.success else np.nan
    return frost.minimize([plan(k) for k in range(agents)], progress=False), least


def fault(usage: Array, tariffs: Array, limits: Array, least: float) -> Any:
    return max(abs((tariffs * usage).sum() / least - 1), (usage.sum(axis=0) / limits).max() - 1)


def admm_sums(tariffs: Array, tops: Array, needs: Array, limits: Array, least: float, weight: float, most: int) -> int:
    """ADMM for sharing, with one sum an iteration. It is told when it has arrived."""
    usage, debt, allowed = np.zeros_like(tariffs), np.zeros_like(limits), np.zeros_like(limits)
    for sums in range(1, most):
        usage = fill(usage - (usage.mean(axis=0) - allowed + debt) - tariffs / weight, tops, needs)
        wanted = usage.mean(axis=0) + debt
        allowed = np.minimum(wanted, limits / len(usage))
        debt = wanted - allowed
        if fault(usage, tariffs, limits, least) <= TOLERANCE:
            return sums
    return most


def cars() -> dict[str, float]:
    random = np.random.default_rng(1)
    tariffs = 0.25 + 0.1 * np.cos(np.arange(24) * np.pi / 12) + random.uniform(0, 0.02, (50, 24))
    tops, needs = np.repeat(random.uniform(3, 8, (50, 1)), 24, axis=1), random.uniform(8, 32, 50)
    limits = np.full(24, needs.sum() / 15)
    result, least = solve_plans(tariffs, tops, needs, limits)
    assert result.outcome == "converged", result.message
    fewest = 10_000
    for weight in 1e-3, 3e-4, 3e-3, 1e-4, 1e-2, 1e-1:
        fewest = admm_sums(tariffs, tops, needs, limits, least, weight, fewest)
    return {"sums": result.rounds / result.details["pass_rounds"], "admm": fewest,
            "fault": fault(np.array(result.answers), tariffs, limits, least)}


def plans(cases: int) -> dict[str, float]:
    """Every third case has ties in its costs, and every fourth has limits that cannot be met."""
    verdicts = []
    for seed in range(cases):
        random = np.random.default_rng(seed)
        shape = int(2 * 25.5 ** random.random()), int(2 * 24.5 ** random.random())
        money, unit = 10 ** random.uniform(-6, 6, 2)
        tariffs = money / unit * (random.uniform(1, 2, shape) if seed % 3 else random.integers(1, 4, shape))
        tops = unit * random.uniform(1, 3, shape)
        allowed = tops * random.random(shape)
        limits = allowed.sum(axis=0) * (0.99 if seed % 4 == 3 else 1.1)
        result, least = solve_plans(tariffs, tops, allowed.sum(axis=1), limits)
        right = (fault(np.array(result.answers), tariffs, limits, least) <= TOLERANCE if result.outcome == "converged"
                 else bool(np.isnan(least)))
        verdicts.append("none" if result.outcome == "limit-reached" else "right" if right else "false")
    return {verdict: verdicts.count(verdict) for verdict in ("right", "false", "none")}


def misses(poses: Array, ends: Array, seen: Array) -> tuple[Array, Array]:
    """How each edge's measured move differs from that between its poses, and the sparse Jacobian. Pose 0 is known."""
    a, b = poses[ends[:, 0]], poses[ends[:, 1]]
    cos, sin, east, north = np.cos(a[:, 2]), np.sin(a[:, 2]), b[:, 0] - a[:, 0], b[:, 1] - a[:, 1]
    ahead, left, one = cos * east + sin * north, cos * north - sin * east, np.ones(len(ends))
    parts = [(0, 0, 0, -cos), (0, 0, 1, -sin), (0, 0, 2, left), (0, 1, 0, cos), (0, 1, 1, sin),
             (1, 0, 0, sin), (1, 0, 1, -cos), (1, 0, 2, -ahead), (1, 1, 0, -sin), (1, 1, 1, cos),
             (2, 0, 2, -one), (2, 1, 2, one)]
    rows = np.concatenate([3 * np.arange(len(ends)) + row for row, _, _, _ in parts])
    columns = np.concatenate([3 * ends[:, end] + axis for _, end, axis, _ in parts])
    jacobian = sparse.csr_matrix((np.concatenate([part[3] for part in parts]), (rows, columns)), (3 * len(ends), poses.size))
    return (np.c_[ahead, left, b[:, 2] - a[:, 2]] - seen).ravel(), jacobian[:, 3:]


def poses(each: int) -> dict[str, float]:
    """Five robots each drive a fifth of a winding ring. Each also sights the next one's first two poses."""
    random, count = np.random.default_rng(1), 5 * each
    turn = np.arange(count) * 2 * np.pi / count
    truth = np.c_[(20 + np.sin(15 * turn)) * np.cos(turn), (20 + np.sin(15 * turn)) * np.sin(turn), turn]
    truth = np.r_[[[0, 0, 0]], truth]
    guess = truth + np.r_[[[0, 0, 0]], random.normal(0, 0.05, (count, 3))]
    edges = [np.array([(1 + k, 1 + (k + gap) % count) for k in range(r * each, (r + 1) * each) for gap in (1, 2)]
                      + [(0, 1)] * (r == 0)) for r in range(5)]
    seen = [misses(truth, ends, 0)[0].reshape(-1, 3) + random.normal(0, 0.002, (len(ends), 3)) for ends in edges]

    def at(x: Array, ends: Array, measured: Array) -> tuple[Array, Array]:
        return misses(np.r_[0, 0, 0, x].reshape(-1, 3), ends, measured)

    def cost(ends: Array, measured: Array) -> tuple[Any, Array]:
        own = np.unique(np.r_[0, ends.ravel()])
        local, names = np.searchsorted(own, ends), {f"{axis}{pose}": pose for pose in own[1:] for axis in "xyt"}

        def both(x: Array) -> Any:
            residuals, jacobian = at(x, local, measured)
            return residuals @ residuals / 2, jacobian.T @ residuals

        def hessian(x: Array) -> Array:
            jacobian = at(x, local, measured)[1]
            return jacobian.T @ jacobian

        return frost.Cost(
            both, jac=True, hessian=hessian, start=guess[own[1:]].ravel(),
            names=list(names), shared=[name for name, pose in names.items() if (pose - 1) % each < 2]), own[1:]

    costs, owned = zip(*map(cost, edges, seen))
    began = time.monotonic()
    result = frost.minimize(costs, progress=False)
    seconds = time.monotonic() - began
    assert result.outcome == "converged", result.message

    everything = np.concatenate(edges), np.concatenate(seen)
    began = time.monotonic()
    pooled = guess[1:].ravel()
    for _ in range(50):
        residuals, jacobian = at(pooled, *everything)
        step = spsolve((jacobian.T @ jacobian).tocsc(), jacobian.T @ residuals)
        pooled = pooled - step
        if np.abs(step).max() < 1e-10:
            break
    return {"seconds": seconds, "scipy": time.monotonic() - began, "rounds": result.rounds,
            "bytes": max(agent["network"]["bytes_sent"] for agent in result.details["agents"]),
            "error": max(np.abs(x - pooled.reshape(-1, 3)[own - 1].ravel()).max() for x, own in zip(result.answers, owned))}


warnings.simplefilter("ignore", frost.FrostWarning)
PARTS: dict[str, Callable[..., dict[str, float]]] = {"cars": cars, "poses": poses, "plans": plans}
print(json.dumps(PARTS[sys.argv[1]](*map(int, sys.argv[2:]))))
