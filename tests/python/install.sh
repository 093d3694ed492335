#!/usr/bin/env bash
# install.sh TOOLS FOLDER: with the Python in TOOLS, builds the source archive and a wheel from
# that archive, and installs the wheel in a new environment, FOLDER/env.
set -euo pipefail
python=$1/bin/python
rm -rf "$2"
mkdir -p "$2/source"
work=$(realpath "$2")

quietly() { "$@" >"$work/log" 2>&1 || { tail -n 60 "$work/log" >&2 && false; }; }

quietly "$python" -m build --no-isolation --sdist --outdir "$work" "$(dirname "$0")/../.."
tar -xf "$work"/leadbyte-*.tar.gz -C "$work/source" --strip-components=1
cd "$work/source"
wheel=("$python" -m build --no-isolation --wheel --outdir "$work")

if "${wheel[@]}" -Ccmake.define.CMAKE_DISABLE_FIND_PACKAGE_hwy=ON >"$work/log" 2>&1 ||
  ! grep -q libhwy-dev "$work/log"; then
  echo "python: without Highway, the build must fail and say what to install" >&2
  exit 1
fi

# With the paths and flags of the release build, so that ccache has the library's files already.
options=(-Cbuild-dir=build/wheel -Ccmake.define.LEADBYTE_WARNINGS_AS_ERRORS=ON)
! command -v ccache >/dev/null || options+=(-Ccmake.define.CMAKE_CXX_COMPILER_LAUNCHER=ccache)
CCACHE_BASEDIR=$PWD CXX=/usr/bin/c++ quietly "${wheel[@]}" "${options[@]}"
cd "$work"
rm -r source

"$python" -m venv --system-site-packages --without-pip env
quietly env/bin/python -m pip install --no-index leadbyte-*.whl
