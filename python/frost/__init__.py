"""Frost from Python: machines with private data find the model that pooling it would give.

The package holds no solver. It drives the same jar as the frost command, and gives the same bits.
"""

from frost_objective import BadInput, Bounds, Cost, Plan

from ._errors import FrostError, FrostWarning
from ._fit import Fit, fit
from ._load import load
from ._method import Method
from ._optimize import Comparison, Minimum, compare, minimize
from ._results import Result
from ._study import describe, score, survival

__all__ = [
    "BadInput",
    "Bounds",
    "Comparison",
    "Cost",
    "Fit",
    "FrostError",
    "FrostWarning",
    "Method",
    "Minimum",
    "Plan",
    "Result",
    "compare",
    "describe",
    "fit",
    "load",
    "minimize",
    "score",
    "survival",
]
