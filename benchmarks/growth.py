"""What `--steadiness` buys and costs: agreement with a fresh run as a graph grows, beside the memberships that are lost."""
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import mean

from common import DATA, SCRATCH, table
from sparse import renamed
from steadiness import Edges, detect, edges_of, rows_of, saved, score

FOLLOWED = SCRATCH / "followed.csv"
FRESH = SCRATCH / "fresh.csv"
STEADINESSES = [0, 0.5, 1, 2, 4, 8]
RENAMINGS = 6


def growing(path: Path, seed: int = 0) -> Iterator[Edges]:
    """The graph after each step of a file of `step source target`."""
    rows = [(int(step), renamed(source, seed), renamed(target, seed)) for step, source, target in rows_of(path)]
    for last in sorted({step for step, _, _ in rows}):
        yield [(source, target) for step, source, target in rows if step <= last]


def follow(graphs: Iterable[Edges], steadiness: float) -> tuple[float, float]:
    """The last cover's F1 with a fresh run's, and the mean share of memberships that a step loses."""
    first, *later = graphs
    detect(saved(first), FOLLOWED)
    losses = []
    for edges in later:
        graph = saved(edges)
        losses.append(detect(graph, FOLLOWED, "--previous", FOLLOWED, "--steadiness", steadiness)["lostShare"])
    detect(graph, FRESH)
    return float(score(graph, FOLLOWED, FRESH)["f1"]), mean(losses)


def cell(agreement: float, lost: float) -> str:
    return f"{agreement:.2f} / {lost:.1%}"


def main() -> None:
    if not (DATA / "growth").exists():
        print("Skipping growth: set UEOC_DATA to the folder that holds its graphs.", file=sys.stderr)
        return
    series = {path.name.split(".")[0]: list(growing(path)) for path in sorted(DATA.glob("growth/*.steps.gz"))}
    for folder in sorted(DATA.glob("drift/*")):
        series[folder.name] = [edges_of(day) for day in sorted(folder.glob("*.edges.gz"))]
    rows = [[f"{steadiness}", *(cell(*follow(graphs, steadiness)) for graphs in series.values())] for steadiness in STEADINESSES]
    table(["Agreement / lost a step, at steadiness", *series], rows)

    results = [follow(growing(DATA / "growth/questions.steps.gz", seed), 2) for seed in range(1, 1 + RENAMINGS)]
    agreements, losses = zip(*results)
    summaries = [cell(mean(agreements), mean(losses)), cell(min(agreements), min(losses)), cell(max(agreements), max(losses))]
    table(["questions, with other names", "Mean", "Least", "Most"], [["Agreement / lost a step", *summaries]])


if __name__ == "__main__":
    main()
