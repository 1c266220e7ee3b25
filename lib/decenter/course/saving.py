"""An extension of Jupyter's server, so that autosave leaves a notebook alone that was only opened.

JupyterLab writes its kernel's name and Python version into every notebook that it opens.
saving.json turns the extension on, and is installed into the environment's etc/jupyter.
"""

import json
from pathlib import PurePosixPath
from typing import Any

from .._base.paths import NOTEBOOKS


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(keep_shipped_metadata)


def keep_shipped_metadata(model: dict[str, Any], path: str, **_: Any) -> None:
    """Only in the course's notebooks, and only while the reader has chosen no other kernel."""
    shipped = NOTEBOOKS / PurePosixPath(path).name
    if model["type"] == "notebook" and shipped.is_file():
        ours, theirs = json.loads(shipped.read_bytes())["metadata"], model["content"]["metadata"]
        if theirs.get("kernelspec", {}).get("name") == ours["kernelspec"]["name"]:
            theirs |= ours
