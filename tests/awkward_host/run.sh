#!/usr/bin/env bash
# run.sh BUILD: builds and runs the awkward host project there.
set -euo pipefail
host=$(dirname "$0")

CC=clang CXX=clang++ cmake -S "$host" -B "$1" -G Ninja --log-level=WARNING >/dev/null
cmake --build "$1"
ctest --test-dir "$1" --output-on-failure --no-tests=error

# As C++17, the first error of each header says what to do.
includes=(-I "$host/../../scalar/include" -I "$host/../../lib/include")
for header in leadbyte.h reader.h zappy.h scalar/varlen.h; do
  errors=$(echo "#include <leadbyte/$header>" |
    clang++ -std=c++17 "${includes[@]}" -fsyntax-only -x c++ - 2>&1 || true)
  [[ $(grep -m 1 'error:' <<<"$errors") == *C++20*c_api.h* ]]
done
echo "awkward host: C++17 is told what it needs"
