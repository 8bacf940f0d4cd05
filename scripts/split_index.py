"""Cuts an index that `ferrodex export` wrote into bundles of equal size, for measuring.

The pieces keep names, paths and signatures, and are written as bare JSON without descriptions.
"""

import json
from pathlib import Path
from typing import Any

# A number, or a list of trees: a signature or any part of one.
Tree = Any
Columns = dict[str, Any]


def split(exported: Path, pieces: int, out: Path) -> list[Path]:
    script = (exported / "search-index.js").read_text()
    payload = script.partition("JSON.parse('")[2]
    crates, _ = json.JSONDecoder().raw_decode(
        payload.replace("\\\n", "").replace("\\'", "'").replace("\\\\", "\\")
    )
    size = -(-sum(len(columns["n"]) for _, columns in crates) // pieces)
    bundles: list[dict[str, Columns]] = [{} for _ in range(pieces)]
    before = 0
    for name, columns in crates:
        spell_out(columns)
        count = len(columns["n"])
        for piece in range(before // size, min(pieces, (before + count) // size + 1)):
            items = range(max(piece * size - before, 0), min((piece + 1) * size - before, count))
            bundles[piece][name] = cut(columns, items)
        before += count
    folders = [out / f"{number:03}" for number in range(pieces)]
    for folder, bundle in zip(folders, bundles, strict=True):
        folder.mkdir(parents=True)
        (folder / "search-index.js").write_text(json.dumps(list(bundle.items())))
    return folders


def spell_out(columns: Columns) -> None:
    """Replaces every way of saying "as before" by the value itself."""
    columns["f"], columns["i"], columns["q"] = (
        decode(columns["f"]),
        decode(columns["i"]),
        dict(columns["q"]),
    )
    name, module, columns["modules"] = "", "", []
    for item, own in enumerate(columns["n"]):
        name, module = own or name, columns["q"].get(item, module)
        columns["n"][item] = name
        columns["modules"].append(module)


def decode(text: str) -> list[Tree]:
    """Reads a column of signed VLQ hex."""
    stack: list[list[Tree]] = [[]]
    history: list[Tree] = []
    number = 0
    for code in text.encode():
        if code == ord("{"):
            stack.append([])
        elif code < 0x40:
            stack[0].append(history[-1 - (code - 0x30)])
        elif code < 0x60:
            number = number << 4 | code & 15
        else:
            number = number << 4 | code & 15
            value: Tree = (
                stack.pop() if code == ord("}") else (number >> 1) * (-1 if number & 1 else 1)
            )
            stack[-1].append(value)
            number = 0
            if len(stack) == 1 and value != 0:
                history.append(value)
    return stack[0]


def cut(columns: Columns, items: range) -> Columns:
    """The columns of some items, with only the types that those name."""
    numbers: dict[int, int] = {}
    modules = dict(enumerate(columns["modules"][items.start : items.stop]))

    def renumber(tree: Tree) -> Tree:
        if isinstance(tree, list):
            return [renumber(branch) for branch in tree]
        return numbers.setdefault(tree, len(numbers) + 1) if tree > 0 else tree

    def moved(key: int | None) -> int | None:
        if key is None:
            return None
        modules[len(modules)] = columns["q"][key]
        return len(modules) - 1

    kept = {key: columns[key][items.start : items.stop] for key in "tnif"}
    kept["i"], kept["f"] = renumber(kept["i"]), renumber(kept["f"])
    types = [columns["p"][number - 1] for number in numbers]
    kept["p"] = [[*entry[:2], *map(moved, entry[2:4]), *entry[4:]] for entry in types]
    return {**kept, "q": list(modules.items()), "doc": "", "d": [""] * len(items)}
