#!/usr/bin/env bash
# usage: docs_test.sh BUILD    Runs the docs' console blocks, and compares what they print.
# A command must succeed, unless the next line shows its exit code with: echo $?
# shellcheck source=tests/common.sh
source tests/common.sh
needs g++
root=$PWD
export PATH=$1:$PATH
unset CXX
cp -r contest examples "$scratch"
cd "$scratch"

without_times() { sed -E 's/[0-9]+\.[0-9]{2} s$/TIME/'; }

# shellcheck disable=SC2016  # The backticks are Markdown's.
sed -n '/^```console$/,/^```$/{/^```/!p}' "$root/README.md" "$root"/docs/*.md >shown
grep -q '^\$ magishow judge' shown
{
  code=0
  while IFS= read -r line; do
    ((code == 0)) || [[ $line == 'echo $?' ]] || echo "(that exited with $code)"
    echo "\$ $line"
    previous=$code code=0
    bash -c "(exit $previous); $line" </dev/null 2>&1 || code=$?
  done < <(sed -n 's/^\$ //p' shown)
  ((code == 0)) || echo "(that exited with $code)"
} >printed
diff <(without_times <shown) <(without_times <printed)
cmp sample.svg "$root/docs/sample.svg"
