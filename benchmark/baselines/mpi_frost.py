"""FROST in numpy over MPI, on a ring. Prints rounds per second. Usage: mpi_frost.py LIBSVM ROUNDS STEP"""
import sys
import time

import numpy as np
from mpi4py import MPI
from numpy.typing import NDArray

Vector = NDArray[np.float64]


def read(path: str) -> tuple[Vector, Vector]:
    with open(path) as file:
        lines = [line.split() for line in file]
    entries = [[(int(j) - 1, float(v)) for j, v in (pair.split(":") for pair in line[1:])] for line in lines]
    rows = np.zeros((len(lines), 2 + max(j for row in entries for j, _ in row)))
    rows[:, -1] = 1
    for r, row in enumerate(entries):
        for j, value in row:
            rows[r, j] = value
    return rows, np.array([float(line[0]) for line in lines])


def main() -> None:
    world = MPI.COMM_WORLD
    me, n = world.rank, world.size
    rounds, step = int(sys.argv[2]), float(sys.argv[3])
    rows, labels = (part[me::n] for part in read(sys.argv[1]))
    p = rows.shape[1]
    penalty = np.append(np.full(p - 1, 1 / n), 0)

    def gradient(x: Vector) -> Vector:
        return np.asarray(penalty * x - rows.T @ (labels / (1 + np.exp(labels * (rows @ x)))))

    term = gradient(np.zeros(p))
    frame = np.concatenate([np.zeros(p), term, np.eye(n)[me]])
    heard = np.empty_like(frame)
    world.Barrier()
    began = time.perf_counter()
    for _ in range(rounds):
        world.Sendrecv(frame, (me + 1) % n, recvbuf=heard, source=(me - 1) % n)
        z = frame[p:2 * p]
        frame = (frame + heard) / 2
        frame[:p] -= step * z
        term, before = gradient(frame[:p]) / frame[2 * p + me], term
        frame[p:2 * p] += term - before
    world.Barrier()
    if me == 0:
        print(rounds / (time.perf_counter() - began))


if __name__ == "__main__":
    main()
