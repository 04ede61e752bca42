"""An unchanged rerun of com-dblp's stored tree and the explanation of one node in it."""
import random
import time
from collections.abc import Sequence
from statistics import median

from common import NATIVE, SCRATCH, measured, output_of, published, read_graph, table
from database import JOB, RUN, key_index, loaded

TREE = [*RUN[len(NATIVE):], "--levels", "all"]


def timed(command: Sequence[object]) -> float:
    started = time.perf_counter()
    output_of(command)
    return time.perf_counter() - started


def row_of(title: str, own: float, other: float) -> list[str]:
    return [title, f"{own:.2f} s", f"{other:.1f} s", f"{own / other:.3f}"]


def rerun(first: float) -> list[list[str]]:
    runs = [measured([*NATIVE, *TREE])[0]["seconds"] for _ in range(3)]
    whole = median(sum(run.values()) for run in runs)
    print(f"rerun: {runs[-1]}\n")
    return [row_of("An unchanged rerun, to the first run", whole, first)]


def explain(nodes: list[str]) -> list[str]:
    seconds = [timed([*NATIVE, "explain", node, "--job", JOB]) for node in nodes]
    print(f"explain: slowest {max(seconds):.2f} s\n")
    report = timed([*NATIVE, "report", "--job", JOB, "-o", SCRATCH / "stored.html"])
    return row_of("`explain` with an index on the key, to `report`, which reads all", median(seconds), report)


def main() -> None:
    if not (graph := published("real/com-dblp")):
        return
    nodes = random.Random(1).sample(read_graph(graph).vs["name"], 30)
    with loaded(graph), key_index():
        first = sum(measured([*NATIVE, *TREE])[0]["seconds"].values())
        table(["Compared", "Measured", "Against", "Ratio"], [*rerun(first), explain(nodes)])


if __name__ == "__main__":
    main()
