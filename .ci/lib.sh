# What the scripts in this directory share. They run from the repository's root.

# Tools that are installed once and kept between runs.
tools=${XDG_CACHE_HOME:-$HOME/.cache}/stablefp-ci

step() { printf '\n== %(%T)T %s\n' -1 "$*"; }

# need_packages COMMAND:PACKAGE... installs the Debian package of each command that is missing.
need_packages() {
  local need missing=()
  for need in "$@"; do
    command -v "${need%%:*}" >/dev/null || missing+=("${need##*:}")
  done
  ((${#missing[@]})) || return 0
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  "${apt[@]}" update
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}

# go_tool PACKAGE VERSION prints the path of a Go program, which it builds if need be.
go_tool() {
  local path=$tools/$2/${1##*/}
  [[ -x $path ]] || GOBIN=$tools/$2 go install "$1@$2" >&2 || return
  echo "$path"
}
