"""The kernel that runs a notebook headlessly, whatever the user has set up for Jupyter."""

import shutil
import tempfile
import weakref
from functools import cached_property

from ipykernel.kernelspec import get_kernel_dict
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager

from .parameters import HEADLESS


class OwnKernel(AsyncKernelManager):
    """This Python, without the user's kernelspec, IPython profile, start-up file and backend."""

    @cached_property
    def _profile(self) -> str:
        folder = tempfile.mkdtemp(prefix="decenter-ipython-")
        weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        return folder

    @property
    def kernel_spec(self) -> KernelSpec:
        env = {
            HEADLESS: "1",
            "IPYTHONDIR": self._profile,
            "PYTHONSTARTUP": "",
            "MPLBACKEND": "",
        }
        quiet = ["--IPKernelApp.log_level=CRITICAL"]  # it logs its own shutdown
        return KernelSpec(**get_kernel_dict(quiet) | {"env": env})
