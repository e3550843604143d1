"""Eight agents with Python costs follow a moving target on a lossy network."""
import sys
from contextlib import ExitStack
from statistics import median, quantiles

from bench import network
from bench.figures import Figure, Figures
from bench.harness import ROOT, Bench, need

AGENTS = 8
PERIODS = 600
LOSS_PERCENT = 20

# The offsets are symmetric about zero, so the optimum is the target itself.
COST = """
import math, sys, time
sys.path.append(sys.argv[1])
from frost_objective import serve

offset = float(open(sys.argv[2]).read())
log = open(sys.argv[2] + ".log", "w", buffering=1)

def advance(period, seconds):
    global target, began
    target = [9 + math.sin(seconds), 9 + math.cos(seconds), 5 + seconds / 10, 5 - math.sin(seconds / 3)]
    began = seconds, time.monotonic()

def estimate(period, x):
    print(*began, time.monotonic(), math.dist(x, target), file=log)

serve(lambda x: [math.sinh(a - b - offset) for a, b in zip(x, target)], start=[9, 10, 5, 5], convex=True,
      advance=advance, estimate=estimate)
"""


def follow(bench: Bench) -> Figures:
    need("nft", "nftables")
    program = bench.scratch / "target.py"
    program.write_text(COST)
    sites = [bench.scratch / f"offset{k}" for k in range(AGENTS)]
    for k, site in enumerate(sites):
        site.write_text(str((k - (AGENTS - 1) / 2) / AGENTS))
    with ExitStack() as cleanup:
        network.lossy(AGENTS, LOSS_PERCENT, cleanup)
        summary = network.solve(bench, sites, ["--follow", "100ms", "--periods", str(PERIODS)],
                                agent_flags=["--objective-command", f"{sys.executable} -B {program} {ROOT / 'python'}"])
    logs = [[[float(word) for word in line.split()] for line in site.with_suffix(".log").read_text().splitlines()]
            for site in sites]
    # No agent begins a period early, so the earliest beginning shows when the job began.
    origin = min(began - seconds for log in logs for seconds, began, _, _ in log)
    delays = [1000 * max(told - origin - seconds for seconds, _, told, _ in period) for period in zip(*logs)]
    yield Figure(f"late periods, of {PERIODS}", 100 * summary["late_periods"] / summary["periods"], "%", most=1)
    yield Figure("from a period's start to its x at every agent, median", median(delays), "ms")
    yield Figure("the same, 99th percentile", quantiles(delays, n=100)[-1], "ms")
    yield Figure("largest distance from a period's true optimum", max(line[3] for log in logs for line in log))
    yield Figure("rounds in a period", summary["rounds"] / summary["periods"])
