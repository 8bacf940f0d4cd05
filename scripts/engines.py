"""Asks Ferrodex, or the search script that ships with rustdoc's output, for answers."""

import hashlib
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NotRequired, TypedDict

RUSTDOC_SEARCH = Path(__file__).with_name("rustdoc-search.js")
DEFAULT_FERRODEX = "target/release/ferrodex"

Tab = Literal["others", "in_args", "returned"]
TABS: tuple[Tab, ...] = ("others", "in_args", "returned")


class Hit(TypedDict):
    path: str
    name: str
    kind: str
    alias: str | None
    desc: str
    url: str | None
    near: NotRequired[bool]
    guide: NotRequired[str | None]
    language: NotRequired[str]
    separator: NotRequired[str]


class Answer(TypedDict):
    query: str
    error: str | None
    others: list[Hit]
    in_args: list[Hit]
    returned: list[Hit]
    micros: NotRequired[float]
    # These three come from rustdoc's engine alone.
    by_name: NotRequired[bool]
    guessed: NotRequired[bool]
    crashed: NotRequired[str]


def full_path(hit: Hit) -> str:
    separator = hit.get("separator", "::") if hit["path"] else ""
    return f"{hit['path']}{separator}{hit['name']}"


def ferrodex_command(program: str, docs: Sequence[str | Path]) -> list[str]:
    return [program, "search", "--json", "--batch", *(f"--docs={path}" for path in docs)]


def rustdoc_command(doc_dir: str | Path) -> list[str]:
    return ["node", str(RUSTDOC_SEARCH), str(doc_dir)]


def read_queries(path: Path) -> list[str]:
    return [line for line in path.read_text().splitlines() if line.strip()]


def ask(command: Sequence[str], queries: Sequence[str]) -> tuple[list[Answer], float]:
    """Returns an engine's answers and the seconds that the whole process took."""
    start = time.perf_counter()
    text = "".join(f"{query}\n" for query in queries)
    done = subprocess.run(command, input=text.encode(), capture_output=True, check=False)
    seconds = time.perf_counter() - start
    answers: list[Answer] = [json.loads(line) for line in done.stdout.splitlines()]
    if done.returncode or len(answers) != len(queries):
        sys.stderr.buffer.write(done.stderr)
        sys.exit(f"{command[0]}: exit {done.returncode}, {len(answers)} of {len(queries)} answers")
    return answers, seconds


def rustdoc_answers(doc_dir: str, queries: Sequence[str]) -> list[Answer]:
    """Rustdoc takes minutes over a long list, so its answers are kept until the docs change."""
    root = Path(doc_dir).resolve()
    stamps = [path.stat().st_mtime_ns for path in sorted(root.glob("*.js"))]
    key = hashlib.sha256(repr((root, stamps, queries)).encode() + RUSTDOC_SEARCH.read_bytes())
    kept = Path(tempfile.gettempdir()) / f"ferrodex-rustdoc-answers-{key.hexdigest()[:16]}.json"
    if not kept.exists():
        kept.write_text(json.dumps(ask(rustdoc_command(doc_dir), queries)[0]))
    answers: list[Answer] = json.loads(kept.read_text())
    return answers
