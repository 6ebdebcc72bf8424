#compdef magishow
# It reads the command's own help, so it cannot fall behind.
local program=$words[1] command=solve line
local -a commands help kinds flags match mbegin mend
commands=(${${(M)${(f)"$(${~program} --help)"}:#[a-z]##: *}/: /:})
if ((CURRENT > 2 && ${commands[(I)${(b)words[2]}:*]})); then
  command=$words[2]
  shift words
  ((CURRENT--))
elif ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then
  _describe command commands && return
fi

help=(${(f)"$(${~program} $command --help)"})
kinds=(${${${(M)help[$help[(i)Kinds:],$help[(i)Examples:]]:#  *}#  }/ ##/:})
for line in $help; do
  [[ $line == (#b)' '##(-?,' '#|)(--[a-z-]##)(' '[A-Z]##|)'  '' '#(*) ]] || continue
  line="$match[2][${match[4]//:/\\:}]"
  case ${match[3]# } in
    KIND) line+=':kind:{_describe kind kinds}' ;;
    G) line+=':group:(1 2 3 4)' ;;
    DIR) line+=':folder:_files -/' ;;
    FILE | OUTPUT) line+=':file:_files' ;;
    ?*) line+=":${match[3]# }: " ;;
  esac
  flags+=($line)
done
_arguments -S $flags '*:file:_files'
