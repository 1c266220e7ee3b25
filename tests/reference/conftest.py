"""Checks against values from the suites' organisers, which are not part of this project."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def reference():
    folder = os.environ.get("DECENTER_REFERENCE")
    if not folder:
        pytest.skip("no reference values: DECENTER_REFERENCE is not set")
    if not Path(folder).is_dir():
        pytest.fail(f"DECENTER_REFERENCE names {folder}, which is no folder")
    return Path(folder)
