"""Runs commands, and takes their time and memory."""
import csv
import json
import shutil
import subprocess
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any, Callable, Sequence

ROOT = Path(__file__).resolve().parents[2]
LONGEST_SECONDS = 900


class Missing(Exception):
    """Something that a part needs is not there."""


@dataclass
class Run:
    seconds: float
    output: str
    peak_mb: float
    child_peak_mb: float


@dataclass
class FrostRun:
    process: Run
    summary: dict[str, Any]
    estimate: list[float]
    trace: list[tuple[int, float]]  # The round and the seconds at each tick.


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


def execute(*words: object, codes: tuple[int, ...] = (0,), sample_seconds: float = 0.2) -> Run:
    command = [str(word) for word in words]
    peaks: dict[int, float] = {}
    done = threading.Event()
    began = time.monotonic()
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
    return Run(seconds, output, own, max(peaks.values(), default=0.0))


@dataclass
class Bench:
    data: Path
    scratch: Path

    def file(self, name: str) -> Path:
        if not (self.data / name).exists():
            raise Missing(f"{self.data} has no {name}")
        return self.data / name

    def frost(self, *words: object) -> FrostRun:
        out = self.scratch / "out"
        process = execute(ROOT / "frost", *words, "--out", out, codes=(0, 3) if "--tolerance" in words else (0,))
        model = json.loads((out / "model.json").read_text())
        ticks = csv.DictReader((out / "trace.csv").read_text().splitlines())
        return FrostRun(process, json.loads((out / "summary.json").read_text()),
                        model["coefficients"][0] + model["intercepts"],
                        [(int(tick["round"]), float(tick["seconds"])) for tick in ticks])


def typical(measure: Callable[[], float], repeats: int = 3) -> float:
    return median(measure() for _ in range(repeats))


def ratio(ours: Sequence[float], theirs: Sequence[float]) -> float:
    """The median over pairs that were measured one after the other."""
    return median(a / b for a, b in zip(ours, theirs, strict=True))


def show(what: str, value: float, unit: str = "", least: float | None = None, most: float | None = None) -> None:
    verdict = ""
    if least is not None:
        verdict = f"{'met' if value >= least else 'MISSED'}: at least {least:g}"
    if most is not None:
        verdict = f"{'met' if value <= most else 'MISSED'}: at most {most:g}"
    figure = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    print(f"  {what:58}{figure:>10} {unit:9}{verdict}", flush=True)
