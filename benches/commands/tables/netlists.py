"""Netlists in their own order, against OxiDD building the same gates as they are written."""
import json
import math

from report import Table, milliseconds, time_ratio

# These fit in the node limit without reordering. The first shows what starting the process costs.
CIRCUITS = ("c432.bench", "c499.bench", "c880.bench", "c1908.bench", "c3540.bench", "comp.blif", "my_adder.blif")
# OxiDD is run with a cache of two to each of these powers, and its fastest run counts.
OXIDD_CACHES = (16, 20)


def queens(n):
    """A queen in each row, and then for each square one gate that rules out those it attacks."""
    squares = [(row, column) for row in range(n) for column in range(n)]
    name = "q{0[0]}_{0[1]}".format
    lines = [f"INPUT({name(square)})" for square in squares] + [f"OUTPUT(board{n * n})"]
    for row in range(n):
        lines.append(f"row{row} = OR({', '.join(name((row, column)) for column in range(n))})")
    lines.append(f"board0 = AND({', '.join(f'row{row}' for row in range(n))})")
    for at, (row, column) in enumerate(squares):
        attacked = [name((r, c)) for r, c in squares
                    if (r, c) != (row, column) and (r == row or c == column or abs(r - row) == abs(c - column))]
        lines += [f"apart{at}_{other} = NAND({name((row, column))}, {other})" for other in attacked]
        lines.append(f"safe{at} = AND({', '.join(f'apart{at}_{other}' for other in attacked)})")
        lines.append(f"board{at + 1} = AND(board{at}, safe{at})")
    return "\n".join(lines) + "\n"


def check(path, ours, theirs):
    functions = json.loads(ours.output)["functions"]
    for function, line in zip(functions, theirs.output.splitlines(), strict=True):
        nodes, models = line.split()
        if function["nodes"] != int(nodes) or not math.isclose(int(function["models"]), float(models)):
            raise SystemExit(f"OxiDD disagrees on {function['name']} of {path.name}")


def measure(bench):
    generated = {bench.scratch / f"queens{n}.bench": queens(n) for n in (8, 10)}
    for path, text in generated.items():
        path.write_text(text)
    table = Table("Netlists in their own order", "Netlist", "Nodes", "`stats`, ms", "÷ OxiDD's time")
    for path in [*generated, *bench.files(*CIRCUITS)]:
        ours = [bench.program, "stats", path, "--json"]
        peers = [bench.peer(bench.options.oxidd, path, cache) for cache in OXIDD_CACHES]
        ours, *peers = bench.compare(ours, *peers)
        theirs = min(filter(None, peers), key=lambda run: run.seconds, default=None)
        if ours and theirs:
            check(path, ours, theirs)
        nodes = ours and json.loads(ours.output)["shared_nodes"]
        table.add(path.name, nodes, milliseconds(ours), time_ratio(ours, theirs))
    return table
