#!/usr/bin/env bash
# usage: package_test.sh BUILD PART    Uses the installation, the .deb or FetchContent from outside
# the checkout, with the docs' C++ examples.
# shellcheck source=tests/common.sh
source tests/common.sh
root=$PWD
build=$1
cd "$scratch"

# usage: readme_block LANGUAGE [PAGE]
readme_block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$root/${2:-README.md}"; }

# usage: build_example FOLDER CMAKE_LINES [CMAKE_ARGUMENT]...
build_example() {
  mkdir "$1"
  readme_block cpp >"$1/main.cpp"
  printf '%s\n' 'cmake_minimum_required(VERSION 3.22)' 'project(app CXX)' "$2" \
    'add_executable(app main.cpp)' 'target_link_libraries(app PRIVATE magishow::magishow)' \
    >"$1/CMakeLists.txt"
  cmake -S "$1" -B "$1/build" -DCMAKE_DISABLE_FIND_PACKAGE_{CLI11,fmt,nlohmann_json,GTest}=ON \
    --no-warn-unused-cli "${@:3}"
  cmake --build "$1/build"
  "$1/build/app" | diff - <(readme_block text)
}

installed() {
  cmake --install "$build" --prefix "$scratch/prefix"
  build_example installed 'find_package(magishow 1 REQUIRED)' -DCMAKE_PREFIX_PATH="$scratch/prefix"
  prefix/bin/magishow judge prefix/share/doc/magishow/contest/magic.cpp \
    --data prefix/share/doc/magishow/examples
}

by_pkg_config() {
  needs pkg-config
  cmake --install "$build" --prefix "$scratch/prefix"
  readme_block cpp docs/library.md >main.cpp
  mv prefix moved
  # shellcheck disable=SC2046,SC2086  # The flags are words.
  ${CXX:-c++} ${CXXFLAGS:-} -std=c++20 main.cpp -o by-pkg-config \
    $(pkg-config --cflags --libs "$(find moved -name magishow.pc)")
  ./by-pkg-config | diff - <(readme_block output docs/library.md)
}

deb() {
  needs dpkg-deb file
  cpack --config "$build/CPackConfig.cmake" -B packages
  dpkg-deb --extract packages/magishow_*.deb unpacked
  unpacked/usr/bin/magishow "$root/examples/sample.in" | diff - <(printf '5\n0 2 0 2\n')
  ls unpacked/usr/{include/magishow/magishow.hpp,lib*/pkgconfig/magishow.pc} \
    unpacked/usr/share/{man/man1/magishow.1,bash-completion/completions/magishow,zsh/site-functions/_magishow}
}

fetched() {
  needs git
  git init --quiet --initial-branch=main source
  cp -r "$root"/{CMakeLists.txt,README.md,CHANGELOG.md,cmake,contest,docs,examples,include,src} source
  git -C source add --all
  git -C source -c user.name=test -c user.email=test@example.invalid commit --quiet --message=Copy
  build_example fetched "include(FetchContent)
    FetchContent_Declare(magishow GIT_REPOSITORY file://$scratch/source GIT_TAG main)
    FetchContent_MakeAvailable(magishow)" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_UNITY_BUILD=ON
  cmake --install fetched/build --prefix not-asked
  test ! -e not-asked
  cmake fetched/build -DMAGISHOW_INSTALL=ON
  cmake --install fetched/build --prefix asked
  test -f asked/include/magishow/magishow.hpp

  refusal=$(cmake fetched/build -DMAGISHOW_TESTS=ON 2>&1 || true)
  grep 'MAGISHOW_TESTS needs MAGISHOW_COMMAND' <<<"$refusal"
}

"$2"
