#!/usr/bin/env bash
# A tool that is too old gets one sentence, a newer one is taken, and a failure is not remembered.
# shellcheck source=tests/common.sh
source tests/common.sh

# usage: configure_with_fmt VERSION
configure_with_fmt() {
  mkdir -p "$scratch/fmt"
  echo "set(PACKAGE_VERSION $1)" >"$scratch/fmt/fmt-config-version.cmake"
  echo 'add_library(fmt::fmt-header-only INTERFACE IMPORTED)' >"$scratch/fmt/fmt-config.cmake"
  fmt_ROOT=$scratch/fmt MAKEFLAGS='' make configure BUILD="$scratch/build" 2>&1
}

refusal=$(configure_with_fmt 8.0.1) && exit 1
grep 'Magishow needs fmt 8.1 or later, but found 8.0.1.' <<<"$refusal"
test ! -e "$scratch/build/CMakeCache.txt"
configure_with_fmt 99.0

# The module's build stops before it looks for Python.
echo 'set(MSVC 1)' >"$scratch/msvc.cmake"
refusal=$(cmake -S python -B "$scratch/module" -DCMAKE_PROJECT_INCLUDE="$scratch/msvc.cmake" \
  -DCMAKE_DISABLE_FIND_PACKAGE_Python=ON 2>&1) && exit 1
grep 'cannot be built with MSVC' <<<"$refusal"
