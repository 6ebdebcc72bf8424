#!/usr/bin/env bash
# Runs scripts/install-packages on make-believe systems, whose package managers only keep a log.
# shellcheck source=tests/common.sh
source tests/common.sh

# usage: system TOOL_OR_HEADER...
system() {
  rm -rf "${scratch:?}"/*
  mkdir "$scratch/bin"
  ln -s "$(command -v env)" "$scratch/bin"
  for name in sudo id "$@"; do
    case $name in
      *.h*) mkdir -p "$(dirname "$scratch/include/$name")" && touch "$scratch/include/$name" && continue ;;
      id) line='echo 1000' ;;
      sudo) line="printf 'sudo ' >>'$scratch/log'; exec \"\$@\"" ;;
      *) line="echo $name \"\$@\" >>'$scratch/log'; exit \${FAIL:-0}" ;;
    esac
    printf '#!/bin/sh\n%s\n' "$line" >"$scratch/bin/$name"
    chmod +x "$scratch/bin/$name"
  done
  touch "$scratch/log"
}
install() { OSTYPE=${KERNEL:-linux} PATH=$scratch/bin CXX='' CMAKE_PREFIX_PATH=${PREFIX:-} "$BASH" scripts/install-packages "$@"; }
logged() { diff "$scratch/log" <(printf '%s\n' "$@"); }

system apt-get make fmt/format.h
install build
logged 'sudo apt-get update -qq' \
  'sudo apt-get install -qq --no-install-recommends g++ cmake libcli11-dev nlohmann-json3-dev libseccomp-dev'

system dnf make
install build test
logged 'sudo dnf install --assumeyes gcc-c++ cmake cli11-devel fmt-devel json-devel libseccomp-devel gtest-devel gmock-devel'

system pacman make clang++ cmake
install build test
logged 'sudo pacman -S --needed --noconfirm cli11 fmt nlohmann-json libseccomp gtest'

system brew make c++
KERNEL=darwin install build test
logged 'brew install cmake cli11 fmt nlohmann-json googletest'
refusal=$(FAIL=1 install test 2>&1) && exit 1
grep 'yourself: brew install googletest' <<<"$refusal"

system dnf make g++ cmake CLI/App.hpp fmt/format.h nlohmann/json.hpp seccomp.h
mkdir "$scratch/elsewhere"
mv "$scratch/include" "$scratch/elsewhere"
test -z "$(PREFIX=$scratch/elsewhere install build 2>&1)"
test ! -s "$scratch/log"

system make g++
grep 'Debian names: cmake libcli11-dev' <<<"$(install build 2>&1)"
