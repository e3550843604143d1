"""Teams of robots with Python costs follow a moving target, under Frost and in a bare loop."""
import json
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median, quantiles
from typing import Any, Sequence

from bench import network
from bench.figures import Figure, Figures
from bench.harness import LONGEST_SECONDS, ROOT, Bench, need

ROBOT = [sys.executable, "-B", str(ROOT / "benchmark" / "baselines" / "robot.py")]
EAGER_OPTIONS = ROOT / "cli" / "src" / "main" / "sh" / "eager.options"
START_UP_SECONDS = 2


@dataclass
class Periods:
    """What each robot noted in each period."""
    logs: list[list[dict[str, float]]]

    @staticmethod
    def read(sites: list[Path]) -> "Periods":
        return Periods([json.loads(Path(f"{site}.log").read_text()) for site in sites])

    def milliseconds_until(self, event: str) -> list[float]:
        """For each period, from its start until the event at the last robot."""
        # No robot begins a period early, so the earliest beginning shows when the job began.
        origin = min(line["began"] - line["seconds"] for log in self.logs for line in log)
        return [1000 * max(line[event] - origin - line["seconds"] for line in period) for period in zip(*self.logs)]

    def delay(self) -> float:
        return median(self.milliseconds_until("told"))

    def late_percent(self, length: float) -> float:
        return 100 * mean(delay > 1000 * length for delay in self.milliseconds_until("told"))

    def each(self, fact: str) -> list[float]:
        return [line[fact] for log in self.logs for line in log]


def _team(bench: Bench, cost: str, size: int) -> list[Path]:
    sites = [bench.scratch / f"{cost}{k}" for k in range(size)]
    for k, site in enumerate(sites):
        site.write_text(json.dumps({"cost": cost, "id": k, "team": size}))
    return sites


def _bare(sites: list[Path], hosts: Sequence[Sequence[str]], address: str, port: int, length: float,
          periods: int) -> Periods:
    plan = [address, port, time.monotonic() + START_UP_SECONDS, length, periods]
    robots = [subprocess.Popen([*host, *ROBOT, str(site), *map(str, plan)]) for host, site in zip(hosts, sites)]
    try:
        if any(robot.wait(LONGEST_SECONDS) for robot in robots):
            raise subprocess.SubprocessError("a robot of the bare loop failed")
    finally:
        for robot in robots:
            robot.kill()
    return Periods.read(sites)


def _sent(summary: dict[str, Any], counter: str) -> float:
    """By one agent in one period."""
    return float(mean(agent["network"][counter] for agent in summary["agents"]) / summary["periods"])


def _beside(summary: dict[str, Any], frost: Periods, bare: Periods, length: float, most_late: float,
            most_ratio: float | None) -> Figures:
    yield Figure(f"late periods, of {summary['periods']}", frost.late_percent(length), "%", most=most_late)
    yield Figure("the same in the bare loop", bare.late_percent(length), "%")
    yield Figure("periods that Frost skipped to catch up", summary["skipped_periods"])
    yield Figure("from a period's start to its x at every agent, median", frost.delay(), "ms")
    yield Figure("of which until every program's `advance`", median(frost.milliseconds_until("began")), "ms",
                 is_detail=True)
    yield Figure("of which in one program's `gradient`", 1000 * median(frost.each("own")), "ms", is_detail=True)
    yield Figure("the whole delay's 99th percentile", quantiles(frost.milliseconds_until("told"), n=100)[-1], "ms")
    yield Figure("the median in the bare loop", bare.delay(), "ms")
    yield Figure("Frost / the bare loop", frost.delay() / bare.delay(), most=most_ratio)
    yield Figure("largest distance from a period's true optimum", max(frost.each("error")))
    yield Figure("sums in a period", summary["rounds"] / summary["periods"])
    yield Figure("the same in the bare loop", mean(bare.each("sums")), is_detail=True)
    yield Figure("requests to a program in a period", mean(frost.each("calls")))
    yield Figure("datagrams from an agent in a period", _sent(summary, "datagrams_sent"))
    yield Figure("the same in the bare loop", mean(bare.each("datagrams")), is_detail=True)


def ontime(bench: Bench) -> Figures:
    length, periods = 0.02, 500
    sites = _team(bench, "range", 5)
    job = ["run", *(word for site in sites for word in ("--data", site)), "--objective-command", " ".join(ROBOT),
           "--follow", f"{length}s", "--periods", periods]
    summary, frost = bench.frost(*job).summary, Periods.read(sites)
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as reserved:
        reserved.bind(("127.0.0.1", 0))
        bare = _bare(sites, [[]] * len(sites), "127.255.255.255", reserved.getsockname()[1], length, periods)
    yield from _beside(summary, frost, bare, length, most_late=5, most_ratio=3)
    moving = bench.frost(*job, "--topology", "moving").summary
    yield Figure("with `--topology moving`: the median delay", Periods.read(sites).delay(), "ms")
    yield Figure("its rounds in a period", moving["rounds"] / moving["periods"])
    yield Figure("its bytes from an agent in a period", _sent(moving, "bytes_sent"))


def follow(bench: Bench) -> Figures:
    need("nft", "nftables")
    length, periods = 0.1, 600
    sites = _team(bench, "sinh", 8)
    with ExitStack() as cleanup:
        network.lossy(len(sites), 20, cleanup)
        summary = network.solve(bench, sites, ["--follow", f"{length}s", "--periods", str(periods)],
                                agent_flags=["--objective-command", " ".join(ROBOT)], agent_java=f"@{EAGER_OPTIONS}")
        frost = Periods.read(sites)
        hosts = [["ip", "netns", "exec", f"{network.PREFIX}-{k}"] for k in range(len(sites))]
        bare = _bare(sites, hosts, network.BROADCAST_ADDRESS, network.PORT, length, periods // 3)
    yield from _beside(summary, frost, bare, length, most_late=1, most_ratio=None)
