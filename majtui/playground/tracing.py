"""A typed stream: one algorithm's trace with its predictions, or the race; and all the tallies."""

from typing import Any

from analysis.algorithms.catalogue import find, run, usual_line_up
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError
from analysis.core.rules import check_rules
from majtui.export.replay import recording
from majtui.streams.ranges import LARGEST_DRAWN_K
from majtui.streams.reader import read_typed
from majtui.streams.source import Options, Reading
from majtui.streams.stream import HTML_LIMIT, Limit
from majtui.views.plain import code_of
from majtui.views.predict import prediction
from majtui.views.race import Race
from majtui.views.story import Story

LIMIT = Limit(HTML_LIMIT.balls, ("A page holds no more.",))
RACES = ("race", "heavy-race")


def read(stream: str) -> Reading:
    """The stream that the user typed."""
    return read_typed(stream, "typed", Options(), LIMIT)


def checked_k(k: object) -> int | None:
    """The k that the page sent, as a number that can be drawn; or `None`."""
    if k is not None and str(k) not in map(str, range(2, LARGEST_DRAWN_K + 1)):
        raise InputError(f"k must be a whole number from 2 to {LARGEST_DRAWN_K}.")
    return None if k is None else int(str(k))


def answer(stream: str, algorithm: str, rules: str, k: object, tell: object) -> dict[str, Any]:
    """What the page shows for one algorithm, or for a race, on a typed stream."""
    balls, k, chosen = read(stream).stream, checked_k(k), check_rules(rules)
    line_up = usual_line_up(k)
    film: Story | Race
    if algorithm in RACES:
        film, teaching = Race(balls, chosen, line_up), {}
    else:
        film = Story(find(algorithm, k), balls, chosen)
        rivals = [each for each in line_up if each.problem == film.problem]
        line_up = tuple(dict.fromkeys([*rivals, film.algorithm]))
        frames = range(film.last if film.view.teaching else 0)
        asked = [prediction(film, frame)._asdict() for frame in frames]
        teaching = {"predictions": asked, "code": code_of(film.algorithm)}

    def tallies(each: Algorithm) -> list[object]:
        result = run(each, balls.balls, chosen)
        return [each.title, result.phase1, result.phase2, result.total]

    found = {"recording": recording([film]), "tallies": [*map(tallies, line_up)]}
    return found | teaching | {"about": balls.describe()}
