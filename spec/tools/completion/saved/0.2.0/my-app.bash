_argweave_my_45_app() {
  local reply aliased program=${1#\\} line=${COMP_LINE:0:COMP_POINT}
  if [[ $BASH_VERSION < 4.3 || $line != *"$2" ]]; then
    line=$(LC_ALL=C; printf '%s.' "${COMP_LINE:0:COMP_POINT}"); line=${line%.}
  fi
  if aliased=$(alias -- "$1" 2>/dev/null); then
    aliased=${aliased#*=\'}; aliased=${aliased%\'}; aliased=${aliased//"'\\''"/\'}
    program=${aliased%% *}
    if [[ ${program##*/} == my-app ]]; then line=$aliased${line#*"$1"}; else program=my-app; fi
  fi
  COMPREPLY=()
  while IFS= read -r reply; do
    COMPREPLY+=("$reply")
  done < <("${program/#\~\//$HOME/}" completion bash -- "$line" "$2" "${COMP_TYPE-}" 2>/dev/null)
  return 0
}
complete -F _argweave_my_45_app -o nospace -- my-app \\my-app
