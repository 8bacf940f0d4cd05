"""A private X11 desktop with a scratch home, for running the real window."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")
# Only a failing run waits this long.
PATIENCE = 60.0


def wait_for(what: str, probe: Callable[[], T | None], seconds: float = PATIENCE) -> T:
    """Calls `probe` until it gives something true."""
    deadline = time.monotonic() + seconds
    while not (result := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(0.05)
    return result


def holds_within(seconds: float, probe: Callable[[], bool]) -> bool:
    try:
        return wait_for("", probe, seconds)
    except TimeoutError:
        return False


def run_steps(*steps: Callable[[], None], detail: Callable[[], str] = str) -> None:
    """Runs each after the other, and exits at the first that waits in vain."""
    for step in steps:
        try:
            step()
        except TimeoutError as error:
            sys.exit(f"FAILED {step.__name__}: {error}\n{detail()}")
        print("ok", step.__name__, flush=True)


class Session:
    """Starts programs on the desktop, and ends them all when it closes."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.processes: list[subprocess.Popen[bytes]] = []
        self.env = {
            "PATH": os.environ["PATH"],
            "LANG": "C.UTF-8",
            "HOME": str(folder),
            "RUSTUP_HOME": os.environ.get("RUSTUP_HOME", str(Path.home() / ".rustup")),
            "FERRODEX_HOME": str(folder / "ferrodex"),
            # With no bus there is no portal, so that the file dialog is zenity.
            "DBUS_SESSION_BUS_ADDRESS": f"unix:path={folder}/no-bus",
        }

    def start(self, *command: str | Path, **options: Any) -> subprocess.Popen[bytes]:
        options = {"env": self.env, "cwd": self.folder, **options}
        process = subprocess.Popen(command, start_new_session=True, **options)
        self.processes.append(process)
        return process

    def run(self, *command: str | Path, check: bool = True) -> str:
        done = subprocess.run(
            command,
            env=self.env,
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=None if check else subprocess.DEVNULL,
            text=True,
            timeout=PATIENCE,
            check=check,
        )
        return done.stdout.strip()

    def start_display(self) -> None:
        reader, writer = os.pipe()
        screen = ["-screen", "0", "1920x1200x24", "-noreset", "-nolisten", "tcp"]
        self.start("Xvfb", "-displayfd", str(writer), *screen, pass_fds=[writer])
        os.close(writer)
        with os.fdopen(reader) as number:
            self.env["DISPLAY"] = f":{int(number.readline())}"

    def start_window_manager(self) -> None:
        ready = self.folder / "openbox-ready"
        self.start(
            "openbox",
            "--startup",
            f"touch {ready}",
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        wait_for("openbox", ready.exists)

    def visible_window(self, *criteria: str) -> str:
        """The id of a window on screen, or the empty string."""
        found = self.run("xdotool", "search", "--onlyvisible", *criteria, check=False)
        return found.split("\n")[-1]

    def has_focus(self, window: str) -> bool:
        return self.run("xdotool", "getwindowfocus", check=False) == window

    def keys(self, *keys: str) -> None:
        self.run("xdotool", "key", *keys)

    def type(self, text: str) -> None:
        self.run("xdotool", "type", "--", text)

    def close(self) -> None:
        for process in reversed(self.processes):
            if process.poll() is None:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGTERM)
                process.wait()


@contextmanager
def desktop() -> Iterator[Session]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        session = Session(Path(folder).resolve())
        try:
            session.start_display()
            yield session
        finally:
            session.close()
