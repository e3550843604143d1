"""Measures Frost beside its baselines."""
import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path

from bench import figures, follow, network, package, rounds, scale, sharing, speed
from bench.harness import Bench, Missing

USUAL = {
    "rounds": rounds.rounds, "solve": speed.solve, "million": speed.million, "latency": network.latency,
    "relay": network.relay, "separate": network.separate, "rate": speed.rate, "start": speed.start, "agents": scale.agents,
}
FURTHER = {
    "processes": scale.processes, "rows": scale.rows, "features": scale.features, "traffic": scale.traffic,
    "loss": network.loss, "spark": speed.spark, "kernels": speed.kernels, "follow": follow.follow,
    "ontime": follow.ontime,
    "cars": sharing.cars, "plans": sharing.plans, "poses": sharing.poses,
    "warm": package.warm, "python": package.python, "method": package.method,
}
PARTS = USUAL | FURTHER


def main() -> int:
    parser = argparse.ArgumentParser(prog="benchmark/run", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder with heart_scale, a9a, wdbc.data and optdigits.tra")
    parser.add_argument("parts", nargs="*", help=f"by default {', '.join(USUAL)}; also {', '.join(FURTHER)}, or all")
    parser.add_argument("--write", type=Path, metavar="PAGE", help="put the figures into this page's marked tables")
    options = parser.parse_intermixed_args()
    if unknown := set(options.parts) - {*PARTS, "all"}:
        parser.error(f"there is no part {', '.join(sorted(unknown))}")
    caller = Path(os.environ["BENCHMARK_CALLER"])
    complete = True
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(caller / options.data, Path(scratch))
        bench.frost("demo")  # Builds, and makes the class-data archive.
        for name in PARTS if "all" in options.parts else options.parts or USUAL:
            print(f"\n{name}", flush=True)
            began = time.monotonic()
            try:
                measured = [figure.printed() for figure in PARTS[name](bench)]
            except (Missing, subprocess.SubprocessError) as problem:
                print(f"  not measured: {problem}")
                complete = False
                continue
            print(f"  (measured in {time.monotonic() - began:.0f} s)")
            if options.write:
                figures.write(caller / options.write, name, measured)
    return 0 if complete else 1


raise SystemExit(main())
