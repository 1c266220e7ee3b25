"""Differential evolution for one objective."""

from .classic import DE as DE
from .classic import STRATEGIES as STRATEGIES
