"""A stand-in for a desktop's side of the GlobalShortcuts portal, behind the real portal."""

import asyncio
import threading
from pathlib import Path

from dbus_fast import Message, MessageType, Variant
from dbus_fast.aio import MessageBus

NAME = "org.freedesktop.impl.portal.desktop.standin"
INTERFACE = "org.freedesktop.impl.portal.GlobalShortcuts"
ROOT = "/org/freedesktop/portal/desktop"


def announce(folder: Path) -> None:
    """Makes a portal that is given this `XDG_DESKTOP_PORTAL_DIR` use the stand-in."""
    folder.mkdir()
    (folder / "standin.portal").write_text(
        f"[portal]\nDBusName={NAME}\nInterfaces={INTERFACE};\nUseIn=sway\n"
    )
    (folder / "portals.conf").write_text("[preferred]\ndefault=standin\n")


class Backend:
    """Grants every key that is asked for."""

    def __init__(self, address: str) -> None:
        # The id and the preferred trigger of each open session's shortcut.
        self.bound: dict[str, tuple[str, str]] = {}
        self.loop = asyncio.new_event_loop()
        self.loop.run_until_complete(self.connect(address))
        threading.Thread(target=self.loop.run_forever, daemon=True).start()

    async def connect(self, address: str) -> None:
        self.bus = await MessageBus(address).connect()
        self.bus.add_message_handler(self.answer)
        await self.bus.request_name(NAME)

    def answer(self, call: Message) -> Message | None:
        if call.message_type != MessageType.METHOD_CALL:
            return None
        if call.member == "GetAll":
            return Message.new_method_return(call, "a{sv}", [{"version": Variant("u", 1)}])
        if call.member == "Close":
            self.bound.pop(call.path or "", None)
            return Message.new_method_return(call)
        results: dict[str, Variant] = {}
        if call.member == "BindShortcuts":
            session, [(shortcut, about)] = call.body[1:3]
            self.bound[session] = (shortcut, about["preferred_trigger"].value)
            granted = {"trigger_description": about["preferred_trigger"]}
            results["shortcuts"] = Variant("a(sa{sv})", [(shortcut, granted)])
        return Message.new_method_return(call, "ua{sv}", [0, results])

    def triggers(self) -> list[str]:
        return [trigger for _, trigger in self.bound.values()]

    def press(self, token: str) -> None:
        for session, (shortcut, _) in self.bound.items():
            body = [session, shortcut, 0, {"activation_token": Variant("s", token)}]
            signal = Message.new_signal(ROOT, INTERFACE, "Activated", "osta{sv}", body)
            self.loop.call_soon_threadsafe(self.bus.send, signal)
