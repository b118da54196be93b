#!/usr/bin/env bash
# Tries each way of getting libmib as a new user would, outside the checkout: routes.sh BUILD_FOLDER
set -euo pipefail
build=$(cd "$1" && pwd)
source "$(dirname "$0")/fresh.sh"

# The builds share compiled dependencies, but nothing else.
shared_target=$root/target/routes
cp -r "$root/tests/consumer" "$root/c_examples/"{stream.c,own_graph.cpp} .
mv stream.c own_graph.cpp consumer

consume() {
  quietly cmake -S consumer -B "$1" "${@:2}"
  quietly cmake --build "$1"
  has 'without stars' "$1/shared"
  has '|' "$1/static"
  [ -z "$(find "$1" -type f \( -name stop_early -o -name sequences -o -name bicliques \))" ]
}

echo "install, move the prefix, find_package, pkg-config"
quietly cmake --install "$build" --prefix "$work/first"
mv first prefix
consume found -DCMAKE_PREFIX_PATH="$work/prefix"
# Versions that share a SONAME serve for each other, and no others.
accepts() {
  printf 'set(PACKAGE_FIND_VERSION %s)\nset(PACKAGE_FIND_VERSION_MAJOR %s)\n' "$1" "${1%%.*}" >ask.cmake
  sed -E "s/\"[0-9]+\.[0-9]+\.[0-9]+\"/\"$2\"/; s/if\(\"\\$\{CMAKE_SIZEOF_VOID_P.*/if(FALSE)/" \
    "$(find prefix -name mibConfigVersion.cmake)" >>ask.cmake
  echo 'message("compatible ${PACKAGE_VERSION_COMPATIBLE}")' >>ask.cmake
  cmake -P ask.cmake 2>&1
}
has 'compatible TRUE' accepts 0.1 0.9.0
has 'compatible FALSE' accepts 0.1 1.0.0
with_prefix=(env PKG_CONFIG_PATH="$(dirname "$(find "$work/prefix" -name mib.pc)")")
read -ra flags <<<"$("${with_prefix[@]}" pkg-config --cflags --libs mib)"
cc consumer/stream.c "${flags[@]}" -Wl,-rpath,"$("${with_prefix[@]}" pkg-config --variable=libdir mib)" -o by_pc
has '|' ./by_pc
read -ra flags <<<"$("${with_prefix[@]}" pkg-config --static --cflags --libs mib)"
quietly cc -static consumer/stream.c "${flags[@]}" -o by_pc
has '|' ./by_pc

echo "the header's own example"
(echo '#include <mib.h>'; sed -n 's/^ \*     //p' prefix/include/mib.h) >header.c
cc -std=c99 -Wall -Wextra -Wpedantic -Werror header.c "${flags[@]}" -static -o header 2>/dev/null
has '2 by 2' ./header

echo "CPack, without Rust on the path"
quietly cpack --config "$build/CPackConfig.cmake" -B packed
mkdir unpacked
tar -xzf packed/mib-*.tar.gz -C unpacked --strip-components 1
(
  PATH=$(dirname "$(command -v cmake)"):/usr/bin:/bin
  has '^68$' unpacked/bin/mib count "$root/data/karate.txt"
  has usage unpacked/bin/bicliques -h
  consume from_tarball -DCMAKE_PREFIX_PATH="$work/unpacked"
)

# So far the library came from the build folder. Each further one would take minutes to optimise.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0

echo "FetchContent, add_subdirectory"
consume fetched -DMIB_GIT="$url" -DMIB_CARGO_TARGET_DIR="$shared_target"
consume added -DMIB_FOLDER="$work/fetched/_deps/mib-src" -DMIB_CARGO_TARGET_DIR="$shared_target"
[ -z "$(git -C fetched/_deps/mib-src status --porcelain --ignored)" ]

echo "an MPI without its headers"
printf '#!/bin/sh\necho "fatal error: mpi.h: No such file or directory" >&2\nexit 1\n' >mpicc
chmod +x mpicc
has 'mib-mpi is not built' cmake -S source -B no_mpi -DMPI_C_COMPILER="$work/mpicc"

echo "cargo package, cargo install"
quietly cargo package --locked --no-verify --manifest-path source/Cargo.toml --target-dir "$work/packaged"
tar -xzf packaged/package/mib-*.crate -C packaged
quietly cargo install --locked --path packaged/mib-* --root cargo --target-dir "$shared_target"
has '^68$' cargo/bin/mib count "$root/data/karate.txt"

echo "a shared library that depends on the crate keeps its own name, and its own functions"
quietly cargo new --lib --vcs none host
printf 'mib = { path = "../source", default-features = false, features = ["no-c-api"] }\n[lib]\ncrate-type = ["cdylib"]\n' >>host/Cargo.toml
echo '#[unsafe(no_mangle)] pub extern "C" fn own() -> usize { mib::kernel().map_or(0, str::len) }' >host/src/lib.rs
cp source/Cargo.lock host
quietly cargo build --release --manifest-path host/Cargo.toml --target-dir "$shared_target"
has_only own "$shared_target/release/libhost.so"

echo "R CMD check, against the installed library"
git clone -q "$url" clone
quietly R CMD build clone/bindings/r
# The library is linked in whole, which is above the 5 MB at which R makes a note.
quietly "${with_prefix[@]}" _R_CHECK_PKG_SIZES_THRESHOLD_=8 R CMD check --no-manual mib_*.tar.gz
grep -q 'Status: OK' log || { cat log; exit 1; }

echo "the commands in the docs"
mkdir docs
cp -r "$root/data" docs
(cd docs && PATH=$work/prefix/bin:$PATH python3 "$root/tests/console.py")

echo "the job array in the docs, a task at a time"
cp docs/data/karate.txt graph.txt
example docs/clusters.md sh | grep -v '^mpirun' >job.sh
for task in $(seq 0 255); do SLURM_ARRAY_TASK_ID=$task PATH=$work/prefix/bin:$PATH quietly sh job.sh; done
[ "$(cat result/shard-* | sort -u | wc -l)" = 68 ]
