"""What it gains and costs to tell Ueoc how many communities there are, or three members of each."""
import csv
import json
import random
from collections.abc import Callable
from pathlib import Path
from statistics import mean, median

from common import DATA, NATIVE, SCRATCH, measured, published, table
from sparse import found
from steadiness import detect, lost, rows_of, saved, score

DAILY_COUNT, LARGE_COUNT, KNOWN_EACH = 20, 50, 3
Peers = dict[str, dict[str, dict[str, float]]]


def truth_of(path: Path) -> Path:
    return Path(str(path).replace(".csv", ".cover").replace(".edges", ".cover"))


def f1(path: Path) -> float:
    """With as many communities as there are known groups. Of a graph with labels, only the groups' label is scored."""
    truth = truth_of(path)
    groups = rows_of(truth)
    label = groups[0][0].split(":")[0] + ":" if ".csv" in path.name else ""
    communities = found(path, "--keep", "all", "--count", len(groups))
    own = [[name for name in members if name.startswith(label)] for members in communities]
    scored = saved([members for members in own if len(members) >= 3], SCRATCH / "guided.txt")
    return float(score(path, scored, truth)["f1"])


def known_members(groups: list[list[str]], seed: str) -> list[list[str]]:
    """Some members of each group, drawn as for the peers' figures."""
    draw = random.Random(seed)
    known: list[list[str]] = []
    for group in groups:
        known.append(draw.sample(sorted(set(group).difference(*known)), KNOWN_EACH))
    return known


def known_file(known: list[list[str]]) -> Path:
    rows = "".join(f"{name},{group}\n" for group, names in enumerate(known) for name in names)
    (path := SCRATCH / "known.csv").write_text("node,group\n" + rows)
    return path


def known_f1(path: Path, *flags: object, draw: str = "", is_counted: bool = True) -> float:
    """Each group against the nodes whose primary community has its name. Those given, or without a group, do not count."""
    truth = rows_of(truth_of(path))
    groups = [group for group in truth if len(group) >= 2 * KNOWN_EACH]
    known = known_members(groups, path.name + draw)
    count = ["--count", len(groups)] if is_counted else []
    detect(path, cover := SCRATCH / "guided.csv", "--known", known_file(known), *count, *flags)
    with cover.open() as file:
        named = {row["node"]: row["group"] for row in csv.DictReader(file) if row["primary"] == "true"}
    counted = (set().union(*truth) if is_counted else set(named).union(*truth)).difference(*known)
    pairs = [
        (counted.intersection(group), {name for name in counted if named.get(name) == str(number)})
        for number, group in enumerate(groups)
    ]
    return mean(2 * len(wanted & given) / max(1, len(wanted) + len(given)) for wanted, given in pairs)


def accuracy(peers: Peers, mode: str, ours: list[float]) -> None:
    figures = {Path(name).name.split(".")[0]: [own, *theirs[mode].values()] for (name, theirs), own in zip(peers.items(), ours)}
    figures["mean"] = [mean(column) for column in zip(*figures.values())]
    table(["F1", "Ueoc", *next(iter(peers.values()))[mode]], [[name, *row] for name, row in figures.items()])


def known_accuracy(peers: Peers) -> None:
    accuracy(peers, "known", [known_f1(DATA / name, "--keep", "all") for name in peers])
    redrawn = mean(known_f1(DATA / name, "--keep", "all", draw=draw) for name in peers for draw in "abc")
    rings = known_f1(DATA / "typed/needles.csv.gz", is_counted=False)
    table(["Mean of three other draws", "needles, without a count"], [[redrawn, rings]])


def speed(graph: Path) -> None:
    def cost(*flags: object) -> tuple[float, float]:
        summary, peak = measured([*NATIVE, "detect", graph, "-o", SCRATCH / "guided.csv", *flags])
        return float(summary["seconds"]["detect"]), peak

    largest = sorted(found(graph), key=len, reverse=True)

    def known(groups: int) -> list[object]:
        return ["--known", known_file(known_members(largest[:groups], graph.name))]

    runs: dict[str, Callable[[], tuple[float, float]]] = {
        "`--levels all`": lambda: cost("--levels", "all"),
        f"`--count {LARGE_COUNT}`": lambda: cost("--count", LARGE_COUNT),
        f"{LARGE_COUNT} known groups": lambda: cost(*known(LARGE_COUNT)),
        "The same, with their count": lambda: cost(*known(LARGE_COUNT), "--count", LARGE_COUNT),
        f"{20 * LARGE_COUNT:,} known groups, with their count":
            lambda: cost(*known(20 * LARGE_COUNT), "--count", 20 * LARGE_COUNT),
    }
    rounds = [[run() for run in runs.values()] for _ in range(3)]
    medians = [[median(column) for column in zip(*costs)] for costs in zip(*rounds)]
    rows = [
        [name, f"{seconds:.2f} s", f"{seconds / medians[0][0]:.2f}", f"{peak:.0f} MB"]
        for name, (seconds, peak) in zip(runs, medians)
    ]
    table(["com-dblp", "Detection", "Ratio", "Memory"], rows)


def following(days: list[Path]) -> None:
    (state := SCRATCH / "guided.json").unlink(missing_ok=True)
    before: list[set[str]] = []
    losses = []
    for day in days:
        after = [set(members) for members in found(day, "--count", DAILY_COUNT, "--state", state)]
        if before:
            losses.append(lost(before, after, {node for edge in rows_of(day) for node in edge}))
        before = after
    table([f"Lost a day with `--count {DAILY_COUNT}`"], [[f"{mean(losses):.1%}"]])


def main() -> None:
    if (path := DATA / "guided.json").exists():
        peers: Peers = json.loads(path.read_text())
        accuracy(peers, "count", [f1(DATA / name) for name in peers])
        known_accuracy(peers)
    if large := published("real/com-dblp"):
        speed(large)
    if days := sorted(DATA.glob("drift/travian_messages/*.edges.gz")):
        following(days)


if __name__ == "__main__":
    main()
