"""What the notebooks share: their parameters, their outputs, and running them with papermill."""

from typing import TYPE_CHECKING

from .._base.lazy import lazy_names

if TYPE_CHECKING:
    from .chapter import Chapter, say

__all__ = ["Chapter", "say"]
__getattr__, __dir__ = lazy_names(__name__, Chapter=".chapter", say=".chapter")
