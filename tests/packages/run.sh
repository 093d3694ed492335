#!/usr/bin/env bash
# run.sh BUILD: packs a static build, and uses leadbyte in each way that the README offers.
set -euo pipefail
build=$(realpath "$1")
checkout=$(realpath "$(dirname "$0")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "packages: line $LINENO failed" >&2; tail -n 30 "$work/log" >&2' ERR
set -E
cd "$work"
cp -r "$checkout/tests/packages" host

configure() {
  cmake -S host -B "$1" -G Ninja --no-warn-unused-cli -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "${@:2}" >>log
}

build_and_run() {
  cmake --build "$1" >>log
  "$1/consumer"
}

# use_installed PREFIX [PKG-CONFIG OPTION]
use_installed() {
  local pc flags
  rm -rf found found_from_c
  configure found_from_c -DCMAKE_PREFIX_PATH="$work/$1" -DLANGUAGE=C
  build_and_run found_from_c
  configure found -DCMAKE_PREFIX_PATH="$work/$1"
  build_and_run found
  pc=$(dirname "$(find "$work/$1" -name leadbyte.pc)")
  read -ra flags <<<"$(PKG_CONFIG_PATH=$pc pkg-config --cflags --libs "${@:2}" leadbyte)"
  cc -std=c99 host/consumer.c "${flags[@]}" -o from_c
  LD_LIBRARY_PATH=$pc/.. ./from_c
  echo "packages: find_package and pkg-config work from $1"
}

# The host gets no test, build type, warning or other flag of ours.
check_no_leaks() {
  ctest --test-dir "$1" -N | grep -q 'Total Tests: 0'
  grep -qx 'CMAKE_BUILD_TYPE:STRING=' "$1/CMakeCache.txt"
  grep '"command".*host/consumer\.cc' "$1/compile_commands.json" | grep -qvE ' -[WfmOD]'
}

cpack --config "$build/CPackConfig.cmake" -B packed >>log
mkdir tarball
tar -xf packed/*.tar.gz -C tarball --strip-components=1
tarball/bin/leadbyte --version
use_installed tarball --static
# Every link of the installed manual leads somewhere.
find tarball -name '*.md' | while read -r page; do
  { grep -oP '\]\(\K[^)#:]+(?=[#)])' "$page" || true; } | while read -r link; do
    [[ -e ${page%/*}/$link ]] || { echo "packages: $page links to $link" >&2 && false; }
  done
done
# A request for the next major version is refused, and so would a 0.x request be by that version.
if configure newer -DCMAKE_PREFIX_PATH="$work/tarball" -DWANTED=1.0 2>/dev/null; then false; fi
cp -r tarball future
sed -i -E 's/"0\.[0-9]+\.[0-9]+"/"2.0.0"/' "$(find future -name leadbyte-config-version.cmake)"
if configure older -DCMAKE_PREFIX_PATH="$work/future" 2>/dev/null; then false; fi
dpkg-deb --extract packed/*.deb deb
use_installed deb/usr

# A repository of the working tree, so that changes are tested before they are committed.
mkdir source
tar -C "$checkout" -c CMakeLists.txt cmake lib scalar simd | tar -x -C source
git -C source init -q -b main
git -C source add .
git -C source -c user.name=test -c user.email=test@localhost commit -qm snapshot

configure nested -DSUBDIRECTORY="$work/source"
check_no_leaks nested
configure fetched -DGIT_URL="file://$work/source" -DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON \
  -DLEADBYTE_VECTOR_FORMATS=varlen -DLEADBYTE_DISABLED_TARGETS="avx512;avx2" -DBUILD_SHARED_LIBS=ON -DLEADBYTE_INSTALL=ON
check_no_leaks fetched
build_and_run fetched
[[ $(fetched/consumer) != *avx* ]]
echo "packages: FetchContent works"

cmake --install fetched --prefix installed >>log
mv installed moved
use_installed moved
library=$(find moved -name libleadbyte.so)
readelf -d "$library" | grep -q 'SONAME.*libleadbyte\.so\.0'
nm -DC --defined-only "$library" | cut -c20- >exported
awk '!/^leadbyte(::|_)/ || /simd|generic|detail|carry/ { print "exported: " $0; leaks = 1 }
  END { exit leaks }' exported
cat "$checkout"/tests/released/*/symbols.txt >promised
missing=$(nm -D --defined-only "$library" | cut -c20- | grep -vxFf - promised || true)
[[ -z $missing ]] || { echo "packages: no longer exported: $missing" >&2 && false; }
echo "packages: the shared library exports $(wc -l <exported) symbols, all of the API"
