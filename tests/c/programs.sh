#!/usr/bin/env bash
# Tests of the built programs: programs.sh NAME PROGRAM MIB
set -euo pipefail
program=$2 mib=$3
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

same() { [ "$1" = "$2" ] || { printf 'got:\n%s\nwant:\n%s\n' "$1" "$2"; exit 1; }; }
status() { "$@" >out 2>err && echo 0 || echo $?; }

# The shared library has its SONAME, and exports what the header declares and nothing else.
exports() {
  same "$(nm -D --defined-only "$program" | awk '{print $3}' | sort)" \
    "$(grep -v '^typedef' "$root/tests/abi.txt" | grep -oE 'mib_\w+\(' | tr -d '(' | sort)"
  same "$(objdump -p "$program" | awk '/SONAME/ {print $2}')" libmib.so.0
}

bicliques() {
  # A house: a square and a roof, under a wrong edge count. d appears before c.
  printf '5 9\na b d\nb a c\nd a c e\nc b d e\ne c d\n' >graph
  printf 'e\na c\n' >oct
  for algorithm in o l i n; do
    "$program" -a $algorithm -i graph -o oct -p "$algorithm.out" -l log >/dev/null
    same "$(sort $algorithm.out)" $'0,1,2,3,\n0,2,4,\n1,3,4,'
  done
  same "$(cat l.out)" "$(sort l.out)"
  for algorithm in m t; do
    "$program" -a$algorithm -igraph -p "$algorithm.out" -l log >/dev/null
    same "$(sort $algorithm.out)" $'0,1,2,3,\n0,2,3,4,\n1,2,3,4,\n2,3,4,'
  done
  "$program" -a b -i graph -l log >/dev/null
  "$program" -ca c -i graph -l log >/dev/null
  "$program" -a o -i graph -c -m 2 -t 9 -p none -l log >/dev/null
  same "$(awk '{print $1, $3, $4, NF}' log)" "OCT-MIB 1 3 27
LexMIB 1 3 8
OCT-MIB 1 3 27
EnumMIB 1 3 8
MICA 1 4 27
OCT-MIB 1 4 27
simpleoct NOT_bipartite 6 5
simpleccs 1 6 5
OCT-MIB 0 2 27"
  same "$(head -1 log | cut -d' ' -f20-) $(tail -1 log | cut -d' ' -f26-) $(wc -c <none)" "0 1 2 2 6 5 -1 -2 9 2 0"
  same "$(status "$program" -h) $(status "$program" -a z -i graph) $(status "$program" -a o -i nowhere)" "0 2 1"
  same "$(status "$program" -a o -i graph -p /dev/full)" 1
}

# on RANKS ARGUMENT...
on() {
  local flags=(--oversubscribe --timeout 120 --mca btl self,vader --mca oob_tcp_if_include lo --mca pml ob1)
  [ "$(id -u)" != 0 ] || flags+=(--allow-run-as-root)
  mpirun "${flags[@]}" -n "$1" "$program" "${@:2}"
}

strict_mpi() {
  for ranks in 1 2 4; do same "$(on $ranks count "$root/data/karate.txt" --threads 2)" 68; done
  same "$(MIB_MPI_SINGLE=1 on 3 count "$root/data/karate.txt" --threads 2 2>err)" 68
  grep -q 'one thread' err
}

mpi() {
  "$mib" generate --left 150 --right 150 --transversal 4 --density 0.1 --seed 7 --out graph
  for i in $(seq 100); do printf 'hub a%s\nhub b%s\na%s b%s\n' "$i" "$i" "$i" "$i"; done >windmill
  "$mib" list graph --sorted --min-right 2 | sort >whole
  list=(list graph --sorted --min-right 2 --out-dir)
  for ranks in 1 2 4; do
    same "$(on $ranks count windmill --shards 7)" 1267650600228229401496703205476
    on $ranks "${list[@]}" "run$ranks"
    sort "run$ranks"/shard-* | cmp - whole
  done

  # A rank that cannot write fails the job, and the next run finishes it.
  "$mib" "${list[@]}" failed --shard 0/9
  mkdir failed/shard-00005.txt
  [ "$(status on 2 "${list[@]}" failed)" != 0 ] && grep -q 'shard-00005.txt' err || { cat err; exit 1; }
  rmdir failed/shard-00005.txt
  on 4 "${list[@]}" failed
  sort failed/shard-* | cmp - whole

  # So does a rank that is killed, and mib can finish the folder too.
  status on 2 "${list[@]}" killed --shards 600 >code &
  until [ -e killed/shard-00020.txt ]; do sleep 0.01; done
  pkill -KILL -n -f "^$program .*killed"
  wait
  [ "$(cat code)" != 0 ] || { echo "the job did not fail"; exit 1; }
  "$mib" "${list[@]}" killed
  cat killed/shard-* | sort | cmp - whole

  # Any set of lines could be the shards of an older split.
  mkdir older && sed 's/^split.*/split 1/' run2/manifest >older/manifest
  awk 'NR % 3 == 0' whole >older/shard-00001.txt
  on 2 "${list[@]}" older 2>err
  grep -q 'costs a whole run' err
  sort older/shard-* | cmp - whole

  [ "$(status on 2 list windmill --out-dir run2)" != 0 ] && grep -q 'another run' err || { cat err; exit 1; }
  printf 'a::x::1\na::y::0\nb::y::2\n' >table
  same "$(on 2 count table --delimiter :: --columns 1-3 --keep nonzero --two-mode 2>err)" 2
  grep -q 'read 2 rows by 2 columns, 2 edges' err
  same "$(status "$program" count)" 2
}

"$1"
