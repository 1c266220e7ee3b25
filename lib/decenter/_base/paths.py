"""Where the data and the notebooks are, in a checkout and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]

# A wheel carries the project's folders inside the package; a checkout has them beside lib/.
CHECKOUT = None if (_PACKAGE / "data").is_dir() else _PACKAGE.parents[1]
PROJECT = CHECKOUT or _PACKAGE
DATA = PROJECT / "data"
NOTEBOOKS = PROJECT / "notebooks"
TRIALS = (CHECKOUT or Path()) / "trials"  # git ignores it
