#!/usr/bin/env bash
# Checks the R package as CRAN would: from its archive, offline, with the R on the path.
set -euo pipefail
source "$(dirname "$0")/fresh.sh"

quietly source/bindings/r/tools/vendor.sh
quietly R CMD build source/bindings/r
[ "$(cat mib_*.tar.gz | wc -c)" -lt 10000000 ] || { echo "the package is over the 10 MB that CRAN allows"; exit 1; }
mkdir no_crates
# Without optimisation the library builds quickly. It is then too slow for the tests, which the step `r` runs.
quietly env PKG_CONFIG_LIBDIR=/nonexistent CARGO_HOME="$work/no_crates" CARGO_NET_OFFLINE=true \
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false \
  R CMD check --as-cran --no-manual --no-tests mib_*.tar.gz
grep -qE 'Status: (OK|[0-9]+ NOTEs?)$' log || { cat log; exit 1; }
grep -A3 '\.\.\..* NOTE' log || true

export R_LIBS=$work/mib.Rcheck
has '^num-bigint' cat mib.Rcheck/mib/AUTHORS
example docs/r.md r >example.R
has 'Ann, Bo' Rscript example.R
(cd "$root" && Rscript tests/arules.R)
