#!/usr/bin/env bash
# layers.sh [ROOT]: the folders of simd/ include each other one way. docs/internals.md has the table.
set -euo pipefail
cd "${1:-$(dirname "$0")/../..}"
grep -rnE '^\s*#\s*include\s*"' simd | awk -F: '
  function folder_of(path, parts) { return split(path, parts, "/") > 2 ? parts[2] : "." }
  BEGIN {
    rank["."] = 1; rank["base"] = 2; rank["shared"] = 3
    rank["leb128"] = rank["lead_byte"] = rank["columns"] = 4; rank["registry"] = 5
  }
  {
    split($0, quoted, "\""); included = quoted[2]; from = folder_of($1); to = folder_of(included)
    if (included ~ /\.\./ || !(from in rank)) is_allowed = 0
    else if (included ~ /^simd\//) is_allowed = to == from || (to in rank && rank[to] < rank[from])
    else is_allowed = included ~ /^(scalar\/|leadbyte\/(scalar\/|(types|values)\.h))/ || (from == "registry" && included == "format_list.h")
    if (!is_allowed) { print $1 ":" $2 ": may not include " included; failed = 1 }
  }
  END { exit failed }'
