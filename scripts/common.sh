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
