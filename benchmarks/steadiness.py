"""How still the tags hold: over thirty real days, after small changes, and while one graph turns into another."""
import gzip
import json
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from statistics import mean, median

import matplotlib

from common import DATA, NATIVE, ROOT, SCRATCH, Record, generated, output_of, published, read_graph, table, truth_of
from database import RUN, ask, loaded

Edges = list[tuple[str, str]]
Sets = list[set[str]]
GRAPH = SCRATCH / "today.edges"


def rows_of(path: Path) -> list[list[str]]:
    with (gzip.open(path, "rt") if path.suffix == ".gz" else path.open()) as lines:
        return [line.split() for line in lines]


def edges_of(path: Path) -> Edges:
    return [(row[0], row[1]) for row in rows_of(path)]


def saved(rows: Iterable[Iterable[str]], path: Path = GRAPH) -> Path:
    path.write_text("".join(" ".join(row) + "\n" for row in rows))
    return path


def rewired(edges: Edges, share: float, seed: int) -> Edges:
    """Some edges are replaced by edges between random nodes."""
    generator, nodes, result = random.Random(seed), sorted({node for edge in edges for node in edge}), list(edges)
    for index in generator.sample(range(len(edges)), round(share * len(edges))):
        result[index] = generator.choice(nodes), generator.choice(nodes)
    return result


def detect(graph: Path, cover: Path, *flags: object) -> Record:
    summary: Record = json.loads(output_of([*NATIVE, "detect", graph, "--quiet", "-o", cover, "--summary", "-", *flags]))
    return summary


def score(graph: Path, cover: Path, truth: Path) -> Record:
    scores: Record = json.loads(output_of([*NATIVE, "score", graph, cover, "--truth", truth, "--quiet", "--summary", "-"]))
    return scores


def lost(before: Sets, after: Sets, nodes: set[str]) -> float:
    """As the summary's lostShare, for covers that are not Ueoc's."""
    places = defaultdict(list)
    for new, members in enumerate(after):
        for node in members:
            places[node].append(new)
    shared = Counter((old, new) for old, members in enumerate(before) for node in members & nodes for new in places[node])
    kept, olds, news = 0, set(), set()
    for (old, new), count in shared.most_common():
        if old not in olds and new not in news:
            kept += count
            olds.add(old)
            news.add(new)
    return 1 - kept / sum(len(members & nodes) for members in before)


def seeded_leiden(day: Path, before: Sets) -> Sets:
    graph = read_graph(day)
    labels = {node: label for label, members in enumerate(before) for node in members}
    numbers: dict[object, int] = {}
    start = [numbers.setdefault(labels.get(name, name), len(numbers)) for name in graph.vs["name"]]
    random.seed(1)
    return [set(graph.vs[part]["name"]) for part in graph.community_leiden("modularity", initial_membership=start)]


def cover_of(method: str, day: Path, before: Sets) -> Sets:
    if method == "The alliances":
        return [set(row) for row in rows_of(truth_of(day))]
    if method == "Leiden, seeded":
        return seeded_leiden(day, before)
    cover = saved(map(sorted, before), SCRATCH / "cover.txt")
    detect(day, cover, "--format", "lines", *(["--previous", cover] if method == "Ueoc, incremental" else []))
    return [set(row) for row in rows_of(cover)]


def thirty_days(days: list[Path]) -> None:
    matplotlib.use("agg")
    from matplotlib import pyplot
    figure, (left, right) = pyplot.subplots(1, 2, figsize=(10, 3.6), layout="constrained")
    rows = []
    numbers = [int(day.name.split(".")[0].removeprefix("day")) for day in days]
    styles = {"Ueoc, incremental": "C0-", "Ueoc, plain": "C1-", "Leiden, seeded": "C2-", "The alliances": "k:"}
    for method, style in styles.items():
        before, losses, scores = Sets(), [], []
        for day in days:
            after = cover_of(method, day, before)
            if before:
                losses.append(100 * lost(before, after, {node for edge in edges_of(day) for node in edge}))
            scored = saved((members for members in after if len(members) > 2), SCRATCH / "cover.txt")
            scores.append(score(day, scored, truth_of(day))["f1"])
            before = after
        left.plot(numbers[1:], losses, style, label=method)
        if method != "The alliances":
            right.plot(numbers, scores, style)
        rows.append([method, f"{mean(losses):.1f}%", float(mean(scores))])
    left.set(title="Memberships lost since the day before, %", xlabel="Day", ylim=0)
    right.set(title="F1 against that day's alliances", xlabel="Day", ylim=(0, 1))
    figure.legend(loc="lower right", bbox_to_anchor=(0.99, 0.15), ncols=2)
    figure.savefig(ROOT / "docs/images/drift.png", dpi=110)
    table(["Thirty days", "Lost a day", "Mean F1"], rows)


def rewiring(graphs: list[Path]) -> None:
    rows, before, after = [], SCRATCH / "before", SCRATCH / "after"
    for graph in graphs:
        row = [graph.name.split(".")[0]]
        for form in "csv", "lines":
            detect(graph, before, "--format", form)
            changed = (saved(rewired(edges_of(graph), 0.01, seed)) for seed in range(5))
            shares = [detect(today, after, "--previous", before)["lostShare"] for today in changed]
            row.append(f"{mean(shares):.2%}, at most {max(shares):.2%}")
        rows.append(row)
    table(["Lost after rewiring 1%", "From CSV", "From lines"], rows)


def in_database(graph: Path) -> list[str]:
    numbers: dict[str, int] = {}
    edges = [(str(numbers.setdefault(a, len(numbers))), str(numbers.setdefault(b, len(numbers)))) for a, b in edges_of(graph)]
    changed = rewired(edges, 0.001, 1)
    with loaded(saved(edges)):
        stored = json.loads(output_of([*RUN, "--quiet", "--summary", "-"]))["memberships"]
        gone = json.dumps([" ".join(edge) for edge in set(edges) - set(changed)])
        ask(f"MATCH (a:Character)-[r:MEETS]->(b) WHERE (a.name + ' ' + b.name) IN {gone} DELETE r RETURN count(*)")
        with loaded(saved(changed)):
            dry = [*RUN, "--quiet", "--summary", "-", "--dry-run"]
            pairs = [[json.loads(output_of([*dry, *flags])) for flags in (["--tolerance", "0.02"], ["--no-incremental"])]
                     for _ in range(5)]
    shares = [sum(count for kind, count in run["changes"].items() if kind.startswith("memberships")) / stored for run in pairs[0]]
    steady, plain = (median(pair[index]["seconds"]["detect"] for pair in pairs) for index in (0, 1))
    times = [f"{steady:.3f} s", f"{plain:.3f} s", f"{steady / plain:.2f}"]
    return [graph.name.split(".")[0], f"{shares[0]:.1%}", f"{shares[1]:.0%}", *times]


def morph(nodes: int, seed: int) -> list[object]:
    """A hundredth of one LFR graph's edges gives way to another's, a hundred times."""
    old = edges_of(generated("lfr", nodes, 0.3, 20, 0.1, seed))
    target, cover, fresh = generated("lfr", nodes, 0.3, 20, 0.1, seed + 100), SCRATCH / "cover.csv", SCRATCH / "fresh.csv"
    new = edges_of(target)
    for edges in old, new:
        random.Random(seed).shuffle(edges)
    detect(saved(old), cover)
    for step in range(1, 101):
        detect(saved(old[len(old) * step // 100:] + new[:len(new) * step // 100]), cover, "--previous", cover)
    detect(GRAPH, fresh)
    return [nodes, *(float(score(GRAPH, result, truth_of(target))["overlappingNmi"]) for result in (cover, fresh))]


def main() -> None:
    if days := sorted(DATA.glob("drift/travian_messages/*.edges.gz")):
        thirty_days(days)
    else:
        print("Skipping the thirty days: set UEOC_DATA to the folder that holds them.", file=sys.stderr)
    rewiring([graph for name in ("email", "facebook_combined", "word_association") if (graph := published(f"real/{name}"))])
    table(["Nodes", "ONMI after 100 steps", "A plain run's"], [morph(1000, 1), morph(20_000, 2)])
    graphs = [graph for name in ("lfr/lfr_n100k", "real/word_association") if (graph := published(name))]
    table(["After rewiring 0.1%", "Written", "By a plain run", "Detection", "A plain run's", "Ratio"], map(in_database, graphs))


if __name__ == "__main__":
    main()
