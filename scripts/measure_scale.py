#!/usr/bin/env python3
"""Measures start-up against rustdoc's engine, and how time and memory grow with the library.

Builds the corpora with make-docs if they are missing. Exits 1 if a figure misses its target.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import engines
from split_index import split

SCRIPTS = Path(__file__).parent


@dataclass
class Run:
    median_ms: float
    p99_ms: float
    peak_mb: float

    def __str__(self) -> str:
        return (
            f"median {self.median_ms:.2f} ms, p99 {self.p99_ms:.2f} ms, peak {self.peak_mb:.0f} MB"
        )


def corpus(name: str) -> Path:
    return Path(subprocess.check_output([SCRIPTS / "make-docs", name], text=True).strip())


def seconds(command: list[str], text: str = "") -> float:
    start = time.perf_counter()
    subprocess.run(command, input=text.encode(), stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def holds(label: str, figure: float, at_least: float = 0, at_most: float = float("inf")) -> bool:
    target = f"at least {at_least:g}" if at_least else f"at most {at_most:g}"
    print(f"  {label}: {figure:.1f} ({target})")
    return at_least <= figure <= at_most


def measure_start(ferrodex: str, std: Path, home: Path) -> bool:
    command = [ferrodex, "search", "--docs", str(std), "string"]

    def cold() -> float:
        shutil.rmtree(home, ignore_errors=True)
        return seconds(command)

    theirs = statistics.median(seconds(engines.rustdoc_command(std), "string\n") for _ in range(5))
    uncached = statistics.median(cold() for _ in range(5))
    cached = statistics.median(seconds(command) for _ in range(21))
    print(
        f"start: rustdoc {theirs * 1000:.0f} ms, no cache {uncached * 1000:.0f} ms, warm {cached * 1000:.1f} ms"
    )
    warm_holds = holds("times sooner with a warm cache", theirs / cached, at_least=100)
    return holds("times sooner with no cache", theirs / uncached, at_least=2) and warm_holds


def run(ferrodex: str, docs: list[Path], queries: list[str]) -> Run:
    # A child inherits the peak of the process that forks it, so a small one must do the forking.
    with tempfile.NamedTemporaryFile("r") as report:
        timed = [
            "time",
            "--format=%M",
            f"--output={report.name}",
            *engines.ferrodex_command(ferrodex, docs),
        ]
        answers, _ = engines.ask(timed, queries)
        peak_kb = int(report.read())
    times = statistics.quantiles(
        [answer["micros"] / 1000 for answer in answers], n=100, method="inclusive"
    )
    return Run(times[49], times[98], peak_kb / 1024)


def copy_index(docs: Path, out: Path) -> Path:
    shutil.copytree(docs / "search.index", out / "search.index")
    return out


def measure_scale(
    ferrodex: str, base: list[Path], large: Path, queries: list[str], scratch: Path
) -> bool:
    everything = base + [copy_index(large, scratch / f"large-{number}") for number in range(4)]
    building = run(ferrodex, everything, queries)
    small, big = run(ferrodex, base, queries), run(ferrodex, everything, queries)
    print(f"std and workspace: {small}\nwith four copies of large: {big}")
    return all(
        [
            holds("times the p99", big.p99_ms / small.p99_ms, at_most=10),
            holds("times the memory", big.peak_mb / small.peak_mb, at_most=10),
            holds(
                "MB at the peak, while building the cache",
                max(big.peak_mb, building.peak_mb),
                at_most=400,
            ),
        ]
    )


def measure_spread(
    ferrodex: str, pieces: dict[Path, int], queries: list[str], scratch: Path
) -> bool:
    """`pieces` says into how many bundles each corpus is cut. The last corpus is taken four times."""
    whole: list[Path] = []
    spread: list[Path] = []
    for number, (docs, count) in enumerate(pieces.items()):
        exported = scratch / f"exported-{number}"
        subprocess.run(
            [ferrodex, "export", f"--docs={docs}", f"--out={exported}"],
            capture_output=True,
            check=True,
        )
        for bundles, parts in ((whole, 1), (spread, count)):
            folders = split(exported, parts, scratch / f"cut-{number}-{parts}")
            copies = range(3 if number == len(pieces) - 1 else 0)
            bundles += folders + [
                shutil.copytree(old, old.with_suffix(f".{n}")) for n in copies for old in folders
            ]
    for bundles in (whole, spread):
        run(ferrodex, bundles, queries)
    # They take turns, and each one's best round counts, as the machine's speed varies.
    rounds = [[run(ferrodex, bundles, queries) for bundles in (whole, spread)] for _ in range(5)]
    few, many = (min(runs, key=lambda it: it.median_ms) for runs in zip(*rounds, strict=True))
    print(f"the same items in {len(whole)} bundles: {few}\nin {len(spread)} bundles: {many}")
    return all(
        [
            holds("times the median", many.median_ms / few.median_ms, at_most=1.5),
            holds("ms at p99", many.p99_ms, at_most=8),
            holds("times the memory", many.peak_mb / few.peak_mb, at_most=2),
        ]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ferrodex", default=engines.DEFAULT_FERRODEX)
    ferrodex = parser.parse_args().ferrodex
    names = ("std", "workspace", "large")
    std, workspace, large = map(corpus, names)
    queries = [
        query for name in names for query in engines.read_queries(SCRIPTS / f"queries/{name}.txt")
    ]
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        os.environ["FERRODEX_HOME"] = str(scratch / "home")
        results = [
            measure_start(ferrodex, std, scratch / "home"),
            measure_scale(ferrodex, [std, workspace], large, queries, scratch),
            measure_spread(ferrodex, {std: 10, workspace: 10, large: 45}, queries, scratch),
        ]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
