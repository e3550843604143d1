"""One car that charges overnight, on a feeder that it shares with the others.

The car's file has the energy that it needs in kWh, and its charger's power in kW.

    python3 car.py FILE
"""

import sys
from pathlib import Path

# Your own program needs no such line if frost_objective.py lies beside it.
sys.path.append(str(Path(__file__).resolve().parents[2] / "python"))
from frost_objective import share  # noqa: E402

TARIFFS = {"22:00": 0.30, "23:00": 0.22, "00:00": 0.14, "01:00": 0.10, "02:00": 0.12, "03:00": 0.18}
FEEDER = 12
need, charger = map(float, Path(sys.argv[1]).read_text().split())


def respond(prices: list[float], near: list[float], weight: float) -> list[float]:
    wishes = [wish - (tariff + price) / weight for wish, tariff, price in zip(near, TARIFFS.values(), prices)]

    def charge(lift: float) -> list[float]:
        return [min(max(wish + lift, 0), charger) for wish in wishes]

    # All hours are lifted alike, until the car gets what it needs.
    low, high = -max(wishes), charger - min(wishes)
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if sum(charge(middle)) < need else (low, middle)
    return charge(high)


plan = share(respond, limits=[FEEDER] * len(TARIFFS), names=list(TARIFFS))
if plan is not None and plan.outcome == "converged":
    print(f"charges {sum(plan):.1f} kWh:", *(f"{power:.1f}" for power in plan))
