"""Every name and argument of each release is still there."""

import inspect
import json
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

# For each module: its names, each with the arguments that it took.
SURFACES = [json.loads(path.read_text()) for path in Path(__file__).parent.glob("surface-*.json")]
MODULES = [item for surface in SURFACES for item in surface.items()]


@pytest.mark.parametrize(("module", "names"), MODULES, ids=[module for module, _ in MODULES])
def test_a_module_keeps_its_names_and_their_arguments(module, names):
    imported = import_module(module)
    for name, arguments in names.items():
        thing = reduce(getattr, name.split("."), imported)
        if arguments := arguments.split():
            now = inspect.signature(getattr(thing, "py_func", thing)).parameters.values()
            now = [parameter for parameter in now if parameter.name != "self"]
            by_place = [p.name for p in now if p.kind != p.KEYWORD_ONLY and p.name in arguments]
            assert set(arguments) <= {parameter.name for parameter in now}, name
            assert by_place == [a for a in arguments if a in by_place], name


def test_old_modules_are_attributes_and_offer_a_star_import():
    names = {}
    exec("import decenter as dc\nfrom decenter.report.published import *", names)
    assert names["dc"].optimize.minimize is names["dc"].minimize
    assert names["SOLVED"] == 1e-8
    with pytest.raises(ImportError, match="nothing"):
        exec("from decenter.report.published import nothing")
