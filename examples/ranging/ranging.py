"""One robot's cost when a team locates a beacon from distances alone.

A line of the robot's file says where the robot stood, and how far away the beacon was: east, north, range. The cost is
half the sum of the squared misses. It is not convex, so the run needs a rough guess to start from.

    python3 ranging.py EAST NORTH FILE
"""

import csv
import math
import sys
from pathlib import Path

# Your own program needs no such line if frost_objective.py lies beside it.
sys.path.append(str(Path(__file__).resolve().parents[2] / "python"))
from frost_objective import serve  # noqa: E402

guess = [float(sys.argv[1]), float(sys.argv[2])]
with open(sys.argv[3], newline="") as file:
    readings = [(float(row["east"]), float(row["north"]), float(row["range"])) for row in csv.DictReader(file)]


def value(beacon: list[float]) -> float:
    return sum((math.dist(beacon, (east, north)) - measured) ** 2 for east, north, measured in readings) / 2


def gradient(beacon: list[float]) -> list[float]:
    total = [0.0, 0.0]
    for east, north, measured in readings:
        distance = math.dist(beacon, (east, north))
        # Just where the robot stood, the distance has no gradient.
        pull = (distance - measured) / distance if distance else 0.0
        total[0] += pull * (beacon[0] - east)
        total[1] += pull * (beacon[1] - north)
    return total


beacon = serve(gradient, value=value, names=["east", "north"], start=guess)
if beacon is not None and beacon.outcome == "converged":
    print(f"the beacon is at {beacon[0]:.2f} east, {beacon[1]:.2f} north")
