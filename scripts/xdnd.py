"""Drops files on an X11 window as a file manager does, by the source's side of XDND 5."""

import os
import select
import time
from pathlib import Path
from typing import Any
from urllib.parse import quote

from Xlib import X, display
from Xlib.protocol import event

PATIENCE = 30.0


class Drag:
    """A drag that has entered a window. It needs no window manager and moves no pointer."""

    def __init__(self, display_name: str, window: int, paths: list[Path]) -> None:
        self.display = display.Display(display_name)
        self.atom = self.display.get_atom
        self.uris = "".join(f"file://{quote(os.fsencode(path))}\r\n" for path in paths).encode()
        self.target = self.display.create_resource_object("window", window)
        root = self.display.screen().root
        self.source = root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
        self.source.set_selection_owner(self.atom("XdndSelection"), X.CurrentTime)
        inside = root.translate_coords(self.target, 100, 100)
        self.send("XdndEnter", 5 << 24, self.atom("text/uri-list"))
        position = inside.x << 16 | inside.y
        self.send("XdndPosition", 0, position, X.CurrentTime, self.atom("XdndActionCopy"))
        self.serve_until("XdndStatus")

    def drop(self) -> None:
        self.send("XdndDrop", 0, X.CurrentTime)
        self.serve_until("XdndFinished")
        self.display.close()

    def send(self, name: str, *words: int) -> None:
        data = (32, [self.source.id, *words, 0, 0, 0, 0][:5])
        message = event.ClientMessage(window=self.target, client_type=self.atom(name), data=data)
        self.target.send_event(message)
        self.display.sync()

    def hand_over(self, request: Any) -> None:
        request.requestor.change_property(request.property, request.target, 8, self.uris)
        fields = ("time", "requestor", "selection", "target", "property")
        reply = event.SelectionNotify(**{field: getattr(request, field) for field in fields})
        request.requestor.send_event(reply)
        self.display.flush()

    def serve_until(self, message: str) -> None:
        """Answers requests for the dragged paths until the window sends `message`."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            if not self.display.pending_events():
                select.select([self.display], [], [], 0.05)
                continue
            got = self.display.next_event()
            if got.type == X.SelectionRequest:
                self.hand_over(got)
            elif got.type == X.ClientMessage and got.client_type == self.atom(message):
                return
        raise TimeoutError(f"the window sent no {message}")
