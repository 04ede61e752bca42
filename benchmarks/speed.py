"""Detection beside igraph's Leiden, its growth with the graph, its memory, and how soon a report opens."""
import os
import re
import shutil
import tempfile
from pathlib import Path
from statistics import median

from common import NATIVE, SCRATCH, TOOL, generated, leiden, measured, output_of, published, read_graph, table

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
    edges, browser, page = published("real/com-dblp"), shutil.which("chromium"), SCRATCH / "report.html"
    if not edges or not browser:
        return
    output_of([*NATIVE, "report", edges, "--quiet", "-o", page])
    flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update", "--log-level=3"]
    flags += ["--window-size=1400,1100", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
    times = []
    for _ in range(5):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
            document = output_of([browser, *flags, f"--user-data-dir={profile}", "--dump-dom", page.as_uri()])
        times.append(int(re.findall(r'<body data-ready="(\d+)"', document)[0]) / 1000)
    table(["Report", "Size", "Drawn after"], [["com-dblp", f"{page.stat().st_size / 2**20:.1f} MB", f"{median(times):.2f} s"]])


if __name__ == "__main__":
    beside_leiden()
    growth()
    report()
