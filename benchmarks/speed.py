"""Detection beside its peers, what trees and awkward shapes cost, and how soon a report opens."""
import gzip
import os
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from common import NATIVE, SCRATCH, TOOL, leiden, measured, output_of, plm, published, read_graph, step, table

ROUNDS = 7


def detect(program: list[str], edges: Path, *flags: str) -> float:
    summary, _ = measured([*program, "detect", edges, *flags, "--threads", 2, "-o", os.devnull])
    return float(summary["seconds"]["detect"])


def medians(rounds: Sequence[Sequence[float]]) -> list[float]:
    return [median(column) for column in zip(*rounds)]


def beside_peers() -> None:
    rows = []
    for edges in filter(None, map(published, ["lfr/lfr_n100k", "real/com-dblp"])):
        graph = read_graph(edges)
        (unpacked := SCRATCH / "unpacked.edges").write_bytes(gzip.decompress(edges.read_bytes()))
        rounds = [(detect(NATIVE, edges), plm(unpacked), detect(TOOL, edges), leiden(graph)[1]) for _ in range(ROUNDS)]
        native, by_plm, tool, by_leiden = medians(rounds)
        peers = [f"{seconds:.2f} s, {seconds / native:.1f}×" for seconds in (by_plm, by_leiden)]
        rows.append([edges.name.split(".")[0], f"{native:.2f} s", f"{tool:.2f} s", *peers])
    table(["Graph", "Native executable", ".NET tool", "PLM", "Leiden"], rows)


def costly_work() -> None:
    lfr, dblp = published("lfr/lfr_n100k"), published("real/com-dblp")
    if not lfr or not dblp:
        return
    (path := SCRATCH / "path.edges").write_text("".join(f"{node} {node + 1}\n" for node in range(100_000)))
    (star := SCRATCH / "star.edges").write_text("".join(f"hub {leaf}\n" for leaf in range(1_000_000)))
    cases: list[tuple[str, Path, list[str], Path]] = [
        ("com-dblp with `--levels all`", dblp, ["--levels", "all"], dblp),
        ("A path of 100,000 edges", path, [], lfr),
        ("The path with `--max-size 50`", path, ["--max-size", "50"], lfr),
        ("A star of a million edges with `--max-size 50`", star, ["--max-size", "50"], lfr),
    ]
    rows = []
    for title, edges, flags, usual in cases:
        own, plain = medians([(detect(NATIVE, edges, *flags), detect(NATIVE, usual)) for _ in range(ROUNDS)])
        rows.append([title, f"{own:.2f} s", f"{own / plain:.1f} of {usual.name.split('.')[0]}"])
    table(["", "Detection", "In plain detections"], rows)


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
    beside_peers()
    costly_work()
    report()
