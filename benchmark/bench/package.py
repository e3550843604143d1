"""The Python package's wheel, whose runtime is the newest JDK's, beside the last release."""
import json
from functools import cache
from pathlib import Path
from statistics import median

from bench.figures import Figure, Figures
from bench.harness import ROOT, TODAY, Bench, Run, execute, ratio
from bench.speed import BASELINES, PYTHON

# It prints the seconds of the call, without those of Python's start and imports.
FIT = """
import sys, time, frost, pandas
sites = [pandas.read_csv(file) for file in sys.argv[2:]]
began = time.monotonic()
assert frost.fit(sys.argv[1], sites).converged
print(time.monotonic() - began)
"""


@cache
def _installed(scratch: Path) -> Path:
    """A virtual environment with the wheel."""
    venv, jdk = scratch / "venv", execute(ROOT / ".ci" / "newest-jdk").output.strip()
    execute(PYTHON, "-m", "venv", "--system-site-packages", venv)
    execute("env", f"JAVA_HOME={jdk}", venv / "bin" / "pip", "wheel", "--no-index", "--no-build-isolation", "--no-deps",
            "--wheel-dir", scratch, ROOT / "python")
    execute(venv / "bin" / "pip", "install", "--no-index", *scratch.glob("frost-*.whl"))
    return venv


def _launcher(bench: Bench) -> Path:
    launcher = next(_installed(bench.scratch).glob("lib/*/site-packages/frost/home/bin/frost"))
    bench.frost("demo", launcher=launcher)  # Makes the ahead-of-time cache.
    return launcher


def warm(bench: Bench) -> Figures:
    """Start-up and warm-up. The clone and the release run on the default Java."""
    launchers = _launcher(bench), TODAY, bench.release
    for what, data in ("heart_scale, whole command", "heart_scale"), ("a9a, `solve_seconds`", "a9a"):
        runs = list(zip(*([bench.frost("run", "--data", bench.file(data), "--agents", 8, launcher=one) for one in launchers]
                          for _ in range(7))))
        *ours, before = ([run.summary["solve_seconds"] if data == "a9a" else run.process.seconds for run in side]
                         for side in runs)
        yield Figure(f"{what}, the last release", median(before), "s")
        for name, seconds, side, most in zip(("the wheel", "a clone"), ours, runs, (0.7, None)):
            yield Figure(f"{what}, {name}", median(seconds), "s")
            yield Figure(f"{name} / the last release", ratio(seconds, before), most=most)
            yield Figure(f"{name} / the last release, in CPU time of the whole command",
                         ratio(*([run.process.cpu_seconds for run in one] for one in (side, runs[-1]))))


def python(bench: Bench) -> Figures:
    launcher, formula = _launcher(bench), "failed ~ hours + temperature + shift"
    execute("sh", launcher, "demo", "--write-data", bench.scratch / "plants")
    files = sorted((bench.scratch / "plants").glob("*.csv"))

    def fit() -> Run:
        return execute(_installed(bench.scratch) / "bin" / "python", "-c", FIT, formula, *files)

    def simulate() -> Run:
        data = [f"--data={file}" for file in files]
        return bench.frost("simulate", "--formula", formula, *data, launcher=launcher).process

    calls, commands = zip(*((float(fit().output.split()[-1]), simulate().seconds) for _ in range(7)))
    yield Figure(f"`frost.fit` of {len(files)} small frames", median(calls), "s")
    yield Figure("`frost simulate` of their files", median(commands), "s")
    yield Figure("`frost.fit` / `frost simulate`", ratio(calls, commands), most=1.5)
    yield Figure("the wheel", next(bench.scratch.glob("frost-*.whl")).stat().st_size / 1e6, "MB")


def method(bench: Bench) -> Figures:
    """With the clone's jar."""
    rates = json.loads(execute(PYTHON, "-B", BASELINES / "python_method.py").output)
    yield Figure("a plain numpy loop", rates["loop"], "rounds/s")
    for call in "compare", "minimize":
        yield Figure(f"a `frost.Method` in `{call}`", rates[call], "rounds/s")
        yield Figure(f"`{call}` / the loop", rates[call] / rates["loop"], is_detail=True)
