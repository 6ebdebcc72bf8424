# shellcheck shell=bash
# What the test scripts share. They start in the project's folder.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# usage: needs TOOL...    Skips the test without one of them, or fails it with MAGISHOW_NO_SKIPS.
needs() {
  for tool; do
    command -v "$tool" >/dev/null || lacks "$tool"
  done
}

lacks() {
  echo "Skipped a test, as $1 is missing."
  [[ -z ${MAGISHOW_NO_SKIPS:-} ]] && exit 77
  exit 1
}
