#!/usr/bin/env python3
"""Measures the window with 1,000 small bundles beside the window with one, on a warm cache.

Usage: measure_library.py target/release/ferrodex

All bundles have the same title, but for the last. Exits 1 if a figure misses its target.
Needs Xvfb, openbox, xdotool, python-xlib and rustdoc.
"""

import json
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

from measure_window import frame_times, open_window
from xsession import Session, desktop

BUNDLES = 1000
BOOKMARKS = 3000
STARTS = 9
FRAME_MS = 1000 / 60
# In these, the graphics driver gets going, whatever the library.
OPENING_FRAMES = 3


def document(session: Session, name: str, functions: list[str], out: Path) -> Path:
    source = session.folder / f"{name}.rs"
    source.write_text(
        "".join(f"/// Does a thing.\npub fn {it}(count: u32) {{}}\n" for it in functions)
    )
    session.run("rustdoc", source, "-o", out)
    shutil.rmtree(out / "static.files")
    return out


def make_home(
    session: Session, ferrodex: Path, name: str, docs: list[Path], bookmarks: list[str]
) -> str:
    home = session.folder / name
    home.mkdir()
    (home / "library.json").write_text(json.dumps({"version": 1, "bundles": list(map(str, docs))}))
    (home / "history.json").write_text(
        json.dumps({"version": 2, "bookmarks": bookmarks, "opened": []})
    )
    session.env["FERRODEX_HOME"] = str(home)
    session.run(ferrodex, "search", "how do I warm the cache", check=False)
    return str(home)


def first_answer(session: Session, ferrodex: Path, home: str) -> float:
    """Milliseconds from the start to a frame with the item that only the last bundle has."""
    env = {**session.env, "FERRODEX_HOME": home, "FERRODEX_TRACE_FRAMES": "1"}
    shutil.rmtree(Path(home, "state"), ignore_errors=True)
    started = time.perf_counter()
    process = session.start(ferrodex, "--query", '"needle"', env=env, stderr=subprocess.PIPE)
    assert process.stderr and any(line.endswith(b", 1 hits\n") for line in process.stderr)
    took = time.perf_counter() - started
    process.kill()
    process.wait()
    return took * 1000


def worst_frame(session: Session, ferrodex: Path, home: str, label: str) -> float:
    """Types from the moment that the window has the keyboard, and so through the loading."""
    session.env["FERRODEX_HOME"] = home
    trace = session.folder / "trace"
    process = open_window(session, ferrodex, trace)
    skipped = max(len(frame_times(trace)), OPENING_FRAMES)
    for query in ("step_12", "u32 ->", "does a thing", "needle") * 2:
        session.run("xdotool", "type", "--delay", "120", "--", query)
        session.keys("ctrl+d", "ctrl+a", "BackSpace")
    process.kill()
    process.wait()
    times = sorted(frame_times(trace)[skipped:])
    median, p99 = statistics.median(times), times[len(times) * 99 // 100]
    print(
        f"typing with {label}: median {median:.1f} ms, p99 {p99:.1f} ms, worst {times[-1]:.1f} ms"
    )
    return times[-1]


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    ferrodex = Path(sys.argv[1]).resolve()
    with desktop() as session:
        session.start_window_manager()
        steps = [f"step_{number}" for number in range(BOOKMARKS)]
        small = document(session, "small", steps[:30], session.folder / "small")
        last = document(session, "last", ["needle", *steps], session.folder / "last")
        # Without a toolchain, its std is not loaded beside them.
        session.env |= {"RUSTUP_HOME": str(session.folder), "PATH": "/usr/bin:/bin"}
        copies = [shutil.copytree(small, session.folder / f"{it}/doc") for it in range(BUNDLES - 1)]
        bookmarks = [f"rust:fn:last::{step}" for step in steps]
        homes = {
            "one bundle": make_home(session, ferrodex, "one", [last], []),
            "1,000": make_home(session, ferrodex, "many", [*copies, last], []),
            "1,000 and the bookmarks": make_home(
                session, ferrodex, "marked", [*copies, last], bookmarks
            ),
        }
        rounds = [
            [first_answer(session, ferrodex, it) for it in homes.values()] for _ in range(STARTS)
        ]
        starts = [statistics.median(times) for times in zip(*rounds, strict=True)]
        for label, took in zip(homes, starts, strict=True):
            print(f"first answer with {label}: {took:.0f} ms, {took / starts[0]:.1f} times")
        worst = max(worst_frame(session, ferrodex, home, label) for label, home in homes.items())
    sys.exit(0 if max(starts) <= 3 * starts[0] and worst <= FRAME_MS else 1)


if __name__ == "__main__":
    main()
