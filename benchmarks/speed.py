"""Detection beside igraph's Leiden, its growth with the graph, its memory, and how soon a report opens."""
import os
from pathlib import Path
from statistics import median

from common import NATIVE, SCRATCH, TOOL, generated, leiden, measured, output_of, published, read_graph, step, table

ROUNDS = 7


def detect(program: list[str], edges: Path) -> tuple[float, float]:
    summary, peak = measured([*program, "detect", edges, "--threads", 2, "-o", os.devnull])
    return summary["seconds"]["detect"], peak


def medians(rounds: list[tuple[float, float, float]]) -> list[float]:
    return [median(row[column] for row in rounds) for column in range(3)]


def beside_leiden() -> None:
    rows = []
    for edges in filter(None, map(published, ["lfr/lfr_n100k", "real/com-dblp"])):
        graph = read_graph(edges)
        rounds = [(leiden(graph)[1], detect(NATIVE, edges)[0], detect(TOOL, edges)[0]) for _ in range(ROUNDS)]
        theirs, *ours = medians(rounds)
        rows.append([edges.name.split(".")[0], f"{theirs:.2f} s", *(f"{own:.2f} s, {theirs / own:.1f}×" for own in ours)])
    table(["Graph", "Leiden", "Native executable", ".NET tool"], rows)


def growth() -> None:
    small = generated("lfr", 100_000, 0.3, 20, 0.1, 1).rename(SCRATCH / "small.edges")
    large = generated("lfr", 1_000_000, 0.3, 20, 0.1, 1).rename(SCRATCH / "large.edges")
    rows = []
    for name, program in [("Native executable", NATIVE), (".NET tool", TOOL)]:
        rounds = [(detect(program, small)[0], *detect(program, large)) for _ in range(5)]
        one, ten, peak = medians(rounds)
        rows.append([name, f"{one:.2f} s", f"{ten:.2f} s", f"{ten / one:.1f}", f"{peak:.0f} MB"])
    table(["", "1 million edges", "10 million", "Ratio", "Peak at 10 million"], rows)


def report() -> None:
    if not (edges := published("real/com-dblp")):
        return
    (empty := SCRATCH / "empty.csv").write_text("source,target\na,b\n")
    subjects: dict[str, list[object]] = {
        "Of one edge": [empty], "com-dblp": [edges], "com-dblp, all levels": [edges, "--levels", "all"]}
    pages = [SCRATCH / f"report-{index}.html" for index in range(len(subjects))]
    for arguments, page in zip(subjects.values(), pages):
        output_of([*NATIVE, "report", *arguments, "--quiet", "-o", page])
    seconds = medians([opening["seconds"] for opening in step("open", *pages)])
    rows = [[name, f"{page.stat().st_size / 2**20:.1f} MB", f"{own:.2f} s", f"{own / seconds[0]:.1f}"]
            for name, page, own in zip(subjects, pages, seconds)]
    table(["Report", "Size", "Drawn after", "Ratio to the empty one"], rows)


if __name__ == "__main__":
    beside_leiden()
    growth()
    report()
