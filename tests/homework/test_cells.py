import csv
import io

from hypothesis import given
from hypothesis import strategies as st

from majtui.homework.cells import GradebookFile

CELLS = st.text('ab,;"\t\n é', max_size=5).filter(lambda cell: not cell.startswith(" "))
ROWS = st.lists(st.lists(CELLS, min_size=3, max_size=3), min_size=1, max_size=4)


@given(ROWS, CELLS, st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]), st.data())
def test_a_changed_cell_changes_nothing_else(tmp_path_factory, rows, new, encoding, data):
    rows = [["name", "id", "grade"], *rows]
    text, path = io.StringIO(), tmp_path_factory.getbasetemp() / "cells.csv"
    csv.writer(text).writerows(rows)
    path.write_bytes(text.getvalue().encode(encoding))
    row, column = data.draw(st.integers(1, len(rows) - 1)), data.draw(st.integers(0, 4))
    assert GradebookFile(path).whole({}) == path.read_bytes()
    changed = GradebookFile(path).whole({(row, column): new}).decode(encoding)
    rows = [each + [""] * (column - 2) for each in rows]
    rows[row][column] = new
    assert list(csv.reader(io.StringIO(changed, newline=""))) == rows
