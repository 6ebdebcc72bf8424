#!/usr/bin/env bash
# The file to hand in is short, compiles without a warning in every standard, and solves the example.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

(($(wc -l <contest/magic.cpp) <= 75))
g++ -std=c++11 -Wall -Wextra -Werror -c contest/grader.cpp -o "$scratch/grader.o"
for compiler in g++ clang++; do
  for standard in 11 14 17 20 2b; do
    "$compiler" -std="c++$standard" -O2 -Wall -Wextra -Wpedantic -Wshadow -Werror \
      contest/magic.cpp "$scratch/grader.o" -o "$scratch/magic"
    diff <("$scratch/magic" <examples/sample.in) <(printf '5\n0 2 0 2\n')
  done
done
