"""Round rate, solve time and start-up, each beside its baseline."""
import json
import math
import os
import socket
from pathlib import Path
from statistics import median

from bench.figures import Figure, Figures
from bench.harness import ROOT, TODAY, Bench, Missing, execute, need, ratio

BASELINES = ROOT / "benchmark" / "baselines"
PYTHON = "/usr/bin/python3"  # The one that sees Debian's packages.
ROUNDS = 150_000
STEP = 2e-5


def _free_port() -> int:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def rate(bench: Bench) -> Figures:
    """Eight processes on a ring, as in the bare loop; Frost encrypts."""
    need("cc", "gcc")
    need("mpirun", "openmpi-bin python3-mpi4py python3-numpy")
    heart = bench.file("heart_scale")
    execute("cc", "-O2", "-o", bench.scratch / "bare", BASELINES / "bare_broadcast.c")

    def bare() -> float:
        return float(execute(bench.scratch / "bare", 8, 40_000, _free_port()).output)

    def mpi() -> float:
        return float(execute(
            "mpirun", *(["--allow-run-as-root"] if os.geteuid() == 0 else []), "--oversubscribe", "-n", 8,
            "--mca", "btl", "tcp,self", "--mca", "btl_tcp_if_include", "lo", "--mca", "oob_tcp_if_include", "lo",
            PYTHON, BASELINES / "mpi_frost.py", heart, 20_000, STEP).output)

    def frost(launcher: Path) -> float:
        run = bench.frost("run", "--data", heart, "--agents", 8, "--topology", "ring", "--step", STEP,
                          "--tolerance", 0, "--max-rounds", ROUNDS, launcher=launcher)
        return float(ROUNDS / run.summary["solve_seconds"])

    # The contestants take turns, so that a machine whose speed drifts treats them alike.
    in_c, before, today, in_mpi = zip(*((bare(), frost(bench.release), frost(TODAY), mpi()) for _ in range(3)))
    yield Figure(f"Frost, over all {ROUNDS:,} rounds", median(today), "rounds/s")
    for name, theirs, least in (("the last release", before, 1), ("bare C broadcast loop", in_c, 0.7),
                                ("numpy over Open MPI's TCP", in_mpi, None)):
        yield Figure(name, median(theirs), "rounds/s")
        yield Figure(f"Frost / {name}", ratio(today, theirs), least=least)


def solve(bench: Bench) -> Figures:
    need("liblinear-train", "liblinear-tools")
    a9a = bench.file("a9a")
    pooled, runs, before = zip(*((
        execute("liblinear-train", "-q", "-s", 0, "-B", 1, "-e", 1e-8, a9a, bench.scratch / "liblinear.model").seconds,
        *(bench.frost("run", "--data", a9a, "--agents", 8, launcher=one) for one in (TODAY, bench.release)))
        for _ in range(5)))
    solving = [run.summary["solve_seconds"] for run in runs]
    yield Figure("Frost, whole command", median(run.process.seconds for run in runs), "s")
    yield Figure("Frost, `solve_seconds`", median(solving), "s")
    yield Figure("LIBLINEAR, whole command", median(pooled), "s")
    yield Figure("Frost's `solve_seconds` / LIBLINEAR", ratio(solving, pooled), most=2)
    yield Figure("`solve_seconds` / the last release", ratio(solving, [run.summary["solve_seconds"] for run in before]),
                 most=1)


def _distance(printed: str, estimate: list[float]) -> float:
    """Of the coefficients on a baseline's last line, relative to Frost's."""
    return math.dist(json.loads(printed.splitlines()[-1]), estimate) / math.hypot(*estimate)


def million(bench: Bench) -> Figures:
    if execute(PYTHON, "-c", "import pandas, sklearn", codes=(0, 1)).code:
        raise Missing("pandas or scikit-learn is not installed (Debian: python3-pandas python3-sklearn)")
    one, other = (bench.table(500_000, seed) for seed in (1, 2))
    pooled, runs, before = zip(*((
        execute(PYTHON, BASELINES / "pooled_sklearn.py", one, other),
        *(bench.frost("run", "--data", one, "--data", other, launcher=launcher) for launcher in (TODAY, bench.release)))
        for _ in range(7)))
    ours, theirs = [run.process.seconds for run in runs], [run.seconds for run in pooled]
    yield Figure("Frost, whole command", median(ours), "s")
    yield Figure("of which `solve_seconds`", median(run.summary["solve_seconds"] for run in runs), "s")
    yield Figure("pandas and scikit-learn, whole command", median(theirs), "s")
    yield Figure("Frost / pandas and scikit-learn", ratio(ours, theirs), most=1)
    yield Figure("the same in CPU time",
                 ratio([run.process.cpu_seconds for run in runs], [run.cpu_seconds for run in pooled]))
    yield Figure("Frost / the last release", ratio(ours, [run.process.seconds for run in before]), most=1)
    yield Figure("relative distance between the two answers", _distance(pooled[0].output, runs[0].estimate))


def _java(*words: object) -> list[object]:
    execute("mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-Pbenchmark", "-pl", "benchmark", "-am", "package")
    target = ROOT / "benchmark" / "target"
    return ["java", "-cp", f"{target / 'classes'}{os.pathsep}{(target / 'classpath.txt').read_text()}", *words]


def spark(bench: Bench) -> Figures:
    """MLlib stops on the change in loss, so it runs to its floor and its distance from the optimum is shown."""
    a9a = bench.file("a9a")
    runs = [bench.frost("run", "--data", a9a, "--agents", 8) for _ in range(3)]
    opens = [f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in ("sun.nio.ch", "java.nio", "java.lang.invoke")]
    theirs = execute(*_java(*opens, "frost.benchmark.SparkBaseline", a9a, 1e-15))
    ours = median(run.process.seconds for run in runs)
    yield Figure("Frost, whole command", ours, "s")
    yield Figure("Spark MLlib, `local[2]`, whole command", theirs.seconds, "s")
    yield Figure("Frost / Spark", ours / theirs.seconds, most=1)
    yield Figure("relative distance between the two answers", _distance(theirs.output, runs[0].estimate))


def start(bench: Bench) -> Figures:
    before, today = zip(*([
        bench.frost("run", "--data", bench.file("heart_scale"), "--agents", 8, launcher=launcher).process
        for launcher in (bench.release, TODAY)] for _ in range(5)))
    for what, unit, ours, theirs in (
            ("whole command", "s", [run.seconds for run in today], [run.seconds for run in before]),
            ("an agent's peak resident memory", "MiB",
             [run.child_peak_mib for run in today], [run.child_peak_mib for run in before])):
        yield Figure(f"Frost, {what}", median(ours), unit)
        yield Figure(f"the last release, {what}", median(theirs), unit)
        yield Figure("Frost / the last release", ratio(ours, theirs), most=1)
    yield Figure("`frost demo`, whole command", median(bench.frost("demo").process.seconds for _ in range(3)), "s",
                 most=20)


def kernels(bench: Bench) -> Figures:
    report = bench.scratch / "jmh.json"
    execute(*_java("org.openjdk.jmh.Main", "-prof", "gc", "-rf", "json", "-rff", report))
    for result in json.loads(report.read_text()):
        name = result["benchmark"].removeprefix("frost.benchmark.")
        allocated = result["secondaryMetrics"]["gc.alloc.rate.norm"]["score"]
        yield Figure(f"`{name}` (bytes allocated: {allocated:,.0f})", result["primaryMetric"]["score"], "µs")
