"""Reading, detecting and writing from a million edges to 92 million, beside release 0.3.0 and PLM."""
import os
from pathlib import Path
from statistics import median

import matplotlib.pyplot as plt

from common import LAST_RELEASE, NATIVE, ROOT, SCRATCH, Record, generated, measured, plm, release, table

# The nodes of each graph, and how many rounds it gets.
SIZES = [(100_000, 5), (1_000_000, 3), (int(os.environ.get("UEOC_LARGEST_NODES", 10_000_000)), 1)]
PHASES = ["read", "detect", "write"]


def detect(program: list[str], edges: Path) -> Record:
    summary, peak = measured([*program, "detect", edges, "--threads", 2, "-o", SCRATCH / "scale.csv"])
    seconds = {phase: summary["seconds"][phase] for phase in PHASES}
    return {**seconds, "all": sum(seconds.values()), "peak": peak, "edges": summary["edges"]}


def trial(nodes: int, rounds: int, earlier: list[str]) -> Record:
    """The medians for one size. The programs take turns."""
    edges = generated("large", nodes, 1)
    results = []
    for _ in range(rounds):
        now, before = detect(NATIVE, edges), detect(earlier, edges)
        peers = {"before": before["all"], "read before": before["read"], "PLM": plm(edges, continuous=True)}
        results.append({**now, **peers})
    edges.unlink()
    return {key: median(result[key] for result in results) for key in results[0]}


def row_of(size: Record) -> list[str]:
    return [
        f"{size['edges']:,.0f}",
        *(f"{size[phase]:.2f} s" for phase in PHASES),
        f"{size['peak']:.0f} MB",
        f"{size['read'] / size['read before']:.2f}",
        f"{size['all'] / size['before']:.2f}",
        f"{size['PLM'] / size['detect']:.1f}×",
    ]


def plot(sizes: list[Record]) -> None:
    lines = {
        "before": "0.3.0: read, detect and write",
        "all": "Ueoc: read, detect and write",
        "PLM": "PLM: detect",
        "detect": "Ueoc: detect",
    }
    figure, axes = plt.subplots(figsize=(6.4, 4))
    for (key, label), marker in zip(lines.items(), "sovD"):
        axes.loglog([size["edges"] for size in sizes], [size[key] for size in sizes], label=label, marker=marker)
    axes.set(xlabel="Edges", ylabel="Seconds on two threads")
    axes.legend(frameon=False)
    figure.tight_layout()
    figure.savefig(ROOT / "docs" / "images" / "scale.png", dpi=90)


def main() -> None:
    earlier, _ = release(LAST_RELEASE)
    sizes = [trial(nodes, rounds, earlier) for nodes, rounds in SIZES]
    header = ["Edges", "Read", "Detect", "Write", "Peak memory", "Read, to 0.3.0", "All three, to 0.3.0", "Speed, to PLM"]
    table(header, map(row_of, sizes))
    growth = [f"{larger['detect'] / smaller['detect']:.1f}" for smaller, larger in zip(sizes, sizes[1:])]
    print(f"Detection time, to the size before: {', '.join(growth)}.\n")
    plot(sizes)


if __name__ == "__main__":
    main()
