"""The rounds that frost-auto needs. They are simulated, and so the same on every machine."""
import itertools
import math
import random
from statistics import fmean
from typing import Any, Iterator

from bench.figures import Figure, Figures
from bench.harness import Bench

Links = list[tuple[int, int]]

# A run may take this many times the rounds of plain Newton steps on exact sums.
ALLOWANCE = 1.2


def _both_ways(pairs: Links) -> Links:
    return pairs + [(b, a) for a, b in pairs]


def _grid(side: int) -> Links:
    cells = range(side * side)
    return _both_ways([(k, k + 1) for k in cells if (k + 1) % side] + [(k, k + side) for k in cells[:-side]])


def _barbell(size: int) -> Links:
    """Two cliques, and a path of as many agents between them."""
    cliques = [pair for first in (0, 2 * size) for pair in itertools.combinations(range(first, first + size), 2)]
    return _both_ways(cliques + [(k, k + 1) for k in range(size - 1, 2 * size)])


def _diameter(links: Links, agents: int) -> float:
    longest = 0
    for source in range(agents):
        reached, steps = {source}, 0
        while len(reached) < agents:
            further = {to for sender, to in links if sender in reached} - reached
            if not further:
                return math.inf
            reached, steps = reached | further, steps + 1
        longest = max(longest, steps)
    return longest


def _radios(agents: int, diameter: int) -> Links:
    """The first seeded scattering over a square, with unequal ranges, that has this diameter."""
    def scatterings() -> Iterator[Links]:
        for seed in itertools.count(1):
            draw = random.Random(seed)
            radios = [((draw.random(), draw.random()), draw.uniform(0.15, 0.3)) for _ in range(agents)]
            yield [(a, b) for a, b in itertools.permutations(range(agents), 2)
                   if math.dist(radios[a][0], radios[b][0]) <= radios[a][1]]

    return next(links for links in scatterings() if _diameter(links, agents) == diameter)


def _bytes(summary: dict[str, Any]) -> float:
    return fmean(agent["network"]["bytes_sent"] for agent in summary["agents"])


def rounds(bench: Bench) -> Figures:
    """Rows are sorted by label before they are split, which is the hardest split."""
    heart: list[object] = ["--data", bench.file("heart_scale")]
    wdbc: list[object] = ["--data", bench.file("wdbc.data"), "--label", 2, "--ignore", 1]
    # The last number is what those take, in a numpy prototype.
    cases: list[tuple[str, list[object], str | Links, int, int]] = [
        ("heart_scale, `complete`", heart, "complete", 8, 8),
        ("wdbc, `complete`", wdbc, "complete", 8, 12),
        ("wdbc, `exponential`", wdbc, "exponential", 8, 78),
        ("wdbc, `ring`", wdbc, "ring", 8, 84),
        ("wdbc, `ring`", wdbc, "ring", 32, 372),
        ("wdbc, `skewed`", wdbc, "skewed", 40, 520),
        ("wdbc, 7 by 7 grid", wdbc, _grid(7), 49, 156),
        ("wdbc, two cliques of 10 and a path", wdbc, _barbell(10), 30, 182),
        ("wdbc, scattered radios", wdbc, _radios(50, 14), 50, 182),
        ("wdbc, `exponential`", wdbc, "exponential", 200, 156),
    ]
    for name, data, graph, agents, bare in cases:
        topology = graph if isinstance(graph, str) else bench.scratch / "links.txt"
        if not isinstance(graph, str):
            (bench.scratch / "links.txt").write_text("".join(f"{sender} {to}\n" for sender, to in graph))
        job = ["simulate", *data, "--topology", topology, "--agents", agents, "--split", "sorted"]
        summary = bench.frost(*job).summary
        yield Figure(f"{name}, {agents} agents: R = {summary['pass_rounds']}, {summary['iterations']} iterations",
                     summary["rounds"], "rounds", most=ALLOWANCE * bare)
        if "grid" in name:
            yield Figure("the same, bytes that an agent sends", _bytes(summary), "bytes")
            before = bench.frost(*job, launcher=bench.release).summary
            yield Figure("the same / the last release", _bytes(summary) / _bytes(before), most=1)
    summary = bench.frost("simulate", "--data", bench.file("optdigits.tra"), "--label", "Class", "--model", "softmax",
                          "--agents", 4).summary
    yield Figure(f"digits, softmax, `complete`, 4 agents: R = {summary['pass_rounds']}, "
                 f"{summary['iterations']} iterations", summary["rounds"], "rounds", most=40)
