#!/usr/bin/env bash
# Runs the tests on Windows Python under Wine, on the files of this checkout as they are now, committed or not.
#
#   scripts/wine_tests.sh [pytest's arguments]      such as: -n0 tests/cli -k pango
#   scripts/wine_tests.sh --python [its arguments]  such as: --python -m clt_design check samples/house.xlsx
#
# It needs micromamba, and from Debian: wine wine64 binutils-mingw-w64-x86-64 rsync. The first run installs Python and
# the packages in $CLT_DESIGN_WINE, by default in the user's cache. Delete that folder to start afresh.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
home=$(realpath -m "${CLT_DESIGN_WINE:-${XDG_CACHE_HOME:-$HOME/.cache}/clt-design-wine}")
clone=$home/prefix/drive_c/clt
python_version=3.11 # 3.12 calls VariantToString and CopyFile2, which Wine 8 lacks
venv_python='.venv\Scripts\python.exe'

stage() { printf '== %s\n' "$1" >&2; }
on_windows() { echo "Z:${1//\//\\}"; }
# With standard error in a file, Python does not start under Wine.
windows() { wine "$@" </dev/null 2>&1 | cat; }

create_python() {
  rm -rf "$home/python" # micromamba refuses the folder that a failed attempt leaves
  micromamba create --yes --prefix "$home/python" --platform win-64 --channel conda-forge "python=$python_version" "$@"
}

get_python() {
  stage "Windows Python"
  if ! create_python pango >/dev/null 2>&1; then
    echo "Pango for Windows cannot be had, so the tests that need it will skip." >&2
    create_python >&2
  fi
}

make_windows() {
  stage "Wine's Windows"
  windows wineboot --init
  windows winecfg -v win10
  # pydantic-core needs this library, which Wine 8 lacks.
  printf 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$home/bcrypt.def"
  x86_64-w64-mingw32-as /dev/null -o "$home/empty.o"
  x86_64-w64-mingw32-ld --shared -e 0 "$home/empty.o" "$home/bcrypt.def" \
    -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
}

once() {
  [ -e "$home/$1.done" ] && return
  "$1"
  touch "$home/$1.done"
}

copy_checkout() {
  rsync --archive --delete --exclude=.git --exclude=/.venv --exclude=__pycache__ --filter=':- .gitignore' "$root/" "$clone"
}

install_packages() {
  stage "Packages"
  # pip reads the markers as on Linux, so it would leave out colorama. The last two build the project.
  python3 -m pip download --quiet --disable-pip-version-check --dest "$home/wheels" --only-binary=:all: \
    --platform win_amd64 --python-version "$python_version" "${root}[test]" colorama hatchling editables
  (
    unset PIP_CERT
    export PIP_NO_INDEX=1 PIP_FIND_LINKS
    PIP_FIND_LINKS=$(on_windows "$home/wheels")
    windows "$home/python/python.exe" -m venv .venv
    windows "$venv_python" -m pip install --quiet --disable-pip-version-check --editable '.[test]'
  )
}

if ! hash micromamba wine x86_64-w64-mingw32-ld rsync; then
  echo "Install micromamba, and: sudo apt-get install wine wine64 binutils-mingw-w64-x86-64 rsync" >&2
  exit 3
fi
mkdir -p "$home"
exec 9>"$home/lock"
flock 9 # runs share the one copy

WINEPATH=$(on_windows "$home/python/Library/bin")
export WINEPATH WINEPREFIX=$home/prefix WINEDEBUG=-all LC_ALL=C.UTF-8
export WINEDLLOVERRIDES="mscoree=;mshtml=;winedbg.exe=d;ucrtbase=n,b" # NumPy needs the real ucrtbase, for crealf
unset PYTHONPATH
trap 'wineserver --kill || true' EXIT # only this prefix's processes

once get_python
once make_windows
copy_checkout
cd "$clone"
if ! cmp --silent pyproject.toml "$home/installed.toml"; then
  install_packages
  cp pyproject.toml "$home/installed.toml"
fi

if [ "${1:-}" = --python ]; then
  windows "$venv_python" "${@:2}"
else
  windows "$venv_python" -m pytest "$@"
fi
