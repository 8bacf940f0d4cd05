#!/usr/bin/env python3
"""Holds Ferrodex against the HTML pages themselves, which know more than rustdoc's search index.

A path that names an item, however it is spelled, must give that item first. With --previews,
`ferrodex show --all` must instead print the impls and signatures that an item's page has. Reads the
markup of Rust 1.95. Prints each figure with a few of the misses, and exits 1 if one falls short.
"""

import argparse
import collections
import functools
import html
import json
import os
import random
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urlsplit

import engines
from engines import Hit

ITEM_KINDS = "struct|enum|union|trait|type|fn|constant|static|macro|attr|derive"
ITEM_PAGE = re.compile(rf"(?:(?:{ITEM_KINDS})\.(?P<name>\w+)|index)\.html")
# Std's thousands of intrinsics would crowd out everything else.
SKIPPED_MODULES = {"arch", "core_arch"}
METHODS_OF_A_TYPE = 8
PAGES_WITH_IMPLS = ("struct.", "enum.", "union.", "trait.")

# A figure, and what is wrong if anything is.
Outcome = tuple[str, str | None]


@dataclass
class Case:
    """A path, and the item that it names."""

    figure: str
    query: str
    page: Path
    member: str | None = None

    def is_answered_by(self, hit: Hit) -> bool:
        if hit["kind"] == "import":
            return False
        # A module, a macro and a function may share a path.
        if engines.full_path(hit) == self.query:
            return True
        page = Path(unquote(urlsplit(hit["url"] or "").path))
        return identity(page) == identity(self.page) and self.member in (None, hit["name"])


@functools.lru_cache(maxsize=64)
def markup(page: Path) -> str:
    return page.read_text(errors="replace") if page.is_file() else ""


def follow(page: Path, href: str) -> Path:
    return Path(os.path.normpath(page.parent / unquote(urlsplit(href).path)))


def redirect(page: Path) -> Path | None:
    found = re.search(r'http-equiv="refresh" content="0;URL=([^"]+)"', markup(page)[:400])
    return follow(page, found[1]) if found else None


@functools.cache
def identity(page: Path) -> tuple[str, str] | Path:
    """Two pages of one re-exported item link to the same first line of source."""
    found = re.search(r'<a class="src" href="[^"]*?src/([^"#]+#?\d*)', markup(page))
    return (page.name.partition(".")[0], found[1]) if found else page


def path_of(root: Path, page: Path) -> str:
    segments = list(page.parent.relative_to(root).parts)
    if (found := ITEM_PAGE.fullmatch(page.name)) and found["name"]:
        segments.append(found["name"])
    return "::".join(segments)


def section(page: Path, anchor: str) -> str:
    return markup(page).partition(f'id="{anchor}"')[2].partition('class="section-header"')[0]


def own_methods(page: Path) -> list[str]:
    return sorted(set(re.findall(r'id="method\.(\w+)"', section(page, "implementations-list"))))


def sample_pages(root: Path, size: int, rng: random.Random) -> list[Path]:
    """At most `size` pages of items, with a fair share for each crate."""
    crates = sorted(page.parent for page in root.glob("*/all.html"))
    sample = []
    for crate in crates:
        pages = [
            page
            for page in sorted(crate.rglob("*.html"))
            if ITEM_PAGE.fullmatch(page.name)
            and SKIPPED_MODULES.isdisjoint(page.relative_to(root).parts)
        ]
        sample += rng.sample(pages, min(len(pages), size // len(crates)))
    return rng.sample(sample, len(sample))


def cases_of(root: Path, page: Path) -> Iterator[Case]:
    path = path_of(root, page)
    if target := redirect(page):
        if target.is_file():
            yield Case("a private defining path gives the item", path, target)
        return
    if "::" in path:
        yield Case("an item's own path gives it", path, page)
    for name, code in re.findall(r'<dt id="reexport\.(\w+)"><code>(.*?)</code>', markup(page)):
        links = re.findall(r'href="([^"#:]+)"', code)
        if links and follow(page, links[-1]).is_file():
            yield Case(
                "a `pub use` gives what it names", f"{path}::{name}", follow(page, links[-1])
            )
    for name in own_methods(page)[:METHODS_OF_A_TYPE]:
        yield Case("a method's own path gives it", f"{path}::{name}", page, name)


def miss(case: Case, hits: list[Hit]) -> str | None:
    if not hits:
        return f"{case.query} gives nothing"
    if case.is_answered_by(hits[0]):
        return None
    return f"{case.query} gives {hits[0]['kind']} {engines.full_path(hits[0])}"


def check_paths(root: Path, pages: list[Path], program: str, docs: list[Path]) -> Iterator[Outcome]:
    cases = [case for page in pages for case in cases_of(root, page)]
    command = [*engines.ferrodex_command(program, docs), "--limit=1"]
    answers, _ = engines.ask(command, [case.query for case in cases])
    for case, answer in zip(cases, answers, strict=True):
        yield case.figure, miss(case, answer["others"])


def letters(code: str) -> str:
    """What is left of HTML without its tags, spaces and punctuation."""
    return re.sub(r"\W", "", html.unescape(re.sub(r"<[^>]*>", "", code)))


def listed_on(root: Path, page: Path) -> dict[str, list[str]]:
    """The HTML of each header and signature that a browser shows on the page, by figure."""
    headers = re.compile(r'<h3 class="code-header">(.*?)</h3>', re.DOTALL).findall
    signatures = re.compile(r'<h4 class="code-header">(.*?)</h4>', re.DOTALL).findall
    script = markup(root / "trait.impl" / page.relative_to(root).with_suffix(".js"))
    return {
        "a type's trait impls are shown": headers(section(page, "trait-implementations-list")),
        "a trait's implementors are shown": headers(section(page, "implementors-list")),
        "its implementors in other crates are shown": [
            json.loads(found) for found in re.findall(r'"impl(?:[^"\\]|\\.)*"', script)
        ],
        "methods are shown with their signatures": signatures(
            section(page, "implementations-list")
        ),
    }


def check_previews(
    root: Path, pages: list[Path], program: str, docs: list[Path]
) -> Iterator[Outcome]:
    for page in pages:
        query = f"{page.name.partition('.')[0]}:{path_of(root, page)}"
        command = [program, "show", "--all", *(f"--docs={path}" for path in docs), query]
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
        shown = re.sub(r"\W", "", done.stdout)
        for figure, listed in listed_on(root, page).items():
            for wanted in map(letters, listed):
                yield figure, None if wanted in shown else f"{query} lacks {wanted[:80]}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("doc_dir", type=lambda path: Path(path).resolve())
    parser.add_argument(
        "--with", dest="others", action="append", default=[], help="load these docs too"
    )
    parser.add_argument("--ferrodex", default=engines.DEFAULT_FERRODEX)
    parser.add_argument("--sample", type=int, default=15000, metavar="N", help="pages to read")
    parser.add_argument(
        "--previews", type=int, nargs="?", const=150, metavar="N", help="show N of those pages"
    )
    parser.add_argument("--seed", type=int, default=0, help="chooses the pages that are read")
    parser.add_argument("--target", type=float, default=0.995, metavar="SHARE")
    parser.add_argument(
        "--show", type=int, default=5, metavar="N", help="misses to print for each figure"
    )
    args = parser.parse_args()

    pages = sample_pages(args.doc_dir, args.sample, random.Random(args.seed))
    if args.previews:
        pages = [it for it in pages if it.name.startswith(PAGES_WITH_IMPLS) and not redirect(it)]
        del pages[args.previews :]
    check = check_previews if args.previews else check_paths
    outcomes: dict[str, list[str | None]] = collections.defaultdict(list)
    for figure, fault in check(args.doc_dir, pages, args.ferrodex, [args.doc_dir, *args.others]):
        outcomes[figure].append(fault)
    if not outcomes:
        sys.exit("nothing was compared")
    short = []
    for figure, results in sorted(outcomes.items()):
        share = results.count(None) / len(results)
        print(f"{share:8.2%} of {len(results):6}  {figure}")
        for line in list(filter(None, results))[: args.show]:
            print(f"{'':20}{line}")
        if share < args.target:
            short.append(f"{figure}: {share:.1%}")
    print("; ".join(short) or "agrees with the pages")
    sys.exit(1 if short else 0)


if __name__ == "__main__":
    main()
