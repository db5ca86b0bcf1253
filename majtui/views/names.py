"""What to call each colour: a short label for its ball, and a name for sentences."""

from collections import Counter
from collections.abc import Sequence
from itertools import count

from rich.cells import cell_len

from analysis.core.colours import colour_name
from majtui.text import printable

LABEL_CELLS = 2
NAME_CELLS = 12


class Names:
    """Labels and names for some colours. All are printable, and no two are alike.

    >>> names = Names(["male", "female", "NA"])
    >>> names.labels, names.spoken
    (['M', 'F', 'NA'], ['male', 'female', 'NA'])
    """

    def __init__(self, colours: Sequence[str]) -> None:
        self.full = [printable(colour) for colour in colours]
        self.labels = _labels(self.full)
        self.spoken = [
            name if 0 < cell_len(name) <= NAME_CELLS else label
            for name, label in zip(self.full, self.labels, strict=True)
        ]
        self.width = max(map(cell_len, self.labels), default=1)
        self.legend = [c for c, name in enumerate(self.full) if name != self.labels[c]]
        """The colours whose labels need explaining."""

    def in_a_row(self, balls: Sequence[int]) -> str:
        return " ".join(self.labels[colour] for colour in balls)


def _labels(names: list[str]) -> list[str]:
    """A short name is its own label. A long one gets its first letters, if they are its alone."""
    labels = [name if 0 < cell_len(name) <= LABEL_CELLS else "" for name in names]
    taken = {label.casefold() for label in labels}
    for length in (1, 2):
        starts = [name[:length].capitalize() for name in names]
        uses = Counter(starts)
        for colour, start in enumerate(starts):
            fits = start.isalnum() and 0 < cell_len(start) <= LABEL_CELLS
            if not labels[colour] and fits and uses[start] == 1 and start.casefold() not in taken:
                labels[colour] = start
                taken.add(start.casefold())
    spare = (label for label in map(colour_name, count()) if label.casefold() not in taken)
    return [label or next(spare) for label in labels]
