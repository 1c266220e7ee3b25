"""The algorithms of SciPy, pycma and pymoo as methods. They need the extra `peers`.

A seed repeats their runs on one machine, but they do not give the same bits on any CPU.
"""

from .libraries import differential_evolution, dual_annealing, pycma, pymoo

__all__ = ["differential_evolution", "dual_annealing", "pycma", "pymoo"]
