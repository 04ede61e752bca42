"""How fast files are read, beside release 0.3.0, which is built from the repository's history."""
from pathlib import Path

from common import LAST_RELEASE, NATIVE, SCRATCH, TOOL, generated, measured, release, table


def files() -> dict[str, Path]:
    plain = generated("lfr", 100_000, 0.3, 20, 0.1, 1)
    edges = [line.split() for line in plain.read_text().splitlines()]
    weighted, spaced, xml = SCRATCH / "weighted.csv", SCRATCH / "spaced.csv", SCRATCH / "graph.graphml"
    weighted.write_text("source,target,weight\n" + "".join(f"user{a},user{b},{len(a) + 0.5}\n" for a, b in edges))
    spaced.write_text(":START_ID(A),:END_ID(B)\n" + "".join(f"a{a},b{b}\n" for a, b in edges))
    measured([*NATIVE, "detect", weighted, "-o", xml])
    return {"Whitespace list": plain, "Weighted CSV": weighted, "CSV with two id spaces": spaced, "GraphML": xml}


def speed(path: Path, new: list[str], old: list[str]) -> str:
    rounds = [[measured([*program, "detect", path, "-o", "/dev/null"])[0] for program in (new, old)] for _ in range(5)]
    now, before = (min(pair[side]["seconds"]["read"] for pair in rounds) for side in (0, 1))
    return f"{now:.2f} s, {now / before:.2f}"


def main() -> None:
    native, tool = release(LAST_RELEASE)
    rows = [[name, speed(path, NATIVE, native), speed(path, TOOL, tool)] for name, path in files().items()]
    table(["A million edges", "Native executable", ".NET tool"], rows)


if __name__ == "__main__":
    main()
