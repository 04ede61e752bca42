"""Figures 6, 7 and 8 and Table 2 of Jin et al. (2011), with further methods."""
import os
import statistics
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import matplotlib.pyplot as plt

from common import METHODS, ROOT, Record, compare, generated, published, step, table

GRAPHS = int(os.environ.get("UEOC_GRAPHS_PER_POINT", 5))

# The paper's AC and EQ for UEOC, CPM and LFM.
TABLE_2 = {
    "karate": [(0.5206, 0.2648), (0.6028, 0.1147), (0.4750, 0.3201)],
    "dolphins": [(0.3470, 0.3846), (0.3846, 0.2908), (0.4494, 0.3887)],
    "football": [(0.2823, 0.5996), (0.3696, 0.5593), (0.3895, 0.5158)],
    "polbooks": [(0.2749, 0.4155), (0.4093, 0.4308), (0.2528, 0.4744)],
    "email": [(0.4627, 0.3506), (0.6937, 0.2641), (0.7018, 0.2282)],
    "word_association": [(0.4553, 0.1389), (0.8089, 0.1648), (0.7286, 0.1624)],
}

Settings = tuple[str, Sequence[float]]


def trial(settings: Settings) -> dict[str, Record]:
    return compare(generated(settings[0], *settings[1]))


def style(method: str) -> dict[str, Any]:
    ours = method == "local"
    return {"label": method, "marker": "osv^Dx"[METHODS.index(method)], "markersize": 4, "linewidth": 2.6 if ours else 1.1}


def plot_accuracy(axes: Any, xs: Sequence[float], points: Sequence[Settings]) -> None:
    with ProcessPoolExecutor() as pool:
        trials = [list(pool.map(trial, [(kind, [*numbers, seed]) for seed in range(GRAPHS)])) for kind, numbers in points]
    for method in METHODS:
        scores = [[result[method]["onmi"] for result in point] for point in trials]
        axes.errorbar(xs, [*map(statistics.mean, scores)], [*map(statistics.pstdev, scores)], elinewidth=0.6, **style(method))
    axes.set(ylabel="ONMI", ylim=(-0.02, 1.02))


def save(figure: Any, name: str) -> None:
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="upper center", ncol=len(labels), frameon=False)
    figure.tight_layout(rect=(0, 0, 1, 1 - 0.35 / figure.get_figheight()))
    figure.savefig(ROOT / "docs" / "images" / f"{name}.png", dpi=90)


def figure_6() -> None:
    figure, (accuracy, speed) = plt.subplots(1, 2, figsize=(10, 4))
    plot_accuracy(accuracy, range(9), [("planted", [4, 32, 16 - outside, outside]) for outside in range(9)])
    accuracy.set(title="4 groups of 32", xlabel="edges outside the group, of 16 a node")
    sizes = [25, 50, 100, 200, 400]
    trials = [trial(("planted", [40, size, 10, 6, 1])) for size in sizes]
    for method in METHODS:
        speed.loglog([40 * size for size in sizes], [result[method]["seconds"] for result in trials], **style(method))
    speed.set(title="40 groups, one thread, from a cold start", xlabel="nodes", ylabel="seconds")
    save(figure, "girvan-newman")


def figure_7() -> None:
    figure, panels = plt.subplots(2, 2, figsize=(10, 7))
    overlaps = [step / 20 for step in range(11)]
    for axes, (least, mixing) in zip(panels.flat, [(10, 0.1), (10, 0.3), (20, 0.1), (20, 0.3)]):
        plot_accuracy(axes, overlaps, [("lfr", [1000, mixing, least, overlap]) for overlap in overlaps])
        axes.set(title=f"mixing {mixing}, sizes {least} to {5 * least}", xlabel="share of nodes in two communities")
    save(figure, "lfr")


def figure_8_and_table_2() -> None:
    figure, panels = plt.subplots(2, 2, figsize=(10, 6))
    rows, quoted = [], []
    for name, theirs in TABLE_2.items():
        if not (edges := published(f"real/{name}")):
            return
        rows.append([name, *(f"{result['ac']:.3f} / {result['eq']:.3f}" for result in compare(edges).values())])
        quoted.append([name, *(f"{ac:.3f} / {eq:.3f}" for ac, eq in theirs)])
        steps = step("converge", edges)
        for (distance, moved), walk in zip(panels, ["paper", "damped"]):
            own = [record for record in steps if record["method"] == walk]
            distance.semilogy(range(1, len(own) + 1), [max(record["distance"], 1e-9) for record in own], label=name)
            moved.plot(range(1, len(own) + 1), [record["moved"] for record in own])
            distance.set(title=f"{walk} walk", xlabel="step", ylabel="change in ψ")
            moved.set(title=f"{walk} walk", xlabel="step", ylabel="changed places in the ranking", yscale="symlog", ylim=(0, 1e4))
    save(figure, "convergence")
    table(["AC / EQ", *METHODS], rows)
    table(["As published", "UEOC", "CPM", "LFM"], quoted)


if __name__ == "__main__":
    plt.switch_backend("agg")
    figure_6()
    figure_7()
    figure_8_and_table_2()
