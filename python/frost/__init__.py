"""Frost from Python: machines with private data find the model that pooling it would give.

The package holds no solver. It drives the same jar as the frost command, and gives the same bits.
"""

from ._errors import FrostError, FrostWarning
from ._fit import Fit, fit
from ._load import load
from ._results import Result
from ._study import describe, score, survival

__all__ = [
    "Fit",
    "FrostError",
    "FrostWarning",
    "Result",
    "describe",
    "fit",
    "load",
    "score",
    "survival",
]
