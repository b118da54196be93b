"""Credits the Rust crates that the packages link. Without arguments, it writes the R package's AUTHORS."""

import argparse
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

BINDINGS = Path(__file__).resolve().parent
OPENING = "libmib is built with these Rust crates. The copyright of each is held by its authors.\n"


def output(folder: Path, command: str) -> str:
    return subprocess.check_output(command.split(), cwd=folder, encoding="utf-8")


def crates_in(folder: Path) -> dict[str, Any]:
    packages = json.loads(output(folder, "cargo metadata --locked --format-version=1"))["packages"]
    return {f"{crate['name']} {crate['version']}": crate for crate in packages}


def entry(name: str, crate: Any) -> str:
    authors = ", ".join(re.sub(r"\s*<.*>", "", author) for author in crate["authors"])
    authors = authors or f"the {crate['name']} developers"
    return f"{name}\n  Authors: {authors}\n  Licence: {crate['license']}\n"


def authors() -> str:
    crates = crates_in(BINDINGS.parent)
    built = output(BINDINGS, "sh r/tools/crates.sh").splitlines()
    return "\n".join([OPENING, *(entry(name, crates[name]) for name in built)])


def licence_texts() -> str:
    """Those of the Python extension, which links all that the library and the command do."""
    crates = crates_in(BINDINGS / "python")
    tree = output(BINDINGS / "python", "cargo tree --locked --prefix none --edges normal,no-proc-macro")
    parts = [OPENING + "It also holds Rust's standard library, under MIT OR Apache-2.0.\n"]
    first_with: dict[str, str] = {}
    for name in sorted(
        {f"{name} {version}" for name, version in re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE)}
    ):
        if crates[name]["source"] is None:
            continue
        parts.append("== " + entry(name, crates[name]))
        for file in sorted(Path(crates[name]["manifest_path"]).parent.iterdir()):
            if file.is_file() and re.match(
                "licen[cs]e|copying|copyright|notice|unlicense", file.name, re.IGNORECASE
            ):
                text, place = file.read_text("utf-8"), f"{file.name} of {name}"
                first = first_with.setdefault("".join(text.split()), place)
                parts.append(f"-- {place}\n\n{text}" if first == place else f"-- {place}: as {first}\n")
    return "\n".join(parts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="only say whether that file is up to date")
    parser.add_argument("--texts", type=Path, metavar="FILE", help="write the texts of the licences instead")
    arguments, target = parser.parse_args(), BINDINGS / "r/inst/AUTHORS"
    if arguments.texts:
        arguments.texts.write_text(licence_texts(), "utf-8")
    elif not arguments.check:
        target.write_text(authors(), "utf-8")
    elif target.read_text("utf-8") != authors():
        sys.exit(f"{target} is out of date: run {Path(__file__).name}")


if __name__ == "__main__":
    main()
