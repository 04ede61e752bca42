"""What the experiments share: the programs, the graphs and the way that results are shown."""
import gzip
import json
import math
import os
import random
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import igraph

ROOT = Path(__file__).resolve().parent.parent
SCRATCH = ROOT / "artifacts" / "benchmarks"
DATA = Path(os.environ.get("UEOC_DATA", ROOT.parent / "shared" / "data"))
NATIVE = [str(ROOT / "artifacts/native/ueoc")]
TOOL = ["dotnet", str(ROOT / "artifacts/bin/Ueoc.Worker/release/ueoc.dll")]
METHODS = ["local", "paper", "CPM", "LFM", "SLPA", "Leiden"]

# 0.3.0
LAST_RELEASE = "caceecb"

Record = dict[str, Any]

SCRATCH.mkdir(parents=True, exist_ok=True)


def output_of(command: Sequence[object], text: str | None = None) -> str:
    return subprocess.run([str(word) for word in command], input=text, check=True, stdout=subprocess.PIPE, text=True).stdout


def step(*arguments: object) -> list[Record]:
    """Runs a step of Ueoc.Benchmarks."""
    program = ROOT / "artifacts/bin/Ueoc.Benchmarks/release/Ueoc.Benchmarks.dll"
    return [json.loads(line) for line in output_of(["dotnet", program, *arguments]).splitlines()]


def generated(kind: str, *settings: float) -> Path:
    stem = SCRATCH / f"{kind}-{os.getpid()}"
    step(kind, stem, *settings)
    return stem.with_suffix(".edges")


def release(commit: str) -> tuple[list[str], list[str]]:
    """Builds a release from the repository's history: its native executable, and its .NET tool."""
    folder = SCRATCH / commit
    native, tool = folder / "native/ueoc", folder / "artifacts/bin/Ueoc.Worker/release/ueoc.dll"
    if not native.exists():
        folder.mkdir(exist_ok=True)
        archive = subprocess.run(["git", "-C", ROOT, "archive", commit], check=True, stdout=subprocess.PIPE).stdout
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        output_of(["dotnet", "build", folder / "src/Ueoc.Worker", "--configuration", "Release"])
        output_of(["dotnet", "publish", folder / "src/Ueoc.Worker", "--output", native.parent])
    return [str(native)], ["dotnet", str(tool)]


def published(name: str) -> Path | None:
    path = DATA / f"{name}.edges.gz"
    if path.exists():
        return path
    print(f"Skipping {name}: set UEOC_DATA to the folder that holds it.", file=sys.stderr)
    return None


def truth_of(edges: Path) -> Path:
    return edges.with_name(edges.name.replace(".edges", ".cover"))


def read_graph(edges: Path) -> Any:
    with (gzip.open(edges, "rt") if edges.suffix == ".gz" else edges.open()) as lines:
        return igraph.Graph.TupleList(line.split() for line in lines)


def leiden(graph: Any) -> tuple[Any, float]:
    """igraph's Leiden on modularity, with its default of two iterations, and the seconds that it took."""
    random.seed(1)
    started = time.perf_counter()
    clusters = graph.community_leiden(objective_function="modularity")
    return clusters, time.perf_counter() - started


def plm(edges: Path, continuous: bool = False) -> float:
    """The seconds of NetworKit's PLM, or NaN without NetworKit. Continuous names are the numbers from 0, and load faster."""
    if not (python := os.environ.get("UEOC_NETWORKIT_PYTHON")):
        return math.nan
    return float(output_of([python, "-B", ROOT / "benchmarks/plm.py", edges, "continuous" if continuous else "any"]))


def compare(edges: Path, methods: Sequence[str] = METHODS) -> dict[str, Record]:
    graph = read_graph(edges)
    clusters, seconds = leiden(graph)
    names, cover = graph.vs["name"], SCRATCH / f"leiden-{os.getpid()}"
    cover.write_text("".join(" ".join(names[node] for node in cluster) + "\n" for cluster in clusters))
    results = {result["method"]: result for result in step("compare", edges, truth_of(edges), cover, *methods)}
    results["Leiden"]["seconds"] = seconds
    return results


def measured(command: Sequence[object]) -> tuple[Record, float]:
    """A ueoc command's summary, and its peak memory in megabytes."""
    summary, peak = SCRATCH / "summary.json", SCRATCH / "peak"
    output_of(["/usr/bin/time", "-f", "%M", "-o", peak, *command, "--quiet", "--summary", summary])
    return json.loads(summary.read_text()), int(peak.read_text()) / 1024


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in row) + " |")
    print(flush=True)
