#!/bin/sh
# Prints the name and the version of each crate that the package builds.
set -e
tree=$(cargo tree --locked --manifest-path "$(dirname "$0")/../../../Cargo.toml" --prefix none \
  --no-default-features --features sheets --edges no-dev \
  --target x86_64-unknown-linux-gnu --target aarch64-unknown-linux-gnu --target aarch64-apple-darwin \
  --target x86_64-pc-windows-gnu)
echo "$tree" | awk 'NF && $1 != "mib" {print $1, substr($2, 2)}' | LC_ALL=C sort -u
