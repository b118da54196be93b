# For a script that tries what a new user would. It goes to an empty folder $work outside the checkout $root.
# There `source` is a repository of the working tree, at $url.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }; }
has() { grep -q "$1" <<<"$("${@:2}")" || { echo "no '$1' from ${*:2}"; exit 1; }; }
# has_only FUNCTION FILE: the shared library exports nothing else, and has not taken libmib's name.
has_only() {
  [ "$(nm -Dj --defined-only "$2")" = "$1" ] || { echo "$2 exports more than $1"; exit 1; }
  [[ $(objdump -p "$2") != *libmib.so* ]] || { echo "$2 calls itself libmib"; exit 1; }
}
# example FILE LANGUAGE: the examples of a page of the manual.
example() { awk -v fence='```'"$2" '$0 == fence {on = 1; next} /^```/ {on = 0} on' "$root/$1"; }

mkdir source
(cd "$root" && git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -cT -) | tar -xC source
git -C source init -qb main
git -C source add -A
git -C source -c user.name=test -c user.email=test@libmib.invalid commit -qm test
url=file://$work/source
