"""Round rate, solve time and start-up, each beside its baseline."""
import json
import math
import os
import socket
from statistics import median

from bench.harness import ROOT, Bench, execute, need, ratio, show, typical

BASELINES = ROOT / "benchmark" / "baselines"
ROUNDS = 300_000
STEP = 2e-5


def _free_port() -> int:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def rate(bench: Bench) -> None:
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
            "/usr/bin/python3", BASELINES / "mpi_frost.py", heart, 20_000, STEP).output)

    def frost() -> tuple[float, float]:
        """Over the whole run, and over its second half, when the JIT has finished."""
        run = bench.frost("run", "--data", heart, "--agents", 8, "--topology", "ring", "--step", STEP,
                          "--tolerance", 0, "--max-rounds", ROUNDS)
        half, seconds = next(point for point in run.trace if point[0] >= ROUNDS / 2)
        return ROUNDS / run.summary["solve_seconds"], (ROUNDS - half) / (run.trace[-1][1] - seconds)

    # The contestants take turns, so that a machine whose speed drifts treats them alike.
    in_c, whole, steady, in_mpi = zip(*((bare(), *frost(), mpi()) for _ in range(3)))
    show("bare C broadcast loop", median(in_c), "rounds/s")
    show("numpy over Open MPI's TCP", median(in_mpi), "rounds/s")
    for label, ours in (("second half", steady), ("whole run", whole)):
        show(f"frost, {label} of {ROUNDS:,} rounds", median(ours), "rounds/s")
        show("  / C", ratio(ours, in_c), least=0.5)
        show("  / MPI", ratio(ours, in_mpi), least=2)


def solve(bench: Bench) -> None:
    need("liblinear-train", "liblinear-tools")
    a9a = bench.file("a9a")
    pooled, ours = zip(*((
        execute("liblinear-train", "-q", "-s", 0, "-B", 1, "-e", 1e-8, a9a, bench.scratch / "liblinear.model").seconds,
        bench.frost("run", "--data", a9a, "--agents", 8).summary["solve_seconds"]) for _ in range(7)))
    show("LIBLINEAR, whole run", median(pooled), "s")
    show("frost, solve_seconds", median(ours), "s")
    show("frost / LIBLINEAR", ratio(ours, pooled), most=4)


def _java(*words: object) -> list[object]:
    execute("mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-Pbenchmark", "-pl", "benchmark", "-am", "package")
    target = ROOT / "benchmark" / "target"
    return ["java", "-cp", f"{target / 'classes'}{os.pathsep}{(target / 'classpath.txt').read_text()}", *words]


def spark(bench: Bench) -> None:
    """MLlib stops on the change in loss, so it runs to its floor and its distance from the optimum is shown."""
    a9a = bench.file("a9a")
    runs = [bench.frost("run", "--data", a9a, "--agents", 8) for _ in range(3)]
    opens = [f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in ("sun.nio.ch", "java.nio", "java.lang.invoke")]
    theirs = execute(*_java(*opens, "frost.benchmark.SparkBaseline", a9a, 1e-15))
    ours = median(run.process.seconds for run in runs)
    distance = math.dist(json.loads(theirs.output.splitlines()[-1]), runs[0].estimate) / math.hypot(*runs[0].estimate)
    show("Spark MLlib, local[2], whole command", theirs.seconds, "s")
    show("its relative distance from Frost's answer", distance)
    show("frost, whole command", ours, "s")
    show("frost / Spark", ours / theirs.seconds, most=1)


def start(bench: Bench) -> None:
    runs = [bench.frost("run", "--data", bench.file("heart_scale"), "--agents", 8).process for _ in range(5)]
    show("frost run, 8 agents, whole command", median(run.seconds for run in runs), "s", most=5)
    show("largest agent, peak resident", max(run.child_peak_mb for run in runs), "MB", most=100)
    show("frost demo", typical(lambda: bench.frost("demo").process.seconds), "s", most=20)


def kernels(bench: Bench) -> None:
    report = bench.scratch / "jmh.json"
    execute(*_java("org.openjdk.jmh.Main", "-prof", "gc", "-rf", "json", "-rff", report))
    for result in json.loads(report.read_text()):
        name = result["benchmark"].removeprefix("frost.benchmark.")
        show(name, result["primaryMetric"]["score"], "us")
        show(name + ", allocated", round(result["secondaryMetrics"]["gc.alloc.rate.norm"]["score"]), "bytes")
