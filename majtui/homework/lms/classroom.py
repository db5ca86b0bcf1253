"""Read Google Classroom's export of grades. Its downloads do not say who handed a file in."""

from majtui.homework.lms.system import Item, System, no_importer
from majtui.homework.roster import ClassList, find_column
from majtui.streams.cells import Row, cell_at, is_number


def items(rows: list[Row], table: ClassList) -> list[Item] | None:
    """The assignments in a Classroom export, or `None` for any other file.

    Between the headings and the students are a row of dates and a row of points.
    """
    above = rows[table.start : min(table.students, default=len(rows))]
    labelled = (row for row in above if find_column(row[:3], "points|puntos|punkte") is not None)
    if (points := next(labelled, None)) is None:
        return None
    return [
        Item(table.titles[column], column, cell_at(points, column))
        for column in table.rest
        if is_number(cell_at(points, column))
    ]


SYSTEM = System("Classroom", items, no_importer)
