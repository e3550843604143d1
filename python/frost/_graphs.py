"""Graphs as Python's users hold them, written as a topology file."""

import os
from pathlib import Path
from typing import Any, Iterable, Sequence

import numpy as np

from ._errors import FrostError, warn
from ._frames import is_frame

_FORMS = "Give a name such as 'ring', a matrix, a list of edges (sender, listener), a networkx graph, or a list of those."


def topology(graph: Any, names: Sequence[str], file: Path) -> Any:
    """The value of a flag such as --topology. The names are the agents', in the order of their costs."""
    if isinstance(graph, (str, os.PathLike)):
        return graph
    graph = _listed(graph)
    graphs = graph if is_sequence(graph) else [graph]
    places = _places([node for each in graphs if hasattr(each, "is_directed") for node in each], names)
    links = (_links(each, places, len(names)) for each in graphs)
    texts = ("".join(f'"{names[a]}" "{names[b]}"\n' for a, b in each if a != b) for each in links)
    file.write_text("---\n".join(texts), encoding="utf-8")
    return file


def is_sequence(graph: Any) -> bool:
    """Whether it holds a graph for each round, rather than rows or edges."""
    if isinstance(graph, np.ndarray):
        return graph.ndim == 3
    return isinstance(graph, (list, tuple)) and any(_is_graph(item) for item in graph)


def _is_graph(item: Any) -> bool:
    if hasattr(item, "is_directed") or getattr(item, "ndim", 0) == 2:
        return True
    return isinstance(item, (list, tuple, set)) and all(isinstance(part, (list, tuple, np.ndarray)) for part in item)


def _listed(graph: Any) -> Any:
    if hasattr(graph, "is_directed") or is_frame(graph):
        return graph
    if hasattr(graph, "toarray") or hasattr(graph, "__array__"):
        return np.asarray(graph.toarray() if hasattr(graph, "toarray") else graph)
    if not isinstance(graph, Iterable) or isinstance(graph, (str, dict)):
        raise FrostError(f"A {type(graph).__name__} is no graph. {_FORMS}")
    return list(graph)


def _places(nodes: list[Any], names: Sequence[str]) -> dict[Any, int]:
    """The place of each node's cost, which is the same in all graphs of a sequence."""
    places: dict[Any, int] = {key: place for place, name in enumerate(names) for key in (name, place)}
    nodes = list(dict.fromkeys(nodes))
    # Where some nodes are names, the others are slips.
    named = {str(node).lower() for node in nodes} & {name.lower() for name in names}
    if named or len(nodes) != len(names):
        return places
    numbered = all(isinstance(node, (int, np.integer)) for node in nodes)
    return {**places, **{node: place for place, node in enumerate(sorted(nodes) if numbered else nodes)}}


def _links(graph: Any, places: dict[Any, int], agents: int) -> list[tuple[int, int]]:
    """Pairs of a sender and a listener, by the places of their costs."""
    graph = _listed(graph)
    if is_frame(graph):
        if graph.shape == (agents, agents) and {*graph.index, *graph.columns} <= places.keys():
            graph = graph.loc[sorted(graph.index, key=places.__getitem__), sorted(graph.columns, key=places.__getitem__)]
        graph = graph.to_numpy()
    if hasattr(graph, "is_directed"):
        edges = list(graph.edges())
        edges += [] if graph.is_directed() else [(b, a) for a, b in edges]
    else:
        try:
            edges = [tuple(row) for row in graph]
        except TypeError:
            raise FrostError(f"The graph's items are neither rows nor edges. {_FORMS}") from None
        if _is_matrix(edges, agents):
            return _heard(np.array(edges, dtype=float))
    for edge in edges:
        if len(edge) != 2:
            raise FrostError(f"The graph has a row of {len(edge)} entries. An edge has 2, and a matrix for these "
                             f"costs has {agents} rows of {agents}.")
        for end in edge:
            if end.__hash__ is None or end not in places:
                raise FrostError(f"The graph has the node {end!r}, and there is no such agent. Use their names, or "
                                 f"the places of their costs, from 0 to {agents - 1}.")
    return sorted({(places[a], places[b]) for a, b in edges})


def _is_matrix(rows: list[tuple[Any, ...]], agents: int) -> bool:
    square = len(rows) == agents and all(len(row) == agents for row in rows)
    numeric = square and all(isinstance(entry, (int, float, np.number, np.bool_)) for row in rows for entry in row)
    # The two edges of two agents might also be the identity, in which nobody hears anybody.
    return numeric and rows != [(1, 0), (0, 1)]


def _heard(matrix: Any) -> list[tuple[int, int]]:
    if not np.all(np.isfinite(matrix) & (matrix >= 0)):
        raise FrostError("The graph's matrix has an entry that is negative or not finite. Put 1 in row i and column j "
                         "if i hears j, and otherwise 0.")
    if not np.all((matrix == 0) | (matrix == 1)):
        warn("The graph's matrix only says who hears whom. Each method chooses its own weights.")
    return [(sender, listener) for listener, sender in np.argwhere(matrix).tolist()]
