"""Shared limits and private variables, in the simulator, beside pooled solvers."""
import json

from bench.figures import Figure, Figures
from bench.harness import ROOT, Bench, execute
from bench.speed import BASELINES, PYTHON


def _measure(*words: object) -> dict[str, float]:
    run = execute("env", f"PYTHONPATH={ROOT / 'python'}", "OMP_NUM_THREADS=1", PYTHON, BASELINES / "sharing.py", *words)
    return dict(json.loads(run.output))


def cars(_: Bench) -> Figures:
    found = _measure("cars")
    yield Figure("50 cars over 24 hours, sums until `converged`", found["sums"], most=200)
    yield Figure("relative excess of the cost over HiGHS's, or of the load over a limit", found["fault"], most=1e-8)
    yield Figure("ADMM at the best of six weights, sums to 1e-8 (stopped at 10,000)", found["admm"])


def plans(_: Bench) -> Figures:
    found = _measure("plans", 8)
    yield Figure("of 8 seeded linear plans, verdicts that HiGHS confirms", found["right"])
    yield Figure("false verdicts", found["false"], most=0)


def poses(_: Bench) -> Figures:
    few, many = _measure("poses", 20), _measure("poses", 200)
    yield Figure("5 robots with 200 poses each, largest difference from the pooled answer", many["error"], most=1e-6)
    yield Figure("the whole of `frost.minimize`, one robot after another", many["seconds"], "s")
    yield Figure("pooled Gauss-Newton with scipy's sparse solver", many["scipy"], "s")
    for each, found in (20, few), (200, many):
        yield Figure(f"{each} poses each, rounds", found["rounds"])
        yield Figure(f"{each} poses each, bytes that a robot sends in a round", found["bytes"] / found["rounds"])
