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

ALL_SUITES = "large,typed,count,growth,days,suite,small,weak,weighted,knowledge,random"
SUITES = os.environ.get("UEOC_SUITES", ALL_SUITES).split(",")

# A smaller change in a suite's mean is not shown.
NOTABLE = 0.005

# A rule whose name starts so can change only these suites.
ONLY = {"Following:": ["growth", "days"], "Count:": ["count"]}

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
    affected = SUITES if "+" in variant else ONLY.get(name_of(variant).split()[0], SUITES)
    return tuple(suite for suite in SUITES if suite in affected)


def row_of(variant: str, trials: list[Record], usual: dict[tuple[str, str], Record]) -> list[str]:
    """The suites whose means fall and rise without a rule, and the time on all graphs and on the largest."""
    changes, seconds = defaultdict(list), {}
    for trial in trials:
        with_rule = usual[trial["suite"], trial["graph"]]
        changes[trial["suite"]].append(trial["score"] - with_rule["score"])
        seconds[trial["suite"], trial["graph"]] = trial["seconds"], with_rule["seconds"]
    means = sorted((mean(own), suite) for suite, own in changes.items())
    worse = ", ".join(f"{suite} {-change:.3f}" for change, suite in means if change <= -NOTABLE)
    better = ", ".join(f"{suite} {change:.3f}" for change, suite in reversed(means) if change >= NOTABLE)
    everywhere = [sum(column) for column in zip(*seconds.values())]
    largest = next((times for (_, graph), times in seconds.items() if graph.startswith("large")), None)
    return [name_of(variant), worse, better, *(f"{times[0] / times[1]:.1f}" if times else "" for times in (everywhere, largest))]


def main() -> None:
    program = build_with_switches()
    large = generated("large", 1_000_000, 1) if "large" in SUITES else Path()
    variants = [variant_of(names) for names in sys.argv[1:]] or [str(number) for number in RULES]
    variants = [variant for variant in variants if suites_of(variant)]
    rows = {}
    for suites in {suites_of(variant) for variant in variants}:
        own = [variant for variant in variants if suites_of(variant) == suites]
        results = defaultdict(list)

        # The first run, with every rule, also warms the process up, so it is made again.
        for line in output_of(["dotnet", program, "rules", DATA, large, ",".join(suites), "0", *own, "0"]).splitlines():
            results[json.loads(line)["variant"]].append(json.loads(line))
        usual = {(trial["suite"], trial["graph"]): trial for trial in results["0"]}
        rows.update({variant: row_of(variant, results[variant], usual) for variant in own})
        (SCRATCH / f"rules-{'-'.join(suites)}.json").write_text(json.dumps(results))
    if "large" in SUITES:
        large.unlink()
    header = ["Without", "Suites that lose", "Suites that gain", "Time", "On 9 million edges"]
    table(header, [rows[variant] for variant in variants])


if __name__ == "__main__":
    main()
