"""What it costs to try a file's own order first, and how long a hopeless file takes to refuse."""
from report import Table, milliseconds, time_ratio

REFUSED = 3
# The exit status with no flag. Each passes the node limit in its own order.
STATUS = {"c2670.bench": 0, "c7552.bench": 0, "c6288.bench": REFUSED}


def measure(bench):
    table = Table("Files that do not fit in their own order", "Circuit", "With no flag", "ms", "MiB",
                  "÷ the time of `--reorder none` to refuse")
    for path in bench.files(*STATUS):
        stats, status = [bench.program, "stats", path], STATUS.get(path.name, 0)
        own, ours = bench.run([*stats, "--reorder", "none"], REFUSED), bench.run(stats, status)
        outcome = ours and ("refused" if status == REFUSED else "opens")
        table.add(path.name, outcome, milliseconds(ours), ours and round(ours.mebibytes), time_ratio(ours, own))
    return table
