# Installs what a step of tests/run needs: from Debian or Ubuntu, from PyPI, and what those lack from conda-forge.

# Two steps may run at once, so they take turns at installing.
in_turn() { flock tests/run "$@"; }

apt() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  command -v apt-get >/dev/null || { echo "install these first: $*" >&2; exit 1; }
  [ -n "${updated:-}" ] || in_turn "${as_root[@]}" apt-get update -qq
  updated=yes
  in_turn "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# need PACKAGE COMMAND...: installs the package unless the command succeeds.
need() { "${@:2}" >/dev/null 2>&1 || apt "$1"; }

need_programs() { for program; do need "$program" command -v "$program"; done; }

# need_conda NAME PACKAGE...: puts the packages' programs first on the path, which the caller has made local.
need_conda() {
  command -v micromamba >/dev/null || { echo "install micromamba first, for: ${*:2}" >&2; exit 1; }
  in_turn sh -c '[ -d "$0/bin" ] || micromamba create -y -q -p "$0" -c conda-forge "$@"' "$PWD/target/conda/$1" "${@:2}"
  PATH=$PWD/target/conda/$1/bin:$PATH
}

need_python() {
  python=$PWD/target/venv/bin/python
  need python3-venv python3 -c 'import ensurepip'
  [ -x target/venv/bin/pip ] || in_turn python3 -m venv target/venv
  in_turn target/venv/bin/pip install -q --disable-pip-version-check -r tests/requirements.txt "$@"
}

# Zig links for other systems and for older versions of glibc.
need_zig() {
  need_python cargo-zigbuild==0.24.1 ziglang==0.17.1 "$@"
  PATH=$PWD/target/venv/bin:$PATH
}

need_rust_for_other_systems() {
  need_conda rust rust rust-src rust-std-{x86_64-pc-windows-msvc,{aarch64,x86_64}-apple-darwin,aarch64-unknown-linux-gnu}
}

need_r() {
  need_programs pkg-config
  need r-base-dev R CMD config CC
  need r-cran-matrix Rscript -e 'library(Matrix)'
  need r-cran-igraph Rscript -e 'library(igraph)'
}

need_julia() { command -v julia >/dev/null || need_conda julia julia; }

need_mpi() {
  need openmpi-bin command -v mpirun
  need libopenmpi-dev mpicc -E -include mpi.h -x c /dev/null
}
