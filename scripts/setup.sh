# shellcheck shell=bash
# Sourced by the other scripts: goes to the repository's root, and installs what a script needs and the machine lacks.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false

have() { command -v "$1" >/dev/null; }

# install PACKAGE...: Debian packages. Elsewhere it says what is missing.
install() {
  local sudo=()
  if ! have apt-get || { [ "$(id -u)" != 0 ] && ! have sudo; }; then
    echo "Please install the equivalent of these Debian packages, and run this again: $*" >&2
    exit 1
  fi
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  echo "Installing $*" >&2
  "${sudo[@]}" apt-get update -qq >/dev/null
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

have_dotnet() { have dotnet && dotnet --version >/dev/null 2>&1; }

need_dotnet() {
  have_dotnet && return
  export DOTNET_ROOT="$HOME/.dotnet" PATH="$HOME/.dotnet:$PATH"
  have_dotnet && return
  have curl || install curl ca-certificates
  echo "Installing the .NET 10 SDK into $DOTNET_ROOT" >&2
  curl -fsSL https://dot.net/v1/dotnet-install.sh | bash -s -- --channel 10.0 --install-dir "$DOTNET_ROOT"
}

# What a throwaway Neo4j needs where no Docker engine runs.
need_server() {
  docker info >/dev/null 2>&1 && return
  have java || install openjdk-17-jre-headless
  have npm || install nodejs npm
}

need_checkers() {
  have npm || install nodejs npm
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --loglevel=error >/dev/null
}

need_browser() { [ -n "${UEOC_TEST_BROWSER:-}" ] || have chromium || have google-chrome || have chromium-browser || install chromium; }

need_native_compiler() { { have clang && [ -e /usr/include/zlib.h ]; } || [ "$(uname)" != Linux ] || install clang zlib1g-dev; }

build() {
  local log
  log=$(dotnet build "$@" --configuration Release --verbosity quiet 2>&1) || { echo "$log" >&2; exit 1; }
}

ueoc() { dotnet artifacts/bin/Ueoc.Worker/release/ueoc.dll "$@"; }

test_server() { dotnet artifacts/bin/Ueoc.TestServer/release/Ueoc.TestServer.dll "$@"; }
