"""More agents, more rows, and the rounds that frost-auto needs."""
import math
import random
from pathlib import Path

from bench.harness import Bench, show


def processes(bench: Bench) -> None:
    run = bench.frost("run", "--data", bench.file("heart_scale"), "--agents", 50, "--topology", "random:0.1")
    show("50 processes, 10% of edges, converged in", run.process.seconds, "s")
    show("of which solving", run.summary["solve_seconds"], "s")


def agents(bench: Bench) -> None:
    table = _table(bench, 100_000)
    show("1,000 simulated agents, 100,000 rows by 20",
         bench.frost("simulate", "--data", table, "--agents", 1000).process.seconds, "s", most=60)


def traffic(bench: Bench) -> None:
    """From the difference between two runs, by when y has left the frames."""
    def sent(topology: str, count: int, rounds: int) -> int:
        run = bench.frost("simulate", "--data", bench.file("heart_scale"), "--topology", topology, "--agents", count,
                          "--step", 1e-5, "--tolerance", 0, "--max-rounds", rounds)
        return int(run.summary["agents"][0]["network"]["bytes_sent"])

    for topology, count in (("ring", 8), ("complete", 8), ("exponential", 128)):
        show(f"an agent's bytes per round: {topology}, {count} agents",
             (sent(topology, count, 2000) - sent(topology, count, 1000)) / 1000, "bytes")


def _table(bench: Bench, count: int) -> Path:
    path = bench.scratch / f"{count}.csv"
    draw = random.Random(1)
    with path.open("w") as file:
        print(*(f"x{j}" for j in range(20)), "label", sep=",", file=file)
        for _ in range(count):
            row = [round(draw.gauss(0, 1), 4) for _ in range(20)]
            print(*row, int(draw.random() < 1 / (1 + math.exp(-sum(row) / 4))), sep=",", file=file)
    return path


def rows(bench: Bench) -> None:
    small, large = (bench.frost("run", "--data", _table(bench, count), "--agents", 8) for count in (10**5, 10**6))
    show("a million rows by 20, 8 processes, whole command", large.process.seconds, "s")
    show("  / a tenth of the rows", large.process.seconds / small.process.seconds, most=12)
    show("solve_seconds / a tenth of the rows", large.summary["solve_seconds"] / small.summary["solve_seconds"], most=12)
    show("largest agent's memory / a tenth of the rows", large.process.child_peak_mb / small.process.child_peak_mb, most=12)
    show("splitting process's memory / a tenth of the rows", large.process.peak_mb / small.process.peak_mb, most=12)


def rounds(bench: Bench) -> None:
    """Rows are sorted by label before they are split, which is the hardest split."""
    wdbc = ["--label", "2", "--ignore", "1"]
    cases: list[tuple[str, list[str], str, int]] = [
        ("heart_scale", [], "random:0.3", 8), ("wdbc.data", wdbc, "ring", 8), ("wdbc.data", wdbc, "ring", 32),
        ("wdbc.data", wdbc, "skewed", 40), ("wdbc.data", wdbc, "random:0.3", 200), ("a9a", [], "exponential", 8),
        ("longley.csv", ["--model", "linear", "--l2", "0", "--label", "TOTEMP", "--ignore", "Obs"], "ring", 4),
    ]
    for name, flags, topology, count in cases:
        summary = bench.frost("simulate", "--data", bench.file(name), *flags, "--topology", topology,
                              "--agents", count, "--split", "sorted").summary
        show(f"{name}, {topology}, {count} agents, {summary['iterations']} iterations", summary["rounds"], "rounds")
