"""Each public package lists its names, and each name has an example that runs."""

import doctest
import inspect
import pkgutil
import re
from importlib import import_module

import pytest
from IPython.core.formatters import DisplayFormatter

import decenter

PACKAGES = [decenter] + [
    import_module(found.name)
    for found in pkgutil.walk_packages(decenter.__path__, "decenter.")
    if found.ispkg and "._" not in found.name
]


def public_names():
    """Each function and class, under the first name that lists it."""
    names = {}
    for package in PACKAGES:
        for name in vars(package).get("__all__", []):
            if inspect.isclass(item := getattr(package, name)) or inspect.isroutine(item):
                names.setdefault(item, f"{package.__name__}.{name}")
    return [pytest.param(item, id=name) for item, name in names.items()]


def test_each_public_package_lists_its_names():
    """The folders further down, such as algorithms/de, are reached through their layer's names."""
    unlisted = [package.__name__ for package in PACKAGES if "__all__" not in vars(package)]
    assert [name for name in unlisted if name.count(".") < 2] == []


@pytest.mark.parametrize("item", public_names())
def test_the_example_runs_and_what_it_makes_displays(item, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert re.search(r"^ *Examples\n *-{8}\n.*>>>", item.__doc__ or "", re.MULTILINE | re.DOTALL)
    runner = doctest.DocTestRunner(verbose=False)
    for examples in doctest.DocTestFinder().find(item):
        runner.run(examples, clear_globs=False)
        for made in examples.globs.values():
            if type(made).__module__.startswith("decenter."):
                assert str(made) and repr(made)
                assert "text/plain" in DisplayFormatter().format(made)[0]
    assert runner.tries > runner.failures == 0
