"""Frost from Python: machines with private data find the model that pooling it would give.

The package holds no solver. It drives the same jar as the frost command, and gives the same bits.
"""

from ._errors import FrostError, FrostWarning
from ._results import Result

__all__ = [
    "FrostError",
    "FrostWarning",
    "Result",
]
