#!/usr/bin/env bash
# usage: contest_file_test.sh BUILD COMPILER    The file to hand in is short, compiles without a
# warning in every standard, and solves the example.
# shellcheck source=tests/common.sh
source tests/common.sh
compiler=$2
needs "$compiler"

(($(wc -l <contest/magic.cpp) <= 75))
"$compiler" -std=c++11 -Wall -Wextra -Werror -c contest/grader.cpp -o "$scratch/grader.o"
for standard in 11 14 17 20 2b; do
  "$compiler" -std="c++$standard" -O2 -Wall -Wextra -Wpedantic -Wshadow -Werror \
    contest/magic.cpp "$scratch/grader.o" -o "$scratch/magic"
  "$scratch/magic" <examples/sample.in | diff - <(printf '5\n0 2 0 2\n')
done
