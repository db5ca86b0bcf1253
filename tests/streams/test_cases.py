"""Files as people really export them. All the data is invented."""

import json
from pathlib import Path

import pytest

from tests.helpers import majtui

CASES = Path(__file__).with_name("cases")
RIGHT = {
    "qualtrics.csv --column Q1": ("Tea", 3),
    "surveymonkey.csv --column 2": ("Tea", 3),
    "units_row.csv --column colour": ("red", 3),
    "repeat_header.csv --column 2": ("tea", 3),
    "footer.csv --column vote": ("tea", 3),
    "two_tables.csv --column 4": ("Tea", 3),
    "short_first_values.csv": (None, 5),
    "empty_corner.csv --column 2": ("yes", 3),
    "names_with_commas.csv --column vote": (None, 3),
    "names_with_commas.csv": (None, 3),
    "decimal_comma.csv --column grade": (None, 5),
    "several_choices.csv --column vote": (None, 3),
    "stray_quote.tsv --column vote": ("coffee", 5),
    "ditto.tsv --column vote": ("coffee", 5),
    "quote_start.tsv --column vote": ("coffee", 3),
    "errors.csv --column vote": (None, 5),
    "errors.xlsx --column vote": (None, 5),
    "merged.xlsx --column vote": ("tea", 5),
    "duration.xlsx --column vote": ("A", 3),
    "stray-Z1048576.xlsx --column vote": ("Red", 7),
    "stray-XFD1048576.xlsx --column vote": ("Red", 7),
    "counts.csv --column choice --count-column ballots": ("Oak", 75),
    "ranked.csv --column choice --where rank=1": ("Oak", 3),
}


@pytest.mark.parametrize("case", RIGHT)
def test_each_case_gets_its_answer(case):
    name, *options = case.split()
    found = majtui("count", CASES / name, *options, "--json").json
    assert (found["majority"], found["n"]) == RIGHT[case]


def test_a_merged_cell_gets_a_notice():
    (warning,) = majtui("count", CASES / "merged.xlsx", "--column", 2, "--json").json["warnings"]
    assert "merged" in warning and "rows 2..4" in warning


def test_a_roster_keeps_the_zeros_of_its_ids(tmp_path):
    majtui("worksheet", "--roster", CASES / "padded_ids.xlsx", "--out", tmp_path)
    students = json.loads((tmp_path / "key/manifest.json").read_text())["students"]
    assert [each["id"] for each in students] == ["0071001", "0071002"]
