"""`majtui optimum`."""

from analysis.algorithms.catalogue import select
from analysis.core.progress import shared
from analysis.engines.standings import costs
from analysis.game import search
from majtui.cli import options, output
from majtui.streams.ranges import parse_sizes
from majtui.views.numbers import cost_record, standing_rows

HEADER = ("n", "m", "Algorithm", "Worst", "Mean", "Fraction")


def optimum(
    n: options.Lengths,
    m: options.Colours,
    algorithm: options.Algorithms = None,
    rules: options.RuleSet = "paper",
    json: options.Json = False,
    csv: options.Csv = False,
    latex: options.Latex = False,
    ascii: options.Ascii = False,
) -> None:
    """Find the least worst case and the least mean that any algorithm can reach, for n up to 9."""
    format, names = output.table_format(json, csv, latex), select(algorithm)
    output.use_ascii(ascii)
    sizes = [search.check_game(*size) for size in parse_sizes(n, m)]
    records, rows = [], []
    with output.working("Searching") as progress:
        for size, report in shared(sizes, progress):
            best, ours = search.optimum(*size, progress=report), costs(names, *size, rules)
            beside = [
                {"algorithm": name, "rules": rules} | cost_record(c) for name, c in ours.items()
            ]
            record = {"n": size[0], "m": size[1]} | cost_record(best)
            if format == "csv":
                record |= {
                    f"{name}_{k}": v for name, c in ours.items() for k, v in cost_record(c).items()
                }
            records.append(record | ({"algorithms": beside} if format == "json" else {}))
            rows += standing_rows(*size, {"Best possible": best} | ours)
    if format == "text":
        output.say(
            f"Comparisons needed by an algorithm that knows m; ours under the {rules} rules", ""
        )
    output.show_table(format, records, HEADER, rows)
