#!/usr/bin/env python3
"""Tests the hotkey and the raising of the real window on a private Wayland desktop.

Usage: test_wayland.py PATH_TO_FERRODEX

Needs sway, Xwayland, dbus-daemon, xdg-desktop-portal, dbus-fast and OpenGL. Sway has no global
shortcuts, so a stand-in gives the real portal those.
"""

import json
import os
import shutil
import socket
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import shortcuts_backend
from xsession import Session, holds_within, run_steps, wait_for


def activation_token(display: str) -> str:
    """Asks the compositor for a token, as a launcher does, in Wayland's wire format."""
    registry, activation, token = 2, 3, 4

    with socket.socket(socket.AF_UNIX) as compositor, compositor.makefile("rb") as events:

        def send(target: int, opcode: int, body: bytes = b"") -> None:
            compositor.sendall(struct.pack("IHH", target, opcode, 8 + len(body)) + body)

        def receive(source: int) -> bytes:
            while True:
                sender, _, size = struct.unpack("IHH", events.read(8))
                body = events.read(size - 8)
                if sender == source:
                    return body

        compositor.connect(display)
        send(1, 1, struct.pack("I", registry))
        while b"xdg_activation_v1\0" not in (offer := receive(registry)):
            pass
        send(registry, 0, offer + struct.pack("I", activation))
        send(activation, 1, struct.pack("I", token))
        send(token, 3)
        return receive(token)[4:].rstrip(b"\0").decode()


def windows_in(node: dict[str, Any]) -> Iterator[dict[str, Any]]:
    if "pid" in node:
        yield node
    for child in node["nodes"] + node["floating_nodes"]:
        yield from windows_in(child)


class Tester:
    def __init__(self, session: Session, binary: Path) -> None:
        self.session, self.binary = session, binary
        self.protocol_log = session.folder / "protocol"
        self.start_compositor()
        self.start_portal()

    def start_compositor(self) -> None:
        session, folder = self.session, self.session.folder / "sway"
        folder.mkdir(mode=0o700)
        seen = folder / "variables"
        (folder / "config").write_text(
            f"focus_on_window_activation focus\nexec env >{seen}.new && mv {seen}.new {seen}\n"
        )
        headless = {"WLR_BACKENDS": "headless", "WLR_RENDERER": "pixman"}
        env = {"PATH": "/usr/bin:/bin", "XDG_RUNTIME_DIR": str(folder), **headless}
        as_user: list[str] = []
        if os.geteuid() == 0:
            # Sway refuses to run as root.
            as_user = ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"]
            session.folder.chmod(0o755)
            shutil.chown(folder, "nobody")
            # Its X server must then take clients of another user.
            xwayland = folder / "xwayland"
            xwayland.write_text('#!/bin/sh\nexec Xwayland "$@" -ac\n')
            xwayland.chmod(0o755)
            env["WLR_XWAYLAND"] = str(xwayland)
        session.start(*as_user, "sway", "-c", folder / "config", env=env, stderr=subprocess.DEVNULL)
        wait_for("sway", seen.exists)
        variables = dict(line.partition("=")[::2] for line in seen.read_text().splitlines())
        session.env |= {name: variables[name] for name in ("DISPLAY", "SWAYSOCK")}
        session.env["WAYLAND_DISPLAY"] = str(folder / variables["WAYLAND_DISPLAY"])
        session.env["XDG_RUNTIME_DIR"] = str(session.folder)

    def start_portal(self) -> None:
        session = self.session
        address = session.env["DBUS_SESSION_BUS_ADDRESS"] = f"unix:path={session.folder}/bus"
        # With no services to start, nothing of the machine's own desktop takes part.
        config = session.folder / "bus.conf"
        config.write_text(
            f"<busconfig><type>session</type><listen>{address}</listen><policy context='default'>"
            "<allow send_destination='*'/><allow receive_sender='*'/><allow own='*'/>"
            "</policy></busconfig>"
        )
        session.start("dbus-daemon", "--nofork", f"--config-file={config}")
        wait_for("the bus", (session.folder / "bus").exists)
        self.backend = shortcuts_backend.Backend(address)
        shortcuts_backend.announce(session.folder / "portals")
        env = session.env | {
            "XDG_CURRENT_DESKTOP": "sway",
            "XDG_DESKTOP_PORTAL_DIR": str(session.folder / "portals"),
        }
        log = session.folder / "portal-log"
        with log.open("w") as out:
            program = "/usr/libexec/xdg-desktop-portal"
            self.portal = session.start(program, "--verbose", env=env, stdout=out, stderr=out)
        wait_for("the portal", lambda: "portal.Desktop acquired" in log.read_text())

    def window(self) -> dict[str, Any]:
        tree = json.loads(self.session.run("swaymsg", "--type", "get_tree"))
        return next(windows_in(tree), {})

    def token(self) -> str:
        return activation_token(self.session.env["WAYLAND_DISPLAY"])

    def set(self, **settings: object) -> None:
        home = Path(self.session.env["FERRODEX_HOME"])
        home.mkdir(exist_ok=True)
        (home / "draft").write_text(json.dumps({"version": 1, **settings}))
        (home / "draft").replace(home / "settings.json")

    def launch(self, shell: str) -> None:
        with self.protocol_log.open("w") as log:
            env = self.session.env | {"WAYLAND_DEBUG": "client"}
            self.process = self.session.start(self.binary, env=env, stderr=log)
        assert wait_for("the window", self.window)["shell"] == shell
        wait_for("the key to be bound", lambda: self.backend.triggers() == ["CTRL+ALT+r"])

    def look_away(self) -> None:
        self.session.run("swaymsg", "workspace elsewhere")
        wait_for("the keyboard to leave", lambda: not self.window()["focused"])

    def is_raised_by(self, token: str) -> None:
        wait_for(
            "the token to be used", lambda: f'.activate("{token}"' in self.protocol_log.read_text()
        )
        wait_for("the window to have the keyboard", lambda: self.window()["focused"])

    def hotkey_raises_a_native_window(self) -> None:
        self.set(native_wayland=True)
        self.launch("xdg_shell")
        self.look_away()
        self.backend.press(token := self.token())
        self.is_raised_by(token)

    def second_run_raises_it(self) -> None:
        self.look_away()
        env = self.session.env | {"XDG_ACTIVATION_TOKEN": (token := self.token())}
        assert self.session.start(self.binary, "--show", env=env).wait(60) == 0
        self.is_raised_by(token)

    def another_key_frees_the_first(self) -> None:
        self.set(native_wayland=True, hotkey="Super+F9")
        wait_for("the other key alone", lambda: self.backend.triggers() == ["LOGO+F9"])
        self.session.run("swaymsg", f"[con_id={self.window()['id']}] kill")
        assert self.process.wait(60) == 0
        wait_for("the key to be freed", lambda: not self.backend.triggers())

    def hotkey_hides_and_shows_under_xwayland(self) -> None:
        self.set()
        self.launch("xwayland")
        wait_for("the keyboard", lambda: self.window()["focused"])
        for is_shown in (False, True, False):
            self.press_until(is_shown)

    def press_until(self, is_shown: bool) -> None:
        """A press only raises a window that does not know yet that it has the keyboard."""

        def attempt() -> bool:
            self.backend.press(self.token())
            return holds_within(5, lambda: bool(self.window()) == is_shown)

        wait_for(f"the key to {'show' if is_shown else 'hide'} the window", attempt)

    def hidden_window_returns_when_the_portal_ends(self) -> None:
        self.portal.terminate()
        wait_for("the window", self.window)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        closing(Session(Path(folder).resolve())) as session,
    ):
        tester = Tester(session, Path(sys.argv[1]).resolve())
        run_steps(
            tester.hotkey_raises_a_native_window,
            tester.second_run_raises_it,
            tester.another_key_frees_the_first,
            tester.hotkey_hides_and_shows_under_xwayland,
            tester.hidden_window_returns_when_the_portal_ends,
        )


if __name__ == "__main__":
    main()
