#!/usr/bin/env python3
"""Holds Ferrodex against rustdoc's own search engine on the same docs and the same queries.

Prints each figure beside its target with a few of the misses, and exits 1 if one falls short.
Finding more names, accepting more queries, breaking ties better and adding near hits are fine.
Type results are not compared where rustdoc had to guess at a type's name: its guesses are erratic.
"""

import argparse
import collections
import functools
import html
import re
import statistics
import sys
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote, urlsplit

import engines
from engines import Answer, Hit

RUSTDOC_LIMIT = 200
MEMBERS = {"method", "structfield", "variant", "associatedtype", "associatedconstant"}


@dataclass
class Figure:
    """The share of checks of one sort that hold."""

    label: str
    target: float
    total: int = 0
    misses: list[str] = field(default_factory=list)

    def check(self, holds: bool, miss: str) -> None:
        self.total += 1
        if not holds:
            self.misses.append(miss)

    @property
    def share(self) -> float:
        return 1 - len(self.misses) / self.total


class Agreement:
    def __init__(self, names_only: bool, same_pages: bool) -> None:
        self.names_only, self.same_pages = names_only, same_pages
        self.accepted = Figure("queries that rustdoc accepts are accepted", 1)
        self.names = Figure("rustdoc's name hits are found", 0.995)
        self.first = Figure("rustdoc's exact first hit is in the top five", 0.99)
        self.types = Figure("rustdoc's type hits are found", 0.995)
        self.sound = Figure("type hits are among rustdoc's", 0.98)
        self.descs = Figure("descriptions agree", 0.995)
        self.links = Figure("links reach a page and anchor wherever rustdoc's do", 1)

    def figures(self) -> list[Figure]:
        return [value for value in vars(self).values() if isinstance(value, Figure) and value.total]

    def add(self, theirs: Answer, ours: Answer) -> None:
        query = theirs["query"]
        if theirs["error"] or "crashed" in theirs:
            return
        self.accepted.check(not ours["error"], f"{query}: {ours['error']}")
        for tab in engines.TABS:
            by_type = tab != "others" or not theirs["by_name"]
            if not (by_type and (self.names_only or theirs["guessed"])):
                self.add_rows(f"{query} [{tab}]", theirs[tab], ours[tab], by_type)
        typed = letters(query.rpartition(":")[2]).lower()
        if any(hit["name"].lower() == typed and not hit["alias"] for hit in theirs["others"][:1]):
            # An exact name need not lead if it is obscure.
            top = [hit["name"].lower() for hit in ours["others"][:5]]
            self.first.check(typed in top, f"{query}: the top five are {top}")

    def add_rows(self, place: str, theirs: list[Hit], ours: list[Hit], by_type: bool) -> None:
        hits = [hit for hit in theirs if not (self.names_only and hit["alias"])]
        want = {identity(hit) for hit in hits if hit["kind"] != "import"}
        have = {identity(hit) for hit in ours}
        for item in sorted(want):
            (self.types if by_type else self.names).check(item in have, f"{place} lacks {item}")
        if by_type and len(theirs) < RUSTDOC_LIMIT:
            for item in sorted({identity(hit) for hit in ours if not hit.get("near")}):
                self.sound.check(item in want, f"{place} adds {item}")
        same = {spelling(hit): hit for hit in reversed(ours)}
        shown = collections.Counter(map(spelling, theirs))
        for hit in hits[:20]:
            if spelling(hit) in same and shown[spelling(hit)] == 1:
                self.add_row(hit, same[spelling(hit)])

    def add_row(self, theirs: Hit, ours: Hit) -> None:
        # Among several impls, either may be shown.
        if "/" not in urlsplit(theirs["url"] or "").fragment:
            agree = letters(ours["desc"]).startswith(letters(theirs["desc"]))
            self.descs.check(agree, f"{spelling(ours)}: {ours['desc']!r}")
        if self.same_pages and leads_somewhere(theirs["url"]):
            self.links.check(leads_somewhere(ours["url"]), f"{spelling(ours)}: {ours['url']}")


def spelling(hit: Hit) -> tuple[str, str, str]:
    return hit["path"], hit["name"], hit["kind"]


def identity(hit: Hit) -> tuple[str, str, str]:
    """Names an item whichever of its re-exported paths an engine chose to show."""
    kind = hit["kind"].replace("tymethod", "method")
    told_apart_by = (
        hit["path"].rpartition("::")[2] if kind in MEMBERS else letters(hit["desc"])[:10]
    )
    return kind, hit["name"], told_apart_by


@functools.cache
def anchors(page: str) -> set[str] | None:
    if not Path(page).is_file():
        return None
    text = Path(page).read_text(errors="replace")
    return {unquote(html.unescape(found)) for found in re.findall(r'\bid="([^"]+)"', text)}


def leads_somewhere(url: str | None) -> bool:
    parts = urlsplit(url or "")
    ids = anchors(unquote(parts.path))
    return ids is not None and (not parts.fragment or unquote(parts.fragment).split("/")[0] in ids)


def letters(text: str) -> str:
    return re.sub(r"\W", "", text)


def compare_results(args: argparse.Namespace, ferrodex: list[str], queries: list[str]) -> bool:
    ours, _ = engines.ask([*ferrodex, "--limit", "100000"], queries)
    agreement = Agreement(args.items, same_pages=not args.docs)
    for theirs, mine in zip(engines.rustdoc_answers(args.doc_dir, queries), ours, strict=True):
        agreement.add(theirs, mine)
    figures = agreement.figures()
    for figure in figures:
        figure.target -= args.slack
        print(
            f"{figure.share:8.2%} of {figure.total:6}  {figure.label} (target {figure.target:.1%})"
        )
        for miss in figure.misses[: args.show]:
            print(f"{'':20}{miss}")
    return bool(figures) and all(figure.share >= figure.target for figure in figures)


def compare_speed(args: argparse.Namespace, ferrodex: list[str], queries: list[str]) -> bool:
    """Rustdoc's second pass, with every shard in memory, against Ferrodex's first."""
    got, _ = engines.ask(ferrodex, queries)
    wanted = engines.ask(engines.rustdoc_command(args.doc_dir), queries * 2)[0][len(queries) :]
    answered = [
        (a, b) for a, b in zip(wanted, got, strict=True) if "micros" in a and not a["error"]
    ]
    theirs, ours = (
        statistics.quantiles([answer["micros"] for answer in side], n=100, method="inclusive")
        for side in zip(*answered, strict=True)
    )
    ratios = {at: theirs[at] / max(ours[at], 1) for at in (49, 98)}
    for label, (at, ratio) in zip(("median", "p99"), ratios.items(), strict=True):
        print(
            f"{label}: rustdoc {theirs[at] / 1000:.2f} ms, Ferrodex {ours[at] / 1000:.3f} ms, {ratio:.0f}x"
        )
    return bool(min(ratios.values()) >= args.speed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("doc_dir")
    parser.add_argument("queries", type=Path)
    parser.add_argument("--ferrodex", default=engines.DEFAULT_FERRODEX)
    parser.add_argument(
        "--docs", action="append", help="give Ferrodex this instead, such as the crate's JSON"
    )
    parser.add_argument(
        "--items",
        action="store_true",
        help="check a reader alone, by looking up each word of the file in quotes; for docs before 1.95",
    )
    parser.add_argument(
        "--slack",
        type=float,
        default=0,
        help="lower each target by this share: 0.04 for JSON, which lacks items inlined from other crates",
    )
    parser.add_argument(
        "--speed", type=float, metavar="RATIO", help="compare times instead of results"
    )
    parser.add_argument(
        "--show", type=int, default=5, metavar="N", help="misses to print for each figure"
    )
    args = parser.parse_args()

    queries = engines.read_queries(args.queries)
    if args.items:
        words = re.findall(r"\b[a-z]\w+", "\n".join(queries).lower(), re.ASCII)
        queries = [f'"{word}"' for word in sorted(set(words))]
    ferrodex = engines.ferrodex_command(args.ferrodex, args.docs or [args.doc_dir])
    holds = (compare_speed if args.speed else compare_results)(args, ferrodex, queries)
    print("meets every target" if holds else "falls short")
    sys.exit(0 if holds else 1)


if __name__ == "__main__":
    main()
