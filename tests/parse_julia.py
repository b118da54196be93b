"""Parses the Julia package, and holds its calls against the generated ones."""

import re
from pathlib import Path

import tomllib
import tree_sitter_julia
from tree_sitter import Language, Parser

PACKAGE = Path(__file__).resolve().parent.parent / "bindings/julia"
PARSER = Parser(Language(tree_sitter_julia.language()))


def calls(node):
    if node.type == "call_expression" and node.children[0].text.startswith(b"mib_"):
        yield node.children[0].text.decode(), node.children[1].named_child_count
    for child in node.children:
        yield from calls(child)


def parsed(path):
    root = PARSER.parse(path.read_bytes()).root_node
    assert not root.has_error, f"{path} does not parse"
    return root


assert PARSER.parse(b"function f(x end").root_node.has_error
lowlevel = PACKAGE / "src/lowlevel.jl"
arities = dict(calls(parsed(lowlevel)))
known = set(re.findall(r"\b(?:mib|MIB)_\w+", lowlevel.read_text())) | {"MIB_LIBRARY"}
seen = 0
for path in PACKAGE.rglob("*.jl"):
    unknown = set(re.findall(r"\b(?:mib|MIB)_\w+", path.read_text())) - known
    assert not unknown, f"{path}: {unknown}"
    for name, arity in calls(parsed(path)):
        assert arities[name] == arity, f"{path}: {name} takes {arities[name]} arguments"
        seen += 1
assert seen > len(arities) > 0

project = tomllib.loads((PACKAGE / "Project.toml").read_text())
assert {*project["deps"], *project["weakdeps"], *project["extras"]} <= set(project["compat"])
source = "\n".join(path.read_text() for path in (PACKAGE / "src").glob("*.jl"))
for name, body in re.findall(r"^(?:mutable )?struct (\w+)(.*?)^end", source, re.MULTILINE | re.DOTALL):
    has_outer = re.search(rf"^(function )?{name}\(", source, re.MULTILINE)
    assert "new(" in body or not has_outer, f"a method of {name} may overwrite its default constructor"
for name in ["mib_count_text", "mib_largest", "mib_sample", "mib_oct", "mib_cursor_next", "mib_graph_read"]:
    body = re.search(rf"^function {name}\(.*?^end", source, re.MULTILINE | re.DOTALL)
    assert body and "jl_gc_safe_enter" in body[0], f"{name} blocks the garbage collector"
print(f"{seen} calls agree with the header")
