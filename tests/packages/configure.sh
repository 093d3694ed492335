#!/usr/bin/env bash
# Configures the project on machines that lack something.
set -euo pipefail
checkout=$(realpath "$(dirname "$0")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "configure: line $LINENO failed" >&2; tail -n 30 "$work/log" >&2' ERR
set -E
cd "$work"

configure() { rm -rf build && cmake -S "$checkout" -B build -G Ninja "$@" >log 2>&1; }
refuses() { if configure "$@"; then false; fi; }

missing=(-DCMAKE_DISABLE_FIND_PACKAGE_{CLI11,benchmark,doctest}"=ON")
configure "${missing[@]}"
[[ $(grep -cE 'left out: the package (CLI11|benchmark|doctest) ' log) == 3 ]]
ninja -C build -n >log
grep -q 'libleadbyte\.a' log
for part in TOOLS BENCHMARKS TESTS; do refuses "${missing[@]}" "-DLEADBYTE_BUILD_$part=ON"; done

refuses -DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON
grep -q libhwy-dev log

refuses "${missing[@]}" -DLEADBYTE_VECTOR_FORMATS="varlen;varint"
grep -q "not 'varint'" log

# As a parallel HDF5's headers are, where MPI's are not to be found.
mkdir parallel
echo '#include <an_absent_mpi.h>' >parallel/H5PLextern.h
configure "${missing[@]}" -DHDF5_ROOT="$work/parallel"
grep -q 'The HDF5 filter is left out: .*MPI' log

# As a standard library is that has no ranges.
mkdir old
touch old/algorithm
refuses -DCMAKE_CXX_FLAGS="-I$work/old"
grep -q 'leadbyte needs GCC 11' log
echo "configure: what is missing is left out or refused, and named"
