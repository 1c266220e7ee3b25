"""Where the data and the notebooks are, in a checkout and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]

# A wheel carries both folders inside the package; a checkout has them beside lib/.
CHECKOUT = None if (_PACKAGE / "data").is_dir() else _PACKAGE.parents[1]
DATA = (CHECKOUT or _PACKAGE) / "data"
NOTEBOOKS = (CHECKOUT or _PACKAGE) / "notebooks"
TRIALS = (CHECKOUT or Path()) / "trials"  # git ignores it
