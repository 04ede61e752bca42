"""An unchanged rerun of com-dblp's stored tree and the explanation of one node in it, beside release 0.2.0."""
import random
import time
from collections.abc import Sequence
from statistics import median

from common import NATIVE, SECOND_RELEASE, measured, output_of, published, read_graph, release, table
from database import JOB, RUN, key_index, loaded

TREE = [*RUN[len(NATIVE):], "--levels", "all"]


def timed(command: Sequence[object]) -> float:
    started = time.perf_counter()
    output_of(command)
    return time.perf_counter() - started


def row_of(title: str, own: float, other: float) -> list[str]:
    return [title, f"{own:.2f} s", f"{other:.1f} s", f"{own / other:.3f}"]


def rerun(earlier: list[str], tree: list[str]) -> list[list[str]]:
    """0.2.0 would replace the tree by its own, so it makes a dry run: all of a rerun's work, without any writes."""
    runs = [measured([*NATIVE, *tree])[0]["seconds"] for _ in range(3)]
    whole = median(sum(run.values()) for run in runs)
    before = sum(measured([*earlier, *tree, "--dry-run", "--force"])[0]["seconds"].values())
    return [
        row_of("An unchanged rerun, to its reading and detecting", whole, median(run["read"] + run["detect"] for run in runs)),
        row_of("The same, to 0.2.0's", whole, before),
    ]


def explain(earlier: list[str], job: str, nodes: list[str]) -> list[str]:
    seconds = [timed([*NATIVE, "explain", node, "--job", job]) for node in nodes]
    print(f"explain: slowest {max(seconds):.2f} s\n")
    before = timed([*earlier, "explain", nodes[0], "--job", job])
    return row_of("`explain` with an index on the key, to 0.2.0's", median(seconds), before)


def main() -> None:
    if not (graph := published("real/com-dblp")):
        return
    earlier, _ = release(SECOND_RELEASE)
    nodes = random.Random(1).sample(read_graph(graph).vs["name"], 30)
    with loaded(graph), key_index():
        measured([*NATIVE, *TREE])
        table(["Compared", "Measured", "Against", "Ratio"], [*rerun(earlier, TREE), explain(earlier, JOB, nodes)])


if __name__ == "__main__":
    main()
