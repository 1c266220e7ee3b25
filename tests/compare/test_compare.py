"""`decenter compare`, and the files that people bring to it."""

import math
import re
import tracemalloc

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from decenter.cli import main
from decenter.compare.cells import LARGEST_FILE, numbers
from decenter.compare.reading import read_results
from decenter.compare.stored import stored_errors
from decenter.report.formats import write_table

PLAIN = """algorithm,suite,function,run,error
Müller,cec2017,1,1,1234.5
Müller,cec2017,1,2,2.5e-03
=A1_50%,cec2017,5,1,0
"""
SEMICOLONS = PLAIN.replace(",", ";").replace(".", ",")


def read(tmp_path, data, **options):
    path = tmp_path / "results.csv"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_results(path, **options).drop(columns="where").to_numpy().tolist()


EXPECTED = [
    ["Müller", "cec2017", 1, "1", None, None, 1234.5],
    ["Müller", "cec2017", 1, "2", None, None, 0.0025],
    ["=A1_50%", "cec2017", 5, "1", None, None, 0.0],
]


@pytest.mark.parametrize(
    "data",
    [
        *(PLAIN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", " , "),
        SEMICOLONS,
        "Errors, by function, in March\n" + SEMICOLONS.replace("error", "error;time, s"),
        PLAIN.replace(",", ",\t"),
        PLAIN.replace("algorithm,suite,function,run,error", "Method,Benchmark,Func,Seed,Errors"),
        PLAIN.replace(",run,", ",")
        .replace(",1,1,", ",1,")
        .replace(",1,2,", ",1,")
        .replace("5,1,", "5,"),
        "sep=;\n" + SEMICOLONS.replace("1234,5", "1.234,5"),
        PLAIN.replace("1234.5", '"1,234.5"'),
        "Our results, March\n\n" + PLAIN.replace("\n", "\n,,,,\n\n"),
        PLAIN.replace("algorithm,suite", "Algorithm,SUITE").replace("cec2017,1,", "CEC 2017,F1,"),
        PLAIN.replace("Müller,cec2017,1,2", "Müller,cec2017,f01,2.0"),
        PLAIN.replace("=A1", PLAIN.splitlines()[0] + "\n=A1"),
        "".join(f"{k},{line}\n" for k, line in enumerate(PLAIN.splitlines())),
    ],
)
def test_the_ways_in_which_people_save_a_file(data, tmp_path):
    assert read(tmp_path, data) == EXPECTED


def test_a_workbook_with_a_title_numbers_and_a_name_like_a_formula(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("runs")
    for row in [["Results"], [], PLAIN.split()[0].split(",")]:
        sheet.append(row)
    for name, suite, function, run, _, _, error in EXPECTED:
        sheet.append([name, suite, function, int(run), error])
    book.save(tmp_path / "book.xlsx")
    assert read(tmp_path, (tmp_path / "book.xlsx").read_bytes()) == EXPECTED


def workbook(tmp_path, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


def test_every_sheet_column_and_row_is_used_or_named(tmp_path):
    header = ["algorithm", "suite", "function", "run"]
    path = workbook(
        tmp_path,
        one=[["Title"], [*header, "error", "time"], ["a", "yao", 1, 1, 0.5, 12], {"H": "checked"}],
        two=[[*header, "errors", "Dimensions", "MaxFES"], ["b", "yao", 1, 1, "inf", "30D", 3e5]],
        means=[["function", "a", "b"], [1, 0.5, 0.7]],
    )
    notes = []
    found = read_results(path, notes=notes)[["method", "dim", "evaluations", "error"]]
    assert found.fillna(0).to_numpy().tolist() == [["a", 0, 0, 0.5], ["b", 30, 300_000, math.inf]]
    named = ["one, row 1", "'time' of sheet one", "H of sheet one", "one, row 4", "means, row 2"]
    assert [any(name in note for note in notes) for name in named] == [True] * len(notes)


def test_a_far_off_cell_costs_no_rectangle(tmp_path):
    rows = [["function", "a"], [1, 0.5], *[[]] * 5000, {"XFD": "stray"}]  # 82 million cells
    path = workbook(tmp_path, runs=rows)
    tracemalloc.start()
    errors, (_, peak) = read_results(path)["error"].tolist(), tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert errors == [0.5]
    assert peak < LARGEST_FILE + 20e6  # reading reserves the former; the rectangle takes 650 MB
    with pytest.raises(ValueError, match="sheet runs spans more than 10,000,000 cells"):
        read_results(workbook(tmp_path, runs=[{"XFD": 1}] * 700))


def test_a_column_per_algorithm(tmp_path):
    notes = []
    data = "Function;DE(0,5);JADE;JADE std\nF1;1,5;2,5;9\nF1;3,5;;9\nsphere;0;nan;9\n"
    assert [[row[k] for k in (0, 2, 3, 6)] for row in read(tmp_path, data, notes=notes)] == [
        ["DE(0,5)", 1, "1", 1.5],
        ["JADE", 1, "1", 2.5],
        ["DE(0,5)", 1, "2", 3.5],
        ["DE(0,5)", "sphere", "1", 0],
        ["JADE", "sphere", "1", math.inf],
    ]
    assert re.search("not used: column 'JADE std'.*empty cells of JADE", " ".join(notes))


def test_a_row_of_means_is_neither_a_run_nor_a_function(tmp_path):
    notes = []
    data = "function,run,A\n1,1,2\n1,2,4\n1,Mean,3\n1,Std. dev.,1.4\nAverage rank,,1\n"
    assert [row[-1] for row in read(tmp_path, data, notes=notes)] == [2, 4]
    assert re.findall(r"not used: row (\d)", " ".join(notes)) == ["4", "5", "6"]


def test_a_flag_that_a_column_overrules_is_named(tmp_path):
    notes = []
    assert read(tmp_path, PLAIN, given={"suite": "yao"}, notes=notes) == EXPECTED
    assert "suite counts, and not the given yao" in notes[0]


MATRIX = "9.5e+01 8.5e+01 7.5e+01\n2.5e+00 0.0e+00 1.5e+00\n"


@pytest.mark.parametrize(
    "data",
    [
        MATRIX,
        "   " + MATRIX.replace(" ", "   ").replace("\n", " \r\n   "),
        MATRIX.replace(" ", ", "),
        "Saved in March, 2026\n\n" + MATRIX,
        "sep=;\nrun1;run2;run3\n" + MATRIX.replace(" ", ";"),
        MATRIX.replace(" ", "\t").replace(".", ","),
        "99 99 99\n" * 14 + MATRIX + "200000 51234 200000",
    ],
)
def test_a_matrix_of_checkpoints_by_runs(data, tmp_path):
    (path := tmp_path / "L_SHADE_5_30.txt").write_text(data)
    found = read_results(path)[["method", "function", "dim", "error"]].to_numpy().tolist()
    assert found == [["L_SHADE", 5, 30, error] for error in (2.5, 0, 1.5)]


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("DE_5_30.txt", "9 5 1\n8 6 2", "column 2 rises in row 2"),
        ("DE_5_30.txt", MATRIX + "1 0", "only one of row 1 and row 3 has column 3"),
        ("DE.txt", MATRIX, "a name such as JADE_5_30.txt"),
        ("runs_2026_03.csv", PLAIN.replace("error", "fitness"), "row 1 lacks error"),
    ],
)
def test_what_is_no_such_matrix(name, data, message, tmp_path):
    (tmp_path / name).write_text(data, encoding="utf-8")
    with pytest.raises(ValueError, match=message):
        read_results(tmp_path / name)


def test_options_settle_what_is_ambiguous(tmp_path):
    data = "algorithm;suite;function;run;error\nРой;yao;1;1;1,234\n".encode("cp1251")  # noqa: RUF001
    ((name, *_, error),) = read(tmp_path, data, encoding="cp1251", mark=",")
    assert (name, error) == ("Рой", 1.234)
    with pytest.raises(ValueError, match=r"row 2: the error '1,234' may be 1234 or 1\.234"):
        read(tmp_path, data)


@given(st.lists(st.floats(0, 1e300), min_size=1, max_size=5), st.sampled_from(".,"))
def test_a_column_comes_back_exactly_with_either_mark(values, mark):
    cells = [("", f"{value:.17e}".replace(".", mark)) for value in values]
    assert numbers(cells, None) == values


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "it is empty"),
        ("Our results", "no row names the columns"),
        ("function,A,state\n1,0.5,done", "row 2, column of the algorithm 'state': .* no number"),
        (PLAIN.replace("error", "fitness"), "row 1 lacks error"),
        (PLAIN.split()[0], "no results below the header"),
        (PLAIN.replace("error", "error,Error"), "column error twice"),
        (PLAIN.replace("1234.5", "1234,5"), "row 2 has more cells"),
        (PLAIN.replace("1234.5", ""), "row 2 has no error"),
        (PLAIN.replace("1234.5", "n/a"), "row 2: the error 'n/a' is no number"),
        (PLAIN.replace("1234.5", "-450"), "row 2: the error -450 is negative"),
        (SEMICOLONS.replace("2,5e", "2.5e"), "row 2 has a decimal comma .* but row 3 a point"),
        (PLAIN.replace(",1,2,", ",1,1,"), "row 3: run 1 .* is also in row 2"),
        (PLAIN.replace("1234.5", "-inf"), "row 2: the error -inf is negative"),
        ("function,run1,run2\n1,0.5,0.6", "row 1 lacks algorithm, error"),
        ("function,dim,A\n1,2.5,0.6", "row 2: dim must be a whole number"),
        (b"PK\x03\x04 cut off", "cannot be read as xlsx"),
        (b"\xd0\xcf\x11\xe0", "save it as xlsx"),
    ],
)
def test_what_cannot_be_read_names_its_row_and_cause(data, message, tmp_path):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, data)


def test_a_huge_file_is_refused_unread(tmp_path, capsys):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(5 * 10**9)
    assert main(["compare", str(tmp_path / "huge.csv")]) == 1
    assert "5,000 MB, and the limit is 100 MB" in capsys.readouterr().err


def compare(tmp_path, rows, *flags, more=""):
    lines = [f"algorithm,suite,function,run,error{more}", *(",".join(map(str, r)) for r in rows)]
    (tmp_path / "mine.csv").write_text("\n".join(lines), encoding="utf-8")
    return main(["compare", str(tmp_path / "mine.csv"), "--out", str(tmp_path), *flags])


def test_a_perfect_method_comes_first_and_a_hopeless_one_last(tmp_path, capsys):
    errors = {"=A1_50%": 0, "$\\oops{$": 1e9, "JADE": 1e8}
    rows = [
        (name, "cec2017", function, run, error, 10)
        for name, error in errors.items()
        for function in (5, 7, 10)
        for run in range(8)
    ]
    assert compare(tmp_path, rows, more=",dim") == 0
    assert "D=10, 100,000 evaluations" in capsys.readouterr().out
    ranks = pd.read_csv(tmp_path / "jade-10-ranks.csv").set_index("method")["mean rank"]
    assert ranks[["'=A1_50%", "JADE", "$\\oops{$"]].tolist() == [1, 4, 5]
    pairs = pd.read_csv(tmp_path / "jade-10-pairs.csv").query("against == 'JADE (stored)'")
    assert pairs["rank-sum with Holm"].tolist() == ["3/0/0", "0/0/3", "0/0/3"]
    assert (tmp_path / "jade-10-ranks.png").stat().st_size > 0


def test_results_on_another_protocol_are_not_ranked(tmp_path, capsys):
    assert compare(tmp_path, [("mine", "cec2017", 1, 1, 0, 20)], more=",dim") == 1
    assert "row 2: no stored runs of cec2017 f1" in capsys.readouterr().err
    rows = [("mine", "cec2013lsgo", function, 1, 0) for function in (2, 3)]
    for flags, functions in [([], [2]), (["--plain-ackley"], [2, 3])]:
        assert compare(tmp_path, rows, *flags) == 0
        assert ("Left out: f3" in capsys.readouterr().out) == (functions == [2])
        assert pd.read_csv(tmp_path / "dcde-means.csv")["function"].tolist() == functions


@pytest.mark.parametrize(
    ("suite", "function", "message"),
    [
        ("cec2013", 5, "row 2: no stored runs of cec2013 f5, and no other .* cec2013lsgo"),
        ("cec2017", 31, "no stored runs of cec2017 f31, .* jade-10"),
        ("cec2017", "UF5", "no stored runs of cec2017 UF5"),
    ],
)
def test_one_algorithm_without_stored_runs_is_refused(suite, function, message, tmp_path, capsys):
    assert compare(tmp_path, [("mine", suite, function, 1, 0)]) == 1
    assert re.search(message, capsys.readouterr().err)


@pytest.fixture
def no_plot(monkeypatch):
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda *args, **options: None)


def test_without_stored_runs_a_files_algorithms_meet_each_other(tmp_path, capsys, no_plot):
    # On the second function jDE's values are the lower ones, although they are all below 1e-8.
    values = {"jDE": (1, 1e-20, -9), "JDE": (2, 1e-10, -8), "broken": ("inf", "NaN", "Infinity")}
    rows = [
        (name, "Our designs", function, run, value)
        for name, three in values.items()
        for function, value in zip(["beam", 2, "spring"], three, strict=True)
        for run in range(5)
    ]
    assert compare(tmp_path, rows) == 0
    said = capsys.readouterr().out
    assert all(x in said for x in ["against each other", "jDE and JDE differ", "rank last: 15"])
    ranks = pd.read_csv(tmp_path / "own-ourdesigns-ranks.csv").set_index("method")["mean rank"]
    assert ranks.to_dict() == {"jDE": 1, "JDE": 2, "broken": 3}
    pairs = pd.read_csv(tmp_path / "own-ourdesigns-pairs.csv")["rank-sum with Holm"]
    assert pairs.tolist() == ["3/0/0", "3/0/0", "0/0/3", "3/0/0", "0/0/3", "0/0/3"]


def test_stored_runs_tie_with_themselves_however_they_are_rounded(tmp_path, no_plot):
    jade = stored_errors("jade-10", list(range(1, 31)), None).query("method == 'JADE'")
    forms = [".1e", ".3g", ".6e", ".0f", ".2f", ".6f"]
    rows = [
        (form, "cec2017", run.function, run.Index, format(run.error, form), 10)
        for form in forms
        for run in jade.itertuples()
    ]
    assert compare(tmp_path, rows, more=",dim") == 0
    pairs = pd.read_csv(tmp_path / "jade-10-pairs.csv").query("against == 'JADE'")
    tied = [f"0/{jade['function'].nunique()}/0", 0.5]
    assert pairs[["rank-sum with Holm", "median A12"]].to_numpy().tolist() == [tied] * len(forms)
    assert compare(tmp_path, [row for row in rows if row[0] == ".3g"], more=",dim") == 0
    ranks = pd.read_csv(tmp_path / "jade-10-ranks.csv").set_index("method")["mean rank"]
    assert ranks[".3g"] == ranks["JADE"]


def test_a_competitions_folder_meets_the_stored_runs(tmp_path, capsys, no_plot):
    (folder := tmp_path / "mine").mkdir()
    for function in (5, 7):
        (folder / f"my_DE_{function}_10.txt").write_text("9e9 " * 8 + "\n" + "0 " * 8)
    (folder / "README.txt").write_text("Our runs")
    (folder / "paper.pdf").touch()
    flags = ["--suite", "CEC2017", "--evaluations", "1e5", "--out", str(tmp_path)]
    assert main(["compare", str(folder), *flags]) == 0
    said = capsys.readouterr().out
    assert all(f"{name}: not used" in said for name in ["README.txt", "paper.pdf"])
    pairs = pd.read_csv(tmp_path / "jade-10-pairs.csv")
    assert (set(pairs["method"]), set(pairs["rank-sum with Holm"])) == ({"my_DE"}, {"2/0/0"})
    assert main(["compare", str(folder), "--out", str(folder)]) == 1


def test_names_stay_text_in_every_format(tmp_path):
    table = pd.DataFrame({"=A1_50%": ["@sum", "*a*_b_<i>", "[x](y)", "-3"], "x": [-1.5] * 4})
    write_table(tmp_path, "t", table, "caption")
    csv, markdown, latex = ((tmp_path / f"t.{kind}").read_text() for kind in ("csv", "md", "tex"))
    assert csv.split() == ["'=A1_50%,x", "'@sum,-1.5", "*a*_b_<i>,-1.5", "[x](y),-1.5", "-3,-1.5"]
    assert all(text in markdown for text in ("=A1_50%", r"\*a\*\_b\_\<i>", r"[x\](y)"))
    assert all(text in latex for text in (r"=A1\_50\%", "\n{*}a", "\n{[}x]"))
