"""Agreement with known communities, on graphs that others generated or labelled."""
import statistics

from common import DATA, METHODS, compare, published, table

# What is left out of a row takes minutes to hours on that graph.
GRAPHS: list[tuple[str, str, list[str]]] = [
    ("lfr/lfr_n100k", "onmi", ["paper"]),
    ("lfr/planted_40x500", "onmi", []),
    ("lfr/planted_10x5000", "onmi", []),
    ("real/com-dblp", "f1", ["paper", "CPM"]),
    ("real/com-amazon-sample", "f1", []),
    ("real/yeast_collins", "f1", []),
    ("real/facebook_combined", "f1", ["CPM"]),
]


def main() -> None:
    rows: list[list[object]] = []
    if small := [compare(edges) for edges in sorted(DATA.glob("lfr/lfr_mu*.edges.gz"))]:
        scores = [[result[method]["onmi"] for result in small] for method in METHODS]
        rows += [[f"{len(small)} LFR graphs, mean ONMI", *map(statistics.mean, scores)], ["the worst of them", *map(min, scores)]]
    for name, measure, slow in GRAPHS:
        if edges := published(name):
            results = compare(edges, [method for method in METHODS if method not in slow])
            cells = [results[method][measure] if method in results else "not run" for method in METHODS]
            rows.append([f"{name.split('/')[1]}, {measure.upper()}", *cells])
    table(["Graph, measure", *METHODS], [[float(cell) if isinstance(cell, int) else cell for cell in row] for row in rows])


if __name__ == "__main__":
    main()
