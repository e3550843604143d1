"""What scipy's users type, as the lines that an agent gets for it."""

import unittest
import warnings
from typing import Any, Optional

import numpy as np
import pandas as pd
from frost_objective import BadInput, Bounds, Cost
from scipy import optimize, sparse

OFFERS = ["evaluate", "respond"]


def bounds(given: Any, dimension: int) -> list[float]:
    lines = Cost(list, dimension=dimension, bounds=given).responder(OFFERS).introduction.split("\n")
    return [float(end) for line in lines if line.startswith("bounds") for end in line.split()[1:]]


def reply(line: str, gradient: Any, **parts: Any) -> Optional[str]:
    return Cost(gradient, names=["a", "b"], **parts).responder(OFFERS).reply(line)


class ScipyForms(unittest.TestCase):
    def test_bounds_with_one_meaning(self) -> None:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            for size in 1, 2, 3:
                for given in ((0, None), [(0, None)], [(0, None)] * size, np.array([0, np.inf]), Bounds(0),
                              optimize.Bounds(0, np.inf), optimize.Bounds(np.zeros(size), np.inf)):
                    self.assertEqual(bounds(given, size), [0] * size + [np.inf] * size, given)
            self.assertEqual(bounds(([1, 2, 3], [4, 5, 6]), 3), [1, 2, 3, 4, 5, 6])
            self.assertEqual(bounds(([2, 1], [5, 5]), 2), [2, 1, 5, 5])
            self.assertEqual(bounds(Bounds([0, 1], [2, 3]), 2), [0, 1, 2, 3])
            self.assertEqual(bounds(None, 2), [])

    def test_bounds_with_two_meanings_are_pairs_and_say_so(self) -> None:
        with self.assertWarnsRegex(UserWarning, r"read as pairs.*Bounds\(lows, highs\)"):
            self.assertEqual(bounds(([0, 1], [2, 3]), 2), [0, 2, 1, 3])
        self.assertRaisesRegex(TypeError, "one pair for all", bounds, (0, 1, 2), 2)

    def test_a_column_is_a_gradient(self) -> None:
        for column in np.array([[1], [2]]), [[1], [2]]:
            self.assertEqual(reply("gradient 0 0", lambda x: column), "gradient 1.0 2.0")

    def test_one_call_gives_the_value_and_the_gradient(self) -> None:
        calls = []

        def both(x: list[float]) -> Any:
            calls.append(x)
            return np.float64(7), np.array(x)

        self.assertEqual(reply("evaluate 1 0 3 4", both, jac=True), "evaluate 3.0 4.0 7.0")
        self.assertEqual(len(calls), 1)
        self.assertEqual(reply("gradient 3 4", both), "gradient 3.0 4.0")
        self.assertRaisesRegex(BadInput, "must return a pair", reply, "value 3 4", list, jac=True)

    def test_a_promised_pair_may_have_any_shapes(self) -> None:
        self.assertEqual(reply("evaluate 1 0 3 4", lambda x: ([[7]], [[1], [2]]), jac=True), "evaluate 1.0 2.0 7.0")
        for pair in (7.0, 1.0), (np.array([7]), np.array([1])):
            responder = Cost(lambda x: pair, dimension=1, jac=True).responder(OFFERS)
            self.assertEqual(responder.reply("evaluate 1 0 3"), "evaluate 1.0 7.0")

    def test_a_cost_is_the_same_in_a_second_run(self) -> None:
        cost = Cost(list, dimension=3, bounds=zip([0, 0, 0], [1, 2, 3]), equalities=zip([[1, 1, 1]], [2]), l1=0.5)
        for _ in range(2):
            self.assertIn("bounds 0.0 0.0 0.0 1.0 2.0 3.0\nl1 0.5 0.5 0.5\nequality 1.0 1.0 1.0 2.0\n",
                          cost.responder(OFFERS).introduction)

    def test_a_hessian_may_be_sparse(self) -> None:
        rows = [[0, 2], [2, 3]]
        for form in rows, np.array(rows), pd.DataFrame(rows), sparse.coo_matrix(rows), sparse.csr_array(rows):
            self.assertEqual(reply("hessian 0 0", list, hessian=lambda x: form), "hessian 0.0 2.0 3.0")
            self.assertEqual(reply("hessian-entries 0 0", list, hessian=lambda x: form, shared=["a"]),
                             "hessian-entries 1.0 0.0 2.0 1.0 1.0 3.0")
