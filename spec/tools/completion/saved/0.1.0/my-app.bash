_argweave_my_45_app() {
  local reply
  COMPREPLY=()
  while IFS= read -r reply; do
    COMPREPLY+=("$reply")
  done < <("${1/#\~\//$HOME/}" completion bash -- "${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
  if [[ ${#COMPREPLY[@]} == 1 && $COMPREPLY == *[/=:] ]]; then compopt -o nospace 2>/dev/null; fi
  return 0
}
complete -F _argweave_my_45_app -- my-app
