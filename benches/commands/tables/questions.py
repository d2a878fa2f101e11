"""Each question on a diagram and on one eight times as large, and the expansion of a long loop."""
from report import Table, milliseconds

# In this order the function has 2^(n+1) - 2 nodes.
PAIRS = "let n = 4\nf = or(a[i] & b[i] for i in 1..n)\n"
SIZES = (17, 20)
QUESTIONS = {
    "The build alone, with `anysat`'s one walk": "anysat(f)",
    "`count`": "count(f)",
    "`count` over half the variables": "count(f over a[1..n])",
    "`probability`": "probability(f, a[1..n]=0.1, b[1..n]=0.3)",
    "`forced`": "forced(f)",
    "`maximize`": "maximize(f, a[i]=i for i in 1..n, b[i]=-i for i in 1..n)",
    "`allsat`, its first 1,000 paths": "allsat(f)",
}
LOOP = "let n = 4\nc[0] = 0\nc[i] = c[i-1] ^ x[i % 8] for i in 1..n\n"
LOOP_SIZES = (12_500, 100_000)


def factor(run, base):
    return run and base and f"{run.seconds / base.seconds:.1f}"


def measure(bench):
    table = Table("Questions at eight times the size", "Command", "Small, ms", "Large, ms", "× time", "× the build alone")
    rows = [(name, PAIRS, question, SIZES) for name, question in QUESTIONS.items()]
    build = None
    for name, script, question, sizes in [*rows, ("A `for` line of 100,000 instances", LOOP, "count(c[n])", LOOP_SIZES)]:
        small, large = bench.compare(*([bench.program, "ask", "-e", script, question, "--let", f"n={n}"] for n in sizes))
        build = build or large
        table.add(name, milliseconds(small), milliseconds(large), factor(large, small),
                  factor(large, build) if script == PAIRS else None)
    return table
