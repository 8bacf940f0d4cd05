#!/usr/bin/env python3
"""Tests the Windows programs under Wine: the command line, the window and the desktop's ways to it.

Usage: test_wine.py FOLDER_OF_THE_PROGRAMS

Needs the variables that wine-setup writes, Xvfb, openbox, xdotool, OpenGL, rustdoc and MinGW.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path, PureWindowsPath

from xsession import Session, desktop, holds_within, run_steps, wait_for

CLASSES = r"HKCU\Software\Classes"
BROWSER = r"""
#include <stdio.h>
int main(int count, char **arguments) { return !fprintf(fopen(arguments[1], "a"), "%s\n", arguments[2]); }
"""


def on_windows(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


class Tester:
    def __init__(self, session: Session, programs: Path) -> None:
        self.session = session
        self.console, self.windowed = programs / "ferrodex.exe", programs / "ferrodexw.exe"
        self.prefix = Path(os.environ["WINEPREFIX"])
        session.env |= {
            name: value for name, value in os.environ.items() if name.startswith("WINE")
        }
        session.env["FERRODEX_HOME"] = on_windows(session.folder / "ferrodex")
        # The desktop of a server that is running already would be on another display.
        session.run("wineserver", "--kill", check=False)
        session.run("wineserver", "--wait")
        session.run("wineserver", "--persistent")
        self.log = session.folder / "opened"
        self.log.touch()
        (session.folder / "browser.c").write_text(BROWSER)
        session.run("x86_64-w64-mingw32-gcc", "browser.c", "-mwindows", "-o", "browser.exe")
        browser = f'"{on_windows(session.folder / "browser.exe")}" "{on_windows(self.log)}" "%1"'
        self.register(r"HKCR\http", browser)

    def wine(self, *command: str | Path, status: int = 0) -> str:
        """Wine's services would keep a pipe open, so the output goes to a file."""
        output = self.session.folder / "output"
        with output.open("w") as out:
            # With its errors, Wine says why a program did not start.
            env = self.session.env | {"WINEDEBUG": "fixme-all"}
            process = self.session.start("wine", *command, env=env, stdout=out, stderr=out)
        assert process.wait(120) == status, (command, process.returncode, output.read_text())
        return output.read_text()

    def register(self, key: str, command: str) -> None:
        self.wine("reg", "add", rf"{key}\shell\open\command", "/ve", "/d", command, "/f")

    def document(self, docs: Path, method: str) -> Path:
        source = self.session.folder / "sample.rs"
        source.write_text(f"pub struct Sample; impl Sample {{ pub fn {method}() {{}} }}")
        self.session.run("rustdoc", source, "-o", docs)
        return docs

    def opened(self) -> list[str]:
        return self.log.read_text().splitlines()

    def visible(self) -> str:
        return self.session.visible_window("--name", "^Ferrodex")

    def wait_for_window(self) -> None:
        wait_for("the window to have the keyboard", lambda: self.session.has_focus(self.visible()))

    def enter_opens(self, method: str) -> None:
        self.log.write_text("")

        def attempt() -> bool:
            self.session.keys("Return")
            return holds_within(
                2, lambda: any(it.endswith(f"#method.{method}") for it in self.opened())
            )

        wait_for(f"the browser to get {method}", attempt)

    def finds(self, method: str) -> None:
        self.session.keys("ctrl+a")
        self.session.type(method)
        self.enter_opens(method)

    def programs_have_their_subsystem_and_icon(self) -> None:
        for program, subsystem in ((self.console, "Windows CUI"), (self.windowed, "Windows GUI")):
            headers = self.session.run("x86_64-w64-mingw32-objdump", "--private-headers", program)
            assert f"({subsystem})" in headers, program
            # Resource type 14 is a group of icons.
            assert "Entry: ID: 0x00000e" in headers, program

    def command_line(self) -> None:
        self.docs = self.document(self.session.folder / "toolchain/doc/html", "first_light")
        self.wine(self.console, "add", on_windows(self.docs))
        assert "Sample::first_light" in self.wine(self.console, "search", "first_light")
        self.wine(self.console, "search", "zzzzqqqq", status=1)

    def page_on_a_network_share_keeps_its_anchor(self) -> None:
        share = self.prefix / "dosdevices/unc/server/share"
        shutil.rmtree(share, ignore_errors=True)
        self.document(share / "doc", "far_away")
        self.wine(self.console, "search", r"--docs=\\server\share\doc", "--open", "far_away")
        [address] = wait_for("the browser", self.opened)
        if "#method.far_away" not in address:
            page = Path(address.removeprefix("file:///Z:")).read_text()
            assert "file://server/share/doc/sample/struct.Sample.html#method.far_away" in page, page

    def window(self) -> None:
        self.process = self.session.start("wine", self.windowed)
        self.wait_for_window()
        self.finds("first_light")

    def docs_are_replaced_as_by_rustup(self) -> None:
        new = self.document(self.session.folder / "new", "after_update")
        self.wine(
            "cmd", "/c", "move", on_windows(self.docs), on_windows(self.session.folder / "old")
        )
        self.wine("cmd", "/c", "move", on_windows(new), on_windows(self.docs))
        self.finds("after_update")

    def hand_over(self) -> None:
        handed = self.document(self.session.folder / "handed", "from_second_run")
        self.wine(self.console, "--query", "from_second_run", on_windows(handed))
        self.wait_for_window()
        self.enter_opens("from_second_run")

    def links_stay_with_zeal_until_they_are_asked_for(self) -> None:
        self.wine(self.console, "install-desktop", "--remove")
        self.register(rf"{CLASSES}\dash", 'zeal.exe "%1"')
        assert "stay with zeal.exe" in self.wine(self.console, "install-desktop")
        self.wine(self.console, "install-desktop", "--remove")
        assert "zeal.exe" in self.wine("reg", "query", rf"{CLASSES}\dash", "/s")
        self.wine(self.console, "install-desktop", "--dash-links")

    def link_reaches_the_window(self) -> None:
        # Wine does not merge the user's classes into the machine's, as Windows does.
        self.wine("reg", "copy", rf"{CLASSES}\dash", r"HKCR\dash", "/s", "/f")
        self.wine("start", "/wait", "dash://rust:after_update")
        self.wine("reg", "delete", r"HKCR\dash", "/f")
        self.wait_for_window()
        self.enter_opens("after_update")
        self.session.keys("ctrl+q")
        assert self.process.wait(60) == 0

    def start_menu(self) -> None:
        [shortcut] = self.prefix.glob("drive_c/users/*/AppData/Roaming/**/Programs/Ferrodex.lnk")
        assert b"ferrodexw.exe" in shortcut.read_bytes()
        on_drive = shortcut.relative_to(self.prefix / "drive_c")
        self.wine("start", str(PureWindowsPath("C:/", on_drive)))
        self.wait_for_window()
        self.session.keys("ctrl+q")
        wait_for("the window to close", lambda: not self.visible())
        self.wine(self.console, "install-desktop", "--remove")
        assert not shortcut.exists()
        self.wine("reg", "query", rf"{CLASSES}\dash", status=1)

    def error_after_a_click_is_shown(self) -> None:
        for program in (self.windowed, self.console):
            self.wine("start", on_windows(program), "serch")
            box = wait_for("the box", self.visible)
            wait_for("the box to have the keyboard", lambda: self.session.has_focus(self.visible()))
            height = self.session.run("xdotool", "getwindowgeometry", box).rpartition("x")[2]
            assert int(height) < 300, "that is the window"
            self.session.keys("Return")
            wait_for("the box to close", lambda: not self.visible())


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with desktop() as session:
        session.start_window_manager()
        tester = Tester(session, Path(sys.argv[1]).resolve())
        try:
            run_steps(
                tester.programs_have_their_subsystem_and_icon,
                tester.command_line,
                tester.page_on_a_network_share_keeps_its_anchor,
                tester.window,
                tester.docs_are_replaced_as_by_rustup,
                tester.hand_over,
                tester.links_stay_with_zeal_until_they_are_asked_for,
                tester.link_reaches_the_window,
                tester.start_menu,
                tester.error_after_a_click_is_shown,
            )
        finally:
            subprocess.run(["wineserver", "--kill"], check=False)


if __name__ == "__main__":
    main()
