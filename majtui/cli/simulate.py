"""`majtui simulate`."""

from itertools import pairwise
from typing import Annotated, Any

from typer import Option

from analysis.algorithms import ALGORITHMS, Rules
from analysis.algorithms.catalogue import select
from analysis.core.colours import odds, seed_or_drawn
from analysis.core.errors import InputError
from analysis.core.progress import shared
from majtui import files
from majtui.cli import options, output
from majtui.export.figure_files import check_figure, render
from majtui.streams.drawn import parse_weights
from majtui.streams.ranges import parse_sizes
from majtui.views.numbers import decimal

HEADER = ("n", "m", "Algorithm", "Mean", "SD", "99% ±", "Exact", "Heuristic")


def simulate(
    n: options.Lengths,
    m: Annotated[
        str | None, Option("-m", metavar="M", help="Numbers of colours. --weights can set it.")
    ] = None,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    trials: Annotated[int, Option(metavar="T", help="Streams for each n and m.")] = 100,
    seed: options.Seed = None,
    jobs: options.Jobs = None,
    weights: options.Weights = None,
    plot: options.Plot = None,
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    ascii: options.Ascii = False,
) -> None:
    """Run the algorithms on the same random streams, beside the exact and heuristic means."""
    from analysis.engines import simulation

    format, names, shares = (
        output.table_format(json, csv, latex),
        select(algorithm),
        parse_weights(weights),
    )
    output.use_ascii(ascii)
    if m is None and shares is None:
        raise InputError("Give the number of colours with -m, or their odds with --weights.")
    sizes = parse_sizes(n, str(len(shares or ())) if m is None else m)
    for _, colours in sizes if shares else ():
        odds(shares or (), colours)
    simulation.check_work((balls for balls, _ in sizes), trials)
    if plot:
        check_figure(plot)
    if seed is None:
        seed = seed_or_drawn(None)
        output.notice(f"Drew the seed {seed}. Add --seed {seed} to repeat this run.")

    records = []
    with output.working("Simulating") as progress:
        for size, report in shared(sizes, progress):
            results = simulation.simulate(
                *size,
                rules,
                algorithms=names,
                trials=trials,
                seed=seed,
                weights=shares,
                jobs=jobs,
                progress=report,
            )
            for name, found in results.items():
                records.append(
                    {"n": size[0], "m": size[1], "algorithm": name, "rules": rules}
                    | vars(found)
                    | {"ci99": list(found.ci99), "weights": shares}
                    | (
                        {"exact": None, "heuristic": None}
                        if shares
                        else _theory(name, *size, rules)
                    )
                )

    if format == "text":
        kind = f"odds {weights}" if shares else "equally likely colours"
        output.say(f"Comparisons over {trials:,} streams; {kind}; {rules} rules; seed {seed}", "")
    flat = [_with_ends_apart(record) for record in records] if format == "csv" else records
    output.show_table(format, flat, HEADER, [*map(_cells, records)])
    if format == "text":
        last = records[-len(names) :]
        output.say("", *output.wrapped(_ranking(last)))
    if plot:
        from majtui.export.figures import simulate_figure

        files.write(plot, render(simulate_figure(records), plot.suffix))
        output.notice(f"Wrote {plot}.")


def _theory(name: str, n: int, m: int, rules: Rules) -> dict[str, float | None]:
    from analysis.engines.expectations import decimal_expectation
    from analysis.maths.evaluation import heuristic

    exact = decimal_expectation(name, n, m, rules).total
    return {"exact": exact, "heuristic": heuristic(name, n, m, rules)}


def _with_ends_apart(record: dict[str, Any]) -> dict[str, Any]:
    return record | dict(zip(("ci99_low", "ci99_high"), record["ci99"], strict=True))


def _cells(record: dict[str, Any]) -> list[str]:
    figures = record["mean"], record["sd"], record["ci99"][1] - record["mean"]
    figures_and_theory = (decimal(x, 2) for x in (*figures, record["exact"], record["heuristic"]))
    return [
        str(record["n"]),
        str(record["m"]),
        ALGORITHMS[record["algorithm"]].title,
        *figures_and_theory,
    ]


def _ranking(records: list[dict[str, Any]]) -> str:
    """The order of the means, with ≈ where two intervals overlap."""
    ranked = sorted(records, key=lambda record: record["mean"])
    order = ALGORITHMS[ranked[0]["algorithm"]].title
    for cheaper, dearer in pairwise(ranked):
        sign = "<" if cheaper["ci99"][1] < dearer["ci99"][0] else "≈"
        order += f" {sign} {ALGORITHMS[dearer['algorithm']].title}"
    first = ranked[0]
    won = f"{round(first['majority_rate'] * first['trials']):,} of the {first['trials']:,}"
    share = f"At n = {first['n']:,}, m = {first['m']}, {won} streams had a majority."
    return f"{share} Fewest first: {order}." if len(ranked) > 1 else share
