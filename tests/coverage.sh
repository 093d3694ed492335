#!/usr/bin/env bash
# coverage.sh BUILD: runs the tests, and lists the library's lines that none reached.
set -euo pipefail
build=$1
programs=("$build/tests/leadbyte_tests" "$build/tests/c_api" "$build/tests/released_c_api_0.1")

LLVM_PROFILE_FILE=$build/0.profraw "${programs[0]}" --test-suite-exclude='large,command*' | tail -n 3
LLVM_PROFILE_FILE=$build/1.profraw "${programs[1]}"
LLVM_PROFILE_FILE=$build/2.profraw "${programs[2]}"
llvm-profdata merge "$build"/[012].profraw -o "$build/all.profdata"
# The export sums each line over all targets and instantiations. Code that builds tables runs in
# the compiler, where nothing counts it.
llvm-cov export --format=lcov --instr-profile="$build/all.profdata" "${programs[0]}" \
  --object "${programs[1]}" --object "${programs[2]}" \
  --ignore-filename-regex='(tables|/forms|/lengths|/assumptions|_config)\.h$' scalar simd lib |
  awk -F '[:,]' -v root="$PWD/" '
    $1 == "SF" { file = substr($0, 4 + length(root)); split(file, parts, "/"); folder = parts[1] }
    $1 == "DA" { lines[folder]++; if ($3 > 0) reached[folder]++; else print file ":" $2 ": not reached" }
    END { for (folder in lines) printf "%s/: %d of %d lines\n", folder, reached[folder], lines[folder] }'
