"""Ten queens as a script, through the command, against OxiDD replaying operations from memory."""
import json
from pathlib import Path

from report import Table, milliseconds, ratio

SIZE = 10
# The operations of the peers' workload `queens:n`, in the same sequence.
SAME_OPERATIONS = """let n = 8
order q[k] for k in 0..n*n-1
_board[0] = and(or(q[r*n+c] for c in 0..n-1) for r in 0..n-1)
_board[k+1] = _board[k] & and(q[k] nand q[j] for j in 0..n*n-1 if j != k
  if j/n == k/n or j%n == k%n or j/n - k/n == j%n - k%n or j/n - k/n == k%n - j%n) for k in 0..n*n-1
queens = _board[n*n]
"""
CARDINALITIES = """let n = 8
order q[r,c] for r in 1..n for c in 1..n
_rows = and(exactly(1, q[r,c] for c in 1..n) for r in 1..n)
_columns = and(atmost(1, q[r,c] for r in 1..n) for c in 1..n)
_down = and(atmost(1, q[r,r+d] for r in 1..n if 1 <= r+d <= n) for d in 1-n..n-1)
_up = and(atmost(1, q[r,s-r] for r in 1..n if 1 <= s-r <= n) for s in 2..2*n)
queens = _rows & _columns & _down & _up
"""
# OxiDD's node table and cache, as powers of two. The fastest pair counts.
TABLE_SIZES = [(20, 18), (22, 18), (22, 20), (23, 20)]


def oxidd(bench, nodes, cache):
    run = {"entrant": "Oxidd", "workload": f"queens:{SIZE}", "tables": {"nodes": nodes, "cache": cache},
           "cudd": None, "patience": bench.options.patience}
    return bench.peer(str(Path(bench.options.oxidd).with_name("peers")), "--child", json.dumps(run))


def measure(bench):
    table = Table(f"{SIZE} queens as a script", "Script", "`stats`, ms", "÷ OxiDD's time")
    scripts = {"OxiDD's operations": SAME_OPERATIONS, "`exactly` and `atmost` on each line": CARDINALITIES,
               "The gallery's": bench.run([bench.program, "gallery", "queens"]).output}
    ours = [[bench.program, "stats", "--json", "--let", f"n={SIZE}", "-e", script] for script in scripts.values()]
    runs = bench.compare(*ours, *(oxidd(bench, *sizes) for sizes in TABLE_SIZES))
    # The peer times its operations alone, without its start and its checks.
    peers = [json.loads(run.output) for run in runs[len(ours):] if run]
    fastest = min((peer["seconds"] for peer in peers), default=None)
    for name, run in zip(scripts, runs):
        if run:
            models = int(json.loads(run.output)["functions"][-1]["models"])
            assert all(peer["results"][0]["models"] == models for peer in peers), name
        table.add(name, milliseconds(run), ratio(run and run.seconds, fastest))
    return table
