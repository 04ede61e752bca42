"""What each rule of the method is worth: every suite is run with one rule switched off at a time.

rules.tsv has an expression of the library for each rule, and what it would be without the rule. A copy of the library is built
with a switch around each. Arguments name the rules to measure, by any part of their names; A+B switches two off together.
"""
import csv
import json
import os
import shutil
import sys
from collections import defaultdict
from pathlib import Path
from statistics import mean

from common import DATA, ROOT, SCRATCH, Record, generated, output_of, table

# The suites on which a rule is measured, by the first word of its name. UEOC_SUITES names others.
USUAL_SUITES = "large,levels,growth,days,count,typed,suite,small,weak,weighted,knowledge,random"
SUITES = {"Following:": "growth,days", "Count:": "count", "Weights:": "weighted"}

# Each graph is scored under so many sets of names, since a single search can be lucky.
NAMINGS = int(os.environ.get("UEOC_NAMINGS", 2))

# A smaller change in a suite's mean is not shown.
NOTABLE = 0.005

with (ROOT / "benchmarks/rules.tsv").open() as lines:
    RULES = dict(enumerate(csv.DictReader(lines, delimiter="\t"), start=1))


def build_with_switches() -> Path:
    """Returns the benchmarks' program, beside a library in which each rule can be switched off."""
    folder = SCRATCH / "rules"
    shutil.rmtree(folder, ignore_errors=True)
    core = shutil.copytree(ROOT / "src/Ueoc.Core", folder / "src/Ueoc.Core")
    for name in ["Directory.Build.props", "Directory.Packages.props", "src/Directory.Build.props"]:
        shutil.copy(ROOT / name, folder / name)
    for number, rule in RULES.items():
        source = core / rule["file"]
        if rule["expression"] not in source.read_text():
            sys.exit(f"{rule['file']} no longer has the expression of '{rule['rule']}'. Correct benchmarks/rules.tsv.")
        switched = f"(Rules.Off[{number}] ? {rule['without']} : {rule['expression']})"
        source.write_text(source.read_text().replace(rule["expression"], switched))
    switches = 'public static readonly bool[] Off = (bool[])AppContext.GetData("RulesOff")!;'
    (core / "Rules.cs").write_text(f"namespace Ueoc.Core; static class Rules {{ {switches} }}")
    program = shutil.copytree(ROOT / "artifacts/bin/Ueoc.Benchmarks/release", folder / "program")
    lenient = ["-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false"]
    output_of(["dotnet", "build", core, "--configuration", "Release", *lenient])
    shutil.copy(folder / "artifacts/bin/Ueoc.Core/release/Ueoc.Core.dll", program)
    return Path(program, "Ueoc.Benchmarks.dll")


def variant_of(names: str) -> str:
    return "+".join(str(next(number for number, rule in RULES.items() if name in rule["rule"])) for name in names.split("+"))


def name_of(variant: str) -> str:
    return " + ".join(RULES[int(number)]["rule"] for number in variant.split("+"))


def suites_of(variant: str) -> tuple[str, ...]:
    return tuple(os.environ.get("UEOC_SUITES", SUITES.get(name_of(variant).split()[0], USUAL_SUITES)).split(","))


def row_of(variant: str, trials: list[Record], usual: list[Record]) -> list[str]:
    """The suites whose means fall and rise without a rule, and the time on all graphs and on the largest."""
    changes = sorted((score_of(suite, trials) - score_of(suite, usual), suite) for suite in suites_of(variant))
    worse = ", ".join(f"{suite} {-change:.3f}" for change, suite in changes if change <= -NOTABLE)
    better = ", ".join(f"{suite} {change:.3f}" for change, suite in reversed(changes) if change >= NOTABLE)
    times = [(seconds_of(graphs, trials), seconds_of(graphs, usual)) for graphs in ("", "large")]
    return [name_of(variant), worse, better, *(f"{own / whole:.1f}" if whole else "" for own, whole in times)]


def score_of(suite: str, trials: list[Record]) -> float:
    return mean(float(trial["score"]) for trial in trials if trial["suite"] == suite)


def seconds_of(prefix: str, trials: list[Record]) -> float:
    return sum(float(trial["seconds"]) for trial in trials if trial["graph"].startswith(prefix))


def main() -> None:
    program = build_with_switches()
    variants = [variant_of(names) for names in sys.argv[1:]] or [str(number) for number in RULES]
    needs_large = any("large" in suites_of(variant) for variant in variants)
    large = generated("large", 1_000_000, 1) if needs_large else SCRATCH / "large.edges"
    rows = {}
    for suites in {suites_of(variant) for variant in variants}:
        own = [variant for variant in variants if suites_of(variant) == suites]
        results = defaultdict(list)
        for line in output_of(["dotnet", program, "rules", DATA, large, ",".join(suites), NAMINGS, "0", *own]).splitlines():
            results[json.loads(line)["variant"]].append(json.loads(line))
        rows.update({variant: row_of(variant, results[variant], results["0"]) for variant in own})
    large.unlink(missing_ok=True)
    header = ["Without", "Suites that lose", "Suites that gain", "Time", "On 9 million edges"]
    table(header, [rows[variant] for variant in variants])


if __name__ == "__main__":
    main()
