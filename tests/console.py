"""Runs the `console` examples of the manual in the current folder, and compares the output that they show."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
compared = 0
for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
    for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.DOTALL):
        examples = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE)
        for command, shown in examples:
            words = ["bash", "-o", "pipefail", "-c", command.replace("cargo run -q --release --", "mib")]
            done = subprocess.run(
                words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
            )
            if done.returncode or shown not in ("", done.stdout):
                sys.exit(f"{page.name}: {command}\nexited with {done.returncode}, and wrote:\n{done.stdout}")
            compared += bool(shown)
assert compared > 10
for name in ("women.svg", "karate.svg", "noisy.svg", "blocks.svg"):
    assert Path(name).read_text() == (ROOT / "docs/img" / name).read_text(), f"draw docs/img/{name} again"
