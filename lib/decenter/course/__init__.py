"""What the notebooks share: their parameters, their outputs, and running them with papermill."""

from typing import TYPE_CHECKING

from .._base.lazy import lazy_names

if TYPE_CHECKING:
    from .chapter import Chapter, say
    from .outputs import link

__all__ = ["Chapter", "link", "say"]
__getattr__, __dir__ = lazy_names(__name__, Chapter=".chapter", link=".outputs", say=".chapter")
