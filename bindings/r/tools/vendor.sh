#!/bin/sh
# Packs the crates into the package, which then builds offline, as CRAN asks.
set -e
tools=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/.cargo"
(cd "$work" && cargo vendor --locked --respect-source-config \
  --manifest-path "$tools/../../../Cargo.toml" vendor > config.toml)
mv "$work/config.toml" "$work/.cargo"
tar -cJf "$tools/vendor.tar.xz" -C "$work" vendor .cargo
