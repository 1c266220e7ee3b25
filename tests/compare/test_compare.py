"""`decenter compare`, and the files that people bring to it."""

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from decenter.cli import main
from decenter.compare.numbers import parse_column
from decenter.compare.reading import read_results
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
        "sep=;\n" + SEMICOLONS.replace("1234,5", "1.234,5"),
        PLAIN.replace("1234.5", '"1,234.5"'),
        "Our results, March\n\n" + PLAIN.replace("\n", "\n,,,,\n\n"),
        PLAIN.replace("algorithm,suite", "Algorithm,SUITE").replace("cec2017,1,", "CEC 2017,F1,"),
        PLAIN.replace("Müller,cec2017,1,2", "MÜLLER,cec2017,f01,2.0"),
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


def test_options_settle_what_is_ambiguous(tmp_path):
    data = "algorithm;suite;function;run;error\nРой;yao;1;1;1,234\n".encode("cp1251")  # noqa: RUF001
    ((name, *_, error),) = read(tmp_path, data, encoding="cp1251", mark=",")
    assert (name, error) == ("Рой", 1.234)
    with pytest.raises(ValueError, match=r"row 2: the error '1,234' may be 1234 or 1\.234"):
        read(tmp_path, data)


@given(st.lists(st.floats(0, 1e300), min_size=1, max_size=5), st.sampled_from(".,"))
def test_a_column_comes_back_exactly_with_either_mark(values, mark):
    cells = [("", f"{value:.17e}".replace(".", mark)) for value in values]
    assert parse_column(cells, None) == values


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "no row names the columns"),
        (PLAIN.replace("error", "fitness"), "row 1 lacks error"),
        (PLAIN.split()[0], "no results below the header"),
        (PLAIN.replace("error", "error,Error"), "column error twice"),
        (PLAIN.replace("1234.5", "1234,5"), "row 2 has more cells"),
        (PLAIN.replace("1234.5", ""), "row 2 has no error"),
        (PLAIN.replace("1234.5", "nan"), "row 2: the error 'nan' is no finite number"),
        (PLAIN.replace("1234.5", "-450"), "row 2: the error -450 is negative"),
        (SEMICOLONS.replace("2,5e", "2.5e"), "row 2 has a decimal comma .* but row 3 a point"),
        (PLAIN.replace(",1,2,", ",1,1,"), "row 3: run 1 .* is also in row 2"),
        (PLAIN.replace("cec2017,5", "cec2013,5"), "row 4: .*did you mean 'cec2013lsgo'"),
        (PLAIN.replace("cec2017,5", "cec2017,31"), "row 4: .*between 1 and 30"),
        (PLAIN.replace("cec2017,5", "cec2017,UF5"), "row 4: the function 'UF5'"),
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


def test_names_stay_text_in_every_format(tmp_path):
    table = pd.DataFrame({"=A1_50%": ["@sum", "*a*_b_<i>", "[x](y)", "-3"], "x": [-1.5] * 4})
    write_table(tmp_path, "t", table, "caption")
    csv, markdown, latex = ((tmp_path / f"t.{kind}").read_text() for kind in ("csv", "md", "tex"))
    assert csv.split() == ["'=A1_50%,x", "'@sum,-1.5", "*a*_b_<i>,-1.5", "[x](y),-1.5", "-3,-1.5"]
    assert all(text in markdown for text in ("=A1_50%", r"\*a\*\_b\_\<i>", r"[x\](y)"))
    assert all(text in latex for text in (r"=A1\_50\%", "\n{*}a", "\n{[}x]"))
