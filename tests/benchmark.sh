#!/usr/bin/env bash
# benchmark.sh PROGRAM FOLDER: checks how the benchmark reads a user's columns. Then runs each race
# once on FOLDER, which checks the contenders' answers and the names that the tables give them.
set -euo pipefail
program=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "benchmark: line $LINENO failed" >&2; tail -n 20 "$work/log" >&2' ERR
set -E

# race_on NAME: races a column of that name, which standard input holds.
race_on() {
  rm -rf "$work/columns" && mkdir "$work/columns" && cat >"$work/columns/$1"
  "$program" --columns="$work/columns" --benchmark_filter='^(peers|calls)/' >"$work/log" 2>&1
}
refuses() { if race_on "$@"; then false; fi; }
says() { grep -qE "$1" "$work/log"; }

refuses prices.txt <<<$'1\n12.34'
says "prices.txt: line 2: .*12\.34"
refuses pairs.txt <<<$'7,12345\n8,12346'
says "pairs.txt: .*line 1"
race_on notes.dat <<<1
says "notes.dat: passed over"
{ echo height && seq 1000000 1000099 && seq 1000098 -1 1000000; } | refuses hill.csv
says "hill.csv: .*height"
{ seq 1000000 1000099 && seq 1000098 -1 1000000; } | race_on hill.csv
says '^\| hill, as zigzag deltas'
says 'hill.csv: its 199 values are repeated'

"$program" --columns="$2" >"$work/log" 2>&1
says '^## lists'
echo "benchmark: columns are read or refused, and every race runs"
