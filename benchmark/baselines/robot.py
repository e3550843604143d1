"""One robot of a team that follows a target, either as Frost's program or in a bare loop over UDP.

    robot.py FILE                                    answers an agent
    robot.py FILE ADDRESS PORT START PERIOD PERIODS  broadcasts by itself, from the time START on

FILE is JSON with the robot's cost, ID and team size. FILE.log gets a line for each period.
"""
import json
import math
import select
import socket
import struct
import sys
import time
from pathlib import Path
from typing import Iterable, Iterator

sys.path.append(str(Path(__file__).resolve().parents[2] / "python"))
from frost_objective import serve  # noqa: E402

Vector = list[float]
BEACONS = [(0, 0), (20, 0), (0, 20), (20, 20), (10, -5)]
TOLERANCE = 1e-8
SPACING = 6e-6
RESEND_SECONDS = 0.002
PATIENCE_SECONDS = 10


class Robot:
    """With the cost "range" it measures its distance from a target in the plane. With "sinh" it has 4 parameters."""

    def __init__(self, file: str) -> None:
        own = json.loads(Path(file).read_text())
        self.ranges, self.id, self.team = own["cost"] == "range", own["id"], own["team"]
        self.start: Vector = [14, 10] if self.ranges else [9, 10, 5, 5]
        self.log: list[dict[str, float]] = []
        self.advance(0, 0)

    def advance(self, period: int, seconds: float) -> None:
        self.facts = {"seconds": seconds, "began": time.monotonic(), "calls": 0, "datagrams": 0, "sums": 0, "own": 0}
        if self.ranges:
            self.target = [10 + 5 * math.cos(period / 50), 10 + 5 * math.sin(period / 50)]
            self.measured = math.dist(BEACONS[self.id], self.target)
        else:
            self.target = [9 + math.sin(seconds), 9 + math.cos(seconds), 5 + seconds / 10, 5 - math.sin(seconds / 3)]

    def gradient(self, x: Vector) -> Vector:
        began = time.monotonic()
        if self.ranges:
            own = BEACONS[self.id]
            gradient = [(1 - self.measured / math.dist(x, own)) * (a - b) for a, b in zip(x, own)]
        else:
            # The offsets are symmetric about zero, so the optimum is the target itself.
            offset = (self.id - (self.team - 1) / 2) / self.team
            gradient = [math.sinh(a - b - offset) for a, b in zip(x, self.target)]
        self.facts["own"] += time.monotonic() - began
        return gradient

    def estimate(self, period: int, x: Vector) -> None:
        self.facts.update(told=time.monotonic(), error=math.dist(x, self.target))
        self.log.append(self.facts)

    def counted(self, requests: Iterable[str]) -> Iterator[str]:
        for request in requests:
            yield request
            self.facts["calls"] += 1


class Radio:
    """Adds up one vector from each robot. One that waits sends its own again, and is answered by those ahead."""

    def __init__(self, robot: Robot, address: str, port: int) -> None:
        self.robot, self.address = robot, (address, port)
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        self.socket.bind(self.address)
        self.number = 0
        self.heard: dict[int, dict[int, Vector]] = {}
        self.sent: dict[int, Vector] = {}
        self.sent_at: dict[int, float] = {}

    def send(self, number: int, asks: bool) -> None:
        term = self.sent[number]
        self.socket.sendto(struct.pack(f"ii?{len(term)}d", self.robot.id, number, asks, *term), self.address)
        self.sent_at[number] = time.monotonic()
        self.robot.facts["datagrams"] += 1

    def listen(self, until: float) -> None:
        if not select.select([self.socket], [], [], max(0, until - time.monotonic()))[0]:
            return
        datagram = self.socket.recv(2000)
        sender, number, asks, *term = struct.unpack(f"ii?{len(datagram) // 8 - 2}d", datagram)
        if number >= self.number:
            self.heard.setdefault(number, {})[sender] = term
        elif asks and number in self.sent and time.monotonic() > self.sent_at[number] + RESEND_SECONDS / 2:
            self.send(number, asks=False)

    def rest(self, until: float) -> None:
        while time.monotonic() < until:
            self.listen(until)

    def total(self, term: Vector) -> Vector:
        self.sent[self.number] = term
        terms = self.heard.setdefault(self.number, {})
        terms[self.robot.id] = term
        self.send(self.number, asks=False)
        began = time.monotonic()
        while len(terms) < self.robot.team:
            self.listen(self.sent_at[self.number] + RESEND_SECONDS)
            if time.monotonic() > began + PATIENCE_SECONDS:
                raise TimeoutError("another robot has fallen silent")
            if time.monotonic() >= self.sent_at[self.number] + RESEND_SECONDS:
                self.send(self.number, asks=True)
        del self.heard[self.number]
        self.number += 1
        self.robot.facts["sums"] += 1
        return [sum(entries) for entries in zip(*(terms[k] for k in sorted(terms)))]


def derivatives(robot: Robot, x: Vector) -> Vector:
    """The gradient, and then the Hessian's rows from central differences."""
    term = robot.gradient(x)
    for i, entry in enumerate(x):
        h = SPACING * max(1, abs(entry))
        above, below = (robot.gradient([*x[:i], entry + move, *x[i + 1:]]) for move in (h, -h))
        term += [(a - b) / (2 * h) for a, b in zip(above, below)]
    return term


def newton_step(total: Vector, p: int) -> Vector:
    rows = [[*total[p * (i + 1):p * (i + 2)], total[i]] for i in range(p)]
    for i in range(p):
        pivot = [entry / rows[i][i] for entry in rows[i]]
        rows = [pivot if k == i else [a - row[i] * b for a, b in zip(row, pivot)] for k, row in enumerate(rows)]
    return [row[p] for row in rows]


def bare_loop(robot: Robot, radio: Radio, start: float, length: float, periods: int) -> None:
    x = robot.start
    for period in range(periods):
        radio.rest(start + period * length)
        robot.advance(period + 1, period * length)
        while True:
            step = newton_step(radio.total(derivatives(robot, x)), len(x))
            x = [a - b for a, b in zip(x, step)]
            if math.hypot(*step) <= TOLERANCE * math.hypot(*x):
                break
        robot.estimate(period + 1, x)
    radio.rest(time.monotonic() + 0.5)


def main() -> None:
    file, *loop = sys.argv[1:]
    robot = Robot(file)
    if loop:
        bare_loop(robot, Radio(robot, loop[0], int(loop[1])), float(loop[2]), float(loop[3]), int(loop[4]))
    else:
        sys.stdin = robot.counted(sys.stdin)  # type: ignore[assignment]
        serve(robot.gradient, start=robot.start, convex=not robot.ranges, advance=robot.advance, estimate=robot.estimate)
    Path(file + ".log").write_text(json.dumps(robot.log))


main()
