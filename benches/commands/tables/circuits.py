"""Standard circuits whose own order is poor, against ABC's time and CUDD's size."""
import json

from report import Table, milliseconds, ratio, time_ratio

# Recorded, not run: the shared size without complement edges under the order that CUDD 3.0's
# nanotrav ends on, with a depth-first start, sifting during the build and one sift after it.
CUDD_NODES = {
    "adder.aig": 4529,
    "bar.aig": 1024,
    "c2670.bench": 3295,
    "c3540.bench": 54401,
    "c5315.bench": 3490,
    "c7552.bench": 7564,
    "dalu.blif": 1254,
    "i10.blif": 64008,
    "mm30a.blif": 21505,
    "s13207.1.bench": 3436,
    "s5378.bench": 2609,
}


def nodes(run):
    return run and json.loads(run.output)["shared_nodes"]


def measure(bench):
    table = Table("Circuits that need another order", "Circuit", "`dynamic`, ms", "÷ ABC's time", "Nodes",
                  "÷ CUDD's size", "`auto`, ms", "Nodes", "÷ CUDD's size")
    for path in bench.files(*CUDD_NODES):
        stats, cudd = [bench.program, "stats", path, "--json", "--reorder"], CUDD_NODES.get(path.name)
        abc = bench.peer("berkeley-abc", "-c", f'read "{path}"; strash; collapse')
        dynamic, abc = bench.compare([*stats, "dynamic"], abc)
        auto = bench.run([*stats, "auto"])
        table.add(path.name, milliseconds(dynamic), time_ratio(dynamic, abc), nodes(dynamic),
                  ratio(nodes(dynamic), cudd), milliseconds(auto), nodes(auto), ratio(nodes(auto), cudd))
    return table
