"""What several test files share."""

import re
import time

import numpy as np
import pytest

import decenter as dc
from decenter._base.paths import CHECKOUT
from decenter.experiments.store import Store

STRATEGIES = ["rand/1", "best/1", "current-to-best/1", "best/2", "rand/2"]

# Every method with its defaults, so that a new one is covered unasked, and then the variants.
VARIANTS = [
    *((method, {}) for method in dc.methods()),
    *(
        (method, {"strategy": strategy, "crossover": crossover})
        for method in ("de", "cde")
        for strategy in STRATEGIES
        for crossover in ("bin", "exp")
        if (strategy, crossover) != ("rand/1", "bin")
    ),
    *(("cde", {"strategy": strategy, "center": "best"}) for strategy in ("best/1", "best/2")),
    ("de", {"crossover": "segment"}),
    *(("de", {"repair": repair}) for repair in ("redraw", "midpoint")),
    *(("dcde", {"scheme": scheme}) for scheme in range(2, 6)),
    ("dcde", {"difference_from": "everyone"}),
    ("dcde", {"center_from": "everyone", "sigma_over": "portion"}),
    ("cshade", {"with_crossover": False}),
    *(("ande", {"triangular_share": share}) for share in (0, 1)),
    ("ande", {"mixing": "component"}),
    ("ande", {"CR": 0.5}),
    ("ande", {"CR_pool": "full"}),
    ("ande", {"learning_period": 0.2, "max_failures": 0}),
    ("jade", {"archive": False}),
    ("lshade", {"archive_keeps": "trials"}),
    ("cma-es", {"covariance": "diagonal", "active": False}),
    ("shade-ils", {"from_center": False, "population_size": 8}),
    ("cc-rdg3", {"from_center": False, "group_limit": 2, "pack_size": 2}),
    ("de-center-p", {"n_best": 0}),
    ("de-center-p", {"n_best": 25, "replaces": "worst"}),
    ("pc", {"guesses": "fresh"}),
    # Small settings take these through all their phases, and several times, in a short run.
    ("mpcde", {"strategies": 3, "pc_iterations": 2, "de_generations": 4}),
    ("mpcde", {"strategies": 3, "pc_iterations": 2, "de_generations": 4, "renewal": "replace"}),
    ("mpcde", {"strategies": 3, "pc_iterations": 2, "de_generations": 4, "covariance": "full"}),
    ("abc", {"population_size": 3}),
    ("gde3", {"polynomial_mutation": True, "CR": 0.5}),
    ("cgde3", {"distinct_donors": True, "base": "random"}),
    ("cgde3", {"sigma_over": "parents"}),
    ("moead-dra", {"population_size": 40, "front_size": 10, "CR": 0.5}),
    ("moead-pc", {"population_size": 40, "front_size": 10, "archive_size": 30}),
    ("moead-pc", {"population_size": 40, "gaussian": "all", "guesses": "fresh"}),
    ("moead-pc", {"population_size": 40, "framework": "dra", "mutation_rate": "1/N"}),
    ("mojade", {"archive_term": "minus"}),
    ("mojade", {"archive_size": None}),
    ("mojade", {"variant": "opposition"}),
]


def has_several_objectives(variant):
    return variant[0] in dc.methods(2)


def variant_id(variant):
    method, options = variant
    return "-".join([method, *(f"{name}={value}" for name, value in options.items())])


def sphere(x):
    return np.sum(np.square(x), axis=-1)


def two_spheres(x):
    return np.stack([sphere(x), sphere(np.subtract(x, 1))], axis=-1)


def grouped_ripples(x):
    """Rows. Two coupled groups of 12, and lone variables with a local minimum every 2 units."""
    z = x - 0.7
    ripples = abs(z[:, 24:]) + 3 * abs((z[:, 24:] + 1) % 2 - 1)
    groups = np.cumsum(z[:, :24].reshape(-1, 2, 12), axis=2).reshape(-1, 24)
    return np.cumsum(np.hstack([groups * groups, ripples]), axis=1)[:, -1]  # in a fixed order


def all_points(method, problem, max_evals, **options):
    """The batches of a whole run, and its result."""
    opt, batches = dc.optimizer(method, problem, max_evals=max_evals, seed=7, **options), []
    problem = problem.with_seed(7)
    while not opt.done:
        batches.append(opt.ask())
        opt.tell(problem(batches[-1]))
    return batches, opt.result()


def started(method, population, values=None, max_evals=10**6, **options):
    """A run whose first population is the given one, in a box so wide that no repair acts."""
    size, dim = population.shape
    box = [(-1e9, 1e9)] * dim
    opt = dc.optimizer(method, box, max_evals=max_evals, seed=5, population_size=size, **options)
    opt.ask()
    opt.tell(np.arange(size) if values is None else values)
    opt.method.population[:] = population
    return opt


def frozen_generations(*args, **options):
    """Yield each generation's trials of a `started` run in which every trial loses."""
    opt = started(*args, **options)
    while not opt.done:
        trials = opt.ask()
        yield trials
        opt.tell(np.full(len(trials), np.inf))


def tagged_population(size):
    """Member k is the k-th unit vector, so a mutant's coordinates are its donors' coefficients."""
    return np.eye(size)


def stored_curves(folder):
    return {(run.cell, run.seed): run.best for _, run in Store(folder).everything()}


def code_blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (CHECKOUT / page).read_text("utf-8"), re.S)


def wait_until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.02)
    pytest.fail("waited in vain")


FUNCTIONS = {
    "cec2013lsgo": range(1, 16),
    "cec2010lsgo": range(1, 21),
    "cec2017": range(1, 31),
    "cec2005": range(1, 26),
    "yao": range(1, 24),
    "discrete": range(1, 16),
    "maf": [*range(1, 8), *range(10, 16)],
    "uf": range(1, 11),
    "zdt": [1, 2, 3, 4, 6],
    "dtlz": range(1, 8),
    "wfg": range(1, 10),
}
