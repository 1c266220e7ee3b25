"""A folder per paper, with its `studies`, `claims`, `tables` and `drawings`.

`STUDIES` has each of their studies by its name.
"""

from typing import TYPE_CHECKING

from .._base.lazy import lazy_names

if TYPE_CHECKING:
    from .catalogue import STUDIES
    from .sources import errata, published

__all__ = ["STUDIES", "errata", "published"]
__getattr__, __dir__ = lazy_names(
    __name__, STUDIES=".catalogue", errata=".sources", published=".sources"
)

NOT_IN_PAPER = "no such study"  # what a caption gives as the paper's protocol
