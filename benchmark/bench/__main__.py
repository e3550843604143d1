"""Measures Frost beside its baselines."""
import argparse
import os
import subprocess
import tempfile
from pathlib import Path

from bench import loss, scale, speed
from bench.harness import Bench, Missing

PARTS = {
    "rate": speed.rate, "solve": speed.solve, "spark": speed.spark, "start": speed.start, "kernels": speed.kernels,
    "processes": scale.processes, "agents": scale.agents, "rows": scale.rows, "traffic": scale.traffic,
    "rounds": scale.rounds, "loss": loss.loss,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="benchmark/run", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder with heart_scale, a9a, wdbc.data and longley.csv")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {', '.join(sorted(unknown))}")
    complete = True
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(os.environ["BENCHMARK_CALLER"], options.data), Path(scratch))
        bench.frost("demo")  # Builds, and makes the class-data archive.
        for name in options.parts or PARTS:
            print(f"\n{name}", flush=True)
            try:
                PARTS[name](bench)
            except (Missing, subprocess.SubprocessError) as problem:
                print(f"  not measured: {problem}")
                complete = False
    return 0 if complete else 1


raise SystemExit(main())
