"""The rules for the bottom of a file: totals, notes and further tables, which are not balls."""

import re
from collections.abc import Callable, Sequence
from copy import copy
from typing import NamedTuple

from majtui.streams.cells import (
    NumberedRow,
    Row,
    cell_at,
    filled,
    gaps_above,
    has_digit,
    is_number,
    mostly,
    values_in,
)
from majtui.streams.header import lacks_id
from majtui.streams.stream import folded
from majtui.streams.tables import is_tally, table_starts

_TOTAL = re.compile(
    r"(grand |class |overall |sub-?)?(totale?s?|totaal|average|sum|summ?[ae]|overall|majority"
    r"|turnout|electorate|(registered|eligible) \w+"
    r"|(ins)?gesamt|ogółem|razem|toplam|итого|всего|合计|合計|总计|합계)"
    r"( (of |valid )*(votes|ballots|responses|rows|count)( cast)?)?\W*(\d.*)?"
)
_NOTE = re.compile(
    r"(notes?|source)\b ?[:(-].*|(exported|generated|printed|downloaded|collected|prepared"
    r"|end of) .*|[*†#©] ?\w.* .*|\(\d+ rows?\)"
)
_PERHAPS = re.compile(
    r".*\b(total|average)\b.*|all \w+|.*:|n ?[:=].*|respondents|answered"
    r"|notes?|source|exported|generated|date"
    r"|(count|mean|median|mode|all|most common|winner)\W*([:=].*|\d.*)?"
    r"|\(?(\w+ )?(votes|ballots|responses|rows)( cast)?\W*([:=].*|\d.*)?"
)
"""These may label a total or a note, but they may as well be a name or a vote."""
_NOT_VALID = re.compile(r"(rejected|spoil[te]d?|invalid|informal|skipped)\b.*")
_WEAK_SIGNS = {"figure", "label or vote", "sentence"}
"""Even after a gap, a row with only these signs may be a ball."""
LAST_FEW = 6


class Footer(NamedTuple):
    """The rows at the end that are not taken. Those in `unsure` may be balls or not."""

    left_out: list[NumberedRow]
    unsure: list[NumberedRow]


def is_total(cell: str) -> bool:
    """Whether the cell is a label such as Total."""
    return len(cell) < 200 and bool(_TOTAL.fullmatch(folded(cell)))


class Sums:
    """Keeps running sums of a column of counts, to notice a row that is their total."""

    def __init__(self) -> None:
        self._all = self._since_total = 0

    def is_sum(self, count: int) -> bool:
        return count > 0 and count in (self._all, self._since_total)

    def add(self, count: int, is_labelled: bool) -> None:
        """Add a row's count. A row labelled as a total adds nothing, and starts a new group."""
        self._all += 0 if is_labelled else count
        self._since_total = 0 if is_labelled else self._since_total + count


def find_footer(header: Row, earlier: list[Row], rows: list[NumberedRow], column: int) -> Footer:
    """The footer among a table's last rows. `earlier` has some of the rows above those."""
    starts = (
        table_starts([NumberedRow(rows[0].number - 1, header), *rows]) if filled(header)[1:] else []
    )
    gaps, cells = gaps_above(rows), [row for _, row in rows]
    if other := next((top - 1 for top in starts if top > 1 and gaps[top - 1]), None):
        left_out, unsure = find_footer(header, earlier, rows[:other], column)
        is_rival = values_in(cells[other + 2 :], column) and not is_tally(
            rows[other + 1 :], rows[:other]
        )
        return Footer(left_out + rows[other:], unsure + rows[other:] if is_rival else unsure)
    last_gap = max((place for place, gap in enumerate(gaps) if gap), default=len(rows))
    start = sure = len(rows)
    # The table's first row is always a ball.
    for place in range(len(rows) - 1, 0, -1):
        body = earlier + cells[: min(place, last_gap)]
        signs = _signs(cells[place], body, earlier + cells[:place], column)
        signs -= {"sentence", "tally"} if place < last_gap else set()
        if not signs or (signs == {"figure"} and place < last_gap):
            break
        start, is_plain = place, "label" in signs or {"perhaps", "figure"} <= signs
        if is_plain or (gaps[place] and signs - _WEAK_SIGNS):
            sure = place
    taken = next((k for k in range(start, sure) if any(map(has_digit, cells[k]))), sure)
    return Footer(rows[taken:], rows[start:sure])


def _signs(row: Row, body: list[Row], above: list[Row], column: int) -> set[str]:
    """What sets this row apart from the table's own rows."""
    lead, values = filled(row)[0], values_in(body, column)
    label, value = folded(row[lead][:500]), folded(cell_at(row, column))
    first = min(filled(each)[0] for each in body)
    is_new_label, is_new_value = label not in values_in(above, lead), value not in values
    is_alone = len(filled(row)) == 1 and mostly(len(filled(each)) > 1 for each in body)
    most_spaces = max(cell_at(each, lead).strip().count(" ") for each in body)
    is_sentence = label.count(" ") >= most_spaces + (2 if label.endswith(".") else 6)
    is_word = lead == column and not has_digit("".join(row))  # As a vote would be.
    is_labelled = lead == first and is_new_label and bool(is_total(label) or _NOTE.fullmatch(label))
    figures = [
        c
        for c in filled(row)[1:]
        if is_number(row[c]) and not any(map(is_number, values_in(body, c)))
    ]
    signs = {
        "label": is_labelled and (lead != column or has_digit(label) or _NOTE.fullmatch(label)),
        "total": is_labelled and not is_word,
        "label or vote": is_labelled and label not in ("average", "majority", "overall"),
        "perhaps": lead == first and is_new_label and not is_word and _PERHAPS.fullmatch(label),
        "no id": first != column and is_new_value and lacks_id(row, body, first),
        "alone": is_new_label and is_alone and lead != column,
        "sentence": is_new_label and is_sentence,
        "tally": label in values and not is_number(label) and bool(figures),
        "figure": column in figures,
    }
    return {name for name, is_shown in signs.items() if is_shown}


def find_last_total(
    rows: Sequence[NumberedRow], column: int, count_of: Callable[[Row], int], sums: Sums
) -> Footer | None:
    """In a table of counts, the footer that starts at a total in the last few rows, if any."""
    sums, found, labelled = copy(sums), None, 0
    names = [folded(cell_at(row, column)) for _, row in rows]
    for place, (_, row) in enumerate(rows):
        count, is_labelled = count_of(row), any(map(is_total, row))
        is_sum, later = sums.is_sum(count), names[place + 1 :]
        if is_sum and len(later) < LAST_FEW and not ({*later} & {*names[:place]}):
            is_named = is_labelled or (place > 1 and _PERHAPS.fullmatch(names[place]))
            if is_named and all(is_total(x) or _NOT_VALID.fullmatch(x) or not x for x in later):
                return Footer([*rows[place - labelled :]], [])
            if is_named or (place > 1 and count >= 100):  # Small counts often add up by chance.
                found = Footer([], [*rows[place + is_labelled :]])
        labelled = labelled + 1 if is_labelled else 0
        if is_sum or not is_labelled:
            sums.add(count, is_labelled)
    return found


def may_be_total(cell: str) -> bool:
    """Whether the cell is a label such as Total, or one such as All that could also be a name."""
    return is_total(cell) or bool(_PERHAPS.fullmatch(folded(cell[:200])))
