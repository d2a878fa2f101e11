#!/usr/bin/env python3
"""Times whole commands on files against other programs, and prints Markdown tables of ratios.

Each module of `tables` is one table. It has a function `measure(bench)`, which is given a
`timing.Bench` and returns a `report.Table`.
"""
import argparse
import importlib
import pkgutil
import shutil
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
import timing  # noqa: E402

HERE = Path(__file__).resolve().parent
TABLES = [module.name for module in pkgutil.iter_modules([str(HERE / "tables")])]


def options():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="circuits, CNFs and models, at any depth")
    parser.add_argument("--only", nargs="+", choices=TABLES, default=TABLES, help="the tables to print")
    parser.add_argument("--program", default=str(HERE.parents[1] / "target/release/bddscope"))
    parser.add_argument("--oxidd", default=str(HERE.parent / "peers/target/release/examples/oxidd-stats"))
    parser.add_argument("--rounds", type=int, default=5, help="the most runs of each command")
    parser.add_argument("--patience", type=float, default=40, help="seconds after which a run is given up")
    parser.add_argument("--clock", choices=["wall", "cpu"], default="wall", help="cpu suits a busy machine")
    chosen = parser.parse_args()
    if not chosen.folder.is_dir():
        parser.error(f"{chosen.folder} is not a folder")
    if not shutil.which(chosen.program):
        parser.error(f"{chosen.program} is missing: run `cargo build --release`")
    return chosen


def main():
    chosen = options()
    with tempfile.TemporaryDirectory() as scratch:
        bench = timing.Bench(chosen, Path(scratch))
        for name in chosen.only:
            print(importlib.import_module(f"tables.{name}").measure(bench).markdown(), flush=True)


if __name__ == "__main__":
    main()
