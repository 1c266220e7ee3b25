"""The project's files agree with each other."""

import re
import tomllib

import yaml
from packaging.requirements import Requirement

from decenter._base.paths import CHECKOUT

PROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]


def test_the_conda_environment_has_the_same_requirements():
    listed = yaml.safe_load((CHECKOUT / "environment.yml").read_text())["dependencies"]
    *packages, from_pip = listed
    packages += [item for item in from_pip["pip"] if item != "--editable ."]
    conda = {Requirement(item.replace("_", "-")) for item in packages}
    wanted = [*PROJECT["dependencies"], "python" + PROJECT["requires-python"], "pip"]
    assert conda == {item for item in map(Requirement, wanted) if not item.marker}


def test_the_pins_satisfy_the_requirements():
    pins = re.findall(r"^([\w.-]+)==(\S+)", (CHECKOUT / "requirements.lock").read_text(), re.M)
    extras = PROJECT["optional-dependencies"]
    for wanted in map(Requirement, PROJECT["dependencies"] + extras["test"] + extras["lint"]):
        versions = [version for name, version in pins if name == wanted.name]
        assert versions, f"{wanted.name} is not pinned"
        assert (any if wanted.marker else all)(version in wanted.specifier for version in versions)
