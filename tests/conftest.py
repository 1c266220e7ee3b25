import gc

import matplotlib
from hypothesis import settings

matplotlib.use("Agg")

# A worker holds thousands of runs and compiled kernels, and each search for garbage walks them all.
gc.set_threshold(50_000)

# Seeded and quick. No deadline, since a first call compiles.
settings.register_profile("decenter", derandomize=True, max_examples=60, deadline=None)
settings.load_profile("decenter")
