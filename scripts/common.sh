# Sourced by the other scripts. They work from the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

step() { printf '\n== %s (at %d:%02d)\n' "$1" $((SECONDS / 60)) $((SECONDS % 60)); }

# build PRESET [CMAKE_OPTION...]
build() {
  local options=("${@:2}")
  if command -v ccache >/dev/null; then options+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  if [[ -n ${CI:-} ]]; then options+=(-DRELZ_WERROR=ON); fi
  cmake --preset "$1" --log-level=WARNING "${options[@]}" >/dev/null
  cmake --build --preset "$1" --parallel "$(nproc)"
}

# Puts build/venv first on the PATH, with the packages given.
use_python() {
  scripts/setup python
  [[ -x build/venv/bin/pip ]] || python3 -m venv build/venv
  PATH=$PWD/build/venv/bin:$PATH
  pip install --quiet --disable-pip-version-check "$@"
}

# conda_environment NAME PACKAGE...   Installs packages of conda-forge in build/NAME, unless they are there.
conda_environment() {
  local prefix=$PWD/build/$1
  [[ $(cat "$prefix/.packages" 2>/dev/null) != "${*:2}" ]] || return 0
  echo "Installing ${*:2}"
  rm -rf "$prefix"
  if command -v micromamba >/dev/null; then
    micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "${@:2}" >/dev/null
  else
    (use_python py-rattler && python scripts/conda_install.py "$prefix" "${@:2}")
  fi
  echo "${*:2}" >"$prefix/.packages"
}

# Puts Emscripten, its Node.js and the page's npm packages first on the PATH.
use_web_tools() {
  conda_environment emscripten emscripten=4.0.9 'nodejs>=24'
  PATH=$PWD/web/node_modules/.bin:$PWD/build/emscripten/bin:$PATH
  [[ web/node_modules/.package-lock.json -nt web/package-lock.json ]] ||
    npm ci --prefix web --silent --ignore-scripts --no-audit --no-fund
}
