#!/usr/bin/env bash
# slow_instructions.sh OBJDUMP LIBRARY: looks in an x86-64 build for instructions that give the right
# result, and so fail no other test, but are slow on some CPUs.
set -euo pipefail
code=$("$1" --disassemble --no-show-raw-insn "$2")
grep -qw -e ret -e retq <<<"$code"

# pext and pdep are microcoded on Zen 1 and 2, which have no AVX-512. The forms of vpexpand and
# vpcompress that zero wait for their destination on Zen 4 and 5.
awk '/>:$/ { name = $2 }
  (/\tp(ext|dep)q?[ \t]/ && name !~ /AVX3/) || /vp(expand|compress).*\{z\}/ { print name, $0; slow = 1 }
  END { exit slow }' <<<"$code"

# On Ice Lake, a load from the stack in this loop can wait for the stores of tags, by their addresses.
awk '/>:$/ { name = $2 }
  name ~ /AVX2.*find_tags/ { is_found = 1; if (/\(%r[sb]p\)/ && /%ymm/) { print name, $0; slow = 1 } }
  END { if (!is_found) { print "no function is named find_tags"; exit 1 } exit slow }' <<<"$code"
