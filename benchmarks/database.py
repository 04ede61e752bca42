"""Reading, writing and the worker's memory, on lfr_n100k in the test server, or else on a generated graph like it."""
import gzip
import json
import os
import random
import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import mean, median

from common import NATIVE, ROOT, SCRATCH, generated, measured, output_of, published, step, table, truth_of

SUFFIX = f"_benchmark{os.getpid()}"
LABEL, TYPE, JOB = f"Character{SUFFIX}", f"MEETS{SUFFIX}", f"default{SUFFIX}"
RUNS = int(os.environ.get("UEOC_WORKER_RUNS", 200))
RUN = [*NATIVE, "run", "--job", JOB, "--label", LABEL, "--type", TYPE, "--key", "name"]


def ask(query: str) -> str:
    """The last cell of a query's answer. Character, MEETS and 'default' stand for this benchmark's own."""
    program = ROOT / "artifacts/bin/Ueoc.TestServer/release/Ueoc.TestServer.dll"
    return output_of(["dotnet", program, "ask", SUFFIX], query).split()[-1]


@contextmanager
def loaded(edges: Path) -> Iterator[None]:
    try:
        output_of([*NATIVE, "load", edges, "--label", LABEL, "--type", TYPE])
        yield
    finally:
        output_of([*NATIVE, "clean", "--job", JOB, "--quiet"])
        while ask("MATCH (n:Character) WITH n LIMIT 5000 DETACH DELETE n RETURN count(*)") != "0":
            pass


def reading() -> list[str]:
    rounds = step("read", LABEL, TYPE)
    read, drain = (median(times[key] for times in rounds) for key in ("read", "drain"))
    return ["Reading, to draining the same records undecoded", f"{read:.2f} s", f"{drain:.2f} s", f"{read / drain:.2f}"]


def rerun() -> list[list[str]]:
    seconds, peak = [], 0.0
    for _ in range(2):
        started = time.perf_counter()
        _, used = measured(RUN)
        seconds.append(time.perf_counter() - started)
        peak = max(peak, used)
    return [
        ["An unchanged rerun, to the first run", f"{seconds[1]:.2f} s", f"{seconds[0]:.2f} s", f"{seconds[1] / seconds[0]:.2f}"],
        beside_estimate("a run", peak),
    ]


def beside_estimate(title: str, peak: float, *flags: str) -> list[str]:
    refusal = subprocess.run([*RUN, *flags, "--max-memory", "1"], capture_output=True, text=True)
    estimate = int(re.findall(r"need (\d+) MB", refusal.stderr)[0])
    return [f"Peak memory of {title}, to Ueoc's estimate", f"{peak:.0f} MB", f"{estimate} MB", f"{peak / estimate:.2f}"]


@contextmanager
def key_index() -> Iterator[None]:
    is_legacy = ask("CALL dbms.components() YIELD versions RETURN versions[0] LIMIT 1").startswith("3.")
    index = "INDEX ON :Character(name)" if is_legacy else f"INDEX key{SUFFIX}"
    ask(f"CREATE {index}" if is_legacy else f"CREATE {index} FOR (n:Character) ON (n.name)")
    try:
        ask("CALL db.awaitIndex(':Character(name)', 300)" if is_legacy else "CALL db.awaitIndexes(300)")
        yield
    finally:
        ask(f"DROP {index}")


def around(graph: Path) -> list[str]:
    """The whole command for 60 nodes, against only the reading phase of a run."""
    with gzip.open(truth_of(graph), "rt") if graph.suffix == ".gz" else truth_of(graph).open() as lines:
        groups = [set(line.split()) for line in lines]
    seconds, scores = [], []
    with key_index():
        for node in random.Random(1).sample(sorted(set().union(*groups)), 60):
            started = time.perf_counter()
            found = set(output_of([*NATIVE, "around", node, "--label", LABEL, "--type", TYPE, "--format", "lines", "-q"]).split())
            seconds.append(time.perf_counter() - started)
            scores.append(max(2 * len(found & group) / (len(found) + len(group)) for group in groups if node in group))
    read = median(measured([*RUN, "--dry-run"])[0]["seconds"]["read"] for _ in range(5))
    print(f"around: mean F1 {mean(scores):.3f}, mean {mean(seconds):.3f} s, slowest {max(seconds):.3f} s\n")
    local = median(seconds)
    return ["`around` with an index on the key, to a full read", f"{local:.3f} s", f"{read:.2f} s", f"{local / read:.2f}"]


def worker_memory() -> list[str]:
    config = SCRATCH / "worker.json"
    config.write_text(json.dumps({"jobs": {JOB: {"schedule": "* * * * * *", "labels": LABEL, "types": TYPE, "key": "name"}}}))
    resident: list[float] = []
    with subprocess.Popen([*NATIVE, "worker", "--config", str(config)], stderr=subprocess.PIPE, text=True) as worker:
        for line in worker.stderr or []:
            if json.loads(line)["LogLevel"] == "Error":
                worker.terminate()
                raise RuntimeError(line)
            if "finished" in line and len(resident) < RUNS:
                resident.append(int(re.findall(r"VmRSS:\s+(\d+)", Path(f"/proc/{worker.pid}/status").read_text())[0]) / 1024)
                if len(resident) == RUNS:
                    worker.terminate()
    early, late = max(resident[:RUNS // 4]), max(resident[-RUNS // 4:])
    title = f"The worker's highest memory in the last quarter of {RUNS} runs, to the first"
    return [title, f"{late:.0f} MB", f"{early:.0f} MB", f"{late / early:.2f}"]


def main() -> None:
    graph = published("lfr/lfr_n100k") or generated("lfr", 100_000, 0.3, 20, 0.1, 1)
    with loaded(graph):
        table(["Compared", "Measured", "Against", "Ratio"], [reading(), around(graph), *rerun(), worker_memory()])


if __name__ == "__main__":
    main()
