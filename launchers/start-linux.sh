#!/bin/sh
# Starts the app through launch.py, which installs or upgrades it if need be.
PATH="$PATH:$HOME/.local/bin"
launch="$(dirname "$0")/launch.py"

fail() {
  echo "$1"
  printf 'Press Enter to close this window. '
  read -r _
  exit 2
}

[ -f "$launch" ] || fail "Unzip first. Then start this from the unzipped folder."
if command -v uv >/dev/null; then
  # A hospital's proxy has a certificate that only the system knows. Older versions of uv read the second name.
  export UV_SYSTEM_CERTS=1 UV_NATIVE_TLS=1
  # Every dependency has wheels for these Pythons. If there is none here, uv fetches one.
  uv run --no-project --python 'cpython>=3.11,<3.15' python -I "$launch" "$@"
elif command -v paretosched >/dev/null; then
  paretosched app "$@"
else
  fail "Install uv first, as the README describes. Then start this again."
fi || fail "The app could not run."
