#!/usr/bin/env python3
"""Measures the window beside an empty eframe window, on Linux, with the toolchain's std docs.

Usage: cargo build --release --bins --examples && measure_window.py target/release [MORE_DOCS...]

MORE_DOCS are added while frames are timed, to time them during a load and on a longer list.
Needs Xvfb, openbox, xdotool and python-xlib.
"""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from Xlib import XK, X, display
from Xlib.ext import xtest
from xsession import PATIENCE, Session, desktop, wait_for

STARTS = 21
IDLE_SECONDS = 10
SELECTIONS = 15
# The first is the peer: a page of a few lines.
PAGES = ["fn:std::mem::drop", "trait:Iterator", "struct:Vec", "primitive:u32"]


def first_frame(session: Session, program: Path) -> float:
    """Milliseconds to the window's mapping, which eframe holds back until it has drawn a frame."""
    server = display.Display(session.env["DISPLAY"])
    server.screen().root.change_attributes(event_mask=X.SubstructureNotifyMask)
    server.sync()
    started = time.perf_counter()
    process = session.start(program)
    while server.next_event().type != X.MapNotify:
        pass
    took = time.perf_counter() - started
    process.kill()
    process.wait()
    server.close()
    return took * 1000


def resident_megabytes(pid: int) -> float:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmRSS")) / 1024


def cpu_seconds(pid: int, thread: int | str = "*") -> float:
    threads = Path(f"/proc/{pid}/task").glob(f"{thread}/schedstat")
    return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9


def idle_percent(pid: int) -> float:
    """The share of one core that all of a process's threads use while nothing happens."""
    time.sleep(4)
    before = cpu_seconds(pid)
    time.sleep(IDLE_SECONDS)
    return 100 * (cpu_seconds(pid) - before) / IDLE_SECONDS


def open_window(session: Session, program: Path, trace: Path) -> subprocess.Popen[bytes]:
    with trace.open("w") as log:
        env = {**session.env, "FERRODEX_TRACE_FRAMES": "1"}
        process = session.start(program, env=env, stderr=log)
    window = wait_for("the window", lambda: session.visible_window("--pid", str(process.pid)))
    wait_for("the keyboard", lambda: session.has_focus(window))
    return process


def frame_times(trace: Path) -> list[float]:
    lines = trace.read_text().splitlines()
    return [float(line.split()[1]) for line in lines if line.startswith("frame ")]


def time_frames(pid: int, trace: Path, doing: str, work: Callable[[], object]) -> None:
    """Other programs on the machine lengthen the times by the clock, but not the CPU time."""
    skipped, cpu_before = len(frame_times(trace)), cpu_seconds(pid, pid)
    work()
    time.sleep(1)
    times = sorted(frame_times(trace)[skipped:])
    cpu = 1000 * (cpu_seconds(pid, pid) - cpu_before) / len(times)
    p99 = times[len(times) * 99 // 100]
    print(
        f"{doing}: {len(times)} frames, median {statistics.median(times):.1f} ms,"
        f" p99 {p99:.1f} ms, worst {times[-1]:.1f} ms; the UI thread's CPU {cpu:.1f} ms a frame"
    )


def measure_frames(
    session: Session, pid: int, ferrodex: Path, trace: Path, more_docs: list[Path]
) -> None:
    def type_queries() -> None:
        for query in ("hashmap", "Vec<u8> -> String", "read file to string", "Iterator", "u32"):
            session.keys("ctrl+a")
            session.run("xdotool", "type", "--delay", "160", "--", query)

    def load() -> None:
        session.run(ferrodex, *more_docs)
        type_queries()

    time_frames(pid, trace, "typing", type_queries)
    if more_docs:
        time_frames(pid, trace, "typing while loading", load)
    session.keys("ctrl+a")
    session.type("e")
    time.sleep(5)
    pages = ["Next"] * 60 + ["ctrl+End"] + ["Prior"] * 60
    time_frames(pid, trace, "paging through `e`", lambda: session.keys("--delay", "160", *pages))


def time_selection(session: Session, window: int, key: str) -> float:
    """Milliseconds from a key that moves the selection until the screen shows another page."""
    server = display.Display(session.env["DISPLAY"])
    drawable = server.create_resource_object("window", window)
    size = drawable.get_geometry()

    def text_of_page() -> bytes:
        corner = (size.width * 6 // 10, size.height // 4)
        return bytes(drawable.get_image(*corner, 200, 100, X.ZPixmap, 0xFFFFFFFF).data)

    before, code = text_of_page(), server.keysym_to_keycode(XK.string_to_keysym(key))
    started = time.perf_counter()
    for event in (X.KeyPress, X.KeyRelease):
        xtest.fake_input(server, event, code)
    while text_of_page() == before and time.perf_counter() < started + PATIENCE:
        time.sleep(0.001)
    took = time.perf_counter() - started
    server.close()
    time.sleep(0.3)
    return took * 1000


def measure_pages(session: Session, ferrodex: Path, trace: Path) -> None:
    """The pages are bookmarked, so that they are the rows under an empty box."""
    answers = [session.run(ferrodex, "search", "--json", "--limit=1", query) for query in PAGES]
    ids = [json.loads(answer)["others"][0]["id"] for answer in answers]
    history = Path(session.env["FERRODEX_HOME"]) / "history.json"
    history.write_text(json.dumps({"version": 2, "bookmarks": ids, "opened": []}))
    pid = open_window(session, ferrodex, trace).pid
    window = int(session.visible_window("--pid", str(pid)))
    time.sleep(5)
    session.keys("ctrl+Home")
    time.sleep(1)
    times: list[list[float]] = [[] for _ in PAGES]
    for _ in range(SELECTIONS):
        for of_page in times[1:]:
            of_page.append(time_selection(session, window, "Down"))
        for of_page in reversed(times[:-1]):
            of_page.append(time_selection(session, window, "Up"))
    for query, of_page in zip(PAGES, times, strict=True):
        median = statistics.median(of_page)
        ratio = median / statistics.median(times[0])
        print(f"selecting {query}: on screen in {median:.0f} ms, {ratio:.2f} times", end=", ")
        print(f"first {of_page[0]:.0f} ms, worst {max(of_page):.0f} ms")

    def scroll() -> None:
        session.keys("--delay", "80", *["shift+Next"] * 60)
        session.run("xdotool", "mousemove", "--window", str(window), "900", "400")
        session.run("xdotool", "click", "--repeat", "100", "--delay", "30", "4")

    for query in PAGES[1:]:
        time_selection(session, window, "Down")
        time_frames(pid, trace, f"scrolling {query}", scroll)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    build, *more_docs = (Path(argument).resolve() for argument in sys.argv[1:])
    ferrodex, empty = build / "ferrodex", build / "examples" / "empty_window"
    with desktop() as session:
        session.run(ferrodex, "search", "warm the cache", check=False)
        pairs = [[first_frame(session, p) for p in (ferrodex, empty)] for _ in range(STARTS)]
        ours, theirs = (statistics.median(times) for times in zip(*pairs, strict=True))
        print(f"first frame: {ours:.0f} ms, empty {theirs:.0f} ms, {ours / theirs:.2f} times")

        session.start_window_manager()
        trace = session.folder / "trace"
        process = open_window(session, empty, trace)
        print(f"empty: idle {idle_percent(process.pid):.3f}% of a core", end=", ")
        print(f"{resident_megabytes(process.pid):.0f} MB")
        process.kill()
        process = open_window(session, ferrodex, trace)
        session.type("push")
        print(f"ferrodex after a search: idle {idle_percent(process.pid):.3f}% of a core", end=", ")
        print(f"{resident_megabytes(process.pid):.0f} MB")
        session.keys("ctrl+alt+r")
        print(f"ferrodex hidden: {idle_percent(process.pid):.3f}% of a core")
        session.keys("ctrl+alt+r")
        time.sleep(1)
        measure_frames(session, process.pid, ferrodex, trace, more_docs)
        process.kill()
        process.wait()
        measure_pages(session, ferrodex, trace)


if __name__ == "__main__":
    main()
