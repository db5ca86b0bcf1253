"""Options that several commands share."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Option

from analysis.algorithms.catalogue import CATALOGUE, EVERY, usual_line_up
from analysis.core.errors import InputError
from analysis.core.rules import Rules
from majtui.streams.ranges import LARGEST_DRAWN_K, LARGEST_K


def completing(names: Iterable[str]) -> Callable[[], list[str]]:
    """A function that offers these names to the shell's completion."""
    return lambda: list(names)


def checked_timeout(seconds: float) -> float:
    """The seconds of --timeout, if they are within its limits."""
    if not 0 < seconds <= 3600:
        raise InputError("--timeout must be more than 0 seconds, and at most 3600.")
    return seconds


Algorithms = Annotated[
    list[str] | None,
    Option(
        "-a",
        "--algorithm",
        metavar="NAME",
        help=f"{', '.join(CATALOGUE)}, or your own FILE.py, which will be run. Repeat -a for "
        "several algorithms. The default is the first three.",
        autocompletion=completing([each.name for each in EVERY]),
    ),
]


def k_option(most: int) -> Any:
    """The option -k, whose help gives `most` as the largest k."""
    return Option(
        "-k",
        metavar="K",
        help=f"Find every colour on more than 1/K of the balls, for K from 2 to {most:,}. Then "
        f"the algorithms are {', '.join(each.name for each in usual_line_up(2))}.",
    )


K = Annotated[int | None, k_option(LARGEST_K)]
DrawnK = Annotated[int | None, k_option(LARGEST_DRAWN_K)]
ZIPF = "Use Zipf's law for the -m colours: colour number r has odds 1/r^S."
Zipf = Annotated[float | None, Option(metavar="S", help=ZIPF)]
BAG = "Use exactly these balls, in a random order: 6,3,2 or pizza=14,curry=9. This sets n."
Bag = Annotated[str | None, Option(metavar="B", help=BAG)]
RuleSet = Annotated[
    Rules,
    Option(
        metavar="RULES",
        help="paper (without shortcuts) runs all of phase 2; shortcuts may stop early.",
    ),
]
Seed = Annotated[
    int | None,
    Option(metavar="S", help="The random seed. By default, a new seed is chosen and shown."),
]
Lengths = Annotated[
    str | None,
    Option("-n", metavar="N", help="Numbers of balls: 12, 2,3,5, 1..12 or 250..10000:250."),
]
Colours = Annotated[str, Option("-m", metavar="M", help="Numbers of colours, written like -n.")]
ColoursOrEvery = Annotated[
    str | None,
    Option("-m", metavar="M", help="Numbers of colours; or the letter m, to get a function of m."),
]
Method = Annotated[
    Literal["auto", "streams", "patterns", "outcomes", "formula"],
    Option(metavar="NAME", help="auto, streams, patterns, outcomes or formula."),
]
Jobs = Annotated[
    int | None, Option(metavar="J", help="The number of threads. The default is one for each core.")
]
Weights = Annotated[str | None, Option(metavar="W", help="The colours' odds, such as 5,3,2.")]
Share = Annotated[
    str | None,
    Option(
        metavar="P",
        help="One colour's share, with the rest split evenly: 0.6, 0.4,0.6 or 0.35..0.95:0.05.",
    ),
]
Plot = Annotated[
    Path | None, Option(metavar="FILE", help="Draw a chart in a PNG, SVG or PDF file.")
]
OutFolder = Annotated[Path, Option("--out", "-o", metavar="DIR", help="The folder to write in.")]
Lessons = Annotated[
    Path | None, Option("--from", metavar="DIR", help="Use your own lessons, from this folder.")
]
Questions = Annotated[
    Path | None,
    Option(
        metavar="FILE",
        help="A file of questions in the lesson format, or a built-in set: week2 or proofs.",
    ),
]
