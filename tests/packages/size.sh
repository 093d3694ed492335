#!/usr/bin/env bash
# size.sh BUILD MOST_BYTES: checks the size of a stripped program with one decode call, linked
# statically to that build.
set -euo pipefail
root=$(dirname "$0")/../..
g++ -std=c++20 -O2 -s -I "$root/scalar/include" -I "$root/lib/include" -o "$1/one_call" -x c++ - \
  -x none "$1/libleadbyte.a" -lhwy <<'END'
#include <leadbyte/leadbyte.h>
int main() {
  const std::uint8_t bytes[]{5};
  std::uint64_t value = 0;
  return leadbyte::decode(leadbyte::Format::varlen, bytes, {&value, 1}) && value == 5 ? 0 : 1;
}
END
"$1/one_call"
size=$(stat -c %s "$1/one_call")
echo "size: $size bytes, of at most $2"
((size <= $2))
