"""What it gains and costs to tell Ueoc how many communities there are."""
import gzip
import json
from pathlib import Path
from statistics import mean, median

from common import DATA, NATIVE, SCRATCH, measured, published, table
from sparse import found
from steadiness import lost, rows_of, saved, score

DAILY_COUNT, LARGE_COUNT = 20, 50


def f1(path: Path) -> float:
    """With as many communities as there are known groups. Of a graph with labels, only the groups' label is scored."""
    truth = Path(str(path).replace(".csv", ".cover").replace(".edges", ".cover"))
    groups = rows_of(truth)
    label = groups[0][0].split(":")[0] + ":" if ".csv" in path.name else ""
    communities = found(path, "--keep", "all", "--count", len(groups))
    own = [[name for name in members if name.startswith(label)] for members in communities]
    scored = saved([members for members in own if len(members) >= 3], SCRATCH / "guided.txt")
    return float(score(path, scored, truth)["f1"])


def accuracy(peers: dict[str, dict[str, dict[str, float]]]) -> None:
    figures = {
        Path(name).name.split(".")[0]: [f1(DATA / name), float(theirs["count"]["Leiden"]), float(theirs["count"]["spectral"])]
        for name, theirs in peers.items()
    }
    figures["mean"] = [mean(column) for column in zip(*figures.values())]
    table(["F1", "Ueoc", "Leiden", "Spectral"], [[name, *row] for name, row in figures.items()])


def speed(graph: Path) -> None:
    def seconds(*flags: object) -> float:
        return float(measured([*NATIVE, "detect", graph, "-o", SCRATCH / "guided.csv", *flags])[0]["seconds"]["detect"])

    rounds = [(seconds("--count", LARGE_COUNT), seconds("--levels", "all")) for _ in range(3)]
    counted, tree = (median(column) for column in zip(*rounds))
    figures = [f"{counted:.2f} s", f"{tree:.2f} s", f"{counted / tree:.2f}"]
    table([f"`--count {LARGE_COUNT}`", "`--levels all`", "Ratio"], [figures])


def following(days: list[Path]) -> None:
    (state := SCRATCH / "guided.json").unlink(missing_ok=True)
    before: list[set[str]] = []
    losses = []
    for day in days:
        after = [set(members) for members in found(day, "--count", DAILY_COUNT, "--state", state)]
        with gzip.open(day, "rt") as lines:
            nodes = set(lines.read().split())
        if before:
            losses.append(lost(before, after, nodes))
        before = after
    table([f"Lost a day with `--count {DAILY_COUNT}`"], [[f"{mean(losses):.1%}"]])


def main() -> None:
    if (peers := DATA / "guided.json").exists():
        accuracy(json.loads(peers.read_text()))
    if large := published("real/com-dblp"):
        speed(large)
    if days := sorted(DATA.glob("drift/travian_messages/*.edges.gz")):
        following(days)


if __name__ == "__main__":
    main()
