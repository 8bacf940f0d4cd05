#!/usr/bin/env python3
"""How often the item that a person wanted comes first.

A line of the list holds a query, the right answers separated by |, and a class of query, with tabs
between them. An answer is an item's path or, after an @, a part of its URL.
The lists are model-labelled. Exits 1 if a share falls short of the one given.
"""

import argparse
import collections
import math
import sys
from pathlib import Path

import engines


def is_named(hit: engines.Hit, wanted: str) -> bool:
    if wanted.startswith("@"):
        return wanted[1:] in (hit["url"] or "")
    return wanted == engines.full_path(hit)


def rank(answer: engines.Answer, wanted: str, skip_guides: bool) -> float:
    hits = [hit for hit in answer["others"] if not (skip_guides and hit.get("guide"))]
    for place, hit in enumerate(hits, 1):
        if any(is_named(hit, one) for one in wanted.split("|")):
            return place
    return math.inf


def share(ranks: list[float], within: int) -> float:
    return sum(place <= within for place in ranks) / len(ranks)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("list", type=Path)
    parser.add_argument("doc_dirs", nargs="+")
    parser.add_argument("--ferrodex", default=engines.DEFAULT_FERRODEX)
    parser.add_argument(
        "--rustdoc", action="store_true", help="score rustdoc's engine, on the first folder"
    )
    parser.add_argument(
        "--skip-guides",
        action="store_true",
        help="pass over rows from books, for lists whose answers name API items alone",
    )
    parser.add_argument("--keyword", help="put KEYWORD: in front of each query")
    parser.add_argument("--first", type=float, default=0, metavar="SHARE")
    parser.add_argument("--top5", type=float, default=0, metavar="SHARE")
    args = parser.parse_args()

    cases = [line.split("\t") for line in engines.read_queries(args.list)]
    command = engines.ferrodex_command(args.ferrodex, args.doc_dirs)
    if args.rustdoc:
        command = engines.rustdoc_command(args.doc_dirs[0])
    scope = f"{args.keyword}:" if args.keyword else ""
    answers, _ = engines.ask(command, [scope + case[0] for case in cases])

    by_class: dict[str, list[float]] = collections.defaultdict(list)
    for (query, wanted, group), answer in zip(cases, answers, strict=True):
        place = rank(answer, wanted, args.skip_guides)
        by_class[group].append(place)
        if place > 1:
            print(f"{place:>5}  {query}  wanted {wanted}")
    everything = [place for ranks in by_class.values() for place in ranks]
    for group, ranks in (*by_class.items(), ("all", everything)):
        print(
            f"{group:10} first {share(ranks, 1):4.0%}, top five {share(ranks, 5):4.0%} of {len(ranks)}"
        )
    sys.exit(0 if share(everything, 1) >= args.first and share(everything, 5) >= args.top5 else 1)


if __name__ == "__main__":
    main()
