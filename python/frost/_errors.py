"""What Frost raises and warns with."""

import os
import sys
import warnings


class FrostError(Exception):
    """Bad input, or a Frost that could not run. The message names the cause and the remedy."""


class FrostWarning(UserWarning):
    """A warning of Frost's, or a run that did not converge."""


def warn(message: str) -> None:
    """Warns at the line of the user's that called this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, FrostWarning, stacklevel=level)
