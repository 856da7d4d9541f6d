# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` installs what is missing, and says so.
# Tools go into a cache outside the checkout, so that a second clone builds none again.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
readonly TOOLS="${TCF_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tcf}"
readonly TRUNK_VERSION=0.21.14
readonly WASM=wasm32-unknown-unknown
export PATH="$TOOLS/tools/bin:$PATH:$HOME/.cargo/bin"
export TRUNK_SKIP_VERSION_CHECK=true

say() { echo "tcf: $*" >&2; }
fail() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null; }

# Debian packages, with nothing removed to make room for them.
install_packages() {
  have apt-get || fail "please install the equivalent of these Debian packages: $*"
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  say "installing with apt-get: $*"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-remove --no-install-recommends "$@" >/dev/null
}

need_command() { have "$1" || install_packages "${@:2}"; }

need_rust() {
  need_command cc build-essential
  have cargo || fail "please install Rust 1.88 or later, with rustup or from your system's packages"
}

need_node_modules() {
  need_command npm nodejs npm
  if ! cmp -s package-lock.json node_modules/.installed-from; then
    say "installing the npm packages of package-lock.json"
    npm ci --no-audit --no-fund >&2
    cp package-lock.json node_modules/.installed-from
  fi
}

need_cargo_tool() {
  local command=$1 crate=$2 version=$3
  if [ "$("$command" --version 2>/dev/null)" != "$command $version" ]; then
    say "building $crate $version into $TOOLS; this takes a few minutes, once"
    cargo install --debug --root "$TOOLS/tools" "$crate@$version" "${@:4}"
  fi
}

has_wasm_target() { [ -d "$(rustc --print target-libdir --target $WASM)" ]; }

# The ordinary route: the target is there, or rustup can fetch it. A failed try is remembered for a day.
try_rustup_target() {
  has_wasm_target && return
  have rustup || return
  [ -z "$(find "$TOOLS/no-rustup-target" -mtime -1 2>/dev/null)" ] || return
  say "asking rustup for the target $WASM"
  local limit=()
  if have timeout; then limit=(timeout 60); fi
  ${limit[@]+"${limit[@]}"} rustup target add $WASM && return
  touch "$TOOLS/no-rustup-target"
  return 1
}

# The other route: Debian's Rust, which has the source of the standard library, builds that for wasm.
use_debian_rust() {
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy lld-22)
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || install_packages "${packages[@]}"
  mkdir -p "$TOOLS/debian-rust"
  ln -sf /usr/bin/{cargo,rustc,cargo-clippy,clippy-driver} "$TOOLS/debian-rust/"
  WASM_ENV+=(
    "PATH=$TOOLS/debian-rust:$PATH"
    RUSTC_BOOTSTRAP=1
    "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  )
}

need_wasm_tools() {
  need_rust
  mkdir -p "$TOOLS"
  WASM_ENV=("CARGO_TARGET_DIR=$PWD/target/wasm")
  try_rustup_target || use_debian_rust
  need_cargo_tool trunk trunk $TRUNK_VERSION --locked
  need_cargo_tool wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
}

# Runs a command with the toolchain that builds for wasm.
for_wasm() { env "${WASM_ENV[@]}" "$@"; }

need_browser() {
  [ -n "${CHROMIUM:-}" ] || have chromium-browser || have google-chrome || need_command chromium chromium
}

need_python() {
  if ! cmp -s benches/requirements.txt "$TOOLS/venv/installed-from"; then
    python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
    say "installing the Python packages of benches/requirements.txt into $TOOLS"
    python3 -m venv "$TOOLS/venv"
    "$TOOLS/venv/bin/pip" install --quiet --requirement benches/requirements.txt
    cp benches/requirements.txt "$TOOLS/venv/installed-from"
  fi
  export PATH="$TOOLS/venv/bin:$PATH"
}

need_latex() {
  kpsewhich amsart.cls pgfplots.sty >/dev/null 2>&1 || install_packages texlive-latex-base texlive-pictures
}
