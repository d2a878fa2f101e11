"""Tables of figures and ratios, in Markdown."""
import statistics


class Ratio(float):
    """Ours divided by a peer's. Above 1 it is a loss, and is printed in bold."""


def ratio(ours, theirs):
    return Ratio(ours / theirs) if ours and theirs else None


def time_ratio(ours, theirs):
    return ratio(ours and ours.seconds, theirs and theirs.seconds)


def milliseconds(run):
    return run and round(run.seconds * 1000)


def cell(value):
    if value is None:
        return "-"
    if isinstance(value, Ratio):
        return f"**{value:.2f}**" if round(value, 2) > 1 else f"{value:.2f}"
    return f"{value:,}" if isinstance(value, int) else str(value)


class Table:
    """A cell is text, an integer, a `Ratio`, or None where a run gave no result."""

    def __init__(self, title, *heads):
        self.title, self.heads, self.rows = title, heads, []

    def add(self, *cells):
        self.rows.append(cells)

    def summary(self, name, of):
        columns = [[value for value in column if isinstance(value, Ratio)] for column in zip(*self.rows)]
        return [[name, *(Ratio(of(ratios)) if ratios else "" for ratios in columns[1:])]] if any(columns) else []

    def markdown(self):
        rows = self.rows + self.summary("Geometric mean", statistics.geometric_mean) + self.summary("Worst", max)
        head, *body = ("| " + " | ".join(map(cell, row)) + " |" for row in [self.heads, *rows])
        return "\n".join([f"### {self.title}", "", head, "|---|" + "--:|" * (len(self.heads) - 1), *body, ""])
