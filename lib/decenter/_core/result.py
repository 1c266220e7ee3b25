"""The result of a run. Import it late, since SciPy's optimizers take half a second to load."""

from scipy.optimize import OptimizeResult


class Result(OptimizeResult):
    def __repr__(self) -> str:
        # SciPy's layout fails on an empty dictionary.
        shown = {name: str(item) if isinstance(item, dict) else item for name, item in self.items()}
        if "history" in shown:
            shown["history"] = f"{len(self.history)} rows of nfev and fun"
        if "population" in shown:
            shown["population"] = f"{len(self.population)} points"
            shown["population_energies"] = "their values"
        return repr(OptimizeResult(shown))
