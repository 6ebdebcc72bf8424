# Completion for magishow. It reads the command's own help, so it cannot fall behind.
_magishow() {
  local program=${1/#\~/$HOME} word=$2 previous=$3 choices='' commands help command=solve
  commands=$("$program" --help | sed -n 's/^\([a-z]*\): .*/\1/p')
  if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
    command=${COMP_WORDS[1]}
  fi
  help=$("$program" "$command" --help)
  # Bash splits --flag=value into three words.
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  case $(sed -n "s/^  *\(-., *\)\{0,1\}${previous//[^a-z-]/x}\(,[a-z-]*\)\{0,1\} \([A-Z][A-Z]*\) .*/\3/p" <<<"$help") in
    KIND) choices=$(sed -n '/^Kinds:/,/^$/s/^  \([a-z-]*\).*/\1/p' <<<"$help") ;;
    G) choices='1 2 3 4' ;;
    DIR) compopt -o filenames && mapfile -t COMPREPLY < <(compgen -d -- "$word") && return ;;
    FILE | OUTPUT) ;;
    ?*) compopt +o default ;;
    *)
      if [[ $word == -* ]]; then
        choices=$(sed -n 's/^  *\(-., *\)\{0,1\}\(--[a-z-]*\).*/\2/p' <<<"$help")
        ((COMP_CWORD > 1)) || choices+=' --version'
      elif ((COMP_CWORD == 1)) || [[ $previous == help ]]; then
        choices=$commands
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

# Where it offers nothing, bash offers file names.
complete -o default -F _magishow magishow
