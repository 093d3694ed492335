#!/usr/bin/env bash
# old_cpus.sh BUILD: runs an x86-64 build on emulated CPUs. An instruction that leaked out of its
# target's kernels would stop it.
set -euo pipefail
build=$1

# check CPU TARGETS SUITES
check() {
  local found
  found=$(qemu-x86_64 -cpu "$1" "$build/leadbyte" targets 2>/dev/null | xargs)
  echo "$1: $found"
  [[ $found == "$2" ]] || return 1
  qemu-x86_64 -cpu "$1" "$build/tests/leadbyte_tests" --test-suite="$3" --no-intro | tail -n 30
}

check core2duo 'ssse3 (active) scalar' vectors,api,stream,reader &
check qemu64 'scalar (active)' vectors,encode,columns,api,seek,stream,zappy,big,kernels
wait $!
check Haswell,-xsave 'sse4 (active) ssse3 scalar' vectors 2>/dev/null
check Haswell 'avx2 (active) sse4 ssse3 scalar' vectors 2>/dev/null
