#!/usr/bin/env python3
"""Drives `ferrodex mcp` with the official Python client, in both eras of the protocol.

Usage: test_mcp.py PATH_TO_FERRODEX

Needs the `mcp` package, cargo and the toolchain's std docs. It works in a project of its own, and
uses no network.
"""

import asyncio
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from mcp import Client, StdioServerParameters
from mcp.types import TextContent

LONGEST_ANSWER = 16_000


class Assistant:
    def __init__(self, client: Client, project: Path) -> None:
        self.client = client
        self.project = project

    async def call(self, tool: str, fails: bool = False, **arguments: str | int) -> str:
        result = await self.client.call_tool(tool, arguments)
        (content,) = result.content
        assert isinstance(content, TextContent)
        assert result.is_error == fails, content.text
        assert len(content.text) <= LONGEST_ANSWER, len(content.text)
        return content.text

    async def tools_are_few_and_read_only(self) -> None:
        tools = (await self.client.list_tools()).tools
        assert [tool.name for tool in tools] == ["search", "show", "list_docs"]
        assert all(tool.annotations and tool.annotations.read_only_hint for tool in tools)

    async def std_and_the_books_answer(self) -> None:
        for query, wanted in (
            ("Vec<u8> -> String", "std::string::String::from_utf8"),
            ("how do I wait for a thread to finish?", "JoinHandle::join"),
            ("E0502", "E0502"),
        ):
            found = await self.call("search", query=query)
            assert wanted in found, found
        assert "No loaded item is named" in await self.call("show", query="HashMapp")
        assert "`query` is missing" in await self.call("show", fails=True)

    async def a_long_page_comes_whole_in_parts(self) -> None:
        pages = [await self.call("show", query="std::vec::Vec")]
        while further := re.search(r"Call again with `page`: (\d+)\.\)$", pages[-1]):
            pages.append(await self.call("show", query="std::vec::Vec", page=int(further[1])))
        assert len(pages) > 1 and "pub struct Vec<T" in pages[0]
        assert "pub fn push(&mut self, value: T)" in "".join(pages)

    async def builds_are_followed(self) -> None:
        for function in ("written_first", "written_later"):
            (self.project / "src/lib.rs").write_text(f"/// Is new.\npub fn {function}() {{}}\n")
            build = ["cargo", "doc", "-q", "--offline"]
            await asyncio.to_thread(subprocess.run, build, cwd=self.project, check=True)
            wanted = f"`sample::{function}`"
            async with asyncio.timeout(60):
                while wanted not in await self.call("search", query=function):
                    await asyncio.sleep(0.1)
        assert "sample 0.3.1" in await self.call("list_docs")


async def run(ferrodex: Path, mode: str, revision: str, folder: Path) -> None:
    project = folder / mode
    (project / "src").mkdir(parents=True)
    (project / "src/lib.rs").touch()
    manifest = '[package]\nname = "sample"\nversion = "0.3.1"\nedition = "2024"\n[workspace]\n'
    (project / "Cargo.toml").write_text(manifest)
    server = StdioServerParameters(
        command=str(ferrodex), args=["mcp", "--project", str(project)], env=dict(os.environ)
    )
    async with Client(server, mode=mode) as client:
        assert client.protocol_version == revision, client.protocol_version
        assistant = Assistant(client, project)
        for step in (
            assistant.tools_are_few_and_read_only,
            assistant.std_and_the_books_answer,
            assistant.a_long_page_comes_whole_in_parts,
            assistant.builds_are_followed,
        ):
            await step()
            print("ok", revision, step.__name__, flush=True)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    os.environ.pop("CARGO_TARGET_DIR", None)
    with tempfile.TemporaryDirectory() as folder:
        os.environ.setdefault("FERRODEX_HOME", f"{folder}/home")
        for mode, revision in (("auto", "2026-07-28"), ("legacy", "2025-11-25")):
            asyncio.run(run(Path(sys.argv[1]).resolve(), mode, revision, Path(folder)))


if __name__ == "__main__":
    main()
