# shellcheck shell=bash
# Installs what is missing. Sourced by the commands in tools/, which then run from the project root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }
on_debian() { grep -qsx 'ID=debian' /etc/os-release; }

apt_install() {
  local root=()
  if [ "$(id -u)" -ne 0 ]; then
    has sudo || die "run this as root first: apt-get install $*"
    root=(sudo)
  fi
  say "Installing $*"
  "${root[@]}" apt-get -qq update
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq install --no-install-recommends "$@" >/dev/null
}

# Each argument is COMMAND, or COMMAND:PACKAGE where Debian's package has another name.
need_commands() {
  local entry commands=() packages=()
  for entry in "$@"; do
    has "${entry%%:*}" || { commands+=("${entry%%:*}"); packages+=("${entry##*:}"); }
  done
  [ ${#packages[@]} -gt 0 ] || return 0
  on_debian || die "please install ${commands[*]}, and run this again"
  apt_install "${packages[@]}"
}

# For packages that bring no command. Outside Debian they are the user's to provide.
need_packages() {
  on_debian || return 0
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  [ ${#missing[@]} -eq 0 ] || apt_install "${missing[@]}"
}

debian_mirror() {
  # shellcheck disable=SC2016  # apt expands the field
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# Downloads Debian 13 source packages with a private apt state, so the system's stays as it is.
download_sources() {
  local folder=$1 state=$1/apt keyring=/usr/share/keyrings/debian-archive-keyring.gpg
  shift
  mkdir -p "$state"/{lists/partial,cache,parts}
  echo "deb-src [signed-by=$keyring] $(debian_mirror) trixie main" >"$state/sources.list"
  local apt=(apt-get -qq -o "APT::Sandbox::User=$(id -un)" -o "Dir::Cache=$state/cache"
    -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/parts"
    -o "Dir::State::Lists=$state/lists")
  say "Fetching the sources of $*"
  "${apt[@]}" update
  (cd "$folder" && "${apt[@]}" source --download-only --tar-only "$@" >/dev/null)
  rm -rf "$state" "$folder"/*.debian.tar.*
}

# need_sources FOLDER
need_sources() {
  local name package tarball missing=()
  while read -r name package tarball _; do
    [[ $name == \#* || -f $1/$tarball ]] || missing+=("$package/trixie")
  done <tools/cmake/dependencies.txt
  [ ${#missing[@]} -eq 0 ] || download_sources "$1" "${missing[@]}"
}

need_node_modules() {
  [ node_modules/.package-lock.json -nt package-lock.json ] && return 0
  say "Installing the npm packages"
  npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2
}

need_toolchain() {
  need_commands c++:g++ cmake ninja:ninja-build emcc:emscripten node:nodejs npm
  need_node_modules
  on_debian || return 0
  [ -n "$(debian_mirror)" ] || apt_install debian-archive-keyring
  need_sources "$PWD/build/downloads"
  # Debian's Emscripten finds its JavaScript optimizer's modules only through this path.
  export NODE_PATH="/usr/share/nodejs${NODE_PATH:+:$NODE_PATH}"
}

need_sanitizers() {
  need_commands clang++:clang
  need_packages libclang-rt-dev
}

# build_tree PRESET [TARGET...] configures build/PRESET if need be, and builds what is stale in it.
build_tree() {
  local name=$1 configure=(cmake)
  shift
  [[ $name != wasm* ]] || configure=(emcmake cmake)
  # With the paths relative, a second checkout, such as npm makes, finds its objects in the cache.
  export CCACHE_BASEDIR=$PWD
  say "Building $name"
  if [ ! -f "build/$name/build.ninja" ]; then
    mkdir -p "build/$name"
    "${configure[@]}" --preset "$name" >"build/$name/configure.log" 2>&1 ||
      { cat "build/$name/configure.log" >&2; die "could not configure build/$name"; }
  fi
  cmake --build "build/$name" --parallel "$(getconf _NPROCESSORS_ONLN)" ${1:+--target "$@"} >&2
}

build_site() {
  build_tree wasm
  build_tree wasm-threads
  say "Assembling dist"
  node tools/site/assemble.mjs
}
