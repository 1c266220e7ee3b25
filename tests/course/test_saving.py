"""The hook on JupyterLab's saving, through the server's own manager of files."""

import asyncio
from types import SimpleNamespace

import nbformat
import pytest
from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

from decenter._base.paths import NOTEBOOKS
from decenter.course import saving

OURS = "02_random_search.ipynb"


@pytest.mark.parametrize(
    ("name", "kernel", "left_alone"),
    [(OURS, "python3", False), (OURS, "cluster", True), ("mine.ipynb", "python3", True)],
)
def test_edits_other_kernels_and_other_notebooks_are_saved(name, kernel, left_alone, tmp_path):
    files = AsyncLargeFileManager(root_dir=str(tmp_path))
    files.notary.data_dir = str(tmp_path)
    saving._load_jupyter_server_extension(SimpleNamespace(contents_manager=files))
    notebook = nbformat.read(NOTEBOOKS / OURS, as_version=4)
    notebook.cells[0].source = notebook.metadata.title = "edited"
    notebook.metadata.kernelspec.name, notebook.metadata.language_info.version = kernel, "3.99"
    asyncio.run(files.save({"type": "notebook", "content": notebook}, name))
    files.notary.store.close()

    saved = nbformat.read(tmp_path / name, as_version=4)
    assert saved.cells[0].source == saved.metadata.title == "edited"
    assert ("version" in saved.metadata.language_info) == left_alone
