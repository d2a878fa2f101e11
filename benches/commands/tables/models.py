"""Feature models, whose own order is poor."""
import json

from report import Table, milliseconds

MODELS = ["BusyBox", "uCLinux_distribution", "windows", "automotive01", "am31_sim", "decisionmaking"]


def nodes(run):
    return run and json.loads(run.output)["shared_nodes"]


def measure(bench):
    table = Table("Feature models", "Model", "`dynamic`, ms", "Nodes", "`auto`, ms", "Nodes")
    for path in bench.files(*(f"{model}.dimacs" for model in MODELS)):
        dynamic, auto = (bench.run([bench.program, "stats", path, "--json", "--reorder", strategy])
                         for strategy in ("dynamic", "auto"))
        table.add(path.name, milliseconds(dynamic), nodes(dynamic), milliseconds(auto), nodes(auto))
    return table
