"""The local method's levels beside seven other methods on the suite, and what its walks add."""
import json
from pathlib import Path
from statistics import mean

from common import DATA, Record, generated, published, step, table, truth_of

LEVELS = ["-2", "-1", "0", "1", "2"]
REAL = ["com-dblp", "com-amazon-sample", "yeast_collins", "facebook_combined"]

# Groups, their size, and a node's edges inside and outside.
SPARSE = [(2, 500, 8, 2), (3, 2000, 6, 2), (8, 250, 8, 8)]

Variants = dict[str, Record]


def variants(edges: Path) -> Variants:
    return {record["variant"]: record for record in step("variants", edges, truth_of(edges))}


def published_variants(folder: str, names: list[str]) -> dict[str, Variants]:
    return {name: variants(edges) for name in names if (edges := published(f"{folder}/{name}"))}


def by_level(result: Variants) -> list[float]:
    return [float(result[level]["f1"]) for level in LEVELS]


def beside_peers(suite: dict[str, Variants], peers: dict[str, dict[str, float]]) -> None:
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


def walks_row(name: str, results: list[Variants]) -> list[object]:
    both = ["0", "no walks"]
    accuracy = [mean(float(result[variant]["f1"]) for result in results) for variant in both]
    return [name, *accuracy, *(f"{sum(result[variant]['seconds'] for result in results):.2f} s" for variant in both)]


def main() -> None:
    peers_file = DATA / "suite" / "peers.json"
    peers = json.loads(peers_file.read_text()) if peers_file.exists() else {}
    suite, real = published_variants("suite", list(peers)), published_variants("real", REAL)
    rows = [walks_row(name, [result]) for name, result in (real | published_variants("lfr", ["lfr_n100k"])).items()]
    if suite:
        beside_peers(suite, peers)
        rows[:0] = [walks_row("the suite", list(suite.values())), walks_row("four_groups_out8", [suite["four_groups_out8"]])]
    table(["F1", *LEVELS], [[name, *by_level(result)] for name, result in real.items()])
    for groups, size, inside, outside in SPARSE:
        result = variants(generated("planted", groups, size, inside, outside, 1))
        rows.append(walks_row(f"{groups} groups of {size}, {inside} + {outside} edges a node", [result]))
    table(["", "F1 with walks", "without", "Time with walks", "without"], rows)


if __name__ == "__main__":
    main()
