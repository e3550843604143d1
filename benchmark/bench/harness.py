"""Runs commands, and takes their time and memory."""
import json
import math
import random
import resource
import shutil
import subprocess
import threading
import time
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import median
from typing import Any, Sequence

ROOT = Path(__file__).resolve().parents[2]
TODAY = ROOT / "frost"
LAST_RELEASE = "0.3.0"
LONGEST_SECONDS = 900


class Missing(Exception):
    """Something that a part needs is not there."""


@dataclass
class Run:
    seconds: float
    cpu_seconds: float
    code: int
    output: str
    peak_mib: float
    child_peak_mib: float


@dataclass
class FrostRun:
    process: Run
    summary: dict[str, Any]
    estimate: list[float]


def need(program: str, package: str) -> None:
    if not shutil.which(program):
        raise Missing(f"{program} is not installed (Debian: {package})")


def _note_peaks(pid: int, peaks: dict[int, float]) -> None:
    try:
        children = [int(child) for task in Path(f"/proc/{pid}/task").iterdir()
                    for child in (task / "children").read_text().split()]
        for each in [pid, *children]:
            for line in Path(f"/proc/{each}/status").read_text().splitlines():
                if line.startswith("VmHWM"):
                    peaks[each] = int(line.split()[1]) / 1024
    except OSError:
        pass  # A process has just ended.


def _children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def execute(*words: object, codes: tuple[int, ...] = (0,), sample_seconds: float = 0.1) -> Run:
    command = [str(word) for word in words]
    peaks: dict[int, float] = {}
    done = threading.Event()
    began, cpu_before = time.monotonic(), _children_cpu_seconds()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, cwd=ROOT) as process:
        def sample() -> None:
            while not done.wait(sample_seconds):
                _note_peaks(process.pid, peaks)

        threading.Thread(target=sample, daemon=True).start()
        try:
            output, errors = process.communicate(timeout=LONGEST_SECONDS)
        finally:
            done.set()
            process.kill()
    seconds = time.monotonic() - began
    if process.returncode not in codes:
        raise subprocess.SubprocessError(f"{command[0]} exited with {process.returncode}: {(output + errors)[-800:]}")
    own = peaks.pop(process.pid, 0.0)
    return Run(seconds, _children_cpu_seconds() - cpu_before, process.returncode, output, own,
               max(peaks.values(), default=0.0))


@dataclass
class Bench:
    data: Path
    scratch: Path

    def file(self, name: str) -> Path:
        if not (self.data / name).exists():
            raise Missing(f"{self.data} has no {name}")
        return self.data / name

    def table(self, rows: int, seed: int = 1) -> Path:
        """A generated CSV file: 20 normal columns with four decimals, and a logistic label."""
        path = self.scratch / f"rows-{rows}-{seed}.csv"
        if not path.exists():
            draw = random.Random(seed)
            with path.open("w") as file:
                file.write(",".join(f"x{j}" for j in range(20)) + ",label\n")
                for _ in range(rows):
                    row = [draw.gauss(0, 1) for _ in range(20)]
                    file.write(("%.4f," * 20 + "%d\n") % (*row, draw.random() < 1 / (1 + math.exp(-sum(row) / 4))))
        return path

    @cached_property
    def release(self) -> Path:
        """The launcher of the last release, built and with its class-data archive made."""
        folder = execute(ROOT / ".ci" / "release", LAST_RELEASE).output.strip()
        launcher = Path(folder, "cli", "target", "frost", "bin", "frost")
        self.frost("demo", launcher=launcher)
        return launcher

    def frost(self, *words: object, launcher: Path = TODAY) -> FrostRun:
        out = self.scratch / "out"
        process = execute("sh", launcher, *words, "--out", out, codes=(0, 3) if "--tolerance" in words else (0,))
        model = json.loads((out / "model.json").read_text())
        return FrostRun(process, json.loads((out / "summary.json").read_text()),
                        model["coefficients"][0] + model["intercepts"])


def ratio(ours: Sequence[float], theirs: Sequence[float]) -> float:
    """The median over pairs that were measured one after the other."""
    return median(a / b for a, b in zip(ours, theirs, strict=True))
