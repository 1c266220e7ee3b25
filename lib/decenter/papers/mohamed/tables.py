"""The tests over all functions of Mohamed and Almazyad (2017)."""

import pandas as pd

from ...report.statistics import BETTER, TIE, WORSE, over_functions

NO_VALUES = "no values to quote"


def wilcoxon(means: pd.DataFrame, statements: pd.DataFrame) -> pd.DataFrame:
    """The test on mean errors for each pair in `statements`, beside what the paper states."""
    rows = []
    for stated in statements.to_dict("records"):
        first, second = stated["first"], stated["second"]
        row = {"first": first, "second": second}
        if second in means:
            row |= over_functions(means[first], means[second])
        else:
            row["test"] = NO_VALUES
        inferred = " (inferred)" if stated.get("reading") == "inferred" else ""
        if pd.notna(stated["test"]):
            row["published test"] = stated["test"] + inferred
        rows.append(row | {"published counts": stated.get("lower/equal/higher")})
    columns = ["first", "second", "functions", "R+", "R-", "p", "lower/equal/higher", "test"]
    table = pd.DataFrame(
        rows, columns=[*columns, "published test", "published counts"], dtype=object
    )
    return table if table["published counts"].notna().any() else table.iloc[:, :-1]


def statements_repeated(tested: pd.DataFrame) -> str:
    """How many published outcomes a table of `wilcoxon` agrees with."""
    stated = tested.dropna(subset="published test")
    checked = stated[stated["test"].isin([BETTER, TIE, WORSE])]
    other = [
        f"{row['first']} against {row['second']} "
        f"(ours: {row['test']}; published: {row['published test']})"
        for row in checked.to_dict("records")
        if not row["published test"].startswith(row["test"])
    ]
    text = f"{len(checked)} of {len(stated)} statements checked, {len(checked) - len(other)} agree."
    return f"{text} Otherwise: {'; '.join(other)}." if other else text
