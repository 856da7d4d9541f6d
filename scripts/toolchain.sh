# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` installs what is missing, and says so.
# Tools go into a cache outside the checkout, so that a second clone builds none again.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
readonly TOOLS="${TCF_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tcf}"
readonly TRUNK_VERSION=0.21.14
readonly WASM=wasm32-unknown-unknown
readonly DEBIAN_RUST=(rustc-web cargo-web rust-web-src rust-web-clippy lld-22)
readonly RELEASES="${TCF_RELEASES:-https://github.com}"
export PATH="$TOOLS/tools/bin:$PATH:$HOME/.cargo/bin"
export TRUNK_SKIP_VERSION_CHECK=true

say() { echo "tcf: $*" >&2; }
fail() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null; }

# Nothing runs under sudo unasked. With no terminal to ask at, it takes TCF_SUDO=yes.
may_use_sudo() {
  [ "${TCF_SUDO:-}" != yes ] || return 0
  [ -t 0 ] || return
  local answer
  read -r -p "tcf: run this with sudo? [y/N] " answer
  [[ $answer == [yY]* ]]
}

# Debian packages, with nothing removed to make room for them.
install_packages() {
  have apt-get || fail "please install the equivalent of these Debian packages: $*"
  local as_root=()
  say "apt-get install $*"
  if [ "$(id -u)" != 0 ]; then
    may_use_sudo || fail "nothing was installed. Run that line yourself, or set TCF_SUDO=yes"
    as_root=(sudo)
  fi
  ${as_root[@]+"${as_root[@]}"} apt-get update -qq
  ${as_root[@]+"${as_root[@]}"} env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-remove --no-install-recommends "$@" >/dev/null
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

version_of() { "$1" --version 2>/dev/null | cut -d ' ' -f 2; }

# Takes one program from the archive of a release, if that can be fetched and the program runs here.
fetch_tool() {
  local command=$1 archive=$2 folder found
  have curl || return
  say "fetching $archive"
  folder=$(mktemp -d)
  curl --silent --fail --location --connect-timeout 5 --max-time 120 "$RELEASES/$archive" | tar xzf - -C "$folder" 2>/dev/null || true
  found=$(find "$folder" -type f -name "$command" | head -n 1)
  local outcome=0
  [ -n "$found" ] && [ -n "$(version_of "$found")" ] && mkdir -p "$TOOLS/tools/bin" && mv "$found" "$TOOLS/tools/bin/" || outcome=1
  rm -rf "$folder"
  hash -r
  return $outcome
}

# Unoptimised and without debug information, which is quickest to build.
build_tool() {
  say "building $1 into $TOOLS; this takes a few minutes, once"
  CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 cargo install --debug --force --root "$TOOLS/tools" "$@"
}

# The platform in the name of an archive. $1 is the C library of its build for x86-64 Linux.
platform() {
  case "$(uname -s) $(uname -m)" in
    "Linux x86_64") echo "x86_64-unknown-linux-$1" ;;
    "Darwin arm64") echo aarch64-apple-darwin ;;
    Darwin*) echo x86_64-apple-darwin ;;
    *) echo "$(uname -m)-unknown-linux-gnu" ;;
  esac
}

# Any Trunk from 0.21 on will do. Its lock file pins a C library that new compilers reject, hence the second try.
need_trunk() {
  [[ $(version_of trunk) =~ ^(0\.(2[1-9]|[3-9][0-9])|[1-9][0-9]*)\. ]] ||
    fetch_tool trunk "trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-$(platform gnu).tar.gz" ||
    build_tool "trunk@$TRUNK_VERSION" --no-default-features --locked ||
    build_tool "trunk@$TRUNK_VERSION" --no-default-features
}

# It must be the very version that Cargo.lock has.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [ "$(version_of wasm-bindgen)" = "$version" ] ||
    fetch_tool wasm-bindgen "wasm-bindgen/wasm-bindgen/releases/download/$version/wasm-bindgen-$version-$(platform musl).tar.gz" ||
    build_tool "wasm-bindgen-cli@$version" --bin wasm-bindgen
}

has_wasm_target() { [ -d "$(rustc --print target-libdir --target $WASM)" ]; }
has_packages() { dpkg -s "$@" >/dev/null 2>&1; }

# At a terminal rustup takes as long as it needs, since the user sees its progress and can stop it.
add_rustup_target() {
  have rustup || return
  say "rustup target add $WASM"
  local limit=()
  if [ ! -t 0 ] && have timeout; then limit=(timeout 60); fi
  ${limit[@]+"${limit[@]}"} rustup target add $WASM
}

# Debian's rustc-web has the source of the standard library. It exists only there, and conflicts with Debian's rustc.
install_debian_rust() {
  say "Rust has no wasm target here. With rustup, this line gives it one: rustup target add $WASM"
  if ! grep -qsx ID=debian "${TCF_OS_RELEASE:-/etc/os-release}" || has_packages rustc; then
    fail "please run that line, or install your system's package for that target, and try again"
  fi
  say "failing that, Debian's rustc-web can build the standard library for wasm"
  install_packages "${DEBIAN_RUST[@]}"
}

use_debian_rust() {
  mkdir -p "$TOOLS/debian-rust"
  ln -sf /usr/bin/{cargo,rustc,cargo-clippy,clippy-driver} "$TOOLS/debian-rust/"
  WASM_ENV+=(
    "PATH=$TOOLS/debian-rust:$PATH"
    RUSTC_BOOTSTRAP=1
    "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  )
}

# No failure is remembered: each run looks at what is installed now.
need_wasm_target() {
  WASM_ENV=("CARGO_TARGET_DIR=$PWD/target/wasm")
  has_wasm_target && return
  if ! has_packages "${DEBIAN_RUST[@]}"; then
    add_rustup_target && return
    install_debian_rust
  fi
  use_debian_rust
}

need_wasm_tools() {
  need_rust
  need_wasm_target
  need_trunk
  need_wasm_bindgen
}

# Runs a command with the toolchain that builds for wasm.
for_wasm() { env "${WASM_ENV[@]}" "$@"; }

need_browser() {
  [ -n "${CHROMIUM:-}" ] || have chromium-browser || have google-chrome || need_command chromium chromium
}

# WebKitGTK stands in for Safari. It needs a display, which Xvfb gives.
need_other_browsers() {
  have firefox || need_command firefox-esr firefox-esr
  need_command WebKitWebDriver webkit2gtk-driver
  need_command xvfb-run xvfb
  need_command xauth xauth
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
