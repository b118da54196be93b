"""Writes src/lowlevel.jl from include/mib.h, or with --check says whether it is up to date."""

import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
TYPES = {
    "void": "Cvoid",
    "char": "Cchar",
    "int": "Cint",
    "double": "Cdouble",
    "size_t": "Csize_t",
    "uint8_t": "UInt8",
    "uint32_t": "UInt32",
    "uint64_t": "UInt64",
    "mib_status": "Int32",
}


def julia_type(c_type: str) -> str:
    base, stars = re.sub(r"\b(const|struct)\b|[\s*]", "", c_type), c_type.count("*")
    if base.endswith("callback"):
        return "Ptr{Cvoid}"
    if base == "char" and "const" in c_type:
        return "Cstring"
    opaque = base == "FILE" or (base.startswith("mib_") and base not in TYPES)
    return "Ptr{" * stars + ("Cvoid" if opaque else TYPES[base]) + "}" * stars


def generate(header: str) -> str:
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", header, flags=re.DOTALL)
    lines = ["# Generated from mib.h by generate.py; do not edit.", ""]
    for name, value in re.findall(r"#define (MIB_\w+) (-?\d+)", code):
        lines.append(f"const {name} = {value}")
    functions = re.findall(r"^(?!typedef)(\w[\w *]*?)(mib_\w+)\(([^)]*)\);", code, re.MULTILINE)
    for result, name, text in functions:
        parameters = re.findall(r"([^,]+?)(\w+)(?:,|$)", text) if text != "void" else []
        names = ", ".join(parameter for _, parameter in parameters)
        typed = ", ".join(f"{parameter}::{julia_type(kind)}" for kind, parameter in parameters)
        lines += ["", f"{name}({names}) =", f"    @ccall libmib.{name}({typed})::{julia_type(result)}"]
    return "\n".join(lines) + "\n"


def main() -> None:
    text = generate((HERE / "../../include/mib.h").read_text())
    target = HERE / "src/lowlevel.jl"
    if sys.argv[1:] != ["--check"]:
        target.write_text(text)
    elif target.read_text() != text:
        sys.exit(f"{target} is out of date: run {Path(__file__).name}")


if __name__ == "__main__":
    main()
