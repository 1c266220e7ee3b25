"""The parts from which a DE method is put together. docs/parts.md shows how."""

from .base import Center, Member
from .control import AdaptiveMeans, Fixed, LehmerMemory, SuccessMemory
from .crossover import Crossover
from .difference import Differences, ToPBest
from .extra import CenterMember
from .repair import Repair
from .run import Run
from .selection import Greedy, Pareto
from .size import Early, LinearSize
from .slots import Parts

__all__ = [
    "AdaptiveMeans",
    "Center",
    "CenterMember",
    "Crossover",
    "Differences",
    "Early",
    "Fixed",
    "Greedy",
    "LehmerMemory",
    "LinearSize",
    "Member",
    "Pareto",
    "Parts",
    "Repair",
    "Run",
    "SuccessMemory",
    "ToPBest",
]
