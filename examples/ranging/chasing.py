"""One robot's cost when a team that moves follows a beacon that moves.

The robot's file holds the centre of the circle that it drives. In each period it measures its distance from the beacon,
and its cost is half the square of the miss. The motion is made up here, where a real robot would read its sensors.

    python3 chasing.py FILE
"""

import math
import sys
from pathlib import Path

# Your own program needs no such line if frost_objective.py lies beside it.
sys.path.append(str(Path(__file__).resolve().parents[2] / "python"))
from frost_objective import serve  # noqa: E402

centre = [float(word) for word in Path(sys.argv[1]).read_text().split()]
place = centre
measured = 0.0


def advance(period: int, seconds: float) -> None:
    global place, measured
    place = [centre[0] + 5 * math.cos(seconds), centre[1] + 5 * math.sin(seconds)]
    measured = math.dist(place, (30 + 2 * seconds, 40 - seconds))


def value(beacon: list[float]) -> float:
    return (math.dist(beacon, place) - measured) ** 2 / 2


def gradient(beacon: list[float]) -> list[float]:
    distance = math.dist(beacon, place)
    return [(distance - measured) / distance * (there - here) for there, here in zip(beacon, place)]


def estimate(period: int, beacon: list[float]) -> None:
    print(f"period {period}: the beacon is at {beacon[0]:.2f} east, {beacon[1]:.2f} north")


serve(gradient, value=value, names=["east", "north"], start=[20, 20], advance=advance, estimate=estimate)
