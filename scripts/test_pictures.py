#!/usr/bin/env python3
"""Compares the real window, in its main states, with the pictures in tests/pictures.

Usage: test_pictures.py PATH_TO_FERRODEX [--update] [STATE...]

--update rewrites the pictures that no longer match; look at them before you commit. What a failing
state showed, and where it differs, is saved in target/pictures. Needs Xvfb, xdotool, Pillow,
OpenGL and rustdoc.
"""

import argparse
import json
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageGrab
from xsession import Session, desktop, holds_within, wait_for

ROOT = Path(__file__).resolve().parent.parent
STORED = ROOT / "tests" / "pictures"
FAILED = ROOT / "target" / "pictures"
CRATES = ("aviary", "orchard")

# Renderers round the edges of shapes and letters differently, by a few of a channel's 255 levels.
# So a pixel counts as changed only from this many levels on, and a few may be.
PIXEL_LEVELS = 48
PIXELS_ALLOWED = 8
# A fill that is slightly off changes no pixel by much, but all those of a square of this side.
SQUARE = 12
SQUARE_LEVELS = 6
# The left of the status bar, which tells how long a search took and which path was added.
MASK_WIDTH, MASK_HEIGHT = 300, 23


@dataclass(frozen=True)
class State:
    name: str
    theme: str
    query: str = ""
    # What xdotool calls a key, or text to type after a colon.
    keys: tuple[str, ...] = ()
    size: tuple[int, int] = (1120, 640)


STATES = (
    State("start", "light"),
    State("type", "dark", "orchard::Tree", ("ctrl+m", ":p")),
    State("find", "light", "struct:Parrot", ("ctrl+f", ":seed")),
    State("source", "dark", "Parrot::hatch", ("ctrl+u",)),
    State("side-by-side", "light", "trait:Tutor", ("ctrl+backslash", "ctrl+l", ":struct:Parrot")),
    State("palette", "dark", "struct:Parrot", ("ctrl+shift+p", ":tab")),
    State("no-results", "light", "in:orchard Parrot::teach"),
    State("small-list", "dark", "t", size=(600, 400)),
    State("small-docs", "light", "struct:Parrot", ("ctrl+r",), size=(600, 400)),
)
# Each differs from the stored state of its name as little as the window can, and must not pass.
CONTROLS = (
    State("palette", "dark", "struct:Parrot", ("ctrl+shift+p", ":taB")),
    State("small-list", "dark", "t", ("Down",), size=(600, 400)),
)


def differences(wanted: Image.Image, seen: Image.Image) -> Image.Image | None:
    """A picture that is white where the two differ, or None if they are alike."""
    if wanted.size != seen.size:
        return Image.new("L", seen.size, 255)
    red, green, blue = ImageChops.difference(wanted, seen).split()
    levels = ImageChops.lighter(red, ImageChops.lighter(green, blue))
    pixels = levels.point(lambda level: 255 * (level >= PIXEL_LEVELS))
    if pixels.histogram()[255] > PIXELS_ALLOWED:
        return pixels
    means = ImageChops.difference(wanted.reduce(SQUARE), seen.reduce(SQUARE))
    squares = means.point(lambda level: 255 * (level >= SQUARE_LEVELS))
    return squares.resize(seen.size, Image.Resampling.NEAREST) if squares.getbbox() else None


class Camera:
    def __init__(self, session: Session, binary: Path) -> None:
        self.session = session
        self.binary = binary
        self.home = Path(session.env["FERRODEX_HOME"])
        # The library names docs after the folder around them.
        docs = session.folder / "garden" / "docs"
        for name in CRATES:
            source = shutil.copy(ROOT / "core" / "tests" / "crates" / f"{name}.rs", session.folder)
            flags = ["--edition", "2021", "--cap-lints", "allow", "--crate-version", "1.2.3"]
            session.run("rustdoc", *flags, Path(source).name, "-o", docs)
        # With no toolchain to be found, the library is the same on every machine.
        self.env = {
            **session.env,
            "PATH": "",
            "RUSTUP_HOME": str(session.folder / "no-rustup"),
            "WINIT_X11_SCALE_FACTOR": "1",
        }
        assert session.start(binary, "add", docs, env=self.env).wait() == 0
        session.run("xdotool", "mousemove", "1900", "1190")

    def picture_of(self, state: State) -> Image.Image:
        """Opens a new window, brings it into the state, and closes it again."""
        shutil.rmtree(self.home / "state", ignore_errors=True)
        settings = {"version": 1, "theme": state.theme, "window_size": state.size}
        (self.home / "settings.json").write_text(json.dumps(settings))
        process = self.session.start(self.binary, "--query", state.query, env=self.env)
        window = wait_for("the window", lambda: self.session.visible_window("--name", "^Ferrodex"))
        self.session.run("xdotool", "windowmove", window, "0", "0", "windowfocus", "--sync", window)
        wait_until_idle(process.pid)
        for key in state.keys:
            if key.startswith(":"):
                self.session.run("xdotool", "type", "--delay", "0", "--", key[1:])
            else:
                self.session.keys(key)
        wait_until_idle(process.pid)
        width, height = state.size
        screen = ImageGrab.grab((0, 0, width, height), xdisplay=self.session.env["DISPLAY"])
        process.kill()
        process.wait()
        wait_for("the window to go", lambda: not self.session.visible_window("--name", "^Ferrodex"))
        picture = screen.convert("RGB")
        ImageDraw.Draw(picture).rectangle((0, height - MASK_HEIGHT, MASK_WIDTH, height), "gray")
        return picture


def wait_until_idle(pid: int) -> None:
    """An idle window uses no processor time at all, however busy the machine is."""

    def ticks() -> list[str]:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[11:13]

    def rests() -> bool:
        before = ticks()
        return not holds_within(1.5, lambda: ticks() != before)

    wait_for("the window to be idle", rests)


def stored_differences(state: State, seen: Image.Image) -> Image.Image | None:
    file = STORED / f"{state.name}.png"
    wanted = Image.open(file).convert("RGB") if file.exists() else Image.new("RGB", (1, 1))
    return differences(wanted, seen)


def check(camera: Camera, state: State, update: bool) -> bool:
    seen = camera.picture_of(state)
    changed = stored_differences(state, seen)
    if changed is None:
        print("ok", state.name, flush=True)
    elif update:
        seen.save(STORED / f"{state.name}.png", optimize=True)
        print("updated", state.name, flush=True)
    else:
        FAILED.mkdir(parents=True, exist_ok=True)
        seen.save(FAILED / f"{state.name}.png")
        changed.save(FAILED / f"{state.name}-differences.png")
        print(f"FAILED {state.name}: differs within {changed.getbbox()}; see {FAILED}", flush=True)
    return changed is None or update


def check_control(camera: Camera, state: State) -> bool:
    is_noticed = stored_differences(state, camera.picture_of(state)) is not None
    print("ok" if is_noticed else "FAILED", f"a small change of {state.name} is noticed")
    return is_noticed


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("--update", action="store_true")
    parser.add_argument("names", nargs="*")
    options = parser.parse_intermixed_args()
    known = {state.name for state in STATES}
    names = set(options.names) or known
    if not names <= known:
        sys.exit(f"the states are {', '.join(sorted(known))}")
    with desktop() as session:
        camera = Camera(session, options.binary.resolve())
        passed = [check(camera, state, options.update) for state in STATES if state.name in names]
        passed += [check_control(camera, state) for state in CONTROLS if state.name in names]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
