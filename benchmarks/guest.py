"""What a run costs a live database: other writers' waits and deletions, many partitions, and a query on nodes with embeddings."""
import json
import time
from pathlib import Path
from statistics import median

from common import NATIVE, SCRATCH, generated, output_of, published, read_graph, step, table
from database import JOB, LABEL, RUN, TYPE, ask, loaded

TENANTS = 1000
CLEAN = [*NATIVE, "clean", "--job", JOB, "--quiet"]


def seconds_of(*flags: str) -> float:
    started = time.perf_counter()
    output_of([*RUN, "--quiet", *flags])
    return time.perf_counter() - started


def waits(edges: Path) -> None:
    rows = []
    with loaded(edges):
        # Warms the server up.
        seconds_of()
        output_of(CLEAN)
        for flags in list[str](), ["--no-gentle"]:
            for title in ("Create", "Update", "Delete"):
                if title == "Update":
                    ask("MATCH (:Character)-[m:MEMBER_OF {job: 'default'}]->() SET m.conductance = -1 RETURN count(m)")
                seen = step("beside", LABEL, *(CLEAN if title == "Delete" else RUN), *flags)[0]
                wait, seconds = f"{seen['longestWait']:.2f} s", f"{seen['seconds']:.1f} s"
                rows.append([" ".join([title, *flags]), wait, seen["deadlocks"], seconds])
    table(["Every membership", "Their longest wait", "Their deadlocks", "The command's time"], rows)


def deletions(edges: Path) -> None:
    """Each rate's runs are timed against the same three on a database that holds still."""
    tree = ["--levels", "all"]
    runs = {"First": tree, "Incremental": tree, "Plain": [*tree, "--no-incremental"]}
    rows = []
    with loaded(edges):
        # Warms the server up.
        seconds_of(*tree)
        output_of(CLEAN)
        quiet = {title: seconds_of(*flags) for title, flags in runs.items()}
        rows += [[0, title, f"{seconds:.1f} s", "", "", "", "", ""] for title, seconds in quiet.items()]
        for rate in 20, 100:
            output_of(CLEAN)
            for title, flags in runs.items():
                seen = step("churn", LABEL, TYPE, str(rate), *RUN, *flags, "--quiet", "--summary", "-")[0]
                written = sum(seen["summary"]["changes"].values())
                theirs = [f"{seen['longestWait']:.2f} s", f"{seen['failed']} of {seen['failed'] + seen['replaced']}"]
                ratio = f"{seen['seconds'] / quiet[title]:.1f}"
                skipped = seen["summary"]["skipped"]["nodes"]
                rows.append([rate, title, f"{seen['seconds']:.1f} s", ratio, written, skipped, *theirs])
    table(["A second", "Run", "Time", "To a quiet one", "Changes", "Nodes skipped", "Their longest wait", "Their failures"], rows)


def partitions(edges: Path) -> None:
    graph, copies = read_graph(edges), SCRATCH / "tenants.edges"
    pairs = graph.get_edgelist()
    copies.write_text("".join(f"t{tenant}.{a} t{tenant}.{b}\n" for tenant in range(TENANTS) for a, b in pairs))
    times = []
    with loaded(copies):
        ask("MATCH (n:Character) SET n.tenant = split(n.name, '.')[0] RETURN count(n)")
        for flags in (list[str](), ["--partition-by", "tenant"]) * 3:
            times.append((seconds_of(*flags), seconds_of(*flags)))
            output_of(CLEAN)
    rows = []
    for index, title in enumerate(["The first run", "An unchanged rerun"]):
        whole, parts = (median(pair[index] for pair in times[start::2]) for start in (0, 1))
        rows.append([title, f"{parts:.1f} s", f"{whole:.1f} s", f"{parts / whole:.1f}"])
    table([f"{TENANTS} tenants of {graph.vcount()} nodes", "Partitioned", "As a whole", "Ratio"], rows)


def embeddings(edges: Path) -> None:
    query = f"MATCH (a:{LABEL})-[:{TYPE}]->(b) RETURN a AS source, b AS target"

    def reading() -> float:
        command = [*NATIVE, "run", "--job", JOB, "--query", query, "--key", "name", "--dry-run", "--quiet", "--summary", "-"]
        return median(float(json.loads(output_of(command))["seconds"]["read"]) for _ in range(3))

    with loaded(edges):
        bare = reading()
        while ask("MATCH (n:Character) WHERE n.embedding IS NULL WITH n LIMIT 1000 "
                  "SET n.embedding = [i IN range(1, 1536) | rand()] RETURN count(n)") != "0":
            pass
        heavy = reading()
    table(["A query's read with embeddings", "Without", "Ratio"], [[f"{heavy:.2f} s", f"{bare:.2f} s", f"{heavy / bare:.1f}"]])


def main() -> None:
    small = published("lfr/lfr_n10k") or generated("lfr", 10_000, 0.3, 20, 0.1, 1)
    waits(published("lfr/lfr_n100k") or generated("lfr", 100_000, 0.3, 20, 0.1, 1))
    deletions(small)
    partitions(published("real/football") or generated("planted", 5, 23, 8, 3, 1))
    embeddings(small)


if __name__ == "__main__":
    main()
