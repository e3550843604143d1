"""One robot's map, which it joins to the others' at the doors that they have both seen.

A line of the robot's file says how far east and north one place lies from another. The dock is at (0, 0). The cost is
half the sum of the squared misses.

    python3 mapper.py FILE
"""

import csv
import sys
from pathlib import Path

# Your own program needs no such line if frost_objective.py lies beside it.
sys.path.append(str(Path(__file__).resolve().parents[2] / "python"))
from frost_objective import serve  # noqa: E402

AXES = "east", "north"
with open(sys.argv[1], newline="") as file:
    legs = [(f"{row['from']} {axis}", f"{row['to']} {axis}", float(row[axis]))
            for row in csv.DictReader(file) for axis in AXES]
names = list(dict.fromkeys(name for leg in legs for name in leg[:2] if not name.startswith("dock")))


def gradient(x: list[float]) -> list[float]:
    at, total = dict(zip(names, x)), dict.fromkeys(names, 0.0)
    for start, end, measured in legs:
        miss = at.get(end, 0) - at.get(start, 0) - measured
        for name, sign in (end, 1), (start, -1):
            if name in total:
                total[name] += sign * miss
    return list(total.values())


found = serve(gradient, names=names, shared=[name for name in names if name.startswith("door")], convex=True)
if found is not None and found.outcome == "converged":
    print(*(f"{name} {value:.2f}" for name, value in zip(names, found) if not name.startswith("door")), sep=", ")
