"""What trees and size limits cost in time and in steadiness, and how right a tree's levels are."""
import csv
from collections import defaultdict
from pathlib import Path
from statistics import mean

from common import DATA, SCRATCH, published, table, truth_of
from steadiness import detect, saved, score

GRAPHS = ["suite/nested_fine", "suite/air_routes", "suite/cora", "real/facebook_combined", "real/yeast_collins", "real/com-dblp"]
COVER, STATE = SCRATCH / "tree.csv", SCRATCH / "state.json"
PLAIN, TREE, LIMIT = list[str](), ["--levels", "all"], ["--max-size", "30"]


def levels_of(cover: Path) -> dict[int, list[list[str]]]:
    members: dict[int, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    with cover.open() as lines:
        for row in csv.DictReader(lines):
            members[int(row["level"])][row["community"]].append(row["node"])
    return {level: list(communities.values()) for level, communities in members.items()}


def nesting(graph: Path) -> list[object]:
    plain, limited, tree = (detect(graph, COVER, *flags)["seconds"]["detect"] for flags in (PLAIN, LIMIT, TREE))
    scores = {
        level: float(score(graph, saved(communities, SCRATCH / "level.txt"), truth_of(graph))["f1"])
        for level, communities in levels_of(COVER).items()
    }
    accuracy = [max(scores.values()), mean(scores.values())]
    times = [f"{seconds / plain:.1f}" for seconds in (tree, limited)]
    return [graph.name.split(".")[0], f"{min(scores)} to {max(scores)}", *accuracy, *times]


def drift(days: list[Path], flags: list[str]) -> list[str]:
    STATE.unlink(missing_ok=True)
    losses = [detect(day, COVER, *flags, "--state", STATE)["lostShare"] for day in days][1:]
    return [" ".join(flags) or "neither", f"{mean(losses):.1%}"]


def main() -> None:
    header = ["", "Levels", "Best F1", "Mean F1", "Time of a tree", "of `--max-size 30`"]
    table(header, [nesting(graph) for name in GRAPHS if (graph := published(name))])
    if days := sorted(DATA.glob("drift/travian_messages/*.edges.gz")):
        table(["Followed with", "Lost a day"], [drift(days, flags) for flags in (PLAIN, TREE, LIMIT, TREE + LIMIT)])


if __name__ == "__main__":
    main()
