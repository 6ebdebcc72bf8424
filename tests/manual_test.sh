#!/usr/bin/env bash
# usage: manual_test.sh BUILD SHELL    Holds the manual page, the reference and the completions
# to the commands, flags and kinds that the command's own help lists.
# shellcheck source=tests/common.sh
source tests/common.sh
export PATH=$1:$PATH
# shellcheck source=share/magishow.bash
source share/magishow.bash
compopt() { :; }

completions() {
  COMP_WORDS=(magishow "$@")
  COMP_CWORD=$#
  _magishow magishow "${COMP_WORDS[$#]}" "${COMP_WORDS[$# - 1]}"
  printf '%s\n' "${COMPREPLY[@]}" | sort
}
flags() { grep -o -- '--[a-z][a-z-]*' | grep -vx -- --help | sort -u; }

page=$(sed 's/\\-/-/g' share/magishow.1)
commands=$(sed -n 's/^\.SS \([a-z]*\).*/\1/p' <<<"$page" | sort)
diff <(completions '') - <<<"$commands"
for command in $commands; do
  own=$(magishow "$command" --help | sed -n 's/^ \{2,10\}\(-., *\)\{0,1\}\(--[^ ]*\).*/\2/p' | flags)
  diff <(sed -n "/^\.SS $command/,/^\.S[SH]/p" <<<"$page" | flags) - <<<"$own"
  diff <(completions "$command" -- | flags) - <<<"$own"
  diff <(comm -13 <(cat docs/*.md | flags) - <<<"$own") /dev/null
done
kinds=$(magishow generate --kind '?' 2>&1 | sed 's/.*choose from //; s/, /\n/g' | sort || true)
diff <(completions generate --kind '') - <<<"$kinds"

# Zsh's completion is run with stand-ins that print what it offers.
if [[ $2 == zsh ]]; then
  needs zsh
  # shellcheck disable=SC2016  # This is zsh's to expand.
  offered=$(zsh -fc 'setopt extendedglob; _arguments() { print -l -- $@ ${kinds%%:*} }
    words=(magishow generate --); CURRENT=3; () { source share/magishow.zsh }')
  diff <(flags <<<"$offered") <(completions generate -- | flags)
  diff <(grep -x '[a-z][a-z-]*' <<<"$offered" | sort) - <<<"$kinds"
fi
