#!/usr/bin/env python3
"""Tests the real window on a private X11 desktop, by the URLs that the browser receives.

Usage: test_window.py PATH_TO_FERRODEX

Needs Xvfb, openbox, xdotool, zenity, python-xlib, OpenGL and rustdoc. Each step waits for an
effect and never for a time, so that a busy machine only makes it slower.
"""

import json
import subprocess
import sys
import time
from pathlib import Path

from xdnd import Drag
from xsession import Session, desktop, holds_within, run_steps, wait_for


class Tester:
    def __init__(self, session: Session, binary: Path) -> None:
        self.session = session
        self.binary = binary
        self.home = Path(session.env["FERRODEX_HOME"])
        self.log = session.folder / "opened"
        browser = session.folder / "browser"
        browser.write_text(f'#!/bin/sh\nprintf "%s\\n" "$1" >> "{self.log}"\n')
        browser.chmod(0o755)
        session.env["BROWSER"] = str(browser)

    def document(self, folder: str, method: str) -> Path:
        """Writes docs that have one method, and returns their folder."""
        source, docs = self.session.folder / "sample.rs", self.session.folder / folder
        source.write_text(f"pub struct Sample; impl Sample {{ pub fn {method}() {{}} }}")
        self.session.run("rustdoc", source, "-o", docs)
        return docs

    def launch(self, *arguments: str | Path) -> None:
        self.process = self.session.start(self.binary, *arguments)
        self.window = wait_for("the window", self.visible)
        self.wait_for_focus()

    def visible(self) -> str:
        return self.session.visible_window("--name", "^Ferrodex")

    def wait_for_focus(self) -> None:
        wait_for("the window to have the keyboard", lambda: self.session.has_focus(self.window))

    def opened(self) -> list[str]:
        return self.log.read_text().splitlines() if self.log.exists() else []

    def stored(self, file: str) -> str:
        path = self.home / file
        return json.dumps(json.loads(path.read_text()), ensure_ascii=False) if path.exists() else ""

    def enter_opens(self, docs: Path, method: str) -> None:
        """Presses Enter until the browser has the method's URL. Its docs may still be loading."""
        url = f"{docs.as_uri()}/sample/struct.Sample.html#method.{method}"
        before = self.opened().count(url)

        def attempt() -> bool:
            self.session.keys("Return")
            return holds_within(1, lambda: self.opened().count(url) > before)

        wait_for(f"the browser to get {url}", attempt)

    def finds(self, docs: Path, method: str) -> None:
        self.session.keys("ctrl+a")
        self.session.type(method)
        self.enter_opens(docs, method)

    def typing_and_enter(self) -> None:
        self.given = self.document("given", "from_argument")
        self.launch(self.given)
        self.finds(self.given, "from_argument")

    def toolchain_docs_and_enter_straight_after_typing(self) -> None:
        self.session.keys("ctrl+a")
        self.session.keys("--delay", "0", *"vec", "space", *"push", "Return")
        page = "/vec/struct.Vec.html#method.push"
        wait_for("std's page", lambda: any(url.endswith(page) for url in self.opened()))

    def drop(self) -> None:
        first, second = self.document("é #1 %", "dropped_first"), self.document("b", "let_go_next")
        Drag(self.session.env["DISPLAY"], int(self.window), [first, second]).drop()
        self.finds(first, "dropped_first")
        self.finds(second, "let_go_next")

    def dialog(self) -> None:
        docs = self.document("picked", "chosen_in_dialog")

        def dialog() -> str:
            return self.session.visible_window("--class", "zenity")

        def choose() -> bool:
            if not dialog():
                self.session.keys("ctrl+o")
            wait_for("the dialog", lambda: dialog() and self.session.has_focus(dialog()))
            # GTK takes no path in its Recent view.
            for keys in ("alt+Home", "ctrl+l", "ctrl+a"):
                self.session.keys(keys)
                time.sleep(0.3)
            self.session.type(f"{docs}/")
            self.session.keys("Return")
            return holds_within(10, lambda: str(docs) in self.stored("library.json"))

        # GTK drops keys while it is setting up, and its completion may garble a path.
        wait_for("the dialog's folder to be added", choose)
        self.wait_for_focus()
        self.finds(docs, "chosen_in_dialog")

    def reload(self) -> None:
        self.document("given", "written_later")
        self.finds(self.given, "written_later")

    def command_line_adds(self) -> None:
        docs = self.document("added", "by_command_line")
        self.session.run(self.binary, "add", docs)
        self.finds(docs, "by_command_line")

    def hotkey(self) -> None:
        for hide in (["ctrl+alt+r"], ["Escape", "Escape", "Escape"]):
            self.session.keys(*hide)
            wait_for(f"{hide} to hide the window", lambda: not self.visible())
            self.session.keys("ctrl+alt+r")
            self.wait_for_focus()
            self.finds(self.given, "written_later")

    def hand_over(self) -> None:
        docs = self.document("handed", "from_second_run")
        zeal = self.session.folder / "zeal"
        zeal.symlink_to(self.binary)
        for program, arguments in (
            (self.binary, ["--query", "from_second_run", "handed"]),
            (self.binary, ["dash://rust:from_second_run"]),
            (self.binary, ["rust:from_second_run"]),
            (zeal, ["dash-plugin://keys%3Drust%2Ccargo%26query%3Dfrom_second_run"]),
            (zeal, ["from_second_run"]),
        ):
            self.finds(self.given, "written_later")
            self.session.run("xdotool", "windowminimize", "--sync", self.window)
            self.session.run(program, *arguments)
            self.wait_for_focus()
            self.enter_opens(docs, "from_second_run")
        # The query was selected, so typing replaces it.
        self.session.type("written_later")
        self.enter_opens(self.given, "written_later")

    def comes_back_to_its_place_on_the_desktop_in_sight(self) -> None:
        def place() -> str:
            return self.session.run("xdotool", "getwindowgeometry", self.window)

        before = place()
        self.session.run("xdotool", "windowmove", self.window, "20", "30")
        moved = wait_for("the window to move", lambda: (now := place()) != before and now)
        self.session.keys("ctrl+alt+r")
        wait_for("the window to hide", lambda: not self.visible())
        self.session.keys("ctrl+alt+r")
        self.wait_for_focus()
        wait_for("the window to be where it was", lambda: place() == moved)
        self.finds(self.given, "written_later")
        for number in ("1", "0"):
            self.session.run("xdotool", "set_desktop", number)
            wait_for("the other desktop", lambda: not self.visible())
            self.session.run(self.binary, "--show")
            self.wait_for_focus()
            assert self.session.run("xdotool", "get_desktop") == number
            self.finds(self.given, "written_later")

    def kill(self) -> None:
        self.session.keys("ctrl+d")
        self.session.run("xdotool", "windowsize", self.window, "910", "610")
        bookmark = '"bookmarks": ["rust:method:sample::Sample::written_later"]'
        wait_for("the bookmark", lambda: bookmark in self.stored("history.json"))
        wait_for("the size", lambda: "[910, 610]" in self.stored("settings.json"))
        self.process.kill()
        self.process.wait()
        wait_for("the window to go", lambda: not self.visible())
        self.launch()
        assert "910x610" in self.session.run("xdotool", "getwindowgeometry", self.window)
        self.enter_opens(self.given, "written_later")

    def maximized_after_a_start_and_after_hiding(self) -> None:
        def width() -> int:
            geometry = self.session.run("xdotool", "getwindowgeometry", self.window)
            return int(geometry.split()[-1].partition("x")[0])

        self.quit()
        settings = json.loads(self.stored("settings.json")) | {"maximized": True}
        (self.home / "settings.json").write_text(json.dumps(settings))
        self.launch()
        screen = int(self.session.run("xdotool", "getdisplaygeometry").split()[0])
        wait_for("the window to fill the screen", lambda: width() == screen)
        self.enter_opens(self.given, "written_later")
        self.session.keys("ctrl+alt+r")
        wait_for("the window to hide", lambda: not self.visible())
        self.session.keys("ctrl+alt+r")
        self.wait_for_focus()
        self.enter_opens(self.given, "written_later")
        wait_for("the window to fill the screen again", lambda: width() == screen)

    def quit(self) -> None:
        self.session.keys("ctrl+q")
        assert self.process.wait(60) == 0

    def no_display(self) -> None:
        env = {name: value for name, value in self.session.env.items() if name != "DISPLAY"}
        process = self.session.start(self.binary, env=env, stderr=subprocess.PIPE)
        message = process.communicate(timeout=60)[1].decode()
        assert process.returncode == 2, message
        assert "no display" in message and "ferrodex search" in message, message

    def error_after_a_click(self) -> None:
        env = {**self.session.env, "DESKTOP_STARTUP_ID": "menu"}
        process = self.session.start(self.binary, "serch", env=env, stderr=subprocess.DEVNULL)
        box = wait_for("the box", lambda: self.session.visible_window("--class", "zenity"))
        wait_for("the box to have the keyboard", lambda: self.session.has_focus(box))

        def close() -> bool:
            self.session.keys("Return")
            return holds_within(1, lambda: process.poll() is not None)

        wait_for("the box to close", close)
        assert process.returncode == 2


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with desktop() as session:
        session.start_window_manager()
        tester = Tester(session, Path(sys.argv[1]).resolve())
        run_steps(
            tester.typing_and_enter,
            tester.toolchain_docs_and_enter_straight_after_typing,
            tester.drop,
            tester.dialog,
            tester.reload,
            tester.command_line_adds,
            tester.hotkey,
            tester.hand_over,
            tester.comes_back_to_its_place_on_the_desktop_in_sight,
            tester.kill,
            tester.maximized_after_a_start_and_after_hiding,
            tester.quit,
            tester.no_display,
            tester.error_after_a_click,
            detail=lambda: f"last opened: {tester.opened()[-3:]}",
        )


if __name__ == "__main__":
    main()
