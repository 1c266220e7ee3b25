"""When a claim counts as reproduced. Each kind of claim has one rule, the same for every paper."""

REPRODUCED, PARTLY, NOT_REPRODUCED = "reproduced", "partly", "not reproduced"
NOT_TESTABLE = "not testable"
TOO_FEW = "too few runs"  # no verdict yet
VERDICTS = (REPRODUCED, PARTLY, NOT_REPRODUCED, NOT_TESTABLE)

FEWEST_RUNS = 6  # with which a signed-rank test can reach 5%
SURE = 0.9  # with fewer runs than the paper, this share of resamples must give the same verdict


def by_lead(ours: float, published: float, functions: int) -> str:
    """Wins less losses. Reproduced: short by at most a fifth of the functions. Partly: above 0."""
    return _grade(ours > 0 and 5 * (published - ours) <= functions, ours > 0)


def by_count(ours: float, published: float) -> str:
    """A count of successes. Reproduced: at least four fifths of it. Partly: at least half."""
    return _grade(5 * ours >= 4 * published, 2 * ours >= published)


def by_place(ours: float, published: float, methods: int) -> str:
    """A place in a ranking. Reproduced: no worse. Partly: in the better half."""
    return _grade(ours <= published, 2 * ours <= methods)


def by_percentage(ours: float, published: float) -> str:
    """A probability or a percentage. Reproduced: within 5 points. Partly: within 15."""
    return _grade(abs(ours - published) <= 5, abs(ours - published) <= 15)


def by_factor(factor: float) -> str:
    """The size of errors. Reproduced: within a factor of 2. Partly: within 10."""
    return _grade(0.5 <= factor <= 2, 0.1 <= factor <= 10)


def by_gain(ours: float, published: float) -> str:
    """A factor of improvement. Reproduced: at least half of it. Partly: at least a tenth."""
    return _grade(2 * ours >= published, 10 * ours >= published)


RULES = (by_lead, by_count, by_place, by_percentage, by_factor, by_gain)


def _grade(fully: bool, partly: bool) -> str:
    return REPRODUCED if fully else PARTLY if partly else NOT_REPRODUCED
