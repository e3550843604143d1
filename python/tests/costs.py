"""Least-squares costs with a known minimum, and methods written in Python."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

import frost

Array = NDArray[Any]


def _gradient(a: Array, b: Array, x: Any) -> Any:
    return a.T @ (a @ x - b)


def squares(agents: int, size: int = 3) -> tuple[list[frost.Cost], Array]:
    """The costs, and the minimiser of their sum."""
    random = np.random.default_rng(1)
    a, b = random.normal(size=(agents, 6, size)), random.normal(size=(agents, 6))
    costs = [frost.Cost(partial(_gradient, *rows), dimension=size) for rows in zip(a, b)]
    return costs, np.linalg.lstsq(a.reshape(-1, size), b.ravel(), rcond=None)[0]


class Frost(frost.Method):
    traits = ["learns_perron"]

    def start(self) -> None:
        self.z = self.term = self.gradient(self.x) / self.own_y

    def send(self) -> tuple[Array, Array]:
        return self.x, self.z

    def receive(self, x: Array, z: Array) -> None:
        self.x = np.subtract(x, self.step * self.z)
        term: Array = self.gradient(self.x) / self.own_y
        self.z, self.term = z + (term - self.term), term


class Robust(frost.Method):
    """ADD-OPT on running totals."""

    weights = "column"
    traits = ["running_totals"]

    def start(self) -> None:
        self.y = self.g = self.gradient(self.x)
        self.total: Array = self.share * np.concatenate([self.x, self.y, [1]])
        self.heard, self.news = np.zeros((self.agents, len(self.total))), np.zeros_like(self.total)

    def send(self) -> Array:
        return self.total

    def hear(self, sender: int, total: Array) -> None:
        self.news += total - self.heard[sender]
        self.heard[sender] = total

    def receive(self, _: Array) -> None:
        size = len(self.x)
        u, v = self.news[:size] - self.step * self.y, self.news[-1]
        self.x = u / v
        g = self.gradient(self.x)
        self.y, self.g = self.news[size:-1] + g - self.g, g
        self.total += self.share * np.concatenate([u, self.y, [v]])
        self.news[:] = 0
