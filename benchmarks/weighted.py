"""Dense graphs whose weights carry the structure: things bought together, flows, meetings and similarities."""
import gzip
import json
from pathlib import Path
from statistics import mean

from common import DATA, SCRATCH, table
from sparse import found
from steadiness import saved, score


def f1(path: Path) -> float:
    """Sets count if they have from three to nine tenths of the nodes."""
    with gzip.open(path, "rt") as lines:
        nodes = {name for line in list(lines)[1:] for name in line.split(",")[:2]}
    scored = [members for members in found(path) if 3 <= len(members) <= 0.9 * len(nodes)]
    truth = Path(str(path).replace(".csv", ".cover"))
    return float(score(path, saved(scored, SCRATCH / "weighted.txt"), truth)["f1"]) if scored else 0.0


def main() -> None:
    folder = DATA / "weighted"
    if not folder.exists():
        return
    peers = json.loads((folder / "peers.json").read_text())
    figures = {
        name: [f1(folder / f"{name}.csv.gz"), float(peers[name]["Leiden"]), float(peers[name]["Infomap"])]
        for name in sorted(peers)
    }
    figures["mean"] = [mean(column) for column in zip(*figures.values())]
    table(["F1", "Ueoc", "Leiden", "Infomap"], [[name, *row] for name, row in figures.items()])


if __name__ == "__main__":
    main()
