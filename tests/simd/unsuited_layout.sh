#!/usr/bin/env bash
# unsuited_layout.sh COMPILER FLAG...: each path must refuse quic.cc, with a sentence that says why.
set -euo pipefail
# clang would stop after twenty errors.
if [[ $("$1" --version) == *clang* ]]; then set -- "$@" -ferror-limit=0; fi
if errors=$("$@" -std=c++20 -fsyntax-only -DDESCRIBE_QUIC -DLEADBYTE_OMITTED_TARGETS=HWY_SSSE3 \
  "$(dirname "$0")/quic.cc" 2>&1); then
  echo "the kernels took a layout that they do not suit" >&2
  exit 1
fi
for sentence in 'All kernels need' 'The mixed path needs' 'The small path needs' \
  'The medium path needs' 'The encoders need'; do
  grep -q "error: static.* $sentence\|error: static.*\"$sentence" <<<"$errors" ||
    { echo "no error says: $sentence" >&2 && grep error <<<"$errors" >&2 && exit 1; }
done
