#!/usr/bin/env bash
# build.sh PREFIX FOLDER: builds parser.cc with the protobuf that is installed under PREFIX, as
# FOLDER/VERSION.so, and prints that path.
set -euo pipefail
here=$(dirname "$0")
version=$("$1/bin/protoc" --version | cut -d ' ' -f 2)
module=$2/$version.so
if [[ ! $module -nt $here/parser.cc || ! $module -nt $here/numbers.proto ]]; then
  mkdir -p "$2/$version"
  "$1/bin/protoc" -I "$here" --cpp_out="$2/$version" numbers.proto
  read -ra flags < <(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs protobuf-lite)
  g++ -std=c++17 -O3 -DNDEBUG -march=native -shared -fPIC -I "$2/$version" "$here/parser.cc" \
    "$2/$version/numbers.pb.cc" "${flags[@]}" "-Wl,--disable-new-dtags,-rpath,$1/lib" -o "$module"
fi
echo "$module"
