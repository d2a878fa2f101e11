"""Runs commands as whole processes, in turns."""
import os
import shutil
import signal
import statistics
import subprocess
import sys
import threading
import time
from dataclasses import dataclass

# Commands get no further round once they have together taken this many seconds.
ENOUGH = 1.5


@dataclass
class Run:
    seconds: float
    mebibytes: float
    output: str


class Bench:
    def __init__(self, options, scratch):
        self.options = options
        self.program = options.program
        # A folder for generated inputs. It is removed at the end.
        self.scratch = scratch

    def files(self, *endings):
        """The files under the folder whose names have one of these endings, by name."""
        paths = (path for path in self.options.folder.rglob("*") if path.name.endswith(endings))
        return sorted(paths, key=lambda path: path.name)

    def peer(self, program, *args):
        """A peer's command, or None if the program is not installed."""
        return [program, *args] if shutil.which(program) else None

    def compare(self, *commands):
        """The median run of each command. It is None if the command is, or fails, or takes too long.

        The commands take turns, so that a slow spell of the machine falls on all of them.
        """
        runs = [[] if command else None for command in commands]
        started = time.perf_counter()
        for _ in range(self.options.rounds):
            for at, command in enumerate(commands):
                if runs[at] is not None:
                    run = self.run(command)
                    runs[at] = run and [*runs[at], run]
            if time.perf_counter() - started > ENOUGH:
                break
        return [some and Run(statistics.median(run.seconds for run in some), some[0].mebibytes, some[0].output)
                for some in runs]

    def run(self, command, status=0):
        """None unless the command ends in time, with this exit status."""
        command = [str(word) for word in command]
        with open(self.scratch / "output", "w+") as output:
            started = time.perf_counter()
            child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL)
            timer = threading.Timer(self.options.patience, os.kill, (child.pid, signal.SIGKILL))
            timer.start()
            _, ending, usage = os.wait4(child.pid, 0)
            wall = time.perf_counter() - started
            timer.cancel()
            child.returncode = os.waitstatus_to_exitcode(ending)
            if child.returncode != status:
                print(f"ended with {child.returncode} after {wall:.1f} s: {' '.join(command)}", file=sys.stderr)
                return None
            output.seek(0)
            seconds = wall if self.options.clock == "wall" else usage.ru_utime + usage.ru_stime
            return Run(seconds, usage.ru_maxrss / 1024, output.read())
