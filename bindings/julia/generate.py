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
# These can take long. Julia's collector would wait for them, and stop every other thread meanwhile.
LONG = re.compile(
    r"mib_(graph_(new|from|generate|read)|ask|enumerate|count|estimate|largest|sample|crossing|independent"
    r"|cover$|draw|cursor_(ask|next)|(get_|set_)?oct|folder_(open|write)|reader_read)"
)


def julia_type(c_type: str) -> str:
    base, stars = re.sub(r"\b(const|struct)\b|[\s*]", "", c_type), c_type.count("*")
    if base.endswith("callback"):
        return "Ptr{Cvoid}"
    if base == "char" and "const" in c_type:
        return "Cstring" if stars == 1 else "Ptr{Cstring}"
    opaque = base == "FILE" or (base.startswith("mib_") and base not in TYPES)
    return "Ptr{" * stars + ("Cvoid" if opaque else TYPES[base]) + "}" * stars


def long_call(name: str, parameters: list[tuple[str, str]], result: str) -> list[str]:
    """No Julia code may run while the collector is let go, so all is converted and looked up before."""
    names = [parameter for parameter, _ in parameters]
    typed = ", ".join(f"raw_{parameter}::{kind}" for parameter, kind in parameters)
    return [
        f"function {name}({', '.join(names)})",
        f"    entry = entry_point(:{name})",
        *(f"    held_{one} = Base.cconvert({kind}, {one})" for one, kind in parameters),
        f"    GC.@preserve {' '.join(f'held_{one}' for one in names)} begin",
        *(f"        raw_{one} = Base.unsafe_convert({kind}, held_{one})" for one, kind in parameters),
        "        gc_state = @ccall jl_gc_safe_enter()::Int8",
        f"        result = @ccall $entry({typed})::{result}",
        "        @ccall jl_gc_safe_leave(gc_state::Int8)::Cvoid",
        "    end",
        "    return result",
        "end",
    ]


def generate(header: str) -> str:
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", header, flags=re.DOTALL)
    lines = ["# Generated from mib.h by generate.py; do not edit.", ""]
    for name, value in re.findall(r"#define (MIB_\w+) (-?\d+)", code):
        lines.append(f"const {name} = {value}")
    functions = re.findall(r"^(?!typedef)(\w[\w *]*?)(mib_\w+)\(([^)]*)\);", code, re.MULTILINE)
    for result, name, text in functions:
        declared = re.findall(r"([^,]+?)(\w+)(?:,|$)", text) if text != "void" else []
        parameters = [(parameter, julia_type(kind)) for kind, parameter in declared]
        if LONG.match(name):
            lines += ["", *long_call(name, parameters, julia_type(result))]
            continue
        names = ", ".join(parameter for parameter, _ in parameters)
        typed = ", ".join(f"{parameter}::{kind}" for parameter, kind in parameters)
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
