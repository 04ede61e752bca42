"""The local method's levels beside seven other methods on the suite."""
import json
from pathlib import Path
from statistics import mean

from common import DATA, Record, published, step, table, truth_of

LEVELS = ["-2", "-1", "0", "1", "2"]
REAL = ["com-dblp", "com-amazon-sample", "yeast_collins", "facebook_combined"]

Levels = dict[str, Record]


def levels(edges: Path) -> Levels:
    return {record["level"]: record for record in step("levels", edges, truth_of(edges))}


def published_levels(folder: str, names: list[str]) -> dict[str, Levels]:
    return {name: levels(edges) for name in names if (edges := published(f"{folder}/{name}"))}


def by_level(result: Levels) -> list[float]:
    return [float(result[level]["f1"]) for level in LEVELS]


def beside_peers(suite: dict[str, Levels], peers: dict[str, dict[str, float]]) -> None:
    rows: list[list[object]] = []
    for name, result in suite.items():
        scores, best = by_level(result), max(peers[name], key=peers[name].__getitem__)
        level = max(LEVELS, key=lambda level: (result[level]["f1"], -abs(int(level))))
        rivals = [float(peers[name]["Leiden"]), f"{peers[name][best]:.3f} {best}"]
        rows.append([name, scores[2], f"{max(scores):.3f} at {level}", *rivals])
    means = [
        mean(by_level(result)[2] for result in suite.values()),
        mean(max(by_level(result)) for result in suite.values()),
        mean(theirs["Leiden"] for theirs in peers.values()),
        mean(max(theirs.values()) for theirs in peers.values()),
    ]
    table(["F1", "Level 0", "Best level", "Leiden", "Best of seven"], [*rows, ["mean", *means]])
    methods = list(next(iter(peers.values())))
    table(methods, [[mean(theirs[method] for theirs in peers.values()) for method in methods]])


def main() -> None:
    peers_file = DATA / "suite" / "peers.json"
    peers = json.loads(peers_file.read_text()) if peers_file.exists() else {}
    suite, real = published_levels("suite", list(peers)), published_levels("real", REAL)
    if suite:
        beside_peers(suite, peers)
    table(["F1", *LEVELS], [[name, *by_level(result)] for name, result in real.items()])


if __name__ == "__main__":
    main()
