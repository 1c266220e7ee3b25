"""The exercises' checks and the students' copies. test_notebooks.py checks each solution."""

import json
import re
import tomllib

import numpy as np
import pytest

from decenter._base.paths import DATA
from decenter.cli import main
from decenter.course.book import SOLUTION, all_notebooks
from decenter.course.exercises import judge

KEYS = tomllib.loads((DATA / "exercises.toml").read_text("utf-8"))


def cells_of(path):
    return json.loads(path.read_bytes())["cells"]


def test_each_exercise_has_its_question_its_check_and_its_solution():
    found = []
    for path in all_notebooks():
        cells = ["".join(cell["source"]) for cell in cells_of(path)]
        places = [k for k, cell in enumerate(cells) if SOLUTION in cell]
        assert 2 <= len(places) == "".join(cells).count("chapter.check(") <= 4
        for number, k in enumerate(places, start=1):
            assert cells[k - 2].startswith(f"**{number}.**")
            assert re.fullmatch(
                rf"answer = \.\.\.  # .*\nchapter.check\({number}, answer\)", cells[k - 1]
            )
            assert cells[k].startswith("<details>") and cells[k].endswith("</details>")
            found.append(f"{path.stem[:2]}.{number}")
    assert found == list(KEYS)


@pytest.mark.parametrize("exercise", KEYS)
def test_no_wrong_or_missing_answer_passes(exercise):
    low, high = np.transpose(KEYS[exercise]["ranges"]).astype(float)
    assert judge(exercise, low) == judge(exercise, list(high)) == "**Right.**"
    assert judge(exercise, ...) == judge(exercise, None) == "*No answer yet.*"
    wrong = ["yes", [], {}, print, 10**400, [*low, 0], [...] * len(low), low * np.nan]
    for k in range(len(low)):
        for edge, way in [(low, -np.inf), (high, np.inf)]:
            if edge[k] != way:
                wrong.append(np.where(np.arange(len(low)) == k, np.nextafter(edge, way), edge))
    assert all(judge(exercise, answer).startswith("**Not yet.**") for answer in wrong)


def test_a_wrong_answer_is_told_what_is_off():
    assert "Number 2 of your list is off. The Lehmer mean" in judge("09.1", [0.3, 0.3])
    assert "a list of 2 numbers" in judge("09.1", 0.3)
    with pytest.raises(ValueError, match="unknown exercise"):
        judge("09.9", 1)


def test_students_get_all_but_the_solutions_and_keep_their_work(tmp_path, capsys):
    assert main(["notebooks", "--student", str(tmp_path)]) == 0
    for path in all_notebooks():
        ours, theirs = cells_of(path), cells_of(tmp_path / path.name)
        assert theirs == [cell for cell in ours if not cell["id"].startswith("solution")]
        assert len(theirs) < len(ours)
    (mine := tmp_path / "00_start_here.ipynb").write_text("mine")
    assert main(["notebooks", "--student", str(tmp_path)]) == 0
    assert (capsys.readouterr().out.count("Kept your"), mine.read_text()) == (1, "mine")
