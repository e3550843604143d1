"""Solve time on plain, slow and lossy networks, with each agent in a network namespace of its own."""
import json
import os
import subprocess
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from typing import Any, Sequence

from bench.delay_line import DelayLine
from bench.figures import Figure, Figures
from bench.harness import LONGEST_SECONDS, TODAY, Bench, Missing, execute, need, ratio

PREFIX = f"frost-bench-{os.getpid()}"
HUB = f"{PREFIX}-hub"
HUB_ADDRESS = "10.77.0.100"
BROADCAST_ADDRESS = "10.77.0.255"
PORT = 7447
RELAY = f"{HUB_ADDRESS}:7449"
ROUND_TRIP_SECONDS = 0.04


def _namespaces(hosts: int, cleanup: ExitStack) -> dict[str, str]:
    """Makes the coordinator's namespace and one for each agent. Returns their addresses."""
    need("ip", "iproute2")
    if os.geteuid() != 0:
        raise Missing("network namespaces need root")
    addresses = {HUB: HUB_ADDRESS} | {f"{PREFIX}-{k}": f"10.77.0.{k + 1}" for k in range(hosts)}
    for name in addresses:
        execute("ip", "netns", "add", name)
        cleanup.callback(execute, "ip", "netns", "delete", name)
    return addresses


def _raise(namespace: str, device: str, address: str) -> None:
    execute("ip", "-n", namespace, "address", "add", f"{address}/24", "dev", device)
    execute("ip", "-n", namespace, "link", "set", device, "up")


def _bridged(hosts: int, cleanup: ExitStack, mtu: int = 1500) -> None:
    for k, (name, address) in enumerate(_namespaces(hosts, cleanup).items()):
        if name == HUB:
            execute("ip", "-n", HUB, "link", "add", "lan", "type", "bridge")
        else:
            execute("ip", "-n", HUB, "link", "add", f"port{k}", "up", "mtu", mtu, "master", "lan", "type", "veth",
                    "peer", "lan", "mtu", mtu, "netns", name)
        _raise(name, "lan", address)


def _delayed(hosts: int, cleanup: ExitStack) -> None:
    if not Path("/dev/net/tun").exists():
        raise Missing("the kernel offers no /dev/net/tun")
    line = DelayLine(ROUND_TRIP_SECONDS / 2)
    for k, (name, address) in enumerate(_namespaces(hosts, cleanup).items()):
        device = f"fb{os.getpid()}-{k}"
        line.plug(device)
        execute("ip", "link", "set", device, "netns", name)
        _raise(name, device, address)
    cleanup.enter_context(line)


def _drop(hosts: int, percent: int) -> None:
    rule = f"udp dport {PORT} numgen random mod 100 < {percent} drop;"
    for k in range(hosts):
        execute("ip", "netns", "exec", f"{PREFIX}-{k}", "nft", "flush ruleset; table inet lossy { chain arriving { "
                f"type filter hook input priority 0; {rule} }}; }}")


def lossy(hosts: int, percent: int, cleanup: ExitStack) -> None:
    _bridged(hosts, cleanup)
    _drop(hosts, percent)


def _dealt(bench: Bench, data: str, hosts: int) -> list[Path]:
    """A LIBSVM file's lines, dealt out over several files."""
    lines = bench.file(data).read_text().splitlines(keepends=True)
    parts = [bench.scratch / f"part{k}" for k in range(hosts)]
    for k, part in enumerate(parts):
        part.write_text("".join(lines[k::hosts]))
    return parts


def solve(bench: Bench, sites: list[Path], flags: list[str], launcher: Path = TODAY,
          agent_flags: Sequence[str] = (), agent_java: str = "") -> dict[str, Any]:
    """Runs the job with an agent for each file, and returns its summary."""
    def start(namespace: str, *words: object, java: str = "") -> "subprocess.Popen[bytes]":
        command = ["ip", "netns", "exec", namespace, "env", f"FROST_JAVA_OPTIONS={java}", "sh", launcher, *words,
                   "--key", key]
        return subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    key = bench.scratch / "network.key"
    key.unlink(missing_ok=True)
    execute("sh", launcher, "keygen", key)
    out = bench.scratch / "network"
    started = [start(HUB, "coordinator", "--agents", len(sites), "--listen", HUB_ADDRESS, "--out", out, "--fresh", *flags)]
    try:
        started += [start(HUB, "relay", "--listen", RELAY)] if RELAY in flags else []
        started += [start(f"{PREFIX}-{k}", "agent", "--coordinator", HUB_ADDRESS, "--name", k, "--data", site,
                          *agent_flags, java=agent_java) for k, site in enumerate(sites)]
        if code := started[0].wait(LONGEST_SECONDS):
            raise subprocess.SubprocessError(f"the coordinator exited with {code}")
    finally:
        for process in started:
            process.kill()
            process.wait()
    return dict(json.loads((out / "summary.json").read_text()))


def latency(bench: Bench) -> Figures:
    sites = _dealt(bench, "heart_scale", 16)
    with ExitStack() as cleanup:
        _delayed(len(sites), cleanup)
        today, before = (solve(bench, sites, ["--topology", "ring"], one) for one in (TODAY, bench.release))
    yield Figure(f"Frost, `solve_seconds` for {today['rounds']:,} rounds", today["solve_seconds"], "s")
    yield Figure(f"the last release, `solve_seconds` for {before['rounds']:,} rounds", before["solve_seconds"], "s")
    yield Figure("Frost / the last release", today["solve_seconds"] / before["solve_seconds"], most=1)


def relay(bench: Bench) -> Figures:
    """The relay stands beside the coordinator, so a frame takes a whole round trip from agent to agent."""
    execute("sh", TODAY, "demo", "--write-data", bench.scratch / "demo")
    sites = sorted((bench.scratch / "demo").iterdir())
    with ExitStack() as cleanup:
        _delayed(len(sites), cleanup)
        flags = ["--label", "failed", "--l2", "0", "--relay", RELAY]
        runs = [[solve(bench, sites, flags, one) for one in (TODAY, bench.release)] for _ in range(3)]
    today, before = zip(*([run["solve_seconds"] for run in pair] for pair in runs))
    yield Figure(f"the demo's data, `solve_seconds` for {runs[0][0]['rounds']} rounds", median(today), "s", most=2)
    yield Figure("the last release", median(before), "s")
    yield Figure("Frost / the last release", ratio(today, before), most=1)


def separate(bench: Bench) -> Figures:
    """The namespaces keep the loopback's large MTU, so that only the processes differ."""
    sites = _dealt(bench, "a9a", 8)
    files = [word for site in sites for word in ("--data", site)]
    with ExitStack() as cleanup:
        _bridged(len(sites), cleanup, mtu=65_000)
        before, today, local = zip(*((
            solve(bench, sites, [], bench.release)["solve_seconds"], solve(bench, sites, [])["solve_seconds"],
            bench.frost("run", *files).summary["solve_seconds"]) for _ in range(3)))
    yield Figure("`frost agent`, `solve_seconds`", median(today), "s")
    yield Figure("`frost agent` of the last release", median(before), "s")
    yield Figure("`frost run`", median(local), "s")
    yield Figure("`frost agent` / `frost run`", ratio(today, local))


def loss(bench: Bench) -> Figures:
    need("nft", "nftables")
    hosts = 8

    def seconds(data: str, flags: list[str], percent: int) -> float:
        _drop(hosts, percent)
        return float(solve(bench, _dealt(bench, data, hosts), flags)["solve_seconds"])

    jobs: list[tuple[str, str, list[str]]] = [
        ("heart_scale", "`frost`, `ring`", ["--topology", "ring", "--step", "3e-4", "--warm-up"]),
        ("a9a", "`frost-auto`", []),
    ]
    with ExitStack() as cleanup:
        _bridged(hosts, cleanup)
        for data, label, flags in jobs:
            clean, light, heavy = zip(*([seconds(data, flags, percent) for percent in (0, 1, 10)] for _ in range(3)))
            yield Figure(f"{data}, {label}: `solve_seconds` without loss", median(clean), "s")
            yield Figure(f"{data}: 1% loss / no loss", ratio(light, clean), most=1.5)
            yield Figure(f"{data}: 10% loss / no loss", ratio(heavy, clean), most=5)
