"""The design of a study, the plan of work, the store of runs, and the runner that fills it."""

from .plan import Plan
from .store import Store, StoreError, open_store

__all__ = ["Plan", "Store", "StoreError", "open_store"]
