"""How unlike a table's own rows a row is: more header, units, a total, a note, another table."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from majtui.streams import headings
from majtui.streams.headings import cell_at, filled
from majtui.streams.stream import folded

DOUBTFUL, LIKELY, SURE = 1, 2, 4
"""With this much against it, a row is counted in doubt; left out in doubt; or just left out."""
_UNIT = re.compile(
    r"\[.*\]|\(.*\)|\{.*\}|<.*>|:?-{3,}:?|[kcm]?m|k?g|m?s|%|°[cf]|units?|years|text|string"
    r"|(points|marks) (possible|available)|max(imum)? (points|marks?|score)"
)
_TOTAL = re.compile(
    r".*\b((sub)?totals?|average|(ins)?gesamt|summe|turnout|electorate)\b.*|all \w+"
    r"|(sum|count|mean|median|mode|n|all|majority|most common|winner)\W*([:=].*|\d.*)?"
    r"|\(?(\w+ )?(votes|ballots|responses|rows)( cast)?\W*([:=].*|\d.*)?"
)
_PLAINLY_TOTAL = re.compile(r"\b((sub)?totals?|(ins)?gesamt|summe?|turnout)\b")
_NOTE = re.compile(
    r"(notes?|source|exported|generated|printed|downloaded|end of)\b.*|[*†#©] ?\w.* .*"
)


class Numbered(NamedTuple):
    """A row that is not empty, with the number that a spreadsheet shows."""

    number: int
    cells: list[str]


def numbered(rows: Iterable[list[str]], first: int = 1) -> list[Numbered]:
    return [Numbered(k, row) for k, row in enumerate(rows, first) if any(map(str.strip, row))]


def key_of(row: list[str]) -> tuple[str, ...]:
    """What two copies of a row share."""
    return tuple(folded(row[column]) for column in filled(row))


def gaps_above(rows: Sequence[Numbered]) -> list[bool]:
    """Whether each row is set apart. In a double-spaced file, that takes more than the usual."""
    spaces = [after.number - before.number for before, after in pairwise(rows)]
    usual = sorted(spaces)[(len(spaces) - 1) // 2] if spaces[1:] else 1
    return [False, *(space > usual for space in spaces)][: len(rows)]


def is_total(cell: str) -> bool:
    return len(cell) < 200 and bool(_TOTAL.fullmatch(folded(cell)))


def is_plainly_total(row: list[str], column: int) -> bool:
    """N and "All three" may name a total, but they may as well be what was voted for."""
    is_nameless = not cell_at(row, column).strip()
    return is_nameless or any(_PLAINLY_TOTAL.search(folded(cell[:200])) for cell in row)


def may_be_total(row: list[str], column: int) -> bool:
    value = cell_at(row, column).strip()
    return is_plainly_total(row, column) or (len(value) > 1 and is_total(value))


def _is_label(cell: str, at_top: bool) -> bool:
    text = folded(cell[:500])
    if at_top:
        return headings.is_heading(cell) or bool(_UNIT.fullmatch(text))
    return is_total(cell) or text.endswith(":") or bool(_NOTE.fullmatch(text))


def _form(cell: str) -> str:
    """R_12 and R_7 have one form."""
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d_]+", "a", cell[:100].strip()))


class Sums:
    """Follows a column of counts, to notice a row that adds up those above it."""

    def __init__(self) -> None:
        self._all = self._since_total = self._rows = 0

    def is_sum(self, count: int, is_labelled: bool) -> bool:
        """A row with a total's label is added to nothing."""
        found = count > 0 and count in (self._all, self._since_total)
        found &= self._rows >= 2 or is_labelled
        if not is_labelled:
            self._all, self._since_total = self._all + count, self._since_total + count
            self._rows += 1
        elif found:
            self._since_total = 0
        return found


class Pattern:
    """What most of these rows are like, so that one at the top or the bottom can be judged."""

    def __init__(self, rows: Sequence[Numbered], column: int, header: list[str]) -> None:
        self._column, self._header = column, header
        self._first = min((filled(row)[0] for _, row in rows), default=0)
        self._values = Counter(folded(cell_at(row, column)) for _, row in rows)
        plain = [row for _, row in rows if self._is_plain(row)]
        self._sizes = sorted(len(cell_at(row, column).strip()) for row in plain) or [0]
        self._forms: dict[int, Counter[str]] = {}  # For each other column that holds figures.
        self._full: set[int] = set()  # The other columns that nearly every row fills.
        for other, size in Counter(c for row in plain for c in filled(row) if c != column).items():
            forms = Counter(_form(row[other]) for row in plain if cell_at(row, other).strip())
            if 3 * sum(k for form, k in forms.items() if "9" in form) >= 2 * size:
                self._forms[other] = forms
            if 3 * size >= 2 * len(plain):
                self._full.add(other)

    def _is_plain(self, row: list[str]) -> bool:
        cell = cell_at(row, self._first)
        is_label = _is_label(cell, at_top=True) or _is_label(cell, at_top=False)
        return bool(cell.strip()) and not is_label

    def oddness(self, row: list[str], at_top: bool, after_gap: bool = False) -> int:
        """No one sign is enough to leave a row out, and its own value is never more than one."""
        value = cell_at(row, self._column).strip()
        others = [c for c in filled(row) if c != self._column]
        labels = [c for c in others if self._is_label(row, c, at_top)]
        fits = [c for c in others if c in self._forms and c not in labels and self._fits(row, c)]
        misfits = [c for c in others if c in self._forms and not self._fits(row, c)]
        odd = -2 if fits else min(2, len(misfits))
        if labels and (self._first in labels or labels == others):
            odd += 2 if at_top or self._first in labels else 1
        if self._full and (not self._full & {*others} or self._first in self._full - {*others}):
            odd += 1  # It lacks what names a row.
        if value and (odd > 0 or not others) and self._is_odd_value(row, at_top, bool(others)):
            odd += 1
        if after_gap and (odd > 0 or self._full):
            odd += 1
        return odd - 1 if value and self._values[folded(value)] > 1 else odd

    def _is_label(self, row: list[str], column: int, at_top: bool) -> bool:
        is_copy = at_top and folded(row[column]) == folded(cell_at(self._header, column))
        return is_copy or _is_label(row[column], at_top)

    def _fits(self, row: list[str], column: int) -> bool:
        form, forms = _form(row[column]), self._forms[column]
        if folded(row[column]) in headings.NOT_AVAILABLE:
            return True
        usual = forms.most_common(1)[0][0]
        return "9" in form and (forms[form] > 1 or form.count(" ") <= usual.count(" "))

    def _is_odd_value(self, row: list[str], at_top: bool, has_others: bool) -> bool:
        value = row[self._column].strip()
        is_sentence = (
            value.count(" ") >= 2 and len(value) > 2 * self._sizes[len(self._sizes) // 2] + 10
        )
        if at_top:
            return self._is_label(row, self._column, at_top)
        if not self._full and not has_others and value.isalpha():
            return False  # A total would have a figure.
        return is_sentence or _is_label(value, at_top) or (has_others and headings.is_number(value))


def signs_of_header(rows: Sequence[Numbered], place: int, earlier: list[str]) -> int:
    """How much says that another table starts here; or -1, if it cannot."""
    row = rows[place].cells
    following = (each.cells for each in rows[place + 1 : place + 11])
    below = [each for each in following if each != row and filled(each)[0] == filled(row)[0]]
    used = filled(row)
    if not below or len(used) < 2 or is_total(row[used[0]]):
        return -1
    form = _form(row[used[0]])
    if "9" in form and form == _form(cell_at(below[0], used[0])):
        return -1
    others = [each.cells for each in rows if key_of(each.cells) != key_of(row)]
    again = [c for c in used if any(folded(row[c]) == folded(cell_at(x, c)) for x in others[1:])]
    if any(map(headings.is_number, row)) or 2 * len(again) >= len(used):
        return -1
    signs = sum(map(headings.is_heading, row)) + headings.is_usual(row[used[0]])
    has_figures = any(headings.text_above_figures([row, *below], column) for column in used)
    is_typed = has_figures or headings.text_above_numbers([row, *below[:2]])
    signs += headings.text_above_figures([row, *below], used[0])
    return min(2, signs) + is_typed + (len(used) != len(filled(earlier)))


def table_starts(rows: Sequence[Numbered], header: list[str], among_first: int) -> dict[int, int]:
    """Each place where another table may start, with its signs. It needs a break above it."""
    starts, gaps, seen = {}, gaps_above(rows), {key_of(header)}
    for place in range(1, len(rows)):
        above = rows[place - 1].cells
        is_break = gaps[place] or len(filled(above)) == 1
        is_early = 2 <= place < among_first and not any(_is_label(x, at_top=True) for x in above)
        if (is_break or is_early) and key_of(rows[place].cells) not in seen:
            signs = signs_of_header(rows, place, header)
            if signs >= (0 if gaps[place] else LIKELY):
                starts[place] = signs
        seen.add(key_of(rows[place].cells))
    return starts
