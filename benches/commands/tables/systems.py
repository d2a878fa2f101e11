"""Reachable states of sequential circuits against ABC, and Milner's scheduler."""
import json

from report import Table, milliseconds, time_ratio

CIRCUITS = ["s298.blif", "s344.blif", "s382.blif", "s420.1.blif", "s510.blif", "s641.blif", "s1196.blif",
            "mult16a.blif", "sbc.blif"]

MILNER = """let n = 4
state c[i] t[i] h[i] for i in 1..n
init = c[1] & and(!c[i] for i in 2..n) & and(!t[i] & !h[i] for i in 1..n)
_c[i] = and(c[j]' <-> c[j] for j in 1..n if j != i) for i in 0..n
_t[i] = and(t[j]' <-> t[j] for j in 1..n if j != i) for i in 0..n
_h[i] = and(h[j]' <-> h[j] for j in 1..n if j != i) for i in 0..n
_start[i] = c[i] & !t[i] & !c[i]' & t[i]' & h[i]' & _c[i] & _t[i] & _h[i] for i in 1..n
_pass[i] = h[i] & c[i%n+1]' & !h[i]' & _c[i%n+1] & _t[0] & _h[i] for i in 1..n
_stop[i] = t[i] & !t[i]' & _c[0] & _t[i] & _h[0] for i in 1..n
trans = or(_start[i] | _pass[i] | _stop[i] for i in 1..n)
"""


def found(run):
    report = run and json.loads(run.output)
    return (int(report["states"]), report["depth"]) if report else (None, None)


def measure(bench):
    table = Table("Reachable states", "System", "States", "Depth", "`reach`, ms", "÷ ABC's time")
    for path in bench.files(*CIRCUITS):
        abc = bench.peer("berkeley-abc", "-c", f'read "{path}"; strash; reach -y -F 1000000 -B 10000000')
        ours, abc = bench.compare([bench.program, "reach", path, "--json"], abc)
        table.add(path.name, *found(ours), milliseconds(ours), time_ratio(ours, abc))
    scheduler = bench.scratch / "milner.bdd"
    scheduler.write_text(MILNER)
    ours = bench.run([bench.program, "reach", scheduler, "--let", "n=50", "--json"])
    table.add("Milner's scheduler, 50 cyclers", *found(ours), milliseconds(ours), None)
    return table
