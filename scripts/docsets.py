#!/usr/bin/env python3
"""Measures Ferrodex on a Dash docset: how often an entry's full name gives that entry first, how
soon it answers, and how fast beside SQLite's LIKE on the same database.

The other docs are loaded too, as the standard library would be. Exits 1 if a figure misses the
target that is given for it.
"""

import argparse
import collections
import os
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import engines

TIMED_QUERIES = 600
# As many rows as the window asks for while somebody types.
ROWS = 200


def open_index(docset: Path) -> sqlite3.Connection:
    index = docset.resolve() / "Contents/Resources/docSet.dsidx"
    return sqlite3.connect(f"{index.as_uri()}?immutable=1", uri=True)


def names_column(index: sqlite3.Connection) -> tuple[str, str]:
    is_core_data = index.execute("SELECT 1 FROM sqlite_master WHERE name = 'ZTOKEN'").fetchone()
    return ("ZTOKENNAME", "ZTOKEN") if is_core_data else ("name", "searchIndex")


def unique_names(index: sqlite3.Connection) -> list[str]:
    column, table = names_column(index)
    rows = index.execute(f"SELECT {column} FROM {table}")
    counts = collections.Counter(str(name or "").replace("\n", " ").strip() for (name,) in rows)
    return sorted(name for name, count in counts.items() if name and count == 1)


def share_first(command: list[str], names: list[str]) -> float:
    """Prints each miss. Those to a Rust item that the query names are as designed, but count."""
    answers, _ = engines.ask([*command, "--limit=1"], names)
    misses = to_rust = 0
    for name, answer in zip(names, answers, strict=True):
        first = answer["others"][0] if answer["others"] else None
        is_rust = first is not None and first.get("language") == "rust"
        if first is None or is_rust or engines.full_path(first) != name:
            misses += 1
            to_rust += is_rust
            print(f"  {name}  gives {first and engines.full_path(first)}")
    share = 1 - misses / len(names)
    print(f"first by full name: {share:.2%} of {len(names)}; {misses} misses, {to_rust} to Rust")
    return share


def timed(command: list[str], home: str) -> tuple[float, float]:
    """The seconds that a command takes, by the clock and of processor time."""
    before, start = os.times(), time.perf_counter()
    environment = {**os.environ, "FERRODEX_HOME": home}
    subprocess.run(command, env=environment, capture_output=True, check=True)
    clock, after = time.perf_counter() - start, os.times()
    return clock, sum(after[2:4]) - sum(before[2:4])


def time_to_answer(program: str, docset: Path, name: str) -> float:
    """From `add`, with nothing cached, to the end of the first search. The median of three."""
    search = [program, "search", f"--docs={docset}", "--", name]
    runs = []
    for _ in range(3):
        with tempfile.TemporaryDirectory() as home:
            add, first = timed([program, "add", str(docset)], home), timed(search, home)
            runs.append((add[0] + first[0], add[1] + first[1], timed(search, home)[0]))
    clock, processor, later = (statistics.median(column) for column in zip(*runs, strict=True))
    print(f"add and first answer: {clock:.2f} s, with {processor:.2f} s of processor time")
    print(f"a later search, start included: {later * 1000:.0f} ms")
    return float(clock)


def median_query(command: list[str], index: sqlite3.Connection, names: list[str]) -> float:
    """Whole names, their starts and their ends, which are what LIKE can find too."""
    code = [name for name in names if " " not in name] or names
    sample = code[:: max(1, 3 * len(code) // TIMED_QUERIES)]
    ends = [name.replace(":", ".").rsplit(".", 1)[-1] or name for name in sample]
    queries = [*sample, *(name[: len(name) * 2 // 3 + 1] for name in sample), *ends]
    answers, _ = engines.ask([*command, f"--limit={ROWS}"], queries)
    ours = sorted(answer["micros"] / 1000 for answer in answers)

    column, table = names_column(index)
    like = f"SELECT * FROM {table} WHERE {column} LIKE ? ORDER BY length({column}) LIMIT {ROWS}"
    theirs = []
    for query in queries:
        start = time.perf_counter()
        index.execute(like, [f"%{query}%"]).fetchall()
        theirs.append((time.perf_counter() - start) * 1000)
    for engine, times in (("Ferrodex", ours), ("SQLite's LIKE", sorted(theirs))):
        median, p90 = statistics.median(times), times[len(times) * 9 // 10]
        print(f"{engine}: median {median:.2f} ms, p90 {p90:.2f} ms, of {len(times)} queries")
    return statistics.median(ours)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("docset", type=Path)
    parser.add_argument("other_docs", nargs="*")
    parser.add_argument("--ferrodex", default=engines.DEFAULT_FERRODEX)
    parser.add_argument("--first", type=float, default=0, metavar="SHARE")
    parser.add_argument("--add", type=float, metavar="SECONDS", help="time the first answer")
    parser.add_argument("--median", type=float, metavar="MILLISECONDS", help="time the queries")
    args = parser.parse_args()

    index = open_index(args.docset)
    names = unique_names(index)
    command = engines.ferrodex_command(args.ferrodex, [*args.other_docs, args.docset])
    holds = [share_first(command, names) >= args.first]
    if args.add is not None:
        holds.append(time_to_answer(args.ferrodex, args.docset, names[len(names) // 2]) <= args.add)
    if args.median is not None:
        holds.append(median_query(command, index, names) <= args.median)
    sys.exit(0 if all(holds) else 1)


if __name__ == "__main__":
    main()
