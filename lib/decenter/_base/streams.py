"""Where a progress bar goes."""

import os
import sys
from typing import TextIO

HEADLESS = "DECENTER_HEADLESS"  # set in the environment of a notebook that nobody watches


def progress_stream() -> TextIO:
    """Standard error, except in front of a notebook's reader, to whom that looks like a fault."""
    is_watched = type(sys.stderr).__module__.startswith("ipykernel") and HEADLESS not in os.environ
    return sys.stdout if is_watched else sys.stderr
