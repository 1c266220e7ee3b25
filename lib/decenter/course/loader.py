"""A notebook's runs, as its profile and parameters ask for them."""

import tempfile
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from itertools import chain

from .._base import checks
from ..experiments.design import Key
from ..experiments.plan import FIRST_SEED, Plan
from ..experiments.progress import Wait
from ..experiments.runner import compute_here
from ..experiments.runs import Run
from ..experiments.store import Store
from ..papers.catalogue import BY_NOTEBOOK, SCREENINGS, STUDIES
from ..papers.readings import DEFAULT, Reading, by_method
from ..report.results import Results
from ..report.study import Study
from .parameters import Parameters
from .variations import BEST, at_dimension, with_options

Pair = tuple[Study, Study]  # as in the paper, and as the parameters narrow it

_SMOKE_EVALS, _SMOKE_RUNS, _SMOKE_TRIALS = 1000, 2, 2000
_QUICK_MS = 5000
_PENDING = Reading("none chosen yet", "Its screening lacks runs.")


class Loader:
    def __init__(self, parameters: Parameters, store: Store, notebook: str = "") -> None:
        self.parameters, self.seed, self.store = parameters, parameters.seed, store
        self._loaded: dict[tuple[str, ...], Results] = {}
        self._wait = Wait(notebook)
        self._ahead = {study.name: study for study in BY_NOTEBOOK.get(notebook, ())}

    def trials(self, papers: int) -> int:
        """How many trials a simulation gets, given the paper's number."""
        if self.parameters.budget is not None:
            return max(round(self.parameters.budget * papers), 1)
        return _SMOKE_TRIALS if self.parameters.profile == "smoke" else papers

    def results(self, name: str) -> Results:
        """A study's runs. Whatever the profile and the parameters ask for is computed first."""
        study = STUDIES[checks.one_of("study", name, STUDIES)]
        readings = self._readings(study)
        if (key := (name, *map(str, readings.items()))) not in self._loaded:
            self._ahead.pop(name, None)
            self._loaded[key] = self._load(study, readings)
        return self._loaded[key]

    def under_best_readings(self) -> "Loader":
        """The same, with each method under the reading that its screening chose."""
        other = Loader(replace(self.parameters, reading=BEST), self.store)
        other._loaded, other._wait.name = self._loaded, f"{self._wait.name}, best readings"
        return other

    def _readings(self, study: Study) -> dict[str, Reading]:
        readings = {label: self._reading(study, label) for label in study.methods}
        return {label: reading for label, reading in readings.items() if reading is not DEFAULT}

    def _reading(self, study: Study, label: str) -> Reading:
        wanted, found = self.parameters.reading, None
        for screening in SCREENINGS.values():
            if wanted == BEST and screening.covers(study, label):
                found = screening.chosen(self.store) or _PENDING
            elif wanted and screening.covers(study, label):
                found = screening.named(wanted)
        return with_options(found or DEFAULT, self.parameters.options or {}, study, label)

    def _parts(self, study: Study, readings: dict[str, Reading]) -> list[Pair]:
        given = self.parameters
        papers = by_method(study, readings) if readings else [study]
        ours = [
            at_dimension(paper, given.dim).narrowed(given.budget or 1, given.functions, given.runs)
            for paper in papers
        ]
        if given.profile == "smoke" and given.budget is None:
            ours = [part.capped(_SMOKE_EVALS) for part in ours]
        return list(zip(papers, ours, strict=True))

    def _load(self, study: Study, readings: dict[str, Reading]) -> Results:
        pairs = self._parts(study, readings)
        with tempfile.TemporaryDirectory() as folder:
            store = Store(folder) if self.parameters.profile == "smoke" else self.store
            self._compute(pairs, store)
            ready = [own for _, own in pairs if not _is_pending(own)]
            runs = Plan(ready, store, self.parameters.seeds).load()
        parts = [_scored(*pair, runs) for pair in pairs]
        # A reading may change the problem or the budget, and then captions must have those.
        lead = max(reversed(parts), key=lambda part: part.methods[0] in readings)
        return reduce(Results.beside, parts, lead).only(*study.methods)

    def _plan(self, pairs: Sequence[Pair], store: Store) -> Plan:
        given, wanted, papers = self.parameters, [], []
        for paper, own in pairs:
            is_new = given.seed != FIRST_SEED or own.max_evals != paper.max_evals
            is_new |= bool(given.dim or given.options or given.reading not in (None, BEST))
            needed = {"paper": paper.runs, "smoke": _SMOKE_RUNS, "stored": int(is_new)}
            if (count := given.runs or needed[given.profile]) and not _is_pending(own):
                wanted.append(own.narrowed(runs=count))
                papers.append(paper)
        return Plan(wanted, store, given.seeds, papers)

    def _compute(self, pairs: Sequence[Pair], store: Store) -> None:
        plan = self._plan(pairs, store)
        jobs = plan.jobs() if plan.wanted else []
        if (expected_ms := sum(job.expected_ms for job in jobs)) >= _QUICK_MS:
            # The bar is for the whole notebook, so it counts the studies that are yet to come.
            ahead = [self._parts(study, self._readings(study)) for study in self._ahead.values()]
            everything = self._plan([*pairs, *chain(*ahead)], store).jobs()
            self._wait.later_ms = max(sum(job.expected_ms for job in everything) - expected_ms, 0)
            plan.compute(wait=self._wait)
        elif jobs:
            compute_here(jobs, store)


def _scored(paper: Study, ours: Study, runs: dict[Key, list[Run]]) -> Results:
    results, score = Results(paper, ours, defaultdict(list, runs)), _own_reading(ours).score
    return score(results) if score else results


def _own_reading(part: Study) -> Reading:
    return part.readings.get(next(iter(part.methods)), DEFAULT)


def _is_pending(part: Study) -> bool:
    return _PENDING in (_own_reading(part), *_own_reading(part).parts)
