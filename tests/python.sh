#!/usr/bin/env bash
# Installs the Python package in each way that a user would, outside the checkout, and tests it:
# python.sh PYTHON unoptimised|routes|wheels, where that Python has tests/requirements.txt.
set -euo pipefail
source "$(dirname "$0")/fresh.sh"
python=$1
tools=$("$python" -c 'import sysconfig; print(sysconfig.get_path("platlib"))')
export CARGO_TARGET_DIR=$root/target/python PYTHONDONTWRITEBYTECODE=1

# install NAME WHAT: a new environment, in which the package must first work with no other, and without Rust.
install() {
  python3 -m venv "$1"
  local path=$PATH
  [[ $2 != *.whl ]] || path=$work/$1/bin
  quietly env PATH="$path" "$1/bin/pip" install --no-cache-dir "$2"
  has '^2 \[' "$1/bin/python" -c 'import mib; path = [(1, 2), (2, 3), (3, 4)]; print(mib.count(path), list(mib.enumerate(path)))'
  has '^68$' env PATH="$work/$1/bin" mib count "$root/data/karate.txt"
  has_only PyInit__native "$1"/lib/python*/site-packages/mib/_native*.so
  for page in README.md bindings/python/README.md; do
    example $page pycon >example.txt
    grep -q '>>>' example.txt
    env -C "$root" PATH="$work/$1/bin" python -m doctest "$work/example.txt"
  done
  echo "$tools" >"$(echo "$1"/lib/python*/site-packages)/tools.pth"
}
suite() { "$1/bin/python" -m pytest -q -p no:cacheprovider "$work/source/bindings/python/tests" "${@:2}"; }

export CARGO_PROFILE_DEV_DEBUG=false
if [ "$2" = unoptimised ]; then
  (cd "$root/bindings/python" && quietly "$python" -m maturin build --out "$work/dist")
  install wheel dist/mib-*-abi3-*.whl
  suite wheel
  wheel/bin/python -m mypy.stubtest --allowlist "$root/bindings/python/tests/stubtest.txt" mib
  exit
fi

# These routes compile the library again. Without optimisation that is quick.
export MATURIN_PEP517_ARGS='--profile dev'
# build_sdist FOLDER
build_sdist() { (cd source/bindings/python && quietly "$python" -m maturin sdist --out "$1"); }

if [ "$2" = routes ]; then
  echo "the source archive"
  build_sdist "$work/dist"
  install archive dist/mib-*.tar.gz
  suite archive -k 'not test_guest'
  has 'beside networkx' archive/bin/python "$root/benches/from_python.py" --quick --repeat=1 --out .
  has 'edges  method=mib on 2 .* recovery=1$' archive/bin/python "$root/benches/blocks.py" --edges=50000 --repeat=1 --out .

  echo "pip install from git"
  # It would compile just what the step `python` does.
  has 'Would install mib-' archive/bin/pip install --dry-run --force-reinstall "git+$url#subdirectory=bindings/python"
  exit
fi

dist=$root/target/dist
rm -rf "$dist"
build_sdist "$dist"
"$python" "$root/bindings/credits.py" --texts "$root/bindings/python/LICENSE-CRATES.txt"
for processor in x86_64 aarch64; do
  echo "the wheel for $processor"
  (cd "$root/bindings/python" && quietly maturin build --release --zig --compatibility manylinux2014 \
    --target "$processor-unknown-linux-gnu" --out "$dist")
  wheel=$(echo "$dist"/mib-*-abi3-*manylinux_2_17_"$processor"*.whl)
  has "manylinux_2_17_$processor" auditwheel show "$wheel"
  quietly "$python" -m zipfile -e "$wheel" "$processor"
  has '^== corosensei' cat "$processor"/mib-*.dist-info/licenses/LICENSE-CRATES.txt
done
quietly twine check --strict "$dist"/*
install wheel "$dist"/mib-*"$(uname -m)".whl
suite wheel
