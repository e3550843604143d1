"""Flags, and what a call leaves behind."""

import datetime
import os
import signal
import stat
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import numpy as np

import frost
from frost._flags import flags

ENDLESS = """
import frost, signal, sites
signal.signal(signal.SIGINT, signal.default_int_handler)
frost.fit("ill ~ age", sites.split(sites.patients(), 2), processes=True, algorithm="frost", tolerance=0, max_rounds=1e9,
          tick_rounds=1, tick_interval=0.2)
"""


def processes_that_use(folder: str) -> list[str]:
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if f"TMPDIR={folder}".encode() in (process / "environ").read_bytes():
                found.append(process.name)
        except OSError:
            pass  # It has ended, or is another user's.
    return found


class CommandTest(unittest.TestCase):
    def test_keyword_arguments_become_flags(self) -> None:
        self.assertEqual(
            flags({"max_rounds": 1e5, "l2": np.float64(0.1), "one_way": True, "open": False, "seed": None, "header": False,
                   "step": np.array([0.5, 0]), "reference": {"a": "x", "b": 2}, "delay": datetime.timedelta(milliseconds=5),
                   "bounds": {"a": (0, None), "b": (-np.inf, 1.5)}, "test": [Path("a,b"), "-c"]}),
            ["--max-rounds=100000", "--l2=0.1", "--one-way", "--header=no", "--step=0.5,0", "--reference=a=x",
             "--reference=b=2", "--delay=0.005", "--bounds=a=0:,b=:1.5", "--test=a,b", "--test=-c"])
        for value in print, "a\0":
            self.assertRaises(frost.FrostError, flags, {"label": value})

    def test_ctrl_c_leaves_nothing_behind(self) -> None:
        self.assertIn("KeyboardInterrupt", self.interrupt(signal.SIGINT, seconds_to_clear=0))

    def test_a_killed_python_leaves_nothing_behind(self) -> None:
        self.interrupt(signal.SIGKILL, seconds_to_clear=60)

    def interrupt(self, number: int, seconds_to_clear: int) -> str:
        package = str(Path(frost.__file__).resolve().parents[1])
        with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
                [sys.executable, "-c", ENDLESS], cwd=Path(__file__).parent, stderr=subprocess.PIPE, text=True,
                env={**os.environ, "TMPDIR": folder, "PYTHONPATH": package}) as python:
            try:
                assert python.stderr
                self.assertTrue(any("Round" in line for line in python.stderr), "It showed no progress.")
                copies, = Path(folder).iterdir()
                self.assertEqual(stat.S_IMODE(copies.stat().st_mode), 0o700)
                self.assertGreaterEqual(len(processes_that_use(folder)), 4)
                python.send_signal(number)
                said = python.communicate(timeout=60)[1]
            finally:
                python.kill()
            deadline = time.monotonic() + seconds_to_clear
            while processes_that_use(folder) and time.monotonic() < deadline:
                time.sleep(0.1)
            self.assertEqual((processes_that_use(folder), os.listdir(folder)), ([], []))
            return said
