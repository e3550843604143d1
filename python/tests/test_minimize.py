"""frost.minimize and frost.compare on closures."""

import os
import tempfile
import traceback
import unittest
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from costs import Frost, Robust, squares

import frost
from frost import _graphs


class MinimizeTest(unittest.TestCase):
    def test_fifty_costs_reach_the_minimum_of_their_sum(self) -> None:
        costs, optimum = squares(50)
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "methods.csv").write_text("method\n")
            self.assertIsInstance(frost.load(folder), frost.Comparison)
            result = frost.minimize(costs, out=folder)
            np.testing.assert_array_equal(frost.load(folder).x, result.x)
        self.assertEqual(result.outcome, "converged")
        np.testing.assert_allclose(result.x, optimum, rtol=1e-8)
        np.testing.assert_array_equal(result.answers, [result.x] * 50)
        self.assertGreater(result.rounds, 0)

    def test_a_frost_in_python_has_the_bits_of_the_built_in_one(self) -> None:
        costs, optimum = squares(4)
        options = dict(topology=[(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)], step=0.004, start=[1, 2, 3], tolerance=1e-4)
        own, built_in = (frost.minimize(costs, algorithm=method, **options) for method in (Frost, "frost"))
        np.testing.assert_allclose(own.x, optimum, atol=1e-4)
        self.assertEqual(own.files["estimates.csv"], built_in.files["estimates.csv"])
        self.assertEqual(own.rounds, built_in.rounds)

    def test_steps_go_with_their_costs_and_a_start_tells_the_dimension(self) -> None:
        costs = {name: frost.Cost(lambda x: x - 1) for name in ("south", "north")}
        for step in [0.25, 0], {"north": 0, "south": 0.25}:
            with self.assertWarnsRegex(frost.FrostWarning, "limit-reached"):
                result = frost.minimize(costs, algorithm="ab", step=step, start=[0], max_rounds=1)
            self.assertEqual(dict(result.table("estimates").to_numpy()), {"north": 0, "south": 0.25})
        self.assertRaisesRegex(frost.FrostError, "length of x", frost.minimize, costs)

    def test_private_variables_stay_with_their_agents(self) -> None:
        def cost(target: float) -> frost.Cost:
            # (own - common)^2 / 2 + (own - target)^2 / 2
            return frost.Cost(lambda x: [2 * x[0] - x[1] - target, x[1] - x[0]], names=["own", "common"], shared=["common"])

        result = frost.minimize({"south": cost(1), "north": cost(5)})
        self.assertEqual(result.names, ["common"])
        np.testing.assert_allclose(result.x, [3], rtol=1e-7)
        np.testing.assert_allclose([result.answers["south"], result.answers["north"]], [[2, 3], [4, 3]], rtol=1e-7)

    def test_plans_keep_to_a_shared_limit(self) -> None:
        def plan(wish: float) -> frost.Plan:
            # (usage - wish)^2 / 2
            def respond(prices: Any, near: Any, weight: float) -> Any:
                return (wish - prices + weight * near) / (1 + weight)

            return frost.Plan(respond, limits=[6])

        result = frost.minimize([plan(3), plan(7)])
        np.testing.assert_allclose(result.answers, [[1], [5]], rtol=1e-6)
        np.testing.assert_allclose(np.asarray(result.prices), [2], rtol=1e-6)

    def test_an_exception_arrives_with_its_traceback_and_leaves_no_process(self) -> None:
        def faulty(x: object) -> None:
            raise KeyError(x)

        try:
            frost.minimize([frost.Cost(faulty, dimension=1)] * 2)
        except KeyError as problem:
            self.assertEqual(traceback.extract_tb(problem.__traceback__)[-1].name, "faulty")
        else:
            self.fail("the KeyError was lost")
        self.assertRaises(ChildProcessError, os.waitpid, -1, os.WNOHANG)

    def test_what_is_no_cost_or_method_is_refused_before_anything_starts(self) -> None:
        costs, _ = squares(2)
        function: Any = np.sin
        numbered: Any = {1: costs[0]}
        instance: Any = Frost()
        for words, call in {
            "There is no cost": lambda: frost.minimize([]),
            "is a ufunc": lambda: frost.minimize([function]),
            "cannot name an agent": lambda: frost.minimize(numbered),
            "cannot leave this process": lambda: frost.minimize(costs, processes=True),
            "is no method": lambda: frost.compare(costs, [instance]),
            "lacks send or receive": lambda: frost.compare(costs, [frost.Method]),
            "Choose from": lambda: frost.compare(costs, [type("Odd", (Frost,), {"traits": ["quick"]})]),
        }.items():
            with self.subTest(words):
                self.assertRaisesRegex(frost.FrostError, words, call)


class CompareTest(unittest.TestCase):
    def test_methods_in_python_fare_as_the_built_in_ones_where_frames_are_lost(self) -> None:
        result = frost.compare(squares(4)[0], [Robust, "robust-add-opt", "frost-auto"], topology="complete", drop=0.3,
                               tolerance=1e-2, max_rounds=150)
        table = result.standings
        self.assertEqual(list(table["outcome"]), ["converged"] * 3)
        for column in "step", "rounds", "bytes", "gradients":
            self.assertEqual(table[column][0], table[column][1], column)
        self.assertEqual(set(result.curves["bytes"]["curve"]), {"Robust", "robust-add-opt", "frost-auto"})
        self.assertIn("</svg", result._repr_html_())

    def test_costs_whose_names_differ_are_not_summed_by_place(self) -> None:
        costs = [frost.Cost(lambda x: x - 1, names=names) for names in (["a", "b"], ["b", "a"])]
        self.assertRaisesRegex(frost.FrostError, "same order", frost.compare, costs)


class Undirected(list[Any]):
    """What Frost uses of a networkx graph."""

    def is_directed(self) -> bool:
        return False

    def edges(self) -> Any:
        return zip(self, self[1:])


class GraphsTest(unittest.TestCase):
    def links(self, graph: object, names: str = "abc") -> list[list[str]]:
        with tempfile.TemporaryDirectory() as folder:
            text = _graphs.topology(graph, names, Path(folder) / "links").read_text()
        return [sorted(part.replace('"', "").replace(" ", "").split()) for part in text.split("---")]

    def test_every_form_of_a_ring_gives_its_links(self) -> None:
        hears = np.eye(3) + np.roll(np.eye(3), 1, axis=0)
        edges = [(0, 1), (1, 2), (2, 0)]
        for graph in hears, hears.tolist(), hears > 0, edges, np.array(edges), iter(edges), zip("abc", "bca"):
            self.assertEqual(self.links(graph), [["ab", "bc", "ca"]])
        self.assertEqual(self.links([edges, [], hears]), [["ab", "bc", "ca"], [], ["ab", "bc", "ca"]])

    def test_two_edges_are_no_identity_matrix(self) -> None:
        for graph in [(1, 0), (0, 1)], [(0, 1), (1, 0)], [("a", "b"), ("b", "a")], np.ones((2, 2)):
            self.assertEqual(self.links(graph, "ab"), [["ab", "ba"]])

    def test_nodes_go_by_name_or_place_and_otherwise_by_their_order(self) -> None:
        for nodes in "bac", [1, 0, 2]:
            self.assertEqual(self.links(Undirected(nodes)), [["ab", "ac", "ba", "ca"]])
        self.assertEqual(self.links(Undirected([(5, 5), (0, 0), (1, 1)])), [["ab", "ba", "bc", "cb"]])

    def test_a_node_is_the_same_agent_in_all_graphs_of_a_sequence(self) -> None:
        self.assertEqual(self.links([Undirected("xyz"), Undirected("zx")]), [["ab", "ba", "bc", "cb"], ["ac", "ca"]])
        self.assertEqual(self.links([Undirected([3, 1]), Undirected([1, 2])]), [["ac", "ca"], ["ab", "ba"]])

    def test_the_labels_of_a_matrix_count(self) -> None:
        hears = pd.DataFrame([[0, 1, 0], [0, 0, 1], [1, 0, 0]], index=list("bac"), columns=list("bac"))
        self.assertEqual(self.links(hears), [["ab", "bc", "ca"]])

    def test_slips_are_explained(self) -> None:
        slips = {"no such agent": [(0, 3)], "row of 4": np.eye(4), "negative": -np.eye(3), "no graph": 5,
                 "node 'B'": Undirected("caB")}
        for words, graph in slips.items():
            self.assertRaisesRegex(frost.FrostError, words, self.links, graph)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertRaisesRegex(frost.FrostWarning, "who hears whom", self.links, np.full((3, 3), 1 / 3))
