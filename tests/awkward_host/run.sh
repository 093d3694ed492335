#!/usr/bin/env bash
# run.sh BUILD: builds and runs the awkward host project there.
set -euo pipefail
host=$(dirname "$0")
root=$host/../..
includes=(-I "$root/scalar/include" -I "$root/lib/include")

CC=clang CXX=clang++ cmake -S "$host" -B "$1" -G Ninja --log-level=WARNING >/dev/null
cmake --build "$1"
ctest --test-dir "$1" --output-on-failure --no-tests=error

# A host's choice of Highway's baseline must leave each of our files a target to compile for.
if [[ $(uname -m) == x86_64 ]]; then
  for flags in '-march=haswell -maes -DHWY_BASELINE_TARGETS=HWY_AVX2' \
    '-march=westmere -maes -DHWY_BASELINE_TARGETS=HWY_SSE4' \
    '-march=haswell -maes -DHWY_DISABLED_TARGETS=(HWY_SCALAR|HWY_EMU128)'; do
    read -ra options <<<"$flags"
    g++ -std=c++20 -fsyntax-only -Werror "${options[@]}" -I "$root" "${includes[@]}" \
      "$1"/leadbyte/generated/probe_*.cc
  done
  echo "awkward host: Highway's baseline may be set"
fi

# As C++17, the first error of each header says what to do.
for header in leadbyte.h reader.h zappy.h scalar/varlen.h; do
  errors=$(echo "#include <leadbyte/$header>" |
    clang++ -std=c++17 "${includes[@]}" -fsyntax-only -x c++ - 2>&1 || true)
  [[ $(grep -m 1 'error:' <<<"$errors") == *C++20*c_api.h* ]]
done
echo "awkward host: C++17 is told what it needs"
