#!/usr/bin/env bash
# usage: windows_test.sh LINUX_COMMAND WINDOWS_COMMAND    Runs the second under Wine, beside the first.
set -euo pipefail
root=$PWD
linux=$(realpath "$1")
scratch=$(mktemp -d)
export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
trap 'wineserver --kill; wineserver --wait; rm -rf "$scratch"' EXIT
cp "$2" "$scratch/magishow.exe"
cd "$scratch"
x86_64-w64-mingw32-g++-posix -std=c++20 -static -Wall -Wextra -Werror "$root/tests/windows_program.cpp" -o trial.exe
mkdir wine
wineserver --persistent
wineboot --init >/dev/null 2>&1

# Debian's Wine does not reserve the addresses that Windows programs need. With random addresses,
# a new process's heap may lie on one, and the judge starts hundreds.
windows() { setarch "$(uname -m)" -R wine magishow.exe "$@"; }
# Both must succeed, and print the same.
same() {
  "$linux" "$@" >linux.out
  windows "$@" >windows.out
  cmp linux.out windows.out
}
# usage: says TEXT ARGUMENT...
says() {
  local said
  said=$(windows "${@:2}" 2>&1 || true)
  grep -F -- "$1" <<<"$said" && return
  printf 'expected "%s", but it said:\n%s\n' "$1" "$said" >&2
  return 1
}
judged() { says "$1" judge --data små --shrink-time 0 --time-limit 0.2 -- trial.exe "${@:2}"; }
running() { pgrep -f '^trial.exe' >/dev/null; }
within_a_minute() {
  for _ in {1..600}; do
    "$@" && return
    sleep 0.1
  done
  return 1
}
not() { ! "$@"; }

echo "== only the system's DLLs"
x86_64-w64-mingw32-objdump -p magishow.exe | grep 'DLL Name' >libraries
not grep -iv 'kernel32\|msvcrt\|shell32' libraries

echo "== the same bytes"
shows=("$root"/{examples,tests/data/cliffs}/*.in)
official=${MAGISHOW_DATA:-$root/../shared/data}/official
[[ ! -d $official && -z ${MAGISHOW_NO_SKIPS:-} ]] || shows+=("$official"/*.in)
for show in "${shows[@]}"; do same "$show"; done
same generate -n 1000000 -k 25000000001 --kind weak
"$linux" generate -n 1000000 -k 25000000001 --kind weak >million.in
same million.in
windows < <(cat million.in) | cmp - linux.out
"$linux" generate --suite linux-suite
windows generate --suite svit-ä
diff --recursive linux-suite svit-ä
same pack --json --capacity 11 "$root/examples/camping.csv"

echo "== code pages, letter case and widths"
doubts=$root/tests/data/doubts
same pack --total 900 --weight СУММА --encoding cp1251 --sheet "$doubts/cp1251.csv"
same pack --total 1680 --encoding cp932 --list "$doubts/sjis.csv"
same pack --capacity 11 --sheet "$root/tests/data/sheets/names.txt"
same pack --capacity 20 --weight ciężar "$doubts/capitals.csv"

echo "== files"
mkdir små
name='små/trolleri på väg 🐇.in'
cp "$root/examples/sample.in" "$name"
same validate "$name"
same explain "$name" --svg -
says 'cannot read på.in: no such file' på.in
echo old >bild-ö.svg
windows explain "$name" --svg bild-ö.svg >/dev/null
"$linux" explain "$name" --svg - 2>/dev/null | cmp - bild-ö.svg
says 'one of the files to read' explain "$name" --svg "$name"
says accepted check "$name" - <<<'5 0 2 0 2'
echo 5 >rätt.ans
code=0
windows check --kattis "$name" rätt.ans små <<<'5 0 2 0 2' || code=$?
test "$code" = 42
grep accepted små/judgemessage.txt

echo "== the judge"
says 'Total: 100/100' judge -- ./magishow.exe
judged 'wrong answer: the best score is 5' wrong
judged 'access violation' crashing
judged 'stack overflow' overflowing
# shellcheck disable=SC1003  # The backslashes are meant.
judged '<a b><><c\"d\\><e f\><*>' echoing 'a b' '' 'c\"d\\' 'e f\' '*'
judged 'time limit: ' forking
within_a_minute not running
says 'Total: 0/100' judge --data små --save fel-å.in -- trial.exe wrong
"$linux" validate fel-å.in
says 'install g++' judge --data små "$root/contest/magic.cpp"
says 'install Python' judge --data små "$root/contest/magic.py"
says 'install a JDK' judge --data små "$root/contest/magic.java"

echo "== nothing outlives a judge that is killed"
wine magishow.exe judge --data små --time-limit 100 -- trial.exe forking &
within_a_minute running
kill -KILL $!
within_a_minute not running
echo "The Windows command passed."
