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
# Cargo wants the manifest of every crate in the lock file, but the code only of those that it builds.
built=$(sh "$tools/crates.sh")
for crate in "$work"/vendor/*; do
  name=$(awk -F'"' '/^name = / && !name {name = $2} /^version = / {print name, $2; exit}' "$crate/Cargo.toml")
  if ! echo "$built" | grep -qxF "$name"; then
    find "$crate" -mindepth 1 -maxdepth 1 ! -name Cargo.toml ! -name .cargo-checksum.json -exec rm -r {} +
    mkdir "$crate/src" && : > "$crate/src/lib.rs"
  fi
done
tar -cJf "$tools/vendor.tar.xz" -C "$work" vendor .cargo
