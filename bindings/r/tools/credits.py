"""Writes inst/AUTHORS from the crates' manifests, or with --check says whether it is up to date."""

import json
import re
import subprocess
import sys
from pathlib import Path

TOOLS = Path(__file__).resolve().parent
OPENING = "libmib is built with these Rust crates. The copyright of each is held by its authors.\n"


def credits() -> str:
    built = subprocess.check_output(["sh", TOOLS / "crates.sh"], text=True).splitlines()
    command = ["cargo", "metadata", "--locked", "--format-version=1"]
    packages = json.loads(subprocess.check_output(command, cwd=TOOLS.parents[2]))["packages"]
    crates = {f"{crate['name']} {crate['version']}": crate for crate in packages}
    entries = []
    for name in built:
        crate = crates[name]
        authors = ", ".join(re.sub(r"\s*<.*>", "", author) for author in crate["authors"])
        authors = authors or f"the {crate['name']} developers"
        entries.append(f"{name}\n  Authors: {authors}\n  Licence: {crate['license']}\n")
    return "\n".join([OPENING, *entries])


def main() -> None:
    target = TOOLS.parent / "inst/AUTHORS"
    if sys.argv[1:] != ["--check"]:
        target.write_text(credits())
    elif target.read_text() != credits():
        sys.exit(f"{target} is out of date: run {Path(__file__).name}")


if __name__ == "__main__":
    main()
