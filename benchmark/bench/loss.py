"""Solve time under loss, on a bridge between network namespaces, where each host drops datagrams on its own."""
import json
import os
import subprocess
from contextlib import ExitStack
from statistics import median

from bench.harness import LONGEST_SECONDS, ROOT, Bench, Missing, execute, need, ratio, show

HOSTS = 8
PREFIX = f"frost-bench-{os.getpid()}"
HUB = f"{PREFIX}-hub"


def _build(cleanup: ExitStack) -> None:
    for name in [HUB, *(f"{PREFIX}-{k}" for k in range(HOSTS))]:
        execute("ip", "netns", "add", name)
        cleanup.callback(execute, "ip", "netns", "delete", name)
    execute("ip", "-n", HUB, "link", "add", "lan", "up", "type", "bridge")
    execute("ip", "-n", HUB, "address", "add", "10.77.0.100/24", "dev", "lan")
    for k in range(HOSTS):
        host = f"{PREFIX}-{k}"
        execute("ip", "-n", HUB, "link", "add", f"port{k}", "up", "master", "lan", "type", "veth",
                "peer", "eth0", "netns", host)
        execute("ip", "-n", host, "address", "add", f"10.77.0.{k + 1}/24", "dev", "eth0")
        execute("ip", "-n", host, "link", "set", "eth0", "up")


def _drop(percent: int) -> None:
    rule = f"udp dport 7447 numgen random mod 100 < {percent} drop;"
    for k in range(HOSTS):
        execute("ip", "netns", "exec", f"{PREFIX}-{k}", "nft", "flush ruleset; table inet lossy { chain arriving { "
                f"type filter hook input priority 0; {rule} }}; }}")


def _solve(bench: Bench, percent: int, flags: list[str]) -> float:
    def start(namespace: str, *words: object) -> "subprocess.Popen[bytes]":
        command = ["ip", "netns", "exec", namespace, ROOT / "frost", *words, "--key", bench.scratch / "loss.key"]
        return subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    _drop(percent)
    out = bench.scratch / "loss"
    started = [start(HUB, "coordinator", "--agents", HOSTS, "--listen", "10.77.0.100", "--out", out, "--fresh", *flags)]
    try:
        started += [start(f"{PREFIX}-{k}", "agent", "--coordinator", "10.77.0.100", "--name", k,
                          "--data", bench.scratch / f"part{k}") for k in range(HOSTS)]
        if code := started[0].wait(LONGEST_SECONDS):
            raise subprocess.SubprocessError(f"the coordinator exited with {code}")
    finally:
        for process in started:
            process.kill()
            process.wait()
    return float(json.loads((out / "summary.json").read_text())["solve_seconds"])


def loss(bench: Bench) -> None:
    need("nft", "nftables")
    if os.geteuid() != 0:
        raise Missing("network namespaces need root")
    execute(ROOT / "frost", "keygen", bench.scratch / "loss.key")
    jobs: list[tuple[str, str, list[str]]] = [
        ("heart_scale", "frost, ring", ["--topology", "ring", "--step", "3e-4", "--warm-up"]),
        ("a9a", "frost-auto", []),
    ]
    with ExitStack() as cleanup:
        _build(cleanup)
        for name, label, flags in jobs:
            lines = bench.file(name).read_text().splitlines(keepends=True)
            for k in range(HOSTS):
                (bench.scratch / f"part{k}").write_text("".join(lines[k::HOSTS]))
            clean, light, heavy = zip(*([_solve(bench, percent, flags) for percent in (0, 1, 10)] for _ in range(3)))
            show(f"{name}, {label}: no loss", median(clean), "s")
            show("  1% loss / no loss", ratio(light, clean), most=1.5)
            show("  10% loss / no loss", ratio(heavy, clean), most=5)
