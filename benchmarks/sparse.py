"""Graphs as Neo4j databases hold them: with several labels, extracted by language models, or nearly trees."""
import gzip
import json
import random
from pathlib import Path
from statistics import mean

from common import DATA, SCRATCH, leiden, read_graph, table
from steadiness import detect, lost, rows_of, saved, score
from trees import levels_of

COVER = SCRATCH / "sparse.csv"
RENAMINGS = 3


def renamed(name: str, seed: int) -> str:
    """Another name with the same label. Seed 0 leaves it as it is."""
    return name if seed == 0 else f"{name.split(':')[0]}:{random.Random(f'{seed} {name}').getrandbits(64)}"


def typed_scores(path: Path, seed: int) -> tuple[float, float]:
    """F1 at level 0 and at the best level, on the nodes of the label that the known groups are about."""
    with gzip.open(path, "rt") as lines:
        header, *rows = (line.rstrip("\n").split(",") for line in lines)
    edges = [[renamed(source, seed), renamed(target, seed), kind] for source, target, kind in rows]
    (graph := SCRATCH / "typed.csv").write_text("".join(",".join(row) + "\n" for row in [header, *edges]))
    groups = [[renamed(name, seed) for name in group] for group in rows_of(Path(str(path).replace(".csv", ".cover")))]
    truth = saved(groups, SCRATCH / "truth.txt")
    label = groups[0][0].split(":")[0] + ":"
    labelled = {name for edge in edges for name in edge[:2] if name.startswith(label)}

    detect(graph, COVER, "--levels", "-3..1")
    scores = {}
    for level, communities in levels_of(COVER).items():
        own = [[name for name in members if name in labelled] for members in communities]
        scored = [members for members in own if 3 <= len(members) <= 0.9 * len(labelled)]
        scores[level] = float(score(graph, saved(scored, SCRATCH / "level.txt"), truth)["f1"]) if scored else 0.0
    return scores.get(0, 0.0), max(scores.values(), default=0.0)


def typed(folder: Path) -> None:
    peers = json.loads((folder / "peers.json").read_text())
    figures, rows = [], []
    for name, theirs in peers.items():
        ours, *others = (typed_scores(folder / f"{name}.csv.gz", seed) for seed in range(1 + RENAMINGS))
        best = max(theirs, key=theirs.get)
        figures.append([*ours, *(mean(column) for column in zip(*others)), float(theirs["Leiden"]), float(theirs[best])])
        rows.append([name, *figures[-1][:-1], f"{theirs[best]:.3f} {best}"])
    header = ["F1", "Level 0", "Best level", "Renamed: level 0", "best level", "Leiden", "Best of five"]
    table(header, [*rows, ["mean", *(mean(column) for column in zip(*figures))]])


def organisation(graph: Path, communities: list[list[str]], nodes: int) -> list[float]:
    """The share of the nodes that are tagged, the largest community's share, and EQ."""
    if not communities:
        return [0, 0, 0]
    cover = saved(communities, SCRATCH / "level.txt")
    tagged = {name for members in communities for name in members}
    return [len(tagged) / nodes, max(map(len, communities)) / nodes, score(graph, cover, cover)["extendedModularity"]]


def found(graph: Path, *flags: object) -> list[list[str]]:
    detect(graph, cover := SCRATCH / "sparse.txt", "--format", "lines", *flags)
    return rows_of(cover)


def knowledge(graphs: list[Path]) -> None:
    results = {}
    for path in graphs:
        graph = read_graph(path)
        theirs = [graph.vs[cluster]["name"] for cluster in leiden(graph)[0] if len(cluster) > 2]
        covers = [found(path), found(path, "--keep", "all"), theirs]
        results[path.name.split(".")[0]] = [organisation(path, cover, graph.vcount()) for cover in covers]
    results["mean"] = [[mean(column) for column in zip(*method)] for method in zip(*results.values())]
    rows = [[name, *(" / ".join(f"{value:.2f}" for value in cell) for cell in cells)] for name, cells in results.items()]
    table(["Tagged / largest / EQ", "Default", "`--keep all`", "Leiden"], rows)


def calls(days: list[Path]) -> None:
    rows = []
    for name in "incremental", "plain":
        before: list[set[str]] = []
        losses, tagged = [], []
        for day in days:
            follows = before and name == "incremental"
            previous = ["--previous", saved(map(sorted, before), SCRATCH / "before.txt")] if follows else []
            after = [set(members) for members in found(day, *previous)]
            nodes = {node for edge in rows_of(day) for node in edge}
            if before:
                losses.append(lost(before, after, nodes))
            tagged.append(len(set().union(*after)) / len(nodes))
            before = after
        rows.append([f"Ueoc, {name}", f"{mean(losses):.1%}", f"{max(losses):.1%}", f"{min(tagged):.0%}"])
    table(["Calls and texts", "Lost a day", "On the worst day", "Least share tagged"], rows)


def main() -> None:
    if (DATA / "typed").exists():
        typed(DATA / "typed")
    if graphs := sorted(DATA.glob("knowledge/*.edges.gz")):
        knowledge(graphs)
    if days := sorted(DATA.glob("drift/calls_and_texts/*.edges.gz")):
        calls(days)


if __name__ == "__main__":
    main()
