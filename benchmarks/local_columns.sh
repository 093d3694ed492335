#!/usr/bin/env bash
# local_columns.sh FOLDER: derives real columns from this machine, one integer a line, and
# short lists, one a line.
set -euo pipefail
export LC_ALL=C
mkdir -p "$1/packed"
cd "$1"
rm -f ./*.txt packed/*.lists

files() { find /usr -xdev -type f "$@" 2>/dev/null || true; }

files -printf '%s\n' >file-sizes.txt
files -printf '%Ts\n' | sort -n >file-times.txt
if command -v apt-cache >/dev/null; then
  apt-cache dumpavail | awk '$1 == "Size:" { print $2 }' >package-sizes.txt
fi

# An inverted index of the installed headers. A document is 50 lines, and a term is a run of two or
# more letters. Each list starts with its first document, and goes on with the gaps.
files -path '/usr/include/*' -print0 | sort -z | xargs -0 -r cat |
  awk -F '[^A-Za-z]+' '{
    document = int(NR / 50)
    for (i = 1; i <= NF; i++) {
      term = tolower($i)
      if (length(term) < 2 || ((term in last) && last[term] == document)) continue
      print term, document - last[term]
      last[term] = document
    }
  }' | sort -s -k 1,1 | awk '$1 != term { term = $1; terms++; if (terms % 3 == 0) printf "\n" >lists }
    terms % 3 == 0 { printf "%s ", $2 >lists }
    terms % 21 == 0 { print $2 }' lists=packed/posting-lists.lists >posting-gaps.txt

# A short column would be repeated until a branch predictor knew it by heart.
for column in *.txt; do
  if (($(wc -l <"$column") < 10000)); then
    echo "bench: too few values here for ${column%.txt}" >&2
    rm "$column"
  fi
done
