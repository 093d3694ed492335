#!/usr/bin/env bash
# run.sh BUILD SECONDS: runs each fuzzer with a fixed seed. Their corpora, logs and any input that
# fails stay in BUILD/tests/fuzz.
set -euo pipefail
cd "$1/tests/fuzz"

fuzz() {
  mkdir -p "corpus/$1"
  if "./$1" -seed=1 -max_total_time="$2" -max_len=3000 -timeout=30 -artifact_prefix="$1-" \
    "corpus/$1" >"$1.log" 2>&1; then
    echo "$1: $(tail -n 1 "$1.log")"
  else
    tail -n 60 "$1.log"
    return 1
  fi
}
export -f fuzz

find . -maxdepth 1 -name 'fuzz_*' -executable -printf '%f\n' | sort | grep . |
  xargs -P "$(nproc)" -I NAME bash -c "fuzz NAME $2"
