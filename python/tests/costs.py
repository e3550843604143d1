"""Least-squares costs with a known minimum, and methods written in Python."""

import numpy as np

import frost


def squares(agents, size=3):
    """The costs, and the minimiser of their sum."""
    random = np.random.default_rng(1)
    a, b = random.normal(size=(agents, 6, size)), random.normal(size=(agents, 6))
    costs = [frost.Cost(lambda x, a=a, b=b: a.T @ (a @ x - b), dimension=size) for a, b in zip(a, b)]
    return costs, np.linalg.lstsq(a.reshape(-1, size), b.ravel(), rcond=None)[0]


class Frost(frost.Method):
    traits = ["learns_perron"]

    def start(self):
        self.z = self.term = self.gradient(self.x) / self.own_y

    def send(self):
        return self.x, self.z

    def receive(self, x, z):
        self.x = x - self.step * self.z
        term = self.gradient(self.x) / self.own_y
        self.z, self.term = z + (term - self.term), term


class Robust(frost.Method):
    """ADD-OPT on running totals."""

    weights = "column"
    traits = ["running_totals"]

    def start(self):
        self.y = self.g = self.gradient(self.x)
        self.total = self.share * np.concatenate([self.x, self.y, [1]])
        self.heard, self.news = np.zeros((self.agents, len(self.total))), 0

    def send(self):
        return self.total

    def hear(self, sender, total):
        self.news = self.news + (total - self.heard[sender])
        self.heard[sender] = total

    def receive(self, _):
        size = len(self.x)
        u, v = self.news[:size] - self.step * self.y, self.news[-1]
        self.x = u / v
        g = self.gradient(self.x)
        self.y, self.g = self.news[size:-1] + g - self.g, g
        self.total, self.news = self.total + self.share * np.concatenate([u, self.y, [v]]), 0
