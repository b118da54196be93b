#!/usr/bin/env bash
# Installs the Python package in each way that a user would, outside the checkout, and tests it:
# python.sh PYTHON unoptimised|routes, where that Python has tests/requirements.txt.
set -euo pipefail
source "$(dirname "$0")/fresh.sh"
python=$1
tools=$("$python" -c 'import sysconfig; print(sysconfig.get_path("platlib"))')
export CARGO_TARGET_DIR=$root/target/python PYTHONDONTWRITEBYTECODE=1

# install NAME WHAT: a new environment, in which the package must first work with no other.
install() {
  python3 -m venv "$1"
  quietly "$1/bin/pip" install --no-cache-dir "$2"
  has '^2 \[' "$1/bin/python" -c 'import mib; path = [(1, 2), (2, 3), (3, 4)]; print(mib.count(path), list(mib.enumerate(path)))'
  has '^68$' env PATH="$work/$1/bin" mib count "$root/data/karate.txt"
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

echo "the wheel"
(cd "$root/bindings/python" && quietly "$python" -m maturin build --release --out "$work/dist")
install wheel dist/mib-*-abi3-*.whl
suite wheel
has 'beside networkx' wheel/bin/python "$root/benches/from_python.py" --quick --repeat=1 --out .
has 'edges  method=mib on 2 .* recovery=1$' wheel/bin/python "$root/benches/blocks.py" --edges=50000 --repeat=1 --out .

# These two compile the library again. Without optimisation that is quick.
export MATURIN_PEP517_ARGS='--profile dev'
echo "the source archive"
(cd source/bindings/python && quietly "$python" -m maturin sdist --out "$work/dist")
install archive dist/mib-*.tar.gz
suite archive -k 'not test_guest'

echo "pip install from git"
install git "git+$url#subdirectory=bindings/python"
suite git -k 'not test_guest'
