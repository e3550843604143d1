"""More agents, more rows and more features."""
import random
from statistics import median

from bench.figures import Figure, Figures
from bench.harness import TODAY, Bench, ratio


def processes(bench: Bench) -> Figures:
    run = bench.frost("run", "--data", bench.file("heart_scale"), "--agents", 50, "--topology", "random:0.1")
    yield Figure("whole command", run.process.seconds, "s")
    yield Figure("of which `solve_seconds`", run.summary["solve_seconds"], "s")


def agents(bench: Bench) -> Figures:
    before, today = zip(*([
        bench.frost("simulate", "--data", bench.table(100_000), "--agents", 1000, launcher=launcher).process.seconds
        for launcher in (bench.release, TODAY)] for _ in range(2)))
    yield Figure("Frost, whole command", median(today), "s", most=60)
    yield Figure("the last release", median(before), "s")
    yield Figure("Frost / the last release", ratio(today, before), most=1)


def features(bench: Bench) -> Figures:
    """Like words in documents: each row has a few of very many, and the label follows some common ones."""
    draw = random.Random(1)
    path = bench.scratch / "wide.svm"
    with path.open("w") as file:
        for _ in range(4000):
            common = draw.sample(range(1, 101), 10)
            indices = sorted([*common, *draw.sample(range(101, 10**6), 40), 10**6])
            label = sum(index % 2 for index in common) + draw.gauss(0, 1) > 5
            file.write(f"{label:d} {' '.join(f'{index}:1' for index in indices)}\n")
    today, before = (bench.frost("simulate", "--data", path, "--agents", 2, launcher=launcher).process
                     for launcher in (TODAY, bench.release))
    yield Figure("whole command", today.seconds, "s")
    yield Figure("peak resident memory", today.peak_mib, "MiB", most=2000)
    yield Figure("the same with the last release", before.peak_mib, "MiB")


def traffic(bench: Bench) -> Figures:
    """From the difference between two runs, by when y has left the frames."""
    def sent(topology: str, count: int, rounds: int) -> int:
        run = bench.frost("simulate", "--data", bench.file("heart_scale"), "--topology", topology, "--agents", count,
                          "--step", 1e-5, "--tolerance", 0, "--max-rounds", rounds)
        return int(run.summary["agents"][0]["network"]["bytes_sent"])

    for topology, count in (("ring", 8), ("complete", 8), ("exponential", 128)):
        yield Figure(f"`{topology}`, {count} agents",
                     (sent(topology, count, 2000) - sent(topology, count, 1000)) / 1000, "bytes")


def rows(bench: Bench) -> Figures:
    small, large = (bench.frost("run", "--data", bench.table(count), "--agents", 8) for count in (10**5, 10**6))
    yield Figure("a million rows, whole command", large.process.seconds, "s")
    for what, more, fewer in (
            ("whole command", large.process.seconds, small.process.seconds),
            ("`solve_seconds`", large.summary["solve_seconds"], small.summary["solve_seconds"]),
            ("memory of the largest agent", large.process.child_peak_mib, small.process.child_peak_mib),
            ("memory of the process that splits the file", large.process.peak_mib, small.process.peak_mib)):
        yield Figure(f"{what}, a million rows / 100,000", more / fewer, most=12)
